# The outlines of regions on a face's mesh.

# The contour lines of `values` at the `levels`, as a list of vectors: the
# points `x` and `y`, the position of their `level`, and their line's `id`
# within it.
trace_levels <- function(x, y, values, levels) {
  lines <- unname(isoband::isolines(x, y, values, levels))
  column <- function(name) as.double(unlist(lapply(lines, `[[`, name)))
  c(lapply(set_names(c("x", "y", "id")), column), list(
    level = rep(seq_along(lines), lengths(lapply(lines, `[[`, "id")))
  ))
}

# The closed rings around the values above each of the `levels`, point by point:
# their `region` and ring `id`, mesh coordinates `u` and `v`, and proportions
# `z`. A ring that reaches the end of the mesh runs along the border.
trace_rings <- function(mesh, levels) {
  above <- mesh$log_density >= min(levels)
  i <- span_of(rowSums(above) > 0)
  j <- span_of(colSums(above) > 0)
  # A frame of zero density closes every ring.
  values <- matrix(2 * log_of_zero, length(j) + 2, length(i) + 2)
  values[1 + seq_along(j), 1 + seq_along(i)] <- t(mesh$log_density[i, j])
  framed <- function(at) c(at[[1]] - 1, at, at[[length(at)]] + 1)
  lines <- trace_levels(framed(mesh$u[i]), framed(mesh$v[j]), values, levels)
  region <- lines$level
  to_border <- function(at, axis) {
    replace(at, at <= axis[[1]] | at >= axis[[length(axis)]], NA) %|%
      (sign(at - mean(range(axis))) * Inf)
  }
  id <- lines$id * length(levels) + region
  u <- lines$x
  v <- lines$y
  order <- wind_rings(u, v, id, function(k) {
    row <- which.min(abs(framed(mesh$v[j]) - v[[k]]))
    left <- findInterval(u[[k]], framed(mesh$u[i]), left.open = TRUE)
    values[row, max(left, 1)] >= levels[[region[[k]]]]
  })
  u <- u[order]
  v <- v[order]
  list(
    region = region, id = id, u = u, v = v,
    z = mesh_to_face(to_border(u, mesh$u), to_border(v, mesh$v))
  )
}

# Orients closed contour lines so that outer boundaries run clockwise and holes
# anticlockwise. Returns the indices that reorder the points (`u`, `v`). `id`
# gives each point's ring, whose points are consecutive. `has_region_left(k)`
# says whether the region lies just left of point `k`. If that is so at a ring's
# leftmost point, the ring is a hole.
wind_rings <- function(u, v, id, has_region_left) {
  order <- seq_along(id)
  for (ring in vctrs::vec_group_loc(id)$loc) {
    from <- ring[-length(ring)]
    # Twice the signed area, which is positive for a clockwise ring.
    area <- sum((u[from + 1] - u[from]) * (v[from + 1] + v[from]))
    if ((area > 0) == has_region_left(ring[[which.min(u[ring])]])) {
      order[ring] <- rev(ring)
    }
  }
  order
}

# The positions from just before the first TRUE to just after the last.
span_of <- function(used) {
  ends <- if (any(used)) range(which(used)) else c(1, 1)
  max(ends[[1]] - 1, 1):min(ends[[2]] + 1, length(used))
}

# In edge lengths: about the width of a thin line in a small figure.
thin_width <- 0.005

# In units of `thin_width`: how far a ring must run along the border to be
# marked there, and how near a corner all of it must lie to count as a dot.
thin_stretch <- 10
thin_corner <- 8

# A dot in a corner needs a wider mark than a line does.
corner_mark_width <- 2.5

# Finds where density regions are too thin to see, so that a thick line can mark
# them. Returns that line's relative width at each point of the `rings`, the
# closed contours from trace_rings() at the log densities `levels`.
#
# The width is 1 where a ring runs close along a side of the triangle or is a
# sliver as a whole, `corner_mark_width` for a tiny ring in a corner, and else
# 0. It is also 0 for a ring with a negligible share of its region's mass, as
# judged from the weighted points in `sample`.
thinness <- function(rings, sample, levels) {
  z <- rings$z
  n <- nrow(z)
  if (n == 0) {
    return(numeric())
  }
  ring <- vctrs::vec_identify_runs(rings$id)
  # From the three shares `z` to positions in a triangle with sides of 1.
  x <- z[, 2] + z[, 3] / 2
  y <- z[, 3] * sqrt(3) / 2
  # The step from each point to the next of its ring.
  following <- seq_len(n) + c(ring[-1] == ring[-n], FALSE)
  dx <- x[following] - x
  steps <- sqrt(dx^2 + (y[following] - y)^2)
  area <- abs(run_sums(dx * (y[following] + y), ring)) / 2
  # Twice the area over the perimeter is about the width of a thin shape.
  is_sliver <- 2 * area <= thin_width * run_sums(steps, ring)

  # A point hugs a side if it is near it. One exactly on it does not count,
  # since a wide region may end there too.
  gap <- replace(z, z == 0, 1)
  hugs <- pmin.int(gap[, 1], gap[, 2], gap[, 3]) < thin_width
  # Any outline that meets the border hugs it briefly.
  run <- vctrs::vec_identify_runs(2L * ring + hugs)
  stretch <- run_sums(steps * (run[following] == run), run)
  thin <- as.double(is_sliver | (hugs & stretch > thin_stretch * thin_width))
  is_off_corner <- row_max(z) <= 1 - thin_corner * thin_width
  thin[run_sums(is_off_corner, ring) == 0] <- corner_mark_width

  for (region in unique(rings$region[thin > 0])) {
    inside <- which(sample$log_density >= levels[[region]])
    points <- lapply(sample[c("u", "v", "mass")], `[`, inside)
    for (marked in unique(ring[thin > 0 & rings$region == region])) {
      own <- which(ring == marked)
      if (!ring_matters(rings$u[own], rings$v[own], points)) {
        thin[own] <- 0
      }
    }
  }
  thin
}

# Returns, for each element of `x`, the sum of all elements in its run. `run`
# numbers consecutive runs from 1, as in c(1, 1, 2, 3, 3).
run_sums <- function(x, run) {
  totals <- cumsum(x)[cumsum(tabulate(run))]
  (totals - c(0, totals[-length(totals)]))[run]
}

# A ring with less than this share of its region's mass may stay unseen.
least_ring_mass <- 0.02

# Whether the bounding box of a closed outline, with the coordinates `u` and
# `v`, holds at least `least_ring_mass` of its region. `points` are a sample of
# that region, with their own `u`, `v` and `mass`.
ring_matters <- function(u, v, points) {
  in_box <- points$u >= min(u) & points$u <= max(u) &
    points$v >= min(v) & points$v <= max(v)
  sum(points$mass[in_box]) >= least_ring_mass * sum(points$mass)
}
