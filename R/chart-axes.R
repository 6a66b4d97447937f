# The axes and the numbers that all forms of the chart have.

# In font sizes: the space between an axis and the panel, and between lines.
axis_gap <- 0.8
line_gap <- 0.35

# An axis of the chart: a list of `labels` at the positions `at` on its scale,
# with their `colour`s, under a `heading`.
chart_axis <- function(labels, at, heading = NULL, colour = NA_character_,
                       ...) {
  list(
    labels = as.list(labels), at = at, heading = heading,
    colour = rep_len(colour, length(at)), ...
  )
}

# A y scale with a row for each label of the `left` axis, from the top down, and
# with those of any `right` one.
row_scale <- function(left, right = NULL) {
  text <- function(axis) drawable(axis$labels)
  ggplot2::scale_y_continuous(
    breaks = left$at, labels = text(left), expand = c(0, 0),
    minor_breaks = seq_along(left$at)[-1] - 0.5,
    limits = c(0.5, length(left$at) + 0.5),
    sec.axis = if (is.null(right)) {
      ggplot2::waiver()
    } else {
      ggplot2::dup_axis(name = NULL, labels = text(right))
    }
  )
}

# The numbers in the panel, from a table of their `x`, `y` and `label`, which is
# a list, and optionally their `hjust`, `vjust` and `colour`.
number_layer <- function(numbers) {
  numbers$label <- label_text(numbers$label)
  fixed <- as.list(numbers)[intersect(
    c("hjust", "vjust", "colour"), names(numbers)
  )]
  inject(ggplot2::geom_text(
    aes(.data$x, .data$y, label = .data$label), numbers, size = 3, !!!fixed,
    inherit.aes = FALSE
  ))
}

# In font sizes: about the width of each of a list of numbers. It is known
# before there is a device, and errs on the wide side.
number_width <- function(labels) {
  text <- label_text(labels)
  0.64 * nchar(text) + 0.3 * grepl("%", text) + 0.2 * grepl("[<>]", text)
}

percent_axis_labels <- function(shares) {
  paste0(format_number(100 * shares), "%")
}
