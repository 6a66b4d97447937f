#' @include stat-dist.R
NULL

#' Marginal densities on the edges
#'
#' Draws, on each edge, the density of one part's share of that pair of parts.
#' There are two styles:
#' * A `"curve"` stands on the edge and points outward. All curves in a plot
#'   share one scale of height.
#' * A `"strip"` runs along the edge and shows the density as `colour`, so it
#'   has its own legend beside the faces' `fill`. Other layers then cannot map
#'   `colour` to groups.
#'
#' A hairline drops from the top of a curve to its edge, whose ticks stand
#' beyond the curves. The area under a curve has a light shade of its `colour`,
#' unless you set or map `fill`; `fill = NA` leaves it empty. A curve is drawn
#' flat in the last 1.5% of a side, where a rise or a drop would be too narrow
#' to read.
#'
#' On a closed net, the curve of an inner edge lies on the next face, and may
#' meet other curves at a corner. `coord_simplexproj(gap = "auto")` gives each a
#' gutter of its own.
#'
#' @section Poles and piles:
#' The density can be too high to draw at an end of an edge, as it is for rows
#' with a zero. The curve then stops, and a bar replaces the last 3% of the
#' edge, or more under a low `cap`. The bar's length and its number give the
#' percentage of all of the group's rows that lie there. Strips get the same
#' bars, and `cap = Inf` cuts nothing off.
#'
#' Below 1% there is no bar. Of numbers that would overlap, the largest stays.
#'
#' @inheritSection geom_simplexproj_density Aesthetics
#' @section Computed variables:
#' * `edge`: a factor such as `"A:B"`, and `face`.
#' * `share`: the share of the edge's first part.
#' * `density`, which is cut off at a pole or a pile, and `log_density`, which
#'   is not.
#' * `scaled`: `density` over its maximum in the group and panel.
#' * `end_mass`: the mass of the stretch at an end where the curve is not drawn,
#'   for rows in that stretch; elsewhere zero.
#' * `x`, `y`.
#'
#' @inheritParams geom_simplexproj_density
#' @param style A string: `"curve"` or `"strip"`.
#' @param edges A string that says which edges to draw on: `"all"`, the
#'   `"outer"` ones, or the `"inner"` ones that two faces share.
#' @param height A number from 0.001 to 1, in edge lengths: the height of the
#'   tallest curve, or the width of a strip. `NULL` gives 0.22 for curves and
#'   0.045 for strips.
#' @inherit geom_simplexproj return
#' @family layers
#' @export
#' @examples
#' library(ggplot2)
#'
#' dist <- simplex_dirichlet(c(A = 2, B = 5, C = 3, D = 4))
#' ggplot() +
#'   geom_simplexproj_density(dist = dist) +
#'   geom_simplexproj_edge(dist = dist, style = "strip")
#'
#' ggplot() +
#'   geom_simplexproj_edge(dist = simplex_marginal(dist, 1:3), fill = "grey80")
geom_simplexproj_edge <- function(mapping = NULL, data = NULL, ...,
                                  style = c("curve", "strip"),
                                  edges = c("all", "outer", "inner"),
                                  height = NULL, dist = NULL, method = "kde",
                                  bandwidth = NULL, adjust = 1, kernel = "auto",
                                  depth = NULL, cap = NULL, na.rm = FALSE,
                                  show.legend = NA,
                                  inherit.aes = is.null(dist)) {
  strip <- check_choice(style, c("curve", "strip")) == "strip"
  edges <- check_choice(edges, c("all", "outer", "inner"))
  height <- height %||% edge_heights[[if (strip) "strip" else "curve"]]
  check_number(height, 0.001, 1)
  params <- list2(
    edges = edges, strip = strip, cap = check_cap(cap), na.rm = na.rm, ...
  )
  params$translucent <- is_translucent(mapping, params)
  layer <- dist_layer(
    StatSimplexprojEdge,
    restyle(
      if (strip) GeomSimplexprojStrip else GeomSimplexprojCurve,
      linewidth = 0.35
    ),
    mapping, data, params, dist, method, bandwidth, kernel, adjust, depth,
    show.legend, inherit.aes,
    position = subclass(
      PositionSimplexprojEdge, strip = strip, height = height
    ),
    default_aes = if (strip) aes(colour = after_stat(density)),
    labels = if (strip) list(colour = function(plot) "edge density"),
    scales = if (strip) list(colour = intensity_scale("colour", "rocket"))
  )
  # The coord widens the gaps between the triangles to fit curves this high.
  layer$curve_height <- if (!strip) height
  layer
}

# In edge lengths: wide enough to show a colour, and low enough for two curves
# to share a notch of the net.
edge_heights <- c(strip = 0.045, curve = 0.22)

StatSimplexprojEdge <- ggproto("StatSimplexprojEdge", StatSimplexprojDist,
  extra_params = c("na.rm", "edges", "strip", "cap", "translucent"),
  place = "edge",
  default_depth = 7,
  subsets = function(net, params) {
    sides <- edge_sides(net, params)
    sides <- vctrs::vec_slice(sides, !duplicated(sides$edge))
    Map(function(from, to) sort(c(from, to)), sides$from, sides$to)
  },
  finish = function(data, params, layout) {
    data <- cap_density(data, params$cap)
    data$drawn <- pmin(data$drawn, max(data$density))
    if (params$strip) {
      cover_net(data, params, layout)
    } else {
      raise_needs(layout, tallest = data$drawn[data$end_mass == 0])
    }
    raise_needs(layout, edges = TRUE)
    explain_bars(data, layout)
    split_groups(data, data$face, data$edge)
  },
  tabulate = function(self, meshes, net, params) {
    sides <- edge_sides(net, params)
    edge <- match(sides$edge, unique(sides$edge))
    subsets <- self$subsets(net, params)
    labels <- subset_labels(subsets, net$parts$names)
    views <- lapply(subsets, subset_view, view = net$view)
    curves <- Map(edge_curve, meshes, views, list(params))[edge]
    n <- vapply(curves, NROW, integer(1))
    data <- bind_rows(curves)
    data$side <- rep(sides$side, n)
    # How far along its side each row is, in the view.
    rising <- rep(sides$to < sides$from, n)
    data$along <- ifelse(rising, data$share, 1 - data$share)
    foot <- lift(net, data$side, data$along, 0)
    data$share <- own_shares(data$share, subsets[edge], n, net)
    vctrs::data_frame(
      x = foot$x, y = foot$y,
      face = face_factor(net, rep(sides$face, n)),
      edge = factor(labels, labels)[rep(edge, n)], data
    )
  }
)

# Undoes the view: returns the data's own shares for `shares` in the view. The
# first `n[1]` of them are on the first of the `edges`, and so on.
own_shares <- function(shares, edges, n, net) {
  view <- net$view
  if (is.null(view)) {
    return(shares)
  }
  shift <- vapply(edges, function(edge) -diff(view$log_centre[edge]), 0)
  stats::plogis(stats::qlogis(shares) / view$power + rep(shift, n))
}

# The distance between a curve's points, in steps of its mesh. Being just under
# one, it keeps all of the mesh's evenly spaced nodes.
curve_spacing <- 0.9

# The curve of one edge's mesh, as a data frame with a row for each point, or
# NULL if there is no mesh. `drawn` is the density that sets a point's height.
edge_curve <- function(mesh, view, params) {
  if (length(mesh) == 0) {
    return(NULL)
  }
  is_main <- is_main_end(mesh)
  ceiling <- edge_ceiling(mesh, is_main)
  level <- if (is.null(params$cap)) ceiling else log(params$cap)
  curve <- new_frame(
    share = stats::plogis(mesh$u), log_density = c(mesh$log_density),
    drawn = exp(pmin(flatten_ends(mesh, is_main), largest_log)),
    counts_rows = is_estimate(mesh$dist), ceiling = ceiling,
    !!!edge_ends(mesh, view, level)
  )
  step <- curve_spacing / 2^max(params$depth, StatSimplexprojEdge$default_depth)
  vctrs::vec_slice(curve, visible_nodes(curve, level, step))
}

# Whether to keep each row of `curve`: one for each `step` of its drawn length,
# and those where it turns, stops or ends. A mesh is finer in the tails than a
# picture can show. `level` is the log density at which the curve is cut off.
visible_nodes <- function(curve, level, step) {
  values <- log(curve$drawn)
  height <- edge_heights[["curve"]] *
    exp(pmin(values - min(level, max(values)), 0))
  travelled <- cumsum(sqrt(diff(curve$share)^2 + diff(height)^2))
  keep <- c(TRUE, diff(c(0, travelled %/% step)) > 0)
  turns <- which(diff(sign(diff(height))) != 0) + 1
  stops <- which(diff(curve$end_mass) != 0)
  top <- which.max(curve$log_density)
  keep[c(turns, stops, stops + 1, top, length(keep))] <- TRUE
  keep
}

# The rows of `net$sides` to draw on, with their numbers as `side`. Of the two
# sides of a seam only the first is kept.
edge_sides <- function(net, params) {
  sides <- net$sides
  sides$side <- seq_len(nrow(sides))
  is_wanted <- switch(params$edges,
    all = TRUE, inner = sides$inner, outer = !sides$inner
  )
  vctrs::vec_slice(sides, is_wanted & !duplicated(sides$seam))
}
