# Input that users give for a comparison of models, but that is not one. It is
# not guessed at: a warning or an error names the call that works.

# Warns if the table `x`, whose columns are about to become parts, probably
# holds something else: an unknown class of result, Bayes factors for all pairs
# of models, a column of Bayes factors, or information criteria. Each warning
# suggests a call that works. `log` is as in composition().
warn_if_misread <- function(x, log) {
  factors <- grep(
    "^(log[._]?)?bf(10)?$", colnames(x),
    ignore.case = TRUE, value = TRUE, useBytes = TRUE
  )
  message <- if (!is_plain_table(x)) {
    c(
      "Read the columns of a {.cls {class(x)[[1]]}} as parts:
       {.val {colnames(x)}}.",
      i = "If they are parts, give {.code as.data.frame(x)}. To compare models,
           see {.code ?as_composition_models}."
    )
  } else if (is_ratio_matrix(x, log)) {
    advice <- paste0("composition(as.matrix(x)[, 1]", log_code(log), ")")
    c(
      "Each row became a composition, but the table looks like the Bayes
       factors of all pairs of models.",
      i = "If each is for its row's model against its column's, use
           {.code {advice}}."
    )
  } else if (is.data.frame(x) && length(factors) > 0) {
    advice <- bayes_factor_advice(factors[[1]])
    c(
      "Read {.val {factors}} as {?a part/parts}, like the other columns, but the
       table seems to have a Bayes factor for each row's model.",
      i = "To compare those models and their denominator, use {.code {advice}}."
    )
  } else if (holds_criteria(x)) {
    c(
      "Read {.val {colnames(x)}} as evidence, of which more is better, but they
       look like a criterion, of which less is.",
      i = "For model weights, use {.code composition(-x / 2, log = TRUE)}."
    )
  }
  if (!is.null(message)) {
    once_per_layer(warn_simplex("guess", message))
  }
}

# Guesses whether every column of the table `x` is an information criterion.
# Each name must contain one as a word, as "BIC_null" and "full.aic" do, and all
# values must be above 1. Lower values are probably model weights or their logs.
holds_criteria <- function(x) {
  words <- strsplit(valid_text(colnames(x)), "[._ ]")
  # Ignore abbreviations that also name chemicals, and so may be real parts.
  has_criterion <- function(words) {
    any(is_criterion(setdiff(words, solute_names)))
  }
  length(words) > 0 && all(vapply(words, has_criterion, logical(1))) &&
    is.numeric(as.matrix(x)) && all(x > 1, na.rm = TRUE)
}

# These classes say how a table is stored, and not what it holds.
plain_tables <- c(
  "matrix", "data.frame", "tbl_df", "spec_tbl_df", "grouped_df", "rowwise_df",
  "data.table", "tidytable", "AsIs", "mts", "ts", "xts", "zoo", "units",
  "difftime", "integer64"
)

# Whether `x` is a general container, such as a matrix or a tibble, rather than
# some package's result whose columns may not be parts.
is_plain_table <- function(x) {
  class(x)[[1]] %in% plain_tables
}

# Tables of Bayes factors are printed to two decimals or more.
printed_slack <- 0.01

# Whether the table `x` looks like the ratios of all pairs of models. Its rows
# and columns have the same names, `x[i, j]` is about `1 / x[j, i]`, and not all
# entries are 1. `log` is as in composition().
is_ratio_matrix <- function(x, log) {
  if (nrow(x) != ncol(x) || is.null(colnames(x)) ||
        !identical(make.names(rownames(x)), make.names(colnames(x)))) {
    return(FALSE)
  }
  x <- as.matrix(x)
  if (!is_bare_numeric(x)) {
    return(FALSE)
  }
  x <- if (log) exp(natural_logs(x, log)) else x
  # The table may be rounded, by up to `printed_slack`. Invert the larger of
  # each pair, since inverting the smaller would magnify that error.
  misses <- abs(pmin(x, t(x)) - 1 / pmax(x, t(x)))
  isTRUE(all(misses <= printed_slack) && any(x != 1))
}

# Writes the argument `log` for a call that a message suggests, as in ", log =
# TRUE". Returns "" if it is FALSE.
log_code <- function(log) {
  if (log) paste0(", log = ", log) else ""
}

# Writes, for a message, the call that makes a composition from the Bayes
# factors in the column named `column` of a table `x`. The call adds their
# denominator model, with a Bayes factor of 1, or 0 if the column holds logs.
bayes_factor_advice <- function(column) {
  is_log <- startsWith(tolower(column), "log")
  paste0(
    "composition(c(setNames(", column_code(column), ", rownames(x)), ",
    "denominator = ", if (is_log) 0 else 1, ")", log_code(is_log), ")"
  )
}

# Writes the code that takes the column named `column` from a table `x`, for a
# message: `x$a`, or `x[["a b"]]` if the name is not syntactic.
column_code <- function(column) {
  column <- valid_text(column)
  if (make.names(column) == column) {
    paste0("x$", column)
  } else {
    paste0("x[[", quote_text(column), "]]")
  }
}

# Stops if one of a table's `columns` holds labels for the rows and all others
# are numeric. Each row may then be a composition, or a single part such as a
# model, so the message suggests a call for each reading. `log` is the user's
# argument, to repeat in those calls.
check_no_labels <- function(columns, log, call) {
  labels <- names(Filter(names_rows, columns))
  numbers <- names(Filter(is.numeric, columns))
  if (length(labels) != 1 || length(numbers) != length(columns) - 1) {
    return(invisible())
  }
  value <- c(intersect("weight", numbers), numbers)[[1]]
  as_parts <- paste0(
    "composition(setNames(", column_code(value), ", ", column_code(labels), ")",
    log_code(log), ")"
  )
  as_rows <- paste0(
    "composition(x[names(x) != ", quote_text(labels), "]", log_code(log), ")"
  )
  stop_simplex(
    "type",
    c(
      "Part {.val {labels}} must be numeric, not
       {.cls {class(columns[[labels]])[[1]]}}.",
      x = "Row 1 is {quote_text(valid_text(columns[[labels]][[1]]))}.",
      i = if (length(numbers) > 1) {
        "If that names a composition, leave it out: {.code {as_rows}}."
      },
      i = "If each row is a model or a part, with its value in {.val {value}},
           use {.code {as_parts}}."
    ),
    call = call
  )
}

# Whether the column `x` looks like labels for a table's rows: two or more
# distinct strings, each with a letter and none readable as a number.
names_rows <- function(x) {
  if (!is_text(x) || length(x) < 2 || anyDuplicated(x)) {
    return(FALSE)
  }
  text <- valid_text(x)
  all(grepl("[[:alpha:]]", text) & is.na(suppressWarnings(as.double(text))))
}

# Stops if `x` is a fitted model or a result such as a bridge sample, given
# where numbers are needed, and says how to compare such models. `what` names
# `x` in the message.
check_not_fitted <- function(x, what, call = caller_env()) {
  advice <- if (is.object(x) && !is.atomic(x) && !is.data.frame(x)) {
    fitted_advice(x)
  }
  if (!is.null(advice)) {
    stop_simplex(
      "type",
      c("{what} must be numeric, not {.cls {class(x)[[1]]}}.", i = advice),
      call = call
    )
  }
}

# Returns a cli template that tells the user how to make a composition from
# models or results of the class of `x`. NULL if it is no known kind of model.
fitted_advice <- function(x) {
  has_likelihood <- function(class) {
    !is.null(utils::getS3method("logLik", class, optional = TRUE))
  }
  is_a <- function(...) any(.class2(x) %in% c(...))
  if (is_a("bridge", "bridge_list", "bf_bridge", "bf_bridge_list")) {
    "Give the results of {.fn bridge_sampler} in a list:
     {.code composition(list(M1 = bridge1, M2 = bridge2))}."
  } else if (is_a("bf_default")) {
    "Give the log marginal likelihoods:
     {.code composition(M1 = logml1, M2 = logml2, log = TRUE)}."
  } else if (is_a("stanreg", "brmsfit", "stanfit", "CmdStanMCMC", "loo")) {
    "To compare models, use {.code composition(lapply(fits, bridge_sampler))},
     or {.code composition(loo_model_weights(lapply(fits, loo)))}."
  } else if (is_a("BFBayesFactor")) {
    "Join BayesFactor's results first: {.code composition(c(bf1, bf2))}."
  } else if (is_a("mle", "mle2", Filter(has_likelihood, .class2(x)))) {
    "To compare models, use {.code composition(BIC(m1, m2, m3))}."
  }
}
