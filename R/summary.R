# Summaries of a sample in its log-ratios. Each gives a matrix of logs of parts.

# The logs of the sample's centre, as a matrix of one row: the mean of its
# shares if `type` is "arithmetic", and otherwise their geometric mean.
centre_logs <- function(sample, type) {
  if (type == "arithmetic") {
    return(rbind(log(weighted_mean(as.matrix(sample$x), sample$weights))))
  }
  rbind(c(log_ratios(sample)$mean, 0))
}

# An ellipse with this many segments looks smooth.
ellipse_segments <- 240

# The logs of points around Hotelling's confidence region for the geometric
# centre of three parts.
centre_region_logs <- function(sample, level) {
  ratios <- log_ratios(sample)
  n <- sum(as_counts(sample$weights %||% rep(1, length(sample$x))))
  # Weights can make `n` a fraction. It must round to three or more.
  if (n < 3 - 0.5) {
    stop_too_few(round(n, 1), 3)
  }
  stop_if_singular(ratios, "Leave out `level`.", NULL)
  radius <- sqrt(2 / (n - 2) * stats::qf(level, 2, n - 2))
  angle <- seq(0, 2 * pi, length.out = ellipse_segments + 1)
  ellipse <- radius * cbind(cos(angle), sin(angle)) %*% chol(ratios$covariance)
  cbind(ellipse + rep(ratios$mean, each = length(angle)), 0)
}

# For each of three parts, the two points on the ray through `centre` where that
# part has the quantiles `probs` of its share. `logs` are closed.
interval_logs <- function(logs, weights, centre, probs) {
  counts <- as_counts(weights)
  starts <- probs * (sum(counts) - 1)
  do.call(rbind, lapply(1:3, function(k) {
    rest <- row_log_sums(logs[, -k, drop = FALSE])
    order <- order(logs[, k] - rest)
    total <- c(0, cumsum(counts[order]))
    # Each row's weight in each quantile: its overlap with a stretch of one
    # count. With equal weights, that is the default rule of quantile().
    taken <- diff(pmin(pmax(outer(total, starts, "-"), 0), 1))
    between <- function(x) row_log_sums(t(log(taken) + x[order]))
    others <- centre[-k] - log_add(centre[-k][[1]], centre[-k][[2]])
    ends <- matrix(between(logs[, k]), 2, 3)
    ends[, -k] <- outer(between(rest), others, "+")
    ends
  }))
}

stop_too_few <- function(n, needed) {
  stop_simplex(
    "sample", "It has too few rows: {n}, and needs {needed}.", call = NULL
  )
}

# Points on the least-squares line of the log-ratios on `along`, with their
# values of it. Without `along`, the scores on the first principal axis stand
# in.
trend_logs <- function(sample, along, n_points) {
  if (length(sample$x) < 2) {
    stop_too_few(length(sample$x), 2)
  }
  ratios <- log_ratios(sample)
  if (is.null(along)) {
    # Centred log-ratios treat all parts alike.
    size <- length(ratios$mean) + 1
    centring <- (diag(size) - 1 / size)[, -size, drop = FALSE]
    axes <- eigen(
      centring %*% ratios$covariance %*% t(centring), symmetric = TRUE
    )
    axis <- axes$vectors[, 1]
    axis <- axis * sign(axis[[which.max(abs(axis))]])
    along <- drop(
      sweep(ratios$values, 2, ratios$mean) %*% crossprod(centring, axis)
    )
    # Scores that are only rounding errors show no trend.
    if (axes$values[[1]] <= variance_noise[["absolute"]]) {
      along[] <- 0
    }
  }
  if (min(along) == max(along)) {
    stop_simplex(
      "sample", "Its rows, or their values of {.field along}, are all alike.",
      call = NULL
    )
  }
  moments <- .Call(ffi_moments, cbind(along, ratios$values), sample$weights)
  slopes <- moments$covariance[1, -1] / moments$covariance[1, 1]
  at <- seq(min(along), max(along), length.out = n_points)
  line <- outer(
    at - moments$mean[[1]], slopes
  ) + rep(ratios$mean, each = n_points)
  list(logs = cbind(line, 0), along = at)
}
