#' Compositions from posterior draws
#'
#' These [as_composition()] methods take the draws of a simplex parameter, in
#' any format of the posterior or coda package, and give a composition per draw.
#'
#' @param x A `draws`, `mcmc` or `mcmc.list` object, or an `rvar` vector with an
#'   element per part.
#' @param ... Must be empty.
#' @param variable A string that names a vector parameter, such as `"theta"`, or
#'   a character vector with a scalar parameter for each part. `NULL` will do if
#'   `x` holds a single parameter, apart from the sampler's own columns such as
#'   `lp__` and `deviance`. If all parameters are scalars, it takes them all.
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
as_composition.draws <- function(x, ..., variable = NULL, log = FALSE,
                                 prior = NULL) {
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
  composition_from_variables(unclass(x), chosen, log, prior)
}

#' @rdname as_composition_draws
#' @export
as_composition.rvar <- function(x, ..., log = FALSE, prior = NULL) {
  check_no_dots(...)
  check_flag(log)
  check_installed("posterior")
  if (length(dim(x)) != 1) {
    stop_expected(x, "an rvar with one dimension", TRUE, "x", current_env())
  }
  draws <- posterior::draws_of(x)
  parts <- new_parts(colnames(draws), ncol(draws), "x")
  composition_from_columns(matrix_columns(draws), parts, log, prior)
}

#' @rdname as_composition_draws
#' @export
as_composition.mcmc <- function(x, ..., variable = NULL, log = FALSE,
                                prior = NULL) {
  check_no_dots(...)
  check_flag(log)
  # A chain is a matrix, or a vector for one parameter, so coda is not needed.
  chains <- if (is.list(x)) unclass(x) else list(x)
  x <- do.call(rbind, lapply(chains, function(x) as.matrix(unclass(x))))
  chosen <- if (is.null(variable) && is.null(colnames(x))) {
    seq_len(ncol(x) %||% 0)
  } else {
    choose_variables(variable, colnames(x))
  }
  composition_from_variables(x, chosen, log, prior)
}

#' @rdname as_composition_draws
#' @export
as_composition.mcmc.list <- as_composition.mcmc

composition_from_variables <- function(x, chosen, log, prior,
                                       call = caller_env()) {
  x <- x[, chosen, drop = FALSE]
  parts <- new_parts(colnames(x), length(chosen), "variable", call)
  composition_from_columns(matrix_columns(x), parts, log, prior, call)
}

choose_variables <- function(variable, names, call = caller_env()) {
  if (is.null(variable) && !any(grepl("[", names, fixed = TRUE))) {
    return(which(!is_bookkeeping(names)))
  }
  stems <- sub("\\[.*\\]$", "", names)
  known <- unique(stems[!is_bookkeeping(stems)])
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
