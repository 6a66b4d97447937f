#' Tabulate a distribution on the subdivision grid
#'
#' Evaluates `dist` once at the nodes of [simplex_grid()], and interpolates
#' barycentrically between them from then on. That makes an expensive density
#' cheap. Tabulating each marginal in turn is the paper's recursion from the
#' tetrahedron to its faces and edges.
#'
#' A table cannot hold a pole. Nodes on one take the value a fraction of a step
#' inside the simplex, with a warning.
#'
#' @inheritParams simplex_marginal
#' @inheritParams simplex_grid
#' @return A distribution.
#' @family distributions
#' @export
#' @examples
#' table <- simplex_tabulate(simplex_dirichlet(c(2, 5, 3, 4)), depth = 5)
#' face <- simplex_tabulate(simplex_marginal(table, 1:3), depth = 5)
#' simplex_density(simplex_marginal(face, 1:2), c(0.3, 0.7))
#' dbeta(0.3, 2, 5)
simplex_tabulate <- function(dist, depth) {
  check_distribution(dist)
  n_parts <- length(dist$parts)
  check_grid(n_parts, depth)
  check_workload(dist, count_nodes(n_parts, depth))
  call <- current_env()
  density_at <- function(x) exp(log_density(dist, composition_of(x), call))
  nodes <- simplex_grid(n_parts, depth)
  values <- density_at(nodes)

  border <- which(rowSums(nodes == 0) > 0 & values > 0)
  just_inside <- density_at(nodes[border, , drop = FALSE] + rounding_noise)
  poles <- border[values[border] > 2 * just_inside + 1]
  if (length(poles) > 0) {
    inset <- pole_inset * 2^-depth
    values[poles] <- density_at(nodes[poles, , drop = FALSE] + inset)
    warn_simplex("pole", c(
      "The density is unbounded at {length(poles)} node{?s} on the border.",
      i = "The table has finite values there, so it is inexact near them."
    ))
  }
  new_table(values, depth, parts_of(dist))
}

# A node on a pole takes the value from this share of a step further in.
pole_inset <- 1 / 8

new_table <- function(values, depth, parts) {
  new_distribution("table", parts, values = values, depth = as.integer(depth))
}

#' @export
kernel_spec.simplexproj_table <- function(dist) {
  list(
    family = "table", parts = dist$parts, depth = dist$depth,
    values = dist$values
  )
}

#' @export
workload.simplexproj_table <- function(dist) {
  c(plain = 1, integral = 0, interpolated = 1)
}

# The logs of `n_typical` nodes of the grid, at even steps of the cumulative
# mass.
#' @export
landmarks.simplexproj_table <- function(dist) {
  total <- cumsum(dist$values)
  picks <- findInterval(spread_evenly(n_typical) * max(total), total) + 1
  nodes <- simplex_grid(length(dist$parts), dist$depth)
  log(nodes[pmin(picks, nrow(nodes)), , drop = FALSE])
}

# A batch of draws has `least` spare ones, so that few batches are needed, and
# at `most` as many as fit in memory.
table_batch <- c(least = 1000, most = 1e6)

# Random draws from a table, as logs of parts. Its density is a sum of piecewise
# linear basis functions, one on each node. A draw picks a node by its value,
# and adds to each part the difference of two uniform steps, its own and the
# previous part's, which has the basis function as its density. Draws outside
# the simplex are rejected.
#' @export
random_logs.simplexproj_table <- function(dist, n) {
  if (max(dist$values) == 0) {
    stop_simplex("value", "{.arg dist} is zero everywhere.", call = NULL)
  }
  n_parts <- length(dist$parts)
  nodes <- simplex_grid(n_parts, dist$depth)
  batches <- list()
  while (n > 0) {
    size <- min(2 * n + table_batch[["least"]], table_batch[["most"]])
    steps <- matrix(stats::runif(size * n_parts), size) / 2^dist$depth
    x <- nodes[random_picks(size, dist$values), , drop = FALSE] + steps -
      steps[, c(n_parts, seq_len(n_parts - 1))]
    inside <- utils::head(which(rowSums(x < 0) == 0), n)
    batches <- c(batches, list(log(x[inside, , drop = FALSE])))
    n <- n - length(inside)
  }
  do.call(rbind, batches)
}

#' @export
dist_summary.simplexproj_table <- function(dist) {
  c(
    "Tabulated density",
    paste0("depth: ", dist$depth, " (", length(dist$values), " nodes)")
  )
}
