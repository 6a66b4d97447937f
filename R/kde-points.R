# From rows to points in the log-ratios against the last part. A count or a zero
# is an interval, so its row becomes copies that are spread over it.

# How many further points are spread over the intervals: `search_copies` for
# each independent row when clusters are sought, and `kernel_points` in all when
# kernels are placed, where noise would show.
search_copies <- 4
kernel_points <- 8000

# In data that are not counts, a zero stands for a value below both the smallest
# positive share of its part and this share of the largest, which is less than a
# pixel.
zero_share <- 1e-3

# A count of zero is moved up by half a step, or it would have half an interval
# and twice the density. Larger counts move up by less, to make room; a count of
# `easing_steps` moves by a quarter of a step.
easing_steps <- 3

# A part with counts or zeros has this many steps added to its share before the
# log is taken. The logs of values near zero would otherwise be unbounded.
shift_steps <- 5

# Log-ratios stop here, which keeps the kernels within the reach of a mesh.
max_log_ratio <- 5e4

# How finely the rows of the `pilot` subsample were recorded. Returns the
# typical `total` of their counts, or zero if they are not counts; for each part
# the log of its `step`, below which a value is recorded as zero, and the log of
# the `shift` to add to its share in the view (-Inf for none); and the `view`.
resolution_of <- function(pilot, view) {
  logs <- unname(as.matrix(pilot$x, log = TRUE))
  total <- typical_total(least_totals(logs), pilot$weights)
  is_lattice <- total > 0
  step <- vapply(matrix_columns(logs), function(logs) {
    if (is_lattice) {
      return(-log(total))
    }
    positive <- if (all(logs == -Inf)) 0 else logs[logs > -Inf]
    min(positive, log(zero_share) + max(positive))
  }, numeric(1))
  step_in_view <- step
  if (!is.null(view)) {
    # Row k is a typical row, but with part k at its step.
    typical <- pmax(log(colMeans(exp(logs))), step)
    at_step <- matrix(typical, length(step), length(step), byrow = TRUE)
    diag(at_step) <- step
    step_in_view <- diag(view_shares(at_step, view, log = TRUE))
  }
  is_shifted <- is_lattice | colSums(logs == -Inf) > 0
  shift <- ifelse(is_shifted, step_in_view + log(shift_steps), -Inf)
  list(total = total, step = step, shift = shift, view = view)
}

# The distinct `rows` as `points` in the log-ratios against the last part, with
# their `weights` and the `row` that each comes from. A row with counts or zeros
# stands for intervals, so it becomes several points that are jittered over
# them: one, and its weight's share of `size` more. `recorded` is the result of
# resolution_of().
spread_points <- function(rows, recorded, size) {
  if (all(recorded$shift == -Inf) && count_unseen(rows$x)$zero == 0) {
    points <- log_ratios(view_sample(rows, recorded$view))$values
    return(as_points(points, rows$weights, seq_along(rows$weights)))
  }
  logs <- unname(as.matrix(rows$x, log = TRUE))
  total <- if (recorded$total > 0) least_totals(logs) else numeric(nrow(logs))
  total <- row_totals(total, recorded$total)
  is_spread <- logs == -Inf | total > 0
  shares <- rows$weights / sum(rows$weights)
  copies <- ifelse(rowSums(is_spread) > 0, 1 + floor(size * shares), 1)
  row <- rep(seq_along(copies), copies)
  by_part <- function(x) matrix(x, length(row), length(x), byrow = TRUE)

  # Quasi-random offsets, from a place in the sequence that the row's hash sets.
  start <- rows$hash[row] * kernel_points + sequence(copies)
  offset <- quantile_triangle(tcrossprod(start, prime_roots(ncol(logs))) %% 1)
  logs <- logs[row, , drop = FALSE]
  counts <- exp(logs) * total[row]
  counts <- counts + 0.5 / (1 + counts / easing_steps) + offset
  steps <- by_part(recorded$step)
  steps[total[row] > 0, ] <- -log(total[row][total[row] > 0])
  is_spread <- is_spread[row, , drop = FALSE]
  logs[is_spread] <- (log(abs(counts)) + steps)[is_spread]

  shift <- by_part(recorded$shift)
  logs <- log_add(view_shares(logs, recorded$view, log = TRUE), shift)
  # A value jittered below zero becomes shift^2 / (shift + |value|), which is
  # positive but below the shift. fold_back() later reflects that mass.
  is_negative <- is_spread & counts < 0 & shift > -Inf
  logs[is_negative] <- (2 * shift - logs)[is_negative]
  points <- logs[, -ncol(logs), drop = FALSE] - logs[, ncol(logs)]
  as_points(points, (rows$weights / copies)[row], row)
}

# A list of the three arguments, with the log-ratios in `points` kept within
# `max_log_ratio`.
as_points <- function(points, weights, row) {
  if (max(abs(points)) > max_log_ratio) {
    points <- pmin(pmax(points, -max_log_ratio), max_log_ratio)
  }
  list(points = points, weights = weights, row = row)
}
