skip_on_cran()

zoom_rows <- function(n = 200, shapes = c(a = 12, b = 4, c = 4)) {
  withr::local_seed(1)
  x <- vapply(shapes, function(shape) stats::rgamma(n, shape), numeric(n))
  x / rowSums(x)
}
lower <- c(a = 0.5, b = 0.1, c = 0)
zoomed <- coord_simplexproj(limits = lower[2:1], grid = "none")

# How far inside the unit triangle each pixel is.
depth_of <- function(picture) {
  z <- picture$y / h
  h * pmin(z, picture$x - z / 2, 1 - picture$x - z / 2)
}

test_that("a turn moves every layer about the centre", {
  x <- zoom_rows(20, c(a = 3, b = 4, c = 4, d = 2, e = 5))
  plot <- plot_of(x) + geom_simplexproj() + geom_simplexproj_link(rows = 1) +
    geom_simplexproj_edge(method = "dirichlet") + geom_simplexproj_largest()
  at <- function(data) complex(real = data$x, imaginary = data$y)
  centre <- mean(at(simplex_net(5)))
  upright <- ggplot_build(plot)$data
  turned <- ggplot_build(plot + coord_simplexproj(rotate = 100))$data
  for (k in 1:4) {
    expect_equal(
      at(turned[[k]]), centre + (at(upright[[k]]) - centre) * 1i^(100 / 90)
    )
  }
})

test_that("the window fills the triangle, and keeps all rows", {
  x <- zoom_rows()
  data <- layer_data(plot_of(x) + geom_simplexproj() + zoomed)
  z <- sweep(x, 2, lower) / 0.4
  expect_equal(data$x, z[, 2] + z[, 3] / 2)
  expect_equal(data$y, z[, 3] * h)
  plot <- plot_of(x) + geom_simplexproj_bin()
  expect_equal(layer_data(plot + zoomed)$count, layer_data(plot)$count)
  expect_lt(diff(panel_of(plot + zoomed)$x.range), 1.6)
})

test_that("limits that cannot be shown are refused", {
  for (bad in list(c(a = 0.6, b = 0.4), 0.5, c(a = -1), c(a = NA), "all")) {
    expect_error(
      coord_simplexproj(limits = bad), "limits", class = "simplexproj_error"
    )
  }
  expect_error(
    coord_simplexproj(parts = 4, limits = "auto"), "centre.*power",
    class = "simplexproj_error"
  )
  expect_error(coord_simplexproj(parts = 3, limits = c(q = 0.1)), "limits")
  expect_error(coord_simplexproj(rotate = NA), "rotate")
})

test_that("automatic limits are round and hold the rows", {
  auto <- list(geom_simplexproj(), coord_simplexproj(limits = "auto"))
  x <- cbind(a = c(0.62, 0.7), b = c(0.25, 0.18), c = c(0.13, 0.12))
  expect_equal(simplex_net(plot_of(x) + auto)$lower, c(0.61, 0.17, 0.11))
  expect_message(net <- simplex_net(plot_of(x[c(1, 1), ]) + auto), "differ")
  expect_equal(net, simplex_net(colnames(x)))
})

test_that("in a view the window is the least triangle around the limits", {
  lower <- c(a = 0.3, b = 0.1, c = 0.05)
  centre <- c(a = 3, b = 2, c = 1)
  along <- cbind(0:2000, 2000:0, 0) / 2000
  border <- rbind(along, along[, c(3, 1, 2)], along[, c(2, 3, 1)])
  border <- sweep(0.55 * border, 2, lower, "+")
  for (power in c(0.4, 1, 3)) {
    y <- sweep(border, 2, centre, "/")^power
    coord <- coord_simplexproj(
      parts = names(lower), limits = lower, centre = centre, power = power
    )
    expect_equal(
      simplex_net(ggplot() + coord)$lower, apply(y / rowSums(y), 2, min),
      tolerance = 1e-6
    )
  }
})

test_that("a plot's net locates the data's own shares", {
  x <- zoom_rows()
  plot <- plot_of(x) + geom_simplexproj() +
    coord_simplexproj(limits = lower, rotate = 40)
  found <- unname(as.matrix(simplex_locate(layer_data(plot), net = plot)[-1]))
  inside <- x[, 1] >= 0.5 & x[, 2] >= 0.1
  expect_equal(found[inside, ], unname(x[inside, ]))
  expect_true(all(is.na(found[!inside, ])))
  expect_error(simplex_net(ggplot()), "parts", class = "simplexproj_error")
  expect_error(simplex_net(plot, gap = 1), "only argument")
})

test_that("the positions drawn in a view give back the rows", {
  x <- zoom_rows(30, c(a = 12, b = 4, c = 1, d = 2))
  plot <- plot_of(x) + geom_simplexproj() +
    coord_simplexproj(centre = "auto", power = 0.6, rotate = 15)
  data <- layer_data(plot)
  net <- simplex_net(plot)
  images <- lapply(split(data, data$face), function(rows) {
    own <- net[net$face == rows$face[[1]], ]
    as.matrix(simplex_locate(rows, net = own)[as.character(own$part)])
  })
  expect_equal(
    as.matrix(simplex_reconstruct(images)), x, ignore_attr = TRUE
  )
})

test_that("no layer paints outside the window", {
  layers <- list(
    geom_simplexproj_bin(drop = FALSE), geom_simplexproj_density(),
    geom_simplexproj_hdr(), geom_simplexproj_hull(), geom_simplexproj_link(),
    geom_path(stat = "simplexproj"), geom_simplexproj(size = 0.3),
    geom_simplexproj_cloud(size = 0.3),
    list(geom_simplexproj(size = 0.3), geom_simplexproj_largest())
  )
  for (layer in layers) {
    plot <- plot_of(zoom_rows()) + layer + zoomed
    picture <- render(plot, 300)
    inked <- rowSums(picture$pixels) < 2.99
    expect_gt(sum(inked), 200)
    expect_gt(min(depth_of(picture)[inked]), -4 * picture$step)
  }
  withr::local_pdf(NULL)
  expect_no_error(print(plot + geom_simplexproj_hdr()))
})

test_that("a point is whole or absent", {
  x <- cbind(a = c(0.501, 0.499), b = c(0.2, 0.4), c = c(0.299, 0.101))
  for (layer in list(geom_simplexproj, geom_simplexproj_cloud)) {
    ink <- function(rows, coord) {
      plot <- plot_of(x[rows, , drop = FALSE]) + layer(size = 6) + coord
      sum(3 - rowSums(render(plot)$pixels))
    }
    whole <- ink(1, coord_simplexproj(grid = "none"))
    expect_equal(ink(1:2, zoomed), whole, tolerance = 0.03)
  }
})

test_that("a line that is cut keeps only the heads of its visible ends", {
  planes <- solve(cbind(c(0, 1, 0), c(0, 0, 1), 1))
  at <- cbind(c(0.2, 1.2, 0.2, -1), c(0.1, 0.1, 0.6, 0.6))
  cut <- clip_polylines(at, rep(1, 4), planes)
  expect_equal(
    cut$at, cbind(c(0.2, 0.9, 0.6, 0.2, 0), c(0.1, 0.1, 0.4, 0.6, 0.6)),
    tolerance = 1e-5
  )
  expect_equal(cut$piece, c(1, 1, 2, 2, 2))
  expect_equal(c(cut$has_start, cut$has_end), c(TRUE, FALSE, FALSE, FALSE))
})

test_that("a heat map is true at a 100-fold zoom", {
  alpha <- c(a = 5e4, b = 3e4, c = 2e4)
  lower <- c(a = 0.497, b = 0.297, c = 0.196)
  plot <- ggplot() + geom_simplexproj_density(dist = simplex_dirichlet(alpha)) +
    scale_fill_gradientn(colours = grDevices::grey(100:0 / 100)) +
    coord_simplexproj(limits = lower, grid = "none")
  picture <- render(plot, 300)
  inside <- depth_of(picture) > 0.02
  z <- cbind(1 - picture$x, picture$x, 0) +
    outer(picture$y / h, c(-0.5, -0.5, 1))
  logs <- c(log(sweep(0.01 * z[inside, ], 2, lower, "+")) %*% (alpha - 1))
  expect_lt(
    max(abs(1 - picture$pixels[inside, 1] - exp(logs - max(logs)))), 0.05
  )
})

test_that("an edge curve stands over the ratios of the visible side", {
  dist <- simplex_dirichlet(c(a = 12, b = 4, c = 4))
  plot <- ggplot() + geom_simplexproj_edge(dist = dist)
  data <- layer_data(plot + zoomed)
  data <- data[data$edge == "a:b", ]
  expect_equal(range(data$base_x), c(0, 1))
  expect_equal(data$share, 0.9 - 0.4 * data$base_x)
  expect_equal(data$density, stats::dbeta(data$share, 12, 4), tolerance = 0.01)

  data <- layer_data(plot + coord_simplexproj(power = 2))
  data <- data[data$edge == "a:b", ]
  odds <- (1 - data$share)^2 / (data$share^2 + (1 - data$share)^2)
  expect_equal(data$base_x, odds)
})

test_that("corner labels keep their size beside a turned window", {
  size <- function(...) {
    plot <- ggplot() + coord_simplexproj(parts = names(lower), ...)
    drawn_grobs(plot, "^corner-labels$")[[1]]$gp$fontsize
  }
  expect_equal(size(limits = lower, rotate = 30), size(rotate = 30))
})
