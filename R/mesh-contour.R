# The outlines of regions on a face's mesh.

# The points `x` and `y` of isoband's lines, with the position of their `level`
# and their `id` within it.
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

# The order of the points in which holes wind against outlines. A ring is a hole
# if its leftmost point `has_region_left()` of it.
wind_rings <- function(u, v, id, has_region_left) {
  order <- seq_along(id)
  for (ring in split(order, id)) {
    area <- sum(diff(u[ring]) * (v[ring][-1] + v[ring][-length(ring)]))
    if ((area > 0) == has_region_left(ring[[which.min(u[ring])]])) {
      order[ring] <- rev(ring)
    }
  }
  order
}

# The positions from just before the first TRUE to just after the last.
span_of <- function(used) {
  ends <- range(which(used), if (!any(used)) 1)
  max(ends[[1]] - 1, 1):min(ends[[2]] + 1, length(used))
}

# In edge lengths: about the width of a thin line in a small figure.
thin_width <- 0.005

# For each point of the rings, how heavy a mark it needs to be seen: none, 1
# where it hugs the border or its whole ring is a sliver, and more for a speck
# in a corner. A ring with a negligible share of the mass in the mesh's `sample`
# may stay unseen. A `stretch` along the border and a `corner` are in thin
# widths, and a `speck` is the mark for the latter.
thinness <- function(rings, sample, levels, stretch = 10, corner = 8,
                     speck = 2.5) {
  z <- rings$z
  gap <- replace(z, z == 0, 1)
  hugging <- pmin(gap[, 1], gap[, 2], gap[, 3]) < thin_width
  x <- z[, 2] + z[, 3] / 2
  y <- z[, 3] * sqrt(3) / 2
  thin <- numeric(length(x))
  for (ring in split(seq_along(x), rings$id)) {
    dx <- diff(x[ring])
    area <- abs(sum(dx * (y[ring][-1] + y[ring][-length(ring)]))) / 2
    steps <- sqrt(dx^2 + diff(y[ring])^2)
    sliver <- 2 * area <= thin_width * sum(steps)
    # Any outline that meets the border hugs it briefly.
    run <- cumsum(c(1, diff(hugging[ring]) != 0))
    long <- rowsum(c(steps * (diff(run) == 0), 0), run) > stretch * thin_width
    marked <- sliver | (hugging[ring] & long[run])
    if (min(row_max(z[ring, , drop = FALSE])) > 1 - corner * thin_width) {
      marked <- speck
    }
    level <- levels[[rings$region[[ring[[1]]]]]]
    if (any(marked > 0) &&
          ring_matters(rings$u[ring], rings$v[ring], sample, level)) {
      thin[ring] <- marked
    }
  }
  thin
}

# Whether the ring's box has the `least` share of its region's mass.
ring_matters <- function(u, v, sample, level, least = 0.02) {
  inside <- which(sample$log_density >= level)
  within <- function(at, ring) at[inside] >= min(ring) & at[inside] <= max(ring)
  mass <- sample$mass[inside]
  sum(mass[within(sample$u, u) & within(sample$v, v)]) >= least * sum(mass)
}
