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

# In points: a tolerance that is far below what shows, and far above rounding
# errors.
page_slack <- 1e-3

# How far text may reach beyond a panel: to either `side`, and over its `top`.
no_margin <- c(side = 0, top = 0)

# Returns the page of a panel that is drawn in the current viewport: its
# `width`, `height` and `margin`, the length of an edge (`unit`), the `sides` of
# its border, and the functions `x` and `y` from plot coordinates to points.
measure_panel <- function(panel) {
  whole <- grid::unit(1, "npc")
  width <- grid::convertWidth(whole, "pt", valueOnly = TRUE)
  height <- grid::convertHeight(whole, "pt", valueOnly = TRUE)
  list(
    width = width, height = height, unit = width / diff(panel$x.range),
    sides = panel$net$border, margin = panel$margin %||% no_margin,
    x = function(x) width * x_to_npc(x, panel),
    y = function(y) height * y_to_npc(y, panel)
  )
}

# In points. Beside a shorter edge, labels and lines shrink in proportion, down
# to half, so that the data are what one sees first.
full_size_edge <- 85

# Returns the factor, from 1/2 to 1, by which labels and lines shrink on a page
# with short edges.
shrinkage <- function(page) {
  min(max(page$unit / full_size_edge, 1 / 2), 1)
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
  new_frame(
    x = x, y = y, w = w, h = h, cos = cospi(angle / 180),
    sin = sinpi(angle / 180)
  )
}

# Moves boxes `along` their width and `across` it.
shift_boxes <- function(boxes, along, across = 0) {
  boxes$x <- boxes$x + along * boxes$cos - across * boxes$sin
  boxes$y <- boxes$y + along * boxes$sin + across * boxes$cos
  boxes
}

# How far each box reaches from its centre in the direction (dx, dy).
box_reach <- function(boxes, dx, dy) {
  boxes$w * abs(boxes$cos * dx + boxes$sin * dy) +
    boxes$h * abs(boxes$cos * dy - boxes$sin * dx)
}

# Returns whether each box lies wholly within the page and its margin.
on_page <- function(boxes, page) {
  moved <- onto_page(boxes, page)
  width <- page$width + 2 * page$margin[["side"]]
  height <- page$height + page$margin[["top"]]
  abs(moved$x - boxes$x) < page_slack & abs(moved$y - boxes$y) < page_slack &
    2 * box_reach(boxes, 1, 0) < width + page_slack &
    2 * box_reach(boxes, 0, 1) < height + page_slack
}

# Whether each of the boxes `a` overlaps its partner in `b`. Two boxes are apart
# if they are apart along an axis of either.
boxes_overlap <- function(a, b) {
  overlap_along <- function(dx, dy) {
    abs((a$x - b$x) * dx + (a$y - b$y) * dy) <
      box_reach(a, dx, dy) + box_reach(b, dx, dy)
  }
  overlap_along(a$cos, a$sin) & overlap_along(-a$sin, a$cos) &
    overlap_along(b$cos, b$sin) & overlap_along(-b$sin, b$cos)
}

# Slides boxes in from beyond the page's edges.
onto_page <- function(boxes, page) {
  wide <- box_reach(boxes, 1, 0) - page$margin[["side"]]
  high <- box_reach(boxes, 0, 1)
  boxes$x <- pmin(pmax(boxes$x, wide), page$width - wide)
  top <- page$height + page$margin[["top"]]
  boxes$y <- pmin(pmax(boxes$y, high), top - high)
  boxes
}

# The face that each point is on, or zero.
face_at <- function(x, y, page) {
  sides <- page$sides
  if (nrow(sides) == 1) {
    return(numeric(length(x)))
  }
  border <- sides$nx * page$x(sides$x0) + sides$ny * page$y(sides$y0)
  beyond <- cbind(sides$nx, sides$ny) %*% rbind(x, y) > border + page_slack
  inside <- rowsum(beyond + 0, sides$face) == 0
  ifelse(colSums(inside) > 0, max.col(t(inside), "first"), 0L)
}

# Returns the angle in degrees, above -90 and up to 90, at which text along the
# direction (dx, dy) is not upside down. It is rounded, so that vertical text
# always reads upwards.
reading_angle <- function(dx, dy) {
  90 - (90 - round(atan2(dy, dx) * 180 / pi, 6)) %% 180
}

side_angles <- function(sides) {
  reading_angle(sides$x1 - sides$x0, sides$y1 - sides$y0)
}

# 1 where text along a side reads the way that the side runs, and else -1.
reads_forwards <- function(sides) {
  heading <- atan2(sides$y1 - sides$y0, sides$x1 - sides$x0)
  sign(cos(heading - side_angles(sides) * pi / 180))
}

# Returns a `path` of x and y as measured on the page: a matrix of its `points`,
# the distance `along` it to each, and a function `point(at)` that interpolates
# the points at any distances.
measure_line <- function(path, page) {
  points <- cbind(page$x(path$x), page$y(path$y))
  along <- c(0, cumsum(sqrt(diff(points[, 1])^2 + diff(points[, 2])^2)))
  point <- function(at) {
    i <- findInterval(at, along, all.inside = TRUE)
    share <- (at - along[i]) / pmax(along[i + 1] - along[i], page_slack)
    (1 - share) * points[i, , drop = FALSE] + share * points[i + 1, ]
  }
  list(points = points, along = along, point = point)
}
