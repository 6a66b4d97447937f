# An axis is a side with ticks. On the percent grid it measures the part that it
# runs towards, and has a title with an arrow that points the way. Where there
# are rays, it measures the ratio of its two parts.

# In font sizes: the length of a tick mark, the space before a title, and the
# length of its arrow.
tick_length <- 0.35
title_space <- 0.2
arrow_length <- 3

# In edge lengths: labels in a wide gutter stand no further from their side.
gutter_middle <- 0.1

# Measures the tick labels and places them beside their sides. Returns a table
# from new_text(), in order along each side, or NULL if there are none. It is
# for a font size of one point, so that tick_text() can scale it to any size.
# Percentages are horizontal. Ratios run along their side, so that they fit in
# the gap ("gutter") between two triangles. Each label keeps its `side`, and the
# `level` that decides how soon it is dropped in a small panel.
measure_ticks <- function(frame) {
  panel <- frame$panel
  ticks <- panel$ticks
  if (is.null(frame$gp$tick) || !any(ticks$is_labelled)) {
    return(NULL)
  }
  ticks <- vctrs::vec_slice(ticks, ticks$is_labelled)
  ticks <- vctrs::vec_slice(ticks, order(ticks$side, ticks$along))
  sides <- vctrs::vec_slice(frame$sides, ticks$side)
  mark <- tick_marks(ticks, panel)
  # An `inner` side faces another triangle across a gutter. Its labels are
  # centred in the gutter, but at most `gutter_middle` edge lengths away. If
  # density curves rise into the gutter (`needs$edges`), the labels stand
  # against the other triangle instead (`hangs`).
  hangs <- sides$inner & panel$needs$edges > 0
  away <- ifelse(sides$inner, min(panel$net$gap / 2, gutter_middle), mark$away)
  away[hangs] <- panel$net$gap
  text <- new_text(
    "ticks", ticks$label, measure_labels(ticks$label, frame$gp$tick), 1,
    list(x = mark$x + away * mark$dx, y = mark$y + away * mark$dy),
    angle = if (panel$grid == "percent") 0 else side_angles(sides),
    colour = mark$colour
  )
  outside <- stand_off(text, sides$nx, sides$ny, 0)
  text$dx <- ifelse(
    sides$inner, -hangs * outside$dx, outside$dx + tick_length * mark$dx
  )
  text$dy <- ifelse(
    sides$inner, -hangs * outside$dy, outside$dy + tick_length * mark$dy
  )
  if (panel$grid != "percent") {
    # A ratio at a corner ends at its tick, so that it stays on its own side.
    inward <- is_at_end(ticks$along) * sign(0.5 - ticks$along)
    half <- text$w - 2 * text_padding[["end"]]
    text <- shift_text(text, inward * reads_forwards(sides) * half)
  }
  kept <- c("side", "level", "is_coarse")
  text[c(kept, "in_gutter")] <- c(ticks[kept], list(sides$inner))
  text
}

# Works out where each tick mark starts and which way it points. Returns a row
# for each of `ticks`: its point (`x`, `y`) on its side, its `colour`, and its
# direction (`dx`, `dy`), whose component perpendicular to the side is 1. On an
# ordinary ternary grid a mark continues its grid line, and otherwise it is
# perpendicular. `away` is the height, in edge lengths, of any density curves
# that it must clear. That is 0 on an `inner` side, which faces another
# triangle.
tick_marks <- function(ticks, panel) {
  sides <- vctrs::vec_slice(panel$lines$sides, ticks$side)
  lean <- 0
  if (is_even_grid(panel$grid, panel$net)) {
    # Grid lines meet a side at 60 degrees, and 1 / tan(60) is 1 / sqrt(3). They
    # lean the other way on a side where a zoom has cut off a corner.
    lean <- ifelse(sides$cut, 1, -1) / (sqrt(3) * side_lengths(sides))
  }
  new_frame(
    !!!along_side(sides, ticks$along), colour = panel$colours[sides$part],
    dx = sides$nx + lean * (sides$x1 - sides$x0),
    dy = sides$ny + lean * (sides$y1 - sides$y0),
    away = ifelse(sides$inner, 0, panel$needs$clearance)
  )
}

# Returns the tick labels to draw, or NULL. It picks them from `frame$ticks`,
# which are measured at one point, and scales them to the font size in
# `style$sizes`. `style$level` is 0 for no ticks, 1 for the fewest, and so on.
# Labels on the net's outer edges move `offset` points further out, to leave
# space for numbers that a layer writes there. Those in the gaps between
# triangles (`in_gutter`) stay.
tick_text <- function(frame, style, offset) {
  if (style$level == 0) {
    return(NULL)
  }
  text <- ticks_at_level(frame$ticks, style$level)
  scaled <- c("size", "dx", "dy", "w", "h")
  text[scaled] <- lapply(unclass(text)[scaled], `*`, style$sizes[["tick"]])
  further <- ifelse(text$in_gutter, 0, offset)
  text$dx <- text$dx + further * frame$sides$nx[text$side]
  text$dy <- text$dy + further * frame$sides$ny[text$side]
  text
}

# An axis gets more than its fewest ticks only if they have this many times the
# space that they need, so that they do not read as one line of text.
tick_spacing <- 1.25

# Returns how long a triangle's edge must be, in points, for the tick labels
# from tick_text() not to overlap. It compares neighbours on a side, and the
# first and last labels of all sides, which may meet at corners. More than the
# minimal set of ticks (`level` above 1) must also have room to spare.
tick_unit <- function(ticks) {
  if (is.null(ticks)) {
    return(0)
  }
  is_last <- !duplicated(ticks$side, fromLast = TRUE)
  ends <- which(is_last | !duplicated(ticks$side))
  pairs <- which(upper.tri(diag(length(ends))), arr.ind = TRUE)
  first <- c(which(!is_last), ends[pairs[, 1]])
  second <- c(which(!is_last) + 1, ends[pairs[, 2]])
  unit <- parting_unit(take_boxes(ticks, first), take_boxes(ticks, second))
  max(unit, 0) * if (any(ticks$level > 1)) tick_spacing else 1
}

# Shrinks the tick labels that lie between two triangles to fit the gap there,
# or drops them if even the smallest font would not fit. Returns all of `text`.
# `gap` is in edge lengths. `unit` is an edge's length in points, and
# `bare_unit` what it would be with no text around the net. Dropping depends on
# `bare_unit`, so that enlarging the panel never makes these labels vanish.
fit_gutters <- function(text, gap, unit, bare_unit) {
  rows <- which(as.logical(text[["in_gutter"]]))
  if (length(rows) == 0) {
    return(text)
  }
  size <- text$size[[rows[[1]]]]
  height <- 2 * max(text$h[rows]) / size
  if (least_size * (height - text_padding[["side"]]) > gap * bare_unit) {
    return(vctrs::vec_slice(text, -rows))
  }
  fitting <- min(size, max(floor(gap * unit / height), least_size))
  scaled <- c("size", "dx", "dy", "w", "h")
  text[rows, scaled] <- text[rows, scaled] * (fitting / size)
  text
}

# A side that a zoom leaves less than this share of the longest has a title only
# if its part has no longer side.
least_titled_side <- 0.5

# Chooses the outer sides that get an axis title, and measures the titles.
# Returns their `side` numbers and ever narrower wrapped `forms` of them, or
# NULL. A percent axis is named after its part. A ratio axis is named "a vs b",
# but only if the user gave `titles` or `tick_labels`.
measure_titles <- function(frame) {
  panel <- frame$panel
  sides <- frame$sides
  is_percent <- panel$grid == "percent"
  if (is.null(frame$gp$title) || !(is_percent || panel$titles_ratios)) {
    return(NULL)
  }
  # Sides without tick labels count as zero long, and so get no title.
  lengths <- side_lengths(sides) * (seq_len(nrow(sides)) %in% frame$ticks$side)
  # A zoom may shorten sides. One that is short next to the longest
  # (`frame$edge`) gets a title only if its part has no longer side.
  is_long <- lengths >= least_titled_side * frame$edge |
    lengths == group_max(lengths, sides$part)
  side <- which(is_long & lengths > 0 & !sides$inner)
  labels <- Map(function(from, to) {
    parts <- if (is_percent) to else sort(c(from, to))
    join_labels(panel$titles[parts], " vs ")
  }, sides$from[side], sides$to[side])
  if (length(side) > 0) {
    list(side = side, forms = label_forms(labels, "title", frame))
  }
}

# Places each axis title along the middle of its side, `margin` points out (one
# value for each side of the net) so that it clears the ticks. `style` has the
# font `sizes` and says which wrapped `form` of the titles to use. On the
# percent grid a title has its part's colour, and an arrow towards higher
# shares. Returns a table from new_text(), or NULL if there are no titles or no
# ticks are shown (`style$level` is 0).
title_text <- function(frame, style, margin) {
  side <- frame$titles$side
  if (style$level == 0 || is.null(side)) {
    return(NULL)
  }
  panel <- frame$panel
  sides <- vctrs::vec_slice(frame$sides, side)
  form <- frame$titles$forms[[style$form]]
  is_percent <- panel$grid == "percent"
  text <- new_text(
    "side-title", form$label, form$extent, style$sizes[["title"]],
    off_side(sides, 0.5, panel$needs$clearance), side_angles(sides),
    colour = if (is_percent) panel$colours[sides$part] else NA_character_,
    arrow = if (is_percent) arrow_length * reads_forwards(sides) else 0
  )
  text$side <- side
  stand_off(text, sides$nx, sides$ny, margin[side] + title_space * text$size)
}

# The opacity of a line that leads from a side past its curves to a tick.
leader_alpha <- 0.25

# Draws the tick marks that the layout `fit` has room for, as a gList or NULL.
# Marks point outwards, except between two triangles, where they point into
# their own. If density curves stand on a side, its marks start beyond them, and
# faint lines lead there. `scale` converts plot coordinates to points.
tick_marks_grob <- function(fit, panel, scale) {
  if (fit$level == 0) {
    return(NULL)
  }
  ticks <- ticks_at_level(panel$ticks, fit$level)
  mark <- tick_marks(ticks, panel)
  is_inner <- panel$lines$sides$inner[ticks$side]
  size <- fit$sizes[["tick"]]
  colour <- mark$colour %|% fit$gp$tick$col
  segments <- function(from, to, colour, name) {
    x <- scale$x(mark$x)
    y <- scale$y(mark$y)
    grid::segmentsGrob(
      x + from * mark$dx, y + from * mark$dy, x + to * mark$dx,
      y + to * mark$dy, "pt", name = name,
      gp = grid::gpar(col = colour, lwd = size * arrow_sizes[["width"]])
    )
  }
  from <- ifelse(is_inner, 0, mark$away * fit$unit + fit$marks_from)
  to <- from + ifelse(is_inner, -1, 1) * tick_length * size
  grid::gList(
    segments(from, to, colour, "tick-marks"),
    if (any(from > 0)) {
      segments(0, from, scales::alpha(colour, leader_alpha), "tick-leaders")
    }
  )
}
