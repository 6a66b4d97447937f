# A round kernel on the triangle itself; see src/kde-boundary.c.

# The narrowest kernel that the finest grid can hold, in edge lengths.
least_boundary_sd <- 0.002

# If more than `piled_share` of a sample lies on the border, those rows would
# shrink the kernel until nothing showed. Its standard deviation, in edge
# lengths, is then at least `one` times n^(-1/5) for n independent rows, and at
# least `any` however large n is.
piled_sd <- c(one = 0.09, any = 0.012)
piled_share <- 0.05

# A row with a smaller share than this lies on the border.
border_share <- 1e-6

# The grid has `sd_nodes` nodes to a standard deviation of the kernel, as far as
# the `depths` allow: a lower depth looks rough, and a higher one is slow.
boundary_grid <- list(sd_nodes = 4, depths = 6:10)

# The estimate with the "boundary" kernel, as smooth() returns it: a table on an
# edge or a face, and a mixture of Dirichlets for more parts. `rows` are the
# sample's distinct rows, and `pilot` is the subsample that sets the bandwidth.
smooth_boundary <- function(rows, pilot, settings, call) {
  sample <- view_sample(rows, settings$view)
  parts <- parts_of(sample$x)
  n_parts <- length(parts$names)
  # Coordinates on a simplex with edges of length one.
  basis <- stats::contr.helmert(n_parts)
  basis <- sweep(basis, 2, sqrt(2 * colSums(basis^2)), "/")
  shares <- as.matrix(rescale(pilot$x, settings$view))
  points <- shares %*% basis
  moments <- .Call(ffi_moments, points, pilot$weights)
  spread <- sqrt(mean(diag(moments$covariance)))
  spread <- max(spread, least_boundary_sd, na.rm = TRUE)
  piled <- weighted_mean(rowSums(shares < border_share) > 0, pilot$weights)
  n <- sum(pilot$size) * pilot$growth
  smallest <- 0
  if (piled > piled_share) {
    smallest <- max(piled_sd[["one"]] * n^(-1 / 5), piled_sd[["any"]]) / spread
  }
  bandwidth <- choose_bandwidth(points / spread, pilot, settings, smallest)
  sd <- min(max(bandwidth * spread, least_boundary_sd), 1)
  if (n_parts <= 3) {
    depths <- boundary_grid$depths
    depth <- min(depths[2^depths >= boundary_grid$sd_nodes / sd], max(depths))
    values <- .Call(ffi_kde_boundary, sample$x, sample$weights, depth, sd)
    dist <- new_table(values, depth, parts)
  } else {
    # At the centre, a Dirichlet's variance is 1 / (2 n_parts (total + 1)).
    total <- 1 / (2 * n_parts * sd^2)
    alphas <- 1 + total * t(as.matrix(sample$x))
    weights <- sample$weights / sum(sample$weights)
    dist <- new_mixture(dirichlets(alphas, parts), weights, parts)
  }
  list(method = "boundary", bandwidth = sd / spread, dist = dist)
}
