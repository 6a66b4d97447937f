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

log_sum <- function(logs) {
  max(logs) + log(sum(exp(logs - max(logs))))
}

log_add <- function(a, b) {
  top <- pmax(a, b)
  ifelse(top == -Inf, top, top + log1p(exp(pmin(a, b) - top)))
}

row_max <- function(x) {
  x[cbind(seq_len(nrow(x)), max.col(x, "first"))]
}

row_log_sums <- function(logs) {
  top <- row_max(logs)
  top[!is.finite(top)] <- 0
  top + log(rowSums(exp(logs - top)))
}

effective_size <- function(weights) {
  sum(weights)^2 / sum(weights^2)
}

is_counts <- function(weights) {
  max(weights, 0) <= 2^53 && all(weights == round(weights))
}

# How many rows each weight stands for. Whole numbers are counts. Others only
# compare the rows, and are scaled to add up to their effective number.
as_counts <- function(weights) {
  if (is_counts(weights)) {
    return(weights)
  }
  weights <- weights / max(weights)
  weights * sum(weights) / sum(weights^2)
}

# For each share, the value with that share of the weight at or above it.
upper_quantile <- function(values, weights, shares) {
  order <- order(values, decreasing = TRUE)
  above <- cumsum(weights[order])
  found <- findInterval(shares * above[[length(above)]], above) + 1
  values[order[pmin(found, length(order))]]
}

# For each share, the log of a level halfway between two of those whose logs are
# the `values`, with as near that share of the weight above it as can be. Of
# levels that `n` rows could not tell apart in that, it is the highest.
middle_quantile <- function(values, weights, shares, n) {
  order <- order(values, decreasing = TRUE)
  above <- cumsum(weights[order]) / sum(weights)
  last <- vapply(shares, function(share) {
    miss <- abs(above - share)
    match(TRUE, miss <= min(miss) + sqrt(share * (1 - share) / n))
  }, integer(1))
  log_add(values[order][last], c(values[order][-1], -Inf)[last]) - log(2)
}

# The cap at which the capped weights add up to `size` times the cap.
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

# With a margin, so that it stays so under a change of the reference part.
is_positive_definite <- function(sigma) {
  values <- eigen(sigma, symmetric = TRUE, only.values = TRUE)$values
  min(values) > max(variance_noise * c(max(values), 1))
}

# The lower triangular matrix that makes the covariance the identity.
whitening <- function(covariance) {
  t(backsolve(chol(covariance), diag(nrow(covariance))))
}

# `n` positions among `weights`, each with that probability.
random_picks <- function(n, weights) {
  total <- cumsum(weights)
  findInterval(stats::runif(n) * total[[length(total)]], total) + 1
}
