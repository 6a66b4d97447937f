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
  base <- net_layer(
    StatSimplexprojLargest, restyle(ggplot2::GeomPolygon, alpha = 0.2), mapping,
    data.frame(row = 1), list2(na.rm = FALSE, ...), show.legend,
    inherit.aes = FALSE, default_aes = aes(fill = after_stat(part))
  )
  # The parts may come from a later layer, so the regions are worked out once
  # every stat has run.
  ggproto(NULL, base, map_statistic = function(self, data, plot) {
    layout <- data$layout[[1]]
    net <- layout$coord_params$net %||% mapped_net(
      plot, layout
    ) %||% stop_simplex(
      "parts",
      c(
        "This layer does not know the parts.",
        i = "Add a layer that has them, or {.code coord_simplexproj(parts = )}."
      ),
      call = NULL
    )
    regions <- by_group(data, "layout", function(rows) largest_regions(net))
    regions <- split_groups(regions, regions$face, regions$part)
    ggproto_parent(base, self)$map_statistic(regions, plot)
  })
}

# The net of the plot's own `comp`, if it maps one.
mapped_net <- function(plot, layout) {
  comp <- with_composition(plot$mapping)[["comp"]]
  if (!is.null(comp)) {
    comp <- eval_tidy(comp, if (is.data.frame(plot$data)) plot$data)
    register_comp(list(comp = comp), layout)$net
  }
}

StatSimplexprojLargest <- ggproto("StatSimplexprojLargest", ggplot2::Stat,
  compute_layer = function(data, params, layout) {
    data$layout <- list(layout)
    data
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
