#' Compositions from model comparisons
#'
#' These [as_composition()] methods give posterior model probabilities or model
#' weights. Evidence stays in logs, so the ratios among hopeless models survive.
#'
#' * bridgesampling: a list with a `bridge` or `bridge_list` object for each
#'   model, whose names name the parts. There is a row per repetition, and a
#'   single estimate counts for all of them. The result of `post_prob()` works
#'   too, but has lost what underflowed.
#' * loo: the result of `loo_model_weights()`, `stacking_weights()` or
#'   `pseudobma_weights()`.
#' * BayesFactor: a `BFBayesFactor`. Its denominator is the last part, unless it
#'   is also a numerator.
#' * bayestestR: the result of `bayesfactor_models()`.
#'
#' @param x One of the objects above.
#' @param ... Must be empty.
#' @param prior `NULL` for equal prior probabilities, or a numeric vector with a
#'   weight for each model.
#' @return A [composition()].
#' @name as_composition_models
#' @examplesIf rlang::is_installed("bayestestR")
#' comparison <- bayestestR::bayesfactor_models(
#'   lm(mpg ~ wt, mtcars), lm(mpg ~ wt + hp, mtcars),
#'   denominator = lm(mpg ~ wt + qsec, mtcars)
#' )
#' as_composition(comparison)
NULL

#' @rdname as_composition_models
#' @export
as_composition.list <- function(x, ..., prior = NULL) {
  check_no_dots(...)
  is_bridge <- vapply(x, inherits, logical(1), c("bridge", "bridge_list"))
  if (!all(is_bridge)) {
    first <- which.min(is_bridge)
    stop_simplex("type", c(
      "A list {.arg x} must hold results of {.fn bridge_sampler}.",
      x = "Element {first} is {describe(x[[first]])}.",
      i = "For one numeric vector per part, use {.code composition(!!!x)}."
    ))
  }
  logs <- lapply(x, `[[`, "logml")
  single <- lengths(logs) == 1
  logs[single] <- lapply(logs[single], rep, max(lengths(logs), 0))
  composition_from_columns(
    logs, new_parts(names(x), length(x), "x"), TRUE, prior
  )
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

#' @rdname as_composition_models
#' @export
as_composition.BFBayesFactor <- function(x, ..., prior = NULL) {
  check_no_dots(...)
  logs <- stats::setNames(x@bayesFactor$bf, rownames(x@bayesFactor))
  denominator <- x@denominator@shortName
  if (!denominator %in% names(logs)) {
    logs[[denominator]] <- 0
  }
  composition_from_table(logs, log = TRUE, prior)
}

#' @rdname as_composition_models
#' @export
as_composition.bayesfactor_models <- function(x, ..., prior = NULL) {
  check_no_dots(...)
  # Two models with the same formula can differ in family or prior.
  logs <- stats::setNames(x$log_BF, make.unique(x$Model))
  composition_from_table(logs, log = TRUE, prior)
}
