# A ruler is a side with the ticks of a scale, and a title. On the percent grid
# it measures the part that it runs towards, and an arrow with that part's label
# points the way. Where there are rays, it measures the ratio of its two parts,
# which the title names in order.

# In font sizes: the length of a tick mark, the space between ticks, the space
# before a title, and the length of its arrow.
tick_length <- 0.4
tick_spacing <- 0.6
title_space <- 0.3
arrow_length <- 3

# In font sizes: how much further out ticks may stand, to clear large dots.
tick_distances <- c(0, 0.6, 1.2)

# With an edge shorter than this many font sizes there is no ruler. Words on a
# face need a longer one, or they would be the first thing seen there.
least_side <- c(outside = 10, on_face = 14)

is_small_panel <- function(page) {
  page$unit < least_side[["outside"]] * small_size
}

has_rulers <- function(panel, page) {
  nrow(panel$ticks) > 0 && !is_small_panel(page)
}

# Returns the page with the rulers' tick labels and titles placed, and with
# `ticks`, the tick marks to draw. `gps` has the gpars `tick` and `title`.
place_rulers <- function(page, panel, gps) {
  if (is.null(gps$tick) || !has_rulers(panel, page)) {
    return(page)
  }
  gp <- small_print(gps$tick, page)
  is_even <- is_even_grid(panel)
  ticks <- if (is_even) thin_evenly(panel, page, gp) else panel$ticks
  if (nrow(ticks) == 0) {
    return(page)
  }
  ticks$priority <- tick_priorities(ticks, panel)
  marks <- tick_marks(ticks, panel, page, gp)
  words <- tick_candidates(ticks, marks, panel, page, gp)
  before <- page
  page <- place_text(page, words[!words$key %in% words$key[words$is_crowded], ])
  if (is_lone_tick(page, panel)) {
    return(before)
  }
  # Marks stay where a whole ruler has no room for its labels.
  if (count_placed(page, "ticks") == 0) {
    return(page)
  }
  crowded <- setdiff(words$key, page$placed$key[page$placed$name == "ticks"])
  page$ticks <- vctrs::vec_slice(
    new_frame(!!!marks, value = ticks$value, gp = list(gp)),
    !ticks$priority %in% crowded
  )
  place_titles(page, panel, gps$title)
}

# Returns whether a default, evenly spaced grid has fewer than two tick values
# placed, which is too few to read as a scale.
is_lone_tick <- function(page, panel) {
  is_even_grid(panel) && panel$thins_grid && count_placed(page, "ticks") < 2
}

without_rulers <- function(page) {
  is_ruler <- page$placed$name %in% c("ticks", "side-title")
  page$placed <- page$placed[!is_ruler, ]
  page$ticks <- NULL
  page
}

# Returns whether the grid lines are straight, parallel and evenly scaled: the
# percent grid without a view.
is_even_grid <- function(panel) {
  panel$grid == "percent" && is.null(panel$net$view)
}

# Returns every tick of an even grid, or every 2nd, 5th, 10th, ...: as many as
# leave room for their labels.
thin_evenly <- function(panel, page, gp) {
  ticks <- panel$ticks
  steps <- abs(diff(ticks$value))[diff(ticks$side) == 0]
  step <- min(steps[steps > 0], 1)
  width <- max(measure_labels(ticks$label, gp)[, 1]) +
    2 * text_margin[["end"]] + tick_spacing
  crowding <- width * gp$fontsize * (1 - sum(panel$net$window)) /
    (step * page$unit)
  every <- min(Filter(function(n) n >= crowding, c(1, 2, 5) %o% 10^(0:6)))
  vctrs::vec_slice(ticks, round(ticks$value / step) %% every == 0)
}

# Do all sides have the same scale?
are_sides_alike <- function(net) {
  is.null(net$window) && all(net$view$log_centre == 0)
}

# Returns a priority for each tick, where 1 is the most important. Ticks of one
# priority are shown or left out together: a ratio and its inverse, on all sides
# that have the same scale.
tick_priorities <- function(ticks, panel) {
  side <- if (are_sides_alike(panel$net)) 0 else ticks$side
  level <- vctrs::vec_group_id(
    new_frame(side = side, size = signif(abs(ticks$value), 9))
  )
  # Within a side, ticks are in order of importance, and the sides take turns.
  turn <- seq_along(ticks$side) - match(ticks$side, ticks$side)
  match(level, unique(level[order(turn)]))
}

# Returns a table with the line of each tick mark, from (`x0`, `y0`) to (`x1`,
# `y1`) in points, and its `colour`. Marks point outwards, but cross a seam, and
# point inwards under edge curves. On an even grid they continue its lines.
tick_marks <- function(ticks, panel, page, gp) {
  side <- vctrs::vec_slice(panel$lines$sides, ticks$side)
  foot <- along_side(side, ticks$along)
  from <- numeric(nrow(side))
  to <- from + tick_length * gp$fontsize
  lean <- 0
  if (panel$ticks_inside) {
    to <- -to
  } else {
    to[side$inner] <- to[side$inner] / 2
    from[side$inner] <- if (panel$net$gap == 0) -to[side$inner] else 0
    to[!side$inner] <- to[!side$inner] + panel$clearance * page$unit
    if (is_even_grid(panel)) {
      # The lines meet a side at 60 degrees, and a cut from its other end.
      lean <- ifelse(side$cut, 1, -1) / (sqrt(3) * side_lengths(side))
    }
  }
  dx <- side$nx + lean * (side$x1 - side$x0)
  dy <- side$ny + lean * (side$y1 - side$y0)
  new_frame(
    x0 = page$x(foot$x) + from * dx, y0 = page$y(foot$y) + from * dy,
    x1 = page$x(foot$x) + to * dx, y1 = page$y(foot$y) + to * dy,
    colour = panel$colours[side$part]
  )
}

# Returns the candidates (see new_candidates()) for the tick labels, with a key
# for each priority; or NULL. All labels of a side stand at the first of its
# ruler_offsets() where they are clear of the data, or are left out. `marks` is
# from tick_marks().
tick_candidates <- function(ticks, marks, panel, page, gp) {
  sides <- panel$lines$sides
  rows <- bind_rows(lapply(unique(ticks$side), function(side) {
    offsets <- ruler_offsets(sides$inner[[side]], panel, page, gp)
    new_frame(!!!offsets, side = side)
  }))
  own <- lapply(rows$side, function(side) which(ticks$side == side))
  tick <- unlist(own)
  if (length(tick) == 0) {
    return(NULL)
  }
  row <- rep(seq_along(own), lengths(own))
  side <- vctrs::vec_slice(sides, rows$side[row])
  # From the tip of the mark, at a right angle to the side.
  tip <- (marks$x1[tick] - page$x(side$x0)) * side$nx +
    (marks$y1[tick] - page$y(side$y0)) * side$ny
  away <- rows$away[row] - tip
  at <- list(
    x = marks$x1[tick] + away * side$nx, y = marks$y1[tick] + away * side$ny,
    dx = rows$direction[row] * side$nx, dy = rows$direction[row] * side$ny
  )
  angle <- ifelse(rows$is_horizontal[row], 0, side_angles(side))
  text <- new_text(ticks$label[tick], gp, angle, kind = "digits")
  words <- new_candidates(
    anchor_text(text, at), "ticks", key = ticks$priority[tick], option = 1L,
    colour = marks$colour[tick], face = NA, spacing = tick_spacing
  )
  words$side <- ticks$side[tick]
  words$is_horizontal <- rows$is_horizontal[row]

  # A label that would not fit even without data, as near a corner, does not
  # rule out its offset. Only the ticks of its priority are lost.
  fits <- is_free(words, page, ink = NULL)
  fits <- fits & !crowds_same_priority(words, row)
  inked <- row[fits & touches(words$box, page$ink)]
  usable <- setdiff(row[fits], inked)
  chosen <- usable[!duplicated(rows$side[usable])]
  words <- vctrs::vec_slice(words, row %in% chosen)
  words$is_crowded <- crowds_same_priority(words, 1)
  vctrs::vec_slice(words, order(words$key))
}

# Returns whether each of the tick labels `words` overlaps another that has the
# same `key`, which is its priority, and the same `group`.
crowds_same_priority <- function(words, group) {
  set <- vctrs::vec_group_id(new_frame(key = words$key, group = group))
  pairs <- which(outer(set, set, "==") & diag(length(set)) == 0, arr.ind = TRUE)
  overlaps <- boxes_overlap(
    vctrs::vec_slice(words$box, pairs[, 1]),
    vctrs::vec_slice(words$box, pairs[, 2])
  )
  seq_along(set) %in% pairs[overlaps, 1]
}

# Returns a table of the offsets from a side at which its tick labels may stand,
# the best first. It may be empty. `away` and `direction` are as in
# factor_offsets(). Labels outside the net are horizontal. Others run along
# their side, where they take the least room.
ruler_offsets <- function(is_inner, panel, page, gp) {
  mark <- tick_length * gp$fontsize
  gutter <- panel$net$gap * page$unit
  offsets <- function(away, direction, is_horizontal = FALSE) {
    new_frame(away = away, direction = direction, is_horizontal = is_horizontal)
  }
  none <- offsets(numeric(), 0)
  may_use_face <- page$unit >= least_side[["on_face"]] * gp$fontsize
  if (panel$ticks_inside) {
    # Edge curves take the outside.
    if (may_use_face) offsets(-mark, -1) else none
  } else if (!is_inner) {
    away <- mark + panel$clearance * page$unit + tick_distances * gp$fontsize
    offsets(away, 1, is_horizontal = TRUE)
  } else if (gutter == 0) {
    if (may_use_face) offsets(c(mark, -mark), c(1, -1)) else none
  } else if (gutter > wide_gutter * gp$fontsize) {
    offsets(mark * c(1, 2), 1)
  } else {
    offsets(gutter / 2, 0)
  }
}

# In font sizes: in a wider gutter, tick labels stay by their marks.
wide_gutter <- 2.5

# Returns the page with a title beyond the tick labels of each ruler that is
# outside the net or on a percent grid. Rulers of ratios that all have the same
# scale get their titles together or not at all.
place_titles <- function(page, panel, gp) {
  ticks <- page$placed[page$placed$name == "ticks", ]
  is_percent <- panel$grid == "percent"
  if (is.null(gp) || NROW(ticks) == 0) {
    return(page)
  }
  gp <- small_print(gp, page)
  titled <- unique(ticks$side[ticks$is_horizontal | is_percent])
  candidates <- bind_rows(lapply(titled, function(side) {
    boxes <- vctrs::vec_slice(ticks$box, ticks$side == side)
    title_candidates(side, boxes, panel, page, gp)
  }))
  found <- place_text(page, candidates)
  is_partial <- count_placed(found, "side-title") < length(titled)
  if (is_partial && are_sides_alike(panel$net) && !is_percent) page else found
}

# Returns the candidates (see new_candidates()) for the title of the side with
# the number `key`. `ticks` are the boxes of its tick labels. The title stands
# beyond the median one, or else beyond them all, and must be shorter than the
# side.
title_candidates <- function(key, ticks, panel, page, gp) {
  side <- vctrs::vec_slice(panel$lines$sides, key)
  middle <- along_side(side, 0.5)
  x <- page$x(middle$x)
  y <- page$y(middle$y)
  beyond <- (ticks$x - x) * side$nx + (ticks$y - y) * side$ny
  direction <- sign(beyond[[1]])
  reach <- abs(beyond) + box_reach(ticks, side$nx, side$ny)
  space <- title_space * gp$fontsize
  away <- direction * (c(stats::median(reach), max(reach)) + space)
  if (panel$grid == "percent") {
    # An arrow without its name still says which way the ticks rise.
    labels <- list(join_labels(panel$titles[side$to], ""), "")
    arrow <- reads_forwards(side) * arrow_length
    colour <- panel$colours[side$part]
  } else {
    pair <- sort(c(side$from, side$to))
    labels <- list(join_labels(panel$titles[pair], " vs "))
    arrow <- 0
    colour <- NA_character_
  }
  at <- new_frame(
    x = x + away * side$nx, y = y + away * side$ny,
    dx = direction * side$nx, dy = direction * side$ny
  )
  text <- new_text(rep(labels, each = 2), gp, side_angles(side), arrow)
  candidates <- new_candidates(
    anchor_text(text, vctrs::vec_rep(at, length(labels))), "side-title", key,
    colour = colour, face = NA
  )
  fits <- 2 * text$box$w < side_lengths(side) * page$unit
  has_content <- arrow != 0 | !vapply(text$label, identical, logical(1), "")
  vctrs::vec_slice(candidates, fits & has_content)
}

tick_marks_grob <- function(ticks) {
  if (NROW(ticks) > 0) {
    gp <- ticks$gp[[1]]
    grid::segmentsGrob(
      ticks$x0, ticks$y0, ticks$x1, ticks$y1, "pt", name = "tick-marks",
      gp = grid::gpar(
        col = ticks$colour %|% gp$col,
        lwd = gp$fontsize * arrow_sizes[["width"]]
      )
    )
  }
}
