# A composition that was read from marginal likelihoods remembers that, so that
# figures and tables can call its numbers by their names.

# `x` as posterior model probabilities, under the `prior` that made them. NULL
# is equal priors.
as_evidence <- function(x, prior = NULL) {
  is_equal <- length(unique(prior)) <= 1
  attr(x, "ratios") <- if (is_equal) "Bayes factor" else "posterior odds"
  x
}

# "Bayes factor" or "posterior odds", or NULL if `x` is not known to hold
# posterior model probabilities.
ratio_name <- function(x) {
  attr(x, "ratios", exact = TRUE)
}
