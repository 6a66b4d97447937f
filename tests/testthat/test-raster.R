test_that("vector devices show the same picture as ragg", {
  skip_on_cran()
  for (package in c("png", "ragg", "svglite")) skip_if_not_installed(package)
  skip_if_not(all(nzchar(Sys.which(c("pdftoppm", "rsvg-convert")))))
  skip_if_not(capabilities("cairo"))
  withr::local_dir(withr::local_tempdir())
  plot <- plot_of(iris[1:4]) +
    geom_simplexproj_density(dist = simplex_dirichlet(c(2, 5, 3, 4))) +
    geom_simplexproj_cloud(colour = "red") +
    geom_simplexproj(colour = "blue", size = 0.3) +
    theme(
      legend.position = "none", simplexproj.label = element_blank(),
      simplexproj.tick = element_blank()
    )
  save <- function(file, device) {
    ggsave(file, plot, device, width = 4, height = 4, dpi = 150, bg = "white")
  }
  save("ragg.png", ragg::agg_png)
  save("pdf.pdf", grDevices::pdf)
  save("cairo.pdf", grDevices::cairo_pdf)
  save("svg.svg", svglite::svglite)
  system2("pdftoppm", "-png -r 150 -singlefile pdf.pdf pdf")
  system2("pdftoppm", "-png -r 150 -singlefile cairo.pdf cairo")
  system2("rsvg-convert", "-w 600 -h 600 -o svg.png svg.svg")

  pixels <- function(name) png::readPNG(paste0(name, ".png"))[, , 1:3]
  for (name in c("pdf", "cairo", "svg")) {
    expect_lt(mean(abs(pixels(name) - pixels("ragg"))), 0.01, label = name)
  }
})

raster_of <- function(plot) {
  print(plot)
  grid::grid.force()
  grid::grid.get("rastergrob", grep = TRUE)
}

test_that("transparent pixels have the colour of the nearest ink", {
  withr::local_pdf(NULL, width = 2, height = 2)
  plot <- plot_of(rbind(1:4, 4:1))
  red <- scale_fill_gradient(low = "red", high = "red")
  flat <- geom_simplexproj_density(dist = simplex_dirichlet(rep(2, 4)))
  cloud <- geom_simplexproj_cloud(colour = "red")
  for (layers in list(cloud, list(flat, red))) {
    pixels <- c(unclass(raster_of(plot + layers)$raster))
    expect_equal(unique(bitwAnd(pixels, 0xFFFFFF)), 255)
    expect_gt(mean(pixels == 255), 0.3)
  }
  row <- c(0L, -1L, 0L, 0L, 0L, 0L, 0x7F000005L)
  expected <- c(0xFFFFFFL, -1L, 0xFFFFFFL, 0xFFFFFFL, 5L, 5L, 0x7F000005L)
  for (size in list(c(7L, 1L), c(1L, 7L))) {
    expect_equal(c(.Call(ffi_raster_fringe, row, size)), expected)
  }
})

test_that("PostScript gets the ink alone, and a pointer to cairo_ps", {
  file <- withr::local_tempfile(fileext = ".eps")
  withr::local_postscript(file, width = 3, height = 3)
  plot <- plot_of(rbind(c(1, 1, 1))) +
    geom_simplexproj_cloud(colour = "red", size = 5)
  expect_warning(print(plot), "cairo_ps", class = "simplexproj_warning_device")
  expect_warning(grid::grid.force(), "cairo_ps")
  ink <- grid::grid.get(grid::gPath("simplexproj_raster", "rect"), grep = TRUE)
  expect_true("#FF0000" %in% ink$gp$fill)
  radius <- 0.375 * (5 * .pt + .stroke / 4) / 72 + .stroke / 8 / 96
  area <- sum(as.numeric(ink$width) * as.numeric(ink$height))
  expect_equal(area / (pi * radius^2), 1, tolerance = 0.1)
})

test_that("macOS's and RStudio's devices get their own resolution", {
  skip_if_not_installed("ragg")
  plot <- ggplot() + geom_simplexproj_density(dist = simplex_dirichlet(2:5))
  ragg::agg_png(withr::local_tempfile(), 3, 3, "in", res = 600)
  withr::defer(grDevices::dev.off())
  picture <- raster_of(plot)
  expect_equal(ncol(picture$raster) / as.numeric(picture$width), 600)
  for (name in c("quartz_off_screen", "RStudioGD")) {
    expect_equal(current_device(name), current_device())
  }
  expect_false(current_device("pdf")$exact)
})
