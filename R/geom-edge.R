#' @include stat-dist.R
NULL

#' Marginal densities on the edges
#'
#' Draws the density of each pair of parts on its edge. A `"curve"` stands on
#' the edge and points outward. All curves in a plot share one scale of height.
#' A `"strip"` runs along the edge and maps `colour`, so it has its own legend
#' beside the faces' `fill`; other layers can then not map `colour` to groups.
#'
#' A hairline drops from the top of a curve to the ruler on its edge. The area
#' under a curve has a light shade of its `colour`, unless you set or map
#' `fill`; `fill = NA` leaves it empty. A curve is drawn level in the last 1.5%
#' of a side, where any detail would only look like a hook.
#'
#' On a closed net, the curve of an inner edge lies on the next face, and may
#' meet other curves at a corner. `coord_simplexproj(gap = "auto")` gives each a
#' gutter of its own.
#'
#' @section Poles and piles:
#' Where the density soars at an end of an edge, as it does for rows with a
#' zero, the curve stops and a bar stands for the rest of the edge: its last 3%,
#' or more under a low `cap`. Strips get the same bars. A bar's length and its
#' number give the percentage of all of the group's rows that lie there; below
#' 1% there is no bar. Where space is short, the largest bars get their numbers
#' first, and a small panel has the tally of [geom_simplexproj_density()]
#' instead. `cap = Inf` cuts nothing.
#'
#' @inheritSection geom_simplexproj_density Aesthetics
#' @section Computed variables:
#' * `edge`: a factor such as `"A:B"`, and `face`.
#' * `share`: the share of the edge's first part.
#' * `density`, which is cut off at a pole or a pile, and `log_density`, which
#'   is not.
#' * `scaled`: `density` over its maximum in the group and panel.
#' * `end_mass`: in a stretch where the curve stops, its mass; elsewhere zero.
#' * `x`, `y`.
#'
#' @inheritParams geom_simplexproj_density
#' @param style A string: `"curve"` or `"strip"`.
#' @param edges A string: `"all"`, or only the `"outer"` ones, or the `"inner"`
#'   ones that two faces share.
#' @param height A number from 0.001 to 1, in edge lengths: the height of the
#'   tallest curve, or the width of a strip. `NULL` gives 0.22 and 0.045.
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
  dist_layer(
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
}

# In edge lengths: wide enough to show a colour, and low enough for two curves
# to share a notch of the net.
edge_heights <- c(strip = 0.045, curve = 0.22)

StatSimplexprojEdge <- ggproto("StatSimplexprojEdge", StatSimplexprojDist,
  extra_params = c("na.rm", "edges", "strip", "cap", "translucent"),
  place = "edge",
  default_depth = 7,
  is_cut = function(data) data$end_mass > 0,
  subsets = function(net, params) {
    sides <- edge_sides(net, params)
    sides <- sides[!duplicated(sides$edge), ]
    Map(function(from, to) sort(c(from, to)), sides$from, sides$to)
  },
  finish = function(data, params, layout) {
    data <- cap_density(data, params$cap)
    data$drawn <- pmin(data$drawn, max(data$density))
    if (params$strip) {
      cover_net(data, params, layout)
    } else {
      shown <- data$drawn[data$end_mass == 0]
      net_state(layout)$tallest <- max(shown, net_state(layout)$tallest)
    }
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
      x = foot[[1]], y = foot[[2]],
      face = face_factor(net, rep(sides$face, n)),
      edge = factor(labels, labels)[rep(edge, n)], data
    )
  }
)

# From shares in the view, `n` on each of the `edges`, to the data's own.
own_shares <- function(shares, edges, n, net) {
  view <- net$view
  if (is.null(view)) {
    return(shares)
  }
  shift <- vapply(edges, function(edge) -diff(view$log_centre[edge]), 0)
  stats::plogis(stats::qlogis(shares) / view$power + rep(shift, n))
}

# A `spacing` just under that of the mesh keeps all of its even nodes.
edge_curve <- function(mesh, view, params, spacing = 0.9) {
  if (length(mesh) == 0) {
    return(NULL)
  }
  is_main <- is_main_end(mesh)
  ceiling <- edge_ceiling(mesh, is_main)
  level <- if (is.null(params$cap)) ceiling else log(params$cap)
  curve <- new_frame(
    share = stats::plogis(mesh$u), log_density = c(mesh$log_density),
    drawn = exp(pmin(without_hooks(mesh, is_main), largest_log)),
    counts_rows = is_estimate(mesh$dist), ceiling = ceiling,
    !!!edge_ends(mesh, view, level)
  )
  step <- spacing / 2^max(params$depth, StatSimplexprojEdge$default_depth)
  vctrs::vec_slice(curve, visible_nodes(curve, level, step))
}

# A mesh is finer in the tails than a picture can show. This keeps a node for
# each `step` along the curve, and those where it turns, stops or ends.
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

# The sides to draw on: one for each seam.
edge_sides <- function(net, params) {
  sides <- net$sides
  sides$side <- seq_len(nrow(sides))
  sides <- sides[!duplicated(sides$seam), ]
  sides[params$edges == "all" | sides$inner == (params$edges == "inner"), ]
}
