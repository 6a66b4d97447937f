plot <- plot_of(rbind(c(5, 5, 1, 1), c(a = 1, b = 2, c = 3, d = 4)))

test_that("rays run from a corner through the image", {
  rays <- subset(
    layer_data(plot + geom_simplexproj_link(rows = 2)), link == "ray"
  )
  images <- subset(layer_data(plot + geom_simplexproj()), id == 2)
  expect_equal(unique(rays$id), 2)
  expect_length(unique(rays$group), 12)
  for (ray in split(rays, rays$group)) {
    image <- images[images$face == ray$face[[1]], ]
    expect_equal(det(cbind(c(ray$x, image$x), c(ray$y, image$y), 1)), 0)
  }
})

test_that("arcs join the feet of the rays on cut edges", {
  data <- layer_data(plot + geom_simplexproj_link(rows = 2))
  spot <- paste(round(data$x, 9), round(data$y, 9))
  is_end <- !duplicated(data$group) | !duplicated(data$group, fromLast = TRUE)
  ends <- spot[is_end & data$link == "arc"]
  expect_length(unique(ends), 6)
  expect_true(all(ends %in% spot[data$link == "ray"]))
  expect_error(layer_data(plot + geom_simplexproj_link(rows = 3)), "at most 2")
})
