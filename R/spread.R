# Evenly spread points that stand in for random ones, so that results repeat and
# the user's random seed stays as it is.

# A matrix of `n` quasi-random points in the unit cube, a row for each, after
# the first `skip`. Point i is i times the square roots of the primes, modulo
# one (a Kronecker sequence).
quasi_uniform <- function(n, n_columns, skip = 0) {
  x <- tcrossprod(skip + seq_len(n), prime_roots(n_columns))
  x - floor(x)
}

# The square roots of the first `n` primes, which are cached.
prime_roots <- function(n) {
  if (length(the$prime_roots) < n) {
    is_prime <- function(k) all(k %% seq_len(floor(sqrt(k)))[-1] != 0)
    # The nth prime is below n (log n + log log n), and log log n below 3.
    the$prime_roots <- sqrt(Filter(is_prime, seq(2, n * (log(n) + 3))))
  }
  the$prime_roots[seq_len(n)]
}

# An increasing point in each of `size` equal intervals of (0, 1). Its place
# within the interval is quasi-random, since equal steps could coincide with a
# period in the user's rows.
spread_evenly <- function(size) {
  (seq_len(size) - quasi_uniform(size, 1)[, 1]) / size
}

# The positions of `size` evenly spread rows out of `n`, or of all rows if there
# are no more than that.
spread_rows <- function(n, size) {
  if (n <= size) seq_len(n) else floor(n * spread_evenly(size)) + 1
}
