# A density on a face or an edge, held on the adaptive mesh of src/mesh.h: its
# axes `u` and `v`, the matrix `log_density`, the total `log_mass`, and the
# `dist` itself.

# A second fit goes no deeper than `depth`. It is made only where it is quick:
# after one with fewer `nodes`, each of which takes at most so many
# `evaluations`.
refit_limits <- c(depth = 8, nodes = 2e5, evaluations = 100)

# The mesh of a distribution of two or three parts, starting from `2^depth` even
# steps an axis. If its mass is not one, it is fitted once more with finer
# steps, within the `refit_limits`.
fit_mesh <- function(dist, depth, call = caller_env()) {
  deepest <- refit_limits[["depth"]]
  marks <- landmarks(dist) %||% matrix(0, 0, length(dist$parts))
  mesh <- fit_mesh_once(dist, depth, marks, call)
  # A peak can hide between the nodes if the density is zero or flat around it.
  if (abs(mesh$log_mass) > mass_tolerance && depth < deepest &&
        length(mesh$log_density) < refit_limits[["nodes"]] &&
        workload(dist)[["integral"]] <= refit_limits[["evaluations"]]) {
    mesh <- fit_mesh_once(dist, min(depth + 2, deepest), marks, call)
  }
  mesh$dist <- dist
  mesh
}

# Logits at which a mesh starts beyond its even steps, ever further apart.
mesh_tails <- c(1.6, 2.2, 2.8, 3.5, 4.2, 5, 6, 7.5, 10)

# An axis may grow to `each` nodes for each of its even steps, plus `more`, and
# to `most` in all. A density that is cheap to evaluate gets more than a costly
# one.
axis_room <- list(
  cheap = c(each = 16L, more = 0L), costly = c(each = 6L, more = 100L),
  most = 1200L
)

# Landmarks beyond this logit get no node, which leaves room for tails.
farthest_landmark <- 1e4

# Nodes that agree to this many decimals are one, as in src/mesh-fit.c.
node_digits <- 9

# A density is cheap if one value takes at most this many evaluations.
cheap_workload <- 10

# A mesh that C refines from `2^depth` even steps an axis, the `mesh_tails`, and
# a node at each row of `marks`, which are logs of parts from `landmarks()`.
fit_mesh_once <- function(dist, depth, marks, call) {
  steps <- as.integer(2^depth)
  even <- stats::qlogis(seq_len(steps - 1) / steps)
  tails <- mesh_tails[mesh_tails > max(even) + min(diff(mesh_tails)) / 2]
  axis <- function(seeds) {
    seeds <- seeds[abs(seeds) < farthest_landmark]
    nodes <- unique(round(c(even, tails, -tails, seeds), node_digits))
    sort.int(nodes, method = "quick")
  }
  start <- list(u = axis(marks[, 1] - marks[, 2]), v = -Inf)
  if (length(dist$parts) == 3) {
    start$v <- axis(marks[, 3] - log_add(marks[, 1], marks[, 2]))
  }
  # A thin ridge that runs across both axes needs them both fine.
  is_cheap <- sum(workload(dist)[c("plain", "integral")]) <= cheap_workload
  room <- if (is_cheap) axis_room$cheap else axis_room$costly
  max_nodes <- min(room[["each"]] * steps + room[["more"]], axis_room$most)
  run_kernel(dist, prod(lengths(start)), call = call, function(spec, report) {
    .Call(ffi_mesh, spec, start, steps, max_nodes, report)
  })
}

# The proportions at mesh coordinates, a row each. On an edge the third is zero.
mesh_to_face <- function(u, v) {
  base <- stats::plogis(-v)
  cbind(stats::plogis(u) * base, stats::plogis(-u) * base, stats::plogis(v))
}

# The `u`, `v` and `log_density` of the nodes at the positions `which` in the
# mesh's matrix.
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

# The most points that C takes from one cell of a mesh.
max_cell_points <- 1024

# About `n` points (`u`, `v`) with their `log_density`, and the share of the
# `mass` and the `area` that each stands for. Every cell gets at least one.
sample_mesh <- function(mesh, n) {
  per_cell <- min(ceiling(n / length(mesh$log_density)), max_cell_points)
  sample <- .Call(ffi_mesh_sample, mesh, as.integer(per_cell))
  log_mass <- sample$log_density + sample$log_area
  mass <- exp(log_mass - max(log_mass))
  list2(
    !!!sample[c("u", "v", "log_density")],
    mass = mass / sum(mass), area = exp(sample$log_area)
  )
}
