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

spike_on_broad <- function(x, alpha) {
  (dirichlet_formula(x, rep(2, ncol(x))) + dirichlet_formula(x, alpha)) / 2
}

test_that("`near` lets normalising find a narrow peak beside a broad one", {
  withr::local_seed(1)
  mode <- c(a = 0.61, b = 0.27, c = 0.12)
  at <- rbind(c(0.2, 0.3, 0.5))
  expect_mass <- function(alpha, near) {
    fun <- function(x) 2 * spike_on_broad(x, alpha)
    dist <- simplex_function(fun, names(mode), normalise = TRUE, near = near)
    expect_equal(fun(at) / simplex_density(dist, at), 2, tolerance = 1e-6)
  }
  expect_mass(1e5 * mode, mode)
  expect_mass(1e8 * mode, rev(mode))
  expect_mass(1e5 * mode, rbind(c(0.6, 0.3, 0.1), c(1, 0, 0)))
  expect_mass(1e5 * mode, as.data.frame(rbind(
    draw_dirichlet(4000, mode * 0 + 2), draw_dirichlet(4000, 1e5 * mode)
  )))
})

test_that("`near` serves marginals, nested ones and mixtures", {
  alpha <- c(50, 27, 12, 11) * 1e4
  dist <- simplex_function(spike_on_broad, 4, alpha = alpha, near = alpha)
  expect_marginal <- function(marginal, keep) {
    at <- rbind(alpha[keep], alpha[keep] + 400 * seq_along(keep), keep)
    at <- at / rowSums(at)
    ratio <- simplex_density(marginal, at) / spike_on_broad(at, alpha[keep])
    expect_lt(max(abs(ratio - 1)), 1e-6)
  }
  for (keep in list(1:3, c(4, 2, 1), c(3, 1), c(2, 4))) {
    expect_marginal(simplex_marginal(dist, keep), keep)
  }
  face <- simplex_marginal(dist, c(4, 2, 1))
  expect_marginal(simplex_marginal(face, c(3, 1)), c(1, 4))
  mixture <- simplex_mixture(list(dist, dist))
  expect_marginal(simplex_marginal(mixture, 2:4, "quadrature"), 2:4)
})

test_that("`near` serves meshes", {
  withr::local_seed(2)
  alpha <- c(61, 27, 12) * 1e4
  dist <- simplex_function(spike_on_broad, 3, alpha = alpha, near = alpha)
  draws <- rbind(draw_dirichlet(3e4, alpha), draw_dirichlet(3e4, rep(2, 3)))
  held <- mean(spike_on_broad(draws, alpha) >= simplex_hdr(dist, 0.3))
  expect_lt(abs(held - 0.3), 0.01)
})

test_that("`near` finds a small patch of support", {
  patch <- function(x) 1 * (abs(x[, 1] - 0.31) < 2e-4)
  suppressWarnings(
    dist <- simplex_function(patch, 2, normalise = TRUE, near = c(31, 69)),
    classes = "simplexproj_warning_tolerance"
  )
  expect_equal(simplex_density(dist, c(31, 69)), 2500, tolerance = 0.01)
})

test_that("`near` goes to a `fun` that has such an argument", {
  fun <- function(x, near = 1) rep(length(near), nrow(x))
  value <- function(...) simplex_density(simplex_function(fun, 3, ...), 1:3)
  found <- c(value(), value(near = letters), value(near = NULL))
  expect_equal(found, c(1, 26, 0))
})

test_that("a bad `near` is refused", {
  make <- function(near) simplex_function(function(x) x[, 1], 3, near = near)
  expect_simplex_error(make(1:4), "parts", "near")
  expect_simplex_error(make(c(1, -1, 1)), "value", "near")
  expect_simplex_error(make(rbind(1:3, NA)), "value", "1 missing")
})
