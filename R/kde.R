#' A kernel density estimate
#'
#' Estimates a smooth density from a sample of compositions, and returns it as
#' a distribution that you can plot, evaluate or draw from. On a face or an
#' edge it handles millions of rows. The result does not depend on the order of
#' the rows, nor on that of the parts unless their mean shares tie.
#'
#' @section Kernels:
#' `"auto"`, the default, works for any rows, including counts and zeros.
#' `vignette("estimate")` describes it in full.
#'
#' * It finds the sample's clusters in the log-ratios, and smooths each with a
#'   Gaussian kernel of that cluster's shape. So it follows peaks, curved ridges
#'   and the narrow arms that samples of model probabilities often have.
#' * Counts and rounded values are spread over the values that they stand for,
#'   so that ties do not show as peaks. A count of 3 out of 10 is spread over
#'   about one step of 0.1. Counts are recognised from their shares, even if
#'   those were rounded.
#' * A zero is read as a share too small to record, and spread between zero and
#'   about the smallest share that the sample could show. So the density at a
#'   zero is finite, and close to that in the middle of this interval.
#' * Spreading pulls the estimate away from the border if totals are small: for
#'   counts out of 5, a mean share of 0.7 can become 0.6. To show such counts
#'   as they are, use [geom_simplexproj_count()].
#' * Shares do not tell 1:1:0 from 4:4:0, so every row is read as counts out of
#'   about the same total, one of the larger in the sample. If groups have very
#'   different totals, estimate each on its own.
#' * Giving a row the weight 3 is the same as including it three times.
#'   Multiplying all weights by one number changes nothing.
#' * More rows give narrower kernels, but copies of a row, as from a sampler or
#'   a bootstrap, do not. Repeats count as further data only as far as chance
#'   explains them, as it does among small counts.
#' * On an edge or a face, a sample of more than 50,000 distinct rows is thinned
#'   to about that many.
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
#' sum of kernels. For `"auto"` it uses about 2,000 distinct rows. The other
#' methods use all rows, up to 100,000, and `"boundary"` then uses Dirichlet
#' kernels. There can be up to 50 parts.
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

# The checked `bandwidth`, `method` and `adjust`, as a list. `arg` is the name
# under which the user gave the method.
kde_settings <- function(bandwidth, method, adjust, arg = caller_arg(method),
                         call = caller_env()) {
  if (!is.null(bandwidth)) {
    check_number(bandwidth, 0.001, 10, call = call)
  }
  check_number(adjust, 0.01, 100, call = call)
  method <- check_choice(method, c("auto", "logratio", "boundary"), arg, call)
  list(bandwidth = bandwidth, method = method, adjust = adjust)
}

# A kernel density estimate of `sample`, as a distribution. With four or more
# parts its `estimate` is NULL: the joint density is rarely wanted, so
# kde_estimate() computes it on demand.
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

# A joint estimate with the "logratio" or "boundary" kernel has a kernel for
# every row, so their number is limited.
max_joint_rows <- 1e5

# Computes a kernel density estimate. Returns the `method`, the `bandwidth`, and
# the distribution `dist`, whose parts are the sample's in the given `order`;
# smooth_clusters() adds more. Sorting the parts by their mean share makes even
# the error of binning independent of the user's order.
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

# The result of smooth() for the kernel density estimate `dist`: the stored one,
# or a new one if none is stored or if it is an automatic estimate of format
# version 2.
kde_estimate <- function(dist) {
  is_outdated <- dist$version == 2 && dist$settings$method == "auto"
  if (!is.null(dist$estimate) && !is_outdated) {
    return(dist$estimate)
  }
  smooth(dist$sample, kde_settings_of(dist), call = NULL)
}

# The settings of a kernel density estimate, in the present format. In objects
# of format version 1, "auto" stands for one of the two other kernels.
kde_settings_of <- function(dist) {
  settings <- dist$settings
  if (dist$version == 1 && settings$method == "auto") {
    settings$method <- dist$estimate$method %||%
      if (is_singular(log_ratios(dist$sample))) "boundary" else "logratio"
  }
  settings
}

# Rebuilds `dist` in the present format, with its estimate computed and stored.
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
