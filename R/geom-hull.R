#' @include stat-summary.R
NULL

#' Convex hulls
#'
#' Draws the convex hull of each group on each face. Projection keeps lines
#' straight, so these are the images of the group's hull in the whole simplex.
#' Under a view, it is the hull of the rows as they are drawn.
#'
#' @section Aesthetics:
#' `comp`, a [composition()], is required. Rows of `weight` 0 are left out. The
#' rest are those of [ggplot2::geom_polygon()]. Hulls are filled with the
#' `colour` of their group unless `fill` is given.
#'
#' @section Computed variables:
#' `x`, `y` and `face`, as in [geom_simplexproj()].
#'
#' @inheritParams geom_simplexproj
#' @inherit geom_simplexproj return
#' @family layers
#' @export
#' @examples
#' library(ggplot2)
#'
#' flowers <- data.frame(shape = composition(iris[1:4]), iris[5])
#' ggplot(flowers, aes(comp = shape, colour = Species)) +
#'   geom_simplexproj_hull() +
#'   geom_simplexproj(size = 0.5)
geom_simplexproj_hull <- function(mapping = NULL, data = NULL, ...,
                                  na.rm = FALSE, show.legend = NA,
                                  inherit.aes = TRUE) {
  params <- list2(na.rm = na.rm, ...)
  geom <- area_geom(
    params,
    colour = theme_shade(0.2), alpha = 0.15, linewidth = 0.3
  )
  net_layer(
    StatSimplexprojHull, geom, mapping, data, params, show.legend, inherit.aes
  )
}

StatSimplexprojHull <- ggproto("StatSimplexprojHull", StatSimplexprojSummary,
  noun = "hull",
  needs_images = TRUE,
  summarise = function(rows, net, params) {
    viewed <- rescale(rows$comp, net$view)
    bind_rows(lapply(seq_along(net$faces), function(f) {
      z <- project(viewed, net$faces[f])[[1]]
      at <- place_on_face(net, f, z[!is.na(z[, 1]), , drop = FALSE])
      hull <- grDevices::chull(at)
      vctrs::data_frame(
        x = at$x[hull], y = at$y[hull], face = face_factor(net, f)
      )
    }))
  }
)
