#' The Dirichlet distribution
#'
#' Makes a Dirichlet distribution from its concentrations, `alpha`. Its marginal
#' on some of the parts is the Dirichlet with their alphas.
#'
#' Where a part is zero, the density is 0 if its alpha is above one, finite if
#' it is one, and `Inf` if it is below one.
#'
#' @param alpha A numeric vector of at least two concentrations from 1e-10 to
#'   1e10. Its names name the parts. Or a matrix with a row for each posterior
#'   draw, which gives the equal mixture of their Dirichlets: a posterior
#'   predictive distribution.
#' @return A distribution. For a single Dirichlet, `coef()` gives `alpha`.
#' @family distributions
#' @export
#' @examples
#' dist <- simplex_dirichlet(c(A = 2, B = 5, C = 3, D = 4))
#' simplex_marginal(dist, c("A", "D"))
#' plot(dist)
simplex_dirichlet <- function(alpha) {
  check_given(alpha)
  check_alpha(alpha)
  # A vector, or an array with a single row or column, is one Dirichlet.
  if (sum(dim(alpha) > 1) <= 1) {
    parts <- new_parts(names(drop(alpha)), length(alpha), "alpha")
    return(new_dirichlet(alpha, parts))
  }
  if (!is.matrix(alpha)) {
    stop_expected(alpha, "a vector or a matrix", FALSE, "alpha", current_env())
  }
  parts <- new_parts(colnames(alpha), ncol(alpha), "alpha")
  alpha <- matrix(as.double(alpha), nrow(alpha))
  # A matrix gives a mixture of one Dirichlet for each row, equally weighted.
  even_mixture(nrow(alpha), parts, dirichlets(t(alpha), parts))
}

# Stops unless all Dirichlet concentrations `alpha` are from 1e-10 to 1e10.
check_alpha <- function(alpha, call = caller_env()) {
  check_numbers(
    alpha, function(x) x >= 1e-10 & x <= 1e10, "positive, from 1e-10 to 1e10",
    call = call
  )
}

# A list with a Dirichlet for each column of `alphas`. Copying one template is
# much faster than calling new_dirichlet() for each.
dirichlets <- function(alphas, parts) {
  template <- new_dirichlet(alphas[, 1], parts)
  fields <- unclass(template)
  classes <- class(template)
  lapply(seq_len(ncol(alphas)), function(i) {
    fields$alpha <- alphas[, i]
    class(fields) <- classes
    fields
  })
}

# Returns the concentrations of a Dirichlet, or of a mixture of Dirichlets, as a
# matrix with a row for each part and a column for each component. Returns NULL
# for any other distribution.
dirichlet_columns <- function(dist) {
  components <- dist[["components"]] %||% list(dist)
  alphas <- unlist(lapply(components, .subset2, "alpha"), use.names = FALSE)
  if (length(alphas) == length(components) * length(dist$parts)) {
    matrix(alphas, length(dist$parts))
  }
}

new_dirichlet <- function(alpha, parts) {
  new_distribution("dirichlet", parts, alpha = as.double(alpha))
}

# Whether `x` is a result of simplex_random_effects(): a Dirichlet posterior of
# how often each model occurs among participants.
is_random_effects <- function(x) {
  inherits(x, "simplexproj_random_effects")
}

#' @export
coef.simplexproj_dirichlet <- function(object, ...) {
  stats::setNames(object$alpha, object$parts)
}

#' @export
kernel_spec.simplexproj_dirichlet <- function(dist) {
  list(
    family = "dirichlet", parts = dist$parts, alpha = dist$alpha, weights = 1
  )
}

#' @export
direct_marginal.simplexproj_dirichlet <- function(dist, keep, tol) {
  new_dirichlet(dist$alpha[keep], subset_parts(parts_of(dist), keep))
}

#' @export
landmarks.simplexproj_dirichlet <- function(dist) {
  rbind(log(dist$alpha))
}

#' @export
quasi_draws.simplexproj_dirichlet <- function(dist, n, skip = 0) {
  p <- quasi_uniform(n, length(dist$alpha), skip)
  shape <- rep(dist$alpha, each = n)
  logs <- log(stats::qgamma(p, shape))
  # Where the quantile underflows, P(X < x) is x^shape / gamma(shape + 1).
  underflows <- logs < deepest_log
  logs[underflows] <- ((log(p) + lgamma(shape + 1)) / shape)[underflows]
  list(logs = logs, weights = rep(1 / n, n))
}

#' @export
random_logs.simplexproj_dirichlet <- function(dist, n) {
  .Call(ffi_random_dirichlet, dist$alpha, as.integer(n))
}

#' @export
dist_summary.simplexproj_dirichlet <- function(dist) {
  c("Dirichlet distribution", paste("alpha:", list_values(dist$alpha)))
}
