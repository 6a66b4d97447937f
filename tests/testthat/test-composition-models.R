test_that("bridge sampling results stay in logs, a row per repetition", {
  skip_if_not_installed("bridgesampling")
  withr::local_seed(1)
  # A standard normal posterior whose log marginal likelihood is `evidence`.
  bridge <- function(evidence, repetitions = 1) {
    bridgesampling::bridge_sampler(
      cbind(m = rnorm(1000)),
      log_posterior = function(m, data) dnorm(m, log = TRUE) + evidence,
      data = NULL, lb = c(m = -Inf), ub = c(m = Inf), repetitions = repetitions,
      silent = TRUE
    )
  }
  fits <- list(A = bridge(0, 3), B = bridge(-800, 3), C = bridge(-801))
  logs <- as.matrix(as_composition(fits), log = TRUE)
  expect_equal(dim(logs), c(3, 3))
  expect_equal(ratio_name(as_composition(fits)), "Bayes factor")
  expect_equal(ratio_name(as_composition(fits, prior = 1:3)), "posterior odds")
  expect_lt(max(abs(t(logs) - c(0, -800, -801))), 0.05)

  # Repetitions are a sample, which has a summary.
  again <- as_composition(
    list(A = bridge(0, 10), B = bridge(-1, 10), C = bridge(-2))
  )
  words <- drawn_words(autoplot(again), "^chart-(numbers|right)$")
  expect_true(all(says_share(words[1:3], exp(0:-2) / sum(exp(0:-2)))[c(1, 3)]))
  expect_equal(words[4:6], paste(c(10, 0, 0), "of 10"))
  expect_simplex_error(median(again), "type", "simplex_shares")

  a <- bridge(-1)
  b <- bridge(-2)
  expect_equal(
    as.matrix(as_composition(list(a = a, b = b), prior = c(0.2, 0.8))),
    as.matrix(
      as_composition(bridgesampling::post_prob(a, b, prior_prob = c(0.2, 0.8)))
    )
  )
  repeated <- bridgesampling::post_prob(
    fits$B, bridge(-801, 3), model_names = c("B", "D")
  )
  expect_equal(
    as.matrix(as_composition(repeated)), repeated, ignore_attr = TRUE
  )
  expect_simplex_error(as_composition(a), "parts", "list")
  expect_simplex_error(as_composition(list(a, 1)), "type", "Element 2")
})

test_that("loo's model weights keep their names", {
  skip_if_not_installed("loo")
  withr::local_seed(2)
  draws <- lapply(
    c(p = 1, q = 1.1, r = 1.2), function(k) matrix(rnorm(4000, -k, 0.1), 400)
  )
  fits <- lapply(draws, function(x) loo::loo(x, r_eff = rep(1, 10)))
  for (weights in list(
    loo::loo_model_weights(fits),
    loo::loo_model_weights(fits, method = "pseudobma"),
    loo::loo_model_weights(fits, method = "pseudobma", BB = FALSE)
  )) {
    expect_equal(as.matrix(as_composition(weights))[1, ], unclass(weights))
    expect_null(ratio_name(as_composition(weights)))
  }
  for (x in list(fits, fits$p, loo::loo_compare(fits))) {
    expect_simplex_error(as_composition(x), "type", "loo_model_weights")
    expect_simplex_error(composition(x), "type", "loo_model_weights")
  }
})

test_that("a Bayes factor's denominator is a part, once", {
  skip_if_not_installed("BayesFactor")
  factors <- BayesFactor::regressionBF(mpg ~ wt + hp, mtcars, progress = FALSE)
  odds <- c(as.vector(factors), "Intercept only" = 1)
  expect_equal(ratio_name(composition(factors)), "Bayes factor")
  expect_equal(
    ratio_name(as_composition(factors, prior = 1:4)), "posterior odds"
  )
  expect_equal(
    as.matrix(composition(factors), log = TRUE)[1, ], log(odds / sum(odds))
  )
  expect_equal(
    as.matrix(as_composition(factors / factors[1]))[1, ],
    odds[1:3] / sum(odds[1:3])
  )
})

test_that("bayestestR's rows become parts", {
  skip_if_not_installed("bayestestR")
  one <- lm(mpg ~ wt, mtcars)
  two <- lm(mpg ~ wt + hp, mtcars)
  three <- lm(mpg ~ wt + qsec, mtcars)
  odds <- exp(
    -c(wt = BIC(one), "wt + hp" = BIC(two), "wt + qsec" = BIC(three)) / 2
  )
  comparison <- bayestestR::bayesfactor_models(one, two, three)
  expect_equal(as.matrix(as_composition(comparison))[1, ], odds / sum(odds))
  expect_equal(ratio_name(composition(comparison)), "Bayes factor")
  comparison$log_BF[[2]] <- NA
  expect_simplex_error(composition(comparison), "value", "wt \\+ hp")
})

test_that("the denominator of performance's Bayes factors counts as one", {
  skip_if_not_installed("performance")
  skip_if_not_installed("bayestestR")
  one <- lm(mpg ~ wt, mtcars)
  two <- lm(mpg ~ wt + hp, mtcars)
  three <- lm(mpg ~ wt + qsec, mtcars)
  own <- performance::compare_performance(one, two, three)$BIC_wt
  first <- performance::test_bf(one, two, three)
  expect_message(
    x <- composition(first), "sequential", class = "simplexproj_message_guess"
  )
  expect_equal(c(as.matrix(x)), own)
  expect_equal(ratio_name(x), "Bayes factor")
  second <- performance::test_bf(one, two, three, reference = 2)
  expect_silent(x <- as_composition(second, prior = 3:1))
  expect_equal(c(as.matrix(x)), proportions(own * 3:1))
  expect_equal(ratio_name(x), "posterior odds")
})

test_that("BayesFactor's models are told apart as that package does", {
  skip_if_not_installed("BayesFactor")
  fit <- function(formula, ...) {
    BayesFactor::lmBF(formula, mtcars, progress = FALSE, ...)
  }
  both <- c(fit(mpg ~ wt), fit(mpg ~ hp))
  renamed <- c(both, fit(mpg ~ wt, rscaleCont = 1))
  cases <- list(
    both, both / fit(mpg ~ wt, rscaleCont = 1), renamed, renamed / both[1],
    c(both, both[1]), BayesFactor::ttestBF(mtcars$am, nullInterval = c(0, 1))
  )
  for (x in cases) {
    own <- BayesFactor::as.BFprobability(BayesFactor::newPriorOdds(x) * x)
    expect_equal(
      sort(c(as.matrix(as_composition(x)))), sort(unname(as.vector(own)))
    )
  }
})

test_that("64 regressions become the best three and the rest", {
  skip_if_not_installed("BayesFactor")
  x <- BayesFactor::regressionBF(rating ~ ., attitude, progress = FALSE)
  odds <- sort(c(as.vector(x), 1), decreasing = TRUE)
  expect_length(odds, 64)
  expect_equal(
    as.matrix(composition_lump(x, 3))[1, ],
    c(odds[1:3], other = sum(odds[-(1:3)])) / sum(odds)
  )
})

test_that("a BAS fit gives its own probabilities, in logs where it can", {
  skip_if_not_installed("BAS")
  withr::local_seed(1)
  for (fit in list(
    BAS::bas.lm(mpg ~ wt + hp + qsec, mtcars),
    BAS::bas.lm(mpg ~ wt + hp + qsec, mtcars, method = "MCMC"),
    BAS::bas.glm(carb ~ wt + hp, family = poisson(), data = mtcars)
  )) {
    x <- suppressMessages(as_composition(fit))
    shares <- as.matrix(x)[1, ]
    expect_equal(unname(shares), fit$postprobs)
    expect_equal(ratio_name(x), "posterior odds")
    # Under MCMC, BAS counts the inclusions apart from the models.
    with_hp <- sum(shares[grepl("hp", names(shares))])
    expect_equal(with_hp, fit$probne0[[3]], tolerance = 0.005)
  }
  data <- data.frame(u = rnorm(900), v = rnorm(900))
  data$y <- data$u + rnorm(900, sd = 0.1)
  fit <- BAS::bas.lm(y ~ u + v, data, modelprior = BAS::uniform())
  expect_equal(min(fit$postprobs), 0)
  expect_equal(ratio_name(composition(fit)), "Bayes factor")
  logs <- as.matrix(composition(fit), log = TRUE)[1, ]
  expect_equal(unname(diff(logs)), diff(fit$logmarg))
  expect_named(
    logs, c("Intercept only", "u", "v", "u + v"), ignore.order = TRUE
  )
})

test_that("BAS has Bayes factors only from its marginal likelihoods", {
  skip_if_not_installed("BAS")
  withr::local_seed(1)
  fit <- function(...) BAS::bas.lm(rating ~ ., datasets::attitude, ...)
  sampled <- fit(
    method = "MCMC", modelprior = BAS::uniform(), MCMC.iterations = 500
  )
  expect_message(
    x <- composition(sampled), "prior = x$priorprobs", fixed = TRUE
  )
  expect_equal(ratio_name(x), "posterior odds")
  x <- composition(sampled, prior = sampled$priorprobs)
  expect_equal(c(as.matrix(x)), sampled$postprobs.RN)
  expect_equal(ratio_name(x), "Bayes factor")
  whole <- fit()
  equal <- expect_silent(composition(whole, prior = rep(1, whole$n.models)))
  expect_equal(c(as.matrix(equal)), proportions(exp(whole$logmarg)))
  expect_equal(ratio_name(equal), "Bayes factor")
  expect_null(ratio_name(composition(fit(prior = "AIC"))))
})

test_that("bridge sampling's results and Stan's fits get their own advice", {
  stan <- structure(list(), class = c("stanreg", "glm", "lm"))
  expect_error(composition(stan), "bridge_sampler.*loo")
  expect_error(composition(a = stan, b = stan), "bridge_sampler.*loo")
  expect_error(composition(list(stan, stan)), "lapply\\(fits, bridge_sampler")
  skip_if_not_installed("bridgesampling")
  withr::local_seed(1)
  bridge <- bridgesampling::bridge_sampler(
    cbind(m = rnorm(500)), function(x, data) dnorm(x, log = TRUE),
    data = NULL, lb = c(m = -Inf), ub = c(m = Inf), silent = TRUE
  )
  other <- bridge
  advice <- "composition(list(M1 = bridge1"
  expect_error(composition(bridge, other), advice, fixed = TRUE)
  expect_error(
    composition(bridgesampling::bf(bridge, bridge)), advice, fixed = TRUE
  )
  expect_error(composition(bridgesampling::bf(-1, -2)), "log = TRUE")
})
