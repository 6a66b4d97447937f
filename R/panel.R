# Measuring a panel as it is drawn. Lengths are in points.

# The net of the panel that a Geom draws in.
panel_net <- function(panel_params) {
  panel_params[["net"]] %||% stop_simplex(
    "type", c("This layer needs {.fn coord_simplexproj}.", i = coord_advice),
    call = NULL
  )
}

coord_advice <- "Remove the other coord. To zoom or turn, use {.arg limits} or
  {.arg rotate} in {.fn coord_simplexproj}."

x_to_npc <- function(x, panel_params) {
  (x - panel_params$x.range[[1]]) / diff(panel_params$x.range)
}

y_to_npc <- function(y, panel_params) {
  (y - panel_params$y.range[[1]]) / diff(panel_params$y.range)
}

# How many make an inch: grid's points, those of a font size, the unit of `lwd`,
# and millimetres.
per_inch <- c(pt = 72.27, font = 72, lwd = 96, mm = 25.4)

# In points: a tolerance that is far below what shows, and far above rounding
# errors.
point_slack <- 1e-3

# Returns the width and the height of the current grid viewport, in points.
viewport_size <- function() {
  whole <- grid::unit(1, "npc")
  c(
    grid::convertWidth(whole, "pt", valueOnly = TRUE),
    grid::convertHeight(whole, "pt", valueOnly = TRUE)
  )
}

# Returns where the current grid viewport lies on the device, in inches: `x` has
# its left and right, and `y` its bottom and top.
device_box <- function() {
  ends <- grid::unit(0:1, "npc")
  grid::deviceLoc(ends, ends, valueOnly = TRUE)
}

# Measures the current viewport at drawing time, so that things can be placed in
# points. The viewport must span the `x.range` and `y.range` of `panel`. Returns
# its `size` and the length of a triangle's edge (`unit`), both in points, and
# functions `x` and `y` from plot coordinates to points from its lower left.
measure_panel <- function(panel) {
  size <- viewport_size()
  list(
    size = size, unit = size[[1]] / diff(panel$x.range),
    x = function(x) size[[1]] * x_to_npc(x, panel),
    y = function(y) size[[2]] * y_to_npc(y, panel)
  )
}
