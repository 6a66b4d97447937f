# Tables that compare models, which have a row for each part and not a column.
# A reader gives a list of
# * `criterion`, the name of the information criterion;
# * `values`, that criterion for each model, up to a constant;
# * `models`, their names or NULL;
# * `sorted`, whether the table's maker may have reordered the models.

# What the reader for `x` gives, or NULL if `x` does not compare models.
read_comparison <- function(x, call) {
  if (inherits(x, "model.selection")) {
    read_mumin(x, call)
  } else if (inherits(x, c("aictab", "bictab", "dictab", "ictab", "boot.wt"))) {
    read_aiccmodavg(x, call)
  } else if (inherits(x, "ICtab")) {
    read_bbmle(x, call)
  } else if (inherits(x, "compare_performance")) {
    read_performance(x, call)
  } else if (inherits(x, "anova")) {
    # lme4 sorts the models by their number of parameters.
    read_criterion(x, call, sorted = "npar" %in% names(x))
  } else if (inherits(x, c("test_performance", "test_likelihoodratio"))) {
    stop_no_criterion(call)
  } else if (looks_like_comparison(x)) {
    read_unclassed(as.data.frame(x), call)
  }
}

# MuMIn ranks by any function, and always calls the differences `delta`. Earlier
# columns hold coefficients and extras, such as other criteria.
read_mumin <- function(x, call) {
  if (!"delta" %in% names(x)) {
    return(read_criterion(x, call, sorted = TRUE))
  }
  delta <- max(which(names(x) == "delta"))
  types <- attr(x, "column.types")
  criterion <- if ("ic" %in% types) {
    names(types)[[match("ic", types)]]
  } else {
    names(x)[[max(delta - 1, 1)]]
  }
  list(
    criterion = criterion,
    values = part_values(as.list(x)[[delta]], "delta", call),
    models = rownames(x),
    sorted = TRUE
  )
}

# AICcmodavg's differences are `Delta_` and the criterion, which users can name.
read_aiccmodavg <- function(x, call) {
  delta <- names(x)[startsWith(names(x), "Delta_")]
  if (length(delta) != 1) {
    return(read_criterion(x, call, sorted = TRUE))
  }
  values <- part_values(x[[delta]], delta, call)
  list(
    criterion = sub("Delta_", "", delta, fixed = TRUE),
    values = values,
    models = model_names(x),
    sorted = is_ascending(values)
  )
}

# bbmle's table is a data frame without that class.
read_bbmle <- function(x, call) {
  class(x) <- "data.frame"
  comparison <- read_criterion(x, call)
  comparison$sorted <- is_ascending(comparison$values)
  comparison
}

read_performance <- function(x, call) {
  # These are stacking weights, which do not follow from the criterion.
  if ("LOOIC_wt" %in% names(x)) {
    x$LOOIC <- NULL
  }
  read_criterion(x, call, sorted = "Performance_Score" %in% names(x))
}

read_unclassed <- function(x, call) {
  last <- utils::tail(names(x), 4)
  if (identical(last[-2], c("logLik", "delta", "weight"))) {
    comparison <- read_mumin(x, call)
  } else {
    comparison <- read_criterion(x, call)
    has_differences <- "delta" %in% names(x) || any(is_difference(names(x)))
    comparison$sorted <- has_differences && is_ascending(comparison$values)
  }
  once_per_layer(inform_simplex("guess", c(
    "Read the table as {nrow(x)} model{?s} compared by
     {.val {comparison$criterion}}.",
    i = "If its columns are parts, give each as an argument."
  )))
  comparison
}

# From the only criterion among the columns.
read_criterion <- function(x, call, sorted = FALSE) {
  column <- criterion_columns(names(x))
  if (length(column) == 0) {
    column <- intersect("delta", names(x))
  }
  if (length(column) == 0) {
    stop_no_criterion(call)
  }
  if (length(column) > 1) {
    stop_simplex(
      "parts",
      c(
        "The table must have one criterion, not {.val {column}}.",
        i = "Keep one, as in
             {.code x[{describe(c(label_column(x), column[[1]]))}]}."
      ),
      call = call
    )
  }
  values <- part_values(x[[column]], column, call)
  if (is_weight(column)) {
    check_numbers(
      values, function(x) is.na(x) | x >= 0, "zero or more",
      arg = column, call = call
    )
    values <- -2 * log(values)
  }
  list(
    criterion = criterion_name(column), values = values,
    models = model_names(x), sorted = sorted
  )
}

stop_no_criterion <- function(call) {
  stop_simplex(
    "parts",
    c(
      "{.arg x} compares models, but has no criterion such as AIC or BIC.",
      i = "Give {.code AIC(m1, m2)}, or one column of model weights as a
           named vector."
    ),
    call = call
  )
}

is_ascending <- function(values) {
  !is.unsorted(values, na.rm = TRUE)
}

model_names <- function(x) {
  label <- label_column(x)
  if (length(label) == 1) {
    as.character(x[[label]])
  } else if (has_row_names(x)) {
    rownames(x)
  }
}

# The column that names the models, unless the row names do.
label_column <- function(x) {
  text <- names(x)[vapply(x, is_text, logical(1))]
  usual <- intersect(c("Modnames", "Name", "name", "Model", "model"), text)
  if (!has_row_names(x) || "Modnames" %in% text) {
    if (length(text) == 1) text else utils::head(usual, 1)
  }
}

composition_from_comparison <- function(comparison, log, prior, call) {
  criterion <- comparison$criterion
  if (log) {
    stop_simplex(
      "value",
      "{.arg log} must be FALSE for a table of {criterion}, whose scale is
       known.",
      call = call
    )
  }
  logs <- -comparison$values / 2
  parts <- new_parts(comparison$models, length(logs), "x", call)
  check_no_missing_model(logs, parts$names, criterion, call)
  x <- composition_from_columns(as.list(logs), parts, TRUE, prior, call)
  is_by_position <- length(unique(prior)) > 1 && !is_named(prior)
  if (comparison$sorted && is_by_position) {
    once_per_layer(warn_simplex("prior", c(
      "{.arg prior} has no names, and the table's models are sorted.",
      x = "{describe(prior)} went to {.val {parts$names}}, in that order.",
      i = "Name each element of {.arg prior} after its model."
    )))
  }
  # Of the criteria, only BIC approximates a marginal likelihood.
  if (toupper(criterion) == "BIC") as_evidence(x, prior) else x
}

check_no_missing_model <- function(values, models, what, call = caller_env()) {
  if (anyNA(values)) {
    stop_simplex(
      "value", "The {what} of {.val {models[is.na(values)]}} is missing.",
      call = call
    )
  }
}
