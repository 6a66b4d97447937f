test_that("gghighlight greys the other rows and moves none", {
  skip_if_not_installed("gghighlight")
  withr::local_seed(1)
  rows <- data.frame(
    draw_dirichlet(30, c(a = 2, b = 3, c = 4, d = 5, e = 6)),
    kind = c("p", "q", "r")
  )
  plain <- ggplot(rows, aes(comp = composition(a:e), colour = kind))
  for (layer in list(geom_simplexproj(), geom_simplexproj_hull())) {
    plot <- plain + layer +
      gghighlight::gghighlight(kind == "q", use_group_by = FALSE)
    all <- layer_data(plain + layer)
    expect_equal(sort(layer_data(plot, 1)$x), sort(all$x))
    expect_match(layer_data(plot, 1)$colour, "^#BEBEBE")
    own <- all$colour == scales::hue_pal()(3)[[2]]
    expect_equal(sort(layer_data(plot, 2)$x), sort(all$x[own]))
    expect_equal(unique(layer_data(plot, 2)$colour), scales::hue_pal()(1))
  }
})
