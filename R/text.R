# Text as a table with a row for each piece: its `label`, its font `size`, its
# `colour` or NA for the theme's, and the `name` of the grob that draws it.
#
# A piece is tied to an anchor (`x`, `y`) in plot coordinates. Its box is in
# points: the centre lies (`dx`, `dy`) from the anchor, `w` and `h` are half the
# width and height, and `angle` is in degrees. So the boxes are known before the
# length of an edge is, which is called the `unit`.

# In points: no text shrinks below this.
least_size <- 5

# Each font size that is tried is about this share of the one before.
size_step <- 0.88

# In font sizes: what a box adds to its text at each end, and above and below.
text_padding <- c(end = 0.2, side = 0.15)

# Plotmath sets an exponent at this share of the font size.
script_scale <- 0.7

# Returns the list of `labels`, with plotmath exponents at full size if at this
# font `size` they would be too small to read.
legible <- function(labels, size) {
  enlarge <- function(label) {
    if (is_call(label, "^") && is.character(label[[3]])) {
      label[[3]] <- call("textstyle", label[[3]])
    } else if (is_call(label, c("*", "paste"))) {
      label <- as.call(lapply(label, enlarge))
    }
    label
  }
  if (size * script_scale < least_size) lapply(labels, enlarge) else labels
}

# Measures a list of `labels`, strings or plotmath, in the font of `gp`. Returns
# a matrix with a row of width and height for each, in multiples of the font
# size. Exponents are measured as if full size, since legible() enlarges them to
# that when the font is small.
measure_labels <- function(labels, gp) {
  gp$fontsize <- ceiling(gp$fontsize) # pdf() would round it
  grid::pushViewport(grid::viewport(gp = gp), recording = FALSE)
  on.exit(grid::popViewport(recording = FALSE))
  forms <- unique(labels)
  sizes <- matrix(0, length(forms), 2)
  # Measure strings apart from plotmath, or grid would treat them as plotmath.
  for (kind in split(seq_along(forms), vapply(forms, is.character, TRUE))) {
    text <- drawable(legible(forms[kind], 0))
    sizes[kind, ] <- c(
      grid::convertWidth(grid::stringWidth(text), "pt", valueOnly = TRUE),
      grid::convertHeight(grid::stringHeight(text), "pt", valueOnly = TRUE)
    )
  }
  sizes[vctrs::vec_match(labels, forms), , drop = FALSE] / gp$fontsize
}

# Makes a table with a row for each `label` and the box that it takes up, so
# that text can be placed before it is drawn. Each box is centred on an anchor
# in `at`, a list of `x` and `y` in plot coordinates. Its offsets `dx` and `dy`,
# half-width `w` and half-height `h` are in points.
#
# `name` names the grob, `extent` is from measure_labels(), `size` is the font
# size in points, and `angle` is in degrees. `arrow` is room for an arrow, in
# font sizes: after the label, or before it if negative.
new_text <- function(name, label, extent, size, at, angle = 0,
                     colour = NA_character_, arrow = 0) {
  new_frame(
    name = name, label = as.list(label), size = size, colour = colour,
    arrow = arrow, x = at$x, y = at$y, dx = 0, dy = 0, angle = angle,
    w = size * ((extent[, 1] + abs(arrow)) / 2 + text_padding[["end"]]),
    h = size * (extent[, 2] / 2 + text_padding[["side"]])
  )
}

# Moves each label in the table `text` by `along` points in its direction of
# writing, and by `across` points towards its top. Only the offsets `dx` and
# `dy` change, not the anchor.
shift_text <- function(text, along, across = 0) {
  cosine <- cospi(text$angle / 180)
  sine <- sinpi(text$angle / 180)
  text$dx <- text$dx + along * cosine - across * sine
  text$dy <- text$dy + along * sine + across * cosine
  text
}

# Moves labels that are centred on their anchors out in the direction of the
# unit vector (`nx`, `ny`), as for tick labels beside an axis. Measured in that
# direction, the nearest point of each box ends up `distance` points from the
# anchor. `text$w` and `text$h` are half a box's width and height.
stand_off <- function(text, nx, ny, distance) {
  turn <- atan2(ny, nx) - text$angle * pi / 180
  longer <- pmax(abs(cos(turn)), abs(sin(turn)))
  # First shift the box so that the anchor is on its outline, as `hjust` and
  # `vjust` would. Then move it the rest of the way along (`nx`, `ny`).
  along <- cos(turn) / longer * text$w
  across <- sin(turn) / longer * text$h
  distance <- distance + box_reach(text, nx, ny) -
    (along * cos(turn) + across * sin(turn))
  text <- shift_text(text, along, across)
  text$dx <- text$dx + distance * nx
  text$dy <- text$dy + distance * ny
  text
}

# Returns how far each label's rotated box extends from its centre in the
# direction of the unit vector (`nx`, `ny`), in points. `text$w` and `text$h`
# are half the box's width and height.
box_reach <- function(text, nx, ny) {
  cosine <- cospi(text$angle / 180)
  sine <- sinpi(text$angle / 180)
  text$w * abs(cosine * nx + sine * ny) + text$h * abs(cosine * ny - sine * nx)
}

box_columns <- c("x", "y", "dx", "dy", "w", "h", "angle")

# Takes the position, size and angle of the labels in some `rows` of the table
# `text`. Returns a plain list of columns, which is quicker than a data frame.
take_boxes <- function(text, rows) {
  lapply(unclass(text)[box_columns], `[`, rows)
}

# Finds the plot sizes at which each label box in `a` overlaps its partner in
# `b`. Anchors move apart as a plot grows, while boxes keep their size in
# points. Returns `from` and `to`, in points per unit of x and y: a pair
# overlaps between them, and never if `from >= to`. Two rotated boxes overlap
# only if they do along all four of their axes.
overlap_range <- function(a, b) {
  range <- list(from = -Inf, to = Inf)
  for (angle in list(a$angle, a$angle + 90, b$angle, b$angle + 90)) {
    nx <- cospi(angle / 180)
    ny <- sinpi(angle / 180)
    reach <- box_reach(a, nx, ny) + box_reach(b, nx, ny)
    # Along this axis, their centres are `unit * apart + offset` apart.
    apart <- (a$x - b$x) * nx + (a$y - b$y) * ny
    offset <- (a$dx - b$dx) * nx + (a$dy - b$dy) * ny
    # If the anchors coincide along this axis, the plot's size makes no
    # difference. Dividing by `tiny` then gives a range of all sizes or none.
    is_level <- abs(apart) < share_noise
    offset <- ifelse(is_level, abs(offset), offset * sign(apart))
    apart <- ifelse(is_level, tiny, abs(apart))
    range$from <- pmax(range$from, (point_slack - reach - offset) / apart)
    range$to <- pmin(range$to, (reach - point_slack - offset) / apart)
  }
  range
}

# Returns how large the plot must be for each label box in `a` to stay clear of
# its partner in `b`, in points per unit of x and y. A pair that never overlaps
# gets zero or less.
parting_unit <- function(a, b) {
  range <- overlap_range(a, b)
  ifelse(range$from < range$to, range$to, 0)
}

# Says which labels in the table `text` can be drawn without overlap, as
# `check_overlap` does in geom_text(). A label is kept if it touches neither the
# boxes already `taken` nor an earlier label that was kept. `unit` is the points
# per unit of x and y.
is_clear <- function(text, unit, taken = NULL) {
  taken <- if (NROW(taken) > 0) taken[box_columns]
  boxes <- bind_rows(list(taken, text[box_columns]))
  rows <- NROW(taken) + seq_len(nrow(text))
  kept <- seq_len(NROW(taken))
  for (row in rows) {
    range <- overlap_range(take_boxes(boxes, row), take_boxes(boxes, kept))
    if (!any(range$from < unit & unit < range$to)) {
      kept <- c(kept, row)
    }
  }
  rows %in% kept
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

# Returns one label made of `labels` with the string `between` them: a string if
# all are strings, and otherwise a plotmath call.
join_labels <- function(labels, between) {
  if (all(vapply(labels, is.character, logical(1)))) {
    paste(labels, collapse = between)
  } else {
    Reduce(function(a, b) call("paste", a, between, b), labels)
  }
}
