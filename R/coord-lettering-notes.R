# The tries for what layers have left on their desks; see notes.R.

# A note may stand this many font sizes from its point, and turned this many
# degrees from its direction. A font size of distance is as bad as `turn_cost`
# degrees, or as a second line. Short forms are the last resort.
note_distances <- c(0.5, 1.2, 2, 3)
note_turns <- c(0, 35, -35, 70, -70, 110, -110, 145, -145, 180)
turn_cost <- 60
form_costs <- c(one_line = 0, two_lines = 1, short = 100, shortest = 200)

note_tries <- function(notes, sheet, gp) {
  if (NROW(notes) == 0) {
    return(NULL)
  }
  forms <- cbind(chartr("\n", " ", notes$text), notes$text, notes$short)
  grid <- expand.grid(
    distance = note_distances, turn = note_turns, form = seq_along(form_costs),
    note = seq_len(nrow(notes))
  )
  cost <- grid$distance + abs(grid$turn) / turn_cost + form_costs[grid$form]
  grid <- vctrs::vec_slice(grid, order(grid$note, cost))
  at <- vctrs::vec_slice(notes, grid$note)
  angle <- atan2(at$dy, at$dx) + grid$turn * pi / 180
  away <- grid$distance * gp$fontsize
  x <- sheet$page$x(at$x)
  y <- sheet$page$y(at$y)
  onto_page(sheet$page, new_tries(
    grid$note, at$name, forms[cbind(grid$note, grid$form)], gp,
    x + away * cos(angle), y + away * sin(angle), cos(angle), sin(angle),
    colour = at$colour, face = at$face, outside = TRUE, from_x = x, from_y = y
  ))
}

# Numbers that belong to a corner's label are stacked over or under it, or else
# follow it in a line. They may stand this many font sizes from it: up to four
# lines, in halves. Each is about three times as long as it is high.
corner_tries <- function(notes, sheet, gp, distances = 0:8 * 0.6, aspect = 3) {
  labels <- which(sheet$placed$name == "label")
  notes$row <- labels[match(notes$corner, sheet$placed$key[labels])]
  notes <- vctrs::vec_slice(notes, !is.na(notes$row))
  if (nrow(notes) == 0) {
    return(NULL)
  }
  gp <- small_print(gp, sheet$page)
  grid <- expand.grid(away = distances, way = 1:3, note = seq_len(nrow(notes)))
  at <- vctrs::vec_slice(sheet$placed, notes$row[grid$note])
  dx <- ifelse(grid$way == 2, ifelse(at$dx < 0, -1, 1), 0)
  dy <- ifelse(at$dy < 0, -1, 1) * c(1, 0, -1)[grid$way]
  away <- grid$away * ifelse(dx == 0, 1, aspect) * gp$fontsize + hair
  onto_page(sheet$page, new_tries(
    grid$note, "shares", notes$text[grid$note], gp,
    at$box$x + dx * (at$box$w + away),
    at$box$y + dy * (at$box$h + away), dx, dy,
    colour = notes$colour[grid$note]
  ))
}

# Remarks go into a corner of the panel, in up to `most` lines. One that is
# `essential` may lie on a face.
remark_tries <- function(remarks, page, gp, essential = FALSE, most = 4) {
  remarks <- remarks[!duplicated(remarks)]
  forms <- lapply(remarks, wrappings, most, FALSE)
  grid <- expand.grid(
    right = 0:1, top = 0:1, form = seq_len(sum(lengths(forms))),
    face = c(0, if (essential) NA)
  )
  key <- rep(seq_along(forms), lengths(forms))[grid$form]
  new_tries(
    key, names(remarks)[key], unlist(unname(forms))[grid$form], gp,
    grid$right * page$width, grid$top * page$height, 1 - 2 * grid$right,
    1 - 2 * grid$top,
    face = grid$face
  )
}

# In font sizes: how far from its line a label may stand, where it does not fit
# in a gap. The line must be `label_fit` times as long as the label for a gap,
# and its ends at the gap no closer than `label_straight` of the label's length.
label_shifts <- c(0.1, 0.7, 1.3)
label_fit <- 1.25
label_straight <- 0.95

# The least and the most places to try along a line, a font size apart.
label_spots <- c(9, 200)

line_tries <- function(lines, sheet, gp) {
  if (nrow(lines) == 0) {
    return(NULL)
  }
  width <- function(text) gp$fontsize * measure_labels(as.list(text), gp)[, 1]
  lines$key <- seq_len(nrow(lines))
  lines$width <- width(lines$text)
  lines$short_width <- width(lines$short)
  spots <- bind_rows(
    lapply(.mapply(list, lines, NULL), line_spots, sheet, gp$fontsize)
  )
  tries <- new_tries(
    spots$key, "line-labels", spots$text, gp, spots$x, spots$y, spots$dx,
    spots$dy, spots$angle, lines$colour[spots$key], lines$face[spots$key]
  )
  vctrs::data_frame(tries, gap_at = spots$gap_at)
}

# Places along the stretch of a line that is on its face, the nearest to its
# `aim` first. Only a line with an aim takes a label beside itself, and
# the others are in a gap at `gap_at` along it.
line_spots <- function(line, sheet, size) {
  path <- measure_line(line$path, sheet$page)
  total <- max(path$along)
  if (!isTRUE(total > size)) {
    return(NULL)
  }
  is_short <- total < label_fit * line$width
  width <- if (is_short) line$short_width else line$width
  reach <- min(width, total) / 2
  n <- scales::squish(total / size, label_spots)
  at <- seq(reach, total - reach, length.out = n)
  middle <- path$point(at)
  chord <- path$point(at + reach) - path$point(at - reach)
  span <- pmax(sqrt(rowSums(chord^2)), .Machine$double.eps)
  seen <- which(face_at(middle[, 1], middle[, 2], sheet$sides, sheet$page) > 0)
  aim <- stats::quantile(at[seen], line$aim %|% 0.5, names = FALSE)
  seen <- seen[order(abs(at[seen] - aim))]
  in_gap <- seen[
    span[seen] > label_straight * width & total > label_fit * width
  ]
  shifts <- if (!is.na(line$aim)) c(rbind(label_shifts, -label_shifts))
  k <- c(in_gap, rep(seen, length(shifts)))
  shift <- c(0 * in_gap, rep(shifts, each = length(seen)))
  dx <- -sign(shift) * chord[k, 2] / span[k]
  dy <- sign(shift) * chord[k, 1] / span[k]
  vctrs::data_frame(
    key = line$key, text = if (is_short) line$short else line$text,
    dx = dx, dy = dy, gap_at = replace(at[k], shift != 0 | width == 0, NA),
    x = middle[k, 1] + abs(shift) * size * dx,
    y = middle[k, 2] + abs(shift) * size * dy,
    angle = reading_angle(chord[k, 1], chord[k, 2])
  )
}
