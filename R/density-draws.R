# Evenly spread points that stand in for random ones, so that results repeat and
# the user's random seed stays as it is.

# Multiples of the square roots of the primes, modulo one: a row per point.
quasi_uniform <- function(n, n_columns, skip = 0) {
  is_prime <- function(k) all(k %% seq_len(floor(sqrt(k)))[-1] != 0)
  primes <- Filter(is_prime, seq(2, 6 * n_columns))[seq_len(n_columns)]
  outer(skip + seq_len(n), sqrt(primes)) %% 1
}

# One point in each of `size` equal parts of (0, 1), in no step with any period
# that a user's rows may have.
spread_evenly <- function(size) {
  (seq_len(size) - quasi_uniform(size, 1)[, 1]) / size
}

spread_rows <- function(n, size) {
  if (n <= size) seq_len(n) else floor(n * spread_evenly(size)) + 1
}

# Importance sampling from a heavy-tailed distribution of the log-ratios, whose
# location and shape move towards those of `dist`.
#' @export
quasi_draws.default <- function(dist, n, skip = 0) {
  n <- max(n, 2000)
  size <- length(dist$parts) - 1
  standard <- stats::qt(quasi_uniform(n, size, skip), df = 4)
  log_proposal <- rowSums(stats::dt(standard, df = 4, log = TRUE))
  centre <- numeric(size)
  covariance <- 2 * (diag(size) + 1)
  for (round in 1:20) {
    ratios <- sweep(standard %*% chol(covariance), 2, centre, "+")
    x <- composition(cbind(ratios, 0), log = TRUE)
    logs <- as.matrix(x, log = TRUE)
    log_weights <- log_density(dist, x, NULL) + rowSums(logs) - log_proposal
    if (!is.finite(max(log_weights))) {
      stop_simplex(
        "function", "Can't find where the density has its mass.",
        call = NULL
      )
    }
    weights <- exp(log_weights - max(log_weights))
    enough <- effective_size(weights) / n
    if (enough > 0.25 || (round > 6 && enough > 0.02)) break
    moments <- .Call(ffi_moments, ratios, weights)
    centre <- moments$mean
    covariance <- 0.8 * moments$covariance + 0.1 * covariance
  }
  if (enough < 0.02) {
    warn_simplex(
      "tolerance", "The levels are inexact: the density is hard to sample."
    )
  }
  list(logs = logs, weights = weights / sum(weights))
}

effective_size <- function(weights) {
  sum(weights)^2 / sum(weights^2)
}
