# 400 MB of doubles.
max_grid_values <- 5e7

#' The subdivision grid of a simplex
#'
#' Gives evenly spaced compositions that cover the simplex, including its
#' boundary, for example to evaluate a function at.
#'
#' @param n_parts The number of parts, a whole number of at least 2.
#' @param depth A whole number from 0 to 24. Each edge is cut into `2^depth`
#'   steps. The grid may hold up to 50 million numbers (nodes times parts),
#'   which is depth 12 for three parts and depth 8 for four.
#' @return A matrix with a row per node and a column per part. It has
#'   `choose(2^depth + n_parts - 1, n_parts - 1)` rows, each summing to one.
#' @export
#' @examples
#' simplex_grid(3, depth = 1)
simplex_grid <- function(n_parts, depth) {
  check_given(n_parts)
  check_whole(n_parts, 2, max_parts)
  check_grid(n_parts, depth)
  .Call(ffi_grid, as.integer(n_parts), as.integer(depth))
}

count_nodes <- function(n_parts, depth) {
  choose(2^depth + n_parts - 1, n_parts - 1)
}

# Stops unless `depth` is valid and gives a grid within `max_grid_values`.
check_grid <- function(n_parts, depth, call = caller_env()) {
  check_given(depth, call = call)
  check_whole(depth, 0, 24, call = call)
  check_limit(
    count_nodes(n_parts, depth) * n_parts, max_grid_values,
    "numbers (nodes times parts)", "Use a smaller `depth`.", call
  )
}
