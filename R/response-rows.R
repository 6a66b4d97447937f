# A response that rows give. It is fitted in the data's own shares, on the
# different `places` that the rows have on a face: their `shares`, the mean
# `value` at each and its `weight`. So copies of a row only add weight.

# The corners of a face with sides of one.
flat_face <- cbind(c(0, 1, 0.5), c(0, 0, sqrt(0.75)))

# A surface is blank beyond two reference widths from a lone row, where the
# kernel has this height.
least_support <- 0.1

# Within this many bandwidths of their mean, the rows fit on the grid in C.
max_radius <- 150

# The kernel ends at this many bandwidths, which is REACH in src/response.c. In
# a design that is this many steps: the first ring of neighbours only.
kernel_reach <- 4
design_reach <- 1.6

# The places that get a node of their own: all, or else the highest and the
# lowest. Each adds a line to the mesh, which `most` keeps to a few times its
# usual size.
telling_places <- function(places, most = 300) {
  value <- places$value
  sets <- list(
    seq_along(value), which(value == max(value)), which(value == min(value))
  )
  places$shares[unlist(sets[lengths(sets) <= most]), , drop = FALSE]
}

# A plane through all places, plus a local linear mean of what that leaves, kept
# within the range of the values. Returns the function that gives it `at` a
# matrix of shares, whether it is `exact` at the places, the `lower` bounds of
# the shares that have support, and the `noise_range` (see `noise_range()`).
fit_places <- function(places, adjust) {
  points <- places$shares %*% flat_face
  step <- if (adjust <= 1) lattice_step(places, points)
  exact <- !is.null(step)
  weights <- if (!exact) places$weight / mean(places$weight)
  ends <- c(min(places$value), max(places$value))
  middle <- sum(ends / 2)
  unit <- max(diff(ends / 2), .Machine$double.xmin)
  z <- (places$value - middle) / unit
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
      value = .Call(ffi_response_smooth, rows, z, weights, nodes, map, threads),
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

# The slopes of the plane, from the covariance of `n` points and their values.
# A linear response keeps its own. They shrink as far as the plane fails, so
# that noise cannot tilt it across rows near a line, nor a step at a lone row.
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
  # A plane that leaves half the standard deviation says nothing about gaps.
  trust <- max(1 - unexplained / 0.5^2, 0)
  vectors %*% (trust * along / (spread + ridge))
}

# Rows count as spread in every direction by a `share` of their mean variance,
# which makes a line of them wide enough for the mesh, and a lone place by the
# `least` that tells places apart.
least_variance <- function(variances, share = 1 / 20, least = 1e-20) {
  mean(variances) * share + least
}

# The kernel has the shape of the rows. This symmetric matrix takes their
# standard deviations, which are the unit of a bandwidth, to the face.
kernel_shape <- function(covariance) {
  axes <- eigen(covariance[1:2, 1:2], symmetric = TRUE)
  sds <- sqrt(axes$values + least_variance(axes$values))
  axes$vectors %*% (sds * t(axes$vectors))
}

# The distance between neighbours if the places are a design, or else NULL.
lattice_step <- function(places, points, most_ratio = 1.9, across = 1 / 3) {
  # In a design, no place has twice the room of another. That allows for bounds,
  # rounding and added centroids, which give a ratio of sqrt(3).
  step <- .Call(ffi_response_spacing, points, most_ratio)
  if (is.na(step)) {
    return(if (max(places$least) < share_noise) projected_step(places$shares))
  }
  # Two lines of a lattice have a spread of 0.43 steps across; one line is none.
  spread <- eigen(.Call(ffi_moments, points, NULL)$covariance)$values
  if (min(spread) > (step * across)^2) step
}

# A lattice of more parts has uneven images: the whole of the face's own lattice
# in `m` steps, and the coarser ones. Rounding moves a place by `tol` steps.
projected_step <- function(shares, tol = 1e-6) {
  m <- round(1 / min(shares[shares > share_noise]))
  if (nrow(shares) >= choose(m + 2, 2) && nrow(shares) <= choose(m + 3, 3)) {
    on_lattice <- rowSums(abs(shares * m - round(shares * m))) < tol
    if (sum(on_lattice) == choose(m + 2, 2)) 1 / m
  }
}
