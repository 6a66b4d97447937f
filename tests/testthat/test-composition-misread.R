shares_of <- function(x) as.matrix(x)[1, ]

# Runs the last call that the message of a `condition` offers, on the data `x`.
follow_advice <- function(condition, x) {
  text <- gsub("\\s+", " ", conditionMessage(condition))
  calls <- regmatches(text, gregexpr("`composition\\([^`]*`", text))[[1]]
  eval(str2lang(gsub("`", "", calls[[length(calls)]])))
}

test_that("a matrix of Bayes factors gets the call that reads it", {
  q <- c(H1 = 0.01, H2 = 0.19, H3 = 0.8)
  exact <- outer(q, q, "/")
  for (x in list(exact, as.data.frame(exact), round(exact, 3))) {
    warning <- expect_warning(composition(x), "Bayes factors of all pairs")
    expect_equal(shares_of(follow_advice(warning, x)), q)
  }
  warning <- expect_warning(composition(log10(exact), log = 10), "all pairs")
  expect_equal(shares_of(follow_advice(warning, log10(exact))), q)
  expect_silent(composition(exact + 1))
  expect_silent(composition(unname(exact)))
})

test_that("so does a column of them", {
  x <- data.frame(bf = c(3, 12, 0.5), error = 0.01, row.names = letters[1:3])
  warning <- expect_warning(composition(x), class = "simplexproj_warning_guess")
  expected <- c(a = 3, b = 12, c = 0.5, denominator = 1) / 16.5
  expect_equal(shares_of(follow_advice(warning, x)), expected)
  x <- data.frame(log_BF = log(x$bf), error = 0.01, row.names = letters[1:3])
  warning <- expect_warning(composition(x, log = TRUE), "Bayes factor")
  expect_equal(shares_of(follow_advice(warning, x)), expected)
})

test_that("and so do columns of a criterion for each model", {
  x <- data.frame(BIC_a = c(200, 310), BIC_b = c(202, 306))
  expect_warning(composition(x, log = TRUE), "less is")
  warning <- expect_warning(composition(x), "less is")
  read <- expect_silent(follow_advice(warning, x))
  expect_equal(as.matrix(read)[, 1], plogis(c(1, -2)))
})

test_that("a table with a row for each model is read, or gets the call", {
  x <- data.frame(model = c("a", "b", "c"), weight = c(0.5, 0.3, 0.2))
  error <- expect_error(composition(x), class = "simplexproj_error_type")
  expect_equal(shares_of(follow_advice(error, x)), c(a = 0.5, b = 0.3, c = 0.2))
  x <- data.frame(
    Model = c("JC", "HKY"), LogL = c(-100, -95), BIC = c(210, 206)
  )
  expect_message(read <- composition(x), "2 models")
  expect_equal(shares_of(read), c(JC = plogis(-2), HKY = plogis(2)))
})

test_that("a column that names the rows gets the call without it", {
  x <- data.frame(who = c("p1", "p2"), a = c(-1, -2), b = c(-3, -1))
  expect_error(
    composition(x, log = TRUE), 'x[names(x) != "who"], log = TRUE', fixed = TRUE
  )
  x$who <- NULL
  expect_warning(
    composition(cbind(subject = 1:2, x), log = TRUE), "looks like row numbers"
  )
})

test_that("a table of an unknown class is not read in silence", {
  x <- structure(data.frame(a = 1:2, b = 3:4), class = c("odd", "data.frame"))
  expect_warning(composition(x), "<odd> as parts")
  expect_silent(composition(as.data.frame(x)))
  fit <- lm(mpg ~ wt + hp, mtcars)
  expect_warning(composition(drop1(fit)), "named for the term")
  expect_warning(composition(add1(fit, ~ . + qsec)), "named for the term")
  skip_if_not_installed("bayestestR")
  inclusion <- bayestestR::bayesfactor_inclusion(
    bayestestR::bayesfactor_models(lm(mpg ~ wt, mtcars), fit, denominator = 1)
  )
  expect_warning(
    value_or_null(composition(inclusion)), "as parts: \"p_prior\""
  )
})

test_that("a table without columns may have had another separator", {
  for (sep in c(";", "\t")) {
    d <- read.csv(text = gsub(",", sep, "id,a,b\n1,2,3\n2,4,5"))
    expect_error(
      composition(d[-1]), "another separator", class = "simplexproj_error_parts"
    )
  }
})

test_that("a warning of missing rows names the parts that were NA", {
  x <- composition(c(H1 = 0.2, H2 = 0.7, Hu = 0.1, Hc = NA))
  expect_warning(autoplot(x), '"Hc" has NA')
  votes <- data.frame(a = 1:4, b = c(2, 2, 2, NA), green = c(NA, 1, NA, NA))
  votes$a[[4]] <- NA
  x <- composition(votes[1:3, ])
  expect_warning(
    ggplot_build(plot_of(x) + geom_simplexproj()),
    '2 rows are not shown on any face.*on none.*"green" has NA.*make it 0'
  )
  expect_warning(simplex_exceedance(x), '"green" has NA')
  expect_equal(missing_parts(suppressMessages(composition(votes))), "green")
  expect_equal(as.matrix(x)[1, ], c(a = NA_real_, b = NA, green = NA))
})

test_that("logs can have any base above one", {
  expect_equal(
    shares_of(composition(c(a = 0, b = -1, c = -Inf), log = 10)),
    c(a = 10, b = 1, c = 0) / 11
  )
  expect_equal(
    shares_of(as_composition(cbind(a = 3, b = 1), log = 2, prior = 1:2)),
    c(a = 2, b = 1) / 3
  )
  long <- data.frame(id = 1, part = c("a", "b"), value = c(-400, -401))
  expect_equal(
    shares_of(composition_from_long(long, id, part, value, log = 10)),
    c(a = 10, b = 1) / 11
  )
  for (base in list(1, 0.5, -2, Inf, c(2, 10), NA)) {
    expect_error(
      composition(1:2, log = base), class = "simplexproj_error_value"
    )
  }
})
