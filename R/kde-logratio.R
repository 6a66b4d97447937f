# Gaussian kernels in the log-ratios against the last part: on a grid for an
# edge or a face, and one by one for more parts.

# The distribution that is a weighted sum of Gaussian kernels, one at each row
# of `points` (log-ratios against the last part). `kernel` has the points'
# `weights`, the `mean` towards which they `shrink`, and the matrix `whiten`
# that makes the kernel standard.
sum_kernels <- function(points, kernel, parts) {
  frame <- kernel[c("mean", "whiten")]
  if (ncol(points) <= 2) {
    grid <- .Call(ffi_kde_logratio, points, kernel)
    return(new_distribution("logratio_grid", parts, grid = c(frame, grid)))
  }
  # Sorted, so that quasi-random draws do not depend on the order of the rows.
  # Counts can tie in a ratio, and rounding errors must not settle that.
  sorted <- do.call(order, unname(matrix_columns(signif(points, 8))))
  used <- intersect(sorted, which(kernel$weights > 0))
  offsets <- t(points[used, , drop = FALSE]) - kernel$mean
  new_distribution(
    "logratio_sum", parts,
    frame = frame, centres = kernel$shrink * kernel$whiten %*% offsets,
    weights = kernel$weights[used] / sum(kernel$weights)
  )
}

# The estimate with the "logratio" kernel, as smooth() returns it. `rows` are
# the sample's distinct rows, and `pilot` is the subsample that sets the
# bandwidth.
smooth_logratio <- function(rows, pilot, settings, call) {
  ratios <- log_ratios(view_sample(rows, settings$view))
  stop_if_singular(ratios, "Use the \"auto\" kernel.", call)
  whiten <- whitening(ratios$covariance)
  standard <- log_ratios(view_sample(pilot, settings$view))$values %*% t(whiten)
  bandwidth <- choose_bandwidth(standard, pilot, settings)
  # Smoothing multiplies the variance by 1 + bandwidth^2; this takes it back.
  shrink <- 1 / sqrt(1 + bandwidth^2)
  kernel <- list(
    weights = rows$weights, mean = ratios$mean, shrink = shrink,
    whiten = whiten / (bandwidth * shrink)
  )
  list(
    method = "logratio", bandwidth = bandwidth,
    dist = sum_kernels(ratios$values, kernel, parts_of(rows$x))
  )
}

#' @export
kernel_spec.simplexproj_logratio_grid <- function(dist) {
  c(list(family = "logratio_grid", parts = dist$parts), dist$grid)
}

#' @export
kernel_spec.simplexproj_logratio_sum <- function(dist) {
  c(dist$frame, list(
    family = "logistic_normal", parts = dist$parts, centres = dist$centres,
    log_weights = log(dist$weights), threads = n_threads()
  ))
}

# Draws from a result of sum_kernels(), as a matrix of logs of parts. Each row
# of `p` has uniform numbers for one draw: the first picks a node of the grid or
# a kernel, and the others give the offset from it.
kernel_draws <- function(dist, p) {
  is_grid <- !is.null(dist[["grid"]])
  frame <- if (is_grid) dist$grid else dist$frame
  total <- cumsum(if (is_grid) frame$values else dist$weights)
  picks <- findInterval(p[, 1] * total[[length(total)]], total) + 1
  uniform <- t(p[, -1, drop = FALSE])
  axes <- seq_len(nrow(uniform))
  at <- if (!is_grid) {
    dist$centres[, picks, drop = FALSE] + stats::qnorm(uniform)
  } else {
    # Linear interpolation spreads a node's mass as a triangle along each axis.
    node <- t(arrayInd(picks, dim(frame$values)))[axes, , drop = FALSE] - 1
    (node + quantile_triangle(uniform)) * frame$step[axes] + frame$origin[axes]
  }
  cbind(t(forwardsolve(frame$whiten, at) + frame$mean), 0)
}

#' @export
quasi_draws.simplexproj_logratio_sum <- function(dist, n, skip = 0) {
  p <- quasi_uniform(n, length(dist$parts), skip)
  list(logs = kernel_draws(dist, p), weights = rep(1 / n, n))
}

#' @export
quasi_draws.simplexproj_logratio_grid <- quasi_draws.simplexproj_logratio_sum

#' @export
random_logs.simplexproj_logratio_sum <- function(dist, n) {
  kernel_draws(dist, matrix(stats::runif(n * length(dist$parts)), n))
}

#' @export
random_logs.simplexproj_logratio_grid <- random_logs.simplexproj_logratio_sum
