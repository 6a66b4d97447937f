# The objects of the BayesFactor package. Their help is with the other model
# comparisons.

#' @include composition-models.R
NULL

# Turns BayesFactor's comparison into one composition of posterior model
# probabilities, with a part for each model, the denominator included. The
# column `bf` holds log Bayes factors.
#' @rdname as_composition_models
#' @export
as_composition.BFBayesFactor <- function(x, ..., prior = NULL) {
  check_no_dots(...)
  warn_if_imprecise(x@bayesFactor$error)
  logs <- distinct_models(x, x@bayesFactor$bf, rownames(x@bayesFactor))
  as_evidence(composition_from_table(logs, log = TRUE, prior), prior)
}

# Turns BayesFactor's odds into one composition of model probabilities. `x`
# holds log prior odds, which a `prior` replaces, and maybe Bayes factors.
#' @rdname as_composition_models
#' @export
as_composition.BFodds <- function(x, ..., prior = NULL) {
  check_no_dots(...)
  log_prior <- distinct_models(x, x@logodds$odds, rownames(x@logodds))
  prior <- prior %||% exp(log_prior - max(log_prior))
  if (is.null(x@bayesFactor)) {
    # These are prior odds, which no data have changed.
    return(composition_from_table(0 * log_prior, log = TRUE, prior))
  }
  as_composition(x@bayesFactor, prior = prior)
}

# Converts BayesFactor's model probabilities through the odds that they store.
#' @rdname as_composition_models
#' @export
as_composition.BFprobability <- function(x, ..., prior = NULL) {
  check_no_dots(...)
  as_composition(x@odds, prior = prior)
}

# Refuses a matrix of Bayes factors, since a composition needs all models
# compared with one denominator.
#' @export
as_composition.BFBayesFactorList <- function(x, ...) {
  stop_simplex("type", c(
    "{.arg x} has Bayes factors with several denominators, as from
     {.code 1 / bf} or {.code bf / bf}.",
    i = "Give those with one denominator: {.code composition(bf)}."
  ))
}

# Returns a named vector of log ratios with one element for each distinct model
# in the BayesFactor object `x`. `logs` and `names` are those of its numerator
# models. The denominator model is added, with a log ratio of zero.
distinct_models <- function(x, logs, names) {
  logs <- c(logs, 0)
  names <- c(names, x@denominator@shortName)
  first <- first_same_model(c(x@numerator, list(x@denominator)))
  # A numerator that equals the denominator has a log Bayes factor of exactly
  # zero, whatever the simulation gave.
  logs[[first[[length(first)]]]] <- 0
  kept <- unique(first)
  stats::setNames(logs[kept], make.unique(names[kept]))
}

# Finds duplicates in a list of BayesFactor's `models`: returns, for each, the
# position of the first model with the same type, terms, prior and types of
# variables. Names cannot show this: they omit priors, and repeats get a suffix.
first_same_model <- function(models) {
  identities <- lapply(unname(models), function(model) {
    # The models of t tests inherit from this class, but are not all formulas.
    form <- if (is_string(class(model), "BFlinearModel")) {
      sorted_terms(model@identifier$formula)
    } else {
      list(model@longName, model@identifier)
    }
    list(model@type, form, model@prior)
  })
  groups <- vctrs::vec_group_id(identities)
  # `dataTypes` says how each variable is treated, such as "fixed" or "random".
  # It also lists variables of the call that the model does not use, so only
  # those listed by both models are compared.
  same_types <- function(a, b) {
    shared <- intersect(names(a@dataTypes), names(b@dataTypes))
    all(a@dataTypes[shared] == b@dataTypes[shared])
  }
  first <- seq_along(models)
  for (i in which(duplicated(groups))) {
    is_same <- function(j) same_types(models[[i]], models[[j]])
    first[[i]] <- first[[Find(is_same, which(groups == groups[[i]]))]]
  }
  first
}

# Expands a `formula`, which BayesFactor stores as text, into sorted terms, so
# that equivalent formulas such as `y ~ a * b` and `y ~ b + a + b:a` are equal.
sorted_terms <- function(formula) {
  labels <- labels(stats::terms(stats::as.formula(formula, baseenv())))
  variables <- lapply(strsplit(labels, ":", fixed = TRUE), sort)
  sort(vapply(variables, paste, character(1), collapse = ":"))
}

# A larger relative error in a ratio would show in its second digit.
most_ratio_error <- 0.05

# Warns if simulation error makes the ratio of some two Bayes factors imprecise.
# `errors` are their relative errors (0.01 is 1%). These add in squares, so the
# worst ratio is that of the two with the largest errors.
warn_if_imprecise <- function(errors) {
  worst <- sqrt(sum(utils::head(sort(errors, decreasing = TRUE), 2)^2))
  if (worst > most_ratio_error) {
    once_per_layer(warn_simplex("precision", c(
      "These Bayes factors have simulation errors of up to
       {round(100 * worst)}%, which figures and tables do not show.",
      i = "{.code BayesFactor::recompute(x, iterations = 1e6)} reduces them."
    )))
  }
}
