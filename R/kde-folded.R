# An estimate of shifted shares, brought back to the shares themselves. What it
# puts beyond the border is folded in; see src/kde-folded.c.

# The distribution of the shares, given the distribution `dist` of shares to
# which `exp(log_shift)` was added. Mass that then lies beyond the border is
# reflected inwards.
fold_back <- function(dist, log_shift) {
  if (all(log_shift == -Inf)) {
    return(dist)
  }
  new_distribution("folded", parts_of(dist), dist = dist, log_shift = log_shift)
}

#' @export
kernel_spec.simplexproj_folded <- function(dist) {
  list(
    family = "folded", parts = dist$parts, dist = kernel_spec(dist$dist),
    log_shift = dist$log_shift
  )
}

#' @export
quasi_draws.simplexproj_folded <- function(dist, n, skip = 0) {
  draws <- quasi_draws(dist$dist, n, skip)
  draws$logs <- folded_logs(draws$logs, dist$log_shift)
  draws
}

#' @export
random_logs.simplexproj_folded <- function(dist, n) {
  folded_logs(random_logs(dist$dist, n), dist$log_shift)
}

# The logs of |y - shift|, where y is a row of `exp(logs)` scaled to sum to one
# plus the shifts. This undoes the shift, and reflects negative shares.
folded_logs <- function(logs, log_shift) {
  logs <- logs - row_log_sums(logs) + log_sum(c(0, log_shift))
  shift <- rep(log_shift, each = nrow(logs))
  pmax(logs, shift) + log(-expm1(-abs(logs - shift)))
}
