test_that("each row is counted in the bin with the nearest centre", {
  withr::local_seed(1)
  z <- draw_dirichlet(500, c(1, 2, 3))
  plot <- plot_of(z, w = runif(500), v = rnorm(500))
  bins <- layer_data(
    plot + geom_simplexproj_bin(aes(weight = w, z = v), depth = 2, drop = FALSE)
  )
  distance <- outer(z[, 2] + z[, 3] / 2, bins$x, "-")^2 +
    outer(h * z[, 3], bins$y, "-")^2
  bin <- factor(apply(distance, 1, which.min), 1:16)
  weight <- c(tapply(plot$data$w, bin, sum, default = 0))
  expect_equal(bins$count, unname(weight))
  expect_equal(
    bins$value, unname(c(tapply(plot$data$w * plot$data$v, bin, sum)) / weight)
  )
  expect_equal(mean(bins$density), 2)
})

test_that("rows on borders and vertices are counted once per face", {
  x <- simplex_grid(4, 3)
  for (depth in c(0, 2, 3, 5)) {
    bins <- layer_data(
      plot_of(x) + geom_simplexproj_bin(depth = depth, na.rm = TRUE)
    )
    expect_equal(
      unname(c(tapply(bins$count, bins$face, sum))), rep(nrow(x) - 1, 4)
    )
    expect_false(anyNA(simplex_locate(bins$x, bins$y, 4, bins$face)$face))
  }
})

test_that("a bin is drawn over its rows", {
  plot <- plot_of(rbind(c(1, 1, 1), c(8, 1, 1))) +
    geom_simplexproj_bin(depth = 1, fill = "red")
  picture <- render(plot)
  red <- picture$pixels[, 2] < 0.5
  expect_equal(sum(red) * picture$step^2, h / 4, tolerance = 0.02)
  expect_equal(
    c(mean(picture$x[red]), mean(picture$y[red])),
    c(0.375, h / 4),
    tolerance = 0.02
  )
})

test_that("bad weights and lost aesthetics are reported", {
  plot <- plot_of(diag(3), w = c(1, -1, 1))
  expect_error(
    layer_data(plot + geom_simplexproj_bin(aes(weight = w))), "Element 2 is -1"
  )
  expect_warning(
    layer_data(plot + geom_simplexproj_bin(aes(alpha = w))),
    class = "simplexproj_warning_dropped"
  )
})

test_that("a row is shared equally among the bins that it touches", {
  counts <- as.matrix(expand.grid(0:20, 0:20))
  counts <- unname(cbind(counts, 20 - rowSums(counts))[rowSums(counts) <= 20, ])
  w <- apply(counts, 1, stats::dmultinom, prob = c(1, 1, 1))
  forms <- list(
    counts, counts / 20, counts * 0.07,
    composition(log(counts) - 700, log = TRUE)
  )
  for (x in forms) {
    plot <- plot_of(x, w = w) + geom_simplexproj_bin(aes(weight = w), depth = 2)
    bins <- layer_data(plot)
    # In whole numbers: a bin reaches from `low` to `low + 5` in every part.
    low <- 5 * floor(4 * face_shares(bins, 3))
    touches <- apply(low, 1, function(l) {
      colSums(t(counts) >= l & t(counts) <= l + 5) == 3
    })
    expect_equal(bins$count, colSums(touches * w / rowSums(touches)))
  }
})

test_that("a bin's mean leaves out missing values, and says so", {
  plot <- plot_of(matrix(c(2, 3, 6), 3, 3, byrow = TRUE), v = c(1, NA, 4))
  expect_warning(
    data <- layer_data(plot + geom_simplexproj_bin(aes(z = v))),
    "1 missing", class = "simplexproj_warning_removed"
  )
  expect_equal(unique(data$value), 2.5)
})

test_that("the default depth suits the rows of the largest group", {
  withr::local_seed(1)
  bins <- function(n, w = 1, panel = 1, ...) {
    plot <- plot_of(draw_dirichlet(n, c(1, 1, 1)), w = w, panel = panel) +
      geom_simplexproj_bin(aes(weight = w), drop = FALSE, ...)
    layer_data(plot + facet_wrap(~panel))$count
  }
  # Counts are nearly Poisson, so 14% of the 64 bins hold one row.
  counts <- bins(200)
  expect_length(counts, 4^3)
  expect_lt(mean(counts == 1), 2 * dpois(1, 200 / 64))
  expect_length(bins(1e4), 4^4)
  expect_length(bins(200, w = 50), 4^4)
  expect_length(bins(200, w = 50.5), 4^3)
  expect_length(bins(1, w = 1e12), 4^6)
  expect_length(bins(205, panel = rep(1:2, c(200, 5))), 2 * 4^3)
  expect_length(bins(200, depth = 5), 4^5)
})
