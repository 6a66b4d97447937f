test_that("the reference values hold to 1e-8", {
  dist <- simplex_function(parts = 4, function(x) {
    7766.069392476491 * x[, 1] * x[, 2] * x[, 3] * x[, 4] *
      exp(6 * x[, 1] * x[, 4] - 4 * x[, 2])
  })
  value <- function(keep, at) {
    simplex_density(simplex_marginal(dist, keep, tol = 1e-10), at)
  }
  found <- c(
    vapply(1:4, function(j) value(setdiff(1:4, j), c(0.2, 0.5, 0.3)), 0),
    value(1:2, rbind(c(0.25, 0.75), c(0.75, 0.25)))
  )
  reference <- c(
    4.213848439886880, 3.023372671770684, 1.565419876372304, 1.616591752148482,
    0.516809461440548, 1.806528445427600
  )
  expect_lt(max(abs(found / reference - 1)), 1e-8)
})

test_that("face marginals are within 1e-6 of the peak by default", {
  at <- inner_nodes(5)
  expect_faces <- function(fun, exact) {
    for (j in 1:4) {
      face <- simplex_marginal(simplex_function(fun, 4), setdiff(1:4, j))
      expect_silent(found <- simplex_density(face, at))
      expect_lt(max(abs(found - exact(j))) / max(exact(j)), 1e-6)
    }
  }
  alphas <- list(
    c(2, 5, 3, 4), c(2, 2, 2, 0.3), rep(0.5, 4), c(2, 5, 3, 4) * 100
  )
  for (alpha in alphas) {
    expect_faces(
      function(x) dirichlet_formula(x, alpha),
      function(j) dirichlet_formula(at, alpha[-j])
    )
  }
  one <- c(8, 2, 2, 0.7)
  two <- c(20, 80, 30, 900)
  expect_faces(
    function(x) (dirichlet_formula(x, one) + dirichlet_formula(x, two)) / 2,
    function(j) {
      (dirichlet_formula(at, one[-j]) + dirichlet_formula(at, two[-j])) / 2
    }
  )
  mu <- c(0.5, -1, 0)
  normal <- simplex_logistic_normal(mu, example_sigma)
  expect_faces(
    function(x) logistic_normal_formula(x, mu, example_sigma),
    function(j) simplex_density(simplex_marginal(normal, setdiff(1:4, j)), at)
  )
})

test_that("a smooth density takes at most 80 rows a node", {
  at <- simplex_grid(3, 5)
  for (j in 1:4) {
    rows <- 0
    dist <- simplex_function(parts = 4, function(x) {
      rows <<- rows + nrow(x)
      dirichlet_formula(x, c(2, 5, 3, 4))
    })
    simplex_density(simplex_marginal(dist, setdiff(1:4, j)), at)
    expect_lte(rows / nrow(at), 80)
  }
})

test_that("integrals nest, at once or one after the other", {
  dist <- simplex_dirichlet(c(2, 0.5, 3, 4, 1.5))
  at_once <- simplex_marginal(dist, c(5, 1), "quadrature")
  in_turn <- simplex_marginal(
    simplex_marginal(dist, c(1, 3, 5), "quadrature"), c(3, 1)
  )
  for (edge in list(at_once, in_turn)) {
    expect_equal(simplex_density(edge, c(0.3, 0.7)), dbeta(0.3, 1.5, 2))
  }
  expect_output(print(at_once), "Numerical marginal on x5, x1")
})

test_that("the paper's check is reproduced, with its wrong masses", {
  dist <- simplex_dirichlet(c(2, 5, 3))
  at <- simplex_grid(2, 10)
  curve <- function(j, method) {
    simplex_density(simplex_marginal(dist, setdiff(1:3, j), method), at)
  }
  # The mean over the inner nodes; the curves are zero at both ends.
  masses <- vapply(1:3, function(j) mean(curve(j, "paper")[2:1024]), 0)
  expect_equal(round(masses, 3), c(1.145, 2.013, 1.360))
  expect_equal(curve(3, "quadrature"), dbeta(at[, 1], 2, 5))

  z <- c(0.25, 0.75, 0)
  ray <- outer(1 - 2:999 / 1000, z) + outer(2:999 / 1000, c(0, 0, 1))
  ray_length <- sqrt(sum((z - c(0, 0, 1))^2) / 2)
  expect_equal(
    curve(3, "paper")[at[, 1] == 0.25],
    sum(dirichlet_formula(ray, c(2, 5, 3))) * ray_length / 1000
  )
})

test_that("an integral that misses its tolerance warns", {
  step <- simplex_function(function(x) 8 * (x[, 3] > 0.5001), 3)
  expect_warning(
    simplex_density(simplex_marginal(step, 1:2), c(1, 1)),
    class = "simplexproj_warning_tolerance"
  )
})

test_that("too much work is refused before any is done", {
  dist <- simplex_function(function(x) stop("called"), 8)
  expect_simplex_error(simplex_marginal(dist, 1:3), "limit", "1,000,000,000")
  expect_simplex_error(
    simplex_density(simplex_marginal(dist, 1:4), simplex_grid(4, 4)), "limit"
  )
})

test_that("long computations show progress and can be interrupted", {
  # cli draws a bar only when its timer has ticked.
  first <- TRUE
  ticking <- simplex_function(parts = 4, function(x) {
    while (first && !cli::`__cli_update_due`) Sys.sleep(0.01)
    first <<- FALSE
    x[, 1]
  })
  dist <- simplex_marginal(ticking, 1:3)
  withr::local_options(
    cli.progress_show_after = 0, cli.progress_handlers_only = "cli"
  )
  shown <- capture_messages(simplex_density(dist, simplex_grid(3, 6)))
  expect_match(shown, "Evaluating the density", all = FALSE)

  skip_on_os("windows")
  calls <- 0
  interrupting <- simplex_function(parts = 4, function(x) {
    calls <<- calls + 1
    tools::pskill(Sys.getpid(), tools::SIGINT)
    x[, 1]
  })
  outcome <- tryCatch(
    simplex_density(simplex_marginal(interrupting, 1:3), simplex_grid(3, 8)),
    interrupt = function(cnd) "interrupted"
  )
  expect_equal(outcome, "interrupted")
  expect_lt(calls, 20) # of the 130 full batches that the whole job has
})

test_that("a thin band of support is found between the nodes", {
  ordered <- function(x) 36 * (x[, 1] > x[, 4] & x[, 4] > x[, 2])
  face <- simplex_marginal(simplex_function(ordered, 4), 1:3)
  gap <- c(0.01, 0.002, 0.005, 0.05, -0.01)
  at <- cbind(0.35 + gap, 0.35 - gap, 0.3)
  # The band is z2 < t / (1 - t) < z1, and (1 - t)^2 integrates to a cube.
  exact <- pmax(12 * ((1 + at[, 2])^-3 - (1 + at[, 1])^-3), 0)
  expect_silent(found <- apply(at, 1, simplex_density, dist = face))
  expect_equal(found, exact, tolerance = 1e-6)
  expect_equal(round(found[[1]], 4), 0.2168)
})

test_that("a ridge that some rays meet is followed to their neighbours", {
  # Given the first two parts, the third is Beta(3e4 z1 + 1e4, 5e4) or broad.
  ridge <- function(x) {
    z <- x[, 1] / (x[, 1] + x[, 2])
    1 + dbeta(x[, 3], 3e4 * z + 1e4, 5e4) / (x[, 1] + x[, 2]) / 2
  }
  z <- 1:199 / 200
  edge <- simplex_marginal(simplex_function(ridge, 3), 1:2)
  expect_equal(
    simplex_density(edge, cbind(z, 1 - z, deparse.level = 0)), rep(1, 199),
    tolerance = 1e-6
  )
})

test_that("tails that underflow are not searched", {
  rows <- 0
  dist <- simplex_function(parts = 4, function(x) {
    rows <<- rows + nrow(x)
    dirichlet_formula(x, c(2, 5, 3, 4) * 500)
  })
  at <- simplex_grid(3, 5)
  simplex_density(simplex_marginal(dist, 1:3), at)
  expect_lt(rows / nrow(at), 150)
})
