#' A kernel density estimate
#'
#' Estimates a density from a sample. On a face or an edge the rows are binned
#' and smoothed in C, so millions are fine. The result does not depend on the
#' order of the parts.
#'
#' @section Kernels:
#' `"auto"` takes any rows, and changes little when they change little.
#'
#' * It smooths the log-ratios, except that the smallest shares of each part are
#'   taken as they are. So it follows peaks, ridges and poles, and a zero is a
#'   value like any other. What a kernel puts beyond the border is folded back.
#' * Of `n` rows, a share below about `2 / n` of its part's mean counts as too
#'   small to tell from zero. Many such rows make a thin pile on the border.
#' * Where a part's values are multiples of one step, as counts and rounded
#'   values are, each is spread over a step to either side. This needs the
#'   values as recorded: not their logs, nor counts divided by different totals.
#' * The kernel has the shape of the differences between neighbouring rows, so
#'   outliers and gaps between clusters do not widen it. Where rows are sparse
#'   it grows, up to 16 times, unless you give a `bandwidth`.
#'
#' `"logratio"` is a Gaussian kernel in the log-ratios, with the shape of their
#' covariance. The estimate is shrunk to keep the sample's variance. It cannot
#' take zeros.
#'
#' `"boundary"` is a round Gaussian kernel on the triangle itself, reflected at
#' the border. Its standard deviation is kept between 0.002 and 1 edge lengths.
#'
#' @section Marginals:
#' [simplex_marginal()] estimates anew from the projected rows, so the bandwidth
#' suits each face and edge. The joint density of four or more parts is a plain
#' sum of kernels (Dirichlet ones for `"boundary"`), which is limited to 100,000
#' rows. There can be up to 50 parts. With more than six, `"auto"` folds only at
#' the six nearest borders, and so loses mass where rows have more zeros.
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
  check_limit(count_parts(x), 50, "parts", lump_advice)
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
      sample$x, "The log-ratio kernel", "Use the \"auto\" kernel.", call
    )
  }
  new_distribution(
    "kde", parts_of(sample$x),
    sample = sample, settings = settings,
    estimate = if (count_parts(sample$x) <= 3) smooth(sample, settings, call)
  )
}

kde_estimate <- function(dist) {
  dist$estimate %||% smooth(dist$sample, joint_settings(dist), call = NULL)
}

# In format version 1, "auto" meant one of the two other kernels.
joint_settings <- function(dist) {
  settings <- dist$settings
  if (dist$version == 1 && settings$method == "auto") {
    singular <- is_singular(log_ratios(dist$sample))
    settings$method <- if (singular) "boundary" else "logratio"
  }
  settings
}

#' @export
kernel_spec.simplexproj_kde <- function(dist) {
  estimate <- kde_estimate(dist)
  marginal_spec(kernel_spec(estimate$dist), order(estimate$order))
}

#' @export
direct_marginal.simplexproj_kde <- function(dist, keep, tol) {
  dist$settings$view <- subset_view(dist$settings$view, keep)
  new_kde(project_sample(dist$sample, keep), dist$settings, call = NULL)
}

#' @export
landmarks.simplexproj_kde <- function(dist) {
  x <- rescale(thin_sample(dist$sample, 200)$x, dist$settings$view)
  shuffled <- order(quasi_uniform(length(x), 1))
  pmax(as.matrix(x, log = TRUE)[shuffled, , drop = FALSE], -12)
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
random_logs.simplexproj_kde <- function(dist, n) {
  estimate <- kde_estimate(dist)
  random_logs(estimate$dist, n)[, order(estimate$order), drop = FALSE]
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
