flowers <- function() {
  plot_of(iris[1:3], kind = iris$Species, size = iris$Petal.Width)
}

test_that("every layer looks the same after ggnewscale renames an aesthetic", {
  skip_if_not_installed("ggnewscale")
  cases <- list(
    colour = geom_simplexproj_cloud(aes(colour = kind)),
    colour = geom_simplexproj_cloud(aes(colour = size)),
    alpha = geom_simplexproj_cloud(aes(alpha = size)),
    alpha = geom_simplexproj_hdr(aes(colour = kind), depth = 4),
    colour = geom_simplexproj_hdr(aes(colour = kind), depth = 4),
    fill = geom_simplexproj_density(depth = 4),
    fill = geom_simplexproj_bin(),
    colour = geom_simplexproj_hull(aes(colour = kind)),
    colour = geom_simplexproj_centre(aes(colour = kind)),
    colour = geom_simplexproj_link(aes(colour = kind), rows = c(1, 51)),
    colour = geom_simplexproj_edge(aes(colour = kind)),
    colour = geom_simplexproj(aes(colour = kind))
  )
  for (k in seq_along(cases)) {
    plot <- flowers() + cases[[k]]
    renamed <- plot + ggnewscale::new_scale(names(cases)[[k]])
    expect_equal(
      render(renamed, 150)$pixels, render(plot, 150)$pixels, info = k
    )
    expect_no_warning(drawn_labels(renamed))
  }
})

test_that("ggnewscale frees a scale for the next layer", {
  skip_if_not_installed("ggnewscale")
  points <- geom_simplexproj(aes(alpha = size))
  plot <- flowers() + geom_simplexproj_hdr(depth = 4) +
    ggnewscale::new_scale("alpha") + points
  expect_equal(layer_data(plot, 2)$alpha, layer_data(flowers() + points)$alpha)
  plot <- flowers() + geom_simplexproj_hdr(aes(colour = kind), depth = 4) +
    ggnewscale::new_scale("alpha") + ggnewscale::new_scale_colour() + points
  expect_equal(layer_data(plot, 2)$alpha, layer_data(flowers() + points)$alpha)

  plot <- flowers() + geom_simplexproj_largest() + geom_simplexproj() +
    ggnewscale::new_scale_fill() + geom_simplexproj_bin()
  expect_equal(
    layer_data(plot, 3)$fill,
    layer_data(flowers() + geom_simplexproj_bin())$fill
  )

  plot <- flowers() + aes(colour = kind) + geom_simplexproj_cloud()
  expect_equal(
    render(plot + ggnewscale::new_scale_colour(), 150), render(plot, 150)
  )
})
