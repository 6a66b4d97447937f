printed <- function(x, ...) capture.output(print(x, ...))

test_that("one row prints as a table of its parts, largest first", {
  x <- composition(c(a = 1, b = 4, c = 0))
  expect_equal(printed(x), c(
    "<composition<a, b, c>[1]>",
    "rank  share  ratio  part",
    "   1  0.800      1  b",
    "   2  0.200      4  a",
    "   3  0.000    Inf  c",
    "(ratio: the first over each)"
  ))
  expect_match(printed(x, digits = 5)[[3]], "0.80000", fixed = TRUE)
  expect_match(printed(as_evidence(x))[[2]], "posterior probability +Bayes f")
  expect_match(printed(as_evidence(x, 1:3))[[2]], "probability +posterior odds")
})

test_that("numbers beyond a double print", {
  x <- composition(c(a = 0, b = -log(2.5) - 1000 * log(10)), log = TRUE)
  expect_match(printed(x)[[3]], " >0.999 +1  a$")
  expect_match(printed(x)[[4]], " 4.0e-1001 +2.50e\\+1000  b$")
})

test_that("many parts print as the leading dozen, with their whole names", {
  names <- paste0(strrep("%s {x} ", 15), 1:20)
  lines <- printed(composition(stats::setNames(1:20, names)))
  expect_equal(lines[[1]], "<composition<20 parts>[1]>")
  expect_true(all(endsWith(lines[3:14], names[20:9])))
  # The rest have 36 of 210.
  expect_match(lines[[15]], "0.171 +... and 8 more$")
})

test_that("many rows print under the names of their parts", {
  x <- composition(sand = c(1, 1.7e-6, NA), clay = c(3, 1, 1))
  expect_equal(printed(x)[-1], c(
    "        sand   clay",
    "[1,]   0.250  0.750",
    "[2,] 1.7e-06 >0.999",
    "[3,]      NA     NA"
  ))
  expect_match(printed(x[3])[[3]], "NA +NA")
  expect_length(printed(x[0]), 1)
})

test_that("only a zero is shown as zero, and only the whole as one", {
  x <- composition(a = c(0, 9.99e-5, 1e-30), b = c(1, 1 - 9.99e-5, 1))
  expect_equal(
    format(x), c("(0.000, 1.000)", "(1.0e-04, >0.999)", "(1.0e-30, >0.999)")
  )
  expect_output(print(data.frame(x)), "1.0e-30", fixed = TRUE)
  skip_if_not_installed("tibble")
  expect_output(print(tibble::tibble(x)), "1.0e-30", fixed = TRUE)
})
