test_that("element j lacks part j", {
  faces <- simplex_project(c(a = 1, b = 2, c = 3, d = 4))
  expect_named(faces, c("b:c:d", "a:c:d", "a:b:d", "a:b:c"))
  expect_equal(faces[[2]], rbind(c(a = 1, c = 3, d = 4) / 8))
})

test_that("subsets are chosen by name or position", {
  x <- composition(a = 1, b = 2, c = 3)
  out <- simplex_project(x, list(c("c", "a"), mine = 1:2))
  expect_equal(out, list(
    "c:a" = rbind(c(c = 0.75, a = 0.25)), mine = rbind(c(a = 1, b = 2) / 3)
  ))
  expect_simplex_error(simplex_project(x, c("a", "z")), "parts", "\"z\"")
  expect_simplex_error(simplex_project(x, c(1, 1)), "parts", "repeated")
  expect_simplex_error(simplex_project("a"), "parts", "`x`")
})

test_that("log input keeps the face without the winner", {
  x <- composition(c(0, -800, -801, -802), log = TRUE)
  expect_equal(c(simplex_project(x)[[1]]), exp(-(0:2)) / sum(exp(-(0:2))))
})

test_that("a vertex has no image on the opposite face", {
  faces <- simplex_project(c(1, 0, 0, 0))
  expect_true(all(is.na(faces[[1]])))
  expect_equal(c(faces[[4]]), c(1, 0, 0))
})

test_that("projection ignores scale, follows order and ignores threads", {
  withr::local_seed(1)
  for (n_parts in c(3, 4, 7)) {
    x <- draw_dirichlet(
      2e4, stats::setNames(rep(0.7, n_parts), letters[1:n_parts])
    )
    faces <- simplex_project(x)
    expect_equal(faces[[1]], x[, -1] / rowSums(x[, -1]))
    expect_equal(simplex_project(x * 10^runif(2e4, -100, 100)), faces)
    order <- sample(n_parts)
    moved <- simplex_project(x[, order])[[1]]
    expect_equal(moved, faces[[order[1]]][, colnames(moved)])
    withr::with_options(
      list(simplexproj.threads = 1),
      expect_identical(simplex_project(x), faces)
    )
  }
})
