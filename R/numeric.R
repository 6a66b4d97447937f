# Small numerical tools: logs, weights and covariances.

# Logs below this are near to underflow. Keep in step with the constant
# DEEPEST in src/common.h.
deepest_log <- -600

# Relative differences up to this come from rounding alone.
rounding_noise <- 1e-12

# Shares or places that differ by less than this differ by rounding in the
# user's data, or in a longer computation.
share_noise <- 1e-9

# Stands in for a divisor of zero.
tiny <- 1e-300

# Variances below these are rounding errors: as a share of the largest, and for
# log-ratios in themselves.
variance_noise <- c(relative = 1e-13, absolute = rounding_noise^2)

# log(sum(exp(logs))), without overflow or underflow.
log_sum <- function(logs) {
  max(logs) + log(sum(exp(logs - max(logs))))
}

# log(exp(a) + exp(b)), element by element, without overflow or underflow.
log_add <- function(a, b) {
  top <- pmax(a, b)
  ifelse(top == -Inf, top, top + log1p(exp(pmin(a, b) - top)))
}

row_max <- function(x) {
  top <- rep(-Inf, nrow(x))
  for (k in seq_len(ncol(x))) {
    top <- pmax.int(top, x[, k])
  }
  top
}

# log(rowSums(exp(logs))), without overflow or underflow.
row_log_sums <- function(logs) {
  top <- row_max(logs)
  top[!is.finite(top)] <- 0
  top + log(rowSums(exp(logs - top)))
}

# Kish's effective sample size.
effective_size <- function(weights) {
  sum(weights)^2 / sum(weights^2)
}

# Whether all weights are whole numbers. Above 2^53 every double is whole, so
# those do not qualify.
is_counts <- function(weights) {
  max(weights, 0) <= 2^53 && all(weights == round(weights))
}

# How many rows each weight stands for. Whole numbers are counts already. Other
# weights are relative, and are scaled to add up to the effective sample size.
as_counts <- function(weights) {
  if (is_counts(weights)) {
    return(weights)
  }
  weights <- weights / max(weights)
  weights * sum(weights) / sum(weights^2)
}

# Weighted quantiles, counted from the top: for each of the `shares`, the
# largest value that has more than that share of the weight at or above it (or
# the smallest value, if none has).
upper_quantile <- function(values, weights, shares) {
  order <- order(values, decreasing = TRUE)
  above <- cumsum(weights[order])
  found <- findInterval(shares * above[[length(above)]], above) + 1
  values[order[pmin(found, length(order))]]
}

# Weighted quantiles of tied values, counted from the top; `values` and the
# result are logs. For each of the `shares`, it is the level halfway between two
# neighbouring values that has most nearly that share of the weight above it. If
# higher levels come as near, to within the standard error of a share among `n`
# rows, it is the highest of those.
middle_quantile <- function(values, weights, shares, n) {
  order <- order(values, decreasing = TRUE)
  above <- cumsum(weights[order]) / sum(weights)
  last <- vapply(shares, function(share) {
    distance <- abs(above - share)
    standard_error <- sqrt(share * (1 - share) / n)
    match(TRUE, distance <= min(distance) + standard_error)
  }, integer(1))
  sorted <- values[order]
  next_lower <- c(sorted[-1], -Inf)
  log_add(sorted[last], next_lower[last]) - log(2)
}

# The number `cap` for which `sum(pmin(weights, cap))` is `size * cap`. A sample
# that takes each row with probability `pmin(weights / cap, 1)` then has the
# expected `size`.
weight_cap <- function(weights, size) {
  repeat {
    cap <- sum(weights) / size
    if (max(weights) <= cap) {
      return(cap)
    }
    size <- size - sum(weights > cap)
    weights <- weights[weights <= cap]
  }
}

# Quantiles of the triangular distribution from -1 to 1.
quantile_triangle <- function(p) {
  sign(p - 0.5) * (1 - sqrt(1 - abs(2 * p - 1)))
}

# Whether all eigenvalues of the covariance `sigma` exceed rounding error. That
# margin keeps it positive definite when the log-ratios are taken against
# another part.
is_positive_definite <- function(sigma) {
  values <- eigen(sigma, symmetric = TRUE, only.values = TRUE)$values
  noise <- max(
    variance_noise[["relative"]] * max(values), variance_noise[["absolute"]]
  )
  min(values) > noise
}

# The lower triangular matrix W for which `W %*% covariance %*% t(W)` is the
# identity.
whitening <- function(covariance) {
  backsolve(chol(covariance), diag(nrow(covariance)), transpose = TRUE)
}

# `n` random positions in `weights`, drawn with replacement and with
# probabilities in proportion to the weights.
random_picks <- function(n, weights) {
  total <- cumsum(weights)
  findInterval(stats::runif(n) * total[[length(total)]], total) + 1
}

# Returns, for each element of `x`, the maximum of its `group`, as
# `ave(x, group, FUN = max)` does. Groups are positive integers.
group_max <- function(x, group) {
  order <- order(x, method = "radix")
  # The greatest of each group is assigned last.
  greatest <- numeric(max(group, 0))
  greatest[group[order]] <- x[order]
  greatest[group]
}

# Converts logs `x` in the given `base` to natural logs. A `base` of TRUE means
# that they are natural already.
natural_logs <- function(x, base) {
  if (is.numeric(base)) x * log(base) else x
}
