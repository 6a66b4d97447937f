# Makes inst/extdata/pmp.csv. Run it from the root of the repository.
#
# Four linear regressions are compared on data sets simulated from each of them
# in turn. With y = X b + e, e ~ N(0, s2 I), b ~ N(0, s2 v I) and
# s2 ~ InverseGamma(shape, rate), y is multivariate t, so the marginal
# likelihoods are exact.

set.seed(20240317)

n_observations <- 30
n_per_model <- 50
shape <- 4
rate <- 3
coefficient_variance <- 0.5

models <- list(M1 = ~a, M2 = ~b, M3 = ~c, M4 = ~ a + b + c)

simulate_response <- function(design) {
  sd <- sqrt(1 / rgamma(1, shape, rate))
  coefficients <- rnorm(ncol(design), sd = sd * sqrt(coefficient_variance))
  drop(design %*% coefficients) + rnorm(nrow(design), sd = sd)
}

log_marginal_likelihood <- function(design, y) {
  n <- length(y)
  root <- chol(diag(n) + coefficient_variance * tcrossprod(design))
  squares <- sum(backsolve(root, y, transpose = TRUE)^2)
  lgamma(shape + n / 2) - lgamma(shape) + shape * log(rate) -
    n / 2 * log(2 * pi) - sum(log(diag(root))) -
    (shape + n / 2) * log(rate + squares / 2)
}

compare_models <- function(truth) {
  shared <- rnorm(n_observations)
  predictor <- function() 0.6 * shared + 0.8 * rnorm(n_observations)
  predictors <- data.frame(a = predictor(), b = predictor(), c = predictor())
  designs <- lapply(models, model.matrix, predictors)
  y <- simulate_response(designs[[truth]])
  vapply(designs, log_marginal_likelihood, numeric(1), y)
}

truth <- sample(rep(names(models), n_per_model))
log_ml <- t(vapply(truth, compare_models, numeric(4), USE.NAMES = FALSE))
odds <- exp(log_ml - apply(log_ml, 1, max))

pmp <- data.frame(truth, signif(odds / rowSums(odds), 6), round(log_ml, 6))
names(pmp) <- c("truth", names(models), paste0("log_ml_", names(models)))
write.csv(pmp, "inst/extdata/pmp.csv", row.names = FALSE, quote = FALSE)
