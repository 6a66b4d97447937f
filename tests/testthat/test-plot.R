test_that("the default figure suits the object", {
  withr::local_seed(1)
  geom_of <- function(x, ...) autoplot(x, ...)$layers[[1]]$geom
  expect_s3_class(geom_of(composition(1:4)), "GeomPoint")
  expect_s3_class(
    geom_of(composition(draw_dirichlet(5000, 1:4))), "GeomSimplexprojCloud"
  )
  expect_s3_class(geom_of(simplex_dirichlet(1:4)), "GeomSimplexprojHeat")
  expect_equal(layer_data(autoplot(composition(1:3), size = 4))$size, 4)
})

test_that("two parts are drawn on a line", {
  curve <- layer_data(autoplot(simplex_dirichlet(c(2, 5))))
  expect_equal(curve$y, dbeta(curve$x, 2, 5))
  bars <- layer_data(autoplot(composition(c(0, 1, 1, 1), c(1, 0, 0, 0))))
  expect_equal(bars$count[c(1, 25)], c(1, 3))
})

test_that("two parts take new labels, and show percentages", {
  rows <- composition(null = 1:5, age = 5:1)
  for (x in list(rows, simplex_dirichlet(c(null = 2, age = 5)))) {
    plot <- autoplot(x, labels = c(null = "H0"))
    expect_equal(plot$labels$x, "Share of H0")
    expect_true("50%" %in% layer_scales(plot)$x$get_labels())
  }
})

test_that("plot() draws and returns the figure", {
  withr::local_pdf(NULL)
  expect_invisible(plot(simplex_dirichlet(1:3)))
  expect_length(grid::grid.ls(print = FALSE)$name, 1)
})
