test_that("a mixture's weights are matched by name", {
  ds <- list(a = simplex_dirichlet(c(9, 1)), b = simplex_dirichlet(c(1, 9)))
  first <- function(weights) mean(simplex_mixture(ds, weights))[[1]]
  named <- c(b = 0.9, a = 0.1)
  for (weights in list(named, t(named), as.table(named), composition(named))) {
    expect_equal(first(weights), 0.1 * 0.9 + 0.9 * 0.1)
  }
  expect_equal(expect_silent(first(composition(c(9, 1)))), 0.82)
  expect_warning(by_position <- first(c(b = 0.9, A = 0.1)), "by position")
  expect_equal(by_position, 0.82)
  expect_error(first(composition(1:2, 1:2)), "single composition")
})

test_that("so are a logistic normal's means and covariance", {
  sigma <- matrix(c(1, 0.5, 0.5, 4), 2)
  parts <- c("a", "b", "c")
  expected <- simplex_logistic_normal(c(1, 2), sigma, parts = parts)
  turned <- sigma[2:1, 2:1]
  named <- structure(turned, dimnames = list(c("c", "b"), c("c", "b")))
  made <- function(...) simplex_logistic_normal(..., parts = parts)
  expect_equal(made(c(c = 2, b = 1), turned), expected)
  expect_equal(made(c(b = 1, c = 2), named), expected)
  expect_equal(made(c(1, 2), named), expected)
  expect_equal(simplex_logistic_normal(c(b = 1, c = 2), named, "a"), expected)
  expect_equal(expect_silent(made(c(mu_c = 1, mu_b = 2), sigma)), expected)
})

test_that("a pairing by position warns if a name says otherwise", {
  x <- c(a = 1, b = 1, c = 1)
  expect_warning(composition(x, prior = c(c = 2, 1, 1)), "by position")
  expect_silent(composition(x, prior = c(a = 2, 1, 1)))
  expect_equal(
    as.matrix(composition(x, prior = cbind(c(c = 2, a = 1, b = 1))))[1, ],
    c(a = 0.25, b = 0.25, c = 0.5)
  )
})

test_that("rows whose names are in another order get a warning", {
  a <- c(ann = 1, bob = 2)
  expect_warning(composition(a, b = rev(a)), "different orders")
  expect_silent(composition(a, b = a))
  x <- cbind(a, b = 3)
  expect_warning(simplex_shares(x, weights = rev(a)), "different orders")
  expect_silent(simplex_shares(x, by = a))
})
