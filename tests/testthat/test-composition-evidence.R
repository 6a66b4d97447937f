plain <- composition(a = c(1, 2, 5), b = c(3, 1, 2), c = c(2, 2, 1))
factors <- as_evidence(plain)
odds <- as_evidence(plain, 1:3)

# vec_assign() of vctrs 0.5.2 also changes the record that it is given.
copy_of <- function(x) unserialize(serialize(x, NULL))

test_that("taking rows keeps the name of the ratios", {
  data <- data.frame(id = 1:3, x = factors)
  kept <- list(
    factors[2], factors[[2]], factors[0], factors[c(1, NA)], rev(factors),
    rep(factors, 2), unique(factors), data[2:3, ]$x, composition(factors),
    replace(factors, 2, NA), replace(factors, 5, factors[1]),
    c(factors, NA), `length<-`(factors, 4)
  )
  for (x in kept) expect_identical(ratio_name(x), "Bayes factor")
  expect_identical(factors[2:3], as_evidence(plain[2:3]))
})

test_that("combining keeps the name that is true of all rows", {
  frame <- function(x) data.frame(x = x)
  ways <- list(
    c,
    function(x, y) vctrs::vec_c(x, y, x),
    function(x, y) vctrs::vec_c(x, y, .ptype = x),
    function(x, y) rbind(frame(x), frame(y))$x,
    function(x, y) vctrs::vec_rbind(frame(x), frame(y))$x,
    function(x, y) replace(x, 2, y[1]),
    function(x, y) `[[<-`(x, 2, value = y[1]),
    function(x, y) vctrs::vec_assign(copy_of(x), 2, y[1]),
    function(x, y) vctrs::vec_assign(frame(copy_of(x)), 2, frame(y[1]))$x,
    function(x, y) vctrs::vec_cast(y, x)
  )
  cast <- vctrs::vec_cast(plain, factors)
  for (way in ways) {
    expect_identical(ratio_name(way(odds, odds)), "posterior odds")
    expect_identical(ratio_name(way(factors, odds)), "posterior odds")
    expect_identical(ratio_name(way(odds, factors)), "posterior odds")
    for (other in list(plain, cast)) {
      expect_null(ratio_name(way(factors, other)))
      expect_null(ratio_name(way(other, factors)))
      expect_equal(as.matrix(way(other, factors)), as.matrix(way(plain, plain)))
    }
  }
})

test_that("tibble and dplyr keep the name only if all agree", {
  skip_if_not_installed("dplyr")
  data <- tibble::tibble(x = copy_of(factors))
  expect_identical(ratio_name(dplyr::bind_rows(data, data)$x), "Bayes factor")
  expect_null(ratio_name(dplyr::if_else(1:3 > 1, data$x, copy_of(plain))))
  data[2, "x"] <- tibble::tibble(x = plain[1])
  expect_null(ratio_name(data$x))
})

test_that("unequal priors and lumping make posterior odds", {
  weighed <- function(x, prior) ratio_name(composition(x, prior = prior))
  expect_identical(weighed(factors, c(2, 2, 2)), "Bayes factor")
  expect_identical(weighed(factors, 1:3), "posterior odds")
  expect_warning(twice <- weighed(odds, c(2, 2, 2)), "already includes priors")
  expect_identical(twice, "posterior odds")
  expect_null(weighed(plain, 1:3))
  expect_identical(ratio_name(composition_lump(factors, 1)), "posterior odds")
  expect_null(ratio_name(composition_lump(plain, 1)))
})

test_that("new shares forget the name", {
  expect_null(ratio_name(simplex_rescale(factors, power = 2)))
  expect_null(ratio_name(composition_replace_zeros(factors, 0.1)))
  expect_null(ratio_name(select_parts(factors, 1:2)))
  expect_null(ratio_name(simplex_sample(simplex_kde(factors), 2)))
})

test_that("the name does not affect equality", {
  expect_equal(factors == plain, rep(TRUE, 3))
  expect_equal(vctrs::vec_match(odds, rev(factors)), 3:1)
  expect_length(unique(c(factors, plain, odds)), 3)
  expect_true(all.equal(factors, plain))
  expect_false(isTRUE(all.equal(factors, rev(plain))))
})

test_that("the name is stored, and older objects have none", {
  expect_identical(
    ratio_name(unserialize(serialize(odds, NULL))[1]), "posterior odds"
  )
  old <- readRDS(test_path("fixtures", "format-1.rds"))$composition
  expect_null(ratio_name(c(as_evidence(old), old)))
})
