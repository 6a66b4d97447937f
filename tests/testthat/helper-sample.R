# Dirichlet draws as normalised gamma variables, a row each.
draw_dirichlet <- function(n, alpha) {
  x <- matrix(rgamma(n * length(alpha), rep(alpha, each = n)), n)
  colnames(x) <- names(alpha)
  x / rowSums(x)
}

# The Dirichlet density from its formula, for the rows of a matrix.
dirichlet_formula <- function(x, alpha) {
  drop(exp(log(x) %*% (alpha - 1) + lgamma(sum(alpha)) - sum(lgamma(alpha))))
}

expect_simplex_error <- function(object, kind, pattern = NULL) {
  expect_error(
    {{ object }}, pattern,
    class = paste0("simplexproj_error_", kind)
  )
}

# The logistic normal density from its formula, against the first part.
logistic_normal_formula <- function(x, mu, sigma) {
  ratios <- log(x[, -1, drop = FALSE] / x[, 1])
  exp(-mahalanobis(ratios, mu, sigma) / 2 - rowSums(log(x))) /
    sqrt(det(2 * pi * sigma))
}

example_sigma <- matrix(c(1, 0.5, -0.2, 0.5, 0.8, 0.1, -0.2, 0.1, 0.6), 3)

# The nodes of a face's grid that are not on its border.
inner_nodes <- function(depth) {
  nodes <- simplex_grid(3, depth)
  nodes[rowSums(nodes == 0) == 0, ]
}
