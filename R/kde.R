#' A kernel density estimate
#'
#' Estimates a density from a sample. On a face or an edge millions of rows
#' are fine. The result depends on the order of neither the rows nor the parts.
#'
#' @section Kernels:
#' `"auto"` takes any rows. `vignette("estimate")` states it in full.
#'
#' * It finds the sample's clusters in the log-ratios, and smooths each with a
#'   Gaussian kernel of that cluster's shape. So it follows peaks, bent ridges
#'   and the arms that model probabilities make.
#' * Counts and rounded values are spread over their step, and a zero over what
#'   lies below the smallest share that the sample could show. The density at a
#'   zero is that in the middle of this interval. Shares of counts are
#'   recognised also where they were rounded.
#' * Spreading zeros moves the estimate inwards: for totals of 5, a mean share
#'   of 0.7 can become 0.6. [geom_simplexproj_count()] shows such counts as
#'   they are.
#' * An edge or a face has the kernels of up to 50,000 distinct rows.
#' * Equal rows are merged, so a whole weight `k` is `k` copies. The scale of
#'   the weights does not matter. Repeats sharpen the estimate only as far as
#'   chance explains them, as among small counts.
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
#' sum of kernels: for `"auto"` those of about 2,000 distinct rows, and else of
#' all rows, up to 100,000 (with Dirichlet kernels for `"boundary"`). There can
#' be up to 50 parts.
#'
#' @param x A [composition()], or anything that [as_composition()] takes.
#'   Missing rows are left out with a warning.
#' @param bandwidth A number from 0.001 to 10: the kernel's standard deviation
#'   as a multiple of the sample's, or for `"auto"` of its cluster's. `NULL`
#'   chooses it from the rows.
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
  check_limit(count_parts(x), max_dense_parts, "parts", lump_advice)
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

# The named kernels keep every row of a joint estimate.
max_joint_rows <- 1e5

# Gives the `method`, the `bandwidth`, and the estimate `dist`, whose parts are
# the sample's in the given `order`. Sorting them by size makes even the error
# of binning independent of the user's order.
smooth <- function(sample, settings, call) {
  if (count_parts(sample$x) > 3 && settings$method != "auto") {
    check_limit(
      length(sample$x), max_joint_rows,
      "rows in the joint density of four or more parts",
      "Take a face with `simplex_marginal()` first.", call
    )
  }
  rows <- distinct_rows(sample)
  if (settings$method == "auto" && count_parts(rows$x) <= 3) {
    rows <- thin_rows(rows, kernel_rows)
  }
  if (settings$method == "auto") {
    rows <- restore_counts(rows)
  }
  pilot <- with_size(thin_rows(rows, pilot_rows))
  order <- order(signif(weighted_mean(as.matrix(pilot$x), pilot$weights), 10))
  rows$x <- select_parts(rows$x, order)
  pilot$x <- select_parts(pilot$x, order)
  settings$view <- subset_view(settings$view, order)
  smoother <- switch(settings$method,
    auto = smooth_clusters, logratio = smooth_logratio,
    boundary = smooth_boundary
  )
  estimate <- smoother(rows, pilot, settings, call)
  c(estimate, list(order = order))
}

# An automatic estimate of format version 2 is made anew from its rows.
kde_estimate <- function(dist) {
  is_outdated <- dist$version == 2 && dist$settings$method == "auto"
  if (!is.null(dist$estimate) && !is_outdated) {
    return(dist$estimate)
  }
  smooth(dist$sample, kde_settings_of(dist), call = NULL)
}

# In format version 1, "auto" meant one of the two other kernels.
kde_settings_of <- function(dist) {
  settings <- dist$settings
  if (dist$version == 1 && settings$method == "auto") {
    settings$method <- dist$estimate$method %||%
      if (is_singular(log_ratios(dist$sample))) "boundary" else "logratio"
  }
  settings
}

# The same distribution in the present format, with its estimate at hand.
with_estimate <- function(dist) {
  new_distribution(
    "kde", parts_of(dist),
    sample = dist$sample, settings = kde_settings_of(dist),
    estimate = kde_estimate(dist)
  )
}

#' @export
kernel_spec.simplexproj_kde <- function(dist) {
  estimate <- kde_estimate(dist)
  marginal_spec(kernel_spec(estimate$dist), order(estimate$order))
}

#' @export
direct_marginal.simplexproj_kde <- function(dist, keep, tol) {
  dist$settings$view <- subset_view(dist$settings$view, keep)
  sample <- project_sample(dist$sample, keep, isTRUE(dist$settings$quiet))
  new_kde(sample, dist$settings, call = NULL)
}

#' @export
landmarks.simplexproj_kde <- function(dist) {
  estimate <- kde_estimate(dist)
  logs <- estimate$peaks %||% landmarks(estimate$dist) %||%
    quasi_draws(estimate$dist, n_typical)$logs
  logs[, order(estimate$order), drop = FALSE]
}

#' @export
workload.simplexproj_kde <- function(dist) {
  if (is.null(dist$estimate)) {
    c(plain = length(dist$sample$x), integral = 0, interpolated = 0)
  } else {
    c(plain = dist$estimate$n_clusters %||% 1, integral = 0, interpolated = 1)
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
