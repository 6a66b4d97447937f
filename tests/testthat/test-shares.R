test_that("rows have R's means and quantiles, with ties split", {
  withr::local_seed(1)
  # The larger sizes pass the one from which a quantile is found by a sample.
  for (n in c(1, 2, 3, 10, 601, 602, 20000)) {
    x <- t(rmultinom(n, sample(c(3, 1e6), 1), c(a = 3, b = 3, c = 1, d = 0)))
    closed <- x / rowSums(x)
    level <- runif(1)
    bound <- function(p) unname(apply(closed, 2, quantile, p))
    expect_equal(
      simplex_shares(x, level = level),
      data.frame(
        part = letters[1:4], mean = unname(colMeans(closed)),
        lower = bound((1 - level) / 2), upper = bound((1 + level) / 2),
        leads = unname(leads_of(x))
      )
    )
  }
})

test_that("sorted and constant rows have R's quantiles too", {
  for (a in list(1:5000, 5000:1, rep(2, 5000), rep(1:2, 2500))) {
    shares <- simplex_shares(cbind(a, b = 100), level = 0.5)
    expect_equal(shares$lower[[1]], unname(quantile(a / (a + 100), 0.25)))
    expect_equal(shares$upper[[1]], unname(quantile(a / (a + 100), 0.75)))
  }
})

test_that("each group is summarised as it would be alone", {
  withr::local_seed(1)
  x <- draw_dirichlet(60, c(a = 1, b = 2, c = 3))
  kinds <- list(
    c("u", "t", "v"), factor(c("u", "t", "v"), c("v", "w", "u", "t")),
    c(10, 2, 3.5), c(TRUE, FALSE), as.Date("2020-01-01") + 2:0
  )
  for (groups in kinds) {
    by <- sample(groups, 60, replace = TRUE)
    shares <- simplex_shares(x, by)
    expect_equal(shares$group, rep(sort(groups), each = 3))
    for (k in seq_along(groups)) {
      own <- vctrs::vec_slice(shares[-1], shares$group == groups[k])
      expect_equal(own, simplex_shares(x[by == groups[k], ]))
    }
  }
})

test_that("a whole weight counts as copies, and any weights weigh the mean", {
  withr::local_seed(1)
  x <- draw_dirichlet(40, c(a = 1, b = 2, c = 3))
  by <- rep(1:2, 20)
  copies <- rep_len(c(0, 1, 5, 2, 1), 40)
  rows <- rep(1:40, copies)
  expect_equal(
    simplex_shares(x, by, weights = copies), simplex_shares(x[rows, ], by[rows])
  )
  weights <- runif(40)
  shares <- simplex_shares(x, weights = weights)
  expect_equal(shares$mean, unname(apply(x, 2, weighted.mean, weights)))
  expect_equal(shares$leads, c(rowsum(weights, max.col(x))) / sum(weights))
  expect_equal(simplex_shares(x, weights = weights * 1e-200), shares)
  expect_equal(simplex_shares(x, weights = rep(0.3, 40)), simplex_shares(x))
})

test_that("importance weights give the target's quantiles", {
  withr::local_seed(1)
  x <- draw_dirichlet(1e5, c(1, 1))
  shares <- simplex_shares(x, weights = dbeta(x[, 1], 5, 2), level = 0.9)
  expect_equal(shares$lower[[1]], qbeta(0.05, 5, 2), tolerance = 0.01)
  expect_equal(shares$upper[[1]], qbeta(0.95, 5, 2), tolerance = 0.01)
})

test_that("a Dirichlet's numbers are exact", {
  alpha <- c(a = 34, b = 27, c = 0.5, d = 15)
  rest <- sum(alpha) - alpha
  expect_equal(
    simplex_shares(simplex_dirichlet(alpha), level = 0.9),
    data.frame(
      part = names(alpha), mean = unname(alpha / sum(alpha)),
      lower = unname(qbeta(0.05, alpha, rest)),
      upper = unname(qbeta(0.95, alpha, rest)), leads = dirichlet_leads(alpha)
    ),
    tolerance = 1e-6
  )
})

test_that("a mixture's bounds leave the tails that they should", {
  parts <- lapply(list(c(9, 1, 2), c(1, 5, 5)), simplex_dirichlet)
  shares <- simplex_shares(simplex_mixture(parts, c(0.3, 0.7)))
  below <- function(x) 0.3 * pbeta(x, 9, 3) + 0.7 * pbeta(x, 1, 10)
  expect_equal(below(shares$lower[[1]]), 0.025)
  expect_equal(below(shares$upper[[1]]), 0.975)
  expect_equal(shares$mean[[1]], 0.3 * 9 / 12 + 0.7 / 11)
})

test_that("no distribution's numbers use R's generator", {
  skip_on_cran()
  withr::local_seed(1)
  dists <- list(
    simplex_logistic_normal(0.4, matrix(0.25)),
    simplex_function(function(x) 2 * x[, 2], 2),
    simplex_kde(draw_dirichlet(30, 1:3)),
    simplex_tabulate(simplex_dirichlet(1:3), 4)
  )
  seed <- .Random.seed
  shares <- lapply(dists, simplex_shares)
  expect_identical(.Random.seed, seed)
  expect_equal(
    shares[[1]]$upper[[2]], plogis(qnorm(0.975, 0.4, 0.5)), tolerance = 1e-3
  )
  expect_equal(shares[[2]]$lower[[2]], sqrt(0.025), tolerance = 0.01)
  expect_equal(shares[[4]]$mean, 1:3 / 6, tolerance = 0.02)
  for (k in seq_along(dists)) {
    expect_equal(shares[[k]]$leads, unname(c(simplex_exceedance(dists[[k]]))))
  }
})

test_that("a distribution has a mean and a summary, and names its quantiles", {
  dist <- simplex_dirichlet(c(a = 1, b = 3))
  expect_equal(mean(dist), c(a = 0.25, b = 0.75))
  expect_equal(summary(dist, level = 0.5)$lower[[2]], 0.25^(1 / 3))
  expect_simplex_error(quantile(dist), "type", "simplex_shares")
  expect_simplex_error(median(dist), "type", "simplex_shares")
  rows <- composition(rbind(1:3, 3:1))
  expect_simplex_error(median(rows), "type", "simplex_shares")
  expect_simplex_error(quantile(rows), "type", "simplex_shares")
})

test_that("missing rows and groups are counted in one warning", {
  x <- rbind(c(1, 3), NA, c(1, 1), c(3, 1), NA)
  expect_warning(
    shares <- simplex_shares(x, c("a", "a", "a", NA, NA)),
    "3 rows.*2 are missing.*2 have a missing group",
    class = "simplexproj_warning_removed"
  )
  expect_equal(shares$mean, c(3, 5) / 8)
  expect_warning(autoplot(composition(1:3, 3:1), along = c(1, NA, 3)), "along")
  expect_simplex_error(suppressWarnings(simplex_shares(x[c(2, 5), ])), "sample")
})

test_that("bad input is refused by name", {
  x <- composition(1:4, 4:1)
  dist <- simplex_dirichlet(1:2)
  for (arg in c("by", "along", "weights")) {
    figure <- function(x, value) {
      do.call(autoplot, c(list(x), stats::setNames(list(value), arg)))
    }
    expect_error(
      figure(x, 1:3), paste0(arg, ".*3"), class = "simplexproj_error"
    )
    expect_error(figure(x, as.list(1:4)), arg, class = "simplexproj_error")
    expect_error(figure(dist, 1), arg, class = "simplexproj_error")
  }
  expect_simplex_error(autoplot(x, along = letters[1:4]), "type", "along")
  expect_simplex_error(simplex_shares(x, level = 95), "value", "level.*95")
  expect_simplex_error(autoplot(x, type = "bars"), "value", "type")
  expect_simplex_error(autoplot(x, headings = c(row = "a")), "value", "row")
  expect_simplex_error(composition_table(x, headings = "a"), "value", "named")
})

test_that("a replication is the simulated rows, weighted by their models", {
  pmp <- read.csv(system.file("extdata", "pmp.csv", package = "simplexproj"))
  rows <- as.matrix(pmp[c("M1", "M2", "M3", "M4")])
  found <- c(M1 = 0.55, M2 = 0.05, M3 = 0.05, M4 = 0.35)
  shares <- simplex_shares(rows, weights = found[pmp$truth], level = 0.999)
  wins <- proportions(table(pmp$truth, max.col(rows)), 1)
  expect_equal(shares$leads, c(found %*% wins))
  # No bound lies beyond the results that the design can give.
  expect_true(all(shares$upper <= apply(proportions(rows, 1), 2, max) + 1e-12))
})
