# The data mask that composition() was called from, and its arguments in it.

# The arguments of composition() as quosures, if it was called in with() and
# they use `{{ }}`; else NULL. `raw` has the arguments before any injection, and
# `scope` is from calling_scope(). They are defused again outside with()'s data,
# where `{{ x }}` finds the function's argument `x` and not a column of that
# name.
embraced_in_with <- function(raw, scope) {
  if (is.null(scope$data)) {
    return(NULL)
  }
  env <- scope$with
  is_written_in_with <- function(argument) identical(quo_get_env(argument), env)
  in_with <- vapply(raw, is_written_in_with, logical(1))
  code <- as.list(unclass(raw))
  code[in_with] <- lapply(code[in_with], quo_get_expr)
  if (!"{" %in% unlist(lapply(code[in_with], all.names))) {
    return(NULL)
  }
  defuse <- as.call(c(quos, code, .ignore_empty = "all"))
  eval_bare(defuse, parent.env(env))
}

# Whether `{{ }}`, `!!` or `...` brought the quosure `argument` from outside the
# data mask. `scope` is from calling_scope().
is_forwarded <- function(argument, scope) {
  env <- quo_get_env(argument)
  !is.null(scope$mask) && !env_inherits(env, scope$mask) &&
    !any(vapply(scope$frames, identical, logical(1), env))
}

# The environment in which the quosure `argument` finds columns, if it finds
# any: the data mask of `scope`, from calling_scope(), or else its own.
argument_env <- function(argument, scope) {
  env <- quo_get_env(argument)
  is_masked <- identical(env, scope$with) || is_forwarded(argument, scope)
  if (is_masked) scope$mask else env
}

# The quosure `argument`, with its environment moved outside the data mask of
# `scope`, from calling_scope(). A selection's helpers, such as all_of(), must
# see variables and never columns.
without_mask <- function(argument, scope) {
  env <- quo_get_env(argument)
  # The outermost environment that holds columns.
  top <- NULL
  if (identical(env, scope$with)) {
    top <- env
  } else if (identical(env, scope$mask)) {
    top <- env$.top_env
  }
  if (is.null(top)) argument else quo_set_env(argument, parent.env(top))
}

# The value of the quosure `argument`. If `scope`, from calling_scope(), has a
# data mask, the mask's columns come before the quosure's own variables.
# eval_tidy() without data would hide the columns from nested quosures.
argument_value <- function(argument, scope) {
  if (!quo_is_symbolic(argument) || is.null(scope$mask)) {
    return(eval_tidy(argument))
  }
  env <- quo_get_env(argument)
  if (identical(env, scope$with)) {
    return(eval_bare(quo_set_env(argument, parent.env(env)), scope$mask))
  }
  if (is_forwarded(argument, scope)) {
    return(eval_bare(argument, scope$mask))
  }
  if (!identical(env, scope$mask)) {
    # The argument was written in a function that the mask called. It sees that
    # function's variables, but may hold quosures of columns. A quosure is a
    # call to `~`, so this definition of `~` evaluates those in the mask.
    env <- env(env, `~` = function(...) {
      code <- sys.call()
      if (is_quosure(code)) {
        argument_value(code, scope)
      } else {
        eval_tidy(code, env = parent.frame())
      }
    })
  }
  eval_bare(quo_get_expr(argument), env)
}

# A named list of the user's columns that code in `env` sees as variables, in
# the order of their data frame; or NULL if that is not found. `scope` is from
# calling_scope().
masked_data <- function(env, scope) {
  columns_if_visible <- function(data) {
    if (!is.data.frame(data)) {
      return(NULL)
    }
    data <- as.list(data)[have_name(data) & !is_added_column(names(data))]
    found <- mget(names(data), env, ifnotfound = list(NULL), inherits = TRUE)
    if (identical(found, data)) data else NULL
  }
  if (!is.null(scope$data)) {
    return(columns_if_visible(scope$data))
  }
  columns_if_visible(the$evaluation$data) %||%
    find_masked_data(columns_if_visible)
}

# Whether each name is that of a column that ggplot2, this package, crosstalk or
# gghighlight adds to a layer's data.
is_added_column <- function(names) {
  names %in% c("PANEL", ".simplexproj_id", ".crossTalkKey") |
    startsWith(names, "highlight..........")
}

# Whether `env` is the data mask of a running dplyr verb: only there does
# dplyr::n() work.
is_dplyr_mask <- function(env) {
  is_data_mask(env) && isNamespaceLoaded("dplyr") &&
    !is.null(value_or_null(dplyr::n()))
}

# A named list of the columns that `argument` selects in the running dplyr verb.
# dplyr does not expose its data, so it has to do the selecting.
dplyr_columns <- function(argument) {
  # pick() would count every column as used.
  as.list(inject(dplyr::across(!!argument, identity)))
}
