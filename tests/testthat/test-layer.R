x <- data.frame(a = c(1, 4, 2), b = c(2, 1, 2), c = c(3, 3, 1), d = c(4, 1, 6))
base <- ggplot(x, aes(comp = composition(a, b, c, d)))

all_layers <- function() {
  list(
    geom_simplexproj_largest(), geom_simplexproj_density(depth = 3),
    geom_simplexproj_bin(), geom_simplexproj_hdr(depth = 3),
    geom_simplexproj_edge(depth = 3), geom_simplexproj_hull(),
    geom_simplexproj_edge(style = "strip", depth = 3),
    geom_simplexproj_link(rows = 1),
    geom_simplexproj_cloud(), geom_simplexproj_centre(), geom_simplexproj()
  )
}

test_that("layers and the coord combine in any order without a message", {
  coord <- coord_simplexproj(apex = "a")
  layer <- geom_simplexproj()
  expect_silent(plots <- list(
    base + coord + layer + layer, base + layer + coord + layer,
    base + list(layer, layer) + coord
  ))
  for (plot in plots) {
    expect_equal(drawn_labels(plot), c("a", "a", "a", "b", "c", "d"))
  }
})

test_that("every layer works on every layout", {
  skip_on_cran()
  withr::local_seed(1)
  cases <- list(
    list(3, coord_simplexproj()),
    list(4, coord_simplexproj(gap = 0.1, apex = 1)),
    list(4, coord_simplexproj(faces = list(2:4))), list(7, coord_simplexproj()),
    list(5, coord_simplexproj(layout = "triples"))
  )
  withr::local_pdf(NULL)
  for (case in cases) {
    plot <- plot_of(draw_dirichlet(30, rep(5, case[[1]]))) +
      all_layers()[-1] + case[[2]]
    expect_silent(print(plot))
    built <- ggplot_build(plot)
    faces <- built$layout$panel_params[[1]]$net$labels
    for (data in built$data[c(1:3, 5, 7, 9, 10)]) {
      expect_setequal(as.character(data$face), faces)
    }
  }
})

test_that("layers are aligned by name, and refused if their parts differ", {
  plot <- base + geom_simplexproj()
  both <- plot + geom_simplexproj(aes(comp = composition(d, b, a, c)))
  expect_equal(layer_data(both, 2), layer_data(both, 1))
  heat <- function(alpha) {
    layer_data(
      plot + geom_simplexproj_density(dist = simplex_dirichlet(alpha)), 2
    )
  }
  expect_equal(heat(c(d = 4, a = 1, c = 3, b = 2)), heat(1:4))
  expect_error(
    layer_data(plot + geom_simplexproj(aes(comp = composition(a, b, c)))),
    "Write the same parts",
    class = "simplexproj_error_parts"
  )
})

test_that("a missing or wrong `comp` says what to write", {
  for (layer in all_layers()[-1]) {
    expect_error(
      layer_data(ggplot(x) + layer), "aes(comp = composition(",
      fixed = TRUE
    )
  }
  expect_error(layer_data(ggplot() + geom_simplexproj()), "comp is missing")
  expect_error(
    layer_data(ggplot(x, aes(comp = a)) + geom_simplexproj()),
    "must be a composition"
  )
})

test_that("a distribution in the wrong place says where it goes", {
  prior <- simplex_dirichlet(1:3)
  expect_simplex_error(geom_simplexproj_density(prior), "type", "dist = ")
  plot <- ggplot() + geom_simplexproj_density(aes(dist = prior))
  expect_error(layer_data(plot), "dist = prior")
})

test_that("no rows give an empty net", {
  for (layer in all_layers()[-1]) {
    plot <- ggplot(x[0, ], aes(comp = composition(a, b, c))) + layer
    expect_equal(drawn_labels(plot), c("a", "b", "c"))
  }
})

test_that("only missing rows give an empty net too", {
  plot <- plot_of(rbind(c(a = NA, b = 1, c = 1)))
  for (layer in all_layers()[-1]) {
    expect_equal(suppressWarnings(drawn_labels(plot + layer)), c("a", "b", "c"))
  }
})

test_that("a plot draws the same twice, and leaves the random seed alone", {
  withr::local_seed(1)
  plot <- plot_of(draw_dirichlet(30, rep(5, 4))) + all_layers()[-1]
  seed <- .Random.seed
  expect_identical(render(plot, 200), render(plot, 200))
  expect_identical(.Random.seed, seed)
})

test_that("the user's scales and palettes win over the default ones", {
  plot <- base + geom_simplexproj_bin(depth = 0)
  red <- function(...) scale_fill_gradient(low = "red", high = "red", ...)
  expect_silent(own <- layer_data(plot + red()))
  expect_equal(unique(own$fill), "#FF0000")
  withr::local_options(ggplot2.continuous.fill = red)
  expect_equal(unique(layer_data(plot)$fill), "#FF0000")
})

test_that("patchwork and ggsave() work", {
  skip_if_not_installed("patchwork")
  plot <- base + geom_simplexproj()
  file <- withr::local_tempfile(fileext = ".pdf")
  both <- patchwork::wrap_plots(plot, plot + geom_simplexproj_cloud())
  expect_length(drawn_labels(both), 12)
  expect_silent(ggsave(file, both, width = 6, height = 3))
  expect_gt(file.size(file), 1000)
})

test_that("a position scale may add room, but not move or cut the net", {
  skip_on_cran()
  scales <- list(
    scale_x_reverse(), scale_y_reverse(), scale_x_log10(), scale_y_sqrt(),
    xlim(0.2, 0.6), ylim(NA, 0.5), xlim(3, -3), scale_x_binned(),
    scale_y_discrete()
  )
  layers <- list(
    geom_simplexproj(), geom_simplexproj_cloud(),
    geom_simplexproj_density(dist = simplex_dirichlet(2:5), depth = 3)
  )
  for (layer in layers) {
    plot <- plot_of(rbind(1:4, 4:1)) + layer
    for (scale in scales) {
      expect_error(
        ggplot_build(plot + scale), "coord_simplexproj",
        class = "simplexproj_error_value"
      )
    }
    roomy <- plot + xlim(-3, 3) + scale_y_continuous("y")
    expect_equal(panel_of(roomy)$x.range, c(-3, 3), tolerance = 0.02)
    expect_equal(layer_data(roomy)[["x"]], layer_data(plot)[["x"]])
  }
})

test_that("another coord is not taken or dropped in silence", {
  for (coord in list(coord_cartesian(), coord_fixed(), coord_flip())) {
    expect_warning(
      layer_data(base + geom_simplexproj() + coord), "limits",
      class = "simplexproj_warning_coord"
    )
    expect_warning(base + coord + geom_simplexproj(), "replaces.*limits")
  }
})

test_that("the colour bar of a cut density has rounded labels", {
  plot <- ggplot() +
    geom_simplexproj_density(dist = simplex_dirichlet(c(0.5, 2, 2))) +
    scale_fill_gradient(limits = c(0, 10 / 3), breaks = 0:2 / 3)
  scale <- ggplot_build(plot)$plot$scales$get_scales("fill")
  expect_equal(scale$get_labels(), c("0", "0.333", "0.667", "3.3+"))
})

test_that("a fixed aesthetic takes a layer's default out of the scales", {
  dist <- simplex_dirichlet(c(2, 3, 4))
  heat <- ggplot() + geom_simplexproj_density(dist = dist)
  both <- heat + geom_simplexproj_largest(fill = NA, colour = "black")
  expect_equal(layer_data(both)$fill, layer_data(heat)$fill)
  expect_true(all(is.na(layer_data(both, 2)$fill)))

  plot <- plot_of(rbind(1:3, 3:1))
  fixed <- list(
    fill = geom_simplexproj_bin(fill = NA),
    size = geom_simplexproj_count(size = 2),
    alpha = geom_simplexproj_hdr(dist = dist, alpha = 0.3),
    colour = geom_simplexproj_edge(dist = dist, style = "strip", color = "red")
  )
  for (aesthetic in names(fixed)) {
    scales <- ggplot_build(plot + fixed[[aesthetic]])$plot$scales
    expect_false(scales$has_scale(aesthetic))
  }
})

test_that("a limit that is met while drawing is found as the help says", {
  cause <- tryCatch(
    ggplot_build(plot_of(1:13) + geom_simplexproj()),
    error = function(cnd) rlang::cnd_inherits(cnd, "simplexproj_error_limit")
  )
  expect_true(cause)
})
