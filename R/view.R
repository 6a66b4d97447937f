# A view is the map y = closure((x / centre)^power): a list of `log_centre`,
# with a value for each part, and `power`. NULL is the view that changes
# nothing.

# A view with its `log_centre` shifted to a mean of zero, or NULL if it would
# change nothing.
new_view <- function(log_centre, power) {
  log_centre <- unname(log_centre - mean(log_centre))
  if (power != 1 || any(log_centre != 0)) {
    list(log_centre = log_centre, power = as.double(power))
  }
}

# A view commutes with projection, so this is the view of a face or an edge.
subset_view <- function(view, keep) {
  if (!is.null(view)) {
    list(log_centre = view$log_centre[keep], power = view$power)
  }
}

invert_view <- function(view) {
  if (!is.null(view)) {
    list(log_centre = -view$power * view$log_centre, power = 1 / view$power)
  }
}

# A composition or a distribution, in a view.
rescale <- function(x, view) {
  if (is.null(view)) {
    return(x)
  }
  UseMethod("rescale")
}

#' @export
rescale.simplexproj_composition <- function(x, view) {
  new_composition(.Call(ffi_view, x, view, n_threads()), parts_of(x))
}

# The shares in the view, as a matrix, from a matrix of `logs` of parts. With
# `log`, their logs. A NULL view only closes the rows.
view_shares <- function(logs, view, log = FALSE) {
  fields <- c(matrix_columns(logs + 0), list(rep(TRUE, nrow(logs))))
  x <- new_composition(fields, new_parts(NULL, ncol(logs)))
  unname(as.matrix(rescale(x, view), log = log))
}

# The data's own shares for the shares `z` in a view: the view, undone.
shares_before_view <- function(z, view) {
  if (is.null(view)) z else view_shares(log(z), invert_view(view))
}

# A larger power would show nothing but the rounding errors of log-ratios.
max_power <- 1e12

# The view that the user asked for, checked: a list of `centre` (NULL, "auto" or
# a single composition), `power` ("auto" or a number), and whether an automatic
# power `may_stretch`, that is, exceed one. `center` is the other spelling of
# `centre`.
view_request <- function(centre, power, center, call = caller_env()) {
  if (!is.null(centre) && !is.null(center)) {
    stop_simplex(
      "value", "Give {.arg centre} or {.arg center}, not both.", call = call
    )
  }
  arg <- if (is.null(center)) "centre" else "center"
  centre <- centre %||% center
  if (!is.null(centre) && !identical(centre, "auto")) {
    centre <- check_centre(centre, arg, call)
  }
  is_power <- is_number(power) && power >= 1 / max_power && power <= max_power
  if (!is_power && !identical(power, "auto")) {
    what <- "\"auto\" or a positive number, from 1e-12 to 1e12"
    stop_expected(power, what, is.numeric(power), "power", call)
  }
  list(centre = centre, power = power, may_stretch = TRUE)
}

# `centre` as a composition. It is an error unless it is one row, not missing
# and without zeros.
check_centre <- function(centre, arg, call) {
  if (is.character(centre)) {
    stop_expected(centre, "\"auto\" or a composition", TRUE, arg, call)
  }
  x <- composition_arg(centre, arg, call)
  if (length(x) != 1 || is.na(x)) {
    stop_expected(
      centre, "one composition that is not missing", TRUE, arg, call
    )
  }
  zero <- as.matrix(x, log = TRUE) == -Inf
  if (any(zero)) {
    stop_simplex(
      "value",
      "{.arg {arg}} must have positive parts, but {.val {colnames(zero)[zero]}}
       {?is/are} zero.",
      call = call
    )
  }
  x
}

has_view <- function(request) {
  !is.null(request$centre) || request$power != 1
}

is_automatic <- function(request) {
  is.character(request$centre) || is.character(request$power)
}

# The view on the given `parts` for a `request` from view_request(). An "auto"
# centre is taken as none, and an "auto" power as one.
fixed_view <- function(request, parts, call = caller_env()) {
  log_centre <- numeric(length(parts$names))
  if (is_composition(request$centre)) {
    order <- pair_parts(
      parts_of(request$centre), parts, "`centre`", "the data", call = call
    )
    log_centre <- as.matrix(request$centre, log = TRUE)[1, order]
  }
  new_view(log_centre, if (is.numeric(request$power)) request$power else 1)
}
