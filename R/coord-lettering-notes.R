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

# Returns the page with the `factors` (the notes of that kind) placed. They
# shrink together until each has a place next to its side, since one further off
# is hard to assign. Only at the least font size may they stand further off.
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

# Returns the candidates (see new_candidates()) for `factors`: for each, every
# position along its side at every distance from it.
factor_candidates <- function(factors, net, page, gp) {
  sides <- net$border
  angle <- side_angles(sides)
  arrow <- factor_arrow * factors$way * reads_forwards(sides)[factors$side]
  text <- new_text(
    factors$label, gp, angle[factors$side], arrow, kind = "digits"
  )
  options <- bind_rows(lapply(seq_len(nrow(factors)), function(key) {
    side <- factors$side[[key]]
    # A ruler takes the lines next to its side.
    n_lines <- if (is.null(page$ticks)) sum(factors$side == side) else Inf
    rows <- factor_offsets(sides$inner[[side]], n_lines, net$gap, page, gp)
    rows <- vctrs::vec_rep_each(rows, length(factor_places))
    new_frame(!!!rows, key = key, along = rep_len(factor_places, nrow(rows)))
  }))
  side <- vctrs::vec_slice(sides, factors$side[options$key])
  foot <- along_side(side, options$along)
  at <- list(
    x = page$x(foot$x) + options$away * side$nx,
    y = page$y(foot$y) + options$away * side$ny,
    dx = options$direction * side$nx, dy = options$direction * side$ny
  )
  new_candidates(
    anchor_text(vctrs::vec_slice(text, options$key), at), "ratios",
    options$key, colour = factors$colour[options$key], face = NA, spacing = 0.5
  )
}

# Returns a table of the offsets from a side at which a factor may stand, the
# best first. The text is anchored `away` points outside the side, and extends
# outwards (`direction` 1), inwards (-1) or is centred there (0). An outer side
# offers its nearest `n_lines`. An inner side offers the middle of its gutter,
# or else both faces. Text that can be no smaller gets every offset.
factor_offsets <- function(is_inner, n_lines, gap, page, gp) {
  can_shrink <- gp$fontsize > least_size
  away <- factor_distances * gp$fontsize
  if (!is_inner) {
    away <- if (can_shrink) utils::head(away, n_lines) else away
    return(new_frame(away = away, direction = 1))
  }
  gutter <- gap * page$unit
  if (gutter > 0 && can_shrink) {
    return(new_frame(away = gutter / 2, direction = 0))
  }
  new_frame(
    away = c(gutter / 2, rbind(gutter + away, -away)),
    direction = c(0, rep(c(1, -1), length(away)))
  )
}

# In font sizes: how far beyond its bar a number may stand. It may also turn by
# these degrees, to clear a neighbour.
bar_distances <- c(0.15, 0.8)
bar_turns <- c(0, -45, 45, -90, 90)

# Returns the candidates (see new_candidates()) for the numbers at the tips of
# bars, or NULL if there are none or the panel is small.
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

# Returns the page with its `remarks` (the notes of that kind) placed, except
# for repeats and those meant for another size of panel.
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

# Returns the page with one remark in a free corner, in the fullest of its
# `forms` that fits. If none does, it tries the least font size, and then
# removing the rulers. If that fails too, the page is unchanged. `name` and
# `key` are as in new_candidates().
place_remark <- function(page, forms, name, key, gp) {
  # NULL if the remark finds no place.
  attempt <- function(page, gp) {
    found <- place_text(page, remark_candidates(forms, name, key, page, gp))
    if (NROW(found$placed) > NROW(page$placed)) found else NULL
  }
  gp <- small_print(gp, page)
  smallest <- gp
  smallest$fontsize <- min(gp$fontsize, least_size)
  attempt(page, gp) %||% attempt(page, smallest) %||%
    attempt(without_rulers(page), smallest) %||% page
}

# Returns the candidates (see new_candidates()) for one remark: each of its
# `forms`, which are lists of lines, in each corner of the page.
remark_candidates <- function(forms, name, key, page, gp) {
  options <- expand.grid(
    top = c(TRUE, FALSE), right = c(FALSE, TRUE), form = seq_along(forms)
  )
  at <- list(
    x = ifelse(options$right, page$width, 0),
    y = ifelse(options$top, page$height, 0),
    dx = ifelse(options$right, -1, 1), dy = ifelse(options$top, -1, 1)
  )
  forms <- forms[options$form]
  option <- rep(seq_along(forms), lengths(forms))
  text <- new_text(unlist(forms, recursive = FALSE), gp)
  new_candidates(
    anchor_blocks(text, option, at, page, flush_left = TRUE), name, key, option,
    spacing = remark_spacing
  )
}
