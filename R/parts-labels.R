# The user's `labels` for the parts, which figures and tables share.

is_label_vector <- function(x) {
  is.character(x) || is.expression(x) ||
    (is_bare_list(x) && all(vapply(x, is_label, logical(1))))
}

is_label <- function(x) {
  is_string(x) || is.call(x) || is.symbol(x)
}

check_labels <- function(labels, arg = caller_arg(labels),
                         call = caller_env()) {
  if (!is.null(labels) && !inherits(labels, "waiver") && !is.function(labels) &&
        !is_label_vector(labels)) {
    what <- "a character or expression vector, a function or NULL"
    stop_expected(labels, what, FALSE, arg, call)
  }
}

# Returns a list with a label for each of the parts `names`, or NULL if `labels`
# is NULL. `labels` is as in coord_simplexproj(), and errors call it `arg`.
# Parts that it leaves out get their `usual` label, and NA becomes "".
resolve_labels <- function(labels, names, arg = "labels",
                           usual = as.list(names)) {
  if (is.null(labels)) {
    return(NULL)
  }
  if (is.function(labels)) {
    labels <- unname(call_formatter(labels, names, arg))
  }
  if (inherits(labels, "waiver")) {
    return(usual)
  }
  out <- usual %||% as.list(names)
  if (is_named(labels)) {
    chosen <- choose_parts(names(labels), names, 1, arg, NULL)
    out[chosen] <- as.list(labels)
  } else if (is_label_vector(labels) && length(labels) == length(names)) {
    out <- as.list(labels)
  } else {
    what <- paste0(length(names), " ", arg, ", or named by parts")
    stop_expected(labels, what, TRUE, arg, NULL)
  }
  lapply(out, function(label) if (is_na(label)) "" else label)
}

# Returns `formatter(values)`. If that fails, the error names the user's
# argument `arg`.
call_formatter <- function(formatter, values, arg) {
  try_fetch(formatter(values), error = function(cnd) {
    stop_simplex(
      "function", "{.arg {arg}} failed on {.val {values}}.",
      parent = cnd, call = NULL
    )
  })
}
