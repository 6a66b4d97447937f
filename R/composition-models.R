#' Compositions from model comparisons
#'
#' These [as_composition()] methods give posterior model probabilities or model
#' weights. The values stay in logs, so the ratios among very improbable models
#' are not lost to underflow. The methods take these objects:
#'
#' * MuMIn's `model.sel()` and `dredge()`; AICcmodavg's `aictab()`, `bictab()`,
#'   `dictab()` and `ictab()`; and bbmle's `AICtab()` and its relatives: the
#'   package's own weights, from its differences in the criterion that ranks the
#'   models. These tables are sorted, so give `prior` the models' names.
#' * `performance::compare_performance()` and lme4's `anova()`: several criteria
#'   are an error, so keep one, as in `x[c("Name", "AIC")]` or
#'   `x[c("Name", "AIC_wt")]`.
#' * A data frame or matrix without a class of its own, as from [AIC()], [BIC()]
#'   and `broom::glance()`: the weights `exp(-IC / 2)`. See below.
#' * bridgesampling: a list with a `bridge` or `bridge_list` object for each
#'   model, whose names name the parts. There is a row per repetition, and a
#'   model with a single estimate has it in every row. The result of
#'   `post_prob()` works too, but its tiniest probabilities are already zero.
#' * loo: the result of `loo_model_weights()`, `stacking_weights()` or
#'   `pseudobma_weights()`.
#' * BayesFactor: a `BFBayesFactor`, `BFodds` or `BFprobability`. Its
#'   denominator is the last part, unless it is also a numerator. Models with
#'   the same terms and priors count once, however they are written. There is a
#'   warning if simulation leaves a ratio with an error above 5%.
#' * `bayestestR::bayesfactor_models()` and `performance::test_bf()`. Rows with
#'   the same variables and the same Bayes factor count once. `test_bf()` does
#'   not record `reference = "sequential"`, whose factors have no common
#'   denominator and give wrong probabilities. A message says so where that
#'   could be the case.
#' * BAS: the result of `bas.lm()` or `bas.glm()`, with the models named by
#'   their terms. The parts are its `postprobs`, which include the fit's own
#'   prior. If they count a sampler's visits, their ratios are rough and are
#'   never called Bayes factors. With `prior`, they come from `logmarg`.
#'
#' [composition_lump()] reduces many models to the best few and the rest.
#'
#' A composition from BIC, bridgesampling's list, BayesFactor, bayestestR,
#' `test_bf()` or BAS remembers that it holds posterior model probabilities, so
#' that its ratios can be called Bayes factors or posterior odds. One from any
#' other criterion, QBIC included, or from plain numbers does not.
#'
#' @section Tables without a class:
#' Only the names of the columns show that such a table compares models, so a
#' message of class `simplexproj_message_guess` says how it was read. It needs a
#' column `AIC`, `AICc`, `QAIC`, `QAICc`, `BIC`, `QBIC`, `QIC`, `WAIC`, `LOOIC`
#' or `DIC`, in either case, and one of these:
#'
#' * a column that only a fit has, such as `df`, `npar` or `logLik`;
#' * no other columns but text, `K`, `pD`, `LL`, `delta` and `weight`. As `Bic`
#'   and `DIC` are also solutes in water, they then need `pD`.
#'
#' Differences such as `dAIC`, or weights such as `AIC_wt`, are enough alone.
#' Row names, or else a column of text, name the parts. Columns that are given
#' to [composition()] as separate arguments are always parts.
#'
#' There is a warning if the models differ in `nobs`; and if the columns become
#' parts, but the table has an unknown class or seems to hold Bayes factors.
#'
#' @param x One of the objects above.
#' @param ... Must be empty.
#' @param prior A numeric vector with a weight for each model, matched by name
#'   if it has names; or a matrix with such a prior in each row. It replaces any
#'   prior that a BAS or BayesFactor object has. `NULL` keeps that, and
#'   otherwise means equal priors.
#' @return A [composition()].
#' @name as_composition_models
#' @examplesIf rlang::is_installed("bayestestR")
#' comparison <- bayestestR::bayesfactor_models(
#'   lm(mpg ~ wt, mtcars), lm(mpg ~ wt + hp, mtcars),
#'   denominator = lm(mpg ~ wt + qsec, mtcars)
#' )
#' as_composition(comparison)
NULL

# Turns a list of bridge_sampler() results, one for each model, into posterior
# model probabilities. There is a row for each repetition of the sampler, and a
# model with a single estimate has it recycled.
#' @rdname as_composition_models
#' @export
as_composition.list <- function(x, ..., prior = NULL) {
  check_no_dots(...)
  if (any(vapply(x, inherits, logical(1), "loo"))) {
    stop_not_weights("a list of loo objects")
  }
  is_bridge <- vapply(x, inherits, logical(1), c("bridge", "bridge_list"))
  if (!all(is_bridge)) {
    first <- which.min(is_bridge)
    stop_simplex("type", c(
      "A list {.arg x} must hold results of {.fn bridge_sampler}.",
      x = "Element {first} is {describe(x[[first]])}.",
      i = fitted_advice(x[[first]]),
      i = "For one numeric vector per part, use {.code composition(!!!x)}."
    ))
  }
  logs <- lapply(x, `[[`, "logml")
  single <- lengths(logs) == 1
  logs[single] <- lapply(logs[single], rep, max(lengths(logs), 0))
  parts <- new_parts(names(x), length(x), "x")
  as_evidence(composition_from_columns(logs, parts, TRUE, prior), prior)
}

#' @export
as_composition.bridge <- function(x, ...) {
  stop_simplex("parts", c(
    "{.arg x} is the evidence for a single model.",
    i = "Give a list of them: {.code as_composition(list(M1 = a, M2 = b))}."
  ))
}

#' @export
as_composition.bridge_list <- as_composition.bridge

#' @export
as_composition.compare.loo <- function(x, ...) {
  stop_not_weights("a table of differences in predictive accuracy")
}

#' @export
as_composition.loo <- function(x, ...) {
  stop_not_weights("the predictive accuracy of a single model")
}

stop_not_weights <- function(what, call = caller_env()) {
  stop_simplex(
    "type",
    c(
      "{.arg x} must be model weights, not {what}.",
      i = "Give the result of
           {.code loo::loo_model_weights(list(A = a, B = b))}."
    ),
    call = call
  )
}

#' @rdname as_composition_models
#' @export
as_composition.stacking_weights <- function(x, ...) {
  check_no_dots(...)
  composition_from_table(unclass(x), log = FALSE, prior = NULL)
}

#' @rdname as_composition_models
#' @export
as_composition.pseudobma_weights <- as_composition.stacking_weights

#' @rdname as_composition_models
#' @export
as_composition.pseudobma_bb_weights <- as_composition.stacking_weights

# Turns a fit of the BAS package into one composition of posterior model
# probabilities, with each model named after its terms. They are computed from
# marginal likelihoods and priors, unless the fit has a sampler's estimates and
# the user gave no `prior`.
#' @rdname as_composition_models
#' @export
as_composition.bas <- function(x, ..., prior = NULL) {
  check_no_dots(...)
  # BAS numbers each model's terms from 0, which is the intercept.
  names <- vapply(x$which, function(terms) {
    paste(x$namesx[terms[terms > 0] + 1], collapse = " + ")
  }, character(1))
  names[names == ""] <- "Intercept only"
  parts <- new_parts(make.unique(names), arg = "x")
  if (is.null(prior) && counts_visits(x)) {
    once_per_layer(inform_simplex("sampled", c(
      "These probabilities are the sampler's estimates, and their ratios are
       rough.",
      i = "{.code composition(x, prior = x$priorprobs)} has exact ones."
    )))
    out <- composition_from_columns(as.list(log(x$postprobs)), parts, TRUE)
    out <- set_ratio_name(out, "posterior odds")
  } else {
    prior <- prior %||% x$priorprobs
    out <- composition_from_columns(as.list(x$logmarg), parts, TRUE, prior)
    out <- as_evidence(out, prior)
  }
  # Under BAS's prior "AIC", `logmarg` is no marginal likelihood.
  is_aic <- "AIC" %in% c(x[["prior"]], x[["betaprior"]]$family)
  if (is_aic) set_ratio_name(out, NULL) else out
}

# Whether a BAS `fit` estimated its posterior model probabilities, as by
# counting an MCMC sampler's visits. They then differ from the normalised
# product of marginal likelihood and prior.
counts_visits <- function(fit) {
  logs <- fit$logmarg + log(fit$priorprobs)
  exact <- exp(logs - log_sum(logs))
  !isTRUE(max(abs(exact - fit$postprobs)) < share_noise)
}

# Turns bayestestR's table of log Bayes factors into one composition of
# posterior model probabilities, with a part for each distinct model.
#' @rdname as_composition_models
#' @export
as_composition.bayesfactor_models <- function(x, ..., prior = NULL) {
  check_no_dots(...)
  logs <- stats::setNames(x$log_BF, x$Model)
  # performance::test_bf() adds `BF`, and leaves the denominator's row missing.
  denominator <- which(is.na(logs))
  if ("BF" %in% names(x) && length(denominator) == 1) {
    logs[[denominator]] <- 0
    if (denominator == 1 && length(logs) > 2) {
      once_per_layer(inform_simplex("guess", c(
        "Read each Bayes factor as against {.val {names(logs)[[1]]}}.",
        i = "That is wrong after {.code reference = \"sequential\"}, which
             {.fn test_bf} does not record."
      )))
    }
  }
  check_no_missing_model(logs, names(logs), "Bayes factor")
  # Drop repeated models, as when BayesFactor's denominator is a numerator too.
  # A repeat has the same variables and, up to rounding, the same Bayes factor.
  # If that differs, so does the model's family or prior.
  variables <- lapply(strsplit(x$Model, "[ +*:]+"), function(x) sort(unique(x)))
  models <- new_frame(variables = variables, log = round(logs / share_noise))
  kept <- vctrs::vec_unique_loc(models)
  logs <- stats::setNames(logs[kept], make.unique(x$Model[kept]))
  as_evidence(composition_from_table(logs, log = TRUE, prior), prior)
}
