fits <- list(
  a = lm(mpg ~ wt, mtcars), b = lm(mpg ~ wt + hp, mtcars),
  c = lm(mpg ~ wt + qsec, mtcars)
)

weights_of <- function(x, ...) as.matrix(composition(x, ...))[1, ]
unannounced <- function(code) {
  suppressMessages(code, classes = "simplexproj_message_guess")
}
expect_guess <- function(code, pattern) {
  expect_message(code, pattern, class = "simplexproj_message_guess")
}
counts <- list(
  a = glm(carb ~ wt, poisson, mtcars), b = glm(carb ~ hp, poisson, mtcars),
  c = glm(carb ~ hp + qsec, poisson, mtcars)
)

# An unnamed prior warns by either way in, and a named one finds its model.
expect_prior_by_name <- function(table, weights) {
  for (read in c(composition, as_composition)) {
    expect_warning(
      read(table, prior = c(10, 1, 1)), "Name each",
      class = "simplexproj_warning_prior"
    )
  }
  expect_silent(composition(table, prior = c(2, 2, 2)))
  prior <- c(a = 10, b = 1, c = 1)
  expect_silent(shares <- weights_of(table, prior = prior))
  expect_equal(shares, proportions(weights * prior[names(weights)]))
}

test_that("AIC() and BIC() give weights, by either way in", {
  for (criterion in c(AIC, BIC)) {
    table <- with(fits, criterion(a, b, c))
    odds <- exp(-vapply(fits, criterion, numeric(1)) / 2)
    expect_guess(x <- as_composition(table), "3 models compared by .[AB]IC")
    expect_equal(as.matrix(x)[1, ], odds / sum(odds))
    expect_identical(unannounced(composition(table)), x)
    expect_identical(unannounced(composition(as.matrix(table))), x)
    expect_silent(shares <- unannounced(weights_of(table, prior = 1:3)))
    expect_equal(shares, proportions(odds * 1:3))
  }
})

test_that("of the criteria, only BIC gives Bayes factors", {
  name <- function(...) ratio_name(unannounced(composition(...)))
  table <- with(fits, BIC(a, b, c))
  expect_equal(name(table), "Bayes factor")
  expect_equal(name(table, prior = 3:1), "posterior odds")
  expect_null(name(with(fits, AIC(a, b, c))))
  expect_null(name(c(a = 1, b = 2)))
})

test_that("criteria stay in logs, and unclear tables are refused", {
  read <- function(...) unannounced(composition(...))
  table <- data.frame(model = c("p", "q"), df = 2:3, AICc = c(9000, 5000))
  expect_equal(as.matrix(read(table), log = TRUE)[1, ], c(p = -2000, q = 0))
  expect_simplex_error(read(table, log = TRUE), "value", "log")
  expect_simplex_error(read(cbind(table, BIC = 1)), "parts", "BIC")
  table$AICc[[2]] <- NA
  expect_simplex_error(read(table), "value", "q")
  expect_simplex_error(read(anova(fits$a, fits$b)), "parts", "no criterion")
  expect_simplex_error(read(data.frame(AIC_wt = c(-1, 2))), "value", "AIC_wt")
})

test_that("MuMIn's tables give its weights, whatever else they hold", {
  skip_if_not_installed("MuMIn")
  # dredge() finds the functions for its extra columns on the search path.
  withr::local_package("MuMIn")
  full <- lm(mpg ~ wt + hp + qsec, mtcars, na.action = na.fail)
  tables <- suppressMessages(list(
    MuMIn::dredge(full, rank = MuMIn::CAICF, extra = "AIC"),
    MuMIn::dredge(full, extra = "BIC"),
    MuMIn::dredge(full, rank = "BIC", extra = c("AIC", "BIC")),
    MuMIn::dredge(full)[2:4, ],
    MuMIn::model.sel(fits)
  ))
  for (table in tables) {
    own <- stats::setNames(as.vector(table$weight), rownames(table))
    expect_silent(x <- composition(table))
    expect_equal(as.matrix(x)[1, ], own)
    class(table) <- "data.frame"
    expect_guess(shares <- weights_of(table), "compared by")
    expect_equal(shares, own)
  }
  expect_null(ratio_name(composition(tables[[2]])))
  expect_equal(ratio_name(composition(tables[[3]])), "Bayes factor")
  expect_prior_by_name(tables[[5]], own)

  # MuMIn writes its differences over a predictor of the same name.
  cars <- transform(mtcars, delta = qsec)
  full <- lm(mpg ~ wt + delta, cars, na.action = na.fail)
  table <- suppressMessages(MuMIn::dredge(full, rank = "BIC"))
  expect_equal(unname(weights_of(table)), as.vector(table$weight))
  expect_equal(ratio_name(composition(table)), "Bayes factor")
})

test_that("AICcmodavg's tables give its weights", {
  skip_if_not_installed("AICcmodavg")
  generic <- function(...) {
    AICcmodavg::ictab(c(a = 14, b = 10, c = 11), 2:4, c("a", "b", "c"), ...)
  }
  tables <- list(
    AICcWt = AICcmodavg::aictab(fits),
    QAICWt = AICcmodavg::aictab(counts, c.hat = 1.5, second.ord = FALSE),
    BICWt = AICcmodavg::bictab(fits),
    QBICWt = AICcmodavg::bictab(counts, c.hat = 1.5),
    ICWt = generic(),
    CpWt = generic(ic.name = "Cp")
  )
  for (column in names(tables)) {
    table <- tables[[column]]
    own <- stats::setNames(table[[column]], table$Modnames)
    expect_silent(x <- composition(table))
    expect_equal(as.matrix(x)[1, ], own)
    expect_equal(ratio_name(x), if (column == "BICWt") "Bayes factor")
    expect_prior_by_name(table, own)
  }
  expect_silent(composition(generic(sort = FALSE), prior = c(10, 1, 1)))
})

test_that("bbmle's tables give its weights", {
  skip_if_not_installed("bbmle")
  tabulate <- function(...) {
    bbmle::ICtab(counts, mnames = names(counts), weights = TRUE, ...)
  }
  for (table in list(
    tabulate(), tabulate(type = "BIC", base = TRUE, logLik = TRUE),
    tabulate(type = "AICc", base = TRUE, delta = FALSE),
    tabulate(type = "qAIC", dispersion = 1.5)
  )) {
    own <- stats::setNames(table$weight, attr(table, "row.names"))
    expect_silent(x <- as_composition(table))
    expect_equal(as.matrix(x)[1, ], own)
    expect_equal(ratio_name(x), if (!is.null(table$BIC)) "Bayes factor")
    expect_prior_by_name(table, own)
  }
  expect_silent(composition(tabulate(sort = FALSE), prior = c(10, 1, 1)))
})

test_that("performance's comparisons give its weights, once one is chosen", {
  skip_if_not_installed("performance")
  table <- performance::compare_performance(fits)
  expect_simplex_error(composition(table), "parts", 'x.c."Name", "AIC"')
  for (columns in list("AIC", "AIC_wt", c("AIC", "AIC_wt", "R2"))) {
    expect_silent(shares <- weights_of(table[c("Name", columns)]))
    expect_equal(shares, stats::setNames(table$AIC_wt, table$Name))
  }
  ranked <- performance::compare_performance(
    fits, metrics = c("BIC", "RMSE"), rank = TRUE
  )
  expect_prior_by_name(ranked, stats::setNames(ranked$BIC_wt, ranked$Name))
  expect_equal(ratio_name(composition(ranked)), "Bayes factor")
  tests <- performance::test_lrt(fits$a, fits$b)
  expect_simplex_error(composition(tests), "parts", "no criterion")

  # Stacking weights need fits from Stan, so other weights stand in for them.
  stacked <- table[c("Name", "AIC", "BIC_wt")]
  names(stacked) <- c("Name", "LOOIC", "LOOIC_wt")
  expect_equal(unname(weights_of(stacked)), table$BIC_wt)
})

test_that("broom's rows give weights, once a criterion is chosen", {
  skip_if_not_installed("broom")
  table <- vctrs::vec_rbind(!!!lapply(fits, broom::glance), .names_to = "model")
  expect_simplex_error(composition(table), "parts", 'x.c."model", "AIC"')
  expect_guess(shares <- weights_of(table[c("model", "BIC")]), "BIC")
  expect_equal(shares, proportions(exp(-vapply(fits, BIC, numeric(1)) / 2)))
})

test_that("a typed table of models is read by its columns, with a message", {
  ic <- c(10, 12, 16)
  right <- proportions(c(p = 1, q = exp(-1), r = exp(-3)))
  rows <- function(...) data.frame(..., row.names = names(right))
  for (table in list(
    rows(K = 2:4, AICc = ic), rows(BIC = ic), rows(df = 2:4, Bic = ic),
    rows(pD = c(1.5, 2, 3), DIC = ic), rows(n_par = 2:4, aicc = ic),
    rows(edf = c(1.5, 2, 3), AIC = ic), rows(p_loo = 2:4, looic = ic),
    rows(dAIC = ic - 10), rows(R2 = 0.5, AIC_wt = right)
  )) {
    expect_guess(shares <- weights_of(table), "3 models")
    expect_equal(shares, right)
  }
  expect_warning(
    unannounced(composition(rows(dAIC = ic - 10), prior = 3:1)), "sorted"
  )
})

test_that("a water's potassium, bicarbonate and carbon are parts", {
  water <- data.frame(Ca = 1:3, Mg = 3:5, K = c(1, 2, 4), Bic = c(5, 6, 9))
  for (table in list(
    water, water[c("K", "Bic")], cbind(water, weight = 2),
    data.frame(K = 1, DIC = 3), data.frame(Pd = 1:2, DIC = 3)
  )) {
    expect_silent(x <- composition(table))
    expect_equal(as.matrix(x), proportions(as.matrix(table), 1))
  }
  names(water) <- toupper(names(water))
  for (table in list(water, data.frame(AIC = 1, BIC = 3))) {
    expect_guess(x <- composition(table), "BIC.* as (a )?part")
    expect_equal(as.matrix(x), proportions(as.matrix(table), 1))
  }
})

test_that("criteria and fits that are given as parts name the way", {
  m1 <- fits$a
  m2 <- fits$b
  way <- "BIC\\(m1, m2, m3\\)"
  expect_way <- function(code, pattern = way) {
    expect_warning(code, pattern, class = "simplexproj_warning_criterion")
  }
  expect_way(composition(BIC(m1), BIC(m2)))
  expect_way(composition(a = stats::BIC(m1), b = BIC(m2), log = TRUE))
  expect_way(composition(c(BIC(m1), BIC(m2))))
  expect_way(composition(sapply(fits, BIC)))
  expect_way(composition(AIC(m1, m2)$AIC), "AIC\\(m1")
  expect_silent(composition(-BIC(m1) / 2, -BIC(m2) / 2, log = TRUE))
  expect_silent(unannounced(composition(BIC(m1, m2))))

  expect_simplex_error(composition(m1, m2), "type", way)
  expect_simplex_error(composition(counts$a), "type", way)
  expect_simplex_error(as_composition(m1, m2), "type", way)
})

test_that("models of different rows get a warning, and advice keeps nobs", {
  skip_if_not_installed("broom")
  rows <- rbind(
    broom::glance(lm(Ozone ~ Wind, airquality)),
    broom::glance(lm(Ozone ~ Solar.R, airquality))
  )
  expect_error(composition(rows), 'c("AIC", "nobs")', fixed = TRUE)
  read <- function(x) suppressMessages(composition(x[c("BIC", "nobs")]))
  expect_warning(read(rows), "same number of observations: 116 and 111")
  expect_silent(read(rows[c(1, 1), ]))
})
