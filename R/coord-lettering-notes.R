# The places of what layers want written; see notes.R.

# In font sizes: the arrow of a factor, and how far from an outer side it may
# stand.
factor_arrow <- 1.4
factor_distances <- c(0.3, 1.5, 2.7, 3.9)

# A factor is at most this share of an edge high, since it is more to the reader
# than a tick is.
factor_per_edge <- 1 / 8

# Where along its side a factor may stand: in the middle, unless that is taken.
factor_places <- 0.5 + c(0, -1, 1, -2, 2, -3, 3) / 11

# All factors shrink until each has a place.
place_factors <- function(page, panel, factors, gp) {
  if (is.null(gp) || nrow(factors) == 0) {
    return(page)
  }
  gp <- small_print(gp, page, factor_per_edge)
  repeat {
    found <- place_text(page, factor_candidates(factors, panel$net, page, gp))
    is_complete <- count_placed(found, "ratios") == nrow(factors)
    if (is_complete || gp$fontsize <= least_size) {
      return(found)
    }
    gp$fontsize <- max(gp$fontsize - 1, least_size)
  }
}

factor_candidates <- function(factors, net, page, gp) {
  sides <- net$border
  angle <- side_angles(sides)
  arrow <- factor_arrow * factors$way * reads_forwards(sides)[factors$side]
  text <- new_text(
    factors$label, gp, angle[factors$side], arrow, kind = "digits"
  )
  options <- bind_rows(lapply(seq_len(nrow(factors)), function(key) {
    rows <- side_rows(sides$inner[[factors$side[[key]]]], net$gap, page, gp)
    rows <- vctrs::vec_rep_each(rows, length(factor_places))
    new_frame(!!!rows, key = key, along = rep_len(factor_places, nrow(rows)))
  }))
  side <- vctrs::vec_slice(sides, factors$side[options$key])
  foot <- along_side(side, options$along)
  at <- list(
    x = page$x(foot$x) + options$away * side$nx,
    y = page$y(foot$y) + options$away * side$ny,
    dx = options$way * side$nx, dy = options$way * side$ny
  )
  new_candidates(
    anchor_text(vctrs::vec_slice(text, options$key), at), "ratios",
    options$key, colour = factors$colour[options$key], face = NA, spacing = 0.5
  )
}

# The rows of text that run along a side, the best first. Each starts `away`
# points outside it, and lies further out (`way` 1), further in (-1) or centred
# there (0). An inner side has the middle of its gutter, and both faces if it
# has no gutter or its text can be no smaller.
side_rows <- function(is_inner, gap, page, gp) {
  away <- factor_distances * gp$fontsize
  if (!is_inner) {
    return(new_frame(away = away, way = 1))
  }
  gutter <- gap * page$unit
  if (gutter > 0 && gp$fontsize > least_size) {
    return(new_frame(away = gutter / 2, way = 0))
  }
  new_frame(
    away = c(gutter / 2, rbind(gutter + away, -away)),
    way = c(0, rep(c(1, -1), length(away)))
  )
}

# In font sizes: how far beyond its bar a number may stand. It may also turn by
# these degrees, to clear a neighbour.
bar_distances <- c(0.15, 0.8)
bar_turns <- c(0, -45, 45, -90, 90)

bar_candidates <- function(lettering, page) {
  bars <- lettering$bars
  gp <- lettering$shared$gp$note
  if (is.null(gp) || nrow(bars) == 0 || is_small_panel(page)) {
    return(NULL)
  }
  gp <- small_print(gp, page)
  options <- expand.grid(
    turn = bar_turns, above_curves = c(FALSE, TRUE),
    away = bar_distances * gp$fontsize,
    key = seq_len(nrow(bars))
  )
  bars <- vctrs::vec_slice(bars, options$key)
  above <- options$above_curves
  bars[above, c("x", "y")] <- bars[above, c("x_clear", "y_clear")]
  angle <- atan2(bars$dy, bars$dx) + options$turn * pi / 180
  at <- list(
    x = page$x(bars$x) + options$away * cos(angle),
    y = page$y(bars$y) + options$away * sin(angle),
    dx = cos(angle), dy = sin(angle)
  )
  new_candidates(
    anchor_text(new_text(bars$text, gp, kind = "digits"), at), "bar-shares",
    options$key, colour = bars$colour, face = NA, spacing = 0.3
  )
}

# In font sizes: the space that keeps a remark from reading as a tick or label.
remark_spacing <- 0.8

# Each remark goes into a free corner of the panel, in the fullest form that
# fits. If none does, it is set smaller, and at last takes the rulers' room.
place_remarks <- function(page, remarks, gp) {
  if (is.null(gp) || nrow(remarks) == 0) {
    return(page)
  }
  if_small <- remarks[["if_small"]] %||% rep(NA, nrow(remarks))
  remarks <- vctrs::vec_slice(
    remarks, is.na(if_small) | if_small == is_small_panel(page)
  )
  # Of several layers' tallies, a panel has the first.
  is_repeat <- duplicated(remarks[c("name", "forms")]) |
    (remarks$name == "tally" & duplicated(remarks$name))
  for (k in which(!is_repeat)) {
    page <- place_remark(page, remarks$forms[[k]], remarks$name[[k]], k, gp)
  }
  page
}

place_remark <- function(page, forms, name, key, gp) {
  attempt <- function(page, gp) {
    found <- place_text(page, remark_candidates(forms, name, key, page, gp))
    if (NROW(found$placed) > NROW(page$placed)) found
  }
  gp <- least <- small_print(gp, page)
  least$fontsize <- min(gp$fontsize, least_size)
  attempt(page, gp) %||% attempt(page, least) %||%
    attempt(without_rulers(page), least) %||% page
}

remark_candidates <- function(forms, name, key, page, gp) {
  options <- expand.grid(top = 1:0, right = 0:1, form = seq_along(forms))
  at <- list(
    x = options$right * page$width, y = options$top * page$height,
    dx = 1 - 2 * options$right, dy = 1 - 2 * options$top
  )
  forms <- forms[options$form]
  option <- rep(seq_along(forms), lengths(forms))
  text <- new_text(unlist(forms, recursive = FALSE), gp)
  new_candidates(
    anchor_blocks(text, option, at, page, flush_left = TRUE), name, key, option,
    spacing = remark_spacing
  )
}
