# The cells of a drawn plot's table.

# Which cells of a plot's `table` hold its panels with their strips and axes,
# and the `rows` and `columns` that those span.
panel_cells <- function(table) {
  cells <- table$layout
  own <- grepl("^(panel|strip|axis|xlab|ylab|spacer)", cells$name)
  list(
    is_own = own, rows = min(cells$t[own]):max(cells$b[own]),
    columns = min(cells$l[own]):max(cells$r[own])
  )
}

# Those cells as a table of their own.
panels_table <- function(table) {
  cells <- panel_cells(table)
  table[cells$rows, cells$columns]
}

# Returns a plot's `table` without its axes, their titles and its strips, or the
# space for those.
clear_axes <- function(table) {
  cells <- table$layout
  is_beside <- grepl("^(axis-[lr]|ylab)", cells$name)
  is_above <- grepl("^(axis-[tb]|xlab|strip-t)", cells$name)
  table$grobs[is_beside | is_above] <- list(grid::nullGrob())
  table$widths[cells$l[is_beside]] <- grid::unit(0, "pt")
  table$heights[cells$t[is_above]] <- grid::unit(0, "pt")
  table
}

# The width and the height, in points, of all in a `table` but its panels.
fixed_size <- function(table) {
  c(
    grid::convertWidth(sum(table$widths), "pt", valueOnly = TRUE),
    grid::convertHeight(sum(table$heights), "pt", valueOnly = TRUE)
  )
}
