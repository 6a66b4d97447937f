skip_on_cran()

ridge <- function(sd) {
  simplex_logistic_normal(c(log(2), 0), matrix(c(1 + sd^2, 2, 2, 4), 2))
}

test_that("pixels integrate to the mass, for ridges down to a pixel's width", {
  withr::local_seed(1)
  for (sd in c(0.05, 0.01, 0.005)) {
    plot <- ggplot() + geom_simplexproj_density(dist = ridge(sd))
    picture <- read_pixels(plot, 5.3 / sd)
    z <- as.matrix(simplex_locate(picture$x, picture$y, 3)[-1])
    inner <- which(pmin(z[, 1], z[, 2], z[, 3]) > 0.01)
    along <- rnorm(1e5)
    draws <- proportions(cbind(1, 2 * exp(along), exp(2 * along)), 1)
    expect_equal(
      sum(picture$density[inner]) * picture$step^2 / h,
      mean(pmin(draws[, 1], draws[, 2], draws[, 3]) > 0.01),
      tolerance = 0.03
    )
  }
})

test_that("a sample along a ridge has no dots", {
  skip_if_not_installed("compositions")
  utils::data("ArcticLake", package = "compositions", envir = environment())
  plot <- plot_of(ArcticLake[, 1:3]) + geom_simplexproj_density()
  picture <- read_pixels(plot, 1.001 * max(layer_data(plot)$density))
  expect_equal(sum(picture$density) * picture$step^2 / h, 1, tolerance = 0.05)
})

test_that("piles are labelled with their mass, whatever the scale", {
  withr::local_seed(2)
  x <- draw_dirichlet(4000, c(2, 2, 2))
  x[1:2400, 1] <- 0
  x[2401:2800, 2] <- 0
  for (extra in list(NULL, scale_fill_gradient(trans = "sqrt"))) {
    plot <- plot_of(x) + geom_simplexproj_density() + extra
    expect_equal(
      drawn_tally(plot), c("Of 4,000 rows:", "60% have no x1", "10% have no x2")
    )
  }
  smooth <- plot_of(x[3001:4000, ]) + geom_simplexproj_density()
  expect_length(drawn_tally(smooth), 0)
})

test_that("piles of counts are their weighted rows, each once, in any view", {
  withr::local_seed(1)
  x <- t(replicate(1000, {
    c(rmultinom(1, 10, rgamma(3, c(0.6, 0.06, 0.15)) + 1e-99))
  }))
  colnames(x) <- c("a", "b", "c")
  w <- 1 + (x[, "a"] == 10)
  share <- function(rows) percent(weighted.mean(rows, w))
  views <- list(NULL, coord_simplexproj(centre = "auto", power = "auto"))
  for (view in views) {
    plot <- plot_of(x, w = w) + geom_simplexproj_density(aes(weight = w)) + view
    expect_equal(drawn_tally(plot), c(
      paste("Of", format(sum(w), big.mark = ","), "rows:"),
      paste(share(x[, "a"] == 10), "are all a"),
      paste(share(x[, "b"] == 0), "have no b"),
      paste(share(x[, "c"] == 0), "have no c")
    ))
  }
})

test_that("rows near the border are labelled with their rule", {
  withr::local_seed(1)
  x <- draw_dirichlet(1000, c(3, 3, 3))
  x[1:300, 1] <- 1e4
  plot <- plot_of(x) + geom_simplexproj_density() +
    coord_simplexproj(labels = c("{a}", "b", "c"))
  expect_equal(drawn_tally(plot), c("Of 1,000 rows:", "30% have {a} > 99%"))
})

test_that("a pole is labelled with its mass, in the data's own shares", {
  for (a in c(0.05, 0.3)) {
    plot <- ggplot() +
      geom_simplexproj_density(dist = simplex_dirichlet(c(a = a, b = 3, c = 3)))
    for (power in c(1, 0.8)) {
      lines <- drawn_tally(plot + coord_simplexproj(power = power))
      expect_equal(sub("^[0-9]+", "", lines), c("Of the mass:", "% has a < 1%"))
      # Half a point is rounding, and a tenth is the error of the draws.
      stated <- as.numeric(sub("%.*", "", lines[[2]]))
      expect_lt(abs(stated - 100 * pbeta(0.01, a, 6)), 0.6)
    }
  }
})

test_that("bells and ordinary counts have no piles", {
  withr::local_seed(1)
  views <- list(NULL, coord_simplexproj(centre = "auto", power = "auto"))
  counts <- t(rmultinom(400, 12, c(5, 3, 1)))
  for (x in list(draw_dirichlet(500, c(90, 50, 30)), counts)) {
    for (view in views) {
      plot <- plot_of(x) + geom_simplexproj_density() + view
      expect_length(drawn_tally(plot), 0)
    }
  }
})

test_that("colours and legend agree where a pole is cut", {
  pole <- function(...) {
    ggplot() + geom_simplexproj_density(
      ..., dist = simplex_dirichlet(c(0.5, 2, 3))
    )
  }
  last_label <- function(plot) {
    scale <- ggplot_build(plot)$plot$scales$get_scales("fill")
    utils::tail(scale$get_labels(), 1)
  }
  limited <- pole() + scale_fill_viridis_c(limits = c(0, 100))
  data <- layer_data(limited)
  expect_equal(data$density, pmin(exp(data$log_density), 100))
  expect_equal(last_label(limited), "100+")
  for (plot in list(
    pole(aes(fill = after_stat(density))), pole(aes(fill = after_stat(scaled))),
    pole(aes(fill = after_stat(sqrt(density)))),
    pole() + scale_fill_viridis_c(breaks = 1:2, labels = c("one", "two"))
  )) {
    expect_match(last_label(plot), "[0-9]\\+$")
  }
})

test_that("a finite peak near the border is not cut", {
  withr::local_seed(3)
  plots <- list(
    plot_of(draw_dirichlet(4000, c(3, 3, 200))) + geom_simplexproj_density(),
    ggplot() + geom_simplexproj_density(dist = simplex_dirichlet(c(2e5, 5, 3)))
  )
  for (plot in plots) {
    data <- layer_data(plot)
    expect_equal(data$density, exp(data$log_density))
  }
})

test_that("`scaled` reaches one in every panel", {
  skip_if_not_installed("MASS")
  data <- layer_data(
    ggplot(MASS::fgl, aes(comp = composition(Na, Mg, Al, Ca))) +
      geom_simplexproj_density(aes(fill = after_stat(scaled))) +
      facet_wrap(~type)
  )
  expect_equal(unname(c(tapply(data$scaled, data$PANEL, max))), rep(1, 6))
})

test_that("a broad panel beside a narrow one gets a compressed scale", {
  for (narrow in c(40, 1000)) {
    both <- data.frame(size = c(3, narrow))
    both$dist <- lapply(both$size, function(a) simplex_dirichlet(rep(a, 3)))
    plot <- ggplot(both, aes(dist = dist)) + geom_simplexproj_density() +
      facet_wrap(~size)
    built <- expect_no_warning(ggplot_build(plot))
    fill <- built$plot$scales$get_scales("fill")
    # On a linear scale the broad peak would be below a tenth of the way up.
    peak <- dirichlet_formula(rbind(rep(1 / 3, 3)), rep(3, 3))
    expect_gt(fill$rescale(fill$transform(peak)), 0.2)
    expect_gt(min(diff(fill$rescale(fill$get_breaks())), na.rm = TRUE), 0.1)
  }
})

test_that("under a zoom, the tally still counts all rows", {
  withr::local_seed(2)
  x <- draw_dirichlet(4000, c(a = 2, b = 2, c = 2))
  colnames(x) <- c("a", "b", "c")
  x[1:2400, "a"] <- 0
  x[2401:2800, "b"] <- 0
  plot <- plot_of(x) + geom_simplexproj_density() +
    coord_simplexproj(limits = c(b = 0.1))
  expect_equal(
    drawn_tally(plot), c("Of 4,000 rows:", "60% have no a", "10% have no b")
  )
})
