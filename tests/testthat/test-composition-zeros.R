test_that("zeros get their share, and other parts keep their ratios", {
  x <- composition(rbind(c(a = 0, b = 1, c = 3), c(0, 0, 5), NA, 1:3))
  expect_equal(
    as.matrix(composition_replace_zeros(x, 0.1)),
    rbind(c(a = 0.1, b = 0.225, c = 0.675), c(0.1, 0.1, 0.8), NA, 1:3 / 6)
  )
  each <- composition_replace_zeros(x, c(c = 0.3, b = 0.2, a = 0.1))
  expect_equal(as.matrix(each)[2, ], c(a = 0.1, b = 0.2, c = 0.7))
  expect_identical(composition_replace_zeros(x[4], 0.1), x[4])
  expect_simplex_error(composition_replace_zeros(x, 0.5), "value", "row 2")
  expect_simplex_error(composition_replace_zeros(x, 0), "value", "share")
  expect_simplex_error(composition_replace_zeros(x, c(a = 0.1)), "value")
})

test_that("a tiny part in logs is no zero", {
  x <- composition(c(0, -3000, -Inf), log = TRUE)
  expect_equal(
    c(as.matrix(composition_replace_zeros(x, 0.2), log = TRUE)),
    log(c(0.8, 0.8, 0.2)) - c(0, 3000, 0)
  )
})

test_that("a fit's error about zeros names the way out", {
  x <- rbind(0:2, 1:3, 3:1, c(2, 5, 1), c(1, 1, 4))
  expect_error(simplex_fit(x), "composition_replace_zeros")
})
