#' @include stat-dist.R
NULL

#' Densities as heat maps
#'
#' Draws the marginal density on each face, on one fill scale for all faces and
#' panels. The distribution is the parameter `dist`, or the aesthetic `dist`, or
#' else is estimated from `comp` for each group.
#'
#' The density is evaluated on a mesh that refines itself around peaks, and is
#' drawn at the device's resolution. A peak narrower than a pixel shows as a
#' dot.
#'
#' @section Poles:
#' A density that soars at the border would wash out the rest of the picture.
#' `density` is then cut off at a level that at most 5% of the face exceeds, and
#' never below a peak inside the face. A legend marks that level with a "+",
#' and a curve has a flat top there. `log_density` is never cut off.
#'
#' For a log scale, give it limits, since a density can be as near zero as it
#' likes: `cap = Inf` with `scale_fill_viridis_c(trans = "log10", limits =
#' c(0.01, 100), oob = scales::squish)`.
#'
#' @section Aesthetics:
#' Unless `dist` is a parameter, one of these is required: `comp`, a
#' [composition()], with an optional `weight`; or `dist`, a list column of
#' distributions.
#'
#' @section Computed variables:
#' There is a row for each node of the mesh, with `x`, `y`, `face`, `density`
#' (the default `fill`) and `log_density`. `fill` and `alpha` can be any
#' function of these last three.
#'
#' @inheritParams geom_simplexproj
#' @param dist `NULL`, or a distribution such as [simplex_dirichlet()].
#' @param method A string: how to estimate from `comp`. `"kde"` is
#'   [simplex_kde()]; `"dirichlet"` and `"logistic_normal"` are [simplex_fit()].
#' @param bandwidth,adjust As in [simplex_kde()]: `NULL` or a number, and a
#'   number.
#' @param kernel A string: the `method` of [simplex_kde()].
#' @param depth `NULL`, or a whole number from 2 to 10: the mesh starts with
#'   `2^depth` steps along an edge.
#' @param cap A positive number at which to cut `density` off, `Inf` for none,
#'   or `NULL` to cut off poles only.
#' @inherit geom_simplexproj return
#' @family layers
#' @export
#' @examples
#' library(ggplot2)
#'
#' ggplot() +
#'   geom_simplexproj_density(
#'     dist = simplex_dirichlet(c(A = 2, B = 5, C = 3, D = 4))
#'   )
#'
#' pmp <- read.csv(system.file("extdata", "pmp.csv", package = "simplexproj"))
#' ggplot(pmp, aes(comp = composition(M1, M2, M3, M4))) +
#'   geom_simplexproj_density()
geom_simplexproj_density <- function(mapping = NULL, data = NULL, ...,
                                     dist = NULL, method = "kde",
                                     bandwidth = NULL, adjust = 1,
                                     kernel = "auto", depth = NULL, cap = NULL,
                                     na.rm = FALSE, show.legend = NA,
                                     inherit.aes = is.null(dist)) {
  params <- list2(cap = check_cap(cap), na.rm = na.rm, ...)
  params$translucent <- is_translucent(mapping, params)
  dist_layer(
    StatSimplexprojDensity, restyle(GeomSimplexprojHeat, colour = NULL),
    mapping, data, params, dist, method, bandwidth, kernel, adjust, depth,
    show.legend, inherit.aes,
    default_aes = aes(fill = after_stat(density)),
    scales = list(fill = intensity_scale("fill", "mako"))
  )
}

StatSimplexprojDensity <- ggproto("StatSimplexprojDensity", StatSimplexprojDist,
  extra_params = c("na.rm", "cap", "translucent"),
  compute_layer = function(self, data, params, layout) {
    data <- self$compute_meshes(data, params, layout)
    if (nrow(data) == 0) {
      return(data)
    }
    warn_if_hidden(data, params)
    layout$coord_params$covered <- TRUE
    cap_density(data, params$cap)
  },
  tabulate = function(meshes, net, params) {
    bind_rows(lapply(which(lengths(meshes) > 0), function(f) {
      nodes <- mesh_nodes(meshes[[f]])
      vctrs::data_frame(
        !!!place_on_face(net, f, mesh_to_face(nodes$u, nodes$v)),
        face = face_factor(net, f), log_density = c(meshes[[f]]$log_density),
        mesh_u = nodes$u, mesh_v = nodes$v,
        ceiling = density_ceiling(meshes[[f]])
      )
    }))
  }
)

GeomSimplexprojHeat <- ggproto("GeomSimplexprojHeat", ggplot2::GeomPolygon,
  draw_panel = function(data, panel_params, coord) {
    panel_net(panel_params)
    heat_maps <- lapply(split_rows(data, data$group), function(rows) {
      faces <- lapply(split_rows(rows, rows$face), heat_face)
      raster_grob(
        panel_params, paint_heat, faces, vector_side = 900, clip = TRUE
      )
    })
    do.call(grid::grobTree, heat_maps)
  }
)
