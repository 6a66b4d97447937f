shuffle <- function(faces) {
  lapply(faces, function(face) face[sample(nrow(face)), , drop = FALSE])
}

# The rows as a multiset, whatever their order and scale.
as_set <- function(x) {
  x <- as.matrix(x)
  sort(apply(round(x / rowSums(x), 9), 1, toString))
}

test_that("points in general position are matched exactly", {
  withr::local_seed(3)
  for (size in list(c(1e5, 4), c(300, 3), c(300, 7))) {
    x <- draw_dirichlet(size[[1]], rep(1, size[[2]]))
    orders <- replicate(size[[2]], sample(nrow(x)))
    faces <- Map(
      function(face, f) face[orders[, f], ],
      simplex_project(x), seq_len(ncol(x))
    )
    found <- simplex_match(faces)
    expect_true(found$unique)
    expect_lt(
      max(abs(as.matrix(found$composition) / x[orders[, 1], ] - 1)), 1e-12
    )
    expect_identical(orders[found$index[, 2], 2], orders[, 1])
  }
})

test_that("two sets with the same net are not called unique", {
  withr::local_seed(4)
  corners <- as.matrix(expand.grid(0:1, 0:1, 0:1, 0:1))
  points <- t(c(2, 3, 5, 7)^t(corners))
  even <- rowSums(corners) %% 2 == 0
  found <- simplex_match(shuffle(simplex_project(points[even, ])))
  expect_false(found$unique)
  answers <- list(as_set(points[even, ]), as_set(points[!even, ]))
  expect_true(list(as_set(found$composition)) %in% answers)
})

test_that("counts with ties and zeros give a set with the same net", {
  withr::local_seed(5)
  for (prob in list(rep(1, 4), c(10, 5, 1, 0.5))) {
    faces <- shuffle(simplex_project(t(rmultinom(500, 20, prob))))
    found <- simplex_match(faces)
    expect_equal(
      lapply(simplex_project(found$composition), as_set), lapply(faces, as_set)
    )
    expect_true(all(apply(found$index, 2, sort) == 1:500))
  }
})

test_that("`unique` agrees with trying every pairing", {
  withr::local_seed(6)
  orders <- unname(as.matrix(expand.grid(1:3, 1:3, 1:3)))
  orders <- orders[!apply(orders, 1, anyDuplicated), ]
  verdicts <- replicate(60, {
    x <- matrix(sample(1:2, 12, replace = TRUE), 3)
    faces <- simplex_project(x)[1:2]
    sets <- apply(orders, 1, simplify = FALSE, function(order) {
      one <- faces[[1]] / faces[[1]][, 3]
      two <- (faces[[2]] / faces[[2]][, 3])[order, ]
      if (isTRUE(all.equal(one[, 2], two[, 2]))) as_set(cbind(two[, 1], one))
    })
    c(length(unique(Filter(length, sets))) == 1, simplex_match(faces)$unique)
  })
  expect_equal(verdicts[2, ], verdicts[1, ])
  expect_setequal(verdicts[1, ], c(TRUE, FALSE))
})

test_that("rounded points come back with a suitable tolerance", {
  withr::local_seed(7)
  x <- draw_dirichlet(30, rep(2, 4))
  faces <- lapply(simplex_project(x), round, 3)
  faces[-1] <- shuffle(faces[-1])
  found <- simplex_match(faces, tol = 0.002)
  expect_lt(max(abs(as.matrix(found$composition) - x)), 0.01)
  expect_simplex_error(simplex_match(faces), "match", "no common set")
})

test_that("vertices, duplicates, missing rows and no rows are ordinary", {
  withr::local_seed(8)
  x <- rbind(diag(4), 1:4, 1:4, c(1, 2, 0, 0), NA)
  found <- simplex_match(shuffle(simplex_project(x)))
  expect_equal(as_set(found$composition), as_set(x))
  expect_length(simplex_match(simplex_project(x[0, ]))$composition, 0)
})

test_that("a point left open is never unique", {
  faces <- simplex_project(rbind(c(1, 2, 0, 0), 1:4))[1:2]
  expect_warning(found <- simplex_match(faces), "open")
  expect_false(found$unique)
})
