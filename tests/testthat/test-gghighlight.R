test_that("gghighlight greys the other rows and moves none", {
  skip_if_not_installed("gghighlight")
  withr::local_seed(1)
  rows <- data.frame(
    draw_dirichlet(30, c(a = 2, b = 3, c = 4, d = 5, e = 6)),
    kind = c("p", "q", "r")
  )
  plain <- ggplot(rows, aes(comp = composition(a:e), colour = kind))
  # Unsorted, so that each row's image, or each hull's vertex, meets its own.
  places <- function(data) as.list(data[c("face", "x", "y")])
  for (layer in list(geom_simplexproj(), geom_simplexproj_hull())) {
    plot <- plain + layer +
      gghighlight::gghighlight(kind == "q", use_group_by = FALSE)
    all <- layer_data(plain + layer)
    expect_equal(places(layer_data(plot, 1)), places(all))
    expect_match(layer_data(plot, 1)$colour, "^#BEBEBE")
    own <- all$colour == scales::hue_pal()(3)[[2]]
    expect_equal(places(layer_data(plot, 2)), places(all[own, ]))
    expect_equal(unique(layer_data(plot, 2)$colour), scales::hue_pal()(1))
  }
})
