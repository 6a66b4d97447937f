# From rows to points in the log-ratios against the last part. A count or a zero
# is an interval, so its row becomes copies that are spread over it.

# Points for each independent row when clusters are sought, and in all when
# kernels are placed, where noise would show.
search_copies <- 4
kernel_points <- 8000

# Off a lattice, a zero is below this share of its part's largest value, which
# is less than a pixel, and below its smallest.
zero_share <- 1e-3

# A zero lies in the middle of the first step, since half a step would double
# its density. The next counts make room for it, half as much at this count.
easing_steps <- 3

# Where there are intervals, this many steps are added to a share before its log
# is taken. The logs around a zero would otherwise have no end.
shift_steps <- 5

# Log-ratios stop here, which keeps the kernels within the reach of a mesh.
max_log_ratio <- 5e4

# The typical `total` of the rows' counts, or zero; and for each part the log of
# its `step`, below which lies a zero, and of its `shift` in the `view`.
recording_of <- function(pilot, view) {
  logs <- unname(as.matrix(pilot$x, log = TRUE))
  total <- typical_total(least_totals(logs), pilot$weights)
  is_lattice <- total > 0
  step <- vapply(matrix_columns(logs), function(logs) {
    shown <- c(logs[logs > -Inf], if (all(logs == -Inf)) 0)
    if (is_lattice) -log(total) else min(shown, log(zero_share) + max(shown))
  }, numeric(1))
  # A view sees a step as it does that share in an otherwise typical row.
  typical <- pmax(log(colMeans(exp(logs))), step)
  least <- matrix(typical, length(step), length(step), byrow = TRUE)
  diag(least) <- step
  seen <- if (is.null(view)) step else diag(view_shares(least, view, TRUE))
  is_shifted <- is_lattice | colSums(logs == -Inf) > 0
  shift <- ifelse(is_shifted, seen + log(shift_steps), -Inf)
  list(total = total, step = step, shift = shift, view = view)
}

# The `points`, their `weights` and the `row` of each. An interval gets one
# copy, and its weight's share of `size` more.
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
  copies <- 1 + floor(size * shares) * (rowSums(is_spread) > 0)
  row <- rep(seq_along(copies), copies)
  by_part <- function(x) matrix(x, length(row), length(x), byrow = TRUE)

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
  # What has passed zero goes to the far side of the shift, to be folded back.
  passed <- is_spread & counts < 0 & shift > -Inf
  logs[passed] <- (2 * shift - logs)[passed]
  points <- logs[, -ncol(logs), drop = FALSE] - logs[, ncol(logs)]
  as_points(points, (rows$weights / copies)[row], row)
}

as_points <- function(points, weights, row) {
  points <- pmin(pmax(points, -max_log_ratio), max_log_ratio)
  list(points = points, weights = weights, row = row)
}
