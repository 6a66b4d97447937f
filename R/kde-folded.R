# The automatic kernel estimate. It smooths in soft log-ratios, and folds what
# passes the border back in; see src/kde-folded.h.

smooth_folded <- function(sample, pilot, settings, call) {
  n_parts <- count_parts(sample$x)
  units <- rounding_units(pilot$x)
  rounding <- unit_shares(pilot$x, units, settings$view)
  spread <- function(rows, size = 0) {
    view_sample(unround(rows, units, size), settings$view)
  }
  scale <- soft_scale(spread(pilot), rounding, settings$n)
  kernel <- choose_kernel(scale, settings)
  frame <- list(
    knee = scale$knee, mean = kernel$mean, whiten = whitening(kernel$sigma)
  )
  # Copies of rounded rows are only merged on a face or an edge.
  size <- if (n_parts <= 3) 8000 else 1000
  kernels <- place_kernels(spread(sample, size), frame)
  dist <- new_distribution(
    "folded", parts_of(sample$x),
    frame = frame, sigma = kernel$sigma, centres = kernels$centres,
    weights = kernels$weights / sum(kernels$weights),
    # Kernels must reach further to meet in more dimensions.
    power = if (n_parts <= 4) 8 else 512,
    enough = enough_weight(settings, n_parts - 1)
  )
  dist$doublings <- .Call(ffi_kde_doublings, kernel_spec(dist), dist$centres)
  list(
    method = "auto", bandwidth = kernel$bandwidth, dist = dist, rim = scale$rim,
    rounded = any(units > 0)
  )
}

# The share of the rows that a kernel widens to take in; see src/kde-stack.h. In
# many dimensions every row is lonely, and a given bandwidth is meant as it is.
enough_weight <- function(settings, d) {
  if (d > 3 || !is.null(settings$bandwidth)) {
    return(0)
  }
  n <- settings$n
  # A curve shows noise more than a colour does.
  rows <- min(n / 25, 1 + sqrt(n) / 5, 20) * if (d == 1) 3 else 1
  rows * min(settings$adjust, 1)^d / n
}

place_kernels <- function(sample, frame) {
  n <- length(sample$x)
  if (n > 500 && length(frame$knee) <= 3) {
    return(.Call(ffi_kde_centres, sample$x, sample$weights, frame, n_threads()))
  }
  list(
    centres = .Call(ffi_soft_logs, sample$x, frame$knee),
    weights = sample$weights %||% rep(1, n)
  )
}

#' @export
kernel_spec.simplexproj_folded <- function(dist) {
  sigma <- rbind(cbind(dist$sigma, 0), 0)
  variance <- outer(diag(sigma), diag(sigma), "+") - 2 * sigma
  c(
    list(family = "folded", sd = sqrt(abs(variance)), threads = n_threads()),
    dist, dist$frame
  )
}

#' @export
quasi_draws.simplexproj_folded <- function(dist, n, skip = 0) {
  p <- quasi_uniform(n, length(dist$parts) + 1, skip)
  list(logs = folded_quantiles(dist, p), weights = rep(1 / n, n))
}

#' @export
random_logs.simplexproj_folded <- function(dist, n) {
  folded_quantiles(dist, matrix(stats::runif(n * (length(dist$parts) + 1)), n))
}

# Logs of draws, from a row of uniform numbers each: one picks the kernel, one
# the distance from its centre, and the rest the direction.
folded_quantiles <- function(dist, p) {
  d <- length(dist$parts) - 1
  kernel <- findInterval(p[, 1], cumsum(c(0, dist$weights)), all.inside = TRUE)
  normal <- stats::qnorm(p[, -(1:2), drop = FALSE])
  squares <- (2 * dist$power + d + 2) *
    stats::qbeta(p[, 2], d / 2, dist$power + 1)
  # Where a number fell within its kernel's interval picks one of its widths.
  within <- (p[, 1] - cumsum(c(0, dist$weights))[kernel]) / dist$weights[kernel]
  width <- 2^floor(dist$doublings[kernel] + pmin(within, 1 - 1e-9))
  offsets <- (normal * width * sqrt(squares / rowSums(normal^2))) %*%
    chol(dist$sigma)
  logs <- dist$centres[, kernel, drop = FALSE] + t(cbind(offsets, 0))
  log(.Call(ffi_soft_exps, logs, dist$frame$knee))
}
