# Small numerical tools: logs, weights and covariances.

log_sum <- function(logs) {
  max(logs) + log(sum(exp(logs - max(logs))))
}

log_add <- function(a, b) {
  top <- pmax(a, b)
  ifelse(top == -Inf, top, top + log1p(exp(pmin(a, b) - top)))
}

row_log_sums <- function(logs) {
  top <- logs[cbind(seq_len(nrow(logs)), max.col(logs, "first"))]
  top[!is.finite(top)] <- 0
  top + log(rowSums(exp(logs - top)))
}

effective_size <- function(weights) {
  sum(weights)^2 / sum(weights^2)
}

is_counts <- function(weights) {
  all(weights == round(weights))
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

# With a margin, so that it stays so under a change of the reference part.
is_positive_definite <- function(sigma) {
  values <- eigen(sigma, symmetric = TRUE, only.values = TRUE)$values
  min(values) > max(1e-13 * max(values), 1e-24)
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

# Calls `propose(size)`, which gives up to `size` rows, until there are `n`.
collect_rows <- function(n, propose) {
  batches <- list()
  found <- 0
  while (found < n) {
    batch <- propose(min(2 * (n - found) + 1000, 1e6))
    batches <- c(batches, list(batch))
    found <- found + nrow(batch)
  }
  do.call(rbind, batches)[seq_len(n), , drop = FALSE]
}
