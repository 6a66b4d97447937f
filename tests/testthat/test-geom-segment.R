test_that("a segment joins the images of its ends, paired by name", {
  x <- data.frame(a = 1:2, b = 3:4, c = c(5, 1), d = 2)
  x <- cbind(x, e = c(4, 1), f = 1, g = 2:3, h = 7)
  coord <- coord_simplexproj(power = 0.5, centre = 4:1, rotate = 10)
  start <- ggplot(x, aes(comp = composition(a:d))) + coord
  data <- layer_data(start + geom_simplexproj_segment(
    aes(comp_end = composition(d = h, a = e, b = f, c = g))
  ))
  ends <- layer_data(
    start + geom_simplexproj(
      aes(comp = composition(a = e, b = f, c = g, d = h))
    )
  )
  starts <- layer_data(start + geom_simplexproj())
  expect_equal(c(data$x, data$y), c(starts$x, starts$y))
  expect_equal(c(data$xend, data$yend), c(ends$x, ends$y))

  ranged <- ggplot(x, aes(
    comp = composition(a = a, b = b, c = c), comp_end = composition(e:g)
  ))
  expect_error(
    layer_data(ranged + geom_simplexproj_segment()), "\"e\", \"f\""
  )
  plot <- ggplot(x, aes(
    comp = composition(e = a, f = b, g = c), comp_end = composition(e:g)
  ))
  expect_equal(layer_data(plot + geom_simplexproj_segment())$yend,
               h * c(2 / 7, 3 / 5))
})

test_that("ends without an image are counted in one warning", {
  corner <- c(1, 0, 0, 0)
  from <- rbind(1:4, corner, 1:4, corner, 1:4)
  to <- rbind(4:1, 1:4, rev(corner), corner, NA)
  plot <- plot_of(from, end = composition(to)) + aes(comp_end = .data$end)
  expect_warning(
    data <- layer_data(plot + geom_simplexproj_segment()), "4 rows are not"
  )
  expect_equal(tabulate(data$id, 5), c(4, 3, 3, 3, 0))
  expect_silent(layer_data(plot + geom_simplexproj_segment(na.rm = TRUE)))
})

test_that("an automatic zoom holds both ends", {
  plot <- plot_of(rbind(c(8, 1, 1)), end = composition(c(5, 4, 1))) +
    geom_simplexproj_segment(aes(comp_end = .data$end)) +
    coord_simplexproj(limits = "auto")
  expect_true(all(simplex_net(plot)$lower <= c(0.5, 0.1, 0.1)))
})

test_that("a segment needs an end and a proper arrow", {
  expect_error(
    layer_data(plot_of(1:3) + geom_simplexproj_segment()), "comp_end"
  )
  expect_error(
    geom_simplexproj_segment(arrow = TRUE), class = "simplexproj_error_type"
  )
})
