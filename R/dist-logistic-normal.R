#' The logistic normal distribution
#'
#' Makes a logistic normal distribution: the log-ratios of the other parts
#' against the part `ref` are multivariate normal, as in brms. Every marginal is
#' again logistic normal. Where `mu`, `sigma` and `parts` share names, they are
#' matched by name.
#'
#' @param mu A numeric vector: the means of the log-ratios, one fewer than there
#'   are parts. Or a matrix with a row for each posterior draw, which gives the
#'   equal mixture over the draws: a posterior predictive distribution.
#' @param sigma A numeric matrix: their covariance, symmetric and positive
#'   definite. For two parts, a number: the variance. Or an array with such a
#'   matrix for each draw, whose first dimension is the draws.
#' @param ref The reference part: a position, or a name in `parts`.
#' @param parts `NULL`, or a character vector that names all the parts, the
#'   reference too. With `NULL`, the names of `mu` name the other parts, and
#'   `ref` can be the name of the reference, which then comes first.
#' @return A distribution. For a single one, `coef()` gives a list of `mu`,
#'   `sigma`, `ref` and `parts`.
#' @family distributions
#' @export
#' @examples
#' sigma <- matrix(c(0.6, 0.4, 0.4, 0.8), 2)
#' plot(simplex_logistic_normal(c(0.5, 0), sigma, parts = c("A", "B", "C")))
simplex_logistic_normal <- function(mu, sigma, ref = 1, parts = NULL) {
  check_given(mu)
  check_given(sigma)
  check_numbers(mu, function(x) abs(x) <= 1e10, "finite, at most 1e10 in size")
  call <- current_env()
  # `mu` and `sigma` may hold posterior draws, which give an equally weighted
  # mixture. `n_draws` is NULL if they do not. A `sigma` that is not an array of
  # draws is `shared` by all of them.
  n_draws <- count_draws(mu, sigma)
  mu <- means_by_draw(mu, n_draws)
  shared <- if (length(dim(sigma)) != 3) check_covariance(sigma, ncol(mu))
  parts <- logistic_normal_parts(colnames(mu), ncol(mu) + 1, ref, parts)
  ref <- choose_parts(ref, parts$names, 1)
  others <- parts$names[-ref]
  # `of_mu` and `of_sigma` put the log-ratios in the order of the `others`.
  of_mu <- ratio_order(colnames(mu), others, "`mu`", "the other parts")
  # Without names of its own, `sigma` is in the order of `mu`.
  labels <- colnames(sigma)
  if (any(labels %in% colnames(mu))) {
    of_sigma <- ratio_order(labels, colnames(mu), "`sigma`", "`mu`")[of_mu]
  } else if (any(labels %in% others)) {
    of_sigma <- ratio_order(labels, others, "`sigma`", "the other parts")
  } else {
    of_sigma <- of_mu
  }
  draw <- function(i) {
    own <- shared %||% covariance_of_draw(sigma, i, ncol(mu), call)
    own <- own[of_sigma, of_sigma, drop = FALSE]
    new_logistic_normal(mu[i, of_mu], own, ref, parts)
  }
  if (is.null(n_draws)) {
    return(draw(1))
  }
  even_mixture(n_draws, parts, lapply(seq_len(n_draws), draw))
}

# Returns the indices that put log-ratios with the names `own` in the order of
# the names `wanted`. If no name matches, as with a model's names like "b_muB",
# the order stays, without a warning. `...` are two descriptions, which
# order_by_name() uses to warn if only some names match.
ratio_order <- function(own, wanted, ...) {
  order_by_name(if (any(own %in% wanted)) own, wanted, length(wanted), ...)
}

# The number of posterior draws that `mu` and `sigma` hold, or NULL if they
# describe a single distribution.
count_draws <- function(mu, sigma, call = caller_env()) {
  if (length(dim(mu)) > 2) {
    stop_expected(mu, "a vector or a matrix", FALSE, "mu", call)
  }
  if (length(dim(sigma)) != 3) {
    # A single distribution's `mu` may be a matrix of one row or column.
    is_single <- !is.matrix(mu) || length(sigma) == length(mu)^2
    return(if (is_single) NULL else nrow(mu))
  }
  n_means <- if (is.matrix(mu)) nrow(mu) else nrow(sigma)
  if (nrow(sigma) != max(n_means, 1)) {
    what <- "an array with a draw for each row of `mu`"
    stop_expected(sigma, what, TRUE, "sigma", call)
  }
  nrow(sigma)
}

# The checked `size` by `size` covariance of draw `i` in the array `sigma`.
covariance_of_draw <- function(sigma, i, size, call) {
  arg <- paste0("sigma[", i, ", , ]")
  check_covariance(matrix(sigma[i, , ], ncol(sigma)), size, arg, call)
}

# `mu` as a matrix with a row for each draw, or with one row if `n_draws` is
# NULL. A vector is repeated for every draw.
means_by_draw <- function(mu, n_draws) {
  if (is.matrix(mu) && !is.null(n_draws)) {
    matrix(mu, nrow(mu), dimnames = list(NULL, colnames(mu)))
  } else {
    matrix(
      mu,
      nrow = n_draws %||% 1, ncol = length(mu), byrow = TRUE,
      dimnames = list(NULL, names(mu))
    )
  }
}

# The parts of a logistic normal. Their names are the user's `parts`, or else
# the names of the means (`others`) with the reference inserted: first if `ref`
# is a name, and unnamed at that position if it is a number.
logistic_normal_parts <- function(others, n_parts, ref, parts,
                                  call = caller_env()) {
  if (length(ref) != 1) {
    stop_expected(ref, "a single part", TRUE, "ref", call)
  }
  if (is.null(parts) && !is.null(others) && !any(others %in% c("", NA))) {
    parts <- if (is.character(ref)) {
      c(ref, others)
    } else {
      position <- choose_parts(ref, character(n_parts), 1, call = call)
      append(others, "", after = position - 1)
    }
  }
  if (!is.null(parts) && (!is.character(parts) || length(parts) != n_parts)) {
    what <- paste(n_parts, "names")
    stop_expected(parts, what, is.character(parts), "parts", call)
  }
  new_parts(parts, n_parts, "parts", call)
}

new_logistic_normal <- function(mu, sigma, ref, parts) {
  new_distribution(
    "logistic_normal", parts,
    mu = as.double(mu), sigma = unname(sigma), ref = ref
  )
}

# An inverse from solve() is only symmetric to about this relative error.
symmetry_tolerance <- 1e-8

# `sigma` as a matrix of doubles. It is an error unless it is `size` by `size`,
# symmetric and positive definite.
check_covariance <- function(sigma, size, arg = "sigma", call = caller_env()) {
  check_numbers(sigma, is.finite, "finite", arg, call)
  if (length(sigma) == 1) {
    sigma <- matrix(sigma)
  }
  if (!identical(dim(sigma), c(size, size))) {
    what <- paste0("a ", size, " x ", size, " matrix, to match `mu`")
    stop_expected(sigma, what, TRUE, arg, call)
  }
  sigma <- matrix(as.double(sigma), size)
  asymmetry <- max(abs(sigma - t(sigma)))
  if (asymmetry > symmetry_tolerance * max(abs(sigma))) {
    stop_simplex(
      "value",
      "{.arg {arg}} must be symmetric, not {format_number(asymmetry)} away from
       its transpose.",
      call = call
    )
  }
  if (!is_positive_definite(sigma)) {
    stop_simplex(
      "value",
      "{.arg {arg}} must be positive definite, but its eigenvalues are
       {list_values(eigen(sigma, symmetric = TRUE)$values)}.",
      call = call
    )
  }
  sigma
}

# A logistic normal in the form of a peak (see R/dist-peaks.R): the `mean` and
# `covariance` of the logs of its parts, with the reference's log fixed at zero.
as_peak <- function(dist) {
  unit <- diag(length(dist$parts))[, -dist$ref, drop = FALSE]
  list(mean = unit %*% dist$mu, covariance = unit %*% dist$sigma %*% t(unit))
}

coef.simplexproj_logistic_normal <- function(object, ...) {
  others <- object$parts[-object$ref]
  list(
    mu = stats::setNames(object$mu, others),
    sigma = structure(object$sigma, dimnames = list(others, others)),
    ref = object$ref, parts = object$parts
  )
}

#' @export
kernel_spec.simplexproj_logistic_normal <- function(dist) {
  moments <- peak_ratios(as_peak(dist))
  list(
    centres = numeric(length(dist$mu)), log_weights = 0, threads = 1L,
    family = "logistic_normal", parts = dist$parts, mean = moments$mean,
    whiten = whitening(moments$covariance)
  )
}

#' @export
direct_marginal.simplexproj_logistic_normal <- function(dist, keep, tol) {
  moments <- peak_ratios(as_peak(dist), keep[-1], keep[[1]])
  parts <- subset_parts(parts_of(dist), keep)
  new_logistic_normal(moments$mean, moments$covariance, 1L, parts)
}

#' @export
landmarks.simplexproj_logistic_normal <- function(dist) {
  t(as_peak(dist)$mean)
}

#' @export
quasi_draws.simplexproj_logistic_normal <- function(dist, n, skip = 0) {
  normal <- stats::qnorm(quasi_uniform(n, length(dist$mu), skip))
  list(logs = logs_from_normal(dist, normal), weights = rep(1 / n, n))
}

#' @export
random_logs.simplexproj_logistic_normal <- function(dist, n) {
  logs_from_normal(dist, matrix(stats::rnorm(n * length(dist$mu)), n))
}

# Draws from a logistic normal as logs of parts, from rows of standard `normal`
# numbers.
logs_from_normal <- function(dist, normal) {
  logs <- matrix(0, nrow(normal), length(dist$parts))
  logs[, -dist$ref] <- normal %*% chol(dist$sigma) +
    rep(dist$mu, each = nrow(normal))
  logs
}

#' @export
dist_summary.simplexproj_logistic_normal <- function(dist) {
  c(
    "Logistic normal distribution",
    paste("log-ratios against:", dist$parts[[dist$ref]]),
    paste("means:", list_values(dist$mu)),
    paste("variances:", list_values(diag(dist$sigma)))
  )
}
