#' @include stat-summary.R
NULL

#' The linear trend of compositions
#'
#' Draws a trend line through each group, over the range of its rows. If you map
#' `along`, the line is the least-squares regression of the log-ratios on it.
#' Otherwise it is their first principal axis.
#'
#' The line is fitted once on all parts and then projected, so the faces agree.
#' It is straight in log-ratios, and therefore curved on the faces. A group with
#' a zero, or without two rows that differ, is left out with a warning.
#'
#' @section Aesthetics:
#' `comp`, a [composition()], is required. `along`, a numeric variable or a
#' date, and `weight` are optional. The rest are those of
#' [ggplot2::geom_path()].
#'
#' @section Computed variables:
#' * `along`: its value, or the score on the principal axis.
#' * `x`, `y`, `face` and `share`, as in [geom_simplexproj()].
#'
#' @inheritParams geom_simplexproj
#' @param n A whole number from 2 to 100,000: how many points make up a line.
#' @inherit geom_simplexproj return
#' @family layers
#' @export
#' @examplesIf rlang::is_installed("MASS")
#' library(ggplot2)
#'
#' ggplot(MASS::cement, aes(comp = composition(x1, x2, x3, x4))) +
#'   geom_simplexproj_smooth(aes(along = y), arrow = arrow()) +
#'   geom_simplexproj()
geom_simplexproj_smooth <- function(mapping = NULL, data = NULL, ..., n = 200,
                                    na.rm = FALSE, show.legend = NA,
                                    inherit.aes = TRUE) {
  check_whole(n, 2, 1e5)
  net_layer(
    StatSimplexprojSmooth, restyle(ggplot2::GeomPath, linewidth = 0.9), mapping,
    data, list2(n = n, na.rm = na.rm, ...), show.legend, inherit.aes
  )
}

StatSimplexprojSmooth <- ggproto(
  "StatSimplexprojSmooth", StatSimplexprojSummary,
  optional_aes = c("along", "weight"),
  dropped_aes = c("comp", "along", "weight"),
  extra_params = c("na.rm", "n"),
  noun = "trend",
  compute_layer = function(self, data, params, layout) {
    along <- data[["along"]]
    if (!is.null(along)) {
      if (!is.numeric(along) && !inherits(along, c("Date", "POSIXct"))) {
        stop_expected(along, "numbers or dates", FALSE, "along", NULL)
      }
      data$along <- as.double(along)
    }
    parent <- ggproto_parent(StatSimplexprojSummary, self)
    parent$compute_layer(data, params, layout)
  },
  summarise = function(rows, net, params) {
    usable <- if (is.null(rows[["along"]])) {
      rep(TRUE, nrow(rows))
    } else {
      is.finite(rows[["along"]])
    }
    if (!all(usable) && !params$na.rm) {
      warn_simplex(
        "removed",
        "Left out {sum(!usable)} row{?s} of {group_name(rows)}, in which
         {.field along} is missing or infinite."
      )
    }
    sample <- slice_sample(group_sample(rows), usable)
    stop_if_zeros(sample$x, "A fit of log-ratios", kind = "sample", call = NULL)
    trend <- trend_logs(sample, rows[["along"]][usable], params$n)
    image_rows(trend$logs, net, along = trend$along)
  }
)
