# What simplex_shares(), composition_table() and plot() are given.

# Checks the data for a summary of shares: `x`, and each row's group (`by`),
# position in a sequence (`along`) and weight. Returns those given as a list,
# with the original `row` numbers. Rows with a missing value are dropped, with a
# warning unless `quiet`, and rows of zero weight without one. A distribution
# has no rows, so its list has only `x`.
share_input <- function(x, by, along, weights, quiet = FALSE,
                        call = caller_env()) {
  given <- list(by = by, along = along, weights = weights)
  given <- Filter(Negate(is.null), given)
  if (is_distribution(x)) {
    check_distribution(x, call = call)
    for (arg in names(given)) {
      stop_expected(given[[arg]], "NULL for a distribution", TRUE, arg, call)
    }
    return(list(x = x))
  }
  for (arg in names(given)) {
    what <- paste0("`", arg, "`")
    warn_if_rows_reordered(names(given[[arg]]), rownames(x), what, "`x`")
  }
  x <- composition_arg(x, "x", call)
  check_row_values(
    by, length(x), is.atomic, "a vector or a factor", call = call
  )
  check_row_values(along, length(x), is_place, "numbers or dates", call = call)
  if (!is.null(weights)) {
    check_weights(weights, length(x), "row", call = call)
    given$weights <- as.double(weights)
  }
  input <- c(list(x = x), lapply(given, unname), list(row = seq_along(x)))
  complete_input(input, quiet)
}

# Drops rows from each vector of the list `input` if their composition `x`,
# group `by` or position `along` is missing, or their weight is zero. It warns
# of the missing ones unless it is `quiet`.
complete_input <- function(input, quiet) {
  x <- input$x
  weights <- input$weights
  is_missing <- list(
    # A missing row is NA in its first part, which is quicker to check.
    x = if (anyNA(vctrs::field(x, "p1"))) is.na(x), by = is.na(input$by),
    along = !is.finite(unclass(input$along))
  )
  counts <- vapply(is_missing, sum, numeric(1))
  if (sum(counts) == 0 && min(weights, 1) > 0) {
    return(input)
  }
  is_lost <- Reduce(`|`, is_missing[counts > 0], logical(length(x)))
  if (any(is_lost) && !quiet) {
    warn_missing_rows(x, sum(is_lost), counts)
  }
  lapply(input, vctrs::vec_slice, !is_lost & (weights %||% 1) > 0)
}

# Says whether `x` can give positions in a sequence: numbers, dates or times.
is_place <- function(x) {
  is.numeric(x) || inherits(x, c("Date", "POSIXct", "difftime"))
}

# Checks an optional argument that has a value for each of `n` rows, such as
# `by`. It must be NULL, or a plain vector of that length that passes
# `is_valid()`. `what` says in the error what is valid, as in "numbers or
# dates".
check_row_values <- function(x, n, is_valid, what, arg = caller_arg(x),
                             call = caller_env()) {
  if (is.null(x)) {
    return(invisible())
  }
  if (!is_valid(x) || is.complex(x) || is.raw(x) || !is.null(dim(x))) {
    stop_expected(x, what, FALSE, arg, call)
  }
  if (length(x) != n) {
    stop_simplex(
      "value",
      "{.arg {arg}} must have one value per row: {n}, not {length(x)}.",
      call = call
    )
  }
}

# Warns that `n` rows of the composition `x` were removed, and why. `counts` has
# the number of missing values in each of the arguments `x`, `by` and `along`.
warn_missing_rows <- function(x, n, counts) {
  warn_removed(x, c(
    "Removed {n} row{?s}.",
    "*" = if (counts[["x"]] > 0) "{counts[['x']]} {?is/are} missing.",
    "*" = if (counts[["by"]] > 0) {
      "{counts[['by']]} {?has/have} a missing group in {.arg by}."
    },
    "*" = if (counts[["along"]] > 0) {
      "{counts[['along']]} {?has/have} no finite value in {.arg along}."
    }
  ))
}
