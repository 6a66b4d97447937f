# A round kernel on the triangle itself; see src/kde-boundary.c.

# In edge lengths: the narrowest kernel that the finest grid holds; and for a
# sample with piles, which would shrink the kernel until nothing showed, the
# narrowest for one row and for any number. A pile is this share of the rows.
least_boundary_sd <- 0.002
piled_sd <- c(one = 0.09, any = 0.012)
piled_share <- 0.05

# A smaller share lies on the border. The grid has `sd_nodes` to a standard
# deviation, within the depths that look smooth and that stay quick.
border_share <- 1e-6
boundary_grid <- list(sd_nodes = 4, depths = 6:10)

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
  smallest <- max(piled_sd * c(n^(-1 / 5), 1)) / spread * (piled > piled_share)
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
