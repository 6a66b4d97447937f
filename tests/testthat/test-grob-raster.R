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
    theme(legend.position = "none", simplexproj.label = element_blank())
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
