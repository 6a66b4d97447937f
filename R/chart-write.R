# Writes a chart's text into its table, as plan_chart() has laid it out.

# Returns the finished gtable of a `chart`: it sizes the bare panels, and writes
# the labels, headings and titles around them. `plan`, from plan_chart(), has
# the font size in points, the wrapped text, and lengths in multiples of that
# size. It warns if the text does not fit.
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
  # The row above each panel holds its facet title.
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

# Returns a grob of the axis labels, headings and strip around panel `k` of a
# `chart`, as `plan` has wrapped them. As in facet_wrap(), only outer panels
# have left and bottom labels. Only the last panel of a row names its lines.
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

# Returns a data frame of `labels` to draw in or around a panel, or NULL if
# there are none. Each is anchored at (`x`, `y`) in the panel's npc, and moved
# by (`dx`, `dy`) font sizes. `name` will be its grob's name, and a `colour` of
# NA means the font's own.
cell_text <- function(name, labels, x, y, dx = 0, dy = 0, hjust = 0.5,
                      vjust = 0.5, colour = NA_character_, angle = 0) {
  if (length(labels) > 0) {
    new_frame(
      name = name, label = labels, x = x, y = y, dx = dx, dy = dy,
      hjust = hjust, vjust = vjust, colour = colour, angle = angle
    )
  }
}

# Places `labels` as headings just above a panel, at `x` in npc. Returns a data
# frame of text to draw, from cell_text().
heading_text <- function(labels, x, ...) {
  cell_text("chart-heading", labels, x, 1, dy = axis_gap, vjust = 0, ...)
}

# Places the labels of an `axis` on the "left" or "right" `side` of a panel,
# flush right under their heading. `wrapped` has that text with its line breaks
# and sizes, and `plan` the panel's size, in multiples of the font size. Returns
# a data frame of text to draw.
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

# Returns the indices of the labels of an `axis` to draw. Those outside the
# panel are dropped. If the axis `can_thin`, as numeric breaks can, it keeps
# every second, third, ... label until none overlap. `sizes` are the labels'
# extents along the axis, in the same unit as the panel's `length`.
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

# Places the labels of the bottom `axis` under a panel, level or upright as
# `plan` says, and returns a data frame of text to draw. `has_neighbours` says
# whether panels stand side by side. Lengths are in multiples of the font size.
bottom_text <- function(axis, plan, has_neighbours) {
  if (is.null(axis)) {
    return(NULL)
  }
  wrapped <- plan$bottom
  width <- plan$panel[[1]]
  is_upright <- isTRUE(wrapped$is_upright)
  # A label may overhang the panel's end by `room`. One that reaches `beyond`
  # that moves inwards, clear of the next panel's labels or the figure's edge.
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

# Places the names of a line chart's lines to the right of panel `k`. Each is
# level with the end of its line, or moved as little as avoids an overlap.
# Returns a data frame of their `text`, and a grob of short `lines` that join
# each end to its name.
end_labels <- function(chart, plan, k) {
  axis <- chart$axes$ends
  height <- max(plan$panel[[2]], 1)
  ends <- chart$y_scale$rescale(chart$axes$end_shares[k, ])
  order <- order(ends, -seq_along(ends))
  sizes <- (plan$ends$heights[order] + line_gap) / height
  # `stacked` has the labels' centres, in npc, if they were piled up from the
  # bottom. Each is then lifted by its `slack`. They stay apart if that never
  # decreases up the pile, so the closest fit is an isotonic regression.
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

# Turns a data frame of `text` from cell_text() into a list of text grobs, in
# the `chart`'s font at `plan$font` points. There is one for each `name`.
# Plotmath gets a grob apart from the strings, which would otherwise be drawn as
# plotmath too.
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

# Redraws the geom_text() numbers in a `panel`'s gTree to match the rest of the
# chart's text, whose size `plan` settles only at drawing time. The plain
# labels, such as "10^5", give way to the originals, which may be plotmath. They
# take the font's colour, unless `has_own_ink` says to keep their own, as on a
# heat map's tiles.
fit_numbers <- function(panel, chart, plan) {
  labels <- chart$axes$numbers
  k <- match(TRUE, vapply(panel$children, inherits, logical(1), "text"))
  if (is.null(labels) || is.na(k)) {
    return(panel)
  }
  grob <- panel$children[[k]]
  # Match by text, as a user's scale limits may have removed some numbers.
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

# Returns a grob of the x and y titles, for a viewport that spans all panels.
# The x title is centred under the panels, but shifts sideways if it would
# overhang a margin. Lengths in `plan` are in multiples of the font size.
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
