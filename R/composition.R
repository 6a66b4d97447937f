#' A vector of compositions
#'
#' `composition()` makes a vector with one composition per element, which can be
#' a column of a data frame or the `comp` aesthetic of a plot. A composition is
#' a set of non-negative parts of which only the ratios matter.
#'
#' @section Input rules:
#' | Input | Result |
#' | --- | --- |
#' | Proportions, percentages, counts, any other scale | Rescaled |
#' | Zeros (`-Inf` in logs) | A point on an edge or a vertex |
#' | A negative part no larger than 1.5e-8 of the row's sum | Zero |
#' | Any other negative part, or `Inf` | An error |
#' | `NA` or `NaN` in a row | A missing composition |
#' | A row of zeros | A missing composition, with a warning |
#' | Columns with units, or durations | Converted to one unit |
#' | Codes that SPSS declares missing | A missing composition |
#' | Text, factors, dates | An error |
#' | Unequal lengths, repeated names, fewer than two parts | An error |
#'
#' The tolerance for negative parts is `sqrt(.Machine$double.eps)`, as in
#' [all.equal()]: about how closely an optimiser can locate an optimum.
#'
#' Parts without a name are called `x1`, `x2` and so on. The parts of two
#' objects are paired by name if both have a name for every part, and by
#' position otherwise. There can be up to 100,000 parts. Row names are not kept.
#'
#' @section Choosing columns:
#' In [ggplot2::aes()], [with()] and `dplyr::mutate()`, `composition(a:d)` takes
#' a range of columns, and `composition(a:c, e)` adds another. With the
#' tidyselect package, so do selections like `starts_with("M")` and `a:e & !c`.
#' A range of numbers, like `1:4`, is a single composition.
#'
#' In all three places, your own function can pass columns on with `{{ x }}`,
#' `...`, `!!`, `!!!` and `.data[[name]]`, and name parts with `:=`. What it
#' passes on can be a selection, including `c(a, b, c)`. If a column and a
#' variable have the same name, the column is used, and names the part.
#'
#' From a table or a selection, a sampler's columns are left out with a message:
#' `.chain`, `.iteration`, `.draw`, `.log_weight`, `deviance`, `lprior`, and
#' names that end like `lp__`. A column without a heading (`X`, `...1`) that is
#' empty or counts the rows is left out with a warning. Other columns that are
#' empty or look like row numbers stay, with a warning. A column given as an
#' argument of its own is always a part.
#'
#' @section Sets and data frames:
#' [unique()], [duplicated()] and, from R 4.2, [match()], `%in%` and [setdiff()]
#' compare proportions. For the last three, the parts must have the same names.
#'
#' Some functions cannot look inside a composition column of a data frame `d`:
#' * For `na.omit(d)` and `complete.cases(d)`, use `is.na(d$comp)` or
#'   `vctrs::vec_detect_complete(d)`.
#' * For `duplicated(d)` and `unique(d)`, use `vctrs::vec_unique(d)` or
#'   `dplyr::distinct(d)`.
#' * A data.table cannot hold one. Keep the parts as columns, and call
#'   `composition()` in `aes()`.
#'
#' @param ... The parts, in one of these forms:
#'   * One numeric vector per part. The argument's name, or else its expression,
#'     names the part.
#'   * One numeric matrix or data frame with a column per part.
#'   * One numeric vector, which is a single composition.
#'   * One object that [as_composition()] converts. It can be in logs if its
#'     method takes `log`.
#' @param log `TRUE` if the values are unnormalised natural logs, such as log
#'   marginal likelihoods; a number above 1 for logs to that base; or `FALSE`.
#'   They stay in logs until a face is chosen, so ratios between tiny parts
#'   survive. In `as.matrix()`, `TRUE` gives the natural logs of the
#'   proportions.
#' @param prior `NULL`, or a numeric vector with one weight per part, by which
#'   that part is multiplied. It is never in logs. Or a matrix with such a
#'   prior in each row: one for each row of the composition, or any number for a
#'   single row, which then gives a row for each prior.
#' @param x A composition.
#' @return `composition()` gives a vector of class `simplexproj_composition`.
#'   `as.matrix()` and `as.data.frame()` give rows that sum to one, with a
#'   column per part.
#' @seealso [as_composition()] for other packages' objects.
#' @export
#' @examples
#' composition(sand = c(60, 20), silt = c(30, 20), clay = c(10, 60))
#'
#' # Log marginal likelihoods, with a prior that favours the first model
#' evidence <- c(M1 = -1203.2, M2 = -1201.9, M3 = -1210.4)
#' as.matrix(composition(evidence, log = TRUE, prior = c(2, 1, 1)))
composition <- function(..., log = FALSE, prior = NULL) {
  check_log(log)
  # An argument may select columns, as `a:d` does, of the data in which the call
  # is evaluated: in aes(), a dplyr verb or with(). `scope` leads to that data.
  scope <- calling_scope()
  arguments <- embraced_in_with(enquos0(...), scope) %||%
    enquos(..., .ignore_empty = "all")
  misspelt <- intersect(names(arguments), c("priors", "prior_prob"))
  if (length(misspelt) > 0) {
    stop_simplex(
      "type", "Unknown {.arg {misspelt}}; did you mean {.arg prior}?"
    )
  }
  # For each argument, the columns that it selects, or NULL for a plain value.
  selected <- selected_columns(arguments, scope)
  is_value <- vapply(selected, is.null, logical(1))
  columns <- lapply(arguments[is_value], argument_value, scope)
  if (!all(is_value)) {
    # Selected columns and the other arguments become parts in the order given.
    names(columns) <- argument_names(arguments[is_value])
    selected[!is_value] <- selection_parts(selected[!is_value])
    selected[is_value] <- lapply(seq_along(columns), function(j) columns[j])
    columns <- do.call(c, unname(selected))
    parts <- new_parts(names(columns), length(columns))
    return(composition_from_columns(columns, parts, log, prior))
  }
  warn_if_criteria(arguments, columns)
  if (length(columns) != 1) {
    parts <- new_parts(argument_names(arguments), length(columns))
    for (j in seq_along(columns)[-1]) {
      warn_if_rows_reordered(
        names(columns[[j]]), names(columns[[1]]), quote_text(parts$names[[j]]),
        quote_text(parts$names[[1]])
      )
    }
    return(composition_from_columns(columns, parts, log, prior))
  }
  # A single argument holds all the parts.
  x <- columns[[1]]
  check_not_joined(arguments[[1]], x, scope)
  method <- composition_method(x)
  if (is.null(method)) {
    return(composition_from_table(x, log, prior, arg = "..."))
  }
  # Pass on `log` and `prior` only if the as_composition() method has them.
  takes <- names(formals(method))
  if (log && !"log" %in% takes) {
    stop_simplex(
      "value",
      "{.arg log} must be FALSE for {describe(x)}, whose scale is known."
    )
  }
  given <- list(log = if (log) log, prior = prior)
  given <- Filter(Negate(is.null), given[names(given) %in% takes])
  x <- inject(as_composition(x, !!!given))
  if ("prior" %in% takes) x else apply_prior(x, prior)
}

# A part name for each quosure in `arguments`: the argument's name, or else its
# code. It is "" for code without variables, like `0.2`, and for repeated calls,
# like `runif(n)` three times.
argument_names <- function(arguments) {
  code <- lapply(arguments, quo_squash)
  labels <- vapply(code, as_label, character(1), USE.NAMES = FALSE)
  repeated <- labels %in% labels[duplicated(labels)]
  anonymous <- lengths(lapply(code, all.vars)) == 0 |
    (repeated & !vapply(code, is.symbol, logical(1)))
  labels[anonymous] <- ""
  ifelse(have_name(arguments), names(arguments), labels)
}

#' @rdname composition
#' @export
as.matrix.simplexproj_composition <- function(x, log = FALSE, ...) {
  check_flag(log)
  check_version(attr(x, "version"))
  project(x, list(seq_len(count_parts(x))), log)[[1]]
}

#' @rdname composition
#' @param row.names,optional As in [as.data.frame()]. [data.frame()] sets
#'   `optional = TRUE`, which keeps the composition as a single column.
#' @export
as.data.frame.simplexproj_composition <- function(
    x, row.names = NULL, optional = FALSE, ...) { # nolint: object_name_linter.
  if (isTRUE(optional)) {
    return(unname(vctrs::new_data_frame(list(x = x))))
  }
  as.data.frame(as.matrix(x), row.names = row.names)
}
