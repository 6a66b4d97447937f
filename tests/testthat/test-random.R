# The largest gap between the distribution function of the first two parts'
# ratio in the draws and the integral of its marginal density.
edge_gap <- function(draws, edge) {
  share <- (1:2000 - 0.5) / 2000
  expected <- cumsum(simplex_density(edge, cbind(share, 1 - share))) / 2000
  found <- ecdf(simplex_project(draws, 1:2)[[1]][, 1])(1:2000 / 2000)
  max(abs(found - expected))
}

test_that("draws match each family's marginals, and follow the seed", {
  withr::local_seed(1)
  x <- draw_dirichlet(60, c(3, 5, 2))
  dirichlet <- simplex_dirichlet(c(2, 5, 0.3, 4))
  normal <- simplex_logistic_normal(c(1, 0, -1), example_sigma, ref = 3)
  tilted <- function(x) x[, 1] * x[, 2]^3 * exp(4 * x[, 3])
  families <- list(
    dirichlet, normal, simplex_mixture(list(dirichlet, normal), 1:2),
    simplex_marginal(normal, c(4, 1, 2), "quadrature"),
    simplex_rescale(dirichlet, 4:1, 0.7),
    simplex_function(tilted, 3, normalise = TRUE),
    simplex_tabulate(simplex_function(function(x) 6 * x[, 1], 3), 1),
    simplex_kde(x), simplex_kde(x, method = "logratio"),
    simplex_kde(x, method = "boundary")
  )
  for (dist in families) {
    draws <- withr::with_seed(2, simplex_sample(dist, 2e4))
    expect_identical(withr::with_seed(2, simplex_sample(dist, 2e4)), draws)
    edge <- simplex_marginal(
      dist, 1:2, if (is_estimate(dist)) "quadrature" else "auto", 1e-2
    )
    expect_lt(edge_gap(draws, edge), 0.015, label = format(dist)[[1]])
  }
})

test_that("tiny alphas keep their ratios", {
  withr::local_seed(3)
  draws <- simplex_sample(simplex_dirichlet(c(a = 1, b = 2, c = 1) / 1000), 2e4)
  logs <- as.matrix(draws, log = TRUE)
  expect_true(all(is.finite(logs)))
  # In the limit, the log of a part is an exponential over its alpha.
  expect_equal(mean(logs[, "a"] - logs[, "b"]), -500, tolerance = 0.05)
  expect_equal(sd(logs[, "a"] - logs[, "c"]), sqrt(2e6), tolerance = 0.03)
})

test_that("the number of draws is checked", {
  dist <- simplex_dirichlet(1:3)
  expect_length(simplex_sample(dist, 0), 0)
  expect_length(simplex_sample(dist, 1), 1)
  expect_simplex_error(simplex_sample(dist, 1.5), "value", "`n`")
  expect_simplex_error(simplex_sample(dist, 1e9), "limit")
})
