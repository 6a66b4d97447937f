#' A density given by a function
#'
#' `fun` is called with batches of up to 16,384 points, and its marginals are
#' found by numerical integration.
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
#' An integral first looks at points up to 0.05 apart in a proportion. A peak or
#' a band narrower than that can be missed, without a warning, where it lies on
#' top of a broader density; for a bell shape, that is a standard deviation
#' below about 0.005. Where an integral finds only zeros it looks again, at
#' points 0.0016 apart if one part is dropped, 0.013 for two and 0.025 for up to
#' four. It does not if `fun` is seen to sink below 1e-200; return logs then.
#'
#' Give `near` if there may be such a peak. `fun` is climbed from those points
#' to as many as 24 modes. Normalising, marginals, plots and [simplex_hdr()]
#' then look closely at each of them.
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

# The `most` rows that are worth a look as starts.
near_ratios <- function(near, dist, call = caller_env(), most = 5000) {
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
  near <- select_parts(near[spread_rows(length(near), most)], order)
  logs <- unname(as.matrix(near, log = TRUE))
  # A zero has no log-ratio; the climb starts just inside the border.
  logs[logs == -Inf] <- least_seen_log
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

call_density <- function(fun, x, log) {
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

# Halves a batch on which `fun` fails until one row is left.
failing_row <- function(fun, x) {
  while (nrow(x) > 1) {
    half <- seq_len(nrow(x) %/% 2)
    outcome <- try(suppressWarnings(fun(x[half, , drop = FALSE])), TRUE)
    x <- x[if (inherits(outcome, "try-error")) half else -half, , drop = FALSE]
  }
  x[1, ]
}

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
