#' The logistic normal distribution
#'
#' The log-ratios of the other parts against the part `ref` are multivariate
#' normal, as in brms. Every marginal is again logistic normal.
#'
#' @param mu A numeric vector: the means of the log-ratios, one fewer than there
#'   are parts.
#' @param sigma A numeric matrix: their covariance, symmetric and positive
#'   definite. For two parts, a number: the variance.
#' @param ref The reference part: a position, or a name in `parts`.
#' @param parts `NULL`, or a character vector that names all the parts, the
#'   reference too. Instead, `mu` can have names and `ref` be a further name,
#'   which then comes first.
#' @return A distribution. `coef()` gives a list of `mu`, `sigma`, `ref` and
#'   `parts`.
#' @family distributions
#' @export
#' @examples
#' sigma <- matrix(c(0.6, 0.4, 0.4, 0.8), 2)
#' plot(simplex_logistic_normal(c(0.5, 0), sigma, parts = c("A", "B", "C")))
simplex_logistic_normal <- function(mu, sigma, ref = 1, parts = NULL) {
  check_given(mu)
  check_given(sigma)
  check_numbers(mu, function(x) abs(x) <= 1e10, "finite, at most 1e10 in size")
  sigma <- check_covariance(sigma, length(mu))
  if (length(ref) != 1) {
    stop_expected(ref, "a single part", TRUE, "ref", current_env())
  }
  n_parts <- length(mu) + 1
  if (is.null(parts) && is_named(mu)) {
    parts <- if (is.character(ref)) {
      c(ref, names(mu))
    } else {
      append(names(mu), "", choose_parts(ref, character(n_parts), 1) - 1)
    }
  }
  if (!is.null(parts) && (!is.character(parts) || length(parts) != n_parts)) {
    what <- paste(n_parts, "names")
    stop_expected(parts, what, is.character(parts), "parts", current_env())
  }
  parts <- new_parts(parts, n_parts, "parts")
  new_logistic_normal(mu, sigma, choose_parts(ref, parts$names, 1), parts)
}

new_logistic_normal <- function(mu, sigma, ref, parts) {
  new_distribution(
    "logistic_normal", parts,
    mu = as.double(mu), sigma = unname(sigma), ref = ref
  )
}

check_covariance <- function(sigma, size, call = caller_env()) {
  check_numbers(sigma, is.finite, "finite", call = call)
  if (length(sigma) == 1) {
    sigma <- matrix(sigma)
  }
  if (!identical(dim(sigma), c(size, size))) {
    what <- paste0("a ", size, " x ", size, " matrix, to match `mu`")
    stop_expected(sigma, what, TRUE, "sigma", call)
  }
  sigma <- matrix(as.double(sigma), size)
  asymmetry <- max(abs(sigma - t(sigma)))
  if (asymmetry > 1e-8 * max(abs(sigma))) {
    stop_simplex(
      "value",
      "{.arg sigma} must be symmetric, not {format_number(asymmetry)} away from
       its transpose.",
      call = call
    )
  }
  if (!is_positive_definite(sigma)) {
    stop_simplex(
      "value",
      "{.arg sigma} must be positive definite, but its eigenvalues are
       {list_values(eigen(sigma, symmetric = TRUE)$values)}.",
      call = call
    )
  }
  sigma
}

# With a margin, so that it stays so under a change of the reference part.
is_positive_definite <- function(sigma) {
  values <- eigen(sigma, symmetric = TRUE, only.values = TRUE)$values
  min(values) > max(1e-13 * max(values), 1e-24)
}

# The mean and covariance of the log-ratios of the parts `over` to `under`.
log_ratio_moments <- function(dist, over, under) {
  unit <- diag(length(dist$parts))[, -dist$ref, drop = FALSE]
  map <- sweep(unit[over, , drop = FALSE], 2, unit[under, ])
  list(
    mean = drop(map %*% dist$mu), covariance = map %*% dist$sigma %*% t(map)
  )
}

# The lower triangular matrix that makes the covariance the identity.
whitening <- function(covariance) {
  t(backsolve(chol(covariance), diag(nrow(covariance))))
}

#' @export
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
  last <- length(dist$parts)
  moments <- log_ratio_moments(dist, seq_len(last - 1), last)
  list(
    family = "logistic_normal", parts = dist$parts, mean = moments$mean,
    whiten = whitening(moments$covariance)
  )
}

#' @export
direct_marginal.simplexproj_logistic_normal <- function(dist, keep, tol) {
  moments <- log_ratio_moments(dist, keep[-1], keep[[1]])
  parts <- subset_parts(parts_of(dist), keep)
  new_logistic_normal(moments$mean, moments$covariance, 1L, parts)
}

#' @export
landmarks.simplexproj_logistic_normal <- function(dist) {
  rbind(append(dist$mu, 0, dist$ref - 1))
}

#' @export
quasi_draws.simplexproj_logistic_normal <- function(dist, n, skip = 0) {
  normal <- stats::qnorm(quasi_uniform(n, length(dist$mu), skip))
  logs <- matrix(0, n, length(dist$parts))
  logs[, -dist$ref] <- sweep(normal %*% chol(dist$sigma), 2, dist$mu, "+")
  list(logs = logs, weights = rep(1 / n, n))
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
