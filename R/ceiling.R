# In edge lengths: about a pixel, or the width of a line.
line_inset <- 0.001

# A log density counts as cut from this far over the level, which is more than
# the error of a mesh.
cut_slack <- 1e-3

# A maximum on the border is an ordinary peak, and is not cut off, if it is
# under so many times the median density of the mass (`typical`), or the highest
# density away from the border (`clear`).
peak_contrast <- c(typical = 10, clear = 2)

# A ceiling is above every density that lies this share of an edge `inside` the
# border, and cuts off at most this share of the `area`.
uncut <- c(inside = 0.04, area = 0.05)

# This many points of a mesh are enough to find its ceiling.
ceiling_points <- 4000

# Chooses the log density at which to cap a colour scale or a curve, so that a
# spike at the border of the simplex does not flatten everything else. Without
# such a spike, it is the maximum. `mesh` holds the density on a grid over a
# triangle (three parts) or an edge (two). `margins` has, for each part, the
# share below which a point counts as on the border.
density_ceiling <- function(mesh, margins = pile_margins(mesh$dist)) {
  # Whether each grid point is off the border: every part's share is above
  # `least`. The grid's coordinates `u` and `v` are logits.
  clear <- function(nodes, least = margins) {
    if (length(least) == 2) {
      ends <- stats::qlogis(least)
      return(nodes$u > ends[[1]] & nodes$u < -ends[[2]])
    }
    z <- mesh_to_face(nodes$u, nodes$v)
    z[, 1] > least[[1]] & z[, 2] > least[[2]] & z[, 3] > least[[3]]
  }
  summit <- mesh_nodes(mesh, which.max(mesh$log_density))
  top <- summit$log_density
  if (clear(summit)) {
    return(top)
  }
  sample <- sample_mesh(mesh, ceiling_points)
  # A maximum on the border needs no cap if it is within a factor
  # (`peak_contrast`) of the median density at a random draw, or of the highest
  # density off the border. For a kernel estimate, only the second counts.
  typical <- upper_quantile(sample$log_density, sample$mass, 0.5)
  highest <- max(sample$log_density[clear(sample)], -Inf)
  near_typical <- top < typical + log(peak_contrast[["typical"]])
  near_highest <- top < highest + log(peak_contrast[["clear"]])
  if ((near_typical && !is_estimate(mesh$dist)) || near_highest) {
    return(top)
  }
  peaks <- mesh_peaks(mesh)
  inside <- clear(sample, rep(uncut[["inside"]], length(margins)))
  # Keep the cap high enough to cut off at most the share `uncut["area"]` of the
  # area, no point whose shares all exceed `uncut["inside"]`, and no peak off
  # the border. The density there may be nearly zero, so also stay above twice
  # the uniform density, which is 1 on an edge and 2 on a triangle.
  min(top, max(
    upper_quantile(sample$log_density, sample$area, uncut[["area"]]),
    sample$log_density[inside], peaks$log_density[clear(peaks)],
    log(2 * (length(margins) - 1))
  ))
}

# For each part, the share below which mass counts as lying on the border, from
# `line_inset` to `pile_band`. It is the former unless `dist` is a kernel
# estimate, which spreads the mass of zeros inwards. With the method "auto",
# their reflected kernels reach `shift_steps` of the estimate's own steps.
pile_margins <- function(dist) {
  estimate <- dist[["estimate"]]
  margins <- switch(estimate$method %||% "",
    auto = (shift_steps + 1) * estimate$rim[order(estimate$order)],
    boundary = pile_band, 0
  )
  scales::squish(
    rep_len(margins, length(dist$parts)), c(line_inset, pile_band)
  )
}
