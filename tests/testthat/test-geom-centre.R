test_that("the centre is each group's closed geometric mean", {
  x <- rbind(c(1, 4, 9, 2), c(4, 1, 1, 8), c(3, 2, 1, 1))
  plot <- plot_of(x, kind = c("p", "p", "q")) +
    geom_simplexproj_centre(aes(colour = kind))
  expected <- layer_data(
    plot_of(rbind(c(2, 2, 3, 4), x[3, ])) + geom_simplexproj()
  )
  expect_equal(
    layer_data(plot)[c("x", "y", "share")], expected[c("x", "y", "share")]
  )

  weighted <- plot_of(rbind(c(8, 1, 1), 1), w = 1:2) +
    geom_simplexproj_centre(aes(weight = w))
  expect_equal(c(face_shares(layer_data(weighted), 3)), c(2, 1, 1) / 4)
})

test_that("a group with a zero is named, and the others are drawn", {
  plot <- plot_of(rbind(1:3, 0:2, 3:1), kind = c("p", "{q}", "r"), year = 7:9)
  expect_warning(
    centres <- layer_data(plot + geom_simplexproj_centre(aes(colour = kind))),
    'kind = "{q}"', fixed = TRUE, class = "simplexproj_warning_sample"
  )
  expect_equal(face_shares(centres, 3), rbind(1:3, 3:1) / 6)
  expect_warning(
    layer_data(plot + geom_simplexproj_centre(aes(group = year))), "year = 8"
  )
  expect_warning(
    layer_data(plot + geom_simplexproj_centre() + facet_wrap(~year)), "year = 8"
  )
  expect_warning(
    centres <- layer_data(plot + geom_simplexproj_centre()), "of the data"
  )
  expect_equal(nrow(centres), 0)
})
