skip_on_cran()

lattice <- function(n_parts, steps) {
  counts <- as.matrix(expand.grid(rep(list(0:steps), n_parts)))
  x <- counts[rowSums(counts) == steps, ] / steps
  stats::setNames(as.data.frame(x), letters[seq_len(n_parts)])
}

# The data's own shares at each row of a layer, with zero for absent parts.
shares_at <- function(data, plot) {
  x <- as.matrix(simplex_locate(data$x, data$y, plot, data$face)[-1])
  replace(x, is.na(x), 0)
}

mixes <- lattice(3, 10)
mixes$yield <- with(mixes, 3 * a - 5 * b + c)
linear <- ggplot(mixes, aes(comp = composition(a, b, c), z = yield))

blends <- lattice(4, 4)
strength <- function(x) {
  x <- as.data.frame(x)
  2 * x$a - 4 * x$b + x$d + 9 * x$a * x$c - 12 * x$b * x$d
}
blends$strength <- strength(blends)
fit <- lm(strength ~ 0 + (a + b + c + d)^2, blends)

legend_title <- function(plot) {
  ggplot_build(plot)$plot$labels$fill
}

test_that("a linear response comes back exactly, up to the border", {
  plot <- linear + geom_simplexproj_surface()
  expect_silent(data <- layer_data(plot))
  expect_lt(max(abs(data$value - shares_at(data, plot) %*% c(3, -5, 1))), 1e-9)
  expect_equal(range(data$value), c(-5, 3))
  expect_equal(legend_title(plot), "yield")

  picture <- render(
    plot + scale_fill_gradientn(
      colours = grey(0:255 / 510), limits = c(-5.01, 3.01)
    )
  )
  z <- as.matrix(simplex_locate(picture$x, picture$y, 3)[-1])
  inside <- which(pmin(z[, 1], z[, 2], z[, 3]) > picture$step)
  shown <- 16.04 * picture$pixels[inside, 1] - 5.01
  expect_lt(max(abs(shown - z[inside, ] %*% c(3, -5, 1))), 0.1)
})

test_that("a curved response is followed, and is blank away from the rows", {
  withr::local_seed(1)
  x <- draw_dirichlet(2e4, c(12, 6, 6))
  plot <- plot_of(x, z = sin(8 * x[, 1]) + rnorm(2e4, sd = 0.1)) +
    geom_simplexproj_surface(aes(z = z))
  data <- layer_data(plot)
  error <- abs(data$value - sin(8 * shares_at(data, plot)[, 1]))
  expect_lt(median(error), 0.02)
  picture <- render(plot)
  expect_equal(pixel_at(picture, 0.95, 0.02), c(1, 1, 1))
  expect_lt(min(pixel_at(picture, 0.375, h / 4)), 0.8)
})

test_that("a model draws its values on every face, in any view", {
  for (coord in list(
    NULL, coord_simplexproj(centre = 1:4, power = 0.5, rotate = 20),
    coord_simplexproj(faces = list(2:4), limits = c(b = 0.9))
  )) {
    plot <- ggplot() + geom_simplexproj_surface(fun = fit) + coord
    expect_silent(data <- layer_data(plot))
    expect_lt(max(abs(data$value - strength(shares_at(data, plot)))), 1e-9)
    expect_equal(legend_title(plot), "strength")
  }
})

test_that("contours are level, labelled, and continue across shared edges", {
  plot <- ggplot() + geom_simplexproj_contour(
    fun = fit, breaks = c(-2, 0.5, 1.5)
  )
  data <- layer_data(plot)
  x <- shares_at(data, plot)
  expect_lt(max(abs(strength(x) - data$value)), 0.005)
  on_edge <- rowSums(x < 1e-9) == 2
  ends <- unique(data.frame(round(x, 6), face = data$face)[on_edge, ])
  expect_gt(nrow(ends), 8)
  expect_true(all(vctrs::vec_count(ends[1:4])$count == 2))
  expect_setequal(
    drawn_grobs(plot, "^line-labels$")[[1]]$label, c("-2", "0.5", "1.5")
  )
})

test_that("a slice has the function's values there, and says so", {
  plot <- ggplot(blends, aes(comp = composition(a, b, c, d))) +
    geom_simplexproj_surface(fun = strength, slice = c(d = 0.2))
  data <- layer_data(plot)
  x <- shares_at(data, plot)
  sliced <- data$face == "a:b:c"
  x[sliced, ] <- cbind(0.8 * x[sliced, 1:3], 0.2)
  expect_lt(max(abs(data$value - strength(x))), 1e-9)
  expect_equal(
    drawn_grobs(plot, "^slice-note$")[[1]]$label,
    "Slice at d = 20% on the face of a, b, c"
  )

  triangle <- linear + geom_simplexproj_surface(fun = fit, slice = c(d = 0.2))
  expect_equal(range(layer_data(triangle)$value), range(data$value[sliced]))
  expect_error(
    layer_data(
      ggplot() + geom_simplexproj_surface(fun = fit, slice = c(e = 0.2))
    ),
    "slice", class = "simplexproj_error_parts"
  )
})

test_that("trouble names its cause and its group, and the others are drawn", {
  rows <- rbind(
    cbind(mixes, site = "whole"), cbind(mixes[1:2, ], site = "few"),
    transform(
      mixes, site = "gaps", yield = replace(yield, 1:3, c(NA, Inf, Inf))
    )
  )
  plot <- ggplot(rows, aes(comp = composition(a, b, c), z = yield)) +
    facet_wrap(~site)
  for (layer in list(geom_simplexproj_surface(), geom_simplexproj_contour())) {
    warnings <- capture_warnings(data <- layer_data(plot + layer))
    expect_match(warnings, "\"few\".*too few rows", all = FALSE)
    expect_match(warnings, "\"gaps\".*missing in 1.*infinite in 2", all = FALSE)
    expect_setequal(as.integer(data$PANEL), 2:3)
  }
  broken <- linear + geom_simplexproj() +
    geom_simplexproj_surface(fun = function(x) stop("no such blend"))
  expect_warning(
    data <- layer_data(broken), "no such blend",
    class = "simplexproj_warning_function"
  )
  expect_equal(nrow(data), 66)
  logs <- linear + geom_simplexproj_surface(fun = function(x) log(x[, "a"]))
  expect_warning(data <- layer_data(logs), "infinite")
  expect_true(all(is.finite(data$value)))
})

test_that("a function must give a number for each row", {
  plot <- ggplot() + geom_simplexproj_surface(fun = function(x) 1, parts = 3)
  expect_warning(ggplot_build(plot), "one number for each")
})

test_that("contours and slices state rounded numbers", {
  said <- function(breaks) {
    unique(layer_data(linear + geom_simplexproj_contour(breaks = breaks))$label)
  }
  expect_setequal(said(c(-1 / 3, 1.125)), c("-0.333", "1.125"))
  expect_setequal(said(seq(-0.3, 0.1, 0.1)), as.character(-3:1 / 10))
  plot <- ggplot(blends, aes(comp = composition(a, b, c, d))) +
    geom_simplexproj_surface(fun = strength, slice = c(d = 1 / 3))
  expect_setequal(layer_data(plot)$slice, c("d = 33%", NA))
})

test_that("the legend's title follows column labels and a dictionary", {
  skip_if_not_installed("ggplot2", "4.0.0")
  labelled <- blends
  attr(labelled$strength, "label") <- "Strength (MPa)"
  mapping <- aes(comp = composition(a, b, c, d), z = strength)
  surface <- geom_simplexproj_surface(na.rm = TRUE)
  plain <- ggplot(blends, mapping) + surface
  with_label <- ggplot(labelled, mapping) + surface
  words <- labs(dictionary = c(strength = "Load"))

  expect_equal(legend_title(with_label), "Strength (MPa)")
  expect_equal(legend_title(plain), "strength")
  expect_equal(legend_title(plain + words), "Load")
  expect_equal(legend_title(ggplot(blends, mapping) + words + surface), "Load")
  expect_equal(legend_title(with_label + words + labs(fill = "Own")), "Own")
  own_data <- geom_simplexproj_surface(mapping, labelled, na.rm = TRUE)
  expect_equal(legend_title(ggplot() + own_data), "Strength (MPa)")
  model <- geom_simplexproj_surface(fun = fit)
  expect_equal(legend_title(ggplot() + model + words), "Load")
})
