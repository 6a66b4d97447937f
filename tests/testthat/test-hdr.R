probs <- c(0.1, 0.5, 0.8, 0.95)

expect_masses <- function(dist, draws, density) {
  held <- vapply(
    simplex_hdr(dist, probs), function(l) mean(density(draws) >= l), 0
  )
  expect_lt(max(abs(held - probs)), 0.01)
}

test_that("regions hold their mass, with poles and narrow peaks too", {
  withr::local_seed(1)
  alphas <- list(
    c(2, 5), c(2, 5, 3), rep(0.3, 3), c(0.3, 2, 5), c(2, 5, 3) * 1e4,
    c(2, 5, 3, 4), rep(0.3, 5), c(2, 5, 3, 4) * 100
  )
  for (alpha in alphas) {
    draws <- draw_dirichlet(6e4, alpha)
    density <- function(x) dirichlet_formula(x, alpha)
    expect_masses(simplex_dirichlet(alpha), draws, density)
    expect_masses(simplex_function(density, length(alpha)), draws, density)
  }
})

test_that("a narrow component beside a broad one is found", {
  withr::local_seed(2)
  for (n_parts in 3:4) {
    broad <- rep(2, n_parts)
    narrow <- c(31, 52, 17, 20)[seq_len(n_parts)] * 1e4
    expect_masses(
      simplex_mixture(lapply(list(broad, narrow), simplex_dirichlet), c(2, 1)),
      rbind(draw_dirichlet(4e4, broad), draw_dirichlet(2e4, narrow)),
      function(x) {
        (2 * dirichlet_formula(x, broad) + dirichlet_formula(x, narrow)) / 3
      }
    )
  }
})

test_that("a logistic normal on four parts has the right regions", {
  withr::local_seed(3)
  draws <- exp(cbind(0, matrix(rnorm(18e4), ncol = 3) %*% chol(example_sigma)))
  expect_masses(
    simplex_logistic_normal(numeric(3), example_sigma), draws / rowSums(draws),
    function(x) logistic_normal_formula(x, numeric(3), example_sigma)
  )
})

test_that("a flat density has no region", {
  for (n_parts in 2:4) {
    expect_message(
      levels <- simplex_hdr(simplex_dirichlet(rep(1, n_parts)), 0.5),
      class = "simplexproj_message_flat"
    )
    expect_equal(levels, NA_real_)
  }
  expect_simplex_error(
    simplex_hdr(simplex_dirichlet(1:3), 95), "value", "probs"
  )
})

test_that("the regions of a thin ridge hold their mass", {
  skip_on_cran()
  withr::local_seed(4)
  sigma <- matrix(c(1.000025, 2, 2, 4), 2)
  logs <- matrix(rnorm(12e4), ncol = 2) %*% chol(sigma)
  draws <- proportions(cbind(1, 2 * exp(logs[, 1]), exp(logs[, 2])), 1)
  expect_masses(
    simplex_logistic_normal(c(log(2), 0), sigma), draws,
    function(x) logistic_normal_formula(x, c(log(2), 0), sigma)
  )
})

test_that("a mass that is off by more than 0.01 warns", {
  dist <- simplex_function(function(x) 6.12 * x[, 1], 3)
  expect_warning(simplex_hdr(dist), "1.02", class = "simplexproj_warning_mass")
})
