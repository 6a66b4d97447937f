# A response on a face, held on a mesh like that of a density: its axes `u` and
# `v`, the matrix `value`, and the matrix `support`, which is one or more where
# the value is to be shown.

# The mesh of the triangle in which the shares are at least `lower`, with even
# steps in the shares. Its ends are on the border, but for rounding.
response_axes <- function(lower, steps) {
  axis <- function(from, to) {
    near_ends <- c(1e-3, 0.1, 0.35) / steps
    along <- sort(c(0:steps / steps, near_ends, 1 - near_ends))
    unique(pmin(pmax(stats::qlogis(from + along * (to - from)), -40), 40))
  }
  base <- 1 - lower[[3]]
  list(
    u = axis(lower[[1]] / base, 1 - lower[[2]] / base),
    v = axis(lower[[3]], 1 - lower[[1]] - lower[[2]])
  )
}

# The proportions at the nodes, with exact zeros on the border.
response_nodes <- function(mesh) {
  ends <- function(at) ifelse(abs(at) == 40, at * Inf, at)
  mesh_to_face(
    rep(ends(mesh$u), length(mesh$v)), rep(ends(mesh$v), each = length(mesh$u))
  )
}

with_values <- function(mesh, value, support) {
  c(mesh, list(
    value = matrix(value, length(mesh$u)),
    support = matrix(support, length(mesh$u))
  ))
}

# The local linear mean of `values` given the `images`, a matrix of proportions.
smooth_response <- function(images, values, weights, adjust, window,
                            steps = 64) {
  pilot <- images[spread_rows(nrow(images), 2000), 1:2, drop = FALSE]
  n_places <- vctrs::vec_unique_count(round(pilot, 10))
  moments <- .Call(ffi_moments, pilot, NULL)
  # Repeated runs of a design do not fill the gaps between them.
  n <- if (n_places < 0.7 * nrow(pilot)) n_places else nrow(images)
  # Shares have this covariance where their spread on the face is round.
  round <- diag(3, 2) - 1
  size <- sum(solve(round) * moments$covariance) / 2
  kernel <- (moments$covariance + (0.05 * size + 1e-20) * round) *
    (0.65 * adjust * n^(-1 / 6))^2

  # The mesh need only reach as far as the rows' support.
  reach <- 4 * sqrt(c(diag(kernel), sum(kernel)))
  lower <- pmax(.Call(ffi_least_shares, images) - reach, window)
  mesh <- response_axes(if (sum(lower) < 1 - 1e-12) lower else window, steps)

  halves <- c(min(values), max(values)) / 2
  units <- list(
    mean = moments$mean, whiten = whitening(kernel), middle = sum(halves),
    unit = max(diff(halves), 1e-300)
  )
  fit <- .Call(
    ffi_response, images, values, weights, response_nodes(mesh), units,
    n_threads()
  )
  # That is the kernel two bandwidths from a lone row.
  with_values(mesh, fit$value, fit$support / 0.1)
}
