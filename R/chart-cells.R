# The cells of a drawn plot's table.

# Finds the plotting area in a ggplot's gtable: the panels with their strips,
# axes and axis titles, but not the legends, title or caption. Returns which
# grobs belong to it (`is_own`), and the `rows` and `columns` that they span.
panel_cells <- function(table) {
  cells <- table$layout
  own <- grepl("^(panel|strip|axis|xlab|ylab|spacer)", cells$name)
  list(
    is_own = own, rows = min(cells$t[own]):max(cells$b[own]),
    columns = min(cells$l[own]):max(cells$r[own])
  )
}

# Crops a ggplot's gtable to its panels with their strips, axes and axis titles.
panels_table <- function(table) {
  cells <- panel_cells(table)
  table[cells$rows, cells$columns]
}

# Blanks the axes, axis titles and top strips of a ggplot's gtable, and shrinks
# their rows and columns to nothing. We write that text ourselves, to fit it.
clear_axes <- function(table) {
  cells <- table$layout
  is_beside <- grepl("^(axis-[lr]|ylab)", cells$name)
  is_above <- grepl("^(axis-[tb]|xlab|strip-t)", cells$name)
  table$grobs[is_beside | is_above] <- list(grid::nullGrob())
  table$widths[cells$l[is_beside]] <- grid::unit(0, "pt")
  table$heights[cells$t[is_above]] <- grid::unit(0, "pt")
  table
}

# Returns the width and the height, in points, that a gtable takes in absolute
# units. Panels whose size is in "null" units count as zero.
fixed_size <- function(table) {
  c(
    grid::convertWidth(sum(table$widths), "pt", valueOnly = TRUE),
    grid::convertHeight(sum(table$heights), "pt", valueOnly = TRUE)
  )
}
