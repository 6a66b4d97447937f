# Looks for a sample's clusters; see src/kde-search.c.

# The priors that are tried: a cluster's expected share of the sample's
# variance.
cluster_shares <- 0.5 / 10^(0:6)

# A cluster's responsibility for a point (the probability that the point is in
# it) counts as zero below `least_responsibility`. A fit is dropped if its
# weight is below `least_fit_weight` times the best fit's.
least_responsibility <- 1e-3
least_fit_weight <- 0.02

# The prior's principal variances are first raised to this share of their
# average, so that it is not singular for rows on a line.
least_variance_share <- 1e-4

# Looks for clusters in `points`, a matrix of log-ratios, by fitting Gaussian
# mixtures with variational Bayes under several priors. Each point counts as
# `size` independent rows. The points may be a subsample, and the whole sample
# counts as `growth` times as many.
#
# Returns the `fits` whose weight is not negligible, with those `weights` for
# averaging them; the `centre` and the covariance `shape` of their prior; the
# matrix `whiten`, which turns the log-ratios into isometric ones; and `growth`.
find_clusters <- function(points, size, growth) {
  moments <- .Call(ffi_moments, points, size)
  dim <- ncol(points)
  whiten <- isometry(dim)
  search <- list(centre = moments$mean, whiten = whiten, growth = growth)
  # The prior's covariance is the sample's, made rounder: each principal
  # variance becomes its geometric mean with the average variance.
  axes <- eigen(whiten %*% moments$covariance %*% t(whiten), symmetric = TRUE)
  average <- max(mean(axes$values), .Machine$double.eps)
  variances <- sqrt(pmax(axes$values, least_variance_share * average) * average)
  root <- axes$vectors %*% diag(sqrt(variances), length(variances))
  # C fits the Gaussians' sufficient statistics (`features`). Its priors differ
  # in the share of the variance that they expect of a cluster:
  # `cluster_shares`.
  features <- features_of(points, search)
  fits <- .Call(
    ffi_kde_search, features, size, tcrossprod(root), cluster_shares
  )
  # Weigh the fits by their variational lower bounds on the log evidence,
  # relative to the best and scaled up to the whole sample. Halving the logs
  # makes the weights more even.
  bounds <- unlist(lapply(fits, `[[`, "bound"))
  weights <- exp(growth * (bounds - max(bounds)) / 2)
  kept <- which(weights > least_fit_weight)
  c(search, list(
    fits = fits[kept], weights = weights[kept],
    shape = tcrossprod(forwardsolve(whiten, root))
  ))
}

# The sufficient statistics of a Gaussian, in a column for each point: one, the
# point's isometric log-ratios about the centre of `search`, and their products
# in pairs.
features_of <- function(points, search) {
  y <- search$whiten %*% (t(points) - search$centre)
  axes <- seq_len(nrow(y))
  rbind(1, y, y[rep(axes, axes), , drop = FALSE] * y[sequence(axes), ])
}

# The points' `weights` times each cluster's responsibility for them in the
# mixture `fit`: a row for each point and a column for each cluster. `features`
# come from features_of().
cluster_weights <- function(features, weights, fit) {
  if (ncol(fit$scores) == 1) {
    return(cbind(weights))
  }
  scores <- crossprod(features, fit$scores)
  responsibility <- exp(scores - row_log_sums(scores))
  responsibility[responsibility <= least_responsibility] <- 0
  responsibility * weights
}

# Returns the matrix that turns `dim` log-ratios against one reference part into
# isometric log-ratios, whose distances do not depend on the reference. It is
# cached, since the estimate of each group on each triangle needs it.
isometry <- function(dim) {
  env_cache(the, paste("isometry", dim), whitening(isotropic_covariance(dim)))
}

# The covariance of `dim` log-ratios against one part, when the isometric
# log-ratios have the identity as theirs.
isotropic_covariance <- function(dim) {
  diag(dim) + 1
}
