test_that("a Dirichlet's agree with integrate()", {
  by_integrate <- function(k, alpha) {
    integrand <- function(x) {
      dgamma(x, alpha[[k]]) * apply(outer(x, alpha[-k], pgamma), 1, prod)
    }
    ends <- qgamma(c(1e-13, 1 - 1e-13), max(alpha))
    integrate(integrand, ends[[1]], ends[[2]], rel.tol = 1e-11)$value
  }
  alphas <- list(
    c(2, 5, 3), c(0.3, 0.1, 0.5, 1), c(5000, 5050, 4900), c(30, 1, 28), 1:40 / 4
  )
  for (alpha in alphas) {
    expected <- vapply(seq_along(alpha), by_integrate, numeric(1), alpha)
    found <- simplex_exceedance(simplex_dirichlet(alpha))
    expect_lt(max(abs(found - expected)), 1e-8)
  }
  for (alpha in list(c(1e-3, 3e-3), c(1e-10, 2e-10), c(1e9, 1e9 + 3e4))) {
    found <- simplex_exceedance(simplex_dirichlet(alpha))
    expect_lt(abs(found[[2]] - pbeta(0.5, alpha[[1]], alpha[[2]])), 1e-8)
  }
})

test_that("other families' agree with a million draws", {
  skip_on_cran()
  withr::local_seed(1)
  wins <- function(x) tabulate(max.col(x, "first"), ncol(x)) / nrow(x)
  logs <- cbind(0, matrix(rnorm(3e6), ncol = 3) %*% chol(example_sigma) + 0.3)
  gammas <- draw_dirichlet(1e6, c(2, 5, 3, 4))
  normal <- simplex_logistic_normal(rep(0.3, 3), example_sigma)
  dirichlet <- simplex_dirichlet(c(2, 5, 3, 4))
  estimate <- simplex_kde(gammas[1:100, ])
  cases <- list(
    list(normal, wins(logs)),
    list(simplex_function(dirichlet_formula, 4, c(2, 5, 3, 4)), wins(gammas)),
    list(
      simplex_mixture(list(normal, dirichlet), c(3, 1)),
      0.75 * wins(logs) + 0.25 * wins(gammas)
    ),
    list(simplex_rescale(dirichlet, 1:4), wins(sweep(gammas, 2, 1:4, "/"))),
    list(estimate, wins(as.matrix(simplex_sample(estimate, 1e6))))
  )
  for (case in cases) {
    expect_lt(max(abs(simplex_exceedance(case[[1]]) - case[[2]])), 0.003)
  }
})

test_that("a sample's are shares of its rows, with ties split", {
  x <- rbind(c(a = 3, b = 1, c = 1), c(0.3, 0.1 + 0.2, 0), c(1, 1, 1))
  expect_equal(simplex_exceedance(x), c(a = 11, b = 5, c = 2) / 18)
  expect_equal(simplex_exceedance(x, c(0, 1, 0)), c(a = 0.5, b = 0.5, c = 0))
  expect_warning(simplex_exceedance(rbind(x, NA)), "Removed 1 row")
  expect_simplex_error(simplex_exceedance(x[0, ]), "sample")
})

test_that("only a Dirichlet may have more than 50 parts", {
  leads <- simplex_exceedance(simplex_dirichlet(rep(2, 51)))
  expect_equal(unname(leads), rep(1 / 51, 51))
  normal <- simplex_logistic_normal(rep(0, 50), diag(50))
  expect_simplex_error(simplex_exceedance(normal), "limit", "limit is 50")
})
