test_that("the density follows the formula", {
  withr::local_seed(1)
  for (alpha in list(c(2, 5), c(0.3, 1, 4), c(2, 5, 3, 4, 0.5, 7))) {
    x <- draw_dirichlet(20, rep(2, length(alpha)))
    expect_equal(
      simplex_density(simplex_dirichlet(alpha), x), dirichlet_formula(x, alpha)
    )
  }
})

test_that("the boundary is finite, zero or infinite as alpha says", {
  at <- c(0, 0.5, 0.5)
  expect_equal(simplex_density(simplex_dirichlet(c(1, 2, 2)), at), 24 / 4)
  expect_equal(simplex_density(simplex_dirichlet(c(2, 2, 2)), at), 0)
  expect_equal(simplex_density(simplex_dirichlet(c(0.5, 2, 2)), at), Inf)
  expect_equal(
    simplex_density(simplex_dirichlet(rep(1, 4)), diag(4)), rep(6, 4)
  )
})

test_that("marginals keep the alphas, and parts pair by name", {
  dist <- simplex_dirichlet(c(A = 2, B = 5, C = 3))
  edge <- simplex_marginal(dist, c("C", "A"))
  expect_equal(coef(edge), c(C = 3, A = 2))
  expect_equal(simplex_density(edge, c(A = 0.3, C = 0.7)), dbeta(0.7, 3, 2))
  expect_equal(simplex_density(edge, rbind(c(NA, 1))), NA_real_)
  expect_simplex_error(simplex_density(edge, c(A = 1, B = 1)), "parts", "`at`")
  expect_output(print(dist), "Dirichlet distribution on A, B, C.*2, 5, 3")
})

test_that("log input keeps a density that would underflow", {
  at <- composition(c(0, -800), log = TRUE)
  expect_equal(
    simplex_density(simplex_dirichlet(1:2), at, log = TRUE), log(2) - 800
  )
})

test_that("a bad alpha is refused by name", {
  for (alpha in list(c(1, 0), c(1, NA), c(1, Inf), c(-1, 1))) {
    expect_simplex_error(simplex_dirichlet(alpha), "value", "alpha")
  }
  expect_simplex_error(simplex_dirichlet("a"), "type", "alpha")
  expect_simplex_error(simplex_dirichlet(array(1, rep(2, 3))), "type")
  expect_simplex_error(simplex_dirichlet(1), "parts", "alpha")
})
