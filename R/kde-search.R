# Looks for a sample's clusters; see src/kde-search.c.

# A cluster's expected share of the sample's variance.
cluster_shares <- 0.5 / 10^(0:6)

# Below these shares of the best one's, a cluster has no responsibility for a
# point and a fit no weight.
least_responsibility <- 1e-3
least_fit_weight <- 0.02

# No variance of the prior starts below this share of their average, so that
# rows on a line have a shape.
least_variance_share <- 1e-4

# The `fits` to average and their `weights`, with the `centre` and the `shape`
# of their prior. All rows have `growth` times the `size` of the points.
find_clusters <- function(points, size, growth) {
  moments <- .Call(ffi_moments, points, size)
  whiten <- whitening(round_covariance(ncol(points)))
  search <- list(centre = moments$mean, whiten = whiten, growth = growth)
  # Each isometric variance becomes its geometric mean with their average.
  axes <- eigen(whiten %*% moments$covariance %*% t(whiten), symmetric = TRUE)
  average <- max(mean(axes$values), .Machine$double.eps)
  variances <- sqrt(pmax(axes$values, least_variance_share * average) * average)
  root <- axes$vectors %*% diag(sqrt(variances), length(variances))
  features <- features_of(points, search)
  fits <- .Call(
    ffi_kde_search, features, size, tcrossprod(root), cluster_shares
  )
  bounds <- unlist(lapply(fits, `[[`, "bound"))
  weights <- exp(growth * (bounds - max(bounds)) / 2)
  kept <- which(weights > least_fit_weight)
  c(search, list(
    fits = fits[kept], weights = weights[kept],
    shape = tcrossprod(forwardsolve(whiten, root))
  ))
}

# A column for each point: one, its isometric coordinates, and their products.
features_of <- function(points, search) {
  y <- search$whiten %*% (t(points) - search$centre)
  axes <- seq_len(nrow(y))
  rbind(1, y, y[rep(axes, axes), , drop = FALSE] * y[sequence(axes), ])
}

# Each cluster's part of each point's weight: a column for each cluster.
cluster_weights <- function(features, weights, fit) {
  if (ncol(fit$scores) == 1) {
    return(cbind(weights))
  }
  scores <- crossprod(features, fit$scores)
  responsibility <- exp(scores - row_log_sums(scores))
  responsibility * (responsibility > least_responsibility) * weights
}

# Log-ratios against one part have this covariance where isometric ones have
# the identity.
round_covariance <- function(dim) {
  diag(dim) + 1
}
