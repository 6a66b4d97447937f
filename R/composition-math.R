# R's functions for numbers would take each row of a composition for one number,
# where users mean its parts. So they stop, or warn if they can compare rows,
# and say how to get at the parts.

parts_advice <- c(
  i = "{.code composition_rank(x)} lists the parts from the largest down.",
  i = "{.code simplex_shares(x)} has each part's mean and quantiles.",
  i = "{.code as.matrix(x)} has the shares as numbers."
)

# Stops because the numeric function or operator `name`, such as "median()" or
# "+", was used on a composition, and says how to get its shares as numbers.
stop_not_numbers <- function(name) {
  stop_simplex("type", c(
    "{.code {name}} does not apply to a composition, whose elements are whole
     rows.",
    parts_advice
  ), call = NULL)
}

# Warns that the function `name`, such as "max", compares the rows of a
# composition, where the user may have meant the parts within a row.
warn_of_rows <- function(name) {
  warn_simplex("rows", c(
    "{.fn {name}} compares whole rows of a composition, by their first part.",
    parts_advice
  ))
}

# R sets this variable in the method of a group of functions.
utils::globalVariables(".Generic")

# vctrs sends the Math group here, and is.finite() and its relatives.
#' @exportS3Method vctrs::vec_math
vec_math.simplexproj_composition <- function(.fn, .x, ...) {
  stop_not_numbers(paste0(.fn, "()"))
}

# Lets min(), max() and range() pick whole rows, ordered by the share of the
# first part and then the next, with a warning. As for numbers, a missing row
# makes the result missing unless it is removed. sum() and the rest are errors.
#' @export
Summary.simplexproj_composition <- function(
    ..., na.rm = FALSE, finite = FALSE) { # nolint: object_name_linter.
  if (!.Generic %in% c("max", "min", "range")) {
    stop_not_numbers(paste0(.Generic, "()"))
  }
  warn_of_rows(.Generic)
  x <- c(...)
  rows <- vctrs::vec_sort(x[!is.na(x)])
  is_unknown <- anyNA(x) && !na.rm && !finite
  if (length(rows) == 0 || is_unknown) {
    rows <- vctrs::vec_init(x)
  }
  last <- length(rows)
  rows[switch(.Generic, min = 1, max = last, range = c(1, last))]
}

# Allows only comparisons, with other compositions or with NA.
#' @export
Ops.simplexproj_composition <- function(e1, e2) {
  is_comparison <- .Generic %in% c("==", "!=", "<", "<=", ">", ">=")
  if (!is_comparison || is.numeric(e1) || is.numeric(e2)) {
    stop_not_numbers(.Generic)
  }
  NextMethod()
}

#' @export
as.double.simplexproj_composition <- function(x, ...) {
  stop_not_numbers("as.numeric()")
}

#' @importFrom stats median
#' @export
median.simplexproj_composition <- function(
    x, na.rm = FALSE, ...) { # nolint: object_name_linter.
  stop_not_numbers("median()")
}

#' @importFrom stats quantile
#' @export
quantile.simplexproj_composition <- function(x, ...) {
  stop_not_numbers("quantile()")
}

# Sorts the rows. Warns if there is only one, since the user then probably meant
# to sort its parts. order() cannot give this warning, because factor() and
# split() call it too.
#' @export
sort.simplexproj_composition <- function(x, decreasing = FALSE, ...) {
  if (length(x) == 1) {
    warn_of_rows("sort")
  }
  NextMethod()
}
