test_that("the Dirichlet fit maximises the weighted likelihood", {
  withr::local_seed(1)
  alphas <- list(c(a = 2, b = 5, c = 3), c(a = 0.1, b = 0.3, c = 40, d = 1))
  for (alpha in alphas) {
    x <- draw_dirichlet(200, alpha)
    weights <- runif(200)
    loss <- function(logs) -sum(weights * log(dirichlet_formula(x, exp(logs))))
    best <- optim(
      log(alpha), loss, control = list(reltol = 1e-15, maxit = 5000)
    )
    fit <- simplex_fit(x, "dirichlet", weights)
    expect_equal(coef(fit), exp(best$par), tolerance = 1e-5)
  }
})

test_that("the logistic normal fit has the moments of the log-ratios", {
  withr::local_seed(2)
  x <- draw_dirichlet(100, c(a = 2, b = 5, c = 3))
  weights <- runif(100)
  expected <- cov.wt(log(x[, -1] / x[, 1]), weights, method = "ML")
  fit <- coef(simplex_fit(x, "logistic_normal", weights))
  expect_equal(fit$mu, expected$center)
  expect_equal(fit$sigma, expected$cov)
})

test_that("samples that cannot be fitted say why", {
  expect_simplex_error(
    simplex_fit(rbind(1:3, c(0, 1, 4))), "value", "row 2.*simplex_kde"
  )
  expect_simplex_error(simplex_fit(1:3), "sample", "1 row")
  expect_simplex_error(simplex_fit(rbind(1:3, 2 * 1:3)), "sample", "identical")
  expect_simplex_error(
    simplex_fit(rbind(1:3, c(5, 1, 1)), "logistic_normal"),
    "sample", "direction"
  )
  expect_warning(
    simplex_fit(rbind(1:3, c(5, 1, 1), NA)), "Removed 1 row",
    class = "simplexproj_warning_removed"
  )
})
