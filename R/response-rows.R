# A response smoothed from data. It is fitted in the data's own shares, before
# any view. Rows at one point of a face are merged into a place, so copies of a
# row only add weight. `places` has their `shares`, mean `value` and total
# `weight`. Places are a design if they lie on a regular lattice and were
# repeated by plan, as in a mixture experiment.

# The corners of a face with sides of one.
flat_face <- cbind(c(0, 1, 0.5), c(0, 0, sqrt(0.75)))

# A surface is blank where the rows' kernels sum to less than this. For a lone
# row, that is beyond about twice reference_width().
least_support <- 0.1

# The grid in C holds rows up to this many bandwidths from their mean, which
# sets a lower limit on the bandwidth.
max_radius <- 150

# The kernel ends at `kernel_reach` bandwidths, which is REACH in
# src/response.c. In a design, the bandwidth is set so that it ends at
# `design_reach` lattice steps, and covers only the nearest neighbours.
kernel_reach <- 4
design_reach <- 1.6

# The most places that get a mesh node of their own. Each adds a line to both
# axes, and this many keep the mesh to a few times its usual size.
max_node_places <- 300

# The shares of the distinct points (`places`) that get a mesh node of their
# own: all of them if they are few, and otherwise those with the highest and the
# lowest value, each if they are few.
informative_places <- function(places) {
  value <- places$value
  sets <- list(
    seq_along(value), which(value == max(value)), which(value == min(value))
  )
  small_sets <- sets[lengths(sets) <= max_node_places]
  places$shares[unlist(small_sets), , drop = FALSE]
}

# A surface fitted to `places`, the distinct points of a face with their
# `shares`, `value` and `weight`. It is a list of the function that evaluates it
# `at` a matrix of shares, whether it is `exact` at the places, the `lower`
# bounds of the shares that have support, and the `noise_range` (see
# `noise_range()`).
#
# The surface is a plane through all places, plus a local linear smooth of the
# residuals, kept within the range of the values. `adjust` multiplies the
# bandwidth. A design is interpolated unless it is above one.
fit_places <- function(places, adjust) {
  points <- places$shares %*% flat_face
  step <- if (adjust <= 1) lattice_step(places, points)
  exact <- !is.null(step)
  weights <- if (!exact) places$weight / mean(places$weight)
  ends <- c(min(places$value), max(places$value))
  middle <- sum(ends / 2)
  unit <- diff(ends / 2)
  z <- (places$value - middle) / max(unit, .Machine$double.xmin)
  moments <- .Call(ffi_moments, cbind(points, z), weights)
  # Shares sum to one, so values at the corners give any affine map of them.
  corners <- flat_face - rep(moments$mean[1:2], each = 3)
  plane <- moments$mean[[3]] +
    corners %*% plane_slopes(moments$covariance, length(z))
  shape <- if (exact) diag(2) else kernel_shape(moments$covariance)
  axes <- corners %*% solve(shape)
  map_for <- function(bandwidth) cbind(axes / bandwidth, plane)
  if (exact) {
    bandwidth <- support_width <- design_reach / kernel_reach * step
    noise <- NULL
  } else {
    least <- .Call(ffi_response_radius, places$shares, axes) / max_radius
    chosen <- cross_validate(places$shares, z, weights, map_for, least)
    bandwidth <- max(chosen$bandwidth * adjust, least)
    support_width <- max(reference_width(length(z)) * adjust, least)
    ridge <- slope_ridge(chosen, moments$covariance[3, 3])
    noise <- middle + unit * noise_range(moments$mean[[3]], chosen$mean_error)
  }
  to_shares <- shape %*% solve(cbind(flat_face, 1))[1:2, ]
  reach <- kernel_reach * support_width * sqrt(colSums(to_shares^2))
  evaluate <- function(nodes) {
    rows <- places$shares
    map <- map_for(bandwidth)
    threads <- n_threads()
    if (exact) {
      return(.Call(ffi_response_interpolate, rows, z, nodes, map, threads))
    }
    support_map <- map_for(support_width)
    list(
      value = .Call(
        ffi_response_smooth, rows, z, weights, nodes, map, ridge, threads
      ),
      support = .Call(ffi_response_support, rows, nodes, support_map, threads)
    )
  }
  list(
    exact = exact, lower = pmax(places$least - reach, 0), noise_range = noise,
    at = function(shares) {
      found <- evaluate(shares)
      value <- middle + unit * found$value
      found$value <- pmin(pmax(value, ends[[1]]), ends[[2]])
      found
    }
  )
}

# The two slopes of a regression plane, from the 3 by 3 covariance of `n` points
# and their values. They are exact for a linear response, and shrink the worse
# the plane fits. So neither noise across points near a line, nor a single
# outlying point, can tilt it.
plane_slopes <- function(covariance, n) {
  axes <- eigen(covariance[1:2, 1:2], symmetric = TRUE)
  # Any thinner spread is lost in the rounding errors of the covariance.
  kept <- axes$values > variance_noise[["relative"]] * axes$values[[1]]
  spread <- axes$values[kept]
  vectors <- axes$vectors[, kept, drop = FALSE]
  along <- drop(covariance[3, 1:2] %*% vectors)
  unexplained <- 1 - sum(along^2 / spread) /
    max(covariance[3, 3], .Machine$double.xmin)
  ridge <- max(unexplained, 0) * least_variance(axes$values) / n
  # A plane that leaves half the standard deviation unexplained is no guide
  # between the points, and gets no slope.
  shrinkage <- max(1 - unexplained / 0.5^2, 0)
  vectors %*% (shrinkage * along / (spread + ridge))
}

# What least_variance() adds: a `share` of the mean variance, so that points on
# a line get a kernel wide enough for the mesh; and a tiny constant, `least`,
# for points with no spread at all.
added_variance <- c(share = 1 / 20, least = 1e-20)

# The variance to add in every direction to points with these principal
# `variances`, so that their covariance is never singular.
least_variance <- function(variances) {
  mean(variances) * added_variance[["share"]] + added_variance[["least"]]
}

# The symmetric square root of the points' covariance, after adding
# `least_variance()`. It gives the kernel the shape of the rows: it maps their
# standard deviations, which are the unit of a bandwidth, to the face.
kernel_shape <- function(covariance) {
  axes <- eigen(covariance[1:2, 1:2], symmetric = TRUE)
  sds <- sqrt(axes$values + least_variance(axes$values))
  axes$vectors %*% (sds * t(axes$vectors))
}

# On a lattice, no point is twice as far from its nearest neighbour as another.
# That allows for bounds, rounding and added centroids, which give a ratio of
# sqrt(3).
max_spacing_ratio <- 1.9

# A lattice has a standard deviation of more than this many steps in every
# direction. Two lines of one have 0.43 across, and a single line has none.
least_lattice_sd <- 1 / 3

# A design has at most this many different numbers of repeats: say single runs,
# duplicates, a repeated centre, and a point that lost a run. Observed counts
# lie on a lattice too, but their numbers of repeats vary more.
max_repeat_levels <- 4

# Weights that agree to this many digits stand for the same number of repeats.
repeat_digits <- 2

# The distance between neighbours if the `places` are a design, or else NULL.
# `points` are their positions on the `flat_face`.
lattice_step <- function(places, points) {
  step <- .Call(ffi_response_spacing, points, max_spacing_ratio)
  if (is.na(step)) {
    return(if (max(places$least) < share_noise) projected_step(places$shares))
  }
  repeats <- signif(places$weight / max(places$weight), repeat_digits)
  if (length(unique(repeats)) > max_repeat_levels) {
    return(NULL)
  }
  spread <- eigen(.Call(ffi_moments, points, NULL)$covariance)$values
  if (min(spread) > (step * least_lattice_sd)^2) step
}

# Rounding moves a point of a lattice by less than this many steps.
lattice_tolerance <- 1e-6

# Recognises a simplex lattice of more parts, in `m` steps, projected onto a
# face. Returns `1 / m`, or NULL if the `shares` are not one. They are unevenly
# spaced, being the face's own lattices in `m` steps and in fewer, overlaid.
projected_step <- function(shares) {
  m <- round(1 / min(shares[shares > share_noise]))
  if (nrow(shares) >= choose(m + 2, 2) && nrow(shares) <= choose(m + 3, 3)) {
    offsets <- rowSums(abs(shares * m - round(shares * m)))
    on_lattice <- offsets < lattice_tolerance
    if (sum(on_lattice) == choose(m + 2, 2)) 1 / m
  }
}
