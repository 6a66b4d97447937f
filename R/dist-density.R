# The limit on evaluations of a density in one call: some minutes' work for a
# vectorised R function.
max_integrand_values <- 1e9

#' Evaluate a density
#'
#' Gives the density of a distribution at each of the compositions `at`.
#'
#' A density on `K` parts is with respect to its first `K - 1` coordinates: the
#' uniform density is 1 on an edge, 2 on a face and 6 on the tetrahedron. Long
#' computations show a progress bar and can be interrupted.
#'
#' @inheritParams simplex_marginal
#' @param at A [composition()] with the parts of `dist`, or anything that
#'   [as_composition()] takes.
#' @param log `TRUE` or `FALSE`: return log densities?
#' @inheritSection simplex_marginal Limit
#' @return A numeric vector with one value per composition, `NA` for a missing
#'   one.
#' @export
#' @examples
#' simplex_density(simplex_dirichlet(c(2, 5, 3)), simplex_grid(3, 2))
simplex_density <- function(dist, at, log = FALSE) {
  check_distribution(dist)
  at <- composition_arg(at)
  check_flag(log)
  order <- pair_parts(parts_of(at), parts_of(dist), "`at`", "`dist`")
  values <- log_density(dist, select_parts(at, order))
  if (log) values else exp(values)
}

log_density <- function(dist, at, call = caller_env()) {
  result <- run_kernel(dist, length(at), call = call, function(spec, report) {
    .Call(ffi_density, spec, at, report)
  })
  result$log_density
}

# Seconds before a progress bar is set up, which would be a good part of a short
# computation.
progress_delay <- 0.1

# A bar's total stays at least this many times the work done. The work is only
# known roughly, and the bar must not fill up early.
progress_headroom <- 1.05

# Returns `run(spec, report)`, which evaluates `dist` in C at about `n` points.
# `spec` is its kernel_spec(), and `report(done)` updates a progress bar.
# Refuses too much work beforehand, and warns afterwards if integrals missed
# their tolerance.
run_kernel <- function(dist, n, run, call = caller_env()) {
  total <- check_workload(dist, n, call)
  frame <- current_env()
  bar <- NULL
  delay <- min(getOption("cli.progress_show_after", 2), progress_delay)
  due <- proc.time()[["elapsed"]] + delay
  report <- function(done) {
    if (proc.time()[["elapsed"]] < due) {
      return()
    }
    bar <<- bar %||% cli::cli_progress_bar(
      "Evaluating the density",
      total = total, auto_terminate = FALSE, .envir = frame
    )
    cli::cli_progress_update(
      id = bar, set = done, total = max(total, progress_headroom * done),
      .envir = frame
    )
  }
  result <- run(kernel_spec(dist), report)
  if (result$n_missed > 0) {
    warn_simplex("tolerance", c(
      "{result$n_missed} integral{?s} missed the tolerance.",
      x = "The largest relative error is about {signif(result$worst, 2)}.",
      i = "The density may have a jump, a kink or a very strong pole."
    ))
  }
  result
}

# The number of evaluations that `n` values of the density take. It is an error
# if too many of them are inside integrals.
check_workload <- function(dist, n, call = caller_env()) {
  work <- workload(dist) * n
  check_limit(
    work[["integral"]], max_integrand_values, "evaluations inside integrals",
    "Drop fewer parts, ask for fewer points, or use a smaller `depth`.", call
  )
  work[["plain"]] + work[["integral"]]
}

# The error in a region's mass that a label in whole percent does not show.
mass_tolerance <- 0.01

# Warns if any of the total masses, given as logs, differs from one by more than
# the relative `tolerance`.
warn_if_unnormalised <- function(log_masses, tolerance = 0.05) {
  off <- abs(log_masses) > log1p(tolerance)
  if (any(off)) {
    worst <- exp(log_masses[[which.max(abs(log_masses))]])
    warn_simplex("mass", c(
      "The density integrates to {signif(worst, 3)}, not 1.",
      i = "For an unnormalised function, use
           {.code simplex_function(normalise = TRUE)}.",
      i = if (worst < 1) {
        "If a narrow peak or ridge was missed, use a larger {.arg depth}, or say
         where it is with {.code simplex_function(near = )}."
      }
    ))
  }
}
