# The input rules of composition(). C applies those that concern values.

# NEGATIVE_SLACK of src/composition-input.c, for messages.
negative_slack <- sqrt(.Machine$double.eps)

# Checks a list of `columns`, one for each part, and makes a composition of
# them. `parts` holds the parts' names, as from new_parts(). `log` is TRUE for
# natural logs, FALSE for plain values, or the base of the logs. `prior` has
# weights that multiply the parts. Stops at an invalid value, and warns of rows
# of zeros, which become missing.
composition_from_columns <- function(columns, parts, log = FALSE, prior = NULL,
                                     call = caller_env()) {
  if (is_prior_matrix(prior)) {
    x <- composition_from_columns(columns, parts, log, NULL, call)
    return(apply_prior_rows(x, prior, call))
  }
  columns <- column_values(columns, parts$names, call)
  check_part_lengths(lengths(columns), parts$names, call)
  prior <- prior_weights(prior, parts, call)
  if (is.numeric(log)) {
    columns <- lapply(columns, natural_logs, log)
    log <- TRUE
  }
  # C takes the columns followed by a flag for each row: is it in logs?
  result <- .Call(
    ffi_composition_input, c(columns, list(rep(log, length(columns[[1]])))),
    log, prior$scaled, prior$log
  )
  if (!is.null(result$invalid)) {
    stop_invalid_part(columns, parts$names, result$invalid, log, call)
  }
  empty <- which(result$empty %||% FALSE)
  if (length(empty) > 0) {
    once_per_layer(warn_simplex("zero_rows", c(
      "{length(empty)} row{?s} of zeros became {?a/} missing composition{?s}.",
      i = "The first is row {empty[[1]]}."
    )))
  }
  new_composition(result$fields, parts)
}

# Stops unless `log` is TRUE, FALSE, or a number above 1: the base of the logs.
check_log <- function(log, call = caller_env()) {
  if (!is_bool(log) && !(is_number(log) && log > 1)) {
    right_type <- is.logical(log) || is.numeric(log)
    stop_expected(log, "TRUE, FALSE or a base above 1", right_type, "log", call)
  }
}

# A composition from a matrix that the package has computed, which needs none of
# the checks on a user's table.
composition_of <- function(x, log = FALSE) {
  composition_from_columns(
    matrix_columns(x), new_parts(colnames(x), ncol(x)), log
  )
}

# Multiplies each part of the composition `x` by its weight in `prior`, which
# may be NULL. Bayes factors become posterior odds under an unequal prior. Warns
# if `x` holds posterior odds already, since two priors then apply.
apply_prior <- function(x, prior, call = caller_env()) {
  if (is.null(prior)) {
    return(x)
  }
  logs <- matrix_columns(as.matrix(x, log = TRUE))
  out <- composition_from_columns(logs, parts_of(x), TRUE, prior, call)
  if (identical(ratio_name(x), "posterior odds")) {
    once_per_layer(warn_simplex("prior", c(
      "The composition already includes priors, which {.arg prior} multiplies.",
      i = "To replace them, give {.arg prior} with the models' own results."
    )))
  }
  set_ratio_name(out, ratio_name_after_prior(x, prior))
}

# Multiplies the composition `x` by the matrix `prior`, which has a column for
# each part. Rows are paired in order, and a single row of either is recycled.
apply_prior_rows <- function(x, prior, call) {
  fits <- nrow(prior) %in% c(1, length(x)) || length(x) == 1
  if (nrow(prior) == 0 || !fits) {
    stop_simplex(
      "value",
      "{.arg prior} must have 1 row or {length(x)}, not {nrow(prior)}.",
      call = call
    )
  }
  check_weights(prior, length(prior), "part", call = call)
  if (any(row_max(prior) == 0)) {
    stop_simplex(
      "value", "Row {which.min(row_max(prior))} of {.arg prior} is all zero.",
      call = call
    )
  }
  own <- new_parts(colnames(prior), ncol(prior), "prior", call)
  order <- pair_parts(
    own, parts_of(x), "`prior`", "the composition", call = call
  )
  logs <- Map(
    `+`, matrix_columns(as.matrix(x, log = TRUE)),
    matrix_columns(log(unname(prior[, order, drop = FALSE])))
  )
  composition_from_columns(logs, parts_of(x), TRUE, NULL, call)
}

check_part_lengths <- function(sizes, names, call) {
  other <- match(TRUE, sizes != sizes[[1]])
  if (!is.na(other)) {
    stop_simplex(
      "value",
      c(
        "All parts must have the same length.",
        x = "{.val {names[[1]]}} has length {sizes[[1]]}, and
             {.val {names[[other]]}} has length {sizes[[other]]}."
      ),
      call = call
    )
  }
}

# Checks the vector `prior` and puts it in the order of the `parts`. Returns a
# list of the weights `scaled` to a maximum of one and of their `log`, or NULL
# if there is no prior.
prior_weights <- function(prior, parts, call) {
  if (is.null(prior)) {
    return(NULL)
  }
  prior <- weight_per_part(prior, parts, "the composition", "prior", call)
  list(scaled = prior / max(prior), log = log(prior) - log(max(prior)))
}

# Stops because of a negative or infinite value in the list `columns`. `where`
# is its row and column number, `names` are the parts' names, and `log` says
# whether the values were given as logs. The message suggests `log = TRUE` where
# that looks like the remedy.
stop_invalid_part <- function(columns, names, where, log, call) {
  row <- where[[1]]
  values <- vapply(columns, `[[`, numeric(1), row)
  value <- values[[where[[2]]]]
  rule <- if (value > 0) "infinite" else "negative"
  looks_logged <- value < 0 && all(values <= 0, na.rm = TRUE)
  stop_simplex(
    "value",
    c(
      "Part {.val {names[[where[[2]]]]}} must not be {rule}.",
      x = "Row {format_count(row)} is {format_number(value)}.",
      i = if (looks_logged) {
        "If the values are logs, such as log marginal likelihoods, use
         {.code composition(..., log = TRUE)}."
      } else if (value > 0 && !log) {
        "If {.fn exp} overflowed, give the logs and use {.code log = TRUE}."
      } else if (!log && value < -1) {
        "If the values are logs, use {.code composition(..., log = TRUE)}."
      },
      i = if (value < 0 && !looks_logged) {
        "Only a negative part no larger than {format_number(negative_slack, 2)}
         of its row's sum counts as zero."
      }
    ),
    call = call
  )
}
