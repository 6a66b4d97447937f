test_that("any dimension of a table can hold the parts", {
  for (along in names(dimnames(HairEyeColor))) {
    frame <- composition_frame(HairEyeColor, along)
    others <- setdiff(names(dimnames(HairEyeColor)), along)
    expect_named(frame, c(others, "comp"))
    shares <- proportions(HairEyeColor, others)
    for (part in dimnames(shares)[[along]]) {
      frame[[along]] <- part
      index <- as.matrix(frame[names(dimnames(shares))])
      expect_equal(as.matrix(frame$comp)[, part], shares[index])
    }
  }
  expect_equal(
    composition_frame(ftable(HairEyeColor)), composition_frame(HairEyeColor, 3)
  )
})

test_that("a bare array gives regions by row", {
  withr::local_seed(1)
  draws <- array(rgamma(600, 5), c(100, 2, 3))
  frame <- composition_frame(draws)
  expect_equal(
    c(as.matrix(frame$comp[frame$dim2 == 2])), c(proportions(draws[, 2, ], 1))
  )
  expect_equal(
    as.matrix(composition_frame(log(draws), log = TRUE)$comp),
    as.matrix(frame$comp)
  )
  plot <- ggplot(frame, aes(comp = comp, fill = dim2)) + geom_simplexproj_hdr()
  expect_length(unique(layer_data(plot)$fill), 2)
})

test_that("odd shapes work, and unknown dimensions are refused", {
  expect_equal(dim(composition_frame(table(c(1, 1, 2)))), c(1, 1))
  expect_equal(dim(composition_frame(array(0, c(2, 0, 3)))), c(0, 3))
  expect_named(composition_frame(table(comp = 1:2, 1:2)), c("comp.1", "comp"))
  expect_simplex_error(composition_frame(Titanic, "age"), "value", "Age")
  expect_simplex_error(composition_frame(Titanic, 5), "value", "along")
  expect_simplex_error(composition_frame(iris), "type", "array")
})
