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

# With more panels than `any`, each is so small that a mesh can have one level
# of depth less. With more than `estimate`, that of an estimate, which has no
# fine detail, can lose another.
many_panels <- c(any = 12, estimate = 30)

# The `depth` of a mesh, lowered if there are many panels. `is_smooth` says that
# the mesh is of an estimate on a face.
depth_for_panels <- function(depth, n_panels, is_smooth) {
  if (n_panels > many_panels[["any"]]) {
    depth <- depth - 1
  }
  if (is_smooth && n_panels > many_panels[["estimate"]]) {
    depth <- depth - 1
  }
  depth
}

# The parent of the Stats that draw a distribution, given or estimated from the
# rows. Subclasses provide:
#
# * `subsets(net, params)`: the sets of parts shown, each on a `place`, which is
#   "face" or "edge".
# * `tabulate(meshes, net, params)`: layer data for one group, from its mesh on
#   each subset. A mesh is NULL where nothing could be estimated.
# * `finish(data, params, layout)`: the result, from the rows of all groups, if
#   there are any.
# * `is_cut(data)`, optionally: for each row, whether its picture is cut off at
#   the border. Such a Stat gets a column `tally`.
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
    default_depth <- depth_for_panels(
      self$default_depth, nrow(panel_table(layout)),
      is_smooth = estimated && self$place == "face"
    )
    # Facets repeat a distribution, whose meshes are then made only once.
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
    if (!is.null(self$is_cut) && !has_chart(layout)) {
      data$tally <- panel_tallies(data, self$is_cut(data), found$data, layout)
    }
    self$finish(data, params, layout)
  }
)

# Works out, for each panel, how much of the data lies on the sides and in the
# corners of the simplex, which a heat map cannot show. This "tally" becomes a
# note under the triangles, such as "30% of the rows have no a". Returns a list
# column for the Stat's result `data`, with the tally of each row's panel, or
# NULL where there is nothing to say.
#
# `rows` is the Stat's input; those that are missing or have no weight are not
# counted. `is_cut` says for each row of `data` whether the colour scale cuts
# off a spike of its density at the border.
panel_tallies <- function(data, is_cut, rows, layout) {
  panels <- as.character(data$PANEL)
  rows <- split_panels(rows_that_count(rows))[unique(panels)]
  tallies <- Map(
    panel_tally, rows, names(rows) %in% panels[is_cut],
    list(layout_net(layout)$view)
  )
  # Ask the coord to leave room for the text.
  raise_needs(layout, tally = any(lengths(tallies) > 0))
  unname(tallies[panels])
}

# Prepares a layer that draws given distributions: `dist` for every group, or if
# that is NULL, the list column `data$dist`. It tells the plot their parts, and
# sets any automatic centre, power or zoom from them. Returns the `net`, which
# is the layout of the triangles, and `data` with one distribution in each
# group.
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
    # Keeping all parts, this only puts them in the plot's order.
    marginal(dist, register_parts(layout, parts_of(dist))$order)
  })
  # Rows that repeat their group's distribution would only draw it again.
  id <- vctrs::vec_group_id(data[c("PANEL", "group")])
  first <- data$dist[match(id, id)]
  data <- data[!duplicated(id) | !mapply(identical, data$dist, first), ]
  if (anyDuplicated(data[c("PANEL", "group")])) {
    data <- split_groups(data, seq_len(nrow(data)))
  }
  list(net = settle_view(layout, typical_rows(data$dist)), data = data)
}

# The distribution `dist` as it is drawn under `view`, which may be NULL. A
# kernel estimate is made anew from its rows in the view, unless it has a view
# of its own. Any other distribution is transformed.
in_view <- function(dist, view) {
  if (is_estimate(dist) && count_parts(dist) <= 3) {
    dist <- with_estimate(dist)
  }
  if (is.null(view) || !is_estimate(dist) || !is.null(dist$settings$view)) {
    return(rescale(dist, view))
  }
  new_kde(dist$sample, c(dist$settings, list(view = view)), call = NULL)
}

# A picture shows no error in a density below this.
picture_tolerance <- 1e-5

# A density of more terms than this is slow to evaluate at every node.
costly_terms <- 500

# A list with the mesh of the marginal of `dist` on each of the `subsets` of
# parts. If the user's `depth` is NULL, it has the `default_depth`, or a level
# less for a density that takes an integral or many terms.
dist_meshes <- function(dist, subsets, depth, default_depth) {
  tol <- if (workload(dist)[["interpolated"]] == 0) picture_tolerance
  lapply(subsets, function(keep) {
    face <- marginal(dist, keep, tol)
    work <- workload(face)
    is_costly <- work[["integral"]] > 0 || work[["plain"]] > costly_terms
    usual_depth <- if (is_costly) default_depth - 1 else default_depth
    fit_mesh(face, depth %||% usual_depth, call = NULL)
  })
}
