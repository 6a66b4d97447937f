# Labels along lines; see grob-labelled.R.

# In font sizes: how far from its line a label may stand, where it does not fit
# in a gap. The line must be `label_fit` times as long as the label for a gap,
# and its ends at the gap no closer than `label_straight` of the label's length.
label_shifts <- c(0.1, 0.7, 1.3)
label_fit <- 1.25
label_straight <- 0.95

# The least and the most places to try along a line, a font size apart.
label_spots <- c(9, 200)

line_candidates <- function(lines, page, gp) {
  if (nrow(lines) == 0) {
    return(NULL)
  }
  width <- function(labels) gp$fontsize * measure_labels(labels, gp)[, 1]
  lines$key <- seq_len(nrow(lines))
  lines$width <- width(lines$label)
  lines$short_width <- width(lines$short)
  spots <- bind_rows(
    lapply(.mapply(list, lines, NULL), line_spots, page, gp$fontsize)
  )
  if (nrow(spots) == 0) {
    return(NULL)
  }
  candidates <- new_candidates(
    anchor_text(new_text(spots$label, gp, spots$angle), spots), "line-labels",
    spots$key, colour = lines$colour[spots$key], face = lines$face[spots$key]
  )
  candidates$gap_at <- spots$gap_at
  candidates
}

# Places along the stretch of a line that is on its face, the nearest to its
# `aim` first. Only a line with an aim takes a label beside itself, and
# the others are in a gap at `gap_at` along it.
line_spots <- function(line, page, size) {
  path <- measure_line(line$path, page)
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
  seen <- which(face_at(middle[, 1], middle[, 2], page) > 0)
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
    key = line$key, label = list(if (is_short) line$short else line$label),
    dx = dx, dy = dy, gap_at = replace(at[k], shift != 0 | width == 0, NA),
    x = middle[k, 1] + abs(shift) * size * dx,
    y = middle[k, 2] + abs(shift) * size * dy,
    angle = reading_angle(chord[k, 1], chord[k, 2])
  )
}
