test_that("a hull has the extreme images of each face", {
  x <- rbind(diag(4) * 5 + 1, 1)
  hulls <- layer_data(plot_of(x) + geom_simplexproj_hull())
  expect_equal(tabulate(hulls$group), rep(3, 4))
  expect_equal(apply(face_shares(hulls, 4), 1, max), rep(6 / 8, 12))
})

test_that("a row without weight is outside the hull", {
  plot <- plot_of(rbind(diag(3) + 1, c(1, 0, 0)), w = c(1, 2, 0.5, 0))
  hull <- layer_data(plot + geom_simplexproj_hull(aes(weight = w)))
  expect_equal(apply(face_shares(hull, 3), 1, max), rep(0.5, 3))
})
