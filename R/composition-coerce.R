#' Convert an object to a composition
#'
#' Makes a [composition()] from a vector, a table or another package's object.
#' Functions that take a composition call it for you. For the `comp` aesthetic,
#' call it yourself.
#'
#' @param x A numeric vector (a single composition), or a numeric matrix or a
#'   data frame with a column per part. Or a [table()] of one or two dimensions,
#'   whose rows are the compositions, or an [ftable()]. Or an `acomp`, `rcomp`,
#'   `aplus` or `rplus` of the compositions package.
#' @param ... Arguments for methods. Unknown ones are an error.
#' @inheritParams composition
#' @return A [composition()].
#' @seealso [as_composition_models] for [AIC()], bridgesampling, loo,
#'   BayesFactor, bayestestR and BAS; [as_composition_draws] for posterior and
#'   coda; [composition_from_long()] for tidy data; [composition_frame()] for
#'   arrays.
#' @export
#' @examples
#' as_composition(data.frame(a = 1:2, b = 3:4, c = 5:6))
#' as_composition(table(mtcars$am, mtcars$cyl))
as_composition <- function(x, ...) {
  check_given(x)
  UseMethod("as_composition")
}

# Converts a vector, matrix or data frame. A fitted model gets an error that
# says how to compare models.
#' @rdname as_composition
#' @export
as_composition.default <- function(x, ..., log = FALSE, prior = NULL) {
  check_not_fitted(x, "`x`")
  check_no_dots(...)
  check_log(log)
  composition_from_table(x, log, prior)
}

#' @export
as_composition.simplexproj_composition <- function(x, ..., prior = NULL) {
  check_no_dots(...)
  check_version(attr(x, "version"))
  apply_prior(x, prior)
}

#' @rdname as_composition
#' @export
as_composition.table <- function(x, ..., prior = NULL) {
  check_no_dots(...)
  if (length(dim(x)) > 2) {
    stop_simplex("value", c(
      "{.arg x} must be a table of one or two dimensions, not {describe(x)}.",
      i = "{.fn composition_frame} takes any number."
    ))
  }
  composition_from_table(unclass(x), log = FALSE, prior)
}

#' @rdname as_composition
#' @export
as_composition.ftable <- function(x, ..., prior = NULL) {
  check_no_dots(...)
  composition_from_table(as.matrix(x), log = FALSE, prior)
}

#' @rdname as_composition
#' @param below_limit `NULL`, or a number from 0 to 1. In the compositions
#'   package, a negative value says that the part is below that detection limit.
#'   It becomes this share of the limit; `NULL` makes it zero, with a warning. A
#'   structural zero is always zero.
#' @export
as_composition.acomp <- function(x, ..., below_limit = NULL, prior = NULL) {
  check_no_dots(...)
  if (!is.null(below_limit)) {
    check_number(below_limit, 0, 1)
  }
  x <- unclass(x)
  x[which(x == -Inf)] <- 0
  below <- which(x < 0)
  if (length(below) > 0 && is.null(below_limit)) {
    warn_simplex("detection_limit", c(
      "{length(below)} value{?s} below a detection limit became zero.",
      i = "{.code as_composition(x, below_limit = 0.65)} takes a share of the
           limit instead."
    ))
  }
  x[below] <- -x[below] * (below_limit %||% 0)
  composition_from_table(x, log = FALSE, prior)
}

#' @export
as_composition.rcomp <- as_composition.acomp

#' @export
as_composition.aplus <- as_composition.acomp

#' @export
as_composition.rplus <- as_composition.acomp

# The as_composition() method for the class of `x`, or NULL.
composition_method <- function(x) {
  for (class in .class2(x)) {
    method <- utils::getS3method("as_composition", class, optional = TRUE)
    if (!is.null(method)) {
      return(method)
    }
  }
}

# as_composition() for an argument of another function, which errors then name.
composition_arg <- function(x, arg = caller_arg(x), call = caller_env()) {
  check_given(x, arg, call)
  force(x)
  try_fetch(as_composition(x), simplexproj_error = function(cnd) {
    stop_simplex(
      sub("simplexproj_error_", "", class(cnd)[[1]], fixed = TRUE),
      "Can't use {.arg {arg}} as a composition.",
      parent = cnd, call = call
    )
  })
}

# Makes a composition from a matrix or data frame with a column for each part,
# or from a vector, which gives a single row. A table that compares models, as
# from AIC(), gives a single row of model weights. `log` and `prior` are as in
# composition(), and `arg` names `x` in errors.
composition_from_table <- function(x, log, prior, arg = "x",
                                   call = caller_env()) {
  load_methods(x)
  check_not_fitted(x, paste0("`", arg, "`"), call)
  model_table <- read_model_table(x, call)
  if (!is.null(model_table)) {
    warn_if_sizes_differ(if (is.matrix(x)) matrix_columns(x) else unclass(x))
    return(composition_from_models(model_table, log, prior, call))
  }
  if (is.data.frame(x)) {
    check_any_column(x, arg, call)
    warn_if_misread(x, log)
    columns <- table_parts(as.list(x), call)
    check_no_labels(columns, log, call)
    inform_blank_rows(columns)
  } else if (is.atomic(x) && length(dim(x)) == 2) {
    warn_if_misread(x, log)
    columns <- table_parts(matrix_columns(x), call)
  } else if (is.atomic(x) && !is.null(x) && length(dim(x)) < 2) {
    check_limit(
      length(x), max_parts, "parts",
      "A single vector is one composition. Give one vector per part.", call
    )
    columns <- lapply(seq_along(x), function(j) x[j])
    names(columns) <- names(x)
  } else {
    what <- "a numeric vector, matrix or data frame"
    stop_expected(x, what, FALSE, arg, call)
  }
  parts <- new_parts(names(columns), length(columns), arg, call)
  composition_from_columns(columns, parts, log, prior, call)
}
