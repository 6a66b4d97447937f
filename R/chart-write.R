# Writes a chart's text into its table, as plan_chart() has laid it out.

# Returns the table of a `chart` with the sizes and the text of its `plan`.
write_chart <- function(chart, plan) {
  if (!plan$fits) {
    warn_too_small("the chart's text")
  }
  table <- chart$table
  is_panel <- startsWith(table$layout$name, "panel")
  rows <- sort(unique(table$layout$t[is_panel]))
  columns <- sort(unique(table$layout$l[is_panel]))
  in_points <- function(x) grid::unit(plan$font * unname(x), "pt")
  margins <- plan$margins
  table$widths[columns] <- in_points(plan$panel[[1]])
  table$heights[rows] <- in_points(plan$panel[[2]])
  table$heights[rows - 1] <- in_points(margins[["strip"]])
  table <- edit_panel_grobs(table, function(grob, k) {
    fit_numbers(grob, chart, plan)
  })
  # All text is placed from a panel's own cell, and reaches into the margins.
  panels <- chart$panels
  table <- gtable::gtable_add_grob(
    table, lapply(seq_len(nrow(panels)), axes_grob, chart, plan),
    rows[panels$ROW], columns[panels$COL], clip = "off", name = "chart-axes"
  )
  table <- gtable::gtable_add_grob(
    table, titles_grob(chart, plan), min(rows), min(columns), max(rows),
    max(columns), clip = "off", name = "chart-titles"
  )
  gtable::gtable_add_padding(table, in_points(c(
    margins[["top"]], margins[["right"]], sum(margins[c("bottom", "x_title")]),
    sum(margins[c("left", "y_title")])
  )))
}

# A grob of the text around panel `k`.
axes_grob <- function(k, chart, plan) {
  axes <- chart$axes
  panels <- chart$panels
  row <- panels$ROW[[k]]
  column <- panels$COL[[k]]
  is_lowest <- !any(panels$ROW > row & panels$COL == column)
  is_last <- !any(panels$ROW == row & panels$COL > column)
  ends <- if (is_last && !is.null(axes$ends)) end_labels(chart, plan, k)
  text <- bind_rows(list(
    if (column == 1) side_text(axes$left, plan$left, plan, "left"),
    side_text(axes$right, plan$right, plan, "right"),
    heading_text(plan$top$labels, axes$top$npc, hjust = 0),
    if (!is.null(axes$strips)) heading_text(plan$strips$labels[k], 0.5),
    if (is_lowest) bottom_text(axes$bottom, plan, max(panels$COL) > 1),
    ends$text
  ))
  inject(grid::grobTree(!!!chart_text_grobs(text, chart, plan), ends$lines))
}

# A table of text in a panel's cell. It is justified by `hjust` and `vjust` at
# (`x`, `y`) in npc, moved by (`dx`, `dy`) font sizes.
cell_text <- function(name, labels, x, y, dx = 0, dy = 0, hjust = 0.5,
                      vjust = 0.5, colour = NA_character_, angle = 0) {
  if (length(labels) > 0) {
    new_frame(
      name = name, label = labels, x = x, y = y, dx = dx, dy = dy,
      hjust = hjust, vjust = vjust, colour = colour, angle = angle
    )
  }
}

# The same for headings above a panel.
heading_text <- function(labels, x, ...) {
  cell_text("chart-heading", labels, x, 1, dy = axis_gap, vjust = 0, ...)
}

# The text of an `axis` on the "left" or the "right" `side`, which is flush
# right, under its heading. `wrapped` is the plan's form of it.
side_text <- function(axis, wrapped, plan, side) {
  if (is.null(axis)) {
    return(NULL)
  }
  x <- if (side == "left") 0 else 1
  dx <- if (side == "left") -axis_gap else wrapped$margin
  shown <- uncrowded(axis, plan$panel[[2]], wrapped$heights + line_gap)
  bind_rows(list(
    cell_text(
      paste0("chart-", side), wrapped$labels[shown], x, axis$npc[shown], dx,
      hjust = 1, colour = axis$colour[shown]
    ),
    heading_text(wrapped$heading$labels, x, dx = dx, hjust = 1)
  ))
}

# Which labels of an `axis` to write, if they have these `sizes` along a panel
# of this `length`. Names are all written, and the breaks of a scale are thinned
# evenly until they are apart.
uncrowded <- function(axis, length, sizes) {
  shown <- which(abs(axis$npc - 0.5) <= 0.5 + share_noise)
  if (!isTRUE(axis$can_thin)) {
    return(shown)
  }
  for (every in seq_along(shown)) {
    kept <- shown[seq(1, length(shown), every)]
    needed <- (sizes[kept][-1] + sizes[kept][-length(kept)]) / 2
    if (all(abs(diff(axis$npc[kept])) * length >= needed)) {
      return(kept)
    }
  }
  shown
}

# The text of the bottom `axis` of a panel, which may have `neighbours`.
bottom_text <- function(axis, plan, has_neighbours) {
  if (is.null(axis)) {
    return(NULL)
  }
  wrapped <- plan$bottom
  width <- plan$panel[[1]]
  is_upright <- isTRUE(wrapped$is_upright)
  # A label at an end moves in, off the next panel's and the figure's edge.
  room <- if (has_neighbours) 0 else min(plan$margins[c("left", "right")])
  beyond <- (abs(axis$npc - 0.5) - 0.5) * width + wrapped$widths / 2 - room
  dx <- -sign(axis$npc - 0.5) * pmax(beyond, 0) * !is_upright
  shown <- uncrowded(axis, width, wrapped$widths + axis_gap + 2 * abs(dx))
  cell_text(
    "chart-bottom", wrapped$labels[shown], axis$npc[shown], 0, dx[shown],
    -line_gap, hjust = if (is_upright) 1 else 0.5,
    vjust = if (is_upright) 0.5 else 1, axis$colour[shown], 90 * is_upright
  )
}

# In font sizes: the line from the end of a line to its name.
end_line <- 1

# The names at the ends of the lines in panel `k`, moved apart as little as they
# must be. Returns their `text`, and a grob of the `lines` that lead to them.
end_labels <- function(chart, plan, k) {
  axis <- chart$axes$ends
  height <- max(plan$panel[[2]], 1)
  ends <- chart$y_scale$rescale(chart$axes$end_shares[k, ])
  order <- order(ends, -seq_along(ends))
  sizes <- (plan$ends$heights[order] + line_gap) / height
  # Labels that touch are a fixed distance apart, so what is left of their
  # places must only not fall: an isotonic regression.
  stacked <- cumsum(sizes) - sizes / 2
  slack <- stats::isoreg(ends[order] - stacked)$yf
  y <- (stacked + pmin(pmax(slack, 0), max(1 - sum(sizes), 0)))[order(order)]
  edge <- grid::unit(1, "npc")
  list(
    text = cell_text(
      "chart-ends", plan$ends$labels, 1, y, end_line + line_gap, hjust = 0,
      colour = axis$colour
    ),
    lines = grid::segmentsGrob(
      edge, ends, edge + grid::unit(plan$font * end_line, "pt"), y,
      gp = grid::gpar(col = axis$colour, lwd = 0.6)
    )
  )
}

# A list of grobs for a table from cell_text().
chart_text_grobs <- function(text, chart, plan) {
  if (nrow(text) == 0) {
    return(list())
  }
  text$is_string <- vapply(text$label, is.character, logical(1))
  kinds <- split_rows(text, text[c("name", "is_string")])
  with_distinct_names(lapply(kinds, function(text) {
    is_bold <- text$name[[1]] %in% c("chart-heading", "chart-ends")
    gp <- if (is_bold) chart$bold else chart$gp
    gp$fontsize <- plan$font
    gp$col <- text$colour %|% gp$col
    at <- function(npc, offset) {
      grid::unit(npc, "npc") + grid::unit(plan$font * offset, "pt")
    }
    grid::textGrob(
      drawable(legible(text$label, plan$font)), at(text$x, text$dx),
      at(text$y, text$dy), hjust = text$hjust, vjust = text$vjust,
      rot = text$angle, gp = gp, name = text$name[[1]]
    )
  }))
}

# Returns the gTree of a panel, with the text of its number_layer() in the
# chart's font and ink, and with its exponents raised.
fit_numbers <- function(panel, chart, plan) {
  labels <- chart$axes$numbers
  k <- match(TRUE, vapply(panel$children, inherits, logical(1), "text"))
  if (is.null(labels) || is.na(k)) {
    return(panel)
  }
  grob <- panel$children[[k]]
  # A user's limits may have removed some.
  labels <- labels[match(grob$label, label_text(labels))]
  text <- cell_text(
    "chart-numbers", labels, as.double(grob$x), as.double(grob$y),
    hjust = grob$hjust, vjust = grob$vjust,
    colour = if (isTRUE(chart$axes$has_own_ink)) grob$gp$col else NA_character_
  )
  grobs <- chart_text_grobs(text, chart, plan)
  panel$children[[k]] <- inject(grid::grobTree(!!!grobs, name = grob$name))
  panel
}

# A grob of the axis titles, for the cell that spans all panels. The x title is
# centred on that, unless it would then leave the figure.
titles_grob <- function(chart, plan) {
  margins <- plan$margins
  beyond <- (plan$x_title$width - plan$panel[[1]] * max(chart$panels$COL)) / 2
  over <- pmax(beyond - margins[c("left", "right")], 0)
  dx <- (over[["left"]] - over[["right"]]) / if (all(over > 0)) 2 else 1
  text <- bind_rows(list(
    cell_text(
      "chart-title", plan$x_title$labels, 0.5, 0, dx,
      -margins[["bottom"]] - line_gap, vjust = 1
    ),
    cell_text(
      "chart-title", plan$y_title$labels, 0, 0.5, -margins[["left"]] - axis_gap,
      vjust = 0, angle = 90
    )
  ))
  inject(grid::grobTree(!!!chart_text_grobs(text, chart, plan)))
}
