test_that("annotations are vectorised, in every panel, and off the scales", {
  marks <- rbind(c(c = 2, a = 1, b = 1), c(0, 1, 0))
  plot <- plot_of(cbind(a = 1:2, b = 2, c = 3), g = c("u", "v")) +
    annotate_simplexproj("text", marks, label = 1:2, color = c("red", "blue")) +
    geom_simplexproj(aes(colour = g)) + facet_wrap(~g)
  built <- ggplot_build(plot)
  data <- built$data[[1]]
  expect_equal(data$x, rep(c(0.5, 0), 2))
  expect_equal(data$y, rep(c(h / 2, 0), 2))
  expect_equal(data$colour, rep(c("red", "blue"), 2))
  expect_equal(as.integer(data$PANEL), c(1, 1, 2, 2))
  expect_equal(built$plot$scales$get_scales("colour")$get_limits(), c("u", "v"))
  expect_false(has_rows(plot$layers[[1]]))
})

test_that("an annotation follows an automatic view and does not decide it", {
  x <- rbind(c(8, 1, 1), c(7, 2, 1), c(7, 1, 1.5))
  coords <- list(
    coord_simplexproj(centre = "auto", power = "auto"),
    coord_simplexproj(limits = "auto")
  )
  for (coord in coords) {
    plain <- plot_of(x) + geom_simplexproj() + coord
    marked <- plot_of(x) + annotate_simplexproj("point", rbind(x, 1:3)) +
      geom_simplexproj() + coord
    expect_equal(simplex_net(marked), simplex_net(plain))
    expect_equal(layer_data(marked)$x[1:3], layer_data(plain)$x)
  }
})

test_that("annotations alone make a net, and stay within faces", {
  drawn <- function(...) layer_data(ggplot() + annotate_simplexproj(...))
  x <- diag(4) + 1
  expect_length(unique(drawn("polygon", x)$group), 4)
  expect_length(unique(drawn("path", x, group = c(1, 1, 2, 2))$group), 8)
  expect_equal(nrow(drawn("point", 1:4, faces = "nearest")), 1)
  expect_equal(drawn("segment", 1:3, comp_end = diag(3))$xend, c(0, 1, 0.5))
})

test_that("bad annotations are refused", {
  bad <- list(
    list("text", diag(3), label = 1:2), list("segment", 1:3), list(1, 1:3),
    list("point", 1:3, comp_end = 1:3), list("point", "a"), list("text", 1:3, 1)
  )
  for (args in bad) {
    expect_error(
      do.call(annotate_simplexproj, args), class = "simplexproj_error"
    )
  }
})
