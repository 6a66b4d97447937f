skip_on_cran()

heat_map <- function(alpha, ...) {
  ggplot() + geom_simplexproj_density(dist = simplex_dirichlet(alpha), ...)
}

test_that("each face has its marginal", {
  alpha <- c(2, 5, 3, 4)
  data <- layer_data(heat_map(alpha))
  for (f in 1:4) {
    rows <- data[as.integer(data$face) == f, ]
    expected <- dirichlet_formula(face_shares(rows, 4), alpha[-(5 - f)])
    expect_equal(rows$density, expected)
  }
})

test_that("pixels have the colour of the density, and none leak", {
  grey <- scale_fill_gradientn(colours = grey(255:0 / 255), limits = c(-12, 12))
  picture <- render(heat_map(c(2, 5, 3, 4)) + grey)
  found <- simplex_locate(picture$x, picture$y, 4)
  z <- as.matrix(found[which(found$face == "x2:x3:x4"), 3:5])
  shown <- 12 - 24 * picture$pixels[which(found$face == "x2:x3:x4"), 1]
  inner <- apply(z, 1, min) > 0.01
  expect_lt(max(abs(shown - dirichlet_formula(z, c(5, 3, 4)))[inner]), 0.25)

  # Signed distance from the outline of the whole net, in pixels.
  outside <- pmax(
    picture$y - h, -h * picture$x - picture$y / 2,
    h * (picture$x - 1) - picture$y / 2
  ) / picture$step
  expect_true(all(picture$pixels[outside > 1, ] == 1))
  expect_true(all(picture$pixels[outside < -1, ] < 0.52))
  blended <- picture$pixels[abs(outside) < 0.4, 1]
  expect_gt(mean(blended > 0.52 & blended < 0.99), 0.9)
})

test_that("a list column gives one scale across panels", {
  data <- data.frame(name = c("a", "b"))
  data$dist <- list(
    simplex_dirichlet(c(2, 2, 2)), simplex_dirichlet(c(6, 6, 6))
  )
  drawn <- layer_data(
    ggplot(data, aes(dist = dist)) + geom_simplexproj_density() +
      facet_wrap(~name)
  )
  peaks <- c(
    dirichlet_formula(rbind(rep(1 / 3, 3)), rep(2, 3)),
    dirichlet_formula(rbind(rep(1 / 3, 3)), rep(6, 3))
  )
  expect_equal(
    unname(c(tapply(drawn$density, drawn$PANEL, max))), peaks, tolerance = 1e-3
  )
  brightness <- colSums(col2rgb(drawn$fill))
  expect_lt(cor(drawn$density, brightness), -0.95)
  expect_warning(
    layer_data(ggplot(data, aes(dist = dist)) + geom_simplexproj_density()),
    class = "simplexproj_warning_overlap"
  )
})

test_that("poles do not wash out the rest", {
  plot <- heat_map(rep(0.3, 3))
  data <- layer_data(plot)
  centre <- dirichlet_formula(rbind(rep(1 / 3, 3)), rep(0.3, 3))
  expect_lt(max(data$density), 20 * centre)
  expect_gt(max(data$log_density), log(1000))
  scales <- list(
    NULL, scale_fill_viridis_c(), scale_fill_gradient(trans = "log")
  )
  for (scale in scales) {
    fill <- ggplot_build(plot + scale)$plot$scales$get_scales("fill")
    expect_equal(grep("\\+$", fill$get_labels()), length(fill$get_labels()))
    expect_false(anyNA(utils::tail(fill$get_breaks(), 1)))
  }
  expect_s3_class(scales[[2]]$labels, "waiver")
  expect_equal(max(layer_data(heat_map(rep(0.3, 3), cap = 7))$density), 7)
  uncut <- layer_data(heat_map(c(0.9, 2, 2), cap = Inf))
  expect_equal(uncut$density, exp(uncut$log_density))
  expect_lt(max(layer_data(heat_map(rep(0.02, 3)))$density), 100)
  # A bounded density is never cut off, even with its peak in a corner.
  expect_equal(
    max(layer_data(heat_map(c(1, 1, 30)))$density), 31 * 30, tolerance = 0.01
  )
})

test_that("a peak narrower than a pixel shows", {
  picture <- render(heat_map(c(21, 52, 27) * 1e7))
  expect_lt(max(pixel_at(picture, 0.52 + 0.27 / 2, 0.27 * h)), 0.3)
  expect_gt(min(pixel_at(picture, 0.5, 0.3)), 0.8)
})

test_that("where a density is zero, it has the colour of zero", {
  dist <- simplex_function(function(x) 8 * (x[, 1] > 0.5), 3)
  picture <- render(ggplot() + geom_simplexproj_density(dist = dist))
  expect_lt(max(pixel_at(picture, 0.2, 0.1)), 0.3)
  expect_gt(min(pixel_at(picture, 0.7, 0.1)), 0.8)
})

test_that("a flat density draws in one colour", {
  dist <- simplex_function(function(x) rep(6, nrow(x)), 4)
  plot <- ggplot() + geom_simplexproj_density(dist = dist, depth = 3)
  data <- layer_data(plot)
  expect_equal(unique(data$density), 2, tolerance = 1e-5)
  expect_equal(
    pixel_at(render(plot), 0.5, 0.3), c(col2rgb(data$fill[[1]])) / 255
  )
})

test_that("a density whose mass is not one warns", {
  draw <- function(normalise) {
    dist <- simplex_function(function(x) x[, 1], 3, normalise = normalise)
    layer_data(ggplot() + geom_simplexproj_density(dist = dist))
  }
  expect_warning(draw(FALSE), "0.167", class = "simplexproj_warning_mass")
  expect_silent(draw(TRUE))
})

test_that("groups of any size are estimated on the same scale", {
  withr::local_seed(1)
  x <- draw_dirichlet(5500, c(4, 6, 5))
  plot <- plot_of(x, size = rep(c("few", "many"), c(500, 5000))) +
    facet_wrap(~size)
  peak <- dirichlet_formula(rbind(c(3, 5, 4) / 12), c(4, 6, 5))
  for (method in c("kde", "dirichlet", "logistic_normal")) {
    data <- layer_data(plot + geom_simplexproj_density(method = method))
    expect_lt(max(abs(tapply(data$density, data$PANEL, max) / peak - 1)), 0.2)
  }
})

test_that("weights count as repeated rows", {
  x <- rbind(1:3, c(4, 1, 2), c(2, 2, 5), c(3, 4, 1))
  layer <- function(...) geom_simplexproj_density(..., method = "dirichlet")
  expect_equal(
    layer_data(plot_of(x, w = c(2, 1, 1, 0)) + layer(aes(weight = w)))$density,
    layer_data(plot_of(x[c(1, 1, 2, 3), ]) + layer())$density
  )
})

test_that("a group without a density is reported, and the others are drawn", {
  x <- rbind(1:3, c(4, 1, 2), c(2, 2, 5), c(3, 4, 1), 1, 2, 3:1)
  plot <- plot_of(x, panel = c(1, 1, 1, 1, 2, 2, 3)) + facet_wrap(~panel)
  warnings <- capture_warnings(
    data <- layer_data(plot + geom_simplexproj_density())
  )
  expect_match(warnings[[1]], "panel = 2.*2 identical rows")
  expect_match(warnings[[2]], "panel = 3.*from 1 row")
  expect_equal(unique(as.integer(data$PANEL)), 1)
  expect_warning(
    layer_data(plot_of(cbind(1:3, 3:1, 0)) + geom_simplexproj_hdr()), "constant"
  )
})

test_that("a heat map's PDF is small", {
  file <- withr::local_tempfile(fileext = ".pdf")
  ggsave(file, heat_map(c(2, 5, 3, 4)), width = 10, height = 10)
  expect_lt(file.size(file), 5e5)
})
