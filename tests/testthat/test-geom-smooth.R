test_that("the trend of ArcticLake on log depth agrees with lm()", {
  skip_if_not_installed("compositions")
  utils::data("ArcticLake", package = "compositions", envir = environment())
  lake <- as.data.frame(ArcticLake)
  fit <- lm(cbind(log(sand / clay), log(silt / clay)) ~ log(depth), lake)
  data <- layer_data(
    ggplot(
      lake, aes(comp = composition(sand, silt, clay), along = log(depth))
    ) +
      geom_simplexproj_smooth()
  )
  z <- face_shares(data, c("sand", "silt", "clay"))
  expect_equal(range(data$along), range(log(lake$depth)))
  expect_equal(
    log(z[, 1:2] / z[, 3]), predict(fit, data.frame(depth = exp(data$along))),
    ignore_attr = TRUE
  )
})

test_that("without `along`, it is the first principal axis of all parts", {
  x <- unname(as.matrix(iris[1:4]))
  pca <- prcomp(log(x) - rowMeans(log(x)))
  ends <- exp(
    outer(range(pca$x[, 1]), pca$rotation[, 1]) + rep(pca$center, each = 2)
  )
  found <- layer_data(plot_of(x) + geom_simplexproj_smooth(n = 2))
  expected <- layer_data(plot_of(ends) + geom_simplexproj())
  expect_equal(sort(found$x), sort(expected$x))
  expect_equal(sort(found$y), sort(expected$y))
})

test_that("trouble names its cause and its group, and the others are drawn", {
  x <- rbind(1:3, 3:1, c(2, 2, 1), 0:2, 3:1, 1:3)
  plot <- plot_of(
    x, kind = rep(c("good", "zero", "one"), 3:1), t = c(1, 2, NA, 1:3)
  ) +
    geom_simplexproj_smooth(aes(along = t, colour = kind))
  warnings <- capture_warnings(data <- layer_data(plot))
  expect_match(warnings, "\"good\".*along is missing", all = FALSE)
  expect_match(warnings, "\"zero\".*has a zero", all = FALSE)
  expect_match(warnings, "\"one\".*too few rows", all = FALSE)
  expect_equal(face_shares(data, 3)[c(1, 200), ], rbind(1:3, 3:1) / 6)
})

test_that("a trend needs `along` to vary", {
  plot <- plot_of(iris[1:3]) + geom_simplexproj_smooth(aes(along = 1))
  expect_warning(ggplot_build(plot), "all alike")
})
