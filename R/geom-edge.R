#' @include stat-dist.R
NULL

#' Marginal densities on the edges
#'
#' Draws the density of each pair of parts on its edge. A `"curve"` stands on
#' the edge and points outward; on an inner edge, away from the earlier face.
#' All curves in a plot share one scale of height. A `"strip"` runs along the
#' edge and maps `colour`, so it has its own legend beside the faces' `fill`;
#' other layers can then not map `colour` to groups.
#'
#' @inheritSection geom_simplexproj_density Aesthetics
#' @inheritSection geom_simplexproj_density Poles
#' @section Computed variables:
#' * `edge`: a factor such as `"A:B"`, and `face`.
#' * `share`: the share of the edge's first part.
#' * `density` and `log_density`.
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
  height <- height %||% if (strip) 0.045 else 0.22
  check_number(height, 0.001, 1)
  params <- list2(
    edges = edges, strip = strip, cap = check_cap(cap), na.rm = na.rm, ...
  )
  params$translucent <- is_translucent(mapping, params)
  dist_layer(
    StatSimplexprojEdge,
    if (strip) GeomSimplexprojStrip else GeomSimplexprojCurve,
    mapping, data, params, dist, method, bandwidth, kernel, adjust, depth,
    show.legend, inherit.aes,
    position = subclass(
      PositionSimplexprojEdge, strip = strip, height = height
    ),
    default_aes = if (strip) aes(colour = after_stat(density)),
    labels = if (strip) list(colour = "edge density"),
    scales = if (strip) list(colour = intensity_scale("colour", "rocket"))
  )
}

StatSimplexprojEdge <- ggproto("StatSimplexprojEdge", StatSimplexprojDist,
  extra_params = c("na.rm", "edges", "strip", "cap", "translucent"),
  place = "edge",
  default_depth = 7,
  subsets = function(net, params) {
    sides <- edge_sides(net, params)
    sides <- sides[!duplicated(sides$edge), ]
    Map(function(from, to) sort(c(from, to)), sides$from, sides$to)
  },
  compute_layer = function(self, data, params, layout) {
    data <- self$compute_meshes(data, params, layout)
    if (nrow(data) == 0) {
      return(data)
    }
    data <- cap_density(data, params$cap)
    if (params$strip) {
      warn_if_hidden(data, params)
      layout$coord_params$covered <- TRUE
    } else {
      layout$coord_params$tallest <- max(
        data$density, layout$coord_params$tallest
      )
    }
    split_groups(data, data$face, data$edge)
  },
  tabulate = function(self, meshes, net, params) {
    sides <- edge_sides(net, params)
    edge <- match(sides$edge, unique(sides$edge))
    labels <- subset_labels(self$subsets(net, params), net$parts$names)
    bind_rows(lapply(which(lengths(meshes)[edge] > 0), function(s) {
      side <- sides[s, ]
      mesh <- meshes[[edge[[s]]]]
      share <- stats::plogis(mesh$u)
      vctrs::data_frame(
        !!!along_side(side, if (side$to < side$from) share else 1 - share),
        face = face_factor(net, side$face),
        edge = factor(labels[[edge[[s]]]], labels), share = share,
        log_density = c(mesh$log_density), ceiling = density_ceiling(mesh),
        nx = side$nx, ny = side$ny, inner = side$inner
      )
    }))
  }
)

# The sides to draw on: one for each seam.
edge_sides <- function(net, params) {
  sides <- net$sides[!duplicated(net$sides$seam), ]
  sides[params$edges == "all" | sides$inner == (params$edges == "inner"), ]
}

GeomSimplexprojCurve <- ggproto("GeomSimplexprojCurve", ggplot2::GeomPath,
  optional_aes = "fill",
  draw_panel = function(data, panel_params, coord) {
    panel_net(panel_params)
    line <- data
    area <- NULL
    if (!is.null(data[["fill"]])) {
      line$alpha <- NA
      base <- vctrs::vec_slice(data, rev(seq_len(nrow(data))))
      base[c("x", "y")] <- base[c("base_x", "base_y")]
      outline <- vctrs::vec_rbind(data, base)
      outline$colour <- NA
      area <- ggplot2::GeomPolygon$draw_panel(outline, panel_params, coord)
    }
    grid::grobTree(
      area, ggplot2::GeomPath$draw_panel(line, panel_params, coord)
    )
  },
  draw_key = function(data, params, size) {
    filled <- !is.null(data[["fill"]])
    key <- if (filled) ggplot2::draw_key_polygon else ggplot2::draw_key_path
    key(data, params, size)
  }
)

GeomSimplexprojStrip <- ggproto("GeomSimplexprojStrip", ggplot2::GeomPath,
  draw_panel = function(data, panel_params, coord) {
    panel_net(panel_params)
    from <- which(data$group[-1] == data$group[-nrow(data)])
    to <- from + 1
    quad <- function(top, base) {
      c(rbind(base[from], top[from], top[to], base[to]))
    }
    rgba <- to_rgba(data$colour, data$alpha)
    tiles_grob(
      quad(data$x, data$base_x), quad(data$y, data$base_y),
      (rgba[, from] + rgba[, to]) / 2, panel_params
    )
  }
)
