# The data mask that composition() was called from, and its arguments in it.

# with() does not defuse its code, so `{{ x }}` would find a column `x` before
# the function's argument. `raw` has the arguments before any injection.
embraced_in_with <- function(raw, scope) {
  if (is.null(scope$data)) {
    return(NULL)
  }
  env <- scope$with
  is_own <- function(argument) identical(quo_get_env(argument), env)
  own <- vapply(raw, is_own, logical(1))
  code <- as.list(unclass(raw))
  code[own] <- lapply(code[own], quo_get_expr)
  if ("{" %in% unlist(lapply(code[own], all.names))) {
    defuse <- as.call(c(quos, code, .ignore_empty = "all"))
    eval_bare(defuse, parent.env(env))
  }
}

# Whether `{{ }}`, `!!` or `...` brought the argument from outside the mask.
is_forwarded <- function(argument, scope) {
  env <- quo_get_env(argument)
  !is.null(scope$mask) && !env_inherits(env, scope$mask) &&
    !any(vapply(scope$frames, identical, logical(1), env))
}

# The environment in which the argument finds columns, if it finds any.
argument_env <- function(argument, scope) {
  env <- quo_get_env(argument)
  is_masked <- identical(env, scope$with) || is_forwarded(argument, scope)
  if (is_masked) scope$mask else env
}

# A selection's helpers, such as all_of(), take variables and never columns.
without_mask <- function(argument, scope) {
  env <- quo_get_env(argument)
  top <- if (identical(env, scope$mask)) env$.top_env
  top <- if (identical(env, scope$with)) env else top
  if (is.null(top)) argument else quo_set_env(argument, parent.env(top))
}

# A mask evaluates a quosure with its columns in front of the quosure's own
# variables. eval_tidy() without data would hide it from nested quosures.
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
    # The function between has its own variables, but may pass on columns too.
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

# The user's columns that code in `env` sees as variables, or NULL.
masked_data <- function(env, scope) {
  seen <- function(data) {
    if (!is.data.frame(data)) {
      return(NULL)
    }
    data <- as.list(data)[have_name(data) & !is_added_column(names(data))]
    found <- mget(names(data), env, "any", list(NULL), TRUE)
    if (identical(found, data)) data
  }
  if (!is.null(scope$data)) {
    return(seen(scope$data))
  }
  seen(the$evaluation$data) %||% find_masked_data(seen)
}

# What ggplot2, our layers, crosstalk and gghighlight add to a layer's data.
is_added_column <- function(names) {
  names %in% c("PANEL", ".simplexproj_id", ".crossTalkKey") |
    startsWith(names, "highlight..........")
}

# dplyr keeps its data to itself, so it has to do the selecting.
is_dplyr_mask <- function(env) {
  is_data_mask(env) && isNamespaceLoaded("dplyr") &&
    !is.null(tryCatch(dplyr::n(), error = function(cnd) NULL))
}

dplyr_columns <- function(argument) {
  # pick() would count every column as used.
  as.list(inject(dplyr::across(!!argument, identity)))
}
