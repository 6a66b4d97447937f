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
