#' A density given by a function
#'
#' Turns your own density function into a distribution that you can plot,
#' evaluate and draw from. Its marginals are found by numerical integration.
#' `fun` is called with batches of up to 16,384 points.
#'
#' The density is with respect to all coordinates but the last, as in every
#' `ddirichlet()`: the uniform density is 1 on an edge, 2 on a face and 6 on the
#' tetrahedron. `fun` never sees a zero. On the boundary it gets 1e-100 instead,
#' so a pole shows as a huge value rather than `Inf`.
#'
#' If `fun` fails, or returns the wrong number of values, a negative one or
#' `NaN`, the error shows the point.
#'
#' @section Narrow features:
#' Give `near` if the density may have a narrow peak. An optimiser starts from
#' those points and finds up to 24 modes. Normalising, marginals, plots and
#' [simplex_hdr()] then look closely at each of them.
#'
#' Without `near`, a narrow peak or band on top of a broader density can be
#' missed, with no warning. An integral first evaluates `fun` at points up to
#' 0.05 apart in a proportion, so this concerns features narrower than that: for
#' a bell shape, a standard deviation below about 0.005.
#'
#' If an integral finds only zeros, it searches again at points that are 0.0016
#' apart if one part is dropped, 0.013 for two and 0.025 for up to four. It
#' skips this search if `fun` has been seen to fall below 1e-200; in that case,
#' return logs and set `log = TRUE`.
#'
#' @param fun A function. Its first argument is a numeric matrix with a column
#'   per part, whose rows are positive and sum to one. It returns a numeric
#'   vector with one density per row.
#' @param parts A character vector of part names, or their number.
#' @param ... Further arguments for `fun`.
#' @param log `TRUE` or `FALSE`: does `fun` return log densities? Very narrow
#'   peaks are found more reliably if it does.
#' @param normalise `TRUE` or `FALSE`: divide `fun` by its integral? That is
#'   computed once, for up to five parts.
#' @param near Points at or near the modes, such as posterior draws: anything
#'   that [as_composition()] takes, or `NULL`. At most 5,000 rows are used. If
#'   `fun` has an argument called `near`, it goes to `fun` instead.
#' @return A distribution.
#' @family distributions
#' @export
#' @examples
#' tilted <- function(x) x[, "A"] * x[, "B"] * exp(3 * x[, "C"])
#' dist <- simplex_function(tilted, c("A", "B", "C"), normalise = TRUE)
#' simplex_density(dist, c(0.2, 0.5, 0.3))
#'
#' # A narrow peak on a flat density
#' spike <- function(x) 1 + 1e4 * exp(-1e6 * (x[, 1] - 0.31)^2)
#' simplex_function(spike, 2, normalise = TRUE, near = c(0.31, 0.69))
simplex_function <- function(fun, parts, ..., log = FALSE, normalise = FALSE,
                             near = NULL) {
  check_given(fun)
  if (!is.function(fun)) {
    stop_expected(fun, "a function", FALSE, "fun", current_env())
  }
  check_flag(log)
  check_flag(normalise)
  if ("normalize" %in% setdiff(...names(), names(formals(args(fun))))) {
    stop_simplex(
      "type", "Unknown {.arg normalize}; did you mean {.arg normalise}?"
    )
  }
  dist <- new_distribution(
    "function", parts_arg(parts),
    fun = fun, args = list2(...), log = log, log_mass = 0
  )
  if (!missing(near) && "near" %in% names(formals(args(fun)))) {
    dist$args <- c(dist$args, list(near = near))
  } else if (!is.null(near)) {
    starts <- near_ratios(near, dist)
    dist$peaks <- find_peaks(dist, starts, scatter_around(starts))
  }
  if (normalise) {
    dist$log_mass <- log_integral(dist)
    if (!is.finite(dist$log_mass)) {
      stop_simplex(
        "function",
        "Can't normalise {.arg fun}, whose integral is {exp(dist$log_mass)}."
      )
    }
  }
  dist
}

# More rows of `near` than this are not worth trying as starts.
max_near_rows <- 5000

# The user's `near`, checked, as a matrix of log-ratios against the last part of
# `dist`. These are the starts of the search for its modes.
near_ratios <- function(near, dist, call = caller_env()) {
  near <- composition_arg(near, call = call)
  order <- pair_parts(
    parts_of(near), parts_of(dist), "`near`", "`parts`",
    call = call
  )
  if (length(near) == 0 || any(is.na(near))) {
    stop_simplex("value", c(
      "{.arg near} must have at least one row, and no missing ones.",
      x = "It has {length(near)} row{?s}, {sum(is.na(near))} missing."
    ), call = call)
  }
  near <- select_parts(near[spread_rows(length(near), max_near_rows)], order)
  logs <- unname(as.matrix(near, log = TRUE))
  # A zero has no log-ratio; the climb starts just inside the border.
  logs[logs == -Inf] <- least_visible_log
  logs[, -ncol(logs), drop = FALSE] - logs[, ncol(logs)]
}

#' @export
known_peaks.simplexproj_function <- function(dist) {
  dist[["peaks"]]
}

#' @export
landmarks.simplexproj_function <- function(dist) {
  do.call(rbind, lapply(known_peaks(dist), `[[`, "mean"))
}

#' @export
kernel_spec.simplexproj_function <- function(dist) {
  # Called by name, so that a traceback does not spell out the whole batch.
  with_args <- function(...) function(x) dist$fun(x, ...)
  fun <- do.call(with_args, dist$args, quote = TRUE)
  list(
    family = "function", parts = dist$parts, log = dist$log,
    log_mass = dist$log_mass, dimnames = list(NULL, dist$parts),
    callback = function(x) call_density(fun, x, dist$log)
  )
}

# The user's density `fun` at the rows of `x`, checked. `log` says whether it
# returns logs. If it fails or returns no density, the error shows a point at
# which it does so.
call_density <- function(fun, x, log) {
  # tryCatch() unwinds first: the handler calls `fun` again, so the call that
  # failed must have ended and cleaned up.
  value <- tryCatch(fun(x), error = function(cnd) {
    stop_at_point("{.arg fun} failed.", failing_row(fun, x), parent = cnd)
  })
  if (!is.numeric(value) || length(value) != nrow(x)) {
    stop_at_point(
      "{.arg fun} must return one number for each of the {nrow(x)} row{?s} of
       its first argument, not {describe(value)}.",
      x[1, ]
    )
  }
  if (anyNA(value) || (!log && min(value) < 0)) {
    row <- which(is.na(value) | (!log & value < 0))[[1]]
    stop_at_point(
      "{.arg fun} must return a density, not {format_number(value[[row]])}.",
      x[row, ],
      hint = if (!is.na(value[[row]])) {
        "If it returns logs, use {.code log = TRUE}."
      }
    )
  }
  as.double(value)
}

# A row of `x` at which `fun` fails, found by bisection.
failing_row <- function(fun, x) {
  while (nrow(x) > 1) {
    half <- seq_len(nrow(x) %/% 2)
    works <- value_or_null({
      suppressWarnings(fun(x[half, , drop = FALSE]))
      TRUE
    })
    kept <- if (isTRUE(works)) -half else half
    x <- x[kept, , drop = FALSE]
  }
  x[1, ]
}

# Signals an error about the user's density function, with the `point` at which
# it was called. `problem` and `hint` are cli templates.
stop_at_point <- function(problem, point, hint = NULL, parent = NULL,
                          .envir = parent.frame()) {
  where <- paste0("It was called at (", toString(format_number(point)), ").")
  stop_simplex(
    "function", c(problem, i = where, i = hint),
    point = point, parent = parent, call = NULL, .envir = .envir
  )
}

#' @export
dist_summary.simplexproj_function <- function(dist) {
  c(
    if (dist$log) "Log density function" else "Density function",
    if (dist$log_mass != 0) {
      paste0("divided by: exp(", list_values(dist$log_mass), ")")
    }
  )
}
