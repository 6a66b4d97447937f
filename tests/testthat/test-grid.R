test_that("the grid holds every way to share the steps, once", {
  for (n_parts in 2:5) {
    all <- as.matrix(expand.grid(rep(list(0:4), n_parts)))
    expected <- apply(all[rowSums(all) == 4, ], 1, toString)
    found <- apply(simplex_grid(n_parts, 2) * 4, 1, toString)
    expect_equal(sort(found), sort(unname(expected)))
  }
})

test_that("a grid that is too large is refused with the limit", {
  expect_simplex_error(simplex_grid(12, 10), "limit", "50,000,000")
  expect_simplex_error(simplex_grid(3, 1.5), "value", "depth")
  expect_simplex_error(simplex_grid(1, 1), "value", "n_parts")
})
