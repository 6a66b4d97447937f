# The axes and the numbers that all forms of the chart have.

# In font sizes: the space between an axis and the panel, and between lines.
axis_gap <- 0.8
line_gap <- 0.35

# Describes an axis whose text we write ourselves, so that it can be wrapped and
# shrunk: its `labels` at the positions `at` in data units, their `colour`s (NA
# for the font's own), and a `heading` above them. `...` are further fields,
# such as `can_thin = TRUE` if crowded labels may be dropped.
chart_axis <- function(labels, at, heading = NULL, colour = NA_character_,
                       ...) {
  list(
    labels = as.list(labels), at = at, heading = heading,
    colour = rep_len(colour, length(at)), ...
  )
}

# Returns a y scale that lays a chart out like a table, with a row one unit high
# for each label of the `left` axis. Minor breaks lie between the rows, for
# rules. The labels of any `right` axis go on a secondary axis. Both axes are
# from chart_axis().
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

# Returns the geom_text() layer that prints numbers inside the panel. `numbers`
# is a data frame of `x`, `y` and `label`, a list of strings or plotmath. Any
# `hjust`, `vjust` and `colour` are set, not mapped. The plain text and its
# `size` in mm are stand-ins until fit_numbers() redraws them.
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

# Estimates the widths of formatted numbers, such as "<0.1%", in multiples of
# the font size. No device is open yet to measure them, so it allows a generous
# 0.64 for each character, and more for the wide signs "%", "<" and ">".
number_width <- function(labels) {
  text <- label_text(labels)
  0.64 * nchar(text) + 0.3 * grepl("%", text) + 0.2 * grepl("[<>]", text)
}

percent_axis_labels <- function(shares) {
  paste0(format_number(100 * shares), "%")
}
