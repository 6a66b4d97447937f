#' The marginal of a distribution on a face or an edge
#'
#' Gives the distribution of the ratios among the parts `keep`, which is what a
#' face or an edge shows. The result is itself a distribution, so you can take a
#' marginal of it in turn.
#'
#' Dropping part \eqn{j} of \eqn{J} gives
#' \deqn{q(z) = \int_0^1 p((1-t) z + t e_j) (1-t)^{J-2} dt,}
#' which `"quadrature"` computes with an adaptive tanh-sinh rule, one nested
#' integral for each dropped part. An integral that misses `tol` gives a
#' warning. An integral is repeated at a finer step if it finds no mass, or much
#' less detail than the one before or after it. See [simplex_function()] for
#' what can still be missed.
#'
#' `"paper"` is Algorithm 1 of Schmitt et al. (2024) as printed, for comparison
#' only. It lacks the factor \eqn{(1-t)^{J-2}}, so its result is not a
#' probability density; see `vignette("method")`.
#'
#' @section Limit:
#' An integral takes about 65 evaluations of the density, and nested ones
#' multiply. A call that would need more than 1,000,000,000 is refused at once.
#' So at most four parts can be dropped numerically, and fewer for many points.
#' Where the density is zero, the search takes up to 32 times as many.
#'
#' @param dist A distribution.
#' @param keep A character vector of part names or a numeric vector of
#'   positions: at least two parts, in the order wanted.
#' @param method A string. `"auto"` uses a closed form where there is one, and
#'   otherwise `"quadrature"`.
#' @param tol A number from 1e-14 to 0.1: the relative error of each integral.
#'   `NULL` means 1e-7, or 1e-4 for a density that is itself interpolated.
#' @param steps A whole number: the points on each ray for `"paper"`.
#' @return A distribution.
#' @family distributions
#' @export
#' @examples
#' dist <- simplex_dirichlet(c(A = 2, B = 5, C = 3))
#' at <- c(A = 0.3, B = 0.7)
#' for (method in c("auto", "quadrature", "paper")) {
#'   print(simplex_density(simplex_marginal(dist, c("A", "B"), method), at))
#' }
simplex_marginal <- function(dist, keep,
                             method = c("auto", "quadrature", "paper"),
                             tol = NULL, steps = 1000) {
  check_distribution(dist)
  check_given(keep)
  keep <- choose_parts(keep, dist$parts)
  method <- check_choice(method, c("auto", "quadrature", "paper"))
  if (!is.null(tol)) {
    check_number(tol, 1e-14, 0.1)
  }
  check_whole(steps, 3, 1e6)
  out <- marginal(dist, keep, tol, method, steps)
  check_workload(out, 1)
  out
}

# Quadrature converges slowly across the kinks of an interpolated density.
default_tol <- c(smooth = 1e-7, kinked = 1e-4)

# About how many points an integral along one ray takes for a smooth density,
# and how often its step may be halved in search of mass that they missed.
ray_points <- 65
search_halvings <- 5L

# Returns the distribution of the shares among the parts at the positions `keep`
# of `dist`, in that order. It uses a direct form if `method` is "auto" and the
# family has one. Otherwise the result integrates numerically when evaluated: to
# the relative error `tol`, or for the method "paper" by Algorithm 1 of Schmitt
# et al. (2024) with `steps` points for each integral. Nothing is checked.
marginal <- function(dist, keep, tol = NULL, method = "auto", steps = 1000) {
  # Reduce a random-effects result to its Dirichlet. Its other fields describe
  # the comparison of all the models.
  if (is_random_effects(dist)) {
    dist <- new_dirichlet(dist$alpha, parts_of(dist))
  }
  if (identical(keep, seq_along(dist$parts))) {
    return(dist)
  }
  direct <- if (method == "auto") direct_marginal(dist, keep, tol)
  if (!is.null(direct)) {
    return(direct)
  }
  # Integrals converge slowly across the kinks of an interpolated density, so it
  # gets a looser tolerance.
  if (is.null(tol)) {
    has_kinks <- workload(dist)[["interpolated"]] > 0
    tol <- if (has_kinks) default_tol[["kinked"]] else default_tol[["smooth"]]
  }
  new_distribution(
    "marginal", subset_parts(parts_of(dist), keep),
    whole = dist, keep = keep, paper = method == "paper", tol = tol,
    steps = as.integer(steps)
  )
}

# The log of the total mass: the marginal on a single part.
log_integral <- function(dist, call = caller_env()) {
  point <- marginal(dist, 1L, method = "quadrature")
  log_density(point, new_composition(list(1, FALSE), parts_of(point)), call)
}

#' @export
kernel_spec.simplexproj_marginal <- function(dist) {
  # Nested searches multiply, so they share the halvings of the step.
  n_nested <- count_integrals(dist)
  marginal_spec(
    kernel_spec(dist$whole), dist$keep,
    paper = dist$paper, tol = dist$tol, steps = dist$steps,
    peaks = known_peaks(dist$whole),
    search = search_halvings %/% max(n_nested, 1L)
  )
}

# How many nested integrals one value of `dist` takes: one for each part that is
# dropped numerically.
count_integrals <- function(dist) {
  if (!inherits(dist, "simplexproj_marginal")) {
    return(0L)
  }
  length(dist$whole$parts) - length(dist$keep) + count_integrals(dist$whole)
}

# The kernel_spec() of the numerical marginal of `spec` on the positions `keep`.
# `paper`, `tol` and `steps` are the method's settings, as in
# simplex_marginal(); `peaks` must not be missed; and `search` is how often an
# integral may halve its step to look for mass. With all parts kept, this only
# reorders them, and the defaults are unused.
marginal_spec <- function(spec, keep, paper = FALSE, tol = 1, steps = 3L,
                          peaks = NULL, search = 0L) {
  order <- union(keep, seq_along(spec$parts))
  peaks <- lapply(peaks, peak_ratios, order[-1], order[[1]])
  whitens <- lapply(peaks, function(peak) whitening(peak$covariance))
  list(
    family = "marginal", parts = spec$parts[keep], dist = spec, order = order,
    paper = paper, tol = tol, steps = steps, search = search,
    peak_means = as.double(unlist(lapply(peaks, `[[`, "mean"))),
    peak_whitens = as.double(unlist(whitens))
  )
}

#' @export
known_peaks.simplexproj_marginal <- function(dist) {
  lapply(known_peaks(dist$whole), function(peak) {
    list(
      mean = peak$mean[dist$keep],
      covariance = peak$covariance[dist$keep, dist$keep]
    )
  })
}

#' @export
quasi_draws.simplexproj_marginal <- function(dist, n, skip = 0) {
  if (dist$paper) {
    return(NextMethod())
  }
  draws <- quasi_draws(dist$whole, n, skip)
  draws$logs <- draws$logs[, dist$keep, drop = FALSE]
  draws
}

#' @export
landmarks.simplexproj_marginal <- function(dist) {
  landmarks(dist$whole)[, dist$keep, drop = FALSE]
}

#' @export
workload.simplexproj_marginal <- function(dist) {
  work <- workload(dist$whole)
  n_dropped <- length(dist$whole$parts) - length(dist$keep)
  if (n_dropped > 0) {
    per_value <- (if (dist$paper) dist$steps else ray_points)^n_dropped
    work[["integral"]] <- (work[["plain"]] + work[["integral"]]) * per_value
    work[["plain"]] <- 0
  }
  work
}

#' @export
random_logs.simplexproj_marginal <- function(dist, n) {
  if (dist$paper) {
    return(NextMethod())
  }
  random_logs(dist$whole, n)[, dist$keep, drop = FALSE]
}

#' @export
dist_summary.simplexproj_marginal <- function(dist) {
  c(
    "Numerical marginal",
    paste("of:", format(dist$whole)[[1]]),
    if (dist$paper) {
      paste("method: the paper's Algorithm 1 with", dist$steps, "steps")
    } else {
      paste("method: quadrature with tolerance", format(dist$tol))
    }
  )
}
