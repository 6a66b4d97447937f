skip_on_cran()

automatic <- coord_simplexproj(centre = "auto", power = "auto")

# The share of images within 0.02 of the border of their face.
near_border <- function(plot, n_parts) {
  z <- face_shares(layer_data(plot), n_parts)
  mean(pmin(z[, 1], z[, 2], z[, 3]) * h < 0.02)
}

test_that("an automatic view draws crowded rows away from the border", {
  pmp <- example_pmp()[paste0("M", 1:4)]
  plot <- plot_of(unname(as.matrix(pmp) + 1e-300)) + geom_simplexproj()
  expect_gt(near_border(plot, 4), 0.45)
  # What is left there is hopeless.
  expect_lt(near_border(plot + coord_simplexproj(power = "auto"), 4), 0.17)
  expect_lt(near_border(plot + automatic, 4), 0.17)
})

chosen_power <- function(logs) {
  plot <- plot_of(composition(logs, log = TRUE)) + geom_simplexproj() +
    coord_simplexproj(power = "auto")
  simplex_net(plot)[["power"]][[1]]
}

test_that("the automatic power stops at 0.3, however decisive the rows", {
  withr::local_seed(1)
  for (sd in c(10, 30, 100)) {
    power <- chosen_power(matrix(rnorm(800, sd = sd), 200))
    expect_equal(power, 0.3)
  }
  # At that power a lead of 1000 to 1 lies eight ninths along its edge.
  plot <- plot_of(c(1000, 1, 0)) + geom_simplexproj() +
    coord_simplexproj(power = 0.3)
  expect_equal(layer_data(plot)$x, 1 / 9, tolerance = 0.01)
})

test_that("how hopeless a hopeless part is changes nothing", {
  withr::local_seed(1)
  close <- matrix(rnorm(600), 200)
  for (others in list(rbind(c(0, -5)), close, 4 * close)) {
    powers <- vapply(c(-25, -400, -Inf), function(hopeless) {
      expect_no_message(power <- chosen_power(cbind(others, hopeless)))
      power %||% 1
    }, numeric(1))
    expect_equal(powers, rep(powers[[1]], 3))
  }
  for (power in list(1, "auto")) {
    nets <- lapply(c(2e-4, 2e-6, 1e-6, 1e-300), function(d) {
      x <- composition(c(a = 0.59, b = 0.29, c = 0.12, d = d))
      simplex_net(if (power == 1) autoplot(x) else autoplot(x, power = power))
    })
    expect_equal(nets, rep(nets[1], 4))
    expect_null(nets[[1]][["power"]])
  }
})

test_that("a power that compresses is 0.5 or 0.3", {
  withr::local_seed(1)
  powers <- vapply(seq(1, 8, by = 0.5), function(sd) {
    min(chosen_power(matrix(rnorm(800, sd = sd), 200)), 1)
  }, numeric(1))
  expect_equal(unique(powers), c(1, 0.5, 0.3))
  expect_false(is.unsorted(-powers))
})

test_that("one to three rows get a view only if it is asked for", {
  x <- composition(matrix(c(0, -9, -8, -10), 4, 4, byrow = TRUE), log = TRUE)
  expect_null(simplex_net(autoplot(x[1:3]))[["power"]])
  expect_equal(simplex_net(autoplot(x[1], power = "auto"))$power[[1]], 0.3)
  expect_equal(simplex_net(autoplot(x))$power[[1]], 0.3)
})

test_that("zeros and outliers do not upset it", {
  withr::local_seed(2)
  x <- exp(sweep(matrix(rnorm(3000, sd = 0.1), 1000), 2, c(0, 3, -2), "+"))
  view <- function(x) as.matrix(simplex_rescale(x, "auto", "auto"))[-(1:30), ]
  expect_equal(
    colMeans(view(x)), rep(1 / 3, 3), tolerance = 0.03, ignore_attr = TRUE
  )
  upset <- replace(x, c(1:20, 1021:1030), rep(c(0, 1e200), c(20, 10)))
  expect_lt(max(abs(view(upset) - view(x))), 0.03)
})

test_that("it comes from the first layer with rows, and holds for all", {
  withr::local_seed(3)
  x <- draw_dirichlet(60, c(50, 5, 2, 1))
  first <- plot_of(x, panel = 1:2)
  plot <- first + geom_simplexproj(
    data = first$data[0, ]
  ) + geom_simplexproj() +
    geom_simplexproj(data = first$data[1:2, ]) + facet_wrap(~panel) + automatic
  mapped <- simplex_rescale(x, "auto", "auto")
  expected <- layer_data(plot_of(mapped) + geom_simplexproj())
  expect_equal(layer_data(plot, 2)$x, expected$x)
  expect_equal(layer_data(plot, 3)$x, expected$x[expected$id <= 2])
})

test_that("it can come from a distribution", {
  layer <- geom_simplexproj_hdr(dist = simplex_dirichlet(c(9000, 200, 40)))
  rings <- layer_data(ggplot() + layer + automatic)
  expect_gt(diff(range(rings$y)), 0.5)
  inner <- rings[rings$probs == "95%", ]
  expect_lt(abs(mean(range(inner$x)) - 0.5), 0.1)
})

test_that("one row, or identical rows, give no centre and a message", {
  for (x in list(rbind(1:4), rbind(1:4, 2 * 1:4, NA), rbind(0:3, 0:3))) {
    plot <- plot_of(x) + geom_simplexproj(na.rm = TRUE)
    expect_message(
      data <- layer_data(plot + automatic), class = "simplexproj_message_view"
    )
    expect_equal(data, layer_data(plot + coord_simplexproj(power = "auto")))
  }
})

test_that("it keeps a bell a bell", {
  withr::local_seed(4)
  x <- draw_dirichlet(500, c(120, 70, 40))
  viewed <- simplex_rescale(x, "auto", "auto")
  isometric <- as.matrix(viewed, log = TRUE) %*% contr.poly(3)
  expect_equal(sqrt(eigen(cov(isometric))$values[[1]]), 0.7, tolerance = 0.12)
  plot <- plot_of(x) + automatic
  rings <- layer_data(plot + geom_simplexproj_hdr(probs = 0.5, style = "lines"))
  expect_length(unique(rings$group), 1)
  expect_true(is_inside(0.5, h / 3, rings))
})
