#' Model selection for a group of participants
#'
#' @description
#' When each participant has their own comparison of the models, different
#' models may be true of different people. Random-effects model selection asks
#' how frequent each model is in the population (Stephan et al. 2009). The
#' answer is a Dirichlet distribution of those frequencies, which `plot()`,
#' [composition_table()] and all other functions of a [simplex_dirichlet()]
#' take. It prints:
#'
#' * each model's *expected frequency*;
#' * its *exceedance probability*, that it is more frequent than any other;
#' * the *omnibus risk*, the probability that all models are equally frequent;
#' * the *protected exceedance probability*, which allows for that risk (Rigoux
#'   et al. 2014): `(1 - risk) * exceedance + risk / K`, for `K` models.
#'
#' A marginal or a lump of the result is a plain Dirichlet, without a risk.
#'
#' @section Accuracy:
#' As in SPM's `spm_BMS`, the Dirichlet is a variational approximation to the
#' posterior. It is exact where each participant's evidence is decisive. Where
#' evidence is weak it is too narrow, so the exceedance probability overstates;
#' report the protected one. This table compares it with the exact posterior of
#' the first of two models. There are 20 participants, whose log Bayes factors
#' are the normal quantiles `qnorm(ppoints(20), m, 2 * m)`.
#'
#' | Evidence | Mean | Exact mean | 95% interval | Exact interval |
#' | --- | --- | --- | --- | --- |
#' | Weak, `m = 0.25` | 0.84 | 0.77 | 0.67 to 0.96 | 0.29 to 0.99 |
#' | Moderate, `m = 1` | 0.79 | 0.79 | 0.60 to 0.93 | 0.50 to 0.98 |
#' | Strong, `m = 5` | 0.70 | 0.70 | 0.50 to 0.87 | 0.48 to 0.88 |
#'
#' The iteration stops when no concentration moves by more than 1e-12 of the
#' number of participants, or with a warning after 100,000 steps.
#'
#' @param x A [composition()] with a row for each participant and a part for
#'   each model, or anything that [as_composition()] takes. The parts are
#'   marginal likelihoods, without any `prior`. Give log evidences as
#'   `composition(logs, log = TRUE)`, and a table of BICs as
#'   `composition(-bic / 2, log = TRUE)`. Missing rows are left out with a
#'   warning.
#' @param alpha The concentrations of the Dirichlet prior of the frequencies,
#'   from 1e-10 to 1e10: one number, or a numeric vector with one for each
#'   model, matched by name if it has names.
#' @return A Dirichlet distribution. `coef()` gives its concentrations, and its
#'   element `risk` is the omnibus risk.
#' @references Stephan, Penny, Daunizeau, Moran and Friston (2009). Bayesian
#'   model selection for group studies. *NeuroImage* 46, 1004-1017.
#'   \doi{10.1016/j.neuroimage.2009.03.025}
#'
#'   Rigoux, Stephan, Friston and Daunizeau (2014). Bayesian model selection for
#'   group studies - revisited. *NeuroImage* 84, 971-985.
#'   \doi{10.1016/j.neuroimage.2013.08.065}
#' @family distributions
#' @export
#' @examples
#' logs <- data.frame(
#'   habit = c(-52, -61, -48, -70, -55, -63),
#'   planner = c(-47, -58, -49, -62, -50, -66),
#'   mixed = c(-49, -60, -51, -65, -54, -64)
#' )
#' group <- simplex_random_effects(composition(logs, log = TRUE))
#' group
#' simplex_exceedance(group, protected = TRUE)
#' plot(group)
simplex_random_effects <- function(x, alpha = 1) {
  x <- composition_arg(x)
  parts <- parts_of(x)
  check_alpha(alpha)
  alpha <- value_per_part(alpha, parts)
  if (identical(ratio_name(x), "posterior odds")) {
    warn_simplex("prior", c(
      "{.arg x} includes priors, which count as each participant's evidence.",
      i = "Make {.arg x} without them, and give the prior as {.arg alpha}."
    ))
  }
  # This drops missing rows, with a warning.
  x <- share_input(x, NULL, NULL, NULL)$x
  if (length(x) == 0) {
    stop_simplex("sample", "{.arg x} has no rows of evidence.")
  }
  fit <- .Call(ffi_random_effects, x, alpha, max_variational_steps)
  if (!fit$converged) {
    warn_simplex("convergence", c(
      "The frequencies did not converge in
       {format_count(max_variational_steps)} steps.",
      i = "The rows hardly tell the models apart."
    ))
  }
  # The omnibus risk compares the fit's log evidence, its free energy, with that
  # of equal frequencies. Each row is scaled to sum to one, so under equal
  # frequencies of K models its evidence is 1 / K.
  equal <- -length(x) * log(count_parts(x))
  new_distribution(
    c("random_effects", "dirichlet"), parts,
    alpha = alpha + fit$counts, risk = stats::plogis(equal - fit$free_energy),
    n = length(x)
  )
}

# Rows that say nothing converge slowest. This many steps are enough for some
# thousands of those.
max_variational_steps <- 100000L

# Returns the lines that print() shows for random-effects model selection: a
# table of the most frequent models, with their expected frequencies and
# exceedance probabilities, and then the omnibus risk.
#' @export
dist_summary.simplexproj_random_effects <- function(dist) {
  # The intervals are not printed, so their level, 0.95, does not matter.
  shares <- describe_shares(list(x = dist), 0.95, NULL)
  parts <- utils::head(shares$ranked, max_listed_values)
  text <- lapply(share_cells_text(shares), function(text) {
    label_text(text[seq_along(parts)])
  })
  column <- function(..., justify = "right") format(c(...), justify = justify)
  n_others <- length(dist$parts) - length(parts)
  c(
    "Random-effects model selection",
    paste0(
      "Dirichlet from ", format_count(dist$n), " participant",
      if (dist$n > 1) "s", "; alpha: ", list_values(dist$alpha)
    ),
    paste(
      column("model", dist$parts[parts], justify = "left"),
      column("expected frequency", text$mean),
      column("exceedance", text$leads),
      column("protected exceedance", text$protected),
      sep = "  "
    ),
    if (n_others > 0) paste("... and", format_count(n_others), "more"),
    risk_sentence(dist$risk)
  )
}
