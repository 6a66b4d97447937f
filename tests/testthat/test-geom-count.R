test_that("the counts of a decisive comparison add up on each face", {
  withr::local_seed(1)
  truth <- rep(1:4, 100)
  evidence <- matrix(rnorm(1600, sd = 20), ncol = 4)
  evidence[cbind(1:400, truth)] <- 200
  plot <- plot_of(composition(evidence, log = TRUE))
  data <- layer_data(plot + geom_simplexproj_count())
  expect_equal(as.vector(tapply(data$n, data$face, sum)), rep(400, 4))
  expect_equal(as.vector(tapply(data$prop, data$face, sum)), rep(1, 4))
  expect_equal(as.vector(tapply(data$n >= 100, data$face, sum)), rep(3, 4))
  expect_gt(max(data$size), 5 * min(data$size))

  data <- layer_data(plot + geom_simplexproj_count(faces = "nearest"))
  expect_equal(sum(data$n), 400)
})

test_that("piles respect weights, groups, facets and the tolerance", {
  x <- rbind(c(1, 1, 2), c(3, 3, 6), c(1, 1, 2.001), c(5, 1, 1))
  plot <- plot_of(x, w = c(1, 2, 4, 8), g = c("a", "b", "a", "a"))
  counts <- function(..., facet = NULL) {
    layer_data(plot + geom_simplexproj_count(...) + facet)$n
  }
  expect_equal(counts(tolerance = 0.05), c(3, 1))
  expect_equal(counts(tolerance = 0), c(2, 1, 1))
  expect_equal(counts(aes(weight = w), tolerance = 0), c(8, 4, 3))
  expect_equal(counts(aes(colour = g), tolerance = 0.05), c(2, 1, 1))
  expect_equal(counts(tolerance = 0.05, facet = facet_wrap(~g)), c(2, 1, 1))
  expect_error(counts(tolerance = -1), class = "simplexproj_error_value")
})

test_that("a pile lies at its images in the view, with area as its count", {
  plot <- plot_of(rbind(1:3, 1:3, 1:3, 1:3, 3:1)) +
    coord_simplexproj(power = 2, rotate = 40)
  data <- layer_data(plot + geom_simplexproj_count())
  points <- layer_data(plot + geom_simplexproj())[4:5, ]
  expect_equal(c(data$x, data$y), c(points$x, points$y))
  expect_equal(data$size[[1]] / data$size[[2]], 2)
})

test_that("a pile's share is the weighted mean of its rows' on that face", {
  x <- rbind(c(1, 1, 1, 1), c(1, 1, 1, 27))
  data <- layer_data(
    plot_of(x, w = c(1, 3)) + geom_simplexproj_count(aes(weight = w))
  )
  expect_equal(data$share[data$n == 4], (3 / 4 + 3 * 3 / 30) / 4)
})

test_that("hundreds of rows with only traces on a face can be faded away", {
  plot <- plot_of(matrix(c(1e-5, 1e-5, 1e-5, 1), 500, 4, byrow = TRUE))
  points <- layer_data(plot + geom_simplexproj())
  middle <- points[which.min(points$share), ]
  lightness <- function(...) {
    plot <- plot + geom_simplexproj_count(...) +
      scale_alpha(limits = c(0, 1), range = c(0, 1))
    pixel_at(render(plot), middle$x, middle$y)
  }
  expect_equal(lightness(), c(0, 0, 0))
  expect_equal(lightness(aes(alpha = after_stat(share))), c(1, 1, 1))
  expect_equal(lightness(faces = "nearest"), c(1, 1, 1))
})
