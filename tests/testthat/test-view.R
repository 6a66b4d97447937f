by_formula <- function(logs, centre, power) {
  logs <- power * sweep(logs, 2, log(centre))
  proportions(exp(logs - apply(logs, 1, max)), 1)
}

centre <- c(5, 1, 2, 0.5)

test_that("positions follow the formula, for logs in the thousands too", {
  withr::local_seed(1)
  corners <- split(simplex_net(4)[c("x", "y")], simplex_net(4)$face)
  faces <- utils::combn(4, 3, simplify = FALSE)
  for (case in list(c(1, 2.5), c(3000, 1e-3), c(3000, 0.5))) {
    logs <- matrix(rnorm(200, sd = case[[1]]), 50) - 1e4
    plot <- ggplot(
      data.frame(x = composition(logs, log = TRUE)), aes(comp = x)
    ) +
      geom_simplexproj()
    data <- layer_data(
      plot + coord_simplexproj(centre = centre, power = case[[2]])
    )
    expected <- do.call(rbind, Map(function(face, corners) {
      by_formula(logs[, face], centre[face], case[[2]]) %*% as.matrix(corners)
    }, faces, corners))
    expect_lt(max(abs(cbind(data$x, data$y) - expected)), 1e-9)
    expect_equal(data$share, layer_data(plot)$share)
  }
})

test_that("simplex_rescale() keeps zeros, missing rows and names", {
  x <- rbind(c(a = 1, b = 0, c = 3), NA, c(4, 2, 1))
  found <- simplex_rescale(x, center = c(c = 1, b = 2, a = 4), power = 2)
  expect_equal(as.matrix(found), by_formula(log(x), c(4, 2, 1), 2))
  expect_equal(simplex_rescale(x), composition(x))
})

test_that("every layer of rows draws what it draws of the mapped rows", {
  withr::local_seed(2)
  x <- draw_dirichlet(40, c(9, 1, 2, 0.5))
  mapped <- by_formula(log(x), centre, 0.4)
  coord <- coord_simplexproj(centre = centre, power = 0.4)
  for (layer in list(
    geom_simplexproj_bin(), geom_simplexproj_hull(), geom_simplexproj_centre(),
    geom_simplexproj_link(rows = 1:2), geom_simplexproj_hdr(),
    geom_simplexproj_hdr(kernel = "logratio"),
    geom_simplexproj_hdr(method = "logistic_normal")
  )) {
    expect_equal(
      layer_data(plot_of(x) + layer + coord)[c("x", "y")],
      layer_data(plot_of(mapped) + layer)[c("x", "y")],
      tolerance = 1e-6
    )
  }
  many <- rep(1:40, each = 600)
  cloud <- function(x, ...) {
    bare <- coord_simplexproj(..., grid = "none")
    render(plot_of(x[many, ]) + geom_simplexproj_cloud() + bare, 200)$pixels
  }
  expect_gt(
    cor(c(cloud(x, centre = centre, power = 0.4)), c(cloud(mapped))), 0.98
  )
})

test_that("nearest faces, largest parts and edges speak of the data's values", {
  coord <- coord_simplexproj(centre = c(0.01, 1, 1, 1), power = 0.5, parts = 4)
  nearest <- plot_of(1:4) + geom_simplexproj(faces = "nearest") + coord
  expect_equal(as.character(layer_data(nearest)$face), "x2:x3:x4")

  equal <- layer_data(plot_of(rep(1, 4)) + geom_simplexproj() + coord)
  regions <- layer_data(ggplot() + geom_simplexproj_largest() + coord)
  hits <- abs(
    outer(regions$x, equal$x, "-")
  ) + abs(outer(regions$y, equal$y, "-"))
  expect_equal(colSums(hits < 1e-9), rep(3, 4))

  layer <- geom_simplexproj_edge(dist = simplex_dirichlet(rep(3, 4)))
  edge <- subset(layer_data(ggplot() + layer + coord), edge == "x1:x2")
  expect_equal(
    1 - edge$base_x,
    by_formula(log(cbind(edge$share, 1 - edge$share)), c(0.01, 1), 0.5)[, 1]
  )
})

test_that("a rescaled density follows the formula", {
  withr::local_seed(3)
  x <- draw_dirichlet(20, rep(2, 4))
  y <- by_formula(log(x), centre, 0.3)
  jacobian <- exp(rowSums(log(x / y))) / 0.3^3
  normal <- simplex_logistic_normal(c(1, 0, -1), example_sigma, ref = 3)
  for (dist in list(simplex_dirichlet(4:1), normal, simplex_kde(x))) {
    expect_equal(
      simplex_density(simplex_rescale(dist, centre, 0.3), y),
      simplex_density(dist, x) * jacobian
    )
  }
  expect_s3_class(
    simplex_rescale(normal, centre), "simplexproj_logistic_normal"
  )
})

test_that("a Dirichlet's regions and heat map agree with its mapped draws", {
  withr::local_seed(4)
  cases <- list(
    list(c(2, 5, 3), c(1, 4, 2), 2), list(rep(0.1, 3), rep(1, 3), 0.05),
    list(c(3000, 40, 2), c(3000, 40, 2), 1.5)
  )
  for (case in cases) {
    dist <- simplex_dirichlet(case[[1]])
    coord <- coord_simplexproj(centre = case[[2]], power = case[[3]])
    z <- by_formula(log(draw_dirichlet(3e4, case[[1]])), case[[2]], case[[3]])
    rings <- layer_data(
      ggplot() + geom_simplexproj_hdr(dist = dist, style = "lines") + coord
    )
    held <- vapply(split(rings, rings$probs), function(rings) {
      mean(is_inside(z[, 2] + z[, 3] / 2, h * z[, 3], rings))
    }, numeric(1))
    expect_lt(max(abs(held - c(0.95, 0.8, 0.5))), 0.01)

    plot <- ggplot() + geom_simplexproj_density(dist = dist) + coord
    picture <- read_pixels(plot, 1.001 * max(layer_data(plot)$density))
    left <- sum(picture$density[picture$x < 0.45]) * picture$step^2 / h
    expect_lt(abs(left - mean(z[, 2] + z[, 3] / 2 < 0.45)), 0.02)
  }
})

test_that("a bad centre or power is refused by name", {
  expect_simplex_error(
    coord_simplexproj(centre = c(a = 1, b = 0, c = 1)), "value", "centre.*\"b\""
  )
  expect_simplex_error(
    coord_simplexproj(center = diag(3) + 1), "value", "center"
  )
  for (power in list(0, -1, NA_real_, Inf)) {
    expect_simplex_error(coord_simplexproj(power = power), "value", "power")
  }
  expect_simplex_error(simplex_rescale(1:4, centre = 1:3), "parts", "centre")
})
