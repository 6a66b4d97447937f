clean <- data.frame(a = c(1, 2, 5), b = c(2, 2, 1), c = c(1, 4, 2))

shares <- function(...) unname(as.matrix(composition(...)))
thirds <- matrix(1 / 3, 1, 3)

test_that("a sampler's columns are left out, unless given one by one", {
  draws <- cbind(.chain = 1, .draw = 1:3, clean, lp__ = -7, deviance = 14)
  for (table in list(draws, as.matrix(draws))) {
    expect_message(x <- composition(table), "lp__")
    expect_equal(x, composition(clean))
  }
  expect_equal(shares(deviance = 1, b = 1, c = 1), thirds)
})

test_that("row numbers and empty columns are named", {
  for (name in c("X", "...1", "V1", "Unnamed..0")) {
    table <- stats::setNames(cbind(1:3, clean), c(name, names(clean)))
    expect_warning(x <- composition(table), name, fixed = TRUE)
    expect_equal(x, composition(clean))
  }
  expect_warning(x <- composition(cbind(clean, X = NA)), "empty column \"X\"")
  expect_equal(x, composition(clean))
  expect_warning(composition(cbind(clean, d = NA)), "\"d\" is empty")
  expect_warning(composition(cbind(X = c(7, 2, 9), clean)), "\"X\" is a part")
  expect_warning(composition(cbind(id = 1:3, clean)), "\"id\" is a part")
  expect_message(composition(rbind(clean, NA)), "row 4")
  expect_silent(composition(data.frame(X = 1:3, Y = 2, Z = 3)))
  expect_silent(composition(as.data.frame(matrix(1:6, 2))))
})

test_that("a file that was read wrongly shows its column and the cause", {
  read <- function(...) composition(utils::read.csv(text = c(...)))
  expect_error(read("a;b;c", "1;2;3"), "a.b.c.*1;2;3.*semicolons")
  expect_error(read("a\tb\tc", "1\t2\t3"), "a.b.c.*tabs")
  expect_error(read("Soils", "a,b", "1,2"), "Soils.*title")
  expect_error(read("Soils,,", "a,b,c", "1,2,3"), "Soils.*title")
  rows <- c("site,a,b", "A,1,2", "B,3,4")
  expect_error(read("Soils,,", rows), "Soils.*title.*site.*skip = 1")
  expect_error(read("Soils, dry,", rows), "skip = 1")
  expect_error(read("Soils,,", "May,,", ",,", ",,", rows), "skip = 4")
  expect_error(read("Soils,,", "site,2023,2024", rows[-1]), "skip = 1")
  expect_error(read("site,a,b,", "A,1,2,wet", "B,3,4,"), "site.*Convert")
  expect_error(read("a,b", "\"1,5\",2"), "decimal commas")
})

test_that("units are converted, or refused", {
  skip_if_not_installed("units")
  of <- function(x, unit) units::set_units(x, unit, mode = "standard")
  expect_equal(shares(of(1, "g"), of(1000, "mg"), of(0.001, "kg")), thirds)
  expect_error(composition(a = of(1, "g"), b = of(1, "m")), "\"b\" in the unit")
  expect_error(composition(of(1, "g"), of(1, "mg"), 1), "unit")
  expect_warning(composition(a = of(1, "g"), b = 1), "\"b\" has no unit")
})

test_that("durations are converted", {
  hour <- as.difftime(1, units = "hours")
  minutes <- as.difftime(60, units = "mins")
  expect_equal(shares(hour, minutes, as.difftime(3600, units = "secs")), thirds)
  expect_error(composition(hour, 60), class = "simplexproj_error_value")
})

test_that("64-bit integers are read by value", {
  skip_if_not_installed("bit64")
  expect_equal(shares(bit64::as.integer64(2^40), 2^40, 2^40), thirds)
})

test_that("set operations compare whole compositions", {
  skip_if(getRversion() < "4.2.0")
  x <- composition(clean)
  y <- composition(c = c(8, 1), b = c(4, 1), a = c(4, 1))
  expect_false(
    composition(a = 7, b = 2, c = 1) %in% composition(c = 7, b = 2, a = 1)
  )
  expect_equal(match(x, y), c(NA, 1, NA))
  expect_equal(setdiff(x, y), x[-2])
  expect_equal(intersect(x, y), x[2])
  expect_length(union(x, y), 4)
  expect_true(setequal(x, rev(x)))
  expect_equal(is.element(x, y), c(FALSE, TRUE, FALSE))
})

test_that("the advice for data frames holds", {
  d <- data.frame(k = 1, comp = composition(a = c(1, 2, NA), b = c(2, 4, 1)))
  expect_equal(vctrs::vec_detect_complete(d), c(TRUE, TRUE, FALSE))
  expect_equal(nrow(vctrs::vec_unique(d)), 2)
})
