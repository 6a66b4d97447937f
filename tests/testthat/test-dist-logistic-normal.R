test_that("the density follows the formula for any reference part", {
  withr::local_seed(1)
  x <- draw_dirichlet(20, rep(2, 4))
  mu <- c(0.5, -1, 0)
  for (ref in 1:4) {
    expect_equal(
      simplex_density(simplex_logistic_normal(mu, example_sigma, ref), x),
      logistic_normal_formula(cbind(x[, ref], x[, -ref]), mu, example_sigma)
    )
  }
  expect_equal(simplex_density(simplex_logistic_normal(0, 1), c(0, 1)), 0)
})

test_that("closed-form marginals agree with integration", {
  dist <- simplex_logistic_normal(c(0.5, -1, 0), example_sigma, ref = 2)
  for (keep in list(c(4, 1, 3), c(2, 3, 4), c(3, 1))) {
    at <- simplex_grid(length(keep), 2) + 0.1
    expect_equal(
      simplex_density(simplex_marginal(dist, keep), at),
      simplex_density(simplex_marginal(dist, keep, "quadrature"), at),
      tolerance = 1e-7
    )
  }
})

test_that("parts can be named, and coef() rebuilds the distribution", {
  dist <- simplex_logistic_normal(c(B = 1, C = 2), diag(2), ref = "A")
  expect_output(print(dist), "on A, B, C")
  expect_equal(do.call(simplex_logistic_normal, coef(dist)), dist)
})

test_that("a bad covariance is refused by name", {
  refuse <- function(sigma, why) {
    expect_simplex_error(simplex_logistic_normal(1:2, sigma), "value", why)
  }
  refuse(matrix(c(1, 2, 2, 1), 2), "`sigma` must be positive definite")
  refuse(matrix(c(1, 0, 0.5, 1), 2), "`sigma` must be symmetric")
  refuse(diag(3), "`sigma` must be a 2 x 2")
  expect_simplex_error(simplex_logistic_normal(1:2, diag(2), 4), "parts", "ref")
})

test_that("names of `mu` leave a gap for a reference given by position", {
  dist <- simplex_logistic_normal(c(a = 0, c = 1), diag(2), ref = 2)
  expect_equal(dist$parts[-2], c("a", "c"))
})
