skip_if_not_installed("BayesFactor")
withr::local_options(BFprogress = FALSE)

bf <- BayesFactor::regressionBF(
  rating ~ complaints + learning + raises, datasets::attitude
)
factors <- c(exp(bf@bayesFactor$bf), 1)
teeth <- transform(datasets::ToothGrowth, dose = factor(dose))
shares_of <- function(x) unname(as.matrix(x)[1, ])

test_that("a model counts once, however its terms are written", {
  turned <- BayesFactor::lmBF(
    rating ~ learning + complaints, datasets::attitude
  )
  expect_equal(shares_of(composition(bf / turned)), proportions(factors[1:7]))
  withr::local_seed(1)
  both <- c(
    BayesFactor::lmBF(len ~ supp * dose, teeth),
    BayesFactor::lmBF(len ~ dose + supp + dose:supp, teeth)
  )
  expect_equal(
    colnames(as.matrix(composition(both))), c("supp * dose", "Intercept only")
  )
  skip_if_not_installed("bayestestR")
  for (x in list(bf / max(bf), bf / turned)) {
    expect_equal(
      sort(shares_of(composition(bayestestR::bayesfactor_models(x)))),
      sort(proportions(factors[1:7]))
    )
  }
})

test_that("odds and probabilities are read with their priors", {
  odds <- BayesFactor::newPriorOdds(bf)
  BayesFactor::priorOdds(odds) <- 1:7
  posterior <- BayesFactor::as.BFprobability(odds * bf)
  expected <- BayesFactor::extractProbabilities(posterior)$probs
  expect_equal(expected, proportions(factors * c(1:7, 1)))
  for (x in list(posterior, odds * bf)) {
    expect_equal(shares_of(composition(x)), expected)
    expect_equal(ratio_name(composition(x)), "posterior odds")
    equal <- composition(x, prior = rep(1, 8))
    expect_equal(shares_of(equal), proportions(factors))
  }
  expect_equal(shares_of(composition(odds)), proportions(c(1:7, 1)))
  expect_null(ratio_name(composition(odds)))
})

test_that("several denominators and several results get a true message", {
  expect_error(composition(1 / bf), "several denominators")
  expect_error(composition(bf[1], bf[2]), "c(bf1, bf2)", fixed = TRUE)
})

test_that("a simulation error above 5% gets a warning", {
  withr::local_seed(1)
  rough <- BayesFactor::lmBF(len ~ supp * dose, teeth, iterations = 150)
  error <- BayesFactor::extractBF(rough)$error
  expect_gt(error, 0.05)
  expect_warning(composition(rough), paste0(round(100 * error), "%"))
  expect_silent(composition(bf))
})
