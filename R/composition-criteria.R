# Tables that compare models, which have a row for each part and not a column.
# Each read_*() function returns a `model_table`, which is a list of
# * `criterion`, the name of the information criterion;
# * `values`, that criterion for each model, up to a constant;
# * `models`, their names or NULL;
# * `sorted`, whether the table's maker may have reordered the models.

# Reads a table that compares models, with the reader for the package that made
# it. Returns a list of the `criterion` (such as "AIC"), its `values`, the names
# of the `models`, and whether the package may have `sorted` them. Returns NULL
# if `x` is no such table.
read_model_table <- function(x, call) {
  if (inherits(x, "model.selection")) {
    read_mumin(x, call)
  } else if (inherits(x, c("aictab", "bictab", "dictab", "ictab", "boot.wt"))) {
    read_aiccmodavg(x, call)
  } else if (inherits(x, "ICtab")) {
    read_bbmle(x, call)
  } else if (inherits(x, "compare_performance")) {
    read_performance(x, call)
  } else if (inherits(x, "anova")) {
    read_anova(x, call)
  } else if (inherits(x, c("test_performance", "test_likelihoodratio"))) {
    stop_no_criterion(call)
  } else if (looks_like_model_table(x)) {
    read_unclassed(as.data.frame(x), call)
  }
}

# read_model_table() for MuMIn's tables. MuMIn ranks by any function, and always
# calls the differences `delta`. Earlier columns hold coefficients and extras,
# such as other criteria, so the last `delta` is the one to take.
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

# read_model_table() for AICcmodavg's tables. Their differences are in a column
# such as `Delta_AICc`, and users can name the criterion as they like.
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

# Reads the information criterion of each model from a table of anova(), drop1()
# or add1(). The last two, known by their row "<none>", name each model after
# the term dropped or added. That is easy to misread, so they get a warning.
read_anova <- function(x, call) {
  is_stepwise <- "<none>" %in% rownames(x)
  # lme4's anova() sorts the models by their number of parameters.
  model_table <- read_criterion(x, call, "npar" %in% names(x) && !is_stepwise)
  if (is_stepwise) {
    once_per_layer(warn_simplex("guess", c(
      "Each model is named for the term that {.fn drop1} took out of it, or
       that {.fn add1} put in: {.val {model_table$models}}.",
      i = "For other names, use {.code composition(AIC(m1, m2, m3))}."
    )))
  }
  model_table
}

# read_model_table() for bbmle's tables, which are data frames without that
# class.
read_bbmle <- function(x, call) {
  class(x) <- "data.frame"
  model_table <- read_criterion(x, call)
  model_table$sorted <- is_ascending(model_table$values)
  model_table
}

# read_model_table() for the result of performance::compare_performance().
read_performance <- function(x, call) {
  # These are stacking weights, which do not follow from the criterion.
  if ("LOOIC_wt" %in% names(x)) {
    x$LOOIC <- NULL
  }
  read_criterion(x, call, sorted = "Performance_Score" %in% names(x))
}

# read_model_table() for a plain data frame. Only its columns' names show that
# it compares models, so a message says how it was read.
read_unclassed <- function(x, call) {
  # MuMIn's tables end with logLik, the criterion, delta and weight.
  last <- utils::tail(names(x), 4)
  if (identical(last[-2], c("logLik", "delta", "weight"))) {
    model_table <- read_mumin(x, call)
  } else {
    model_table <- read_criterion(x, call)
    has_differences <- "delta" %in% names(x) || any(is_difference(names(x)))
    model_table$sorted <- has_differences && is_ascending(model_table$values)
  }
  once_per_layer(inform_simplex("guess", c(
    "Read the table as {nrow(x)} model{?s} compared by
     {.val {model_table$criterion}}.",
    i = "If its columns are parts, give each as an argument."
  )))
  model_table
}

# Reads the one information criterion in the table of models `x`, and stops if
# there are none or several. Its column may hold values, differences or model
# weights. Returns a list of the `criterion`, its `values`, the names of the
# `models`, and `sorted`: whether the table's maker may have reordered them.
read_criterion <- function(x, call, sorted = FALSE) {
  column <- criterion_columns(names(x))
  # MuMIn calls each model's difference from the best criterion `delta`.
  if (length(column) == 0 && "delta" %in% names(x)) {
    column <- "delta"
  }
  if (length(column) == 0) {
    stop_no_criterion(call)
  }
  if (length(column) > 1) {
    kept <- c(label_column(x), column[[1]], size_column(x))
    stop_simplex(
      "parts",
      c(
        "The table must have one criterion, not {.val {column}}.",
        i = "Keep one, as in {.code x[{describe(kept)}]}."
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
    # A weight is proportional to exp(-criterion / 2).
    values <- -2 * log(values)
  }
  list(
    criterion = criterion_name(column), values = values,
    models = model_names(x), sorted = sorted
  )
}

# Returns the name of the column of the table `x` that has each model's number
# of observations, such as "nobs", or character(0) if there is none.
size_column <- function(x) {
  utils::head(names(x)[plain_names(names(x)) %in% c("nobs", "n")], 1)
}

# Warns if models were fitted to different numbers of observations, which makes
# their criteria incomparable. `columns` is their table as a named list.
warn_if_sizes_differ <- function(columns) {
  sizes <- unique(unlist(columns[size_column(columns)]))
  if (length(sizes) > 1) {
    once_per_layer(warn_simplex("nobs", c(
      "The models are not all fitted to the same number of observations:
       {.val {sizes}}.",
      i = "Their criteria cannot be compared. Fit them all to the same rows."
    )))
  }
}

# Stops because a table of models has no information criterion to weigh them by.
stop_no_criterion <- function(call) {
  stop_simplex(
    "parts",
    c(
      "{.arg x} compares models, but has no criterion such as AIC or BIC.",
      i = "Give {.code AIC(m1, m2)}, or one column of model weights as a
           named vector: {.code composition(setNames(x$weight, rownames(x)))}."
    ),
    call = call
  )
}

is_ascending <- function(values) {
  !is.unsorted(values, na.rm = TRUE)
}

# The names of the models in the table `x`, from a column or from the row names;
# or NULL.
model_names <- function(x) {
  label <- label_column(x)
  if (length(label) == 1) {
    as.character(x[[label]])
  } else if (has_row_names(x)) {
    rownames(x)
  }
}

# The name of the column that names the models in the table `x`. It is empty if
# there is none, or if the row names do that.
label_column <- function(x) {
  text <- names(x)[vapply(x, is_text, logical(1))]
  usual <- intersect(c("Modnames", "Name", "name", "Model", "model"), text)
  if (has_row_names(x) && !"Modnames" %in% text) {
    return(NULL)
  }
  if (length(text) == 1) text else utils::head(usual, 1)
}

# Makes a one-row composition of the model weights `exp(-criterion / 2)`, times
# any `prior`. `model_table` is from read_model_table(). The user's `log` must
# be FALSE. Warns if an unnamed, unequal prior is matched by position to models
# that may have been reordered.
composition_from_models <- function(model_table, log, prior, call) {
  criterion <- model_table$criterion
  if (log) {
    stop_simplex(
      "value",
      "{.arg log} must be FALSE for a table of {criterion}, whose scale is
       known.",
      call = call
    )
  }
  logs <- -model_table$values / 2
  parts <- new_parts(model_table$models, length(logs), "x", call)
  check_no_missing_model(logs, parts$names, criterion, call)
  x <- composition_from_columns(as.list(logs), parts, TRUE, prior, call)
  has_names <- is_named(prior) || !is.null(colnames(prior))
  is_by_position <- !is_equal_prior(prior) && !has_names
  if (model_table$sorted && is_by_position) {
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
