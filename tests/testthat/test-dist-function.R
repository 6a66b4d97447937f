test_that("`fun` gets bounded batches of positive rows that sum to one", {
  batches <- list()
  dist <- simplex_function(parts = 4, function(x) {
    batches[[length(batches) + 1]] <<- c(
      nrow(x), min(x), max(abs(rowSums(x) - 1))
    )
    rep(6, nrow(x))
  })
  values <- simplex_density(simplex_marginal(dist, 1:3), simplex_grid(3, 5))
  expect_equal(values, rep(2, 561))
  batches <- do.call(rbind, batches)
  expect_true(max(batches[, 1]) %in% 1e4:16384)
  expect_gt(min(batches[, 2]), 0)
  expect_lt(max(batches[, 3]), 1e-14)
})

test_that("other packages' ddirichlet() work unchanged", {
  at <- simplex_grid(3, 2)
  alpha <- c(2, 1, 3, 4)
  exact <- simplex_density(simplex_dirichlet(alpha[1:3]), at)
  for (package in c("gtools", "MCMCpack")) {
    skip_if_not_installed(package)
    fun <- getExportedValue(package, "ddirichlet")
    face <- simplex_marginal(simplex_function(fun, 4, alpha = alpha), 1:3)
    expect_equal(simplex_density(face, at), exact, tolerance = 1e-7)
  }
})

test_that("unnormalised functions are normalised on request", {
  fun <- function(x) rowSums(log(x)) + 6 * x[, 1] * x[, 4] - 4 * x[, 2] - 900
  dist <- simplex_function(fun, 4, log = TRUE, normalise = TRUE)
  expect_equal(
    simplex_density(dist, rep(1, 4)), 7766.069392476491 / 256 * exp(6 / 16 - 1)
  )
  expect_output(print(dist), "Log density function")
  expect_simplex_error(
    simplex_function(function(x) 0 * x[, 1], 3, normalise = TRUE), "function"
  )
})

test_that("a misbehaving `fun` gives an error with the point", {
  at <- rbind(c(0.2, 0.3, 0.5), c(0.75, 0.125, 0.125), c(0.1, 0.1, 0.8))
  refuse <- function(fun, pattern) {
    dist <- simplex_function(fun, 3)
    expect_simplex_error(simplex_density(dist, at), "function", pattern)
  }
  point <- "0.75, 0.125, 0.125"
  refuse(function(x) if (any(x[, 1] > 0.5)) stop("{no}") else x[, 1], point)
  refuse(function(x) 0.5 - x[, 1], paste0("-0.25.*", point))
  refuse(function(x) ifelse(x[, 1] > 0.5, NaN, 1), paste0("NaN.*", point))
  refuse(function(x) 2, "each of the 3 rows.*0.2, 0.3, 0.5")
  refuse(function(x) letters[1:3], "one number")
})
