# The log density above which a picture should stop telling values apart. That
# is the maximum, unless the density soars at the border: a pole, or a pile of
# rows that smoothing has spread over a few hundredths of an edge.
density_ceiling <- function(mesh) {
  nodes <- mesh_nodes(mesh)
  z <- mesh_to_face(nodes$u, nodes$v)
  inset <- pmin(z[, 1], z[, 2], if (length(mesh$v) > 1) z[, 3] else 1)
  inside <- inset > if (isTRUE(mesh$estimated)) 0.03 else 0.001
  values <- mesh$log_density
  if (max(values) < max(values[inside]) + log(1.2)) {
    return(max(values))
  }
  sample <- sample_mesh(mesh, 1e4)
  by_area <- upper_quantile(sample$log_density, sample$area, c(0.05, 0.005))
  by_mass <- upper_quantile(sample$log_density, sample$mass, 0.85)
  # A strong pole keeps its mass in a sliver that no picture could show.
  if (inset[[which.max(values)]] < 1e-4) {
    by_mass <- min(by_mass, max(by_area[[2]], log(10)))
  }
  max(by_area[[1]], by_mass, values[inset > 0.03 & mesh_peaks(mesh)])
}

# Adds `density`, cut off at `cap` or else the highest `ceiling` in the layer.
cap_density <- function(data, cap) {
  top <- if (is.null(cap)) max(data$ceiling) else log(cap)
  values <- pmin(data$log_density, top, 700)
  # A colour scale would blow the rounding errors of a flat density up.
  if (diff(range(values)) < 1e-4) {
    values[] <- mean(values)
  }
  data$density <- exp(values)
  data$ceiling <- NULL
  data
}

check_cap <- function(cap, call = caller_env()) {
  if (!is.null(cap) && !identical(cap, Inf)) {
    check_number(cap, 1e-300, Inf, call = call)
  }
  cap
}
