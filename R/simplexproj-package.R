#' @section Options:
#' `options(simplexproj.threads = 2)` sets how many threads the C code may use
#' where R was built with OpenMP. Results do not depend on it. Forked processes
#' use one.
#'
#' @section Conditions:
#' Every error has the class `simplexproj_error` and one of these:
#'
#' * `simplexproj_error_type`: an argument is the wrong kind of object.
#' * `simplexproj_error_value`: an argument has a value that makes no sense.
#' * `simplexproj_error_parts`: parts are unknown, repeated, too few, or differ
#'   between two objects.
#' * `simplexproj_error_limit`: the job is past a size limit.
#' * `simplexproj_error_function`: a function that you gave misbehaved.
#' * `simplexproj_error_sample`: a sample has no density to estimate.
#' * `simplexproj_error_match`: faces come from no common set of points.
#'
#' Warnings have the class `simplexproj_warning`, and messages
#' `simplexproj_message`.
#'
#' @keywords internal
#' @import rlang
#' @importFrom ggplot2 aes after_stat ggproto ggproto_parent
#' @useDynLib simplexproj, .registration = TRUE
"_PACKAGE"

# Computed variables that default mappings name.
utils::globalVariables(c("count", "density", "part", "probs", "value"))
