#' @include stat-summary.R
NULL

#' The centre of each group, and error bars through it
#'
#' `geom_simplexproj_centre()` draws the mean of each group as a point on every
#' face, with a confidence region if you give a `level`.
#'
#' `geom_simplexproj_interval()` shows the spread of the rows. For each part of
#' each face, it draws a bar along the ray from that corner through the centre,
#' between two quantiles of the part's share of the face.
#'
#' @section Types of centre:
#' * The geometric mean, the default, is consistent between faces: projecting
#'   the centre gives the centre of the projected rows. A group that contains a
#'   zero has no such centre, and is left out with a warning.
#' * The arithmetic mean averages the shares of the whole, and is then projected
#'   onto the faces. It allows zeros.
#'
#' @section Aesthetics:
#' `comp`, a [composition()], is required, and `weight` is optional. The rest
#' are those of [ggplot2::geom_point()], or for bars of [ggplot2::geom_path()].
#'
#' @section Computed variables:
#' * `x`, `y`, `face`, and for centres `share`, as in [geom_simplexproj()].
#' * `region`, given a `level`: is the row on the outline of a region?
#' * `part`, for bars: a factor, the part whose share the bar shows.
#'
#' @inheritParams geom_simplexproj
#' @param type A string: `"geometric"` or `"arithmetic"`.
#' @param level `NULL`, or a number between 0 and 1. It adds, on each face, the
#'   region that covers the true geometric centre with that confidence. This is
#'   Hotelling's region, which assumes normal log-ratios. It needs at least
#'   three rows.
#' @inherit geom_simplexproj return
#' @family layers
#' @export
#' @examples
#' library(ggplot2)
#'
#' flowers <- data.frame(shape = composition(iris[1:4]), iris[5])
#' p <- ggplot(flowers, aes(comp = shape, colour = Species)) +
#'   coord_simplexproj(centre = "auto", power = "auto")
#' p + geom_simplexproj_centre(level = 0.99, size = 0.5)
#' p + geom_simplexproj_interval() + geom_simplexproj_centre(size = 1)
geom_simplexproj_centre <- function(mapping = NULL, data = NULL,
                                    position = "identity", ..., na.rm = FALSE,
                                    show.legend = NA, inherit.aes = TRUE,
                                    type = c("geometric", "arithmetic"),
                                    level = NULL) {
  type <- check_choice(type, c("geometric", "arithmetic"))
  if (!is.null(level)) {
    check_number(level, 1e-6, 1 - 1e-6)
    if (type != "geometric") {
      what <- "NULL for an arithmetic centre"
      stop_expected(level, what, TRUE, "level", current_env())
    }
  }
  geom <- restyle(
    if (is.null(level)) ggplot2::GeomPoint else GeomSimplexprojCentre,
    shape = 23, fill = theme_shade(1), size = 2.5, stroke = 1
  )
  params <- list2(type = type, level = level, na.rm = na.rm, ...)
  net_layer(
    StatSimplexprojCentre, geom, mapping, data, params, show.legend,
    inherit.aes, position
  )
}

#' @rdname geom_simplexproj_centre
#' @export
geom_simplexproj_center <- geom_simplexproj_centre

StatSimplexprojCentre <- ggproto(
  "StatSimplexprojCentre", StatSimplexprojSummary,
  extra_params = c("na.rm", "type", "level"),
  noun = "centre",
  apart = c("face", "region"),
  compute_layer = function(self, data, params, layout) {
    parent <- ggproto_parent(StatSimplexprojSummary, self)
    data <- parent$compute_layer(data, params, layout)
    vctrs::vec_slice(data, order(as.integer(data[["face"]])))
  },
  summarise = function(rows, net, params) {
    centre <- image_rows(group_centre(rows, params$type), net)
    if (is.null(params$level)) {
      return(centre)
    }
    regions <- or_warn(
      centre_regions(rows, net, params$level), "confidence region", rows
    )
    vctrs::vec_rbind(regions, vctrs::data_frame(centre, region = FALSE))
  }
)

# The outline of the confidence region for one group's geometric centre, on each
# face: a data frame with a row for each point.
centre_regions <- function(rows, net, level) {
  bind_rows(lapply(seq_along(net$faces), function(f) {
    sample <- project_sample(group_sample(rows), net$faces[[f]])
    vctrs::data_frame(
      !!!place_logs(net, f, centre_region_logs(sample, level)),
      face = face_factor(net, f), region = TRUE
    )
  }))
}

# Faint and thin, so that the centre and the points inside still show.
region_aesthetics <- list(alpha = 0.15, linewidth = 0.4, linetype = 1)

GeomSimplexprojCentre <- ggproto("GeomSimplexprojCentre", ggplot2::GeomPoint,
  draw_panel = function(data, panel_params, coord) {
    regions <- data[data$region, ]
    area <- vctrs::data_frame(
      regions[c("x", "y", "group", "colour")],
      fill = regions$colour, !!!region_aesthetics
    )
    grid::grobTree(
      if (nrow(area) > 0) {
        ggplot2::GeomPolygon$draw_panel(area, panel_params, coord)
      },
      ggplot2::GeomPoint$draw_panel(data[!data$region, ], panel_params, coord)
    )
  }
)
