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

# How many make an inch: grid's points, those of a font size, the unit of `lwd`,
# and millimetres.
per_inch <- c(pt = 72.27, font = 72, lwd = 96, mm = 25.4)

# In points: far below what shows, and far above rounding errors.
hair <- 1e-3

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

# A matrix with the width and the height of each of a list of labels, per point
# of font size.
measure_labels <- function(labels, gp) {
  gp$fontsize <- ceiling(gp$fontsize) # pdf() would round it
  grid::pushViewport(grid::viewport(gp = gp), recording = FALSE)
  on.exit(grid::popViewport(recording = FALSE))
  forms <- unique(labels)
  sizes <- matrix(0, length(forms), 2)
  # Among plotmath, a string would be measured as plotmath too.
  for (kind in split(seq_along(forms), vapply(forms, is.character, TRUE))) {
    text <- drawable(forms[kind])
    sizes[kind, ] <- c(
      grid::convertWidth(grid::stringWidth(text), "pt", valueOnly = TRUE),
      grid::convertHeight(grid::stringHeight(text), "pt", valueOnly = TRUE)
    )
  }
  sizes[vctrs::vec_match(labels, forms), , drop = FALSE] / gp$fontsize
}

# Rectangles, as their centres, their half sizes and the direction of their
# width.
new_boxes <- function(x, y, w, h, angle = 0) {
  vctrs::data_frame(
    x = x, y = y, w = w, h = h, cos = cospi(angle / 180),
    sin = sinpi(angle / 180)
  )
}

# How far each box reaches from its centre in the direction (dx, dy).
box_reach <- function(boxes, dx, dy) {
  boxes$w * abs(boxes$cos * dx + boxes$sin * dy) +
    boxes$h * abs(boxes$cos * dy - boxes$sin * dx)
}

# For each of `boxes`, whether it overlaps any of `others`. Two are apart if an
# axis of one of them separates them, which for most pairs the page's own do.
hits_boxes <- function(boxes, others) {
  near <- function(axis, dx, dy) {
    abs(outer(boxes[[axis]], others[[axis]], "-")) <
      outer(box_reach(boxes, dx, dy), box_reach(others, dx, dy), "+")
  }
  pairs <- which(near("x", 1, 0) & near("y", 0, 1), arr.ind = TRUE)
  a <- vctrs::vec_slice(boxes, pairs[, 1])
  b <- vctrs::vec_slice(others, pairs[, 2])
  meet <- function(dx, dy) {
    abs((a$x - b$x) * dx + (a$y - b$y) * dy) <
      box_reach(a, dx, dy) + box_reach(b, dx, dy)
  }
  hit <- meet(a$cos, a$sin) & meet(-a$sin, a$cos) &
    meet(b$cos, b$sin) & meet(-b$sin, b$cos)
  seq_len(nrow(boxes)) %in% pairs[hit, 1]
}

on_page <- function(boxes, page) {
  pmin(boxes$x, page$width - boxes$x) + hair >= box_reach(boxes, 1, 0) &
    pmin(boxes$y, page$height - boxes$y) + hair >= box_reach(boxes, 0, 1)
}

# Lines as boxes without height.
line_boxes <- function(x0, y0, x1, y1) {
  new_boxes(
    (x0 + x1) / 2, (y0 + y1) / 2, sqrt((x1 - x0)^2 + (y1 - y0)^2) / 2, 0,
    reading_angle(x1 - x0, y1 - y0)
  )
}

side_boxes <- function(sides, page) {
  line_boxes(
    page$x(sides$x0), page$y(sides$y0), page$x(sides$x1), page$y(sides$y1)
  )
}

# The face whose `sides` are around each point, or zero.
face_at <- function(x, y, sides, page) {
  border <- sides$nx * page$x(sides$x0) + sides$ny * page$y(sides$y0)
  beyond <- cbind(sides$nx, sides$ny) %*% rbind(x, y) > border + hair
  inside <- rowsum(beyond + 0, sides$face) == 0
  max.col(t(inside), "first") * (colSums(inside) > 0)
}

# The angle of text along a line, in degrees. Upright text reads upwards,
# whatever the rounding errors.
reading_angle <- function(dx, dy) {
  90 - (90 - round(atan2(dy, dx) * 180 / pi, 6)) %% 180
}

# A path on the page: its `points`, the distance `along` it to each, and its
# `point()` at any.
measure_line <- function(path, page) {
  points <- cbind(page$x(path$x), page$y(path$y))
  along <- c(0, cumsum(sqrt(diff(points[, 1])^2 + diff(points[, 2])^2)))
  point <- function(at) {
    i <- findInterval(at, along, all.inside = TRUE)
    share <- (at - along[i]) / pmax(along[i + 1] - along[i], hair)
    (1 - share) * points[i, , drop = FALSE] + share * points[i + 1, ]
  }
  list(points = points, along = along, point = point)
}
