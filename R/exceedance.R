#' The probability that each part is the largest
#'
#' Gives, for each part, the probability that it is larger than all the others.
#' For a distribution of model probabilities or model frequencies, these are the
#' exceedance probabilities of the models.
#'
#' For a sample it is the share of the rows, with ties split. For a Dirichlet,
#' or a mixture of them, it is an integral of one gamma density times the other
#' gamma distribution functions, good to 1e-9. Other distributions, of up to 50
#' parts, use 400,000 evenly spread draws, which is good to about 0.002. No
#' random numbers are involved.
#'
#' @param x A distribution; or a [composition()], or anything that
#'   [as_composition()] takes. Missing rows are left out with a warning.
#' @inheritParams simplex_fit
#' @param protected `TRUE` or `FALSE`. For the result of
#'   [simplex_random_effects()] alone: allow for the risk that all models are
#'   equally frequent?
#' @return A numeric vector that sums to one, named by the parts.
#' @export
#' @examples
#' simplex_exceedance(simplex_dirichlet(c(M1 = 9, M2 = 6, M3 = 2)))
#' simplex_exceedance(rbind(c(a = 3, b = 1, c = 1), c(2, 2, 1)))
simplex_exceedance <- function(x, weights = NULL, protected = FALSE) {
  check_given(x)
  check_flag(protected)
  if (protected && !is_random_effects(x)) {
    stop_simplex("type", c(
      "With {.code protected = TRUE}, {.arg x} must be the result of
       {.fn simplex_random_effects}, not {.cls {class(x)[[1]]}}.",
      i = "A marginal or a lump of that result has no omnibus risk. Choose or
           lump the models first."
    ))
  }
  if (is_distribution(x)) {
    check_distribution(x)
    if (!is.null(weights)) {
      stop_expected(
        weights, "NULL for a distribution", TRUE, "weights", current_env()
      )
    }
    totals <- dist_exceedance(x)
  } else {
    x <- composition_arg(x)
    sample <- new_sample(x, weights)
    if (length(sample$x) == 0) {
      stop_simplex("sample", "{.arg x} has no rows to count.")
    }
    totals <- count_largest(sample$x, sample$weights)
  }
  leads <- stats::setNames(c(totals) / sum(totals), parts_of(x)$names)
  if (protected) protect_exceedance(leads, x$risk) else leads
}

# Turns `leads`, each model's probability of being the most frequent, into
# protected exceedance probabilities (Rigoux et al. 2014). With probability
# `risk` all models are equally frequent, and then each is as likely as any
# other to come first.
protect_exceedance <- function(leads, risk) {
  (1 - risk) * leads + risk / length(leads)
}

# Even random draws would have a standard error below 0.001 with this many.
exceedance_draws <- 4e5

# Returns, for each part, a number proportional to the probability under `dist`
# that it is the largest; the caller normalises them. A Dirichlet or a mixture
# of them is integrated numerically. Other distributions use quasi-random draws.
dist_exceedance <- function(dist, call = caller_env()) {
  alphas <- dirichlet_columns(dist)
  if (!is.null(alphas)) {
    return(.Call(ffi_exceedance_dirichlet, alphas, dist[["weights"]] %||% 1))
  }
  draws <- even_draws(dist, call)
  count_largest(draws$x, draws$weights)
}

# Draws a large quasi-random sample from `dist`, so that summaries of it repeat
# exactly and leave the random seed alone. Returns the compositions `x`, and
# their `weights`, which are NULL if all are equal.
even_draws <- function(dist, call) {
  check_limit(length(dist$parts), max_dense_parts, "parts", call = call)
  draws <- quasi_draws(dist, exceedance_draws)
  is_weighted <- min(draws$weights) < max(draws$weights)
  list(
    x = composition_of(draws$logs, log = TRUE),
    weights = if (is_weighted) draws$weights
  )
}

# Counts the rows of `x` in which each part is the largest, by any `weights` and
# with ties split. Returns a matrix of groups by parts. The groups are
# consecutive runs of rows, of these `sizes`.
count_largest <- function(x, weights, sizes = length(x)) {
  .Call(ffi_exceedance_rows, x, weights, sizes)
}
