max_joint_rows <- 1e5

# Gives the `method`, the `bandwidth`, and the estimate `dist`, whose parts are
# the sample's in the given `order`. Sorting them by size makes even the error
# of binning independent of the user's order.
smooth <- function(sample, settings, call) {
  n <- length(sample$x)
  if (count_parts(sample$x) > 3) {
    check_limit(
      n, max_joint_rows, "rows in the joint density of four or more parts",
      "Take a face with `simplex_marginal()` first.", call
    )
  }
  pilot <- thin_sample(sample, 1000)
  shares <- as.matrix(rescale(pilot$x, settings$view))
  order <- order(.Call(ffi_moments, shares, pilot$weights)$mean)
  sample$x <- select_parts(sample$x, order)
  pilot$x <- select_parts(pilot$x, order)
  settings$view <- subset_view(settings$view, order)
  settings$n <- n
  if (!is.null(sample$weights)) {
    settings$n <- effective_size(sample$weights)
  }

  # The automatic kernel must see the rows as they were rounded.
  if (settings$method != "auto") {
    sample <- view_sample(sample, settings$view)
    pilot <- view_sample(pilot, settings$view)
  }
  smoother <- switch(settings$method,
    auto = smooth_folded, logratio = smooth_logratio, boundary = smooth_boundary
  )
  c(smoother(sample, pilot, settings, call), list(order = order))
}

smooth_logratio <- function(sample, pilot, settings, call) {
  # The kernel's shape needs no more rows than this.
  ratios <- log_ratios(thin_sample(sample, max_joint_rows))
  stop_if_singular(ratios, "Use the \"auto\" kernel.", call)
  frame <- list(mean = ratios$mean, whiten = whitening(ratios$covariance))
  standard <- log_ratios(pilot)$values %*% t(frame$whiten)
  bandwidth <- choose_bandwidth(standard, pilot$weights, settings)
  parts <- parts_of(sample$x)
  # Smoothing multiplies the variance by this, and shrinking takes it back.
  inflation <- 1 + bandwidth^2
  if (length(parts$names) <= 3) {
    grid <- .Call(
      ffi_kde_logratio, sample$x, sample$weights, frame, bandwidth, n_threads()
    )
    frame$whiten <- frame$whiten * sqrt(inflation)
    dist <- new_distribution("logratio_grid", parts, grid = c(frame, grid))
  } else {
    offsets <- (t(ratios$values) - ratios$mean) / sqrt(inflation)
    centres <- t(ratios$mean + offsets)
    sigma <- ratios$covariance * bandwidth^2 / inflation
    dist <- sum_of_kernels(sample, centres, function(mu) {
      new_logistic_normal(mu, sigma, length(parts$names), parts)
    })
  }
  list(method = "logratio", bandwidth = bandwidth, dist = dist)
}

#' @export
kernel_spec.simplexproj_logratio_grid <- function(dist) {
  c(list(family = "logratio_grid", parts = dist$parts), dist$grid)
}

# Linear interpolation spreads each node's mass as a triangle along each axis.
#' @export
random_logs.simplexproj_logratio_grid <- function(dist, n) {
  grid <- dist$grid
  d <- length(grid$mean)
  node <- arrayInd(random_picks(n, grid$values), dim(grid$values)) - 1
  at <- t(
    node + stats::runif(2 * n) - stats::runif(2 * n)
  ) * grid$step + grid$origin
  cbind(t(solve(grid$whiten, at[seq_len(d), , drop = FALSE]) + grid$mean), 0)
}

smooth_boundary <- function(sample, pilot, settings, call) {
  parts <- parts_of(sample$x)
  n_parts <- length(parts$names)
  # Coordinates on a simplex with edges of length one.
  basis <- stats::contr.helmert(n_parts)
  basis <- sweep(basis, 2, sqrt(2 * colSums(basis^2)), "/")
  shares <- as.matrix(pilot$x)
  points <- shares %*% basis
  moments <- .Call(ffi_moments, points, pilot$weights)
  spread <- sqrt(mean(diag(moments$covariance)))
  spread <- max(spread, 0.002, na.rm = TRUE)
  # For piles, the plug-in rule would shrink the kernel until nothing showed.
  piled <- weighted_mean(rowSums(shares < 1e-6) > 0, pilot$weights) > 0.05
  smallest <- if (piled) max(0.09 * settings$n^-0.2, 0.012) / spread else 0
  bandwidth <- choose_bandwidth(
    points / spread, pilot$weights, settings, smallest
  )
  sd <- min(max(bandwidth * spread, 0.002), 1)
  if (n_parts <= 3) {
    depth <- as.integer(min(max(ceiling(log2(4 / sd)), 6), 10))
    values <- .Call(ffi_kde_boundary, sample$x, sample$weights, depth, sd)
    dist <- new_table(values, depth, parts)
  } else {
    # At the centre, a Dirichlet's variance is 1 / (2 n_parts (total + 1)).
    total <- 1 / (2 * n_parts * sd^2)
    dist <- sum_of_kernels(sample, as.matrix(sample$x), function(x) {
      new_dirichlet(1 + total * x, parts)
    })
  }
  list(method = "boundary", bandwidth = sd / spread, dist = dist)
}

sum_of_kernels <- function(sample, centres, kernel) {
  weights <- sample$weights %||% rep(1, nrow(centres))
  kernels <- lapply(seq_len(nrow(centres)), function(i) kernel(centres[i, ]))
  new_mixture(kernels, weights / sum(weights), parts_of(sample$x))
}
