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

# Adds the rulers' words to the page, and the `ticks` that keep their marks.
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
  ticks$level <- tick_levels(ticks, panel)
  marks <- tick_marks(ticks, panel, page, gp)
  words <- tick_words(ticks, marks, panel, page, gp)
  bare <- page
  page <- place_text(page, words[!words$key %in% words$key[words$is_crowded], ])
  if (is_lone_tick(page, panel)) {
    return(bare)
  }
  # Marks stay where a whole ruler has no room for its words.
  if (count_placed(page, "ticks") == 0) {
    return(page)
  }
  crowded <- setdiff(words$key, page$placed$key[page$placed$name == "ticks"])
  page$ticks <- vctrs::vec_slice(
    new_frame(!!!marks, value = ticks$value, gp = list(gp)),
    !ticks$level %in% crowded
  )
  place_titles(page, panel, gps$title)
}

# One of several even ticks is no scale.
is_lone_tick <- function(page, panel) {
  is_even_grid(panel) && panel$thins_grid && count_placed(page, "ticks") < 2
}

without_rulers <- function(page) {
  is_ruler <- page$placed$name %in% c("ticks", "side-title")
  page$placed <- page$placed[!is_ruler, ]
  page$ticks <- NULL
  page
}

# Only where the grid is straight and even do ticks continue its lines.
is_even_grid <- function(panel) {
  panel$grid == "percent" && is.null(panel$net$view)
}

# Keeps every 2nd, 5th, 10th, ... tick, as their width demands.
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

# Numbers the sets of ticks that are shown or left out together, the most
# important first: a ratio with its inverse, on all sides that are alike.
tick_levels <- function(ticks, panel) {
  side <- if (are_sides_alike(panel$net)) 0 else ticks$side
  level <- vctrs::vec_group_id(
    new_frame(side = side, size = signif(abs(ticks$value), 9))
  )
  # Within a side, ticks are in order of importance, and the sides take turns.
  turn <- seq_along(ticks$side) - match(ticks$side, ticks$side)
  match(level, unique(level[order(turn)]))
}

# The line of each tick mark, from (`x0`, `y0`) to (`x1`, `y1`), and its
# `colour`. One on a seam crosses it, and one under a curve points inwards.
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

# The candidates for the ticks' words, with a key for each level. A ruler's
# words stand in the first row where all of them are clear of the data, or are
# left out.
tick_words <- function(ticks, marks, panel, page, gp) {
  sides <- panel$lines$sides
  rows <- bind_rows(lapply(unique(ticks$side), function(side) {
    new_frame(!!!ruler_rows(sides$inner[[side]], panel, page, gp), side = side)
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
    dx = rows$way[row] * side$nx, dy = rows$way[row] * side$ny
  )
  angle <- ifelse(rows$is_level[row], 0, side_angles(side))
  text <- new_text(ticks$label[tick], gp, angle, kind = "digits")
  words <- new_candidates(
    anchor_text(text, at), "ticks", key = ticks$level[tick], option = 1L,
    colour = marks$colour[tick], face = NA, spacing = tick_spacing
  )
  words$side <- ticks$side[tick]
  words$is_level <- rows$is_level[row]

  # Words that would not fit even without data, as near a corner, cost only
  # their level.
  fits <- is_free(words, page, ink = NULL)
  fits <- fits & !crowds_its_level(words, row)
  inked <- row[fits & touches(words$box, page$ink)]
  usable <- setdiff(row[fits], inked)
  chosen <- usable[!duplicated(rows$side[usable])]
  words <- vctrs::vec_slice(words, row %in% chosen)
  words$is_crowded <- crowds_its_level(words, 1)
  vctrs::vec_slice(words, order(words$key))
}

# Whether each of the `words` is too near another of its level and `group`.
crowds_its_level <- function(words, group) {
  set <- vctrs::vec_group_id(new_frame(key = words$key, group = group))
  boxes <- function(rows) vctrs::vec_slice(words$box, rows)
  vapply(seq_along(set), function(k) {
    others <- setdiff(which(set == set[[k]]), k)
    length(others) > 0 && touches(boxes(k), list(box_ink(boxes(others))))
  }, logical(1))
}

# The rows in which a ruler's words may stand, as in side_rows(). Words outside
# the net are level, and others run along their side, where they take the least
# room. Under curves they go inside the face.
ruler_rows <- function(is_inner, panel, page, gp) {
  mark <- tick_length * gp$fontsize
  gutter <- panel$net$gap * page$unit
  rows <- function(away, way, is_level = FALSE) {
    list(new_frame(away = away, way = way, is_level = is_level))
  }
  may_use_face <- page$unit >= least_side[["on_face"]] * gp$fontsize
  inside <- if (may_use_face) rows(-mark, -1)
  outside <- rows(
    mark + panel$clearance * page$unit + tick_distances * gp$fontsize, 1, TRUE
  )
  choices <- if (panel$ticks_inside) {
    inside
  } else if (!is_inner) {
    outside
  } else if (gutter == 0) {
    c(if (may_use_face) rows(mark, 1), inside)
  } else if (gutter > wide_gutter * gp$fontsize) {
    rows(mark * c(1, 2), 1)
  } else {
    rows(gutter / 2, 0)
  }
  bind_rows(c(rows(numeric(), 0), choices))
}

# In font sizes: in a wider gutter, words stay by their marks.
wide_gutter <- 2.5

# Rulers outside the net have a title beyond their ticks. Where the sides are
# alike, so are their titles: all have one, or none does.
place_titles <- function(page, panel, gp) {
  ticks <- page$placed[page$placed$name == "ticks", ]
  is_percent <- panel$grid == "percent"
  if (is.null(gp) || NROW(ticks) == 0) {
    return(page)
  }
  gp <- small_print(gp, page)
  titled <- unique(ticks$side[ticks$is_level | is_percent])
  candidates <- bind_rows(lapply(titled, function(side) {
    boxes <- vctrs::vec_slice(ticks$box, ticks$side == side)
    title_candidates(side, boxes, panel, page, gp)
  }))
  found <- place_text(page, candidates)
  is_partial <- count_placed(found, "side-title") < length(titled)
  if (is_partial && are_sides_alike(panel$net) && !is_percent) page else found
}

# A title stands beyond the `ticks`, which are boxes: those beside it if that
# will do, and else all of them.
title_candidates <- function(key, ticks, panel, page, gp) {
  side <- vctrs::vec_slice(panel$lines$sides, key)
  middle <- along_side(side, 0.5)
  x <- page$x(middle$x)
  y <- page$y(middle$y)
  beyond <- (ticks$x - x) * side$nx + (ticks$y - y) * side$ny
  way <- sign(beyond[[1]])
  reach <- abs(beyond) + box_reach(ticks, side$nx, side$ny)
  space <- title_space * gp$fontsize
  away <- way * (c(stats::median(reach), max(reach)) + space)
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
    dx = way * side$nx, dy = way * side$ny
  )
  text <- new_text(rep(labels, each = 2), gp, side_angles(side), arrow)
  candidates <- new_candidates(
    anchor_text(text, vctrs::vec_rep(at, length(labels))), "side-title", key,
    colour = colour, face = NA
  )
  fits <- 2 * text$box$w < side_lengths(side) * page$unit
  is_said <- arrow != 0 | !vapply(text$label, identical, logical(1), "")
  vctrs::vec_slice(candidates, fits & is_said)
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
