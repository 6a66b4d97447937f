test_that("a ratio has two digits, or enough to tell it from a tie", {
  factors <- c(1, 1.01, 1.0004, 1.26, 52.4, 1 / 52.4, 12345, 999999.7, 2.5e6)
  expect_equal(label_text(format_ratio(log(factors))), paste0(c(
    "1", "1.01", "1.0004", "1.3", "52", "52", "12,000", "10^6", "2.5\u00b710^6"
  ), "\u00d7"))
  expect_equal(
    label_text(format_ratio(c(log(1e300), 5000 * log(10)))),
    paste0(c("10^300", "10^5,000"), "\u00d7")
  )
  expect_equal(format_ratio(numeric()), list())
})

test_that("a power of ten has a raised exponent, from a million", {
  expect_equal(format_values(999999), list("999,999"))
  expect_equal(format_values(1e6), list(quote("10"^"6")))
  expect_equal(
    label_text(format_values(c(0, -2500, 1e-4, 1e-5, 1e300, Inf, NA))),
    c("0", "-2,500", "0.0001", "10^-5", "10^300", "Inf", "NA")
  )
  expect_equal(label_text(format_values(999999.7)), "10^6")
})

test_that("a tick is a factor either way, and a tie is 1", {
  expect_equal(
    label_text(format_ratio_ticks(log(c(1, 10, 1 / 3, 1e4, 1e-7, 0)), 3)),
    c("1", paste0(c("10", "3", "10,000", "10^7"), "\u00d7"), "")
  )
})

test_that("signs that the locale lacks have plain stand-ins", {
  withr::local_locale(c(LC_CTYPE = "C"))
  labels <- format_ratio(log(c(52, 2.4e7)))
  expect_equal(label_text(labels), c("52x", "2.4*10^7x"))
  logs <- c(a = 0, b = -3, c = -20, d = -1)
  ratios <- drawn_words(autoplot(composition(logs, log = TRUE)), "^ratios$")
  expect_length(ratios, 6)
  expect_match(ratios, "^[0-9.*^]+x$")
})

test_that("only none is 0, and only all is 100%", {
  expect_equal(
    format_share(c(0, 1e-300, 0.00099, 0.001, 0.0567, 0.994, 0.996, 1)),
    c("0", "<0.1%", "<0.1%", "0.1%", "5.7%", "99%", ">99%", "100%")
  )
  expect_equal(
    format_share(0:1, is_none = FALSE, is_all = FALSE), c("<0.1%", ">99%")
  )
})
