# The chart of a sample or a distribution: each part's mean, its spread, and how
# often it leads.

# The widths of the lines that hold the `level`, and half, of the mass.
interval_widths <- c(level = 0.5, half = 2)

# In rows: how far the tick of a single row reaches up and down.
tick_reach <- 0.17

# A number within this share of an end of the scale turns inwards.
turning_zone <- 0.1

# Builds the chart of a sample or a distribution. Each part has a row, with a
# circle at its mean share, two nested intervals, and on the right how often it
# is the largest (`leads`). A small sample has a tick for each observation
# instead of intervals. `shares` is from describe_shares(), and `look` has the
# parts' labels and colours. Returns the `plot`, the `grid` lines to keep, and
# the `axes`.
interval_chart <- function(shares, look) {
  parts <- listed_parts(shares)
  text <- share_cells_text(shares, parts)
  y <- rev(seq_along(text$mean))
  # `lower` and `upper` bound the interval at the user's level, such as 95%.
  # `low` and `high` are the quartiles.
  columns <- set_names(c("mean", "lower", "upper", "low", "high", "leads"))
  rows <- new_frame(
    part = shares$parts[parts], y = y[seq_along(parts)],
    !!!lapply(columns, function(name) shares[[name]][1, parts])
  )
  # Only a small sample has `shares$rows`; otherwise this is NULL.
  ticks <- shares$rows[, parts, drop = FALSE]
  end <- max(rows$upper, rows$high, rows$mean, ticks)
  # A last row may sum the parts that are not listed. It has only numbers.
  is_listed <- seq_along(y) <= length(parts)
  x <- c(rows$mean, 0)[seq_along(y)]
  # A mean is printed above its circle. It is centred, but within the fraction
  # `turning_zone` of either end of the scale it is justified inwards, to stay
  # in the panel.
  from_ends <- cbind(x, end - x) / end / turning_zone
  numbers <- new_frame(
    x = x, y = y + if (is.null(ticks)) 0 else is_listed * tick_reach,
    label = as.list(text$mean),
    hjust = (1 + pmin(from_ends[, 1], 1) - pmin(from_ends[, 2], 1)) / 2,
    vjust = ifelse(is_listed, if (is.null(ticks)) -0.9 else -0.5, 0.5)
  )
  headings <- shares$headings
  # Random-effects model selection adds its protected exceedance probability.
  if (!is.null(text$protected)) {
    text$leads <- paste0(text$leads, " (", text$protected, ")")
    if (!"leads" %in% shares$given_headings) {
      headings$leads <- "Exceedance (protected)"
    }
  }
  axes <- list(
    left = chart_axis(listed_labels(shares, parts, look), y, headings$part),
    right = chart_axis(text$leads, y, headings$leads), bottom = "scale",
    # The panel's least and greatest width and height, in font sizes.
    numbers = numbers$label, width = c(12, 40), height = length(y) * c(2.3, 6)
  )
  colours <- look$colour[parts]
  if (is.null(ticks)) {
    spread <- interval_layers(colours)
    marks <- paste("mean; 50% and", spread_name(shares, plural = TRUE))
  } else {
    spread <- tick_layer(ticks, rows$y, colours)
    marks <- paste("circle: mean; ticks: all", shares$size)
  }
  plot <- ggplot2::ggplot(rows, aes(y = .data$y)) + spread +
    inject(ggplot2::geom_point(
      aes(x = .data$mean), shape = 21, fill = "white", size = 2,
      stroke = 0.8, !!!part_ink(colours, "colour")
    )) +
    number_layer(numbers) +
    ggplot2::scale_x_continuous(n.breaks = 6, labels = percent_axis_labels) +
    ggplot2::expand_limits(x = 0) +
    row_scale(axes$left, axes$right) +
    ggplot2::labs(x = paste0(headings$share, " (", marks, ")"), y = NULL)
  list(plot = plot, grid = "major.x", axes = axes)
}

# Returns two layers of horizontal intervals, in the parts' `colours`: a thin
# line from `lower` to `upper` for the user's level, such as 95%, and a thick
# one between the quartiles `low` and `high`.
interval_layers <- function(colours) {
  mappings <- list(
    aes(xmin = .data$lower, xmax = .data$upper),
    aes(xmin = .data$low, xmax = .data$high)
  )
  Map(function(mapping, width) {
    inject(ggplot2::geom_linerange(
      mapping, linewidth = width, !!!part_ink(colours, "colour")
    ))
  }, mappings, interval_widths)
}

# Returns a layer that shows each observation of a small sample as a vertical
# tick, like a rug. `shares` is a matrix of observations by parts. `y` and
# `colours` have each part's position and colour.
tick_layer <- function(shares, y, colours) {
  inject(ggplot2::geom_linerange(
    aes(.data$x, ymin = .data$y - tick_reach, ymax = .data$y + tick_reach),
    new_frame(x = c(shares), y = y[col(shares)]), linewidth = 0.3, alpha = 0.55,
    !!!part_ink(colours[col(shares)], "colour")
  ))
}
