#' Convert an object to a composition
#'
#' Every function that takes a composition also takes whatever
#' `as_composition()` converts.
#'
#' @param x A numeric vector (a single composition), or a numeric matrix or a
#'   data frame with a column per part.
#' @param ... Arguments for methods. Unknown ones are an error.
#' @inheritParams composition
#' @return A [composition()].
#' @export
#' @examples
#' as_composition(data.frame(a = 1:2, b = 3:4, c = 5:6))
as_composition <- function(x, ...) {
  check_given(x)
  UseMethod("as_composition")
}

#' @rdname as_composition
#' @export
as_composition.default <- function(x, ..., log = FALSE, prior = NULL) {
  check_no_dots(...)
  check_flag(log)
  composition_from_table(x, log, prior)
}

#' @export
as_composition.simplexproj_composition <- function(x, ..., prior = NULL) {
  check_no_dots(...)
  check_version(attr(x, "version"))
  weigh_parts(x, prior)
}

has_composition_method <- function(x) {
  has_method <- function(class) {
    !is.null(utils::getS3method("as_composition", class, optional = TRUE))
  }
  any(vapply(.class2(x), has_method, logical(1)))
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
