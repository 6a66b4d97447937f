# Measuring a panel as it is drawn. Lengths are in points, from its lower left.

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

# As grid takes a single label.
drawable <- function(label) {
  if (is.character(label)) label else as.expression(list(label))
}

# The panel's `width` and `height`, the length of an edge (`unit`), and the
# functions `x` and `y` from plot coordinates.
measure_panel <- function(panel) {
  whole <- grid::unit(1, "npc")
  width <- grid::convertWidth(whole, "pt", valueOnly = TRUE)
  height <- grid::convertHeight(whole, "pt", valueOnly = TRUE)
  list(
    width = width, height = height, unit = width / diff(panel$x.range),
    x = function(x) width * x_to_npc(x, panel),
    y = function(y) height * y_to_npc(y, panel)
  )
}

# A matrix with the width and the height of each label, per point of font size.
measure_labels <- function(labels, gp) {
  gp$fontsize <- ceiling(gp$fontsize) # pdf() would round it
  grid::pushViewport(grid::viewport(gp = gp), recording = FALSE)
  on.exit(grid::popViewport(recording = FALSE))
  sizes <- vapply(labels, function(label) {
    label <- drawable(label)
    c(
      grid::convertWidth(grid::stringWidth(label), "pt", valueOnly = TRUE),
      grid::convertHeight(grid::stringHeight(label), "pt", valueOnly = TRUE)
    )
  }, numeric(2))
  t(sizes) / gp$fontsize
}

# Rectangles, as their centres and half sizes.
new_boxes <- function(x, y, half_width, half_height) {
  cbind(x = x, y = y, w = half_width, h = half_height)
}

# For each of `boxes`, whether it overlaps any of `others`.
hits_boxes <- function(boxes, others) {
  if (is.null(others)) {
    return(logical(nrow(boxes)))
  }
  within_span <- function(at, half) {
    others[, at] + others[, half] > min(boxes[, at] - boxes[, half], Inf) &
      others[, at] - others[, half] < max(boxes[, at] + boxes[, half], -Inf)
  }
  near <- within_span("x", "w") & within_span("y", "h")
  others <- others[near, , drop = FALSE]
  other <- rep(seq_len(nrow(others)), each = nrow(boxes))
  close <- function(at, half) {
    abs(boxes[, at] - others[other, at]) < boxes[, half] + others[other, half]
  }
  .rowSums(close("x", "w") & close("y", "h"), nrow(boxes), nrow(others)) > 0
}

# A box misses a triangle if it is beyond one of its sides or its bounding box.
hits_faces <- function(boxes, net, page) {
  net <- visible_net(net)
  sides <- net$sides
  start <- sides$nx * page$x(sides$x0) + sides$ny * page$y(sides$y0)
  nearest <- boxes %*% rbind(sides$nx, sides$ny, -abs(sides$nx), -abs(sides$ny))
  beyond <- sweep(nearest, 2, start) >= 0
  hit <- logical(nrow(boxes))
  for (f in seq_along(net$faces)) {
    x <- page$x(range(sides$x0[sides$face == f]))
    y <- page$y(range(sides$y0[sides$face == f]))
    bounds <- new_boxes(mean(x), mean(y), diff(x) / 2, diff(y) / 2)
    hit <- hit | (rowSums(beyond[, sides$face == f, drop = FALSE]) == 0 &
                    hits_boxes(boxes, bounds))
  }
  hit
}

on_page <- function(boxes, page) {
  abs(boxes[, "x"] - page$width / 2) + boxes[, "w"] <= page$width / 2 &
    abs(boxes[, "y"] - page$height / 2) + boxes[, "h"] <= page$height / 2
}

# The angle of text along a line, in degrees. Upright text reads upwards,
# whatever the rounding errors.
reading_angle <- function(dx, dy) {
  90 - (90 - round(atan(dy / dx) * 180 / pi, 6)) %% 180
}
