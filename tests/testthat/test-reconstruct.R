test_that("round trips hold to 1e-12 from all faces and from any two", {
  withr::local_seed(2)
  for (n_parts in 3:12) {
    x <- matrix(10^-runif(40 * n_parts, 0, 150), 40)
    x <- x / rowSums(x)
    faces <- simplex_project(x)
    pairs <- utils::combn(n_parts, 2, simplify = FALSE)
    errors <- vapply(c(list(seq_len(n_parts)), pairs), function(chosen) {
      max(abs(as.matrix(simplex_reconstruct(faces[chosen])) / x - 1))
    }, numeric(1))
    expect_lt(max(errors), 1e-12)
  }
})

test_that("vertices and points on edges come back from all faces", {
  for (n_parts in 3:6) {
    x <- simplex_grid(n_parts, 2)
    expect_equal(unname(as.matrix(simplex_reconstruct(simplex_project(x)))), x)
  }
})

test_that("a chain of edges determines a point", {
  x <- composition(z = 1, k = 2, m = 3, a = 4)
  edges <- simplex_project(x, list(1:2, 2:3, 3:4))
  expect_equal(as.matrix(simplex_reconstruct(edges)), as.matrix(x))
})

test_that("parts come back in their order, or in the one asked for", {
  faces <- simplex_project(c(z = 1, k = 2, m = 3, a = 4))
  names_from <- function(...) colnames(as.matrix(simplex_reconstruct(...)))
  expect_equal(names_from(faces[1:2]), c("z", "k", "m", "a"))
  expect_equal(names_from(rev(faces)), c("z", "k", "m", "a"))
  expect_equal(names_from(lapply(faces, unname)), paste0("x", 1:4))
  wanted <- c("a", "k", "m", "z")
  expect_equal(names_from(faces, parts = wanted), wanted)
})

test_that("open and contradicted rows are NA, and the warning says which", {
  faces <- simplex_project(rbind(c(1, 2, 0, 0), 1:4, 4:1, NA))[1:2]
  faces[[1]][3, ] <- c(0.2, 0.2, 0.6)
  expect_warning(
    x <- simplex_reconstruct(faces), "contradict.*row 3.*row 1 open",
    class = "simplexproj_warning_unrecovered"
  )
  expect_equal(is.na(x), c(TRUE, FALSE, TRUE, TRUE))
  expect_equal(simplex_compatible(faces), c(TRUE, TRUE, FALSE, NA))
})

test_that("rounded faces give the least-squares fit to all of them", {
  faces <- lapply(simplex_project(c(13, 29, 7, 41)), round, 2)
  expect_false(simplex_compatible(faces))
  squares <- function(logs) {
    x <- exp(c(0, logs))
    sum(vapply(1:4, function(j) {
      sum((x[-j] / sum(x[-j]) - faces[[j]] / sum(faces[[j]]))^2)
    }, numeric(1)))
  }
  best <- exp(
    c(0, optim(c(1, 0, 1), squares, control = list(reltol = 1e-15))$par)
  )
  fitted <- as.matrix(simplex_reconstruct(faces, tol = 0.02))
  expect_equal(c(fitted), best / sum(best), tolerance = 1e-5)
})

test_that("faces are checked", {
  faces <- simplex_project(rbind(1:4, 4:1))
  expect_simplex_error(simplex_reconstruct(faces[[1]]), "type", "list")
  expect_simplex_error(
    simplex_reconstruct(list(faces[[1]], faces[[2]][1, ])), "value"
  )
  expect_simplex_error(simplex_reconstruct(lapply(faces[1:2], unname)), "parts")
  expect_simplex_error(simplex_reconstruct(faces, tol = -1), "value", "tol")
})

test_that("parts that are small beside tol tie nothing together", {
  faces <- lapply(simplex_project(c(0.583, 0.412, 0.0027, 0.0017)), round, 2)
  expect_warning(x <- simplex_reconstruct(faces[1:2], 0.02), "row 1 open")
  expect_true(is.na(x))
  expect_true(simplex_compatible(faces[1:2], 0.02))
  expect_warning(found <- simplex_match(faces[1:2], 0.02), "1 open")
  expect_false(found$unique)
  all_faces <- as.matrix(simplex_reconstruct(faces, 0.02))
  expect_lt(max(abs(all_faces - c(0.583, 0.412, 0.0027, 0.0017))), 0.01)

  # Here c is anything from nothing to several times a.
  chain <- list(cbind(a = 0.99, b = 0.01), cbind(b = 0.03, c = 0.97))
  expect_warning(simplex_reconstruct(chain, 0.02), "open")
})

test_that("what comes back from rounded faces is near the truth", {
  withr::local_seed(1)
  x <- matrix(rgamma(8000, 0.3), ncol = 4)
  x <- x / rowSums(x)
  for (digits in 2:4) {
    tol <- 2 * 10^-digits
    faces <- lapply(simplex_project(x), round, digits)
    expect_warning(two <- simplex_reconstruct(faces[1:2], tol), "open")
    expect_lt(max(abs(as.matrix(two) - x), na.rm = TRUE), 0.1)
    expect_false(anyNA(two[x[, 3] + x[, 4] > 20 * tol]))
    expect_false(anyNA(simplex_reconstruct(faces, tol)))
  }
})
