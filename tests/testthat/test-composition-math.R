test_that("functions for numbers stop, and name the way to the parts", {
  x <- composition(c(a = 1, b = 4, c = 2))
  unary <- c(
    "max", "min", "range", "sum", "prod", "any", "all", "round", "signif",
    "log", "exp", "sqrt", "cumsum", "median", "quantile", "sort", "as.numeric",
    "is.finite", "-", "!"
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
