# Looks for a sample's clusters by splitting them, one at a time.

# A cluster's expected share of the sample's variance.
cluster_shares <- 0.5 / 10^(0:6)

# Each of the largest clusters is split in two ways. A split gets a short run of
# updates, and the best a long one.
max_clusters <- 10
n_largest <- 3
short_run <- 6L
long_run <- 60L

# A search ends when its bound is this far below the best.
hopeless <- 6

# Below these shares of the best one's, a cluster has no claim on a point and a
# fit no weight.
least_claim <- 1e-3
least_fit_weight <- 0.02

# The `fits` to average and their `weights`, with the `centre` and the `shape`
# of their prior. All rows have `growth` times the `evidence` of the points.
find_clusters <- function(points, evidence, growth) {
  moments <- .Call(ffi_moments, points, evidence)
  problem <- list(
    features = features_of(points, moments$mean), evidence = evidence,
    shape = half_round(moments$covariance), least_claim = least_claim
  )
  fits <- list()
  bounds <- function(fits) vapply(fits, `[[`, numeric(1), "bound")
  for (share in cluster_shares) {
    found <- grow_clusters(c(problem, share = share), points)
    fits <- c(fits, lapply(found, c, share = share))
    if (max(bounds(found)) < max(bounds(fits)) - hopeless) break
  }
  weights <- exp(growth * (bounds(fits) - max(bounds(fits))) / 2)
  kept <- which(weights > least_fit_weight)
  list(
    fits = fits[kept], weights = weights[kept], centre = moments$mean,
    shape = problem$shape, growth = growth
  )
}

# A column for each point; see src/kde-mixture.c.
features_of <- function(points, centre) {
  y <- t(points) - centre
  axes <- seq_along(centre)
  rbind(1, y, y[rep(axes, axes), , drop = FALSE] * y[sequence(axes), ])
}

# Each cluster's share of each point's weight: a column for each cluster.
claims_on <- function(features, weights, fit) {
  if (ncol(fit$scores) == 1) {
    return(cbind(weights))
  }
  scores <- crossprod(features, fit$scores)
  claims <- exp(scores - row_log_sums(scores))
  claims * (claims > least_claim) * weights
}

# The fits on the way from one cluster to more.
grow_clusters <- function(problem, points) {
  settle <- function(sums, n) .Call(ffi_kde_settle, problem, sums, n)
  fit <- settle(problem$features %*% problem$evidence, 1L)
  fits <- list(fit)
  best <- fit$bound
  while (ncol(fit$sums) < max_clusters && fit$bound >= best - hopeless) {
    tries <- lapply(split_clusters(fit, problem, points), settle, short_run)
    tries <- Filter(function(try) ncol(try$sums) > ncol(fit$sums), tries)
    if (length(tries) == 0) break
    try <- tries[[which.max(vapply(tries, `[[`, numeric(1), "bound"))]]
    try <- settle(try$sums, long_run)
    if (ncol(try$sums) <= ncol(fit$sums)) break
    fit <- try
    fits <- c(fits, list(fit))
    best <- max(best, fit$bound)
  }
  fits
}

# The sums after a cut across a cluster's long axis, or around its core.
split_clusters <- function(fit, problem, points) {
  claims <- claims_on(problem$features, problem$evidence, fit)
  sums <- problem$features %*% claims
  isometric <- points %*% t(whitening(round_covariance(ncol(points))))
  largest <- utils::head(order(-sums[1, ]), n_largest)
  unlist(recursive = FALSE, lapply(largest, function(k) {
    rows <- .Call(ffi_moments, isometric, claims[, k])
    along <- isometric %*% eigen(rows$covariance, symmetric = TRUE)$vectors[, 1]
    score <- crossprod(problem$features, fit$scores[, k])
    lapply(list(along, score), function(x) {
      moved <- x > weighted_mean(x, claims[, k])
      halves <- problem$features %*% (claims[, k] * cbind(moved, !moved))
      cbind(sums[, -k, drop = FALSE], halves)
    })
  }))
}

# Log-ratios against one part have this covariance where isometric ones have
# the identity.
round_covariance <- function(dim) {
  diag(dim) + 1
}

# Each isometric variance becomes its geometric mean with their average. It
# starts from at least `least` of that, so that rows on a line have a shape.
half_round <- function(covariance, least = 1e-4) {
  whiten <- whitening(round_covariance(nrow(covariance)))
  axes <- eigen(whiten %*% covariance %*% t(whiten), symmetric = TRUE)
  average <- max(mean(axes$values), .Machine$double.eps)
  values <- sqrt(pmax(axes$values, least * average) * average)
  crossprod(sqrt(values) * t(forwardsolve(whiten, axes$vectors)))
}
