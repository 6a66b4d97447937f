# The chart of shares: a Cartesian ggplot of the result of describe_shares(), in
# one of four forms. Each form returns the `plot`, the kinds of its `grid`
# lines, and the `axes` that write_chart() writes around its panel:
#
# * `left`, `right`, `top`, `bottom`: each a chart_axis(), or NULL for none, or
#   "scale" for the breaks of the plot's own scale.
# * `numbers`: the labels of its geom_text(), some of which may be plotmath.
# * `width`, `height`: the least and the most for all panels, in font sizes.

# Returns the chart of `shares`. `look` is from chart_look(), and `theme` is one
# to start from.
shares_chart <- function(shares, look, theme = NULL) {
  form <- switch(shares$form,
    bars = bar_chart, intervals = interval_chart, matrix = matrix_chart,
    lines = line_chart
  )
  chart <- form(shares, look)
  grids <- setdiff(c("major.x", "major.y", "minor.x", "minor.y"), chart$grid)
  unused <- c("axis.ticks", paste0("panel.grid.", grids))
  blanks <- rep_named(unused, list(ggplot2::element_blank()))
  chart$plot <- chart$plot + ggplot2::coord_cartesian(clip = "off") + theme +
    inject(ggplot2::theme(legend.position = "none", !!!blanks))
  chart
}

# The most groups that each form shows.
most_groups <- c(bars = 6, matrix = 12, lines = 9)

# The most parts that are listed, and the most that have a line. A matrix of too
# many parts keeps fewer, as it needs a column for the others.
most_listed <- 12
most_lines <- 8
kept_columns <- 8

# The positions of the parts that the chart shows.
listed_parts <- function(shares) {
  n <- length(shares$ranked)
  if (shares$form == "lines") {
    sort(utils::head(shares$ranked, most_lines))
  } else if (shares$form == "matrix" && n > most_listed) {
    utils::head(shares$ranked, kept_columns)
  } else {
    # A single part left over would take the line that sums the rest.
    utils::head(shares$ranked, if (n == most_listed + 1) n else most_listed)
  }
}

# The numbers of the groups that the figure shows, in order: the largest, and of
# equal ones the first. Those that are named after parts keep to the columns of
# a matrix. NULL without groups.
shown_groups <- function(shares) {
  if (is.null(shares$groups)) {
    return(NULL)
  }
  groups <- order(-rowsum(shares$n, shares$group))
  parts <- group_parts(shares)
  if (shares$form == "matrix" && length(parts) > 0) {
    groups <- which(parts %in% listed_parts(shares))
  }
  sort(utils::head(groups, most_groups[[shares$form]]))
}

# The cell of each of those groups, in a form that has one for each.
shown_cells <- function(shares) {
  if (is.null(shares$groups)) 1 else match(shown_groups(shares), shares$group)
}

# `shares` with the numbers of only some of its `cells`.
slice_cells <- function(shares, cells) {
  numbers <- intersect(c("mean", "lower", "upper", "leads", "logs"), names(shares))
  shares[numbers] <- lapply(shares[numbers], vctrs::vec_slice, cells)
  shares
}

# An axis of the chart: a list of `labels` at the positions `at` on its scale,
# with their `colour`s, under a `heading`.
chart_axis <- function(labels, at, heading = NULL, colour = NA_character_, ...) {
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
  fixed <- as.list(numbers)[intersect(c("hjust", "vjust", "colour"), names(numbers))]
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
