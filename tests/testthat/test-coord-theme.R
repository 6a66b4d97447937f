test_that("regions, hulls, centres and the net follow ink and paper", {
  skip_if_not_installed("ggplot2", "4.0.0")
  plot <- plot_of(iris[1:3])
  for (theme in list(theme_minimal, theme_void)) {
    dark <- plot + theme(ink = "white", paper = "black")
    for (layer in list(geom_simplexproj_hdr(), geom_simplexproj_hull())) {
      area <- drawn_grobs(dark + layer, "geom_polygon|pathgrob")[[1]]
      expect_equal(unique(substr(area$gp$fill, 1, 7)), "#CCCCCC")
    }
    dark <- dark + geom_simplexproj_centre()
    expect_equal(layer_data(dark)$fill, "black")
    expect_equal(layer_data(dark)$colour, "white")
    lines <- drawn_grobs(dark + coord_simplexproj(grid = "none"), "segments")
    expect_equal(lines[[1]]$gp$col, "white")
    expect_setequal(drawn_grobs(dark, "^corner-labels$")[[1]]$gp$col, "white")
  }
})
