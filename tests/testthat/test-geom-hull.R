test_that("a hull has the extreme images of each face", {
  x <- rbind(diag(4) * 5 + 1, 1)
  hulls <- layer_data(plot_of(x) + geom_simplexproj_hull())
  expect_equal(tabulate(hulls$group), rep(3, 4))
  expect_equal(apply(face_shares(hulls, 4), 1, max), rep(6 / 8, 12))
})
