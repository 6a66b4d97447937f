skip_on_cran()

fit_of <- function(x, z, w = NULL, adjust = 1) {
  fit_places(.Call(ffi_response_places, unname(x), z, w), adjust)
}

responses <- list(
  noise = function(a, b) 0 * a,
  plane = function(a, b) 3 * a - 2 * b,
  bump = function(a, b) 2 * exp(-((a - 0.4)^2 + (b - 0.3)^2) / 0.02),
  wave = function(a, b) sin(12 * a)
)

noisy_rows <- function(n, response) {
  x <- draw_dirichlet(n, c(6, 6, 6))
  truth <- response(x[, 1], x[, 2])
  list(x = x, a = x[, 1], b = x[, 2], truth = truth, z = truth + rnorm(n))
}

test_that("a surface is nearly as accurate as a thin-plate spline", {
  skip_if_not_installed("mgcv")
  withr::local_seed(1)
  for (n in c(150, 1000)) {
    for (name in names(responses)) {
      # One sample says little, as either fit may be lucky.
      errors <- rowMeans(replicate(3, {
        rows <- noisy_rows(n, responses[[name]])
        ours <- fit_of(rows$x, rows$z)$at(rows$x)$value
        spline <- mgcv::gam(z ~ s(a, b), data = rows, method = "REML")
        colMeans((cbind(ours, fitted(spline)) - rows$truth)^2)
      }))
      expect_lt(sqrt(errors[[1]] / errors[[2]]), 1.5, label = paste(name, n))
    }
  }
})

test_that("exact values keep their slope where rows are sparse", {
  withr::local_seed(1)
  rows <- noisy_rows(150, function(a, b) 40 * a * b)
  outermost <- order(-rowSums((rows$x - 1 / 3)^2))[1:10]
  errors <- fit_of(rows$x, rows$truth)$at(rows$x)$value - rows$truth
  expect_lt(sqrt(mean(errors[outermost]^2)), 0.02 * sd(rows$truth))
})

test_that("noise is flat and looks flat, and a signal has full contrast", {
  withr::local_seed(1)
  rows <- noisy_rows(500, responses$noise)
  share_of_scale <- function(z) {
    plot <- plot_of(rows$x, z = z) + geom_simplexproj_surface(aes(z = z))
    built <- ggplot_build(plot)
    limits <- built$plot$scales$get_scales("fill")$get_limits()
    diff(range(built$data[[1]]$value)) / diff(limits)
  }
  expect_lt(sd(fit_of(rows$x, rows$z)$at(rows$x)$value), 0.1)
  expect_lt(share_of_scale(rows$z), 0.2)
  expect_gt(share_of_scale(rows$z + 20 * rows$a), 0.7)
})

test_that("a noisy trend in few rows keeps most of its slope", {
  withr::local_seed(1)
  slopes <- replicate(20, {
    x <- draw_dirichlet(60, c(3, 3, 3))
    z <- x[, 1] + rnorm(60, sd = 0.3)
    coef(lm(fit_of(x, z)$at(x)$value ~ x[, 1]))[[2]]
  })
  expect_gt(mean(slopes), 0.65)
})

test_that("observed counts are smoothed, and a replicated design is not", {
  withr::local_seed(1)
  for (total in c(5, 10, 20)) {
    x <- t(rmultinom(500, total, c(4, 3, 3))) / total
    expect_lt(sd(fit_of(x, rnorm(500))$at(x)$value), 0.15)
  }
  design <- simplex_grid(3, 2)
  runs <- rep(seq_len(15), c(1, 5, rep(3, 13)))
  z <- rnorm(length(runs))
  expect_equal(
    fit_of(design[runs, ], z)$at(design)$value, unname(c(tapply(z, runs, mean)))
  )
})

test_that("a constant response has one colour and no contour", {
  withr::local_seed(1)
  x <- draw_dirichlet(50, c(3, 3, 3))
  withr::local_pdf(NULL)
  for (value in c(0, 0.1, 5)) {
    plot <- plot_of(x, z = value) + aes(z = z)
    surface <- plot + geom_simplexproj_surface()
    expect_length(unique(layer_data(surface)$fill), 1)
    expect_silent(print(surface))
    expect_no_warning(expect_message(
      layer_data(plot + geom_simplexproj_contour()), "crosses none"
    ))
  }
})

test_that("classes that are noise give no islands", {
  withr::local_seed(1)
  x <- draw_dirichlet(500, c(6, 6, 6))
  z <- sample(c("p", "q", "r"), 500, TRUE, c(0.5, 0.25, 0.25))
  data <- layer_data(plot_of(x, z = z) + geom_simplexproj_surface(aes(z = z)))
  expect_equal(as.character(unique(data$value)), "p")
})

test_that("z has no say in where a surface is blank", {
  withr::local_seed(1)
  rows <- noisy_rows(300, responses$noise)
  at <- draw_dirichlet(500, c(1, 1, 1))
  flat <- fit_of(rows$x, rows$z)$at(at)$support
  expect_equal(flat, fit_of(rows$x, sin(20 * rows$a))$at(at)$support)
  expect_gt(mean(flat < least_support), 0.15)
})

test_that("copies and heavy rows do not mislead cross-validation", {
  withr::local_seed(1)
  rows <- noisy_rows(300, responses$noise)
  thrice <- rep(1:300, 3)
  expect_equal(
    fit_of(rows$x[thrice, ], rows$z[thrice])$at(rows$x),
    fit_of(rows$x, rows$z)$at(rows$x)
  )
  wave <- responses$wave(rows$a, rows$b)
  heavy <- fit_of(rows$x, wave + rows$z / 10, c(300, rep(1, 299)))
  expect_gt(cor(heavy$at(rows$x)$value, wave), 0.9)
})

test_that("a surface follows z in small steps, and `adjust` smooths it", {
  withr::local_seed(1)
  rows <- noisy_rows(300, responses$noise)
  wave <- responses$wave(rows$a, rows$b)
  values <- vapply(seq(0, 1, 0.005), function(height) {
    fit_of(rows$x, rows$z + height * wave)$at(rows$x)$value
  }, numeric(300))
  expect_lt(max(sqrt(rowMeans(diff(t(values))^2))), 0.03)
  smoother <- fit_of(rows$x, rows$z + wave, adjust = 3)$at(rows$x)$value
  expect_lt(sd(smoother), 0.8 * sd(values[, ncol(values)]))
})
