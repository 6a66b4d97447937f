test_that("components are weighted and aligned by name", {
  dist <- simplex_mixture(weights = c(1, 3), list(
    simplex_dirichlet(c(a = 8, b = 2, c = 2)),
    simplex_function(dirichlet_formula, c("c", "a", "b"), alpha = c(4, 2, 8))
  ))
  x <- inner_nodes(3)
  expect_equal(
    simplex_density(dist, x),
    0.25 * dirichlet_formula(x, c(8, 2, 2)) +
      0.75 * dirichlet_formula(x, c(2, 8, 4))
  )
  expect_equal(
    simplex_density(simplex_marginal(dist, 1:2), c(0.3, 0.7)),
    (dbeta(0.3, 8, 2) + 3 * dbeta(0.3, 2, 8)) / 4
  )
  expect_output(print(dist), "Mixture of 2 components on a, b, c")
})

test_that("thousands of components have their closed-form marginal", {
  withr::local_seed(1)
  alphas <- matrix(runif(8000, 1, 9), ncol = 4)
  dist <- simplex_mixture(apply(alphas, 1, simplex_dirichlet))
  expect_equal(
    simplex_density(simplex_marginal(dist, c(4, 2)), c(0.4, 0.6)),
    mean(dbeta(0.4, alphas[, 4], alphas[, 2]))
  )
  expect_output(print(dist), "and 1995 more")
})

test_that("bad components and weights are refused by name", {
  one <- simplex_dirichlet(1:3)
  for (weights in list(c(1, -1), c(0, 0), 1, c(1, NA))) {
    expect_simplex_error(
      simplex_mixture(list(one, one), weights), "value", "weights"
    )
  }
  expect_simplex_error(simplex_mixture(one), "type", "components")
  expect_simplex_error(
    simplex_mixture(list(one, 2)), "type", "components\\[\\[2"
  )
  expect_simplex_error(
    simplex_mixture(list(one, simplex_dirichlet(1:4))), "parts"
  )
})

test_that("matrices of draws give the even mixture over their rows", {
  at <- rbind(c(0.2, 0.3, 0.5), c(0.6, 0.3, 0.1))
  alpha <- rbind(c(a = 2, b = 5, c = 3), c(1, 1, 4))
  dist <- simplex_dirichlet(alpha)
  expect_equal(dist$parts, c("a", "b", "c"))
  expect_equal(
    simplex_density(dist, at), rowMeans(
      apply(alpha, 1, dirichlet_formula, x = at)
    )
  )

  mu <- rbind(c(b = 0, c = 1), c(-1, 0.5), c(2, 2))
  sigma <- outer(1:3, example_sigma[1:2, 1:2])
  expected <- function(draws) {
    rowMeans(vapply(1:3, function(i) {
      logistic_normal_formula(at, mu[i, ], sigma[draws[[i]], , ])
    }, numeric(2)))
  }
  density <- function(sigma) {
    simplex_density(simplex_logistic_normal(mu, sigma, ref = "a"), at)
  }
  expect_equal(density(sigma), expected(1:3))
  expect_equal(density(sigma[2, , ]), expected(c(2, 2, 2)))
  expect_simplex_error(density(sigma[1:2, , ]), "value", "each row of `mu`")
  sigma[3, 1, 1] <- -1
  expect_simplex_error(density(sigma), "value", "sigma\\[3, , \\]")
})

test_that("thousands of Dirichlets add up to 1e-12, also on the border", {
  set.seed(1)
  alpha <- matrix(1 + runif(3 * 1300, 0, 40), ncol = 3)
  alpha[700, 1] <- 1
  at <- rbind(draw_dirichlet(20, c(0.3, 0.3, 0.3)), c(0, 0.4, 0.6))
  at <- unname(as.matrix(at))
  expected <- rowMeans(apply(alpha, 1, function(a) {
    gamma(sum(a)) / prod(gamma(a)) * apply(t(at)^(a - 1), 2, prod)
  }))
  found <- simplex_density(simplex_dirichlet(alpha), at)
  expect_lt(max(abs(found / expected - 1)), 1e-12)
})
