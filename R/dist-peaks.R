# The modes of a density that is only known by its values. A peak is a normal
# approximation to one: the `mean` and `covariance` of the logs of the parts, up
# to a common shift. The search is in the log-ratios against the last part,
# where poles on the border become ordinary modes.

# The mean and covariance of a peak's log-ratios of `parts` against `ref`.
peak_ratios <- function(peak, parts = seq_len(ref - 1),
                        ref = length(peak$mean)) {
  contrast <- diag(length(peak$mean))[parts, , drop = FALSE]
  contrast[, ref] <- -1
  list(
    mean = drop(contrast %*% peak$mean),
    covariance = contrast %*% peak$covariance %*% t(contrast)
  )
}

# The log density of the log-ratios, at the rows of a matrix.
ratio_density <- function(dist, ratios) {
  x <- composition_of(cbind(ratios, 0), log = TRUE)
  log_density(dist, x, NULL) + rowSums(as.matrix(x, log = TRUE))
}

# How many points scatter_around() makes, and the range of their standard
# deviations in the log-ratios: from a narrow peak's width to a broad one's.
scatter_design <- list(n = 5000, near = 0.003, far = 0.3)

# Quasi-random points around the rows of `ratios`, at many scales. They are
# further starts, in case the user's points lie just off a narrow peak.
scatter_around <- function(ratios) {
  n <- scatter_design$n
  near <- scatter_design$near
  far <- scatter_design$far
  p <- quasi_uniform(n, ncol(ratios) + 1)
  ratios[rep_len(seq_len(nrow(ratios)), n), , drop = FALSE] +
    far * (near / far)^p[, 1] * stats::qnorm(p[, -1])
}

# After this many climbs that end on known peaks, more are unlikely to find a
# new one.
max_repeated_peaks <- 8

# A list of the peaks of `dist`, each a normal approximation at a mode,
# beginning with those already `known`. It climbs from the highest of the
# `starts` (rows of log-ratios) that does not lie on the slope of a peak found
# so far, until none is left. The `spare` starts come after all the others.
find_peaks <- function(dist, starts, spare = NULL, known = NULL) {
  is_spare <- seq_len(nrow(starts) + NROW(spare)) > nrow(starts)
  starts <- rbind(starts, spare)
  height <- function(ratios) ratio_density(dist, ratios)
  heights <- height(starts)
  pending <- order(is_spare, -heights)
  pending <- pending[is.finite(heights[pending])]
  off_slope_of <- function(pending, top) {
    from <- starts[pending, , drop = FALSE]
    pending[!rises_to(height, from, heights[pending], top)]
  }
  for (peak in known) {
    pending <- off_slope_of(pending, peak_ratios(peak)$mean)
  }
  peaks <- as.list(known)
  repeats <- 0
  while (length(pending) > 0 && length(peaks) < max_landmarks &&
           repeats < max_repeated_peaks) {
    start <- starts[pending[[1]], ]
    peak <- fit_peak(height, climb(height, start), start)
    pending <- pending[-1]
    if (any(vapply(peaks, same_peak, logical(1), peak))) {
      repeats <- repeats + 1
    } else {
      peaks <- c(peaks, list(peak))
      pending <- off_slope_of(pending, peak_ratios(peak)$mean)
    }
  }
  peaks
}

# Whether each of two peaks has its mean within one standard deviation (in
# Mahalanobis distance) of the other's.
same_peak <- function(a, b) {
  gap <- peak_ratios(a)$mean - peak_ratios(b)$mean
  all(vapply(list(a, b), function(peak) {
    sum((whitening(peak_ratios(peak)$covariance) %*% gap)^2) < 1
  }, logical(1)))
}

# A fall in the log density of this much or more is a valley between peaks.
valley_depth <- 0.01

# The shares of the way from a start to a peak at which a valley is looked for.
# They crowd near the start, whose own peak may be narrow.
valley_checks <- c(0.01, 0.05, 0.2, 0.5, 0.8)

# For each row of `starts`, whether the log density `height()` rises without a
# valley along the straight line to `top`. `heights` are its values at the
# starts.
rises_to <- function(height, starts, heights, top) {
  rises <- rep(TRUE, nrow(starts))
  for (share in valley_checks) {
    if (!any(rises)) break
    from <- starts[rises, , drop = FALSE]
    now <- height((1 - share) * from + share * rep(top, each = nrow(from)))
    before <- heights[rises]
    heights[rises] <- now
    rises[rises] <- now > before - valley_depth
  }
  rises
}

# The `scale` and the number of `steps` of each run of the optimiser. The first
# steps are short, or they would leap off a narrow peak.
climb_stages <- list(
  list(scale = 1e-3, steps = 5), list(scale = 1, steps = 100)
)

# The step of central differences, in the log-ratios.
gradient_step <- 1e-6

# The log-ratios of the local maximum of the log density `height()` that BFGS
# reaches from `start`.
climb <- function(height, start) {
  size <- length(start)
  base <- height(rbind(start))
  steps <- gradient_step * rbind(diag(size), -diag(size))
  loss <- function(at) {
    if (max(abs(at)) < -deepest_log) base - height(rbind(at)) else Inf
  }
  slope <- function(at) {
    around <- matrix(height(steps + rep(at, each = 2 * size)), size)
    slope <- (around[, 2] - around[, 1]) / (2 * gradient_step)
    replace(slope, !is.finite(slope), 0)
  }
  for (stage in climb_stages) {
    start <- stats::optim(
      start, loss, slope,
      method = "BFGS",
      control = list(parscale = rep(stage$scale, size), maxit = stage$steps)
    )$par
  }
  start
}

# The normal approximation to the log density `height()` at its maximum `top`:
# the `mean` and `covariance` of the logs of the parts. The covariance is the
# inverse curvature. A climb that ended at a jump has none, and then the extent
# of the density around its `start` is used instead.
fit_peak <- function(height, top, start) {
  covariance <- inverse_curvature(height, top)
  if (is.null(covariance)) {
    reach <- axis_reach(height, start)
    top <- start + (reach[, 1] - reach[, 2]) / 4
    covariance <- diag((rowSums(reach) / 3)^2, length(top))
  }
  list(mean = c(unname(top), 0), covariance = rbind(cbind(covariance, 0), 0))
}

# The distances that axis_reach() tries: from below the width of any peak that
# can be climbed to beyond the border.
reach_distances <- 2^(-22:4)

# How far from `at` the log density `height()` has fallen by 0.5, which is one
# standard deviation for a normal. A matrix with a row for each axis, and
# columns for the positive and the negative direction.
axis_reach <- function(height, at) {
  steps <- rbind(diag(length(at)), -diag(length(at))) %x% reach_distances
  fallen <- height(steps + rep(at, each = nrow(steps))) <
    height(rbind(at)) - 0.5
  fallen <- matrix(fallen, length(reach_distances))
  fallen[length(reach_distances), ] <- TRUE
  matrix(reach_distances[apply(fallen, 2, which.max)], ncol = 2)
}

# Second differences are taken over this share of the axis_reach(). If the reach
# in one direction is less than this share of the other, there is a jump.
curvature_step <- 1 / 16

# A direction with less than this share of the largest curvature is flat.
least_curvature <- 1e-10

# The inverse of minus the Hessian of the log density `height()` at `top`, by
# finite differences. NULL if `top` is at a jump, or is not a strict maximum.
inverse_curvature <- function(height, top) {
  size <- length(top)
  reach <- axis_reach(height, top)
  if (any(abs(log2(reach[, 1] / reach[, 2])) > -log2(curvature_step))) {
    return(NULL)
  }
  step <- pmin(reach[, 1], reach[, 2]) * curvature_step
  a <- diag(step, size)[rep(seq_len(size), size), , drop = FALSE]
  b <- diag(step, size)[rep(seq_len(size), each = size), , drop = FALSE]
  at <- function(offset) height(offset + rep(top, each = size^2))
  curvature <- matrix(at(a - b) + at(b - a) - at(a + b) - at(-a - b), size) / 4
  if (!all(is.finite(curvature))) {
    return(NULL)
  }
  axes <- eigen(curvature, symmetric = TRUE)
  if (min(axes$values) <= max(axes$values, 0) * least_curvature) {
    return(NULL)
  }
  crossprod(t(axes$vectors * step) / sqrt(axes$values))
}
