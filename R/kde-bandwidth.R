# The bandwidth of a spherical Gaussian kernel, from `points` with unit
# variance. They may be a subset of the `settings$n` rows that will be smoothed.
# Distances between them are rounded to `step`.
choose_bandwidth <- function(points, weights, settings, smallest = 0,
                             step = 0.002) {
  bandwidth <- settings$bandwidth %||%
    max(plug_in_bandwidth(points, weights, settings$n, step), smallest)
  as.double(bandwidth * settings$adjust)
}

# The bandwidth with the least asymptotic squared error depends on the density's
# roughness psi(2), where psi(k) is the mean of the k-th Laplacian of the
# density. Estimating psi(k) takes a bandwidth that depends on psi(k + 1); the
# chain starts from a normal density. Only distances between points enter, so
# the result is the same in any orthogonal coordinates.
plug_in_bandwidth <- function(points, weights, n, step) {
  d <- ncol(points)
  weights <- weights %||% rep(1, nrow(points))
  pairs <- .Call(
    ffi_pair_distances, points, weights, step, as.integer(8 / step)
  )
  pairs <- pairs / sum(weights)^2
  distance <- step * (seq_along(pairs) - 1)

  n_points <- effective_size(weights)
  psi <- gaussian_laplacian(0, sqrt(2), 6, d)
  for (k in 5:2) {
    at_zero <- gaussian_laplacian(0, 1, k, d)
    sd <- abs(2 * at_zero / (n_points * psi))^(1 / (d + 2 * k + 2))
    psi <- sum(pairs * gaussian_laplacian(distance, max(sd, 4 * step), k, d))
  }
  # A density that is not normal is rougher. The factor allows for the absolute
  # error, which a picture shows, wanting more smoothing than the squared one.
  plug_in <- 1.3 * (d / ((4 * pi)^(d / 2) * n * abs(psi)))^(1 / (d + 4))
  min(plug_in, 1.3 * normal_bandwidth(n, d), na.rm = TRUE)
}

normal_bandwidth <- function(n, d) {
  (4 / ((d + 2) * n))^(1 / (d + 4))
}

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
