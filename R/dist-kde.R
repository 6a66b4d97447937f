#' A kernel density estimate
#'
#' Estimates a density from a sample. On a face or an edge the rows are binned
#' and smoothed in C, so millions are fine. The result does not depend on the
#' order of the parts.
#'
#' @section Kernels:
#' `"logratio"` is a Gaussian kernel in the log-ratios, with the shape of their
#' covariance and the Jacobian that makes it a density on the simplex. The
#' estimate is shrunk to keep the sample's variance. It follows peaks and poles
#' well, but cannot take zeros.
#'
#' `"boundary"` is a Gaussian kernel on the triangle itself, reflected at the
#' border so that no mass leaks. It takes any rows. Its standard deviation is
#' kept between 0.002 and 1 edge lengths.
#'
#' `"auto"` takes `"boundary"` if a row has a zero or a ratio beyond 1e20, if
#' more than 5% of the rows are within 1e-6 of the border, or if the rows lie
#' along a curve that is less than 0.03 thick in log-ratios.
#' Otherwise it takes `"logratio"`.
#'
#' @section Marginals:
#' [simplex_marginal()] estimates anew from the projected rows, so the automatic
#' kernel and bandwidth suit each face and edge. The joint density of four or
#' more parts is a plain sum of kernels (Dirichlet ones for `"boundary"`), which
#' is limited to 100,000 rows. There can be up to 50 parts.
#'
#' @param x A [composition()], or anything that [as_composition()] takes.
#'   Missing rows are left out with a warning.
#' @param bandwidth A number from 0.001 to 10: the kernel's standard deviation
#'   as a multiple of the sample's. `NULL` chooses it by a plug-in rule.
#' @inheritParams simplex_fit
#' @param method A string: the kernel.
#' @param adjust A number from 0.01 to 100 that multiplies the bandwidth.
#' @return A distribution.
#' @family distributions
#' @export
#' @examples
#' draws <- matrix(rgamma(4000, shape = c(2, 5, 3, 4)), ncol = 4, byrow = TRUE)
#' dist <- simplex_kde(draws)
#' simplex_marginal(dist, 1:3)
#' plot(dist)
simplex_kde <- function(x, bandwidth = NULL, weights = NULL,
                        method = c("auto", "logratio", "boundary"),
                        adjust = 1) {
  x <- composition_arg(x)
  settings <- kde_settings(bandwidth, method, adjust)
  check_limit(count_parts(x), 50, "parts")
  new_kde(new_sample(x, weights, current_env()), settings)
}

kde_settings <- function(bandwidth, method, adjust, arg = caller_arg(method),
                         call = caller_env()) {
  if (!is.null(bandwidth)) {
    check_number(bandwidth, 0.001, 10, call = call)
  }
  check_number(adjust, 0.01, 100, call = call)
  method <- check_choice(method, c("auto", "logratio", "boundary"), arg, call)
  list(bandwidth = bandwidth, method = method, adjust = adjust)
}

# The joint estimate of four or more parts is rarely wanted, so it waits until
# it is.
new_kde <- function(sample, settings, call = caller_env()) {
  check_spread(sample, call)
  if (settings$method == "logratio") {
    stop_if_zeros(
      sample$x, "The log-ratio kernel", "Use the \"boundary\" kernel.", call
    )
  }
  new_distribution(
    "kde", parts_of(sample$x),
    sample = sample, settings = settings,
    estimate = if (count_parts(sample$x) <= 3) smooth(sample, settings, call)
  )
}

kde_estimate <- function(dist) {
  dist$estimate %||% smooth(dist$sample, dist$settings, call = NULL)
}

#' @export
kernel_spec.simplexproj_kde <- function(dist) {
  estimate <- kde_estimate(dist)
  marginal_spec(kernel_spec(estimate$dist), order(estimate$order))
}

#' @export
direct_marginal.simplexproj_kde <- function(dist, keep, tol) {
  new_kde(project_sample(dist$sample, keep), dist$settings, call = NULL)
}

#' @export
landmarks.simplexproj_kde <- function(dist) {
  x <- dist$sample$x
  pmax(as.matrix(x[spread_rows(length(x), 8)], log = TRUE), -12)
}

#' @export
workload.simplexproj_kde <- function(dist) {
  if (is.null(dist$estimate)) {
    c(plain = length(dist$sample$x), integral = 0, interpolated = 0)
  } else {
    c(plain = 1, integral = 0, interpolated = 1)
  }
}

#' @export
quasi_draws.simplexproj_kde <- function(dist, n, skip = 0) {
  estimate <- kde_estimate(dist)
  draws <- quasi_draws(estimate$dist, n, skip)
  draws$logs <- draws$logs[, order(estimate$order), drop = FALSE]
  draws
}

#' @export
dist_summary.simplexproj_kde <- function(dist) {
  chosen <- dist$estimate %||% dist$settings
  c(
    "Kernel density estimate",
    paste("rows:", format_count(length(dist$sample$x))),
    paste("method:", chosen$method),
    paste("bandwidth:", list_values(chosen$bandwidth %||% "automatic"))
  )
}
