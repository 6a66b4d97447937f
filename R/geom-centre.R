#' The centre of each group
#'
#' Draws the closed geometric mean of each group. Unlike the arithmetic mean, it
#' agrees between faces: the centre of the projections is the projection of the
#' centre. It does not exist if a part is zero, which is an error.
#'
#' @section Aesthetics:
#' `comp`, a [composition()], is required, and `weight` is optional. The rest
#' are those of [ggplot2::geom_point()].
#'
#' @section Computed variables:
#' `x`, `y`, `face` and `share`, as in [geom_simplexproj()].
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
#'   geom_simplexproj(size = 0.5) +
#'   geom_simplexproj_centre(size = 2)
geom_simplexproj_centre <- function(mapping = NULL, data = NULL,
                                    position = "identity", ..., na.rm = FALSE,
                                    show.legend = NA, inherit.aes = TRUE) {
  geom <- restyle(
    ggplot2::GeomPoint,
    shape = 23, fill = "white", size = 2.5, stroke = 1
  )
  net_layer(
    StatSimplexprojCentre, geom, mapping, data, list2(na.rm = na.rm, ...),
    show.legend, inherit.aes, position
  )
}

#' @rdname geom_simplexproj_centre
#' @export
geom_simplexproj_center <- geom_simplexproj_centre

StatSimplexprojCentre <- ggproto("StatSimplexprojCentre", ggplot2::Stat,
  required_aes = "comp",
  optional_aes = "weight",
  dropped_aes = c("comp", "weight"),
  compute_layer = function(self, data, params, layout) {
    found <- register_comp(data, layout)
    data <- found$data
    data$weight <- layer_weights(data)
    warn_unseen(data$comp, list(), params$na.rm)
    stop_if_zeros(
      data$comp, "A geometric mean",
      "Leave these rows out, or replace the zeros by small values.", NULL
    )
    data <- data[!is.na(data$comp) & (data[["weight"]] %||% 1) > 0, ]
    if (nrow(data) == 0) {
      return(data)
    }
    centres <- by_group(data, self$dropped_aes, function(rows) {
      ratios <- log_ratios(list(x = rows$comp, weights = rows[["weight"]]))
      logs <- as.list(c(ratios$mean, 0))
      centre <- composition_from_columns(logs, found$net$parts, log = TRUE)
      vctrs::data_frame(comp = centre)
    })
    project_rows(centres, found$net)
  }
)
