# A density on a face or an edge, held on the adaptive mesh of src/mesh.h: its
# axes `u` and `v`, the matrix `log_density`, and the total `log_mass`.

# Keep in step with LOG_LIMIT in src/mesh.c.
log_of_zero <- -1e9

fit_mesh <- function(dist, depth, call = caller_env()) {
  mesh <- fit_mesh_once(dist, depth, call)
  # A peak can hide between the nodes if the density is zero or flat around it.
  if (mesh$log_mass < log(0.95) && depth < 8 &&
        workload(dist)[["integral"]] <= 100) {
    mesh <- fit_mesh_once(dist, min(depth + 2, 8), call)
  }
  mesh
}

fit_mesh_once <- function(dist, depth, call) {
  steps <- as.integer(2^depth)
  tails <- c(1.6, 2.2, 2.8, 3.5, 4.2, 5, 6, 7.5, 10)
  even <- stats::qlogis(seq_len(steps - 1) / steps)
  tails <- tails[tails > max(even) + 0.3]
  marks <- landmarks(dist) %||% matrix(0, 0, length(dist$parts))
  axis <- function(seeds) {
    sort(unique(round(c(even, tails, -tails, seeds[abs(seeds) < 1e4]), 9)))
  }
  start <- list(u = axis(marks[, 1] - marks[, 2]), v = -Inf)
  if (length(dist$parts) == 3) {
    log_base <- marks[, 1] - stats::plogis(
      marks[, 1] - marks[, 2], log.p = TRUE
    )
    start$v <- axis(marks[, 3] - log_base)
  }
  run_kernel(dist, prod(lengths(start)), call = call, function(spec, report) {
    .Call(ffi_mesh, spec, start, steps, report)
  })
}

# The proportions at mesh coordinates, a row each. On an edge the third is zero.
mesh_to_face <- function(u, v) {
  base <- stats::plogis(-v)
  cbind(stats::plogis(u) * base, stats::plogis(-u) * base, stats::plogis(v))
}

mesh_nodes <- function(mesh) {
  list(
    u = rep(mesh$u, length(mesh$v)), v = rep(mesh$v, each = length(mesh$u))
  )
}

mesh_peaks <- function(mesh) {
  .Call(ffi_mesh_peaks, mesh)
}

# About `n` values of the log density, with the mass and the area that each
# stands for.
sample_mesh <- function(mesh, n) {
  per_cell <- min(ceiling(n / length(mesh$log_density)), 1024)
  sample <- .Call(ffi_mesh_sample, mesh, as.integer(per_cell))
  log_mass <- sample$log_density + sample$log_area
  list(
    log_density = sample$log_density, mass = exp(log_mass - max(log_mass)),
    area = exp(sample$log_area)
  )
}

# For each share, the value with that share of the weight at or above it.
upper_quantile <- function(values, weights, shares) {
  order <- order(values, decreasing = TRUE)
  above <- cumsum(weights[order])
  found <- findInterval(shares * above[[length(above)]], above) + 1
  values[order[pmin(found, length(order))]]
}

warn_if_unnormalised <- function(log_masses, tolerance = 0.05) {
  off <- abs(log_masses) > log1p(tolerance)
  if (any(off)) {
    worst <- exp(log_masses[[which.max(abs(log_masses))]])
    warn_simplex("mass", c(
      "The density integrates to {signif(worst, 3)}, not 1.",
      i = "For an unnormalised function, use
           {.code simplex_function(normalise = TRUE)}.",
      i = if (worst < 1) {
        "If a narrow peak was missed, use a larger {.arg depth}."
      }
    ))
  }
}
