rows <- function(x, ...) unname(as.matrix(x, ...))

test_that("parts are named by argument, expression, column or position", {
  a <- 1
  b <- 3
  expect_equal(colnames(as.matrix(composition(a, z = b))), c("a", "z"))
  expect_equal(colnames(as.matrix(composition(a, a + b))), c("a", "a + b"))
  expect_equal(colnames(as.matrix(composition(1, 2))), c("x1", "x2"))
  expect_equal(colnames(as.matrix(composition(c(u = 1, v = 2)))), c("u", "v"))
  expect_equal(colnames(as.matrix(composition(x2 = 1, 2))), c("x2", "x2.1"))
  expect_equal(
    as.data.frame(
      composition(data.frame(`a b` = 1, c = 3, check.names = FALSE))
    ),
    data.frame(`a b` = 0.25, c = 0.75, check.names = FALSE)
  )
})

test_that("any scale is rescaled silently", {
  for (scale in c(1, 99, 101, 1e308, 1e-308)) {
    expect_silent(x <- composition(c(0.5, 1, 1.5) * scale))
    expect_equal(rows(x), rbind(1:3 / 6))
  }
  big <- .Machine$integer.max
  expect_equal(rows(composition(a = big, b = big)), rbind(c(0.5, 0.5)))
})

test_that("a matrix has a prior in each row", {
  priors <- rbind(c(b = 1, a = 1), c(3, 1), c(0, 1))
  shares <- function(...) unname(as.matrix(composition(...)))
  expect_equal(shares(a = 3, b = 1, prior = priors)[, 1], c(3 / 4, 1 / 2, 1))
  expect_equal(
    shares(cbind(a = 1:3, b = 1), prior = priors)[, 1], c(1 / 2, 2 / 5, 1)
  )
  expect_equal(shares(cbind(1:2, 1), prior = cbind(1, 2))[, 1], c(1 / 3, 1 / 2))
  expect_equal(shares(1, 1, prior = cbind(c(1, 3))), cbind(1, 3) / 4)
  far <- composition(c(a = 0, b = -900), log = TRUE, prior = priors)
  expect_equal(as.matrix(far, log = TRUE)[2, ], c(a = 0, b = log(3) - 900))
  expect_simplex_error(
    composition(1:2, 1:2, prior = unname(priors)), "value", "3"
  )
  expect_simplex_error(composition(1, 1, prior = diag(0:1)), "value", "Row 1")
  expect_simplex_error(composition(1, 1, prior = -diag(2)), "value", "prior")
})

test_that("logs and priors keep ratios that underflow", {
  x <- composition(c(0, -800, -801), log = TRUE, prior = c(1, 1, exp(1)))
  expect_equal(rows(x), rbind(c(1, 0, 0)))
  expect_equal(rows(x, log = TRUE), rbind(c(0, -800, -800)))
  expect_equal(
    rows(composition(c(-Inf, 0, 0), log = TRUE)), rbind(c(0, 1, 1) / 2)
  )
  weighed <- composition(a = 1, b = 1, prior = c(b = 3, a = 1))
  expect_equal(rows(weighed), rbind(c(0.25, 0.75)))
  expect_equal(rows(composition(weighed, prior = c(3, 1))), rbind(c(0.5, 0.5)))
  expect_simplex_error(composition(1, 2, prior = c(1, -1)), "value", "prior")
  expect_simplex_error(composition(1, 2, prior = 1:3), "value", "prior")
})

test_that("rounding errors become zero and other negatives are refused", {
  expect_identical(rows(composition(1, 1, -1e-13)), rbind(c(0.5, 0.5, 0)))
  expect_simplex_error(
    composition(a = c(1, 1), b = c(1, -1e-7)), "value", "\"b\".*Row 2 is -1e-07"
  )
  expect_simplex_error(composition(-10, -12), "value", "log = TRUE")
  expect_simplex_error(composition(1, Inf), "value", "infinite")
  expect_simplex_error(composition(1, Inf, log = TRUE), "value", "infinite")
})

test_that("missing and all-zero rows are missing", {
  expect_equal(is.na(composition(c(1, NA, NaN), 1:3)), c(FALSE, TRUE, TRUE))
  expect_true(is.na(composition(1, NA)))
  expect_warning(
    x <- composition(c(1, 0), c(1, 0)), "row 2",
    class = "simplexproj_warning_zero_rows"
  )
  expect_equal(rows(x), rbind(c(0.5, 0.5), NA))
})

test_that("text, factors and dates are never coerced", {
  expect_simplex_error(
    composition(a = 1:2, b = c("12", "12,5")), "type", "\"b\".*\"12,5\""
  )
  expect_simplex_error(composition(1, factor("3")), "type", "factor")
  expect_simplex_error(composition(1, as.Date("2020-01-02")), "type", "2020")
  expect_simplex_error(composition(1, TRUE), "type", "logical")
  expect_simplex_error(composition(iris), "type", "Species.*setosa")
  expect_simplex_error(composition(list(1, 2)), "type")
})

test_that("lengths, names and the number of parts are checked", {
  a <- 1:2
  expect_simplex_error(composition(a, b = 1), "value", "length 2.*length 1")
  expect_simplex_error(composition(a, a), "parts", "repeat")
  expect_simplex_error(composition(1), "parts", "two parts")
  expect_simplex_error(composition(1:3, priors = 1:3), "type", "`prior`")
  expect_simplex_error(composition("a", "b"), "type", "drop the quotes")
  expect_simplex_error(composition(), "parts", "two parts")
  expect_equal(dim(as.matrix(composition(matrix(0, 0, 4)))), c(0, 4))
})

test_that("part names stay text in messages", {
  for (name in c("{stop('parsed')}", "100%s", "a:b", "\u6a21\u578b \u00e9")) {
    x <- stats::setNames(c(1, -1), c("a", name))
    error <- expect_simplex_error(composition(x), "value")
    expect_match(conditionMessage(error), encodeString(name), fixed = TRUE)
  }
})

test_that("a composition behaves like a vector", {
  x <- composition(a = 1:3, b = 3:1)
  expect_length(x, 3)
  expect_equal(rows(x[c(3, NA)]), rbind(c(0.75, 0.25), NA))
  expect_equal(format(x[c(1, NA)]), c("(0.250, 0.750)", NA))
  expect_equal(format(x[0]), character())
  expect_output(print(x), "composition<a, b>[3]", fixed = TRUE)
  expect_equal(as.character(x[c(1, NA)]), c("0.25:0.75", NA))
  expect_simplex_error(x$a, "type", "as.data.frame")
  expect_simplex_error(mean(x), "type", "Geometric")
  expect_true(x[2] == composition(a = 50, b = 50))
  expect_length(unique(composition(c(0, 0), c(-800, -900), log = TRUE)), 2)
  expect_equal(summary(x)[["Mean a"]], 0.5)

  both <- c(x[1], composition(b = 0, a = log(4), log = TRUE), composition(1, 9))
  expect_equal(as.matrix(both)[, "a"], c(0.25, 0.8, 0.1))
  expect_simplex_error(c(x, composition(a = 1, z = 1)), "parts")
})

test_that("a composition is one column of a data frame or a tibble", {
  x <- composition(a = 1:3, b = 3:1)
  data <- data.frame(id = 1:3, comp = x)
  expect_named(data, c("id", "comp"))
  expect_equal(rbind(data, data)$comp, c(x, x))
  expect_equal(data[2, ]$comp, x[2])
  expect_output(print(data), "(0.500, 0.500)", fixed = TRUE)
  skip_if_not_installed("tibble")
  expect_output(print(tibble::tibble(x)), "<comp>")
})

test_that("an optimiser's negative part is zero, up to a stated tolerance", {
  limit <- sqrt(.Machine$double.eps)
  for (total in c(1, 100)) {
    near <- composition(total * c(0.5, 0.5, -0.99 * limit))
    expect_identical(rows(near), rbind(c(0.5, 0.5, 0)))
    expect_simplex_error(
      composition(total * c(0.5, 0.5, -1.01 * limit)), "value", "1.5e-08"
    )
  }
})
