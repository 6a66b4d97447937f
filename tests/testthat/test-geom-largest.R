test_that("each region is the third of its face where its part is largest", {
  plot <- ggplot() + geom_simplexproj_largest() + coord_simplexproj(parts = 5)
  data <- layer_data(plot)
  shares <- as.matrix(simplex_locate(data$x, data$y, 5, data$face)[-1])
  own <- shares[cbind(seq_len(nrow(data)), data$part)]
  expect_equal(own, apply(shares, 1, max, na.rm = TRUE))
  areas <- vapply(split(data, data$group), function(p) {
    abs(sum(p$x * p$y[c(2:4, 1)] - p$y * p$x[c(2:4, 1)])) / 2
  }, numeric(1))
  expect_equal(unname(areas), rep(h / 6, 15))
})

test_that("the parts can come from a later layer", {
  plot <- ggplot() + geom_simplexproj_largest()
  later <- geom_simplexproj(aes(comp = composition(u = 1, v = 1, w = 1)))
  expect_equal(levels(layer_data(plot + later)$part), c("u", "v", "w"))
  expect_error(layer_data(plot), "does not know the parts")
})

test_that("alone, it takes the parts from the plot's mapping", {
  plot <- ggplot(example_pmp(), aes(comp = composition(M1:M4))) +
    geom_simplexproj_largest()
  expect_equal(levels(layer_data(plot)$part), paste0("M", 1:4))
  expect_length(drawn_labels(plot), 6)
})

test_that("a part has the colour of the points that it wins", {
  rows <- data.frame(z = c(8, 1, 1), m = c(1, 8, 1), a = c(1, 1, 8))
  rows$winner <- names(rows)
  fills <- function(rows, ...) {
    plot <- ggplot(rows, aes(comp = composition(z, m, a), colour = winner)) +
      geom_simplexproj_largest() + geom_simplexproj() + list(...)
    regions <- layer_data(plot)
    regions$fill[match(c("z", "m", "a"), regions$part)]
  }
  hues <- scales::hue_pal()(3)
  expect_equal(fills(rows), rev(hues))
  ordered <- transform(rows, winner = factor(winner, winner))
  expect_equal(fills(ordered), hues)
  own <- c(a = "red", m = "gold", z = "navy")
  expect_equal(
    fills(rows, scale_colour_manual(values = own)), c("navy", "gold", "red")
  )
  expect_equal(fills(rows, scale_fill_manual(values = hues)), hues)
  # A part that never wins gets a colour that no other has.
  expect_equal(fills(rows[-2, ])[c(3, 1)], scales::hue_pal()(2))
  expect_equal(anyDuplicated(fills(rows[-2, ])), 0)
  expect_equal(fills(transform(rows, winner = c("u", "v", "w"))), hues)
})

test_that("the regions differ in grey, in the figure and in its legend", {
  plot <- ggplot() + geom_simplexproj_largest() + coord_simplexproj(parts = 4)
  picture <- render(plot)
  data <- layer_data(plot)
  lightness <- vapply(split(data, data$group), function(kite) {
    rgb <- pixel_at(picture, mean(kite$x), mean(kite$y))
    farver::convert_colour(rbind(255 * rgb), "rgb", "lab")[[1]]
  }, numeric(1))
  tones <- tapply(lightness, data$part[!duplicated(data$group)], mean)
  expect_gt(min(diff(sort(tones))), 4)
  fills <- lapply(drawn_grobs(plot, "^(GRID.rect|geom_polygon)"), function(x) {
    x$gp$fill
  })
  regions <- fills[[which.max(lengths(fills))]]
  expect_length(intersect(unlist(fills[lengths(fills) == 1]), regions), 4)
})
