# The chart of rows in groups: how often each part leads in each group.

# A cell goes from the first of these to the second as its part leads more
# often. From `dark_cell` on, its number is white.
cell_colours <- c("grey97", "grey20")
dark_cell <- 0.55

# Builds a heat map like a confusion matrix, with a row for each group and a
# column for each part. A tile shows `leads`: the share of the group's
# observations in which that part is the largest. `shares` is from
# describe_shares(), and `look` has the parts' labels and colours. Returns the
# `plot` and its `axes`.
matrix_chart <- function(shares, look) {
  parts <- listed_parts(shares)
  cells <- shown_cells(shares)
  text <- share_cells_text(slice_cells(shares, cells), parts)$leads
  leads <- shares$leads[cells, parts, drop = FALSE]
  # A last column sums the parts that are not listed.
  if (ncol(text) > length(parts)) {
    leads <- cbind(leads, pmax(1 - rowSums(leads), 0))
  }
  y <- rev(seq_along(cells))
  numbers <- new_frame(
    x = c(col(leads)), y = y[row(leads)], leads = pmin(c(leads), 1),
    label = as.list(text),
    colour = ifelse(c(leads) < dark_cell, "grey5", "white")
  )
  # If groups are named after parts, long names are written only beside the
  # rows, each with a letter. The letter alone labels the part's column.
  named <- intersect(parts, group_parts(shares))
  if (length(named) > 0) {
    look <- with_letters(look, shares, named)
  }
  labels <- listed_labels(shares, parts, look)
  is_lettered <- which(parts %in% named & look$letter[parts] != "")
  labels[is_lettered] <- look$letter[parts[is_lettered]]
  # Group names are coloured as a legend for any ternary plots beside the chart,
  # or if the user gave colours.
  is_coloured <- isTRUE(look$is_beside_net) || !all(is.na(look$colour))
  headings <- shares$headings
  sizes <- format_count(shares$n[cells])
  axes <- list(
    left = chart_axis(
      group_labels(shares, look), y,
      colour = if (is_coloured) group_colours(shares, look) else NA_character_
    ),
    top = chart_axis(matrix_heading(shares, sizes), 0.5),
    bottom = chart_axis(labels, seq_along(labels)), numbers = numbers$label,
    # The numbers keep their black or white. `height` and `width` are the
    # panel's least and most, in font sizes.
    has_own_ink = TRUE, height = length(y) * c(1.3, 5.5),
    width = ncol(leads) * c(max(number_width(numbers$label)) + line_gap, 7)
  )
  if (any(sizes != sizes[[1]])) {
    axes$right <- chart_axis(sizes, y, "n")
  }
  plot <- ggplot2::ggplot(numbers[1:3], aes(.data$x, .data$y)) +
    ggplot2::geom_tile(aes(fill = .data$leads), width = 0.96, height = 0.94) +
    number_layer(numbers) +
    ggplot2::scale_fill_gradient(
      low = cell_colours[[1]], high = cell_colours[[2]], limits = 0:1
    ) +
    ggplot2::scale_x_continuous(
      breaks = axes$bottom$at, labels = drawable(labels), expand = c(0, 0),
      limits = c(0.5, ncol(leads) + 0.5)
    ) +
    row_scale(axes$left, axes$right) +
    ggplot2::labs(x = headings$part, y = headings$by)
  list(plot = plot, axes = axes)
}

# Returns the heading over the matrix: the user's `leads` heading, or else one
# that says what the tiles count. `shares$ratio` is set only for model
# probabilities. If the groups' `sizes` are all equal, it adds that size, as in
# "(50 per group)".
matrix_heading <- function(shares, sizes) {
  heading <- if ("leads" %in% shares$given_headings) {
    shares$headings$leads
  } else if (is.null(shares$ratio)) {
    "How often each is the largest"
  } else {
    "How often each is the most probable"
  }
  if (all(sizes == sizes[[1]])) {
    heading <- paste0(heading, " (", sizes[[1]], " per group)")
  }
  heading
}
