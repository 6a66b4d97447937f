test_that("the estimate changes little when the rows do", {
  withr::local_seed(1)
  x <- draw_dirichlet(200, c(2, 5, 1))
  at <- draw_dirichlet(5000, c(2, 5, 1))
  density <- function(small) {
    x[1:6, 3] <- small
    simplex_density(simplex_kde(x), at)
  }
  steps <- vapply(
    c(0, 1e-300, 1e-21, 1e-19, 1e-7, 1e-5, 1e-4), density, at[, 1]
  )
  change <- colMeans(abs(steps[, -1] - steps[, -7])) / mean(steps)
  expect_lt(max(change[1:4]), 1e-3)
  expect_lt(max(change), 0.05)
})

test_that("no mass is lost at the border, in any dimension", {
  withr::local_seed(2)
  for (n_parts in 2:5) {
    x <- t(rmultinom(300, 6, seq_len(n_parts)))
    at <- draw_dirichlet(1e4, rep(1, n_parts))
    mass <- mean(simplex_density(simplex_kde(x), at)) / factorial(n_parts - 1)
    expect_equal(mass, 1, tolerance = 0.03)
  }
})

test_that("draws from the estimate follow its density", {
  withr::local_seed(3)
  dist <- simplex_kde(rbind(t(rmultinom(60, 9, c(9, 1, 1))), c(0, 1, 8)))
  at <- draw_dirichlet(1e5, rep(1, 3))
  draws <- exp(quasi_draws(dist, 2e4)$logs)
  expect_equal(
    colMeans(draws / rowSums(draws)),
    colMeans(at * simplex_density(dist, at)) / 2,
    tolerance = 0.02
  )
})

test_that("counts do not show their lattice as modes", {
  withr::local_seed(4)
  share <- seq(0, 1, 0.005)
  n_modes <- function(density) {
    high <- c(0, pmax(density, max(density) / 10), 0)
    sum(diff(sign(diff(high))[diff(high) != 0]) == -2)
  }
  for (n in c(400, 1e5)) {
    for (prob in list(c(0.2, 0.5, 0.3), c(0.8, 0.15, 0.05))) {
      counts <- t(rmultinom(n, 10, prob))
      for (x in list(counts, counts / 10)) {
        dist <- simplex_kde(x)
        line <- cbind(cbind(share, 1 - share) * (1 - prob[[3]]), prob[[3]])
        expect_equal(n_modes(simplex_density(dist, line)), 1)
      }
    }
  }
})

test_that("the step of rounding is found, and none where there is none", {
  withr::local_seed(5)
  x <- draw_dirichlet(500, c(2000, 5, 3))
  units <- function(x) rounding_units(composition(x))
  expect_equal(units(round(x, 3)), rep(0.001, 3))
  expect_equal(units(proportions(round(x, 3), 1))[2:3], rep(0.001, 2))
  expect_equal(units(t(rmultinom(500, 12, 1:3)) / 12), rep(1 / 12, 3))
  expect_equal(units(x), numeric(3))
  expect_equal(units(x[rep(1:50, 10), ]), numeric(3))
})

test_that("a face with zeros is smoothed like one without", {
  skip_if_not_installed("MASS")
  glass <- as.matrix(MASS::fgl[c("Na", "Mg", "Al", "Ca")])
  whole <- simplex_kde(glass)
  # Both faces hold the ratio of sodium to calcium.
  spread <- function(keep) {
    logs <- quasi_draws(simplex_marginal(whole, keep), 5000)$logs
    IQR(logs[, 1] - logs[, 3])
  }
  expected <- IQR(log(glass[, "Na"] / glass[, "Ca"]))
  expect_equal(spread(c("Na", "Mg", "Ca")), expected, tolerance = 0.15)
  expect_equal(spread(c("Na", "Al", "Ca")), expected, tolerance = 0.15)
})
