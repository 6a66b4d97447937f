# The chart of one row, or of a few: a table with a column of bars for each.

# For a lone column and for one of several, in font sizes: the least and the
# most `width` of a column and `height` of a row. The longest bar takes the
# share `bar` of its column, and leaves the rest to its number. In rows, a bar
# is so `thick`, and `raised` above the middle to leave room for its ratio.
column_sizes <- list(
  lone = list(
    width = c(8, 26), height = c(1.3, 3), bar = 0.72, thick = 0.64, raised = 0
  ),
  several = list(
    width = c(5, 11), height = c(2.7, 3.8), bar = 0.5, thick = 0.38,
    raised = 0.16
  )
)

# In font sizes: the space before a bar's number and after it.
bar_padding <- 0.6

# Builds a bar chart of one composition, or of a few side by side. It reads like
# a table: each part has a row, with a bar, its percentage, and the ratio of the
# largest part to it. `shares` is from describe_shares(), and `look` has the
# parts' labels and colours. Returns the `plot`, the `grid` lines to keep, and
# the `axes`, whose `width` and `height` are ranges in font sizes.
bar_chart <- function(shares, look) {
  parts <- listed_parts(shares)
  # Each composition shown is a row of `shares$mean`, and a column of the chart.
  cells <- shown_cells(shares)
  is_lone <- length(cells) == 1
  sizes <- column_sizes[[if (is_lone) "lone" else "several"]]
  text <- share_cells_text(slice_cells(shares, cells), parts)
  # A bar is `raised` above its row's middle if its ratio goes under it.
  y <- rev(seq_len(ncol(text$mean))) + sizes$raised
  means <- shares$mean[cells, parts, drop = FALSE]
  # x is in shares, and each column is `step` wide. The longest bar fills the
  # fraction `sizes$bar` of that.
  step <- max(means) / sizes$bar
  start <- step * (seq_along(cells) - 1)
  bars <- new_frame(
    part = shares$parts[parts][col(means)], share = c(means),
    start = start[row(means)], y = y[col(means)]
  )
  # A last row may sum the parts that are not listed. It has a number but no
  # bar, which could dwarf the rest.
  lengths <- cbind(means, if (length(y) > length(parts)) 0)
  numbers <- new_frame(
    x = c(start + lengths), y = y[col(lengths)], label = as.list(text$mean),
    hjust = -0.12, vjust = 0.5
  )
  # In font sizes: how wide a column must be for each number to fit in the space
  # after its bar.
  needed <- (number_width(text$mean) + bar_padding) / (1 - lengths / step)
  headings <- shares$headings
  axes <- list(
    left = chart_axis(listed_labels(shares, parts, look), y, headings$part),
    top = chart_axis(headings$share, 0), height = length(y) * sizes$height
  )
  title <- NULL
  # The ratios go on the right of a lone column, and otherwise under each bar.
  if (is_lone) {
    axes$right <- chart_axis(text$ratio, y, headings$ratio)
  } else {
    numbers <- bind_rows(list(numbers, new_frame(
      x = start[row(lengths)], y = numbers$y - sizes$thick,
      label = c(text$ratio),
      hjust = 0, vjust = 0.5
    )))
    needed <- c(needed, number_width(text$ratio) + bar_padding)
    axes$top <- chart_axis(group_headings(shares, look), start)
    title <- paste0("Bars: ", headings$share, ". Under them: ", headings$ratio)
  }
  axes$width <- length(cells) * pmax(sizes$width, max(needed))
  axes$numbers <- numbers$label
  half <- sizes$thick / 2
  plot <- ggplot2::ggplot(bars) +
    inject(ggplot2::geom_rect(
      aes(
        xmin = .data$start, xmax = .data$start + .data$share,
        ymin = .data$y - half, ymax = .data$y + half
      ),
      !!!part_ink(look$colour[parts][col(means)], "fill")
    )) +
    number_layer(numbers) +
    ggplot2::scale_x_continuous(
      limits = c(0, step * length(cells)), breaks = NULL, expand = c(0, 0)
    ) +
    row_scale(axes$left, axes$right) + ggplot2::labs(x = title, y = NULL)
  list(plot = plot, grid = "minor.y", axes = axes)
}
