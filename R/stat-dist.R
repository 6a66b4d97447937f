# What the density, hdr and edge layers share: where their distributions come
# from, and the mesh of each on a face or an edge.

# Checks the arguments that these layers share, and makes the layer.
dist_layer <- function(stat, geom, mapping, data, params, dist, method,
                       bandwidth, kernel, adjust, depth, show.legend,
                       inherit.aes, ..., call = caller_env()) {
  if (!is.null(dist)) {
    check_distribution(dist, call = call)
    # One row, which facets repeat in every panel.
    data <- data %||% data.frame(row = 1)
  }
  if (!is.null(depth)) {
    check_whole(depth, 2, 10, call = call)
  }
  methods <- c("kde", "dirichlet", "logistic_normal")
  # Under the name `dist`, ggplot2 would take it for a fixed aesthetic.
  params <- c(params, list(
    distribution = dist, depth = depth,
    method = check_choice(method, methods, call = call),
    kde = kde_settings(bandwidth, kernel, adjust, call = call)
  ))
  net_layer(
    stat, geom, mapping, data, params, show.legend, inherit.aes, ...,
    call = call
  )
}

# Beyond each of these numbers of panels, they are so small that a mesh needs a
# level less: any mesh, and that of an estimate, which has no fine detail.
many_panels <- c(any = 12, estimate = 30)

# Subclasses say which `subsets()` of parts they show, `tabulate()` a group's
# meshes on them, and `finish()` the rows of all groups, if there are any. A
# mesh is NULL where nothing could be estimated. Those that say which of their
# rows' pictures `is_cut()` at the border get a tally.
StatSimplexprojDist <- ggproto("StatSimplexprojDist", ggplot2::Stat,
  optional_aes = c("comp", "dist", "weight"),
  dropped_aes = c("comp", "dist", "weight"),
  parameters = function(self, extra = FALSE) {
    c("distribution", "depth", "method", "kde", self$extra_params)
  },
  place = "face",
  subsets = function(net, params) net$faces,
  default_depth = 6,
  mass_tolerance = function() 0.05,
  compute_layer = function(self, data, params, layout) {
    estimated <- is.null(params$distribution) && is.null(data[["dist"]])
    found <- if (estimated) {
      register_comp(data, layout, "Or give a distribution as {.arg dist}.")
    } else {
      register_dists(data, layout, params$distribution)
    }
    subsets <- self$subsets(found$net, params)
    if (estimated) {
      layer_weights(found$data)
      warn_unseen(found$data$comp, subsets, params$na.rm, self$place)
    }
    view <- found$net$view
    n_panels <- nrow(panel_table(layout))
    is_smooth <- estimated && self$place == "face"
    default_depth <- self$default_depth - (n_panels > many_panels[["any"]]) -
      (n_panels > many_panels[["estimate"]] && is_smooth)
    last <- NULL
    data <- by_group(found$data, self$dropped_aes, function(rows) {
      if (estimated) {
        depth <- params$depth %||% default_depth
        meshes <- estimate_meshes(rows, subsets, params, depth, view)
      } else {
        dist <- rows$dist[[1]]
        if (!identical(dist, last$dist)) {
          meshes <- dist_meshes(
            in_view(dist, view), subsets, params$depth, default_depth
          )
          masses <- vapply(meshes, `[[`, numeric(1), "log_mass")
          warn_if_unnormalised(masses, self$mass_tolerance())
          last <<- list(dist = dist, meshes = meshes)
        }
        meshes <- last$meshes
      }
      if (any(lengths(meshes) > 0)) {
        self$tabulate(meshes, found$net, params)
      }
    })
    if (nrow(data) == 0) {
      return(data)
    }
    if (!is.null(self$is_cut)) {
      data$tally <- panel_tallies(data, self$is_cut(data), found$data, layout)
    }
    self$finish(data, params, layout)
  }
)

# For each row of `data`, the tally of the layer's `rows` in its panel.
panel_tallies <- function(data, is_cut, rows, layout) {
  rows <- rows_that_count(rows)
  panels <- unique(data$PANEL)
  tallies <- lapply(panels, function(panel) {
    own <- rows
    if (nlevels(rows$PANEL) > 1) {
      own <- vctrs::vec_slice(rows, rows$PANEL == panel)
    }
    view <- net_state(layout)$net$view
    panel_tally(own, any(is_cut[data$PANEL == panel]), view)
  })
  if (any(lengths(tallies) > 0)) {
    net_state(layout)$has_remarks <- TRUE
  }
  tallies[match(data$PANEL, panels)]
}

# Returns the `net`, and `data` with a distribution in each row, in its own
# group and with the net's parts.
register_dists <- function(data, layout, dist) {
  if (!is.null(dist)) {
    data <- data[!duplicated(data[c("PANEL", "group")]), , drop = FALSE]
    data$dist <- rep(list(dist), nrow(data))
  } else if (!is.list(data$dist)) {
    what <- "a list column of distributions"
    stop_expected(data$dist, what, FALSE, "dist", NULL)
  }
  data$dist <- lapply(unclass(data$dist), function(dist) {
    check_distribution(dist, call = NULL)
    marginal(dist, register_parts(layout, parts_of(dist))$order)
  })
  # Rows that repeat their group's distribution would only draw it again.
  key <- vctrs::vec_group_id(data[c("PANEL", "group")])
  first <- data$dist[match(key, key)]
  data <- data[!duplicated(key) | !mapply(identical, data$dist, first), ]
  if (anyDuplicated(data[c("PANEL", "group")])) {
    data <- split_groups(data, seq_len(nrow(data)))
  }
  list(net = settle_view(layout, typical_rows(data$dist)), data = data)
}

# A kernel estimate is made anew in the view.
in_view <- function(dist, view) {
  if (is_estimate(dist) && count_parts(dist) <= 3) {
    dist <- with_estimate(dist)
  }
  if (is.null(view) || !is_estimate(dist) || !is.null(dist$settings$view)) {
    return(rescale(dist, view))
  }
  new_kde(dist$sample, c(dist$settings, list(view = view)), call = NULL)
}

# A picture shows no error below `tol`. A density that takes an integral, or
# more than `costly` plain terms, gets a level less.
dist_meshes <- function(dist, subsets, depth, default_depth, tol = 1e-5,
                        costly = 500) {
  tol <- if (workload(dist)[["interpolated"]] == 0) tol
  lapply(subsets, function(keep) {
    face <- marginal(dist, keep, tol)
    work <- workload(face)
    is_costly <- work[["integral"]] > 0 || work[["plain"]] > costly
    fit_mesh(face, depth %||% (default_depth - is_costly), call = NULL)
  })
}
