# The objects of the BayesFactor package. Their help is with the other model
# comparisons.

#' @include composition-models.R
NULL

#' @rdname as_composition_models
#' @export
as_composition.BFBayesFactor <- function(x, ..., prior = NULL) {
  check_no_dots(...)
  warn_if_imprecise(x@bayesFactor$error)
  logs <- distinct_models(x, x@bayesFactor$bf, rownames(x@bayesFactor))
  as_evidence(composition_from_table(logs, log = TRUE, prior), prior)
}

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

#' @rdname as_composition_models
#' @export
as_composition.BFprobability <- function(x, ..., prior = NULL) {
  check_no_dots(...)
  as_composition(x@odds, prior = prior)
}

#' @export
as_composition.BFBayesFactorList <- function(x, ...) {
  stop_simplex("type", c(
    "{.arg x} has Bayes factors with several denominators, as from
     {.code 1 / bf} or {.code bf / bf}.",
    i = "Give those with one denominator: {.code composition(bf)}."
  ))
}

# The `logs` of the numerators of `x`, under their `names`, and zero for its
# denominator. Each model is there once.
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

# For each of BayesFactor's models, the position of the first that equals it.
# Row names do not tell: they omit the priors, and repeats get a suffix.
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
  # A model lists the types of all its call's variables, even those it omits.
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

# The terms of a formula, which BayesFactor stores as text. They are the same
# for `a * b` and `b + a + b:a`.
sorted_terms <- function(formula) {
  labels <- labels(stats::terms(stats::as.formula(formula, baseenv())))
  variables <- lapply(strsplit(labels, ":", fixed = TRUE), sort)
  sort(vapply(variables, paste, character(1), collapse = ":"))
}

# A larger relative error in a ratio would show in its second digit.
most_ratio_error <- 0.05

# Warns if the relative `errors` of simulated Bayes factors make the ratio of
# any two of them imprecise.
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
