# The bandwidth of the "logratio" and "boundary" kernels: the user's, or else
# the plug-in one but at least `smallest`; times `adjust`. `points` are the rows
# of the `pilot` subsample, in coordinates of unit variance.
choose_bandwidth <- function(points, pilot, settings, smallest = 0) {
  n <- sum(pilot$size) * pilot$growth
  bandwidth <- settings$bandwidth %||%
    max(plug_in_bandwidth(points, pilot$size, n), smallest)
  as.double(bandwidth * settings$adjust)
}

# In standard deviations of the sample: distances between points are rounded to
# `step`, and beyond `reach` the kernels have vanished.
pair_distance_bins <- list(step = 0.002, reach = 8)

# The plug-in bandwidth for `n` independent rows, estimated from weighted
# `points`. The bandwidth with the least asymptotic squared error depends on the
# density's roughness psi(2), where psi(k) is the mean of the k-th Laplacian of
# the density. Estimating psi(k) takes a bandwidth that depends on psi(k + 1);
# the chain starts from a normal density. Only distances between points enter,
# so the result is the same in any orthogonal coordinates.
plug_in_bandwidth <- function(points, weights, n) {
  step <- pair_distance_bins$step
  n_bins <- as.integer(pair_distance_bins$reach / step)
  d <- ncol(points)
  pairs <- .Call(ffi_pair_distances, points, weights, step, n_bins)
  pairs <- pairs / sum(weights)^2
  distance <- step * (seq_along(pairs) - 1)

  n_points <- effective_size(weights)
  psi <- gaussian_laplacian(0, sqrt(2), 6, d)
  for (k in 5:2) {
    at_zero <- gaussian_laplacian(0, 1, k, d)
    sd <- abs(2 * at_zero / (n_points * psi))^(1 / (d + 2 * k + 2))
    psi <- sum(pairs * gaussian_laplacian(distance, max(sd, 4 * step), k, d))
  }
  plug_in <- (d / ((4 * pi)^(d / 2) * n * abs(psi)))^(1 / (d + 4))
  # The normal reference rule is an upper bound: other densities are rougher.
  normal <- (4 / ((d + 2) * n))^(1 / (d + 4))
  absolute_error_factor * min(plug_in, normal, na.rm = TRUE)
}

# The absolute error, which a picture shows, wants more smoothing than the
# squared one.
absolute_error_factor <- 1.3

# The k-th Laplacian of a Gaussian in d dimensions, at the distance r from its
# centre: the Gaussian times a Laguerre polynomial.
gaussian_laplacian <- function(r, sd, k, d) {
  x <- (r / sd)^2 / 2
  laguerre <- 0
  for (i in k:0) {
    laguerre <- choose(k + d / 2 - 1, k - i) / factorial(i) - x * laguerre
  }
  (-2 / sd^2)^k * factorial(k) * laguerre * exp(-x) / (2 * pi * sd^2)^(d / 2)
}
