#' Compositions from posterior draws
#'
#' These [as_composition()] methods take the draws of a simplex parameter, in
#' any format of the posterior package, and give a composition per draw.
#'
#' @param x A `draws` object, or an `rvar` vector with an element per part.
#' @param ... Must be empty.
#' @param variable A string that names a vector parameter, such as `"theta"`, or
#'   a character vector with a scalar parameter for each part. `NULL` will do if
#'   `x` holds a single parameter.
#' @inheritParams composition
#' @return A [composition()], with the chains one after the other.
#' @name as_composition_draws
#' @examplesIf rlang::is_installed("posterior")
#' draws <- posterior::draws_df(
#'   `theta[1]` = c(0.2, 0.3), `theta[2]` = c(0.5, 0.3),
#'   `theta[3]` = c(0.3, 0.4), sigma = c(1.2, 0.9)
#' )
#' as_composition(draws, variable = "theta")
NULL

#' @rdname as_composition_draws
#' @export
as_composition.draws <- function(x, ..., variable = NULL, log = FALSE) {
  check_no_dots(...)
  check_flag(log)
  check_installed("posterior")
  x <- posterior::as_draws_matrix(x)
  chosen <- choose_variables(variable, posterior::variables(x))
  if (".log_weight" %in% colnames(x)) {
    warn_simplex("dropped", c(
      "A composition does not keep the weights of the draws.",
      i = "Give {.code weights(x)} as the weights of a layer or an estimate."
    ))
  }
  composition_from_table(
    unclass(x)[, chosen, drop = FALSE], log, NULL, "variable"
  )
}

#' @rdname as_composition_draws
#' @export
as_composition.rvar <- function(x, ..., log = FALSE) {
  check_no_dots(...)
  check_flag(log)
  check_installed("posterior")
  if (length(dim(x)) != 1) {
    stop_expected(x, "an rvar with one dimension", TRUE, "x", current_env())
  }
  composition_from_table(posterior::draws_of(x), log, NULL)
}

choose_variables <- function(variable, names, call = caller_env()) {
  stems <- sub("\\[.*\\]$", "", names)
  known <- unique(stems)
  variable <- variable %||% if (length(known) == 1) known
  if (!is.character(variable) || !all(variable %in% c(names, stems))) {
    stop_simplex(
      "parts",
      "{.arg variable} must choose among {.val {known}}, not
       {describe(variable)}.",
      call = call
    )
  }
  chosen <- unlist(lapply(variable, function(v) names[names == v | stems == v]))
  if (any(grepl(",", chosen, fixed = TRUE) & !chosen %in% variable)) {
    stop_simplex(
      "parts",
      c(
        "{.arg variable} must be a vector, but {.val {variable}} has several
         dimensions.",
        i = "Name the elements of one simplex, like {.val {chosen[[1]]}}."
      ),
      call = call
    )
  }
  chosen
}
