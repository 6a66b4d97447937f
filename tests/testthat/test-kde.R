# The midpoints of a fine triangulation, each standing for an equal area.
cell_centres <- function(depth) {
  nodes <- simplex_grid(3, depth) * 2^depth
  up <- nodes[nodes[, 3] >= 1, ]
  down <- nodes[nodes[, 3] >= 2, ]
  rbind(
    sweep(up, 2, c(1, 1, -2) / 3, "+"), sweep(down, 2, c(2, 2, -4) / 3, "+")
  )
}

test_that("2000 draws come within a total variation distance of 0.07", {
  withr::local_seed(1)
  for (alpha in list(c(2, 5, 3), c(1, 1, 1), c(20, 50, 30), rep(0.5, 3))) {
    dist <- simplex_kde(draw_dirichlet(2000, alpha))
    at <- draw_dirichlet(2e4, alpha)
    ratio <- simplex_density(dist, at) / dirichlet_formula(at, alpha)
    expect_lt(mean(pmax(1 - ratio, 0)), 0.07)
  }
})

test_that("all kernels give true densities on faces and edges", {
  withr::local_seed(2)
  x <- draw_dirichlet(500, c(2, 5, 3, 4))
  edge <- (1:2000 - 0.5) / 2000
  for (method in c("auto", "logratio", "boundary")) {
    dist <- simplex_kde(x, method = method)
    on_face <- simplex_density(simplex_marginal(dist, 2:4), cell_centres(8))
    on_edge <- simplex_density(
      simplex_marginal(dist, 1:2), cbind(edge, 1 - edge)
    )
    expect_equal(c(mean(on_face) / 2, mean(on_edge)), c(1, 1), tolerance = 2e-3)
  }
})

test_that("the log-ratio estimate is the sum of its Gaussian kernels", {
  withr::local_seed(3)
  for (n_parts in 2:4) {
    x <- draw_dirichlet(40, rep(3, n_parts))
    weights <- runif(40)
    ratios <- log(x[, -1, drop = FALSE] / x[, 1])
    moments <- cov.wt(ratios, weights, method = "ML")
    kernels <- apply(ratios, 1, function(y) {
      centre <- moments$center + (y - moments$center) / sqrt(1.25)
      logistic_normal_formula(x, centre, moments$cov * 0.25 / 1.25)
    })
    expect_equal(
      simplex_density(simplex_kde(x, 0.5, weights, "logratio"), x),
      drop(kernels %*% weights) / sum(weights),
      tolerance = 0.01
    )
  }
})

test_that("the boundary kernel is a Gaussian reflected at the border", {
  x <- c(0, 0.1, 0.5)
  sd <- 0.3 * sqrt(mean((x - mean(x))^2))
  at <- seq(0, 0.7, 0.05)
  expected <- vapply(
    at, function(z) mean(dnorm(z, x, sd) + dnorm(z, -x, sd)), 0
  )
  dist <- simplex_kde(cbind(x, 1 - x), 0.3, method = "boundary")
  expect_equal(
    simplex_density(dist, cbind(at, 1 - at)), expected, tolerance = 0.01
  )
})

test_that("rows on edges and corners keep their share of the mass", {
  withr::local_seed(4)
  logs <- rbind(
    cbind(0, -runif(600, 100, 900), -runif(600, 100, 900)),
    cbind(-Inf, 0, rnorm(400))
  )
  dist <- simplex_kde(composition(logs, log = TRUE), method = "boundary")
  expect_output(print(dist), "method: boundary")
  at <- cell_centres(9) / 2^9
  mass <- simplex_density(dist, at) / nrow(at) / 2
  expect_equal(sum(mass[at[, 1] > 0.8]), 0.6, tolerance = 0.01)
  expect_equal(sum(mass[at[, 1] < 0.2]), 0.4, tolerance = 0.01)
})

test_that("the order of the parts and the threads make no difference", {
  withr::local_seed(5)
  x <- draw_dirichlet(2e4, c(a = 2, b = 5, c = 0.7))
  for (method in c("auto", "logratio", "boundary")) {
    values <- function(x) {
      simplex_density(simplex_kde(x, method = method), x[1:50, ])
    }
    expected <- values(x)
    expect_equal(values(x[, c(3, 1, 2)]), expected, tolerance = 1e-10)
    withr::with_options(
      list(simplexproj.threads = 1), expect_identical(values(x), expected)
    )
  }
})

test_that("separate clusters are not smeared together", {
  withr::local_seed(6)
  x <- rbind(
    draw_dirichlet(500, c(200, 50, 50)), draw_dirichlet(500, c(50, 200, 90))
  )
  peak <- rbind(c(4, 1, 1) / 6)
  truth <- dirichlet_formula(peak, c(200, 50, 50)) / 2
  expect_gt(simplex_density(simplex_kde(x), peak), 0.5 * truth)
})

test_that("degenerate samples get a clear message", {
  expect_simplex_error(simplex_kde(1:3), "sample", "from 1 row")
  expect_simplex_error(
    simplex_kde(rbind(1:3, 1:3)), "sample", "2 identical rows"
  )
  expect_warning(
    simplex_kde(cbind(a = 1:3, b = 3:1, c = 4)), "\"c\" is constant",
    class = "simplexproj_warning_constant"
  )
  expect_simplex_error(
    simplex_kde(diag(3), method = "logratio"), "value", "auto"
  )
  expect_warning(
    simplex_marginal(simplex_kde(diag(4)), 1:3), "Removed 1 row",
    class = "simplexproj_warning_removed"
  )
})

test_that("weights count in a sample too large for the pilot", {
  withr::local_seed(4)
  x <- draw_dirichlet(40000, c(3, 3, 3))
  at <- rbind(c(0.5, 0.25, 0.25), c(0.3, 0.3, 0.4))
  # Weighting by the first part raises its alpha by one.
  expect_equal(
    simplex_density(simplex_kde(x, weights = x[, 1]), at),
    dirichlet_formula(at, c(4, 3, 3)),
    tolerance = 0.06
  )
})
