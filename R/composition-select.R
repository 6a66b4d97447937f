# Ranges and selections of columns among the arguments of composition().

selection_helpers <- c(
  "starts_with", "ends_with", "contains", "matches", "num_range", "all_of",
  "any_of", "everything", "last_col", "where"
)

# For each argument, the columns that it selects, or NULL if it is a value.
selected_columns <- function(arguments, scope, call = caller_env()) {
  selected <- lapply(arguments, select_columns, scope, call)
  if (!all(vapply(selected, is.null, logical(1)))) {
    for (argument in arguments[!have_name(arguments)]) {
      if (quo_is_call(argument, "-", n = 1)) {
        stop_selection(argument, call, "could negate columns or drop them", c(
          i = "To drop columns, write {.code a:e & !c}."
        ))
      }
    }
  }
  selected
}

# A named list of the columns that the quosure `argument` selects, as `a:d` or
# `starts_with("M")` do; or NULL if it is an ordinary value. Stops if it
# calculates with a selection. `scope` is from calling_scope().
select_columns <- function(argument, scope, call) {
  code <- quo_squash(argument)
  if (!is_call(code)) {
    return(NULL)
  }
  # `c(a, b)` is how a function's caller gives several columns as one argument.
  c_selects <- is_forwarded(argument, scope)
  selecting_calls <- c(":", selection_helpers, if (c_selects) "c")
  if (!any(all.names(code) %in% selecting_calls)) {
    return(NULL)
  }
  env <- argument_env(argument, scope)
  data <- masked_data(env, scope)
  # Some masks, such as data.table's, cannot be read. So any variable with
  # several elements counts as a column.
  is_column <- function(x) {
    is_data_column(x, data, env) ||
      (is_symbol(x) && length(get0(as_string(x), env)) > 1)
  }
  is_member <- function(x) c_selects && is_data_column(x, data, env)
  operators <- c("c", "(", "!", "-", "&", "|")
  if (!has_selection(code, is_column, is_member, operators)) {
    arithmetic <- c(operators, "+", "*", "/", "^", "exp", "log", "cbind")
    if (has_selection(code, is_column, is_member, arithmetic)) {
      stop_selection(argument, call, "calculates with a selection", c(
        i = "Calculate the columns first, or give each part as an argument."
      ))
    }
    return(NULL)
  }
  take_columns(without_mask(argument, scope), data, env, call)
}

# A named list of the columns that the selection `argument` takes from `data`,
# or from the running dplyr verb if `data` is NULL. Stops if there are none.
take_columns <- function(argument, data, env, call) {
  if (is.null(data) && !is_dplyr_mask(env)) {
    stop_selection(argument, call, "has no data to select from", c(
      i = "Selections work in {.fn aes}, {.fn with} and {.fn dplyr::mutate}.
           Elsewhere, give a table of the parts, as {.fn across} does."
    ))
  }
  columns <- if (is.null(data)) {
    try_selection(dplyr_columns(argument), argument, call)
  } else {
    data_columns(argument, data, call)
  }
  if (length(columns) == 0) {
    stop_selection(argument, call, "selects no columns")
  }
  columns
}

# The elements of the list `data` that the selection `argument` takes. A plain
# range such as `a:d` does not need the tidyselect package.
data_columns <- function(argument, data, call) {
  code <- quo_squash(argument)
  ends <- if (is_call(code, ":")) lapply(code[-1], column_name)
  if (length(unlist(ends)) == 2) {
    at <- choose_parts(
      unique(unlist(ends)), names(data), 1, as_label(code), call
    )
    return(data[at[[1]]:at[[length(at)]]])
  }
  check_installed("tidyselect", "to select columns other than by a range.")
  at <- try_selection(tidyselect::eval_select(argument, data), argument, call)
  set_names(data[at], names(at))
}

# The value of the code `selection`. An error in it is raised again as one that
# names the `argument`.
try_selection <- function(selection, argument, call) {
  try_fetch(selection, error = function(cnd) {
    stop_simplex(
      "parts", "Can't select {.code {as_label(argument)}}.",
      parent = cnd, call = call
    )
  })
}

# Each of the `selected` lists of columns, less the columns that table_parts()
# leaves out. Like a table, a selection of several may take in some that are not
# parts.
selection_parts <- function(selected, call = caller_env()) {
  lapply(selected, function(x) if (length(x) > 1) table_parts(x, call) else x)
}

stop_selection <- function(argument, call, problem, advice = NULL) {
  stop_simplex(
    "parts", c("{.code {as_label(argument)}} {problem}.", advice),
    call = call
  )
}

# Whether `code` is a selection, or holds one inside calls to the functions
# named in `through`. A selection is a call to a helper such as starts_with(), a
# range with an end that passes `is_column()`, or a c() whose arguments all pass
# `is_member()`.
has_selection <- function(code, is_column, is_member, through) {
  if (is_call(code, selection_helpers)) {
    return(TRUE)
  }
  if (is_call(code, ":")) {
    is_end <- function(x) is_column(x) || is_call(x, "last_col")
    return(is_end(code[[2]]) || is_end(code[[3]]))
  }
  if (!is_call(code, through)) {
    return(FALSE)
  }
  inner <- as.list(code)[-1]
  is_joined <- is_call(code, "c") && length(inner) > 0 &&
    all(vapply(inner, is_member, logical(1)))
  is_joined ||
    any(vapply(inner, has_selection, logical(1), is_column, is_member, through))
}

# "a" for the code `a`, `"a"`, `.data$a` or `.data[["a"]]`, and NULL for code of
# any other form.
column_name <- function(code) {
  if (is_call(code, c("$", "[[")) && is_symbol(code[[2]], ".data")) {
    code <- code[[3]]
  }
  if (is_symbol(code) || is_string(code)) as_string(code)
}

# Whether `code` names a column of `data`. If `data` is NULL, it asks the
# `.data` pronoun in `env`, which is the only way that dplyr shows its columns.
is_data_column <- function(code, data, env) {
  name <- column_name(code)
  if (is.null(name)) {
    return(FALSE)
  }
  if (!is.null(data)) {
    return(name %in% names(data))
  }
  pronoun <- get0(".data", env)
  inherits(pronoun, "rlang_data_pronoun") &&
    !is.null(value_or_null(pronoun[[name]]))
}

# Stops if composition()'s only `argument`, whose value is `x`, is code like
# `c(a, b, c)` on columns. That joins them end to end, and would make one long
# composition.
check_not_joined <- function(argument, x, scope, call = caller_env()) {
  code <- quo_squash(argument)
  if (!is_call(code, "c") || length(code) < 3 || length(x) < length(code)) {
    return(invisible())
  }
  env <- argument_env(argument, scope)
  data <- masked_data(env, scope)
  columns <- vapply(code[-1], uses_column, logical(1), data, env)
  if (!is_composition(x) && sum(columns) > 1) {
    stop_selection(argument, call, "joins columns into one long vector", c(
      i = "Drop the {.fn c}, as in {.code composition(a, b, c)}."
    ))
  }
}

# Whether `code` is a column, as `a` in a data mask or `table$a` are, or is
# arithmetic on one.
uses_column <- function(code, data, env) {
  if (is_call(code, c("(", "+", "-", "*", "/", "^", "exp", "log"))) {
    return(any(vapply(code[-1], uses_column, logical(1), data, env)))
  }
  is_data_column(code, data, env) ||
    (is_call(code, "$") && is_symbol(code[[2]]) &&
       is.data.frame(get0(as_string(code[[2]]), env)))
}
