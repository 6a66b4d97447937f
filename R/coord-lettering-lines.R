# Labels along lines; see grob-labelled.R.

# In font sizes: the distances at which a label may stand beside its line.
label_shifts <- c(0.1, 0.7, 1.3)

# A label may interrupt a line that is `label_fit` times as long as itself, and
# only where the line is nearly straight: the chord across the gap must be
# `label_straight` of the label's width.
label_fit <- 1.25
label_straight <- 0.95

# The least and the most places to try along a line, a font size apart.
label_position_counts <- c(9, 200)

# Returns the candidates (see new_candidates()) for the labels of `lines`, the
# notes of that kind, or NULL if there are none. The extra column `gap_at` is
# the distance along the line at which a label interrupts it, or NA.
line_candidates <- function(lines, page, gp) {
  if (nrow(lines) == 0) {
    return(NULL)
  }
  width <- function(labels) gp$fontsize * measure_labels(labels, gp)[, 1]
  lines$key <- seq_len(nrow(lines))
  lines$width <- width(lines$label)
  lines$short_width <- width(lines$short)
  each_line <- .mapply(list, lines, NULL)
  at <- bind_rows(lapply(each_line, line_label_positions, page, gp$fontsize))
  if (nrow(at) == 0) {
    return(NULL)
  }
  candidates <- new_candidates(
    anchor_text(new_text(at$label, gp, at$angle), at), name = "line-labels",
    key = at$key, colour = lines$colour[at$key], face = lines$face[at$key]
  )
  candidates$gap_at <- at$gap_at
  candidates
}

# Returns a table of positions for the label of one line, the best first, or
# NULL if the line is no longer than the font `size`. Positions that interrupt
# the line come first. Positions beside it follow, but only if the line has an
# `aim`: the fraction of its visible length at which its label is wanted. Each
# group starts nearest to the aim, or else to the middle.
line_label_positions <- function(line, page, size) {
  path <- measure_line(line$path, page)
  total <- max(path$along)
  if (!isTRUE(total > size)) {
    return(NULL)
  }
  is_short <- total < label_fit * line$width
  label <- if (is_short) line$short else line$label
  width <- if (is_short) line$short_width else line$width
  half <- min(width, total) / 2
  n <- scales::squish(total / size, label_position_counts)
  at <- seq(half, total - half, length.out = n)
  middle <- path$point(at)
  chord <- path$point(at + half) - path$point(at - half)
  span <- pmax(sqrt(rowSums(chord^2)), .Machine$double.eps)

  visible <- which(face_at(middle[, 1], middle[, 2], page) > 0)
  aim <- stats::quantile(at[visible], line$aim %|% 0.5, names = FALSE)
  visible <- visible[order(abs(at[visible] - aim))]
  has_room <- span[visible] > label_straight * width & total > label_fit * width

  # `k` indexes `at`, and `shift` is the signed distance from the line.
  k <- visible[has_room]
  shift <- numeric(length(k))
  if (!is.na(line$aim)) {
    shifts <- vctrs::vec_interleave(label_shifts, -label_shifts)
    k <- c(k, rep(visible, length(shifts)))
    shift <- c(shift, rep(shifts, each = length(visible)))
  }
  dx <- -sign(shift) * chord[k, 2] / span[k]
  dy <- sign(shift) * chord[k, 1] / span[k]
  vctrs::data_frame(
    key = line$key, label = list(label),
    dx = dx, dy = dy, gap_at = replace(at[k], shift != 0 | width == 0, NA),
    x = middle[k, 1] + abs(shift) * size * dx,
    y = middle[k, 2] + abs(shift) * size * dy,
    angle = reading_angle(chord[k, 1], chord[k, 2])
  )
}
