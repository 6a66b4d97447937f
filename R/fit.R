#' Fit a distribution by maximum likelihood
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

is_singular <- function(ratios) {
  !all(is.finite(ratios$covariance)) || !is_positive_definite(ratios$covariance)
}

stop_if_singular <- function(ratios, way_out, call) {
  if (is_singular(ratios)) {
    stop_simplex(
      "sample",
      c(
        "The log-ratios of these {nrow(ratios$values)} rows do not vary in
         every direction.",
        i = "There are too few rows, or some parts are in a constant ratio.",
        i = "{way_out}"
      ),
      call = call
    )
  }
}

# The likelihood is highest where digamma(alpha) - digamma(sum(alpha)) equals
# the mean log parts. That gives alpha for any total, which leaves one equation
# in the total alone. The `totals` span about what a Dirichlet may have,
# and `tol` is near the precision of their logs.
fit_dirichlet <- function(sample, call = caller_env(), totals = c(1e-9, 1e10),
                          tol = 1e-13) {
  logs <- as.matrix(sample$x, log = TRUE)
  mean_logs <- weighted_mean(logs, sample$weights)
  alpha_for <- function(total) inverse_digamma(digamma(total) + mean_logs)
  excess <- function(log_total) log(sum(alpha_for(exp(log_total)))) - log_total
  ends <- log(totals)
  if (!isTRUE(excess(ends[[1]]) > 0 && excess(ends[[2]]) < 0)) {
    stop_simplex(
      "sample",
      "Can't fit a Dirichlet: the rows are too alike or too extreme.",
      call = call
    )
  }
  total <- exp(stats::uniroot(excess, ends, tol = tol)$root)
  new_dirichlet(alpha_for(total), parts_of(sample$x))
}

# Newton's method, from the asymptote for large or for small arguments, which
# are equally good at `cross`. Below `least`, trigamma() would soon overflow.
inverse_digamma <- function(y, cross = -2.2, least = -1e100, n_steps = 7) {
  y <- pmax(y, least)
  x <- ifelse(y > cross, exp(y) + 0.5, 1 / (digamma(1) - y))
  for (step in seq_len(n_steps)) {
    x <- x - (digamma(x) - y) / trigamma(x)
  }
  x
}
