test_that("a cloud looks like points", {
  withr::local_seed(1)
  x <- rbind(draw_dirichlet(300, c(1, 2, 1, 3)), c(1, 1, 0, 0))
  plot <- plot_of(x, kind = sample(letters[1:3], 301, TRUE), value = runif(301))
  cases <- list(
    list(), list(size = 0.3), list(alpha = 0.3, size = 3, colour = "blue"),
    list(aes(colour = kind)),
    list(aes(colour = value, size = value, alpha = value)),
    list(faces = "nearest")
  )
  for (case in cases) {
    points <- render(plot + do.call(geom_simplexproj, case))$pixels
    cloud <- render(plot + do.call(geom_simplexproj_cloud, case))$pixels
    expect_equal(sum(1 - cloud), sum(1 - points), tolerance = 0.07)
    expect_gt(cor(c(cloud), c(points)), 0.97)
  }
})

test_that("a pile on the border hides only the points that it covers", {
  # The last rows are on top: 20,000 small dots in a corner, over a large one.
  x <- diag(3)[rep(1, 20001), ]
  size <- c(6, rep(1, 20000))
  colour <- c("red", rep("blue", 20000))
  draw <- function(layer, rows) {
    plot <- plot_of(x[rows, ], size = size[rows], colour = colour[rows])
    render(
      plot + layer(aes(size = size, colour = colour)) + scale_size_identity() +
        scale_colour_identity() + theme(simplexproj.note = element_blank())
    )$pixels
  }
  points <- draw(geom_simplexproj, 1:300)
  cloud <- draw(geom_simplexproj_cloud, seq_along(size))
  is_red <- function(pixels) pixels[, 1] - pixels[, 3] > 0.5
  expect_gt(sum(is_red(points)), 50)
  expect_equal(sum(is_red(cloud)), sum(is_red(points)), tolerance = 0.1)
})

test_that("rows are not expanded, and threads make no difference", {
  withr::local_seed(2)
  plot <- plot_of(draw_dirichlet(5e4, rep(3, 4)), kind = c("p", "q")) +
    geom_simplexproj_cloud(aes(colour = kind), alpha = 0.1)
  expect_equal(layer_data(plot)$colour, scales::hue_pal()(2))
  expected <- render(plot, 200)
  withr::local_options(simplexproj.threads = 1)
  expect_identical(render(plot, 200), expected)
})

test_that("each panel has its own rows, and a missing colour hides a row", {
  plot <- plot_of(diag(3) + 1, panel = c(1, 2, 2), kind = c("red", NA, "red"))
  data <- layer_data(plot + geom_simplexproj_cloud() + facet_wrap(~panel))
  expect_equal(lengths(lapply(data$points, `[[`, "comp")), 1:2)
  picture <- render(
    plot + geom_simplexproj_cloud(aes(colour = kind), na.rm = TRUE) +
      scale_colour_identity()
  )
  expect_equal(pixel_at(picture, 0.375, h / 4), c(1, 0, 0))
  expect_equal(pixel_at(picture, 0.625, h / 4), c(1, 1, 1))
})

test_that("a cloud's legend has discs, like the cloud", {
  plot <- plot_of(rbind(1:3, 3:1), kind = c("p", "q")) + aes(colour = kind)
  expect_warning(
    layer <- geom_simplexproj_cloud(shape = 2),
    class = "simplexproj_warning_dropped"
  )
  withr::local_pdf(NULL)
  print(plot + layer)
  grid::grid.force()
  shapes <- function(grob) c(grob$pch, unlist(lapply(grob$children, shapes)))
  expect_equal(unname(shapes(grid::grid.get("layout"))), c(19, 19))
  expect_no_warning(geom_simplexproj_cloud(shape = 19))
})

test_that("a factor's levels may be unused, missing or first seen late", {
  x <- diag(3)[c(rep(1, 2e4), 2, 3), ] + 1
  colours <- c(p = "red", q = "black", r = "blue", s = "green")
  for (last in c("s", NA)) {
    kind <- factor(c(rep("r", 2e4), "p", last), names(colours))
    picture <- render(
      plot_of(x, kind = kind) +
        geom_simplexproj_cloud(aes(colour = kind), size = 4) +
        scale_colour_manual(values = colours, na.value = "green")
    )
    expect_equal(pixel_at(picture, 0.375, h / 4), c(0, 0, 1))
    expect_equal(pixel_at(picture, 0.625, h / 4), c(1, 0, 0))
    expect_equal(pixel_at(picture, 0.5, h / 2), c(0, 1, 0))
  }
})

test_that("a cloud's mappings mean what they mean for points", {
  plot <- plot_of(diag(3) + 1, kind = c("p", "q", "r"), value = c(1, 2, 4))
  outside <- c(3, 2, 1)
  mappings <- list(
    aes(colour = value > mean(value)), aes(size = outside, colour = "all"),
    aes(colour = ordered(kind), alpha = .data$value, group = kind),
    aes(colour = stage(kind, after_scale = alpha(colour, 0.5))),
    aes(colour = NULL)
  )
  looks <- function(layer) {
    data <- layer_data(plot + layer)[c("colour", "size", "alpha")]
    vctrs::vec_sort(vctrs::vec_unique(data))
  }
  for (mapping in mappings) {
    expect_equal(
      looks(geom_simplexproj_cloud(mapping)), looks(geom_simplexproj(mapping)),
      tolerance = 0.01
    )
  }
  expect_error(looks(geom_simplexproj_cloud(aes(size = 1:2))), "same as the")
})
