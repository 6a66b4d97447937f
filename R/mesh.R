# A density on a face or an edge, held on the adaptive mesh of src/mesh.h: its
# axes `u` and `v`, the matrix `log_density`, the total `log_mass`, and the
# `dist` itself.

fit_mesh <- function(dist, depth, call = caller_env()) {
  marks <- landmarks(dist) %||% matrix(0, 0, length(dist$parts))
  mesh <- fit_mesh_once(dist, depth, marks, call)
  # A peak can hide between the nodes if the density is zero or flat around it.
  if (abs(mesh$log_mass) > mass_tolerance && depth < 8 &&
        length(mesh$log_density) < 2e5 && workload(dist)[["integral"]] <= 100) {
    mesh <- fit_mesh_once(dist, min(depth + 2, 8), marks, call)
  }
  mesh$dist <- dist
  mesh
}

fit_mesh_once <- function(dist, depth, marks, call) {
  steps <- as.integer(2^depth)
  tails <- c(1.6, 2.2, 2.8, 3.5, 4.2, 5, 6, 7.5, 10)
  even <- stats::qlogis(seq_len(steps - 1) / steps)
  tails <- tails[tails > max(even) + 0.3]
  axis <- function(seeds) {
    sort(unique(round(c(even, tails, -tails, seeds[abs(seeds) < 1e4]), 9)))
  }
  start <- list(u = axis(marks[, 1] - marks[, 2]), v = -Inf)
  if (length(dist$parts) == 3) {
    start$v <- axis(marks[, 3] - log_add(marks[, 1], marks[, 2]))
  }
  # A thin ridge that runs across both axes needs them both fine.
  is_cheap <- sum(workload(dist)[c("plain", "integral")]) <= 10
  max_nodes <- min(if (is_cheap) 16L * steps else 6L * steps + 100L, 1200L)
  run_kernel(dist, prod(lengths(start)), call = call, function(spec, report) {
    .Call(ffi_mesh, spec, start, steps, max_nodes, report)
  })
}

# The proportions at mesh coordinates, a row each. On an edge the third is zero.
mesh_to_face <- function(u, v) {
  base <- stats::plogis(-v)
  cbind(stats::plogis(u) * base, stats::plogis(-u) * base, stats::plogis(v))
}

mesh_nodes <- function(mesh, which = seq_along(mesh$log_density)) {
  list(
    u = mesh$u[(which - 1) %% length(mesh$u) + 1],
    v = mesh$v[(which - 1) %/% length(mesh$u) + 1],
    log_density = mesh$log_density[which]
  )
}

# The nodes that are local maxima. Of equal neighbours the first is the peak, so
# a plateau has none inside it.
mesh_peaks <- function(mesh) {
  framed <- rbind(-Inf, cbind(-Inf, mesh$log_density, -Inf), -Inf)
  at <- which(framed > -Inf)
  for (step in c(1L, nrow(framed) + -1:1)) {
    at <- at[framed[at] > framed[at - step] & framed[at] >= framed[at + step]]
  }
  node <- arrayInd(at, dim(framed)) - 1
  mesh_nodes(mesh, node[, 1] + (node[, 2] - 1) * length(mesh$u))
}

# About `n` points (`u`, `v`) with their `log_density`, and the share of the
# `mass` and the `area` that each stands for.
sample_mesh <- function(mesh, n) {
  per_cell <- min(ceiling(n / length(mesh$log_density)), 1024)
  sample <- .Call(ffi_mesh_sample, mesh, as.integer(per_cell))
  log_mass <- sample$log_density + sample$log_area
  mass <- exp(log_mass - max(log_mass))
  list2(
    !!!sample[c("u", "v", "log_density")],
    mass = mass / sum(mass), area = exp(sample$log_area)
  )
}
