# The iteration and the free energy as they are published, on a matrix of logs.
plain_random_effects <- function(l, a0 = rep(1, ncol(l))) {
  log_sums <- function(x) {
    top <- apply(x, 1, max)
    top + log(rowSums(exp(x - top)))
  }
  a <- a0
  for (step in 1:2000) {
    u <- sweep(l, 2, digamma(a) - digamma(sum(a)), "+")
    g <- exp(u - log_sums(u))
    last <- a
    a <- a0 + colSums(g)
    if (max(abs(a - last)) < 1e-11) break
  }
  log_beta <- function(a) sum(lgamma(a)) - lgamma(sum(a))
  f1 <- sum((g * (l - log(g)))[g > 0]) + log_beta(a) - log_beta(a0)
  f0 <- sum(log_sums(l) - log(ncol(l)))
  list(alpha = a, risk = 1 / (1 + exp(f1 - f0)))
}

group_of <- function(logs, ...) {
  simplex_random_effects(composition(logs, log = TRUE), ...)
}

random_evidence <- function(n, k, sd = 2) {
  matrix(rnorm(n * k, 0, sd), n, dimnames = list(NULL, letters[seq_len(k)]))
}

test_that("the result is that of the published formulas", {
  withr::local_seed(1)
  for (k in c(2, 3, 7)) {
    logs <- random_evidence(15, k)
    alpha <- runif(k, 0.8, 3)
    expected <- plain_random_effects(logs, alpha)
    group <- group_of(logs, alpha)
    expect_equal(coef(group), expected$alpha, tolerance = 1e-8)
    expect_equal(group$risk, expected$risk, tolerance = 1e-8)
    leads <- simplex_exceedance(simplex_dirichlet(expected$alpha))
    expect_equal(
      simplex_exceedance(group, protected = TRUE),
      (1 - expected$risk) * leads + expected$risk / k, tolerance = 1e-7
    )
  }
})

test_that("decisive rows give the prior plus the counts of wins", {
  wins <- diag(3)[rep(1:3, c(7, 2, 0)), ]
  for (loss in c(-1e5, -Inf)) {
    for (alpha in list(1, c(2, 0.5, 3), c(1e-10, 1, 1))) {
      group <- group_of(ifelse(wins == 1, 0, loss), alpha)
      expect_equal(unname(coef(group)), alpha + c(7, 2, 0))
    }
  }
  # The wins are then multinomial, or Dirichlet-multinomial.
  unequal <- factorial(2) * factorial(7) * factorial(2) / factorial(11)
  expect_equal(simplex_random_effects(wins)$risk, 3^-9 / (3^-9 + unequal))
})

test_that("flat rows favour equal frequencies", {
  group <- group_of(matrix(-50, 12, 4))
  expect_gt(group$risk, 0.5)
  expect_equal(
    unname(simplex_exceedance(group, protected = TRUE)), rep(0.25, 4)
  )
})

test_that("a row's scale and the order of rows and models change nothing", {
  withr::local_seed(2)
  logs <- random_evidence(20, 4)
  logs[3, 2] <- -Inf
  alpha <- c(a = 1, b = 2, c = 0.7, d = 4)
  group <- group_of(logs, alpha)
  expect_equal(group_of(logs - 1e5 * 1:20, alpha), group, tolerance = 1e-7)
  expect_equal(group_of(logs[20:1, ], rev(alpha)), group)
  turned <- group_of(logs[, 4:1], alpha)
  expect_equal(rev(coef(turned)), coef(group))
  expect_equal(turned$risk, group$risk)
})

test_that("rows whose products underflow are worked out in logs", {
  # The second row is spread so thin that each of its models has a tiny prior.
  logs <- rbind(c(0, rep(-Inf, 999)), c(-Inf, rep(0, 999)))
  group <- group_of(logs, 1e-10)
  expect_equal(unname(coef(group)), c(1, rep(1 / 999, 999)) + 1e-10)
  expect_equal(
    group$risk, plain_random_effects(logs, rep(1e-10, 1000))$risk,
    tolerance = 1e-6
  )
})

test_that("it differs from the exact posterior as much as the help says", {
  frequency <- ppoints(1e5)
  compare <- function(m) {
    logs <- qnorm(ppoints(20), m, 2 * m)
    mass <- proportions(exp(rowSums(log(
      outer(frequency, exp(logs)) + 1 - frequency
    ))))
    bounds <- frequency[findInterval(c(0.025, 0.975), cumsum(mass))]
    ours <- simplex_shares(group_of(cbind(a = logs, b = 0)))[1, ]
    round(
      c(ours$mean, sum(mass * frequency), ours$lower, ours$upper, bounds), 2
    )
  }
  expect_equal(compare(0.25), c(0.84, 0.77, 0.67, 0.96, 0.29, 0.99))
  expect_equal(compare(1), c(0.79, 0.79, 0.6, 0.93, 0.5, 0.98))
  expect_equal(compare(5), c(0.7, 0.7, 0.5, 0.87, 0.48, 0.88))
})

test_that("print, the table and the figure use the field's words", {
  group <- simplex_random_effects(
    cbind(A = rep(1:0, c(6, 2)), B = rep(0:1, c(6, 2)))
  )
  risk <- 2^-8 / (2^-8 + beta(7, 3))
  leads <- pbeta(0.5, 7, 3, lower.tail = FALSE)
  percent <- function(x) paste0(round(100 * x), "%")
  numbers <- percent(c(0.7, leads, (1 - risk) * leads + risk / 2))
  printed <- format(group)
  expect_match(printed[[3]], "expected frequency +exceedance +protected")
  expect_equal(strsplit(trimws(printed[[4]]), " +")[[1]], c("A", numbers))
  expect_match(printed[[6]], paste0("Omnibus risk.*", percent(risk)))
  table <- composition_table(group)
  expect_equal(unlist(table[1, c(2, 4, 5)]), c(
    "Expected frequency" = numbers[[1]],
    "Exceedance probability" = numbers[[2]],
    "Protected exceedance probability" = numbers[[3]]
  ))
  words <- gsub("\n", " ", page_marks(autoplot(group), 7, 4)$text$label)
  expect_match(words, "Exceedance \\(protected\\)", all = FALSE)
  expect_true(paste0(numbers[[2]], " (", numbers[[3]], ")") %in% words)
  expect_match(words, paste0("Omnibus risk.*", percent(risk)), all = FALSE)
})

test_that("a lump or a marginal is a plain Dirichlet", {
  withr::local_seed(3)
  group <- group_of(random_evidence(10, 4))
  plain <- simplex_dirichlet(coef(group))
  for (f in c(simplex_marginal, composition_lump)) {
    for (keep in list(c("b", "a"), letters[1:4])) {
      expect_identical(f(group, keep), f(plain, keep))
      expect_error(
        simplex_exceedance(f(group, keep), protected = TRUE),
        "simplex_random_effects", class = "simplexproj_error_type"
      )
    }
  }
  expect_equal(simplex_density(group, 1:4), simplex_density(plain, 1:4))
  expect_equal(simplex_shares(group), simplex_shares(plain))
})

test_that("it warns of missing rows, of priors and if it does not converge", {
  logs <- cbind(a = c(0, NA, -1, NA), b = c(-2, 0, 0, NA))
  expect_warning(group <- group_of(logs), "Removed 2 rows.*\"a\" has NA")
  expect_equal(group, group_of(logs[c(1, 3), ]))
  odds <- as_evidence(composition(c(a = 2, b = 1)), prior = 1:2)
  expect_warning(simplex_random_effects(odds), "includes priors")
  expect_warning(
    group_of(matrix(0, 300, 2), c(0.5, 0.501)),
    class = "simplexproj_warning_convergence"
  )
})

test_that("bad input is refused", {
  logs <- cbind(a = c(-3, -1), b = c(-2, -4))
  expect_error(simplex_random_effects(logs), "log = TRUE")
  expect_error(group_of(logs[0, ]), class = "simplexproj_error_sample")
  expect_error(group_of(logs, 0), class = "simplexproj_error_value")
  expect_error(group_of(logs, 1:3), class = "simplexproj_error_value")
  expect_error(
    group_of(logs, c(a = 1, z = 1)), class = "simplexproj_error_parts"
  )
})

test_that("a stored result opens whole", {
  stored <- readRDS(test_path("fixtures", "format-3-random-effects.rds"))
  expect_equal(unname(coef(stored)), c(4, 2, 1))
  risk <- 3^-4 / (3^-4 + factorial(2) * factorial(3) / factorial(6))
  expect_equal(
    simplex_exceedance(stored, protected = TRUE),
    (1 - risk) * simplex_exceedance(simplex_dirichlet(c(4, 2, 1))) + risk / 3
  )
  expect_match(format(stored)[[2]], "4 participants")
})
