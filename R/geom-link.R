#' Rays and arcs that tie a composition's images together
#'
#' Draws lines that connect the points of one composition on the different
#' faces. Use it for a row or two, to show readers how the net works. With
#' `labels = TRUE` it shows a model comparison, as
#' [plot()][autoplot.simplexproj] does for a few compositions.
#'
#' A ray runs from a corner through the point to the opposite edge. The other
#' two parts keep their ratio along it, so the rays of one composition meet on
#' every edge that two faces share. Where the net shows an edge twice, an arc
#' joins the two copies.
#'
#' With this layer the default grid shows ratios, so you can read off a ray's
#' ratio where it meets the edge. Under `coord_simplexproj(grid = "percent")`,
#' guide lines lead from each point to its percentages instead.
#'
#' @section Aesthetics:
#' `comp`, a [composition()], is required. The rest are those of
#' [ggplot2::geom_path()].
#'
#' @section Computed variables:
#' * `link`: a factor, `"ray"`, `"arc"` or `"guide"`.
#' * `log_ratio`: the log of the ratio of the edge's two parts, with the one
#'   that comes first in the composition on top.
#' * `x`, `y`, `face` and `id`, as in [geom_simplexproj()].
#'
#' @inheritParams geom_simplexproj
#' @param rows `NULL` for all rows of the layer's data, or a numeric vector of
#'   the row numbers to link. The limit is 1,000 rows.
#' @param arcs `TRUE` or `FALSE`: draw the arcs?
#' @param labels `TRUE` or `FALSE`: write on each edge how many times as large
#'   the larger of its parts is, with an arrow to that part, and at each corner
#'   its part's share of the whole? Up to four rows in a panel get these
#'   numbers, which are in the data's own values. For model probabilities with
#'   equal priors, the ratios are Bayes factors. A zero has no ratio.
#' @inherit geom_simplexproj return
#' @family layers
#' @export
#' @examples
#' library(ggplot2)
#'
#' x <- data.frame(a = c(4, 1), b = c(2, 1), c = c(3, 6), d = c(2, 3))
#' ggplot(x, aes(comp = composition(a, b, c, d))) +
#'   geom_simplexproj_link(rows = 1, colour = "firebrick") +
#'   geom_simplexproj()
geom_simplexproj_link <- function(mapping = NULL, data = NULL, ..., rows = NULL,
                                  arcs = TRUE, na.rm = FALSE, show.legend = NA,
                                  inherit.aes = TRUE, labels = FALSE) {
  if (!is.null(rows)) {
    check_numbers(rows, function(r) r >= 1 & r == round(r), "row numbers")
  }
  check_flag(arcs)
  check_flag(labels)
  params <- list2(
    rows = rows, arcs = arcs, labelled = labels, na.rm = na.rm, ...
  )
  link_layer(mapping, data, params, show.legend, inherit.aes)
}

# Makes the layer of geom_simplexproj_link() from checked `params`. plot() calls
# it directly to set `params$warns_unseen`, which asks for a warning if a row
# lies outside the coord's `limits`.
link_layer <- function(mapping, data, params, show.legend, inherit.aes,
                       call = caller_env()) {
  geom <- restyle(GeomSimplexprojLink, linewidth = 0.3)
  net_layer(
    StatSimplexprojLink, geom, mapping, data, params, show.legend, inherit.aes,
    call = call
  )
}

StatSimplexprojLink <- ggproto("StatSimplexprojLink", ggplot2::Stat,
  required_aes = "comp",
  dropped_aes = "comp",
  extra_params = c("na.rm", "rows", "arcs", "labelled", "warns_unseen"),
  needs_id = TRUE,
  compute_layer = function(data, params, layout) {
    found <- register_comp(data, layout)
    data <- found$data
    data$id <- data[["id"]] %||% seq_len(nrow(data))
    if (!is.null(params$rows)) {
      check_numbers(
        params$rows, function(r) r <= max(data$id),
        paste("at most", max(data$id)), "rows", NULL
      )
      data <- data[data$id %in% params$rows, ]
    }
    check_limit(
      length(unique(data$id)), max_lines, "linked rows",
      "Choose some with `rows`.", call = NULL
    )
    warn_unseen(data$comp, found$net$faces, params$na.rm)
    paths <- link_paths(data$comp, found$net, layout_coord(layout), params)
    if (isTRUE(params$warns_unseen)) {
      warn_if_cropped(data$comp, found$net)
    }
    raise_needs(layout, rays = TRUE)
    # The panel holds the arcs of any row, so that it does not depend on these.
    for (pair in if (any(paths$link == "arc")) find_edge_copies(found$net)) {
      keep_arcs(layout, arc_paths(found$net, pair, 0:1))
    }
    if (params$labelled) {
      data$whole <- data$comp
      n <- min(max(tabulate(data$PANEL)), most_labelled_rows)
      earlier <- plot_state(layout)$needs$linked_rows
      raise_needs(layout, linked_rows = earlier + n)
    }
    kept <- data[setdiff(names(data), c("comp", names(paths)))]
    out <- vctrs::vec_cbind(paths, vctrs::vec_slice(kept, paths$row))
    out$group <- out$path
    out[setdiff(names(out), c("row", "path"))]
  }
)

# Warns if rows of the composition `comp` lie outside the coord's `limits`, so
# that their points are not drawn. `net$window` holds those limits, and is NULL
# without zoom. A zoomed net has one triangle, so only the first is checked.
warn_if_cropped <- function(comp, net) {
  if (is.null(net$window)) {
    return(invisible())
  }
  z <- project(rescale(comp, net$view), net$faces)[[1]]
  n <- sum(!within_limits(z, net), na.rm = TRUE)
  if (n > 0) {
    warn_simplex(
      "removed",
      "{n} row{?s} {?lies/lie} outside {.arg limits}, and {?has/have} no dot."
    )
  }
}

# The numbers of more rows than this would not fit on an edge.
most_labelled_rows <- 4

GeomSimplexprojLink <- ggproto("GeomSimplexprojLink", ggplot2::GeomPath,
  parameters = function(extra = FALSE) ggplot2::GeomPath$parameters(extra),
  draw_panel = function(data, panel_params, ...) {
    paths <- ggplot2::GeomPath$draw_panel(data, panel_params, ...)
    if (is.null(data[["whole"]])) {
      return(paths)
    }
    panel_net(panel_params)
    with_numbers(paths, linked = linked_rows(data))
  }
)

# Collects what geom_simplexproj_link() needs to write the ratios of parts along
# the triangles' sides. Returns a row for each composition in a panel's `data`,
# with the `logs` of its shares and the `colour` of its text. Only the first
# `most_labelled_rows` are kept, with a warning. `data` has a row for each
# vertex of the lines, with its composition in `whole`, numbered by `id`.
linked_rows <- function(data) {
  rows <- vctrs::vec_slice(data, !duplicated(data$id))
  if (nrow(rows) > most_labelled_rows) {
    warn_simplex("removed", c(
      "Labelled the first {most_labelled_rows} of {nrow(rows)} linked rows.",
      i = "Choose some with {.arg rows}, or give each a panel."
    ))
    rows <- utils::head(rows, most_labelled_rows)
  }
  new_frame(
    logs = unname(as.matrix(rows$whole, log = TRUE)),
    # The numbers of a single row need no colour to tell whose they are.
    colour = if (nrow(rows) > 1) rows$colour else NA_character_
  )
}

# Computes the lines that tie together a composition's points on the triangles.
# Returns a data frame with a row for each vertex, in which `row` is the
# position in `comp`, `path` numbers the lines, and `link` is their kind.
#
# A "ray" runs from a corner through the point to the opposite side. An "arc"
# joins the same ratio on the two copies of an edge that unfolding has parted.
# With a percent grid there are no arcs, and an outer side gets a "guide" in
# place of a ray: a line from the point to its value on that side's axis.
link_paths <- function(comp, net, coord, params) {
  # A row for each side of each triangle, ignoring any zoom. It runs between the
  # parts `from` and `to`, opposite the corner (`x2`, `y2`), and is `inner` if
  # it touches another triangle. Sides with the same two parts share an `edge`.
  sides <- whole_sides(net)
  pairs <- Map(c, pmin(sides$to, sides$from), pmax(sides$to, sides$from))
  ratios <- lapply(
    project(comp, pairs, log = TRUE), function(z) z[, 1] - z[, 2]
  )
  # Where each row falls along each side, from 0 to 1, after the coord's
  # `centre` and `power` (the `view`) are applied.
  viewed <- rescale(comp, net$view)
  shares <- project(viewed, Map(c, sides$to, sides$from))
  # Makes the rows for the lines of kind `link` to side `s`. `trace(row, share)`
  # gives their `x` and `y`, and the `n_points` of each line.
  paths <- function(s, link, trace) {
    row <- which(!is.na(ratios[[s]]))
    at <- trace(row, shares[[s]][row, 1])
    vctrs::data_frame(
      x = at$x, y = at$y, face = face_factor(net, sides$face[[s]]),
      link = factor(link, c("ray", "arc", "guide")),
      row = rep(row, at$n_points), path = s, side = s,
      log_ratio = rep(ratios[[s]][row], at$n_points)
    )
  }
  is_percent <- identical(coord$grid, "percent") && !is_edge_net(net)
  is_guided <- is_percent & !sides$inner
  has_copy <- sides$edge %in% sides$edge[duplicated(sides$edge)]
  # Rays go to the sides whose two parts are on a second triangle too. They go
  # to all sides if there are none of those, or if the ratios are written there.
  to_all_edges <- !any(has_copy) || params$labelled
  has_ray <- (has_copy | to_all_edges) & !is_guided
  rays <- lapply(which(has_ray), function(s) {
    paths(s, "ray", function(row, share) {
      side <- sides[s, ]
      trace_rays(list(x = side$x2, y = side$y2), along_side(side, share))
    })
  })
  guides <- lapply(which(is_guided), function(s) {
    paths(s, "guide", function(row, share) {
      trace_guides(comp[row], net, sides[s, ], isTRUE(coord$clockwise))
    })
  })
  cuts <- if (params$arcs && !is_percent) find_edge_copies(net)
  arcs <- lapply(cuts, function(pair) {
    paths(pair[[1]], "arc", function(row, share) {
      bind_paths(arc_paths(net, pair, share))
    })
  })
  out <- bind_rows(c(rays, guides, arcs))
  out$path <- c(vctrs::vec_group_id(out[c("link", "row", "path")]))
  out
}

# Straight paths from `start` to each `foot`, which are lists of x and y.
# Returns the `x` and `y` of all points, and the `n_points` of each path.
trace_rays <- function(start, foot) {
  n <- length(foot$x)
  list(
    x = c(rbind(rep_len(start$x, n), foot$x)),
    y = c(rbind(rep_len(start$y, n), foot$y)), n_points = rep(2, n)
  )
}

# A path from each row's image to the `side`, along which the part that the
# side's axis measures keeps its share. Returns them as bind_paths() does.
trace_guides <- function(comp, net, side, clockwise) {
  face <- net$faces[[side$face]]
  ends <- match(c(side$from, side$to), face)
  measured <- if (clockwise) ends[[1]] else ends[[2]]
  other <- setdiff(ends, measured)
  logs <- unname(project(comp, list(face), log = TRUE)[[1]])
  bind_paths(lapply(seq_len(nrow(logs)), function(row) {
    foot <- rep(-Inf, 3)
    foot[[measured]] <- logs[row, measured]
    foot[[other]] <- log_add(logs[row, other], logs[row, -ends])
    do.call(cbind, place_line(net, side$face, rbind(logs[row, ], foot)))
  }))
}

# Joins `paths`, a list of matrices of x and y. Returns the `x` and `y` of all
# points, and the `n_points` of each path.
bind_paths <- function(paths) {
  at <- unname(do.call(rbind, c(list(matrix(0, 0, 2)), paths)))
  list(x = at[, 1], y = at[, 2], n_points = lengths(paths) / 2)
}
