# Checks of ordinary arguments. Each names the argument and what it got.

# Stops with "`arg` must be `what`, not `x`". The error is of the kind "value"
# if `x` has the `right_type`, and else of the kind "type".
stop_expected <- function(x, what, right_type, arg, call) {
  stop_simplex(
    if (right_type) "value" else "type",
    "{.arg {arg}} must be {what}, not {describe(x)}.",
    call = call
  )
}

check_given <- function(x, arg = caller_arg(x), call = caller_env()) {
  if (missing(x)) {
    stop_simplex("type", "{.arg {arg}} is missing.", call = call)
  }
}

check_flag <- function(x, arg = caller_arg(x), call = caller_env()) {
  if (!is_bool(x)) {
    stop_expected(x, "TRUE or FALSE", is.logical(x), arg, call)
  }
}

is_number <- function(x) {
  is.numeric(x) && length(x) == 1 && is.null(dim(x)) && is.finite(x)
}

is_text <- function(x) {
  is.character(x) || is.factor(x)
}

is_discrete <- function(x) {
  is_text(x) || is.logical(x)
}

check_number <- function(x, low, high, arg = caller_arg(x),
                         call = caller_env()) {
  if (!is_number(x) || x < low || x > high) {
    what <- paste("a number from", format(low), "to", format(high))
    stop_expected(x, what, is.numeric(x), arg, call)
  }
}

check_whole <- function(x, low, high, arg = caller_arg(x),
                        call = caller_env()) {
  if (!is_number(x) || x != round(x) || x < low || x > high) {
    what <- paste("a whole number from", low, "to", format_count(high))
    stop_expected(x, what, is.numeric(x), arg, call)
  }
}

# Returns `x` if it is one of the `choices`, and else stops. As in match.arg(),
# the whole vector of choices, which is a default, gives the first.
check_choice <- function(x, choices, arg = caller_arg(x), call = caller_env()) {
  if (identical(x, choices)) {
    return(choices[[1]])
  }
  if (!is_string(x) || !x %in% choices) {
    what <- paste("one of", toString(quote_text(choices)))
    stop_expected(x, what, is.character(x), arg, call)
  }
  x
}

# Stops unless `x` is a non-empty numeric vector whose elements all pass the
# vectorised test `valid`. `what` describes that test in the message.
check_numbers <- function(x, valid, what, arg = caller_arg(x),
                          call = caller_env()) {
  if (!is.numeric(x) || length(x) == 0) {
    stop_expected(x, "a numeric vector", FALSE, arg, call)
  }
  ok <- valid(x)
  if (!isTRUE(all(ok))) {
    first <- which(is.na(ok) | !ok)[[1]]
    stop_simplex(
      "value",
      c(
        "{.arg {arg}} must be {what}.",
        x = "Element {first} is {format_number(x[[first]])}."
      ),
      call = call
    )
  }
}

# Stops unless `x` has `n` finite weights, none negative and not all zero.
# `thing` says in the message what each weight belongs to, such as "part".
check_weights <- function(x, n, thing, arg = caller_arg(x),
                          call = caller_env()) {
  check_numbers(
    x, function(x) is.finite(x) & x >= 0, "finite and not negative",
    arg = arg, call = call
  )
  if (length(x) != n) {
    stop_simplex(
      "value",
      "{.arg {arg}} must have one value per {thing}: {n}, not {length(x)}.",
      call = call
    )
  }
  if (max(x) == 0) {
    stop_simplex("value", "{.arg {arg}} must not be all zero.", call = call)
  }
}

check_no_dots <- function(..., call = caller_env()) {
  if (...length() > 0) {
    given <- enexprs(...)
    extra <- ifelse(have_name(given), names(given), lapply(given, as_label))
    stop_simplex(
      "type", "Unknown argument{?s}: {.arg {unlist(extra)}}.",
      call = call
    )
  }
}

# Stops if `size` is above `limit`. `what` names the things counted, in the
# plural, and `advice` is an optional hint for the message.
check_limit <- function(size, limit, what, advice = NULL, call = caller_env()) {
  if (size > limit) {
    stop_simplex(
      "limit",
      c(
        "This needs {format_count(size)} {what}; the limit is
         {format_count(limit)}.",
        i = if (!is.null(advice)) "{advice}"
      ),
      call = call
    )
  }
}

# The column names that a quosure such as `c(a, "b")` chooses among those
# `available`. Stops unless their number is from `n[[1]]` to `n[[2]]`. `of`
# names the table in the message.
choose_columns <- function(quosure, available, of, n, arg, call) {
  available <- setdiff(as.character(available), c("", NA))
  chosen <- value_or_null(
    eval_tidy(quosure, as.list(set_names(available))) %||% character()
  )
  fits <- is.character(chosen) && all(chosen %in% available) &&
    length(chosen) >= n[[1]] && length(chosen) <= n[[2]]
  if (!fits) {
    what <- if (n[[2]] == 1) "a column" else "columns"
    stop_simplex(
      "value",
      "{.arg {arg}} must name {what} of {of}, not {.code {as_label(quosure)}}.",
      call = call
    )
  }
  unique(unname(chosen))
}

check_colours <- function(colours, call = caller_env()) {
  for (colour in colours) {
    is_colour <- is_string(colour) &&
      !is.null(value_or_null(grDevices::col2rgb(colour)))
    if (!is_colour) {
      what <- "names of colours or codes like \"#0072B2\""
      stop_expected(colour, what, TRUE, "colours", call)
    }
  }
}
