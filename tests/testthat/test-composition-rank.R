test_that("parts are ranked within rows, with ties, zeros and missing rows", {
  x <- composition(rbind(c(a = 1, b = 4, c = 1, d = 2), NA, c(0, 3, 0, 3)))
  ratio <- c(1, 2, 4, 4, rep(NA, 4), 1, 1, Inf, Inf)
  expect_equal(composition_rank(x), data.frame(
    row = rep(1:3, each = 4),
    rank = c(1, 2, 3, 3, rep(NA, 4), 1, 1, 3, 3),
    part = letters[c(2, 4, 1, 3, 1:4, 2, 4, 1, 3)],
    share = c(c(4, 2, 1, 1) / 8, rep(NA, 4), 0.5, 0.5, 0, 0),
    ratio = ratio, log_ratio = log(ratio)
  ))
  expect_identical(composition_rank(x[0]), composition_rank(x)[0, ])
  expect_simplex_error(composition_rank(1), "parts", "`x`")
})

test_that("shares that underflow keep their order and their log ratios", {
  x <- composition(c(a = -9000, b = -2000, c = -5000), log = TRUE)
  ranked <- composition_rank(x)
  expect_equal(ranked$part, c("b", "c", "a"))
  expect_equal(ranked$rank, 1:3)
  expect_equal(ranked$log_ratio, c(0, 3000, 7000))
})

test_that("the ranks of many parts are those of rank()", {
  counts <- matrix((1:3000)^2 %% 101, 3)
  ranked <- composition_rank(counts)
  expected <- apply(-counts, 1, function(x) sort(rank(x, ties.method = "min")))
  expect_equal(ranked$rank, c(expected))
  expect_equal(ranked$part, paste0("x", apply(-counts, 1, order)))
})
