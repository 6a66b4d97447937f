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

# A matrix with the width and the height of each of a list of labels in the font
# of `gp`, in font sizes. Exponents count at full size, as in small text.
measure_labels <- function(labels, gp) {
  gp$fontsize <- ceiling(gp$fontsize) # pdf() would round it
  grid::pushViewport(grid::viewport(gp = gp), recording = FALSE)
  on.exit(grid::popViewport(recording = FALSE))
  forms <- unique(labels)
  sizes <- matrix(0, length(forms), 2)
  # Among plotmath, a string would be measured as plotmath too.
  for (kind in split(seq_along(forms), vapply(forms, is.character, TRUE))) {
    text <- drawable(legible(forms[kind], 0))
    sizes[kind, ] <- c(
      grid::convertWidth(grid::stringWidth(text), "pt", valueOnly = TRUE),
      grid::convertHeight(grid::stringHeight(text), "pt", valueOnly = TRUE)
    )
  }
  sizes[vctrs::vec_match(labels, forms), , drop = FALSE] / gp$fontsize
}

# Returns a table of text that is centred on the anchors `at`, a list of `x` and
# `y`. `extent` is from measure_labels(). A box has room for an `arrow` of so
# many font sizes: after its label, or before it if that is negative.
new_text <- function(name, label, extent, size, at, angle = 0,
                     colour = NA_character_, arrow = 0) {
  new_frame(
    name = name, label = as.list(label), size = size, colour = colour,
    arrow = arrow, x = at$x, y = at$y, dx = 0, dy = 0, angle = angle,
    w = size * ((extent[, 1] + abs(arrow)) / 2 + text_padding[["end"]]),
    h = size * (extent[, 2] / 2 + text_padding[["side"]])
  )
}

# Moves boxes `along` their width and `across` it.
shift_text <- function(text, along, across = 0) {
  cosine <- cospi(text$angle / 180)
  sine <- sinpi(text$angle / 180)
  text$dx <- text$dx + along * cosine - across * sine
  text$dy <- text$dy + along * sine + across * cosine
  text
}

# Moves boxes off their anchors in the unit direction (`nx`, `ny`), until all of
# each is `distance` away in that direction.
stand_off <- function(text, nx, ny, distance) {
  turn <- atan2(ny, nx) - text$angle * pi / 180
  longer <- pmax(abs(cos(turn)), abs(sin(turn)))
  # The side of the box that faces the anchor comes to lie on it.
  along <- cos(turn) / longer * text$w
  across <- sin(turn) / longer * text$h
  distance <- distance + box_reach(text, nx, ny) -
    (along * cos(turn) + across * sin(turn))
  text <- shift_text(text, along, across)
  text$dx <- text$dx + distance * nx
  text$dy <- text$dy + distance * ny
  text
}

# How far each box reaches from its centre in the unit direction (`nx`, `ny`).
box_reach <- function(text, nx, ny) {
  cosine <- cospi(text$angle / 180)
  sine <- sinpi(text$angle / 180)
  text$w * abs(cosine * nx + sine * ny) + text$h * abs(cosine * ny - sine * nx)
}

box_columns <- c("x", "y", "dx", "dy", "w", "h", "angle")

# The boxes of some `rows` of `text`, as a list of columns.
take_boxes <- function(text, rows) {
  lapply(unclass(text)[box_columns], `[`, rows)
}

# Each of the boxes `a` overlaps its partner in `b` while the unit is between
# `from` and `to`, which this returns as a list. Two boxes overlap if they do
# along each axis of both.
overlap_range <- function(a, b) {
  range <- list(from = -Inf, to = Inf)
  for (angle in list(a$angle, a$angle + 90, b$angle, b$angle + 90)) {
    nx <- cospi(angle / 180)
    ny <- sinpi(angle / 180)
    reach <- box_reach(a, nx, ny) + box_reach(b, nx, ny)
    # Along this axis, their centres are `unit * apart + offset` apart.
    apart <- (a$x - b$x) * nx + (a$y - b$y) * ny
    offset <- (a$dx - b$dx) * nx + (a$dy - b$dy) * ny
    is_level <- abs(apart) < share_noise
    offset <- ifelse(is_level, abs(offset), offset * sign(apart))
    apart <- ifelse(is_level, tiny, abs(apart))
    range$from <- pmax(range$from, (point_slack - reach - offset) / apart)
    range$to <- pmin(range$to, (reach - point_slack - offset) / apart)
  }
  range
}

# For each pair of boxes from `a` and `b`, the unit from which on they are
# apart.
parting_unit <- function(a, b) {
  range <- overlap_range(a, b)
  ifelse(range$from < range$to, range$to, 0)
}

# Whether each piece of `text` is clear of the boxes `taken` and of the clear
# pieces before it, as for `check_overlap` in geom_text().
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
