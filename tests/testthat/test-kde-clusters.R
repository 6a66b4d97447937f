test_that("the estimate changes little when the rows do", {
  withr::local_seed(1)
  x <- rbind(draw_dirichlet(60, c(2, 5, 1)), draw_dirichlet(20, c(30, 9, 20)))
  at <- draw_dirichlet(5000, c(2, 5, 1))
  before <- simplex_density(simplex_kde(x), at)
  for (repeats in 1:5) {
    after <- simplex_density(simplex_kde(x * exp(rnorm(240, sd = 0.01))), at)
    expect_lt(mean(abs(after - before)) / mean(before), 0.05)
  }
})

test_that("one cluster at a bandwidth of one is its logistic normal", {
  withr::local_seed(1)
  ratios <- matrix(rnorm(2000), ncol = 2) %*% chol(example_sigma[1:2, 1:2])
  x <- proportions(exp(cbind(0, ratios)), 1)
  at <- x[order(rowSums(ratios^2))[1:9 * 60], ]
  expect_equal(
    simplex_density(simplex_kde(x, bandwidth = 1), at),
    logistic_normal_formula(at, colMeans(ratios), cov(ratios)),
    tolerance = 0.02
  )
  peak <- function(...) simplex_density(simplex_kde(x, ...), c(1, 1, 1))
  expect_equal(peak(bandwidth = 1, adjust = 2) / peak(bandwidth = 1), 1 / 4,
               tolerance = 0.03)
})

test_that("two small clusters are two peaks, with a gap between them", {
  withr::local_seed(1)
  x <- rbind(
    draw_dirichlet(10, c(180, 60, 60)), draw_dirichlet(10, c(60, 180, 60))
  )
  dist <- simplex_kde(x)
  b <- 1:79 / 100
  along <- simplex_density(dist, cbind(0.8 - b, b, 0.2))
  expect_equal(b[which.max(along * (b < 0.4))], 0.2, tolerance = 0.15)
  expect_equal(b[which.max(along * (b > 0.4))], 0.6, tolerance = 0.05)
  expect_lt(along[[40]], simplex_hdr(dist, 0.95))
})

test_that("a few rows on a bent band give that band", {
  withr::local_seed(2)
  band <- function(t) proportions(exp(cbind(1.5 * t, 0.6 * t^2, 0)), 1)
  dist <- simplex_kde(band(rnorm(40)) * exp(rnorm(120, sd = 0.1)))
  level <- simplex_hdr(dist, 0.95)
  on_band <- band(-2:2 / 2)
  expect_true(all(simplex_density(dist, on_band) > level))
  expect_true(all(simplex_density(dist, on_band %*% diag(c(1, 4, 1))) < level))
})

test_that("three spots of large counts stay tight", {
  withr::local_seed(3)
  spots <- list(c(55, 25, 20), c(55, 43, 2), c(55, 5, 40))
  x <- do.call(rbind, lapply(spots, function(p) t(rmultinom(8, 1e4, p))))
  a <- as.matrix(simplex_sample(simplex_kde(x), 1e4))[, 1]
  expect_lt(max(abs(quantile(a, c(0.025, 0.975)) - 0.55)), 0.04)
})

test_that("awkward samples get a density or a clear error", {
  skip_on_cran()
  withr::local_seed(4)
  t <- rnorm(30)
  samples <- list(
    rbind(c(1, 2, 3), c(pi, 1, 1)), exp(cbind(t, 2 * t, 0)),
    cbind(runif(30), runif(30), 0), draw_dirichlet(60, rep(2, 50)),
    composition(matrix(rnorm(90, sd = 3000), 30), log = TRUE),
    composition(matrix(rnorm(90, sd = 1e300), 30), log = TRUE),
    matrix(1 + rnorm(90, sd = 1e-10), 30), t(rmultinom(40, 30, rep(1, 50)))
  )
  for (x in samples) {
    dist <- suppressWarnings(simplex_kde(x))
    expect_gt(simplex_hdr(dist, 0.5), 0)
    expect_false(anyNA(simplex_density(dist, x, log = TRUE)))
    expect_false(anyNA(simplex_sample(dist, 5)))
  }
})

test_that("no mass is lost at the border, in any dimension", {
  withr::local_seed(2)
  for (n_parts in 2:5) {
    x <- t(rmultinom(300, 6, seq_len(n_parts)))
    at <- -log(quasi_uniform(2500, n_parts))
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
  total <- function(x) {
    resolution_of(list(x = composition(x), weights = rep(1, 500)), NULL)$total
  }
  expect_equal(total(round(x, 3)), 1000, tolerance = 0.1)
  expect_equal(total(proportions(round(x, 3), 1)), total(round(x, 3)))
  expect_equal(total(t(rmultinom(500, 13, 1:3)) * runif(500)), 13)
  expect_equal(total(x), 0)
  expect_equal(total(x[rep(1:50, 10), ]), 0)
})

test_that("counts have no rim along the border", {
  withr::local_seed(6)
  # Every point of the lattice is equally likely, those on the border too.
  x <- t(apply(draw_dirichlet(5000, c(1, 1, 1)), 1, rmultinom, n = 1, size = 8))
  c <- c(0, 0.01, 0.03, 0.06, 0.1, 0.2)
  density <- simplex_density(simplex_kde(x), cbind(1 - c, 1 - c, 2 * c))
  expect_lt(max(abs(density / 2 - 1)), 0.25)
})

test_that("the order and the scale of many rows change nothing", {
  withr::local_seed(7)
  x <- draw_dirichlet(6e4, c(2, 5, 3))
  density <- function(x) simplex_density(simplex_kde(x), inner_nodes(3))
  expect_equal(density(x[sample(6e4), ] * runif(6e4)), density(x))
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

test_that("a cluster that loses its last rows does not stop the search", {
  withr::local_seed(20261220)
  x <- matrix(rgamma(24000, c(3, 1, 6, 2)), ncol = 4, byrow = TRUE)
  dist <- simplex_kde(x[seq(29, 6000, 30), -1])
  at <- draw_dirichlet(5000, c(1, 6, 2))
  ratio <- simplex_density(dist, at) / dirichlet_formula(at, c(1, 6, 2))
  expect_lt(mean(pmax(1 - ratio, 0)), 0.15)
})
