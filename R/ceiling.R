# In edge lengths: about a pixel, or the width of a line.
line_inset <- 0.001

# A log density counts as cut from this far over the level, which is more than
# the error of a mesh.
cut_slack <- 1e-3

# A top on the border is a peak, and not cut, if it is under this many times the
# density that is `typical` of the mass, or the highest that is `clear` of it.
peak_contrast <- c(typical = 10, clear = 2)

# A cut leaves whole what is this share of an edge `inside` the border, and all
# but this share of the `area`.
uncut <- c(inside = 0.04, area = 0.05)

# The log density above which a picture should stop telling values apart. That
# is the maximum, unless the density soars at the border: a pole, or a pile of
# rows. `n` points of the mesh are enough to tell.
density_ceiling <- function(mesh, rim = pile_rim(mesh$dist), n = 4000) {
  clear <- function(nodes, least = rim) {
    z <- mesh_to_face(nodes$u, nodes$v)
    z[, 1] > least[[1]] & z[, 2] > least[[2]] & z[, 3] > c(least, -1)[[3]]
  }
  summit <- mesh_nodes(mesh, which.max(mesh$log_density))
  top <- summit$log_density
  if (clear(summit)) {
    return(top)
  }
  sample <- sample_mesh(mesh, n)
  typical <- upper_quantile(sample$log_density, sample$mass, 0.5)
  highest <- max(sample$log_density[clear(sample)], -Inf)
  is_peak <- top < c(typical, highest) + log(peak_contrast)
  if ((is_peak[[1]] && !is_estimate(mesh$dist)) || is_peak[[2]]) {
    return(top)
  }
  peaks <- mesh_peaks(mesh)
  inside <- clear(sample, rep(uncut[["inside"]], length(rim)))
  # The rest of the face may be all but empty, so stay above a flat density.
  min(top, max(
    upper_quantile(sample$log_density, sample$area, uncut[["area"]]),
    sample$log_density[inside], peaks$log_density[clear(peaks)],
    log(2 * (length(rim) - 1))
  ))
}

# For each part, the share below which mass counts as lying on the border. That
# is less than a pixel, or what smoothing makes of a zero: its mirror images
# reach to the shift, which is some of the estimate's steps.
pile_rim <- function(dist) {
  estimate <- dist[["estimate"]]
  rim <- switch(estimate$method %||% "",
    auto = (shift_steps + 1) * estimate$rim[order(estimate$order)],
    boundary = pile_band, 0
  )
  scales::squish(rep_len(rim, length(dist$parts)), c(line_inset, pile_band))
}
