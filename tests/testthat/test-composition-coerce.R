test_that("tables are counts by row", {
  counts <- table(c("u", "u", "v"), c("a", "b", "b"))
  expect_equal(
    as.matrix(as_composition(counts)), rbind(c(a = 0.5, b = 0.5), 0:1)
  )
  expect_equal(
    as.matrix(composition(table(c("a", "b", "b")))), rbind(c(a = 1, b = 2) / 3)
  )
  expect_simplex_error(as_composition(Titanic), "value", "two dimensions")
})

test_that("an acomp's detection limits and structural zeros are understood", {
  skip_if_not_installed("compositions")
  x <- suppressWarnings(
    compositions::acomp(
      rbind(c(a = 1, b = -2, c = 2), c(-Inf, 1, 3), c(NA, 1, 1))
    )
  )
  expect_warning(
    zeros <- as_composition(x), "1 value below",
    class = "simplexproj_warning_detection_limit"
  )
  expect_equal(
    as.matrix(zeros), rbind(c(a = 1, b = 0, c = 2) / 3, c(0, 1, 3) / 4, NA)
  )
  expect_equal(
    c(as.matrix(as_composition(x, below_limit = 0.5)[1])), c(1, 1, 2) / 4
  )
  expect_equal(c(as.matrix(composition(compositions::acomp(1:3)))), 1:3 / 6)
})

test_that("unknown arguments and objects are refused", {
  expect_simplex_error(as_composition(1:3, logs = TRUE), "type", "logs")
  expect_simplex_error(as_composition(mean), "type", "function")
  expect_simplex_error(
    composition(composition(1:3), log = TRUE), "value", "log"
  )
})

test_that("an ftable keeps its names", {
  flat <- ftable(HairEyeColor, col.vars = "Eye")
  expect_equal(
    as.matrix(composition(flat))[2, ],
    proportions(HairEyeColor["Black", , "Female"])
  )
})

test_that("the other classes of compositions have detection limits too", {
  skip_if_not_installed("compositions")
  for (class in c("aplus", "rcomp", "rplus")) {
    make <- getExportedValue("compositions", class)
    x <- suppressWarnings(make(rbind(c(a = 1, b = -2, c = 2), 1:3)))
    expect_equal(
      as.matrix(as_composition(x, below_limit = 0.5))[1, ],
      c(a = 0.25, b = 0.25, c = 0.5)
    )
    expect_warning(composition(x), "detection limit")
  }
})
