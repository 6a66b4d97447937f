# What simplex_shares(), composition_table() and plot() are given.

# Checks `x` and the vectors with a value for each of its rows. Returns a list
# of them, with the `row` numbers, for the rows that count: those that have a
# weight and nothing missing. It warns of missing ones unless it is `quiet`. For
# a distribution the list has only `x`.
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

# The `input` without the rows that lack a value or have no weight.
complete_input <- function(input, quiet) {
  x <- input$x
  weights <- input$weights
  is_missing <- list(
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

is_place <- function(x) {
  is.numeric(x) || inherits(x, c("Date", "POSIXct", "difftime"))
}

# Stops unless `x` is NULL, or passes `is_valid()` and has a value for each of
# `n` rows. `what` describes that test.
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

# Warns of `n` rows of `x` that are left out. `counts` says how many lack `x`,
# `by` and `along`.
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
