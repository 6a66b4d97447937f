skip_on_cran()

abc <- c("a", "b", "c")
largest <- function(x) colnames(x)[max.col(x, "first")]

# The data's own shares along the borders.
border_shares <- function(..., coord = coord_simplexproj(parts = abc)) {
  plot <- ggplot() + geom_simplexproj_contour(...) + coord
  data <- layer_data(plot)
  expect_gt(nrow(data), 20)
  own_shares_at(data$x, data$y, tabulate_net(panel_of(plot)$net))
}

top_gap <- function(scores) {
  max(apply(scores, 1, function(x) -diff(sort(x, decreasing = TRUE)[1:2])))
}

classed_rows <- function(n = 300) {
  withr::local_seed(1)
  x <- draw_dirichlet(n, c(a = 2, b = 2, c = 2))
  noisy <- x + stats::rnorm(3 * n, sd = 0.1)
  data.frame(x, class = factor(largest(noisy), rev(abc)))
}

test_that("a function's borders are the true ones, in any view", {
  coords <- list(
    coord_simplexproj(parts = abc),
    coord_simplexproj(parts = abc, centre = c(2, 1, 3), power = 0.6),
    coord_simplexproj(parts = abc, limits = c(a = 0.2), rotate = 40)
  )
  for (coord in coords) {
    z <- border_shares(fun = largest, coord = coord)
    expect_lt(top_gap(z), 1e-3)
    expect_lt(min(rowSums(abs(z - 1 / 3))), 1e-3)
  }
})

test_that("corners stay sharp, and a slice moves the border", {
  z <- border_shares(fun = function(x) x[, "a"] > 0.31 & x[, "b"] > 0.22)
  expect_lt(min(abs(z[, 1] - 0.31) + abs(z[, 2] - 0.22)), 1e-3)
  z <- border_shares(fun = function(x) x[, "a"] > 0.2, slice = c(d = 0.5))
  expect_lt(max(abs(z[, 1] - 0.4)), 1e-4)
})

test_that("regions fill each face exactly, holes included", {
  ringed <- function(x) ifelse(rowSums(x^2) < 0.36, "middle", largest(x))
  island <- function(x) rowSums(x^2) < 0.4
  for (fun in list(largest, ringed, island, function(x) x[, 1] < 2)) {
    plot <- ggplot() + geom_simplexproj_surface(fun = fun, parts = 4)
    data <- layer_data(plot)
    areas <- vapply(split(data, data$group), function(region) {
      region$group <- region$subgroup
      share_inside(region)
    }, numeric(1))
    faces <- data$face[match(names(areas), data$group)]
    expect_equal(c(rowsum(areas, faces)), rep(1, 4), tolerance = 1e-6)
  }
})

test_that("a discriminant analysis has the borders of its closed form", {
  skip_if_not_installed("MASS")
  rows <- classed_rows()
  x <- as.matrix(rows[c("a", "b")])
  counts <- c(table(rows$class))
  means <- rowsum(x, rows$class) / counts
  pooled <- crossprod(x - means[rows$class, ]) / (nrow(x) - 3)
  slopes <- solve(pooled, t(means))
  offsets <- log(counts) - colSums(t(means) * slopes) / 2
  z <- border_shares(fun = MASS::lda(class ~ a + b, rows))
  expect_lt(top_gap(sweep(z[, 1:2] %*% slopes, 2, offsets, "+")), 0.01)
})

test_that("a multinomial model has the borders of its coefficients", {
  skip_if_not_installed("nnet")
  fit <- nnet::multinom(class ~ a + b, classed_rows(), trace = FALSE)
  z <- border_shares(fun = fit)
  expect_lt(top_gap(cbind(0, cbind(1, z[, 1:2]) %*% t(coef(fit)))), 0.01)
})

test_that("a tree's border is at its split", {
  skip_if_not_installed("rpart")
  rows <- classed_rows()
  high <- rows$a > 0.4
  rows$class <- factor(high)
  z <- border_shares(fun = rpart::rpart(class ~ a + b + c, rows))
  split <- (min(rows$a[high]) + max(rows$a[!high])) / 2
  expect_lt(max(abs(z[, 1] - split)), 1e-4)
})

test_that("rows give the likeliest class, from a factor, text or a logical", {
  steps <- subset(expand.grid(a = 0:21, b = 0:21), a + b <= 21)
  rows <- data.frame(comp = composition(cbind(steps, c = 21 - rowSums(steps))))
  high <- as.matrix(rows$comp)[, 1] > 0.5
  for (z in list(high, ifelse(high, "x", "y"), factor(high))) {
    rows$z <- z
    shares <- border_shares(aes(comp = comp, z = z), rows, coord = NULL)
    expect_lt(max(abs(shares[, 1] - 0.5)), 1 / 64)
  }
})

test_that("fills keep the levels' order and the points' hues", {
  rows <- classed_rows()
  rows$class <- factor(rows$class, c("c", "rare", "b", "a"))
  rows$class[[1]] <- "rare"
  plot <- ggplot(rows, aes(comp = composition(a, b, c), colour = class)) +
    geom_simplexproj_surface(aes(z = class)) + geom_simplexproj()
  expect_no_warning(built <- ggplot_build(plot))
  data <- built$data[[1]]
  expect_equal(levels(data$value), levels(rows$class))
  expect_equal(substr(data$fill, 1, 7), scales::hue_pal()(4)[data$value])
})

test_that("each panel has its own classes, and a lone class no border", {
  rows <- classed_rows()
  plot <- ggplot(rows, aes(comp = composition(a, b, c), z = class)) +
    facet_wrap(~class)
  data <- layer_data(plot + geom_simplexproj_surface())
  expect_equal(as.integer(data$value), as.integer(data$PANEL))
  expect_equal(nrow(layer_data(plot + geom_simplexproj_contour())), 0)
})

test_that("a class that holds only on an edge has no region", {
  inner <- function(x) x[, 1] * x[, 2] * x[, 3] > 0
  plot <- ggplot() + geom_simplexproj_surface(fun = inner, parts = 3)
  expect_equal(levels(layer_data(plot)$value), "TRUE")
})

test_that("too many classes are an error", {
  many <- function(x) as.character(round(100 * x[, 1]))
  plots <- list(
    ggplot() + geom_simplexproj_surface(fun = many, parts = 3),
    ggplot(classed_rows(), aes(comp = composition(a, b, c), z = paste(a))) +
      geom_simplexproj_contour()
  )
  for (plot in plots) {
    expect_error(ggplot_build(plot), class = "simplexproj_error_limit")
  }
})

test_that("a classifier of log-ratios is not asked where a part is zero", {
  skip_if_not_installed("MASS")
  withr::local_seed(1)
  rows <- as.data.frame(draw_dirichlet(300, c(a = 3, b = 3, c = 3)))
  rows$winner <- factor(names(rows)[max.col(rows, "first")])
  fit <- MASS::lda(winner ~ log(a / c) + log(b / c), rows)
  plot <- ggplot() + geom_simplexproj_surface(fun = fit)
  expect_silent(data <- layer_data(plot))
  expect_equal(levels(droplevels(data$value)), c("a", "b", "c"))
})
