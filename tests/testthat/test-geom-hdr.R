test_that("the drawn regions hold their mass", {
  withr::local_seed(1)
  alphas <- list(c(2, 5, 3), rep(0.5, 3), c(1, 4, 0.6), c(2, 5, 3) * 1e4)
  for (alpha in alphas) {
    z <- draw_dirichlet(2e4, alpha)
    masses <- function(style) {
      dist <- simplex_dirichlet(alpha)
      data <- layer_data(
        ggplot() + geom_simplexproj_hdr(dist = dist, style = style)
      )
      vapply(split(data, data$probs), function(rings) {
        mean(is_inside(z[, 2] + z[, 3] / 2, h * z[, 3], rings))
      }, numeric(1))
    }
    expect_lt(max(abs(masses("lines") - c(0.95, 0.8, 0.5))), 0.01)
    expect_lt(max(abs(cumsum(rev(masses("bands"))) - c(0.5, 0.8, 0.95))), 0.01)
  }
})

test_that("regions stay on their face, and the legend is in percent", {
  dist <- simplex_dirichlet(c(0.5, 1, 3, 2))
  data <- layer_data(
    ggplot() + geom_simplexproj_hdr(dist = dist, probs = c(0.5, 0.975))
  )
  expect_equal(levels(data$probs), c("97.5%", "50%"))
  expect_false(anyNA(simplex_locate(data$x, data$y, 4, data$face)$face))
})

test_that("bands take their group's colour", {
  plot <- ggplot() + scale_colour_manual(values = "red")
  centre <- function(...) {
    dist <- simplex_dirichlet(c(5, 5, 5))
    layer <- geom_simplexproj_hdr(
      aes(colour = "a"), dist = dist, alpha = 1, ...
    )
    pixel_at(render(plot + layer), 0.5, h / 3)
  }
  expect_equal(centre(), c(1, 0, 0))
  expect_equal(centre(fill = "blue"), c(0, 0, 1))
  expect_equal(centre(fill = NA), c(1, 1, 1))
})

test_that("a flat density gets a message", {
  plot <- ggplot() + geom_simplexproj_hdr(dist = simplex_dirichlet(rep(1, 4)))
  expect_message(data <- layer_data(plot), class = "simplexproj_message_flat")
  expect_equal(nrow(data), 0)
})

test_that("regions too thin to see are drawn all the same", {
  ink <- function(dist, ...) {
    picture <- render(ggplot() + geom_simplexproj_hdr(dist = dist, ...))
    sum(picture$pixels[, 1] < 0.7) * picture$step^2
  }
  vague <- simplex_logistic_normal(c(0, 0), 900 * diag(2))
  for (style in c("bands", "lines")) {
    expect_gt(ink(vague, style = style), 0.01)
    expect_gt(ink(simplex_dirichlet(c(2, 5, 3) * 1e8), style = style), 1e-4)
  }
})

test_that("the regions of a sample hold fresh rows, those on the border too", {
  withr::local_seed(2)
  draw <- function(n) {
    x <- draw_dirichlet(n, c(4, 4, 4))
    x[runif(n) < 0.3, 3] <- 0
    x / rowSums(x)
  }
  rings <- layer_data(
    plot_of(draw(2000)) + geom_simplexproj_hdr(style = "lines")
  )
  z <- draw(1e4)
  held <- vapply(split(rings, rings$probs), function(rings) {
    mean(is_inside(z[, 2] + z[, 3] / 2, h * z[, 3] + 1e-12, rings))
  }, numeric(1))
  expect_lt(max(abs(held - c(0.95, 0.8, 0.5))), 0.04)
})

test_that("regions hold their mass on the coarse mesh of many panels", {
  withr::local_seed(1)
  for (alpha in list(c(2, 5, 3), rep(0.5, 3), c(200, 3, 300))) {
    plot <- plot_of(draw_dirichlet(2000, alpha), panel = factor(1, 1:31)) +
      geom_simplexproj_hdr(style = "lines") + facet_wrap(~panel, drop = FALSE)
    data <- layer_data(plot)
    z <- draw_dirichlet(2e4, alpha)
    masses <- vapply(split(data, data$probs), function(rings) {
      mean(is_inside(z[, 2] + z[, 3] / 2, h * z[, 3], rings))
    }, numeric(1))
    expect_lt(max(abs(masses - c(0.95, 0.8, 0.5))), 0.05)
  }
})
