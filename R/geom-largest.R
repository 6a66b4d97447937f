#' Shade where each part is the largest
#'
#' Splits each face in three by which of its parts is the largest. For model
#' probabilities, that is the model that wins among the face's three. The layer
#' needs no data: it takes the parts from the rest of the plot. It maps `fill`,
#' so it cannot share a plot with heat maps or bins.
#'
#' @section Computed variables:
#' `part`, a factor and the default `fill`; and `x`, `y` and `face`.
#'
#' @param ... Fixed aesthetics of [ggplot2::geom_polygon()], such as `alpha`.
#' @inheritParams geom_simplexproj
#' @inherit geom_simplexproj return
#' @family layers
#' @export
#' @examples
#' library(ggplot2)
#'
#' pmp <- read.csv(system.file("extdata", "pmp.csv", package = "simplexproj"))
#' ggplot(pmp, aes(comp = composition(M1, M2, M3, M4), colour = truth)) +
#'   geom_simplexproj_largest() +
#'   geom_simplexproj()
geom_simplexproj_largest <- function(mapping = NULL, ..., show.legend = NA) {
  net_layer(
    StatSimplexprojLargest, restyle(ggplot2::GeomPolygon, alpha = 0.2), mapping,
    data.frame(row = 1), list2(na.rm = FALSE, ...), show.legend,
    inherit.aes = FALSE, default_aes = aes(fill = after_stat(part))
  )
}

StatSimplexprojLargest <- ggproto("StatSimplexprojLargest", ggplot2::Stat,
  is_late = TRUE,
  compute_layer = function(data, params, layout) {
    net <- net_state(layout)$net
    regions <- by_group(data, character(), function(rows) largest_regions(net))
    split_groups(regions, regions$face, regions$part)
  }
)

# A part's region runs from its corner to where it equals the next part, all
# three, and the other part. Those borders are rays, so straight in any view.
largest_regions <- function(net) {
  kite <- rbind(c(1, 0, 0), c(1, 1, 0), c(1, 1, 1), c(1, 0, 1))
  names <- net$parts$names
  bind_rows(Map(function(face, from, to) {
    parts <- net$faces[[face]]
    corners <- kite[, match(parts, c(from, to), nomatch = 3)]
    vctrs::data_frame(
      !!!place_logs(net, face, log(corners)),
      face = face_factor(net, face), part = factor(names[[from]], names)
    )
  }, net$sides$face, net$sides$from, net$sides$to))
}
