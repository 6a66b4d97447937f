fits <- list(
  a = lm(mpg ~ wt, mtcars), b = lm(mpg ~ wt + hp, mtcars),
  c = lm(mpg ~ wt + qsec, mtcars)
)

test_that("AIC() and BIC() give weights, by either way in", {
  for (criterion in c(AIC, BIC)) {
    table <- with(fits, criterion(a, b, c))
    odds <- exp(-vapply(fits, criterion, numeric(1)) / 2)
    expect_equal(as.matrix(as_composition(table))[1, ], odds / sum(odds))
    expect_identical(composition(table), as_composition(table))
    expect_identical(composition(as.matrix(table)), as_composition(table))
    expect_equal(
      as.matrix(composition(table, prior = 1:3))[1, ], proportions(odds * 1:3)
    )
  }
})

test_that("criteria stay in logs, and unclear tables are refused", {
  table <- data.frame(model = c("p", "q"), df = 2:3, AICc = c(9000, 5000))
  expect_equal(
    as.matrix(composition(table), log = TRUE)[1, ], c(p = -2000, q = 0)
  )
  expect_simplex_error(composition(table, log = TRUE), "value", "log")
  expect_simplex_error(composition(cbind(table, BIC = 1)), "parts", "BIC")
  table$AICc[[2]] <- NA
  expect_simplex_error(composition(table), "value", "q")
  expect_equal(
    as.matrix(composition(data.frame(AIC = 1, BIC = 3)))[1, ],
    c(AIC = 0.25, BIC = 0.75)
  )
})

test_that("other packages' comparisons give weights under the models' names", {
  ic <- c(10, 12, 16)
  models <- c("p", "q", "r")
  right <- proportions(c(p = 1, q = exp(-1), r = exp(-3)))
  rows <- function(...) data.frame(..., row.names = models)
  classed <- function(x, ...) structure(x, class = c(...))
  tables <- list(
    data.frame(Modnames = models, K = 2:4, QAICc = ic, Delta_QAICc = ic - 10),
    rows(K = 2:4, AICc = ic), rows(df = 2:4, QAIC = ic), rows(BIC = ic),
    rows(pD = c(1.5, 2, 3), DIC = ic), rows(n_par = 2:4, aicc = ic),
    rows(edf = c(1.5, 2, 3), AIC = ic), rows(p_loo = 2:4, looic = ic),
    classed(rows(dAIC = ic - 10, df = 2:4), "ICtab"),
    classed(
      rows(f = factor(c("+", NA, "+")), Cp = ic, delta = ic - 10, weight = 1),
      "model.selection", "data.frame"
    ),
    data.frame(Name = models, Model = "lm", AIC = ic, AIC_wt = right)
  )
  for (table in tables) {
    expect_equal(as.matrix(composition(table))[1, ], right)
    expect_equal(as.matrix(as_composition(table))[1, ], right)
  }
})

test_that("a comparison without one criterion names the way", {
  table <- data.frame(
    Name = c("p", "q"), Model = "lm", AIC = c(2, 4), BIC = 5:6, R2 = 0.5
  )
  expect_simplex_error(composition(table), "parts", 'x.c."Name", "AIC"')
  expect_equal(
    as.matrix(composition(table[c("Name", "AIC")]))[1, ],
    proportions(exp(-c(p = 1, q = 2)))
  )
  named <- data.frame(table[c("AIC", "BIC")], row.names = table$Name)
  expect_simplex_error(composition(named), "parts", "one criterion")
  glanced <- data.frame(r.squared = 0.5, logLik = 1:2, AIC = 3, BIC = 4)
  expect_simplex_error(composition(glanced), "parts", "one criterion")
  expect_simplex_error(composition(anova(fits$a, fits$b)), "parts", "AIC")
  weights <- data.frame(R2 = 0.5, AIC_wt = c(0.2, 0.8))
  expect_simplex_error(composition(weights), "parts", "named vector")
})

test_that("a water's potassium and carbon are parts", {
  water <- data.frame(K = 1, DIC = 3)
  expect_equal(as.matrix(composition(water)), cbind(K = 0.25, DIC = 0.75))
})
