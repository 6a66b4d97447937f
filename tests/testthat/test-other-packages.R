# Single checks against packages that nothing else needs.

test_that("codes that SPSS declares missing are missing", {
  skip_if_not_installed("haven")
  a <- haven::labelled_spss(
    c(999, 1, -8), na_values = 999, na_range = c(-9, -1)
  )
  x <- composition(a, b = c(1, 3, 1))
  expect_equal(is.na(x), c(TRUE, FALSE, TRUE))
  expect_equal(c(as.matrix(x[2])), c(0.25, 0.75))
})

test_that("times of day are durations", {
  skip_if_not_installed("hms")
  x <- composition(as.difftime(1, units = "hours"), hms::hms(3 * 3600))
  expect_equal(c(as.matrix(x)), c(0.25, 0.75))
})

test_that("ggrepel's text takes the stat", {
  skip_if_not_installed("ggrepel")
  repelled <- plot_of(1:4) +
    ggrepel::geom_text_repel(label = "p", stat = "simplexproj")
  points <- plot_of(1:4) + geom_simplexproj()
  expect_equal(layer_data(repelled)$x, layer_data(points)$x)
})

test_that("a VGAM model is drawn on the response's scale", {
  skip_if_not_installed("VGAM")
  withr::local_seed(1)
  runs <- as.data.frame(draw_dirichlet(120, c(a = 2, b = 2, c = 2)))
  runs$count <- rpois(120, exp(1 + 2 * runs$a))
  fit <- VGAM::vglm(count ~ a + b, VGAM::poissonff, runs)
  beta <- unname(fit@coefficients)
  values <- layer_data(ggplot() + geom_simplexproj_surface(fun = fit))$value
  expect_equal(range(values), exp(range(beta[[1]] + c(0, beta[2:3]))))
})
