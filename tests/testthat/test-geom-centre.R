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

test_that("zeros have no geometric mean", {
  plot <- plot_of(rbind(1:3, 0:2)) + geom_simplexproj_centre()
  expect_error(
    layer_data(plot), "zero in row 2", class = "simplexproj_error_value"
  )
})
