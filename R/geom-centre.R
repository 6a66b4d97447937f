#' The centre of each group
#'
#' Draws the closed geometric mean of each group. Unlike the arithmetic mean, it
#' agrees between faces: the centre of the projections is the projection of the
#' centre. A group with a zero has no centre, and is left out with a warning.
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
    shape = 23, fill = theme_shade(1), size = 2.5, stroke = 1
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
    data <- data[!is.na(data$comp) & (data[["weight"]] %||% 1) > 0, ]
    if (nrow(data) == 0) {
      return(data)
    }
    centres <- by_group(data, self$dropped_aes, function(rows) {
      group_centre(rows, found$net$parts)
    })
    if (nrow(centres) == 0) {
      return(centres)
    }
    project_rows(centres, found$net)
  }
)

group_centre <- function(rows, parts) {
  n <- count_unseen(rows$comp)$zero
  if (n > 0) {
    warn_simplex("sample", c(
      "Can't draw the centre of {group_name(rows)}.",
      x = "A geometric mean needs positive parts, but {n} row{?s} {?has/have} a
           zero.",
      i = "Leave such rows out, or use {.fn composition_replace_zeros}.",
      i = "If the zeros are probabilities that underflowed, give their logs:
           {.code composition(..., log = TRUE)}."
    ))
    return(NULL)
  }
  ratios <- log_ratios(list(x = rows$comp, weights = rows[["weight"]]))
  logs <- as.list(c(ratios$mean, 0))
  vctrs::data_frame(comp = composition_from_columns(logs, parts, log = TRUE))
}
