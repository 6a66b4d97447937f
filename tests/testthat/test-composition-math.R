test_that("functions for numbers stop, and name the way to the parts", {
  x <- composition(c(a = 1, b = 4, c = 2))
  unary <- c(
    "sum", "prod", "any", "all", "round", "signif", "log", "exp", "sqrt",
    "cumsum", "median", "quantile", "as.numeric", "is.finite", "-", "!"
  )
  for (name in unary) {
    expect_simplex_error(do.call(name, list(x)), "type", "composition_rank")
  }
  for (name in c("+", "*", "/", "^", ">", "==")) {
    expect_simplex_error(do.call(name, list(x, 2)), "type", "as.matrix")
    expect_simplex_error(do.call(name, list(2, x)), "type", "as.matrix")
  }
  expect_simplex_error(round(x, 2), "type", "round")
  expect_simplex_error(x - x, "type", "as.matrix")
})

test_that("rows are compared and sorted by their first share", {
  x <- composition(a = c(3, 1, 2), b = c(1, 3, 2))
  expect_equal(order(x), c(2, 3, 1))
  expect_equal(sort(x, decreasing = TRUE), x[c(1, 3, 2)])
  expect_equal(x < x[3], c(FALSE, TRUE, FALSE))
  expect_equal(x != x[3], c(TRUE, TRUE, FALSE))
  expect_equal(order(x[1]), 1)
})

test_that("the largest and smallest rows come with a warning", {
  x <- composition(a = c(3, 1, NA, 2), b = c(1, 3, 1, 2))
  warned <- function(code) {
    expect_warning(value <- code, class = "simplexproj_warning_rows")
    value
  }
  expect_equal(warned(max(x, na.rm = TRUE)), x[1])
  expect_equal(warned(min(x[1], x[4])), x[4])
  expect_equal(warned(range(x[-3])), x[2:1])
  expect_equal(warned(range(x, finite = TRUE)), x[2:1])
  expect_true(is.na(warned(max(x))))
  expect_equal(warned(sort(x[2])), x[2])
})
