test_that("positions give the face and its proportions", {
  found <- simplex_locate(c(0.5, 0.5, 3, NA), c(h / 2, -h, 0, 0), letters[1:4])
  expect_equal(as.character(found$face), c("a:b:c", "a:b:d", NA, NA))
  expect_equal(unlist(found[1, -1]), c(a = 0.25, b = 0.25, c = 0.5, d = NA))
  expect_equal(unlist(found[2, -1]), c(a = 0, b = 0, c = NA, d = 1))
  expect_equal(simplex_locate(list(x = 0.5, y = 0), net = 3)$x1, 0.5)
  expect_equal(nrow(simplex_locate(numeric(), numeric())), 0)
  expect_simplex_error(simplex_locate(1:2, 1), "value", "`y`")
})

test_that("the drawn positions alone determine the rows", {
  withr::local_seed(1)
  for (n_parts in c(4, 5, 8, 12)) {
    x <- draw_dirichlet(25, rep(2, n_parts))
    drawn <- layer_data(plot_of(x) + geom_simplexproj())
    drawn <- drawn[sample(nrow(drawn)), c("x", "y")]
    found <- simplex_locate(drawn, net = n_parts)
    faces <- lapply(split(found[-1], found$face), Filter, f = Negate(anyNA))
    matched <- simplex_match(faces)
    rows <- as.matrix(matched$composition)
    expect_true(matched$unique)
    expect_equal(
      rows[order(rows[, 1]), ], x[order(x[, 1]), ], ignore_attr = TRUE
    )
  }
})
