#' Fit a distribution by maximum likelihood
#'
#' Gives the Dirichlet or the logistic normal distribution that best fits a
#' sample of compositions.
#'
#' @param x A [composition()], or anything that [as_composition()] takes.
#'   Missing rows are left out with a warning. Neither family allows zeros.
#' @param family A string: `"dirichlet"` or `"logistic_normal"`.
#' @param weights `NULL`, or a numeric vector with a non-negative weight for
#'   each row.
#' @return A [simplex_dirichlet()] or a [simplex_logistic_normal()], whose
#'   parameters `coef()` gives.
#' @family distributions
#' @export
#' @examplesIf rlang::is_installed("MASS")
#' coef(simplex_fit(MASS::cement[1:4], "dirichlet"))
simplex_fit <- function(x, family = c("dirichlet", "logistic_normal"),
                        weights = NULL) {
  x <- composition_arg(x)
  family <- check_choice(family, c("dirichlet", "logistic_normal"))
  check_limit(count_parts(x), max_matrix_parts, "parts")
  sample <- new_sample(x, weights)
  check_spread(sample)
  stop_if_zeros(
    sample$x, "A maximum-likelihood fit",
    "Use `simplex_kde()`, which takes zeros."
  )
  switch(family,
    dirichlet = fit_dirichlet(sample),
    logistic_normal = fit_logistic_normal(sample)
  )
}

fit_logistic_normal <- function(sample, call = caller_env()) {
  parts <- parts_of(sample$x)
  first_last <- c(seq_along(parts$names)[-1], 1L)
  sample$x <- select_parts(sample$x, first_last)
  ratios <- log_ratios(sample)
  stop_if_singular(ratios, "Use a Dirichlet or `simplex_kde()`.", call)
  new_logistic_normal(ratios$mean, ratios$covariance, 1L, parts)
}

# Whether the covariance in `ratios`, a result of log_ratios(), is not finite or
# not positive definite.
is_singular <- function(ratios) {
  !all(is.finite(ratios$covariance)) || !is_positive_definite(ratios$covariance)
}

stop_if_singular <- function(ratios, advice, call) {
  if (is_singular(ratios)) {
    stop_simplex(
      "sample",
      c(
        "The log-ratios of these {nrow(ratios$values)} rows do not vary in
         every direction.",
        i = "There are too few rows, or some parts are in a constant ratio.",
        i = "{advice}"
      ),
      call = call
    )
  }
}

# The search for the sum of a Dirichlet's alphas: its `range` is about what
# simplex_dirichlet() allows, and `tol` is near the precision of its log.
dirichlet_total_search <- list(range = c(1e-9, 1e10), tol = 1e-13)

# The maximum-likelihood Dirichlet for `sample`. The likelihood is highest where
# digamma(alpha) - digamma(sum(alpha)) equals the mean log parts. That gives
# alpha for any total, which leaves one equation in the total alone.
fit_dirichlet <- function(sample, call = caller_env()) {
  logs <- as.matrix(sample$x, log = TRUE)
  mean_logs <- weighted_mean(logs, sample$weights)
  alpha_for <- function(total) inverse_digamma(digamma(total) + mean_logs)
  excess <- function(log_total) log(sum(alpha_for(exp(log_total)))) - log_total
  ends <- log(dirichlet_total_search$range)
  if (!isTRUE(excess(ends[[1]]) > 0 && excess(ends[[2]]) < 0)) {
    stop_simplex(
      "sample",
      "Can't fit a Dirichlet: the rows are too alike or too extreme.",
      call = call
    )
  }
  solved <- stats::uniroot(excess, ends, tol = dirichlet_total_search$tol)
  total <- exp(solved$root)
  new_dirichlet(alpha_for(total), parts_of(sample$x))
}

# The asymptotes of digamma() for large and for small arguments are equally good
# at the value `crossover`, and `n_steps` Newton steps from them reach full
# precision. Below the value `least`, trigamma() would soon overflow.
digamma_inversion <- list(crossover = -2.2, n_steps = 7, least = -1e100)

# The positive x with digamma(x) = y, by Newton's method from an asymptote.
inverse_digamma <- function(y) {
  y <- pmax(y, digamma_inversion$least)
  is_large <- y > digamma_inversion$crossover
  x <- ifelse(is_large, exp(y) + 0.5, 1 / (digamma(1) - y))
  for (step in seq_len(digamma_inversion$n_steps)) {
    x <- x - (digamma(x) - y) / trigamma(x)
  }
  x
}
