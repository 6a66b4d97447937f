wide <- data.frame(
  g = c("u", "v", "v"), z = 10:12, M1 = c(1, 5, 2), M2 = 3:1, b = 14:16,
  e = c(2, 2, 9)
)

images_of <- function(mapping, layer = geom_simplexproj(), data = wide) {
  plot <- ggplot(data, mapping) + layer + facet_wrap(~g)
  layer_data(plot)[c("x", "y", "face", "PANEL")]
}

test_that("a range is those columns, in any layer and under facets", {
  right <- images_of(aes(comp = composition(z, M1, M2, b)))
  range <- aes(comp = composition(z:b))
  expect_equal(images_of(range), right)
  expect_equal(images_of(aes(), geom_simplexproj(range)), right)
  expect_equal(images_of(range, geom_point(stat = "simplexproj")), right)
  expect_equal(images_of(aes(comp = composition(z:M2, b))), right)
  expect_equal(images_of(aes(comp = composition(.data$z:.data$b))), right)
  logs <- wide
  logs[-1] <- log(wide[-1])
  expect_equal(
    images_of(aes(comp = composition(z:b, log = TRUE)), data = logs), right
  )
  expect_equal(with(wide[1, ], composition(b:z)), composition(wide[1, 5:2]))
})

test_that("selection helpers see the user's columns only", {
  skip_if_not_installed("tidyselect", "1.2.0")
  right <- images_of(aes(comp = composition(z, M1, M2, b, e)))
  expect_equal(images_of(aes(comp = composition(where(is.numeric)))), right)
  expect_equal(images_of(aes(comp = composition(z:last_col()))), right)
  expect_equal(
    images_of(aes(comp = composition(z, starts_with("M"), b:e))), right
  )
  expect_equal(with(wide, composition(z:e & !b)), composition(wide[c(2:4, 6)]))
  expect_error(with(wide, composition(starts_with("Q"))), "selects no columns")
})

test_that("ranges of numbers and joined values stay one composition", {
  from <- 1
  to <- c(3, 4)
  expect_equal(c(as.matrix(with(wide, composition(1:4)))), 1:4 / 10)
  expect_equal(c(as.matrix(composition(from:4))), 1:4 / 10)
  expect_equal(c(as.matrix(composition(c(from, 2, to)))), 1:4 / 10)
  expect_length(with(wide[1, ], composition(c(z, b, e))), 1)
})

test_that("what would be misread is refused", {
  expect_error(images_of(aes(comp = composition(c(z, b, e)))), "Drop the")
  expect_error(composition(c(wide$z, wide$b)), "Drop the")
  expect_error(with(wide, composition(z:b / 2)), "calculates")
  expect_error(with(wide, composition(z:e, -b, log = TRUE)), "negate")
  expect_error(with(wide, composition(z:bb)), "bb")
  expect_error(composition(starts_with("M")), "no data")
  expect_error(local(composition(z:b), list2env(wide)), "no data")
  mask <- rlang::as_data_mask(wide)
  expect_error(rlang::eval_tidy(quote(composition(z:b)), mask), "across")
})

test_that("rows of zeros warn once in a layer", {
  zeros <- data.frame(a = 0:1, b = 0:1, c = 0:1)
  plot <- ggplot(zeros, aes(comp = composition(a, b, c)))
  own <- plot + geom_simplexproj(na.rm = TRUE)
  foreign <- plot + geom_point(stat = "simplexproj", na.rm = TRUE)
  expect_length(capture_warnings(ggplot_build(own)), 1)
  expect_length(capture_warnings(ggplot_build(foreign)), 1)
})
