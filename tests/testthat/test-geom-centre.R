test_that("the centre is each group's closed geometric mean", {
  x <- rbind(c(1, 4, 9, 2), c(4, 1, 1, 8), c(3, 2, 1, 1))
  plot <- plot_of(x, kind = c("p", "p", "q")) +
    geom_simplexproj_centre(aes(colour = kind))
  expected <- layer_data(
    plot_of(rbind(c(2, 2, 3, 4), x[3, ])) + geom_simplexproj()
  )
  expect_equal(
    layer_data(plot)[c("x", "y", "share")], expected[c("x", "y", "share")]
  )

  weighted <- plot_of(rbind(c(8, 1, 1), 1), w = 1:2) +
    geom_simplexproj_centre(aes(weight = w))
  expect_equal(c(face_shares(layer_data(weighted), 3)), c(2, 1, 1) / 4)
})

test_that("a group with a zero is named, and the others are drawn", {
  plot <- plot_of(rbind(1:3, 0:2, 3:1), kind = c("p", "{q}", "r"), year = 7:9)
  expect_warning(
    centres <- layer_data(plot + geom_simplexproj_centre(aes(colour = kind))),
    'kind = "{q}"', fixed = TRUE, class = "simplexproj_warning_sample"
  )
  expect_equal(face_shares(centres, 3), rbind(1:3, 3:1) / 6)
  expect_warning(
    layer_data(plot + geom_simplexproj_centre(aes(group = year))), "year = 8"
  )
  expect_warning(
    layer_data(plot + geom_simplexproj_centre() + facet_wrap(~year)), "year = 8"
  )
  expect_warning(
    centres <- layer_data(plot + geom_simplexproj_centre()), "of the data"
  )
  expect_equal(nrow(centres), 0)
})

test_that("the arithmetic centre is the mean of the shares, zeros included", {
  x <- rbind(c(1, 0, 3), c(10, 20, 20))
  data <- layer_data(plot_of(x) + geom_simplexproj_centre(type = "arithmetic"))
  expect_equal(c(face_shares(data, 3)), c(0.225, 0.2, 0.575))
})

test_that("the 95% region covers the true centre in 95% of samples", {
  skip_on_cran()
  withr::local_seed(1)
  n_samples <- 2000
  logs <- cbind(
    0, matrix(rnorm(30 * n_samples), ncol = 2) %*% chol(example_sigma[1:2, 1:2])
  )
  rows <- data.frame(
    comp = composition(logs, log = TRUE), run = rep(seq_len(n_samples), 15)
  )
  data <- layer_data(
    ggplot(rows, aes(comp = comp, group = run)) +
      geom_simplexproj_centre(level = 0.95)
  )
  outline <- data[data$region, ]
  # The outline winds once around the middle of the face if it holds it.
  angle <- atan2(outline$y - h / 3, outline$x - 0.5)
  turns <- tapply(angle, outline$group, function(angle) {
    sum((diff(angle) + pi) %% (2 * pi) - pi)
  })
  expect_length(turns, n_samples)
  expect_lte(abs(mean(abs(turns) > pi) - 0.95), 0.01)
})

test_that("a group too small for a region keeps its centre", {
  x <- rbind(1:3, 3:1, c(2, 5, 1), c(4, 1, 1), c(1, 1, 2))
  plot <- plot_of(x, kind = c("p", "p", "p", "q", "q")) +
    geom_simplexproj_centre(aes(colour = kind), level = 0.9)
  expect_warning(data <- layer_data(plot), "kind = \"q\".*too few rows")
  expect_equal(sum(!data$region), 2)
  expect_length(unique(data$colour[data$region]), 1)
  expect_length(suppressWarnings(drawn_grobs(plot, "polygon")), 2)
})
