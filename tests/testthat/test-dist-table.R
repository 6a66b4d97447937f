test_that("interpolation is exact for linear functions, in any dimension", {
  withr::local_seed(1)
  for (n_parts in 2:6) {
    linear <- function(x) drop(x %*% seq_len(n_parts))
    table <- simplex_tabulate(simplex_function(linear, n_parts), depth = 2)
    x <- rbind(draw_dirichlet(50, rep(0.5, n_parts)), diag(n_parts))
    expect_equal(simplex_density(table, x), linear(x))
  }
  expect_output(print(table), "depth: 2 \\(126 nodes")
})

test_that("between two nodes the value is their mean", {
  table <- simplex_tabulate(simplex_dirichlet(c(2, 5, 3)), depth = 3)
  nodes <- rbind(c(2, 4, 2), c(3, 4, 1)) / 8
  expect_equal(
    simplex_density(table, colMeans(nodes)),
    mean(dirichlet_formula(nodes, c(2, 5, 3)))
  )
})

test_that("the recursion at depth 7 is within 0.5% of the peak", {
  alpha <- c(2, 5, 3, 4)
  table <- simplex_tabulate(simplex_dirichlet(alpha), 7)
  at <- simplex_grid(2, 7)
  for (keep in list(1:3, c(1, 4, 2), c(2, 3, 4), c(3, 4, 1))) {
    expect_silent(face <- simplex_tabulate(simplex_marginal(table, keep), 7))
    for (edge in list(1:2, 2:3, c(1, 3))) {
      exact <- dirichlet_formula(at + 1e-300, alpha[keep][edge])
      found <- simplex_density(simplex_marginal(face, edge), at)
      expect_lt(max(abs(found - exact)) / max(exact), 0.005)
    }
  }
})

test_that("poles are capped with a warning, and huge tables refused", {
  expect_warning(
    table <- simplex_tabulate(simplex_dirichlet(c(0.5, 2, 2)), 4),
    class = "simplexproj_warning_pole"
  )
  expect_true(all(is.finite(simplex_density(table, simplex_grid(3, 5)))))
  expect_simplex_error(simplex_tabulate(simplex_dirichlet(1:6), 9), "limit")
})
