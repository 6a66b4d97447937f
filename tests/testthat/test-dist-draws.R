skip_on_cran()

# Compares the levels of a function with draws from the mixture it computes.
expect_mixture_levels <- function(alphas, weights, ...) {
  fun <- function(x) {
    drop(matrix(sapply(alphas, dirichlet_formula, x = x), nrow(x)) %*% weights)
  }
  probs <- c(0.2, 0.5, 0.8, 0.95)
  dist <- simplex_function(fun, length(alphas[[1]]), ...)
  expect_silent(levels <- simplex_hdr(dist, probs))
  values <- fun(do.call(rbind, Map(draw_dirichlet, 1e5 * weights, alphas)))
  expect_lt(max(abs(colMeans(outer(values, levels, ">=")) - probs)), 0.01)
}

test_that("separate narrow modes are found without hints", {
  withr::local_seed(1)
  two <- list(c(60, 20, 10, 10) * 50, c(10, 15, 25, 50) * 50)
  expect_mixture_levels(two, c(0.7, 0.3))
  three <- list(1:5 * 200, 5:1 * 500, c(1, 9, 1, 3, 1) * 30)
  expect_mixture_levels(three, c(0.5, 0.05, 0.45))
})

test_that("`near` shows the draws a spike on a broad density", {
  withr::local_seed(2)
  spike <- c(50, 27, 12, 11) * 1e5
  expect_mixture_levels(
    list(rep(2, 4), spike), c(0.6, 0.4),
    near = draw_dirichlet(3000, spike)
  )
})

test_that("a mass other than one warns, in mixtures and marginals too", {
  shifted <- simplex_function(function(x) rowSums(log(x)) - 1e4, 4, log = TRUE)
  expect_warning(simplex_hdr(shifted), class = "simplexproj_warning_mass")

  heavy <- simplex_function(function(x) 1.2 * dirichlet_formula(x, 2:6), 5)
  mixture <- simplex_mixture(list(heavy, simplex_dirichlet(1:5)))
  expect_warning(sample_draws(mixture, sizes = 5e4), "integrates to 1.1,")
  expect_warning(
    sample_draws(simplex_marginal(heavy, 1:4), sizes = 5e4),
    "integrates to 1.2,"
  )
})

test_that("a numerical marginal has the levels of the exact one", {
  dist <- simplex_dirichlet(c(2, 5, 3, 4, 6))
  expect_equal(
    simplex_hdr(simplex_marginal(dist, 5:2, "quadrature")),
    simplex_hdr(simplex_marginal(dist, 5:2)),
    tolerance = 0.02
  )
})

test_that("a density that is hard to sample warns", {
  sheet <- function(x) dnorm(x[, 1], x[, 2]^2 + 0.1, 1e-6, log = TRUE)
  draws <- function(...) sample_draws(simplex_function(...), sizes = 2e4)
  expect_warning(
    suppressWarnings(
      draws(sheet, 4, log = TRUE), classes = "simplexproj_warning_mass"
    ),
    class = "simplexproj_warning_tolerance"
  )
  expect_silent(draws(dirichlet_formula, 4, 2:5))
})

test_that("the proposal's quantiles are those of t", {
  p <- c(1e-9, 1:19 / 20, 1 - 1e-6)
  expect_equal(quantile_t4(p), qt(p, 4))
})
