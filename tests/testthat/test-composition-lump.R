test_that("parts are kept by mean share, by name or in groups", {
  m <- rbind(c(a = 1, b = 5, c = 0, d = 4), NA, c(100, 100, 200, 600))
  lumped <- function(...) as.matrix(composition_lump(m, ...))
  expect_equal(
    lumped(2), rbind(c(d = 0.4, b = 0.5, other = 0.1), NA, c(0.6, 0.1, 0.3))
  )
  expect_equal(lumped("c", "rest")[1, ], c(c = 0, rest = 1))
  expect_equal(
    lumped(list(ab = c("a", "b"), D = 4))[3, ],
    c(ab = 0.2, D = 0.6, other = 0.2)
  )
  expect_named(lumped(9)[1, ], c("d", "b", "a", "c"), ignore.order = TRUE)
  expect_length(composition_lump(m[0, ], 2), 0)
  expect_true(is.na(composition_lump(m[2, ], 2)))
})

test_that("sums and ranks survive underflow and overflow", {
  logs <- c(a = -5000, b = 0, c = -2000, d = -5000, e = -Inf, f = -Inf)
  x <- c(
    composition(logs, log = TRUE), composition(replace(logs, 1:6, 1e308))
  )
  expect_equal(
    as.matrix(composition_lump(x[1], 2), log = TRUE)[1, ],
    c(b = 0, c = -2000, other = log(2) - 5000)
  )
  expect_equal(
    as.matrix(composition_lump(x, list(ef = 5:6))),
    cbind(ef = c(0, 1 / 3), other = c(1, 2 / 3))
  )
})

test_that("a Dirichlet's alphas add up, in mixtures too", {
  one <- simplex_dirichlet(c(a = 1, b = 2, c = 3, d = 4))
  two <- simplex_dirichlet(c(a = 7, b = 1, c = 1, d = 1))
  expect_equal(coef(composition_lump(one, 2)), c(d = 4, c = 3, other = 3))
  lumped <- composition_lump(simplex_mixture(list(one, two), c(1, 3)), 1)
  expect_equal(
    simplex_density(lumped, c(a = 0.3, other = 0.7)),
    0.25 * dbeta(0.3, 1, 9) + 0.75 * dbeta(0.3, 7, 3)
  )
  normal <- simplex_logistic_normal(1:2, diag(2))
  expect_simplex_error(composition_lump(normal, 1), "type", "Dirichlet")
})

test_that("groups that overlap or are unclear are refused", {
  x <- c(a = 1, b = 2, c = 3)
  lump <- function(...) composition_lump(x, ...)
  expect_simplex_error(lump(list(p = 1:2, q = "b")), "parts", "repeated")
  expect_simplex_error(lump(list(all = 1:3)), "parts", "two parts")
  expect_simplex_error(lump("z"), "parts", "not a part")
  expect_simplex_error(lump("a", "a"), "parts", "other")
  expect_simplex_error(lump(1:2), "type", "keep")
  expect_simplex_error(lump(0), "value", "keep")
})

test_that("errors about too many parts name the way out", {
  expect_error(simplex_net(13), "composition_lump")
  expect_error(simplex_kde(diag(51)), "composition_lump")
  expect_error(simplex_hdr(simplex_dirichlet(1:51)), "composition_lump")
})
