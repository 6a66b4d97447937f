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

# Points from `near` to `far` away, for hints that lie just off a narrow
# peak.
scatter_around <- function(ratios, n = 5000, near = 0.003, far = 0.3) {
  p <- quasi_uniform(n, ncol(ratios) + 1)
  ratios[rep_len(seq_len(nrow(ratios)), n), , drop = FALSE] +
    far * (near / far)^p[, 1] * stats::qnorm(p[, -1])
}

# Climbs from the highest start that no peak accounts for, until none is left.
# The `spare` starts come after all the others. After `patience` climbs that
# end on known peaks, more are unlikely to find a new one.
find_peaks <- function(dist, starts, spare = NULL, known = NULL, patience = 8) {
  is_spare <- seq_len(nrow(starts) + NROW(spare)) > nrow(starts)
  starts <- rbind(starts, spare)
  height <- function(ratios) ratio_density(dist, ratios)
  heights <- height(starts)
  open <- order(is_spare, -heights)
  open <- open[is.finite(heights[open])]
  left_by <- function(open, top) {
    open[!rises_to(height, starts[open, , drop = FALSE], heights[open], top)]
  }
  for (peak in known) {
    open <- left_by(open, peak_ratios(peak)$mean)
  }
  peaks <- as.list(known)
  repeats <- 0
  while (length(open) > 0 && length(peaks) < max_landmarks &&
           repeats < patience) {
    start <- starts[open[[1]], ]
    peak <- fit_peak(height, climb(height, start), start)
    open <- open[-1]
    if (any(vapply(peaks, same_peak, logical(1), peak))) {
      repeats <- repeats + 1
    } else {
      peaks <- c(peaks, list(peak))
      open <- left_by(open, peak_ratios(peak)$mean)
    }
  }
  peaks
}

same_peak <- function(a, b) {
  gap <- peak_ratios(a)$mean - peak_ratios(b)$mean
  all(vapply(list(a, b), function(peak) {
    sum((whitening(peak_ratios(peak)$covariance) %*% gap)^2) < 1
  }, logical(1)))
}

# For each start, whether the way to `top` has no valley deeper than `dip`. The
# `stops` crowd near the start, whose own peak may be narrow.
rises_to <- function(height, starts, heights, top, dip = 0.01,
                     stops = c(0.01, 0.05, 0.2, 0.5, 0.8)) {
  rises <- rep(TRUE, nrow(starts))
  for (share in stops) {
    if (!any(rises)) break
    from <- starts[rises, , drop = FALSE]
    now <- height((1 - share) * from + share * rep(top, each = nrow(from)))
    before <- heights[rises]
    heights[rises] <- now
    rises[rises] <- now > before - dip
  }
  rises
}

# The first steps are short, or they would leap off a narrow peak: each of the
# `stages` has a scale and a number of steps. Slopes are taken over `delta`.
climb <- function(height, start, stages = list(c(1e-3, 5), c(1, 100)),
                  delta = 1e-6) {
  size <- length(start)
  base <- height(rbind(start))
  steps <- delta * rbind(diag(size), -diag(size))
  depth <- function(at) {
    if (max(abs(at)) < -deepest_log) base - height(rbind(at)) else Inf
  }
  slope <- function(at) {
    around <- matrix(height(steps + rep(at, each = 2 * size)), size)
    slope <- (around[, 2] - around[, 1]) / (2 * delta)
    replace(slope, !is.finite(slope), 0)
  }
  for (stage in stages) {
    start <- stats::optim(
      start, depth, slope,
      method = "BFGS",
      control = list(parscale = rep(stage[[1]], size), maxit = stage[[2]])
    )$par
  }
  start
}

# From the curvature at `top`. A climb that ended at a jump has none, and then
# the extent of the density around its `start` stands in.
fit_peak <- function(height, top, start) {
  covariance <- inverse_curvature(height, top)
  if (is.null(covariance)) {
    reach <- axis_reach(height, start)
    top <- start + (reach[, 1] - reach[, 2]) / 4
    covariance <- diag((rowSums(reach) / 3)^2, length(top))
  }
  list(mean = c(unname(top), 0), covariance = rbind(cbind(covariance, 0), 0))
}

# How far up and down each axis the log density takes to fall by a half. The
# `ladder` runs from below any peak that can be climbed to beyond the border.
axis_reach <- function(height, at, ladder = 2^(-22:4)) {
  steps <- rbind(diag(length(at)), -diag(length(at))) %x% ladder
  fallen <- height(steps + rep(at, each = nrow(steps))) <
    height(rbind(at)) - 0.5
  fallen <- matrix(fallen, length(ladder))
  fallen[length(ladder), ] <- TRUE
  matrix(ladder[apply(fallen, 2, which.max)], ncol = 2)
}

# Differences are taken over a `fine` share of the reach. Sides more unequal
# than that mean a jump. An axis with under `flat` of the curvature has no top.
inverse_curvature <- function(height, top, fine = 1 / 16, flat = 1e-10) {
  size <- length(top)
  reach <- axis_reach(height, top)
  if (any(abs(log2(reach[, 1] / reach[, 2])) > -log2(fine))) {
    return(NULL)
  }
  step <- pmin(reach[, 1], reach[, 2]) * fine
  a <- diag(step, size)[rep(seq_len(size), size), , drop = FALSE]
  b <- diag(step, size)[rep(seq_len(size), each = size), , drop = FALSE]
  at <- function(offset) height(offset + rep(top, each = size^2))
  curvature <- matrix(at(a - b) + at(b - a) - at(a + b) - at(-a - b), size) / 4
  if (!all(is.finite(curvature))) {
    return(NULL)
  }
  axes <- eigen(curvature, symmetric = TRUE)
  if (min(axes$values) <= max(axes$values, 0) * flat) {
    return(NULL)
  }
  crossprod(t(axes$vectors * step) / sqrt(axes$values))
}
