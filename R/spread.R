# Evenly spread points that stand in for random ones, so that results repeat and
# the user's random seed stays as it is.

# Multiples of the square roots of the primes, modulo one: a row per point.
quasi_uniform <- function(n, n_columns, skip = 0) {
  x <- tcrossprod(skip + seq_len(n), prime_roots(n_columns))
  x - floor(x)
}

prime_roots <- function(n) {
  if (length(the$prime_roots) < n) {
    is_prime <- function(k) all(k %% seq_len(floor(sqrt(k)))[-1] != 0)
    the$prime_roots <- sqrt(Filter(is_prime, seq(2, 12 * n)))
  }
  the$prime_roots[seq_len(n)]
}

# One point in each of `size` equal parts of (0, 1), in no step with any period
# that a user's rows may have.
spread_evenly <- function(size) {
  (seq_len(size) - quasi_uniform(size, 1)[, 1]) / size
}

spread_rows <- function(n, size) {
  if (n <= size) seq_len(n) else floor(n * spread_evenly(size)) + 1
}
