long <- data.frame(
  run = c("q", "p", "q", "p", "p", "q"),
  model = c("b", "a", "a", "b", "c", "c"),
  value = c(1, 2, 3, 4, 2, 4)
)
wide <- rbind(c(b = 1, a = 3, c = 4), c(4, 2, 2)) / 8

test_that("rows are gathered in order of first appearance", {
  expect_equal(as.matrix(composition_from_long(long, run, model, value)), wide)
  column <- "value"
  expect_equal(
    as.matrix(composition_from_long(long, "run", "model", column)), wide
  )
  long$model <- factor(long$model, c("c", "unused", "b", "a"))
  long$study <- 1
  long$value <- log(long$value) - 1000
  expect_equal(
    as.matrix(
      composition_from_long(long, c(study, run), model, value, log = TRUE)
    ),
    wide[, c("c", "b", "a")]
  )
})

test_that("repeated and absent parts are named", {
  gather <- function(rows, ...) {
    composition_from_long(long[rows, ], run, model, value, ...)
  }
  expect_simplex_error(
    gather(c(1:6, 4)), "parts", "run = p repeats the part \"b\""
  )
  expect_simplex_error(gather(1:5), "parts", "run = q lacks the part \"c\"")
  expect_equal(
    as.matrix(gather(1:5, fill = 0))[1, ], c(b = 0.25, a = 0.75, c = 0)
  )
  expect_simplex_error(gather(c(1:6, NA)), "value", "row 7")
  expect_simplex_error(
    composition_from_long(long, run, modle, value), "value", "modle"
  )
  expect_simplex_error(
    composition_from_long(long, run, value, model), "type", "\"model\""
  )
})
