# What a fitted model was fitted on, and which of that are the parts.

# Finds the variables that a model was fitted on. Returns the name of the
# `response`, those of the `predictors`, and what can be found of the `data`, as
# a list of columns. Each column of the `matrices` counts as a predictor. NULL
# for a function, or a model without a formula.
model_variables <- function(fun) {
  formula <- if (!is.function(fun)) value_or_null(stats::formula(fun))
  if (!is_formula(formula, lhs = TRUE)) {
    return(NULL)
  }
  call <- value_or_null(stats::getCall(fun))
  home <- environment(formula) %||% globalenv()
  given <- value_or_null(eval(call$data, home))
  given <- if (is.list(given) || is.environment(given)) as.list(given)
  evaluate <- function(code) value_or_null(eval(code, given, home))
  symbols <- unique(unlist(
    lapply(list(f_rhs(formula), call$offset, call$random), all.vars)
  ))
  kept <- value_or_null(as.list(fun[["model"]]))
  # The formulas of nls() and gam() also name parameters and settings, so the
  # variables are read from the fit.
  if (inherits(fun, "nls")) {
    symbols <- intersect(symbols, names(fun$dataClasses))
    kept <- mget(symbols, fun$m$getEnv())
  } else if (inherits(fun, "gam")) {
    symbols <- all.vars(fun$pred.formula)
  }
  found <- lapply(set_names(symbols), function(name) {
    value <- evaluate(as.name(name))
    if (!is.function(value)) value
  })
  # Constants, such as a degree or knots, have no value for each row.
  outcome <- evaluate(f_lhs(formula))
  kept <- kept[names(kept) %in% symbols]
  n <- max(NROW(outcome), vapply(kept, NROW, numeric(1)), 2)
  sizes <- vapply(found, NROW, numeric(1))
  predictors <- symbols[symbols %in% names(kept) | sizes == 0 | sizes >= n]

  taken <- found[predictors]
  taken[names(kept)] <- kept
  matrices <- matrix_predictors(taken)
  predictors <- names(spread_matrices(taken, matrices))

  found <- spread_matrices(found, matrices)
  unused <- setdiff(names(given), c(names(found), symbols, all.vars(formula)))
  data <- c(found, given[unused])
  data <- Filter(function(x) is.atomic(x) && length(x) == n, data)
  rows <- seq_len(n)
  subset <- evaluate(call$subset)
  if (!is.null(subset)) {
    rows <- rows[subset]
  }
  needed <- list(outcome, evaluate(call$weights))
  for (column in Filter(function(x) NROW(x) == n, needed)) {
    rows <- intersect(rows, which(stats::complete.cases(column)))
  }
  data <- lapply(data, `[`, rows)
  kept <- spread_matrices(kept, matrices)
  list(
    response = as_label(f_lhs(formula)), predictors = predictors,
    matrices = matrices,
    data = unchanged_data(fun, data, kept, predictors, matrices)
  )
}

# For each of the `variables` that is a matrix or a data frame of numbers, the
# names for its `columns` and what it takes to put it together again.
matrix_predictors <- function(variables) {
  is_table <- function(x) length(dim(x)) == 2 && is.numeric(as.matrix(x))
  tables <- Filter(is_table, variables)
  matrices <- list()
  used <- names(variables)
  for (name in names(tables)) {
    x <- tables[[name]]
    columns <- colnames(x) %||% paste0(name, seq_len(ncol(x)))
    if (all(nzchar(columns)) && !anyDuplicated(c(used, columns))) {
      used <- c(used, columns)
      matrices[[name]] <- list(
        columns = columns, colnames = colnames(x), is_frame = is.data.frame(x)
      )
    }
  }
  matrices
}

# The list of `variables`, with each of the `matrices` replaced by its columns.
spread_matrices <- function(variables, matrices) {
  for (name in intersect(names(matrices), names(variables))) {
    x <- variables[[name]]
    columns <- matrices[[name]]$columns
    variables[[name]] <- NULL
    if (identical(ncol(x), length(columns))) {
      variables[columns] <- matrix_columns(unclass(as.matrix(x)))
    }
  }
  variables
}

# Chooses between two sources of a model's data. `data`, found in its
# environment, has more columns but may have changed since the fit. It is
# returned if it still agrees with the fit, and otherwise `kept`, the columns
# stored in the model.
unchanged_data <- function(fun, data, kept, predictors, matrices) {
  agrees <- function(name) all(kept[[name]] %in% data[[name]])
  rows <- vctrs::new_data_frame(data[names(data) %in% predictors])
  is_same <- all(vapply(names(kept), agrees, logical(1))) &&
    isTRUE(value_or_null(reproduces(fun, rows, matrices)))
  if (is_same) data else kept
}

# Finds which of a model's variables are parts, or stops. Returns their `names`
# and their mean `total`. The names in `known` are always parts; with
# `all_known`, no others are sought.
model_parts <- function(model, known = character(), all_known = FALSE) {
  x <- model_amounts(model, known, all_known)
  seen <- intersect(known, colnames(x))
  used <- intersect(model$predictors, colnames(x))
  found <- if (!all_known && (length(seen) > 0 || length(known) == 0)) {
    closed_columns(x, seen, used) %||% closed_columns(x, seen, colnames(x))
  }
  found <- found %||% seen
  lost <- setdiff(intersect(known, model$predictors), used)
  if (any(found %in% used) && length(lost) == 0) {
    totals <- rowSums(x[, found, drop = FALSE])
    if (is_steady(totals)) {
      return(list(names = union(known, found), total = mean(totals)))
    }
    # A known part has no data. If the others sum to at most one, they are taken
    # as proportions, and it as the remainder.
    if (length(seen) < length(known) && max(totals) <= 1 + share_noise) {
      return(list(names = union(known, found), total = 1))
    }
  }
  stop_model_parts(model, known, all_known)
}

# A matrix of the columns that could be parts, in the rows that are complete.
model_amounts <- function(model, known, all_known) {
  needed <- model$data[names(model$data) %in% c(known, model$predictors)]
  if (any(vapply(needed, is.matrix, logical(1)))) {
    stop_model_parts(model, known, all_known)
  }
  is_missing <- Reduce(`|`, lapply(needed, is.na))
  data <- lapply(model$data, `[`, !(is_missing %||% FALSE))
  do.call(cbind, Filter(is_amount, data))
}

# Whether `x` is a vector of finite numbers that are not negative, but for
# rounding.
is_amount <- function(x) {
  is.numeric(x) && is.null(dim(x)) && all(is.finite(x) & x > -share_noise)
}

stop_model_parts <- function(model, known, all_known) {
  is_foreign <- length(known) > 0 && !any(known %in% model$predictors)
  needed <- if (is_foreign) model$predictors else c(model$predictors, known)
  lost <- setdiff(needed, names(model$data))
  tables <- names(Filter(is.matrix, model$data))
  stop_simplex(
    "parts",
    c(
      "Can't tell the parts of the model in {.arg fun}, and their total.",
      x = if (length(tables) > 0) {
        "The columns of {.val {tables}} need names that no other predictor has."
      } else if (length(lost) > 0) {
        "Its data for {.val {lost}} can't be found, or have changed."
      } else if (is_foreign) {
        "It takes {.val {model$predictors}}, and none of {.val {known}}."
      } else {
        "In its data, {.val {union(known, model$predictors)}} have no
         near-constant sum."
      },
      i = if (!all_known) "Name all of its parts in {.arg parts}.",
      i = "A function of the proportions that calls {.fn predict} always works."
    ),
    call = NULL
  )
}

# Totals count as constant below this coefficient of variation, since measured
# parts, as in a chemical analysis, sum to their total only to a few percent.
total_tolerance <- 0.05

# Whether the rows' `totals` are nearly constant.
is_steady <- function(totals) {
  isTRUE(stats::sd(totals) < total_tolerance * mean(totals))
}

# Columns count as parts if the variance of their sum is below this share of
# what it would be if they were uncorrelated.
max_sum_variance <- 0.1

# The names of columns of `x` that have a near-constant sum: those `known`, and
# some of the `candidates`. NULL if there are none.
closed_columns <- function(x, known, candidates) {
  spread <- function(names) stats::sd(rowSums(x[, names, drop = FALSE]))
  starts <- if (length(known) > 0) list(known) else as.list(candidates)
  sets <- lapply(starts, function(start) {
    # The sum of `start` has a slope of -1 on other parts, and 0 on covariates.
    others <- setdiff(candidates, start)
    slopes <- stats::lm.fit(
      cbind(1, x[, others, drop = FALSE]), rowSums(x[, start, drop = FALSE])
    )$coefficients[-1]
    set <- c(start, others[which(abs(slopes + 1) < 0.5)])
    # A part at least halves the variance of the sum, which chance does not.
    helps <- function(name) spread(setdiff(set, name))^2 > 2 * spread(set)^2
    intersect(colnames(x), c(start, Filter(helps, setdiff(set, start))))
  })
  # The variance of each sum, as a share of that of unrelated columns.
  left <- vapply(sets, function(set) {
    spread(set)^2 / sum(vapply(set, spread, numeric(1))^2)
  }, numeric(1))
  if (any(left < max_sum_variance, na.rm = TRUE)) sets[[which.min(left)]]
}

# The parts to draw if nothing else names them: those that the model takes,
# unless they are too few for a face.
default_parts <- function(model) {
  names <- model_parts(model)$names
  taken <- intersect(model$predictors, names)
  new_parts(if (length(taken) > 2) taken else names, arg = "fun", call = NULL)
}

# A predictor's `value` as the model takes it. `column` is its data, if known.
predictor_value <- function(value, column, name) {
  if (is_text(column)) {
    levels <- levels(factor(column))
    fits <- as.character(value) %in% levels
    what <- paste("one of", toString(quote_text(levels)))
  } else {
    fits <- is.null(column) || stats::.MFclass(value) == stats::.MFclass(column)
    what <- paste("of class", class(column)[[1]])
  }
  if (!fits || is.na(value)) {
    stop_simplex(
      "value",
      "The predictor {.val {name}}, from {.arg slice} or the panel, must be
       {what}, not {describe(as.vector(value))}.",
      call = NULL
    )
  }
  if (is.factor(column)) {
    factor(value, levels(column), ordered = is.ordered(column))
  } else if (is.character(column)) {
    as.character(value)
  } else {
    value
  }
}
