# The automatic estimate finds the sample's clusters, and smooths each with its
# own shape. vignette("estimate") states it in full.

# Multiplies Scott's rule, size^(-1/(4 + dimensions)), in which an edge counts
# as two dimensions. It is above one because a kernel that keeps its cluster's
# covariance has less bias when it is wide.
bandwidth_factor <- 1.5

# A kernel's least standard deviation, as a share of its cluster's length (the
# root of its total variance, capped at one). A mesh could not follow a thinner
# ridge.
least_kernel_width <- 0.01

# The share of Akaike's correction that optimism() applies. The cluster's prior
# makes up for the rest.
optimism_share <- 0.7

# A lattice of counts is coarse if its average distinct row counts as more than
# this many independent rows.
coarse_size <- 2

# The estimate with the "auto" kernel, as smooth() returns it. Clusters are
# found on the `pilot` subsample, and kernels are placed on the distinct `rows`.
# The result also has `n_clusters`; each part's step between recorded values
# (`rim`, zero if there is none); the means of the heaviest clusters as logs of
# parts (`peaks`); the clusters' mean optimism(); and, for coarse counts, the
# pilot's rows (`lattice`).
smooth_clusters <- function(rows, pilot, settings, call) {
  parts <- parts_of(rows$x)
  recorded <- resolution_of(pilot, settings$view)
  if (recorded$total > 0) {
    pilot <- with_lattice_size(pilot, recorded$total)
  }
  n_copies <- min(search_copies * sum(pilot$size), pilot_rows)
  spread <- spread_points(pilot, recorded, n_copies)
  size <- spread$weights * (pilot$size / pilot$weights)[spread$row]
  # With four or more parts, kernels are placed on the pilot's points only.
  growth <- 1
  if (length(parts$names) <= 3) {
    growth <- pilot$growth / with_size(rows)$growth
  }
  search <- find_clusters(spread$points, size, growth)
  if (length(parts$names) <= 3) {
    spread <- spread_points(rows, recorded, kernel_points)
  }
  kernels <- cluster_kernels(spread, search, settings)
  field <- function(name) do.call(rbind, lapply(kernels, `[[`, name))
  mass <- c(field("mass")) / sum(field("mass"))
  components <- lapply(kernels, sum_kernels, points = spread$points, parts)
  heaviest <- field("mean")[utils::head(order(-mass), max_landmarks), ]
  list(
    method = "auto", bandwidth = sum(mass * field("bandwidth")),
    dist = fold_back(new_mixture(components, mass, parts), recorded$shift),
    n_clusters = length(mass), rim = exp(recorded$shift) / shift_steps,
    peaks = folded_logs(
      cbind(matrix(heaviest, ncol = ncol(spread$points)), 0), recorded$shift
    ),
    optimism = sum(mass * field("optimism")),
    lattice = if (sum(pilot$size) > coarse_size * length(pilot$size)) {
      view_sample(pilot, settings$view)
    }
  )
}

# A list with a kernel for each cluster of each fit in `search`, the result of
# find_clusters(). Each is what sum_kernels() takes, with the cluster's `mass`,
# `bandwidth` and optimism(). `spread` is the result of spread_points().
cluster_kernels <- function(spread, search, settings) {
  features <- features_of(spread$points, search)
  kernels <- Map(function(fit, fit_weight) {
    weights <- cluster_weights(features, spread$weights, fit)
    # The first feature is one, so its sums are the clusters' sizes.
    sizes <- fit$sums[1, ] * search$growth
    shares <- colSums(weights) / sum(weights)
    masses <- fit_weight * (sum(sizes) * shares + 1) / sum(sizes + 1)
    lapply(which(shares > 0), function(k) {
      moments <- .Call(ffi_moments, spread$points, weights[, k])
      cluster <- predictive(moments, sizes[[k]], fit$share, search)
      c(cluster_kernel(cluster, sizes[[k]], settings), list(
        weights = weights[, k], mass = masses[[k]],
        optimism = optimism(moments, cluster, sizes[[k]])
      ))
    })
  }, search$fits, search$weights)
  unlist(kernels, recursive = FALSE)
}

# The posterior predictive `mean` and `covariance` of a cluster of `size` rows
# with these `moments`. `own` is the part of that covariance that comes from the
# rows, and `least` is the smallest covariance of a kernel. The normal-Wishart
# prior has the `centre` and `shape` of `search`, and expects a cluster to have
# `share` of the sample's variance.
predictive <- function(moments, size, share, search) {
  offset <- moments$mean - search$centre
  precision <- share / 2 + size
  scale <- 2 * share * search$shape + size * moments$covariance +
    share / 2 * size / precision * tcrossprod(offset)
  freedom <- size + 2
  inflation <- (1 + 1 / precision) * (freedom + 2) / freedom^2
  dim <- length(offset)
  total_variance <- inflation * (sum(diag(scale)) - sum(scale) / (dim + 1))
  list(
    mean = search$centre + offset * size / precision,
    least = least_kernel_width^2 * min(total_variance, 1) *
      isotropic_covariance(dim),
    covariance = inflation * scale,
    own = min(inflation * size, 1) * moments$covariance
  )
}

# The Gaussian kernel for a `cluster` from predictive(): its `bandwidth`, the
# matrix `whiten` that makes it standard, and the factor by which rows `shrink`
# towards the `mean`. They shrink by as much as the kernel spreads them, so the
# cluster keeps its covariance.
cluster_kernel <- function(cluster, size, settings) {
  dim <- length(cluster$mean)
  usual <- min(bandwidth_factor * size^(-1 / (4 + max(dim, 2))), 1)
  bandwidth <- (settings$bandwidth %||% usual) * settings$adjust
  capped <- min(bandwidth, 1)
  uncertainty <- (cluster$covariance - cluster$own) *
    min(bandwidth / usual, 1)^2
  covariance <- (capped^2 * cluster$own + uncertainty) * max(bandwidth, 1)^2
  list(
    mean = cluster$mean, whiten = whitening(covariance + cluster$least),
    shrink = sqrt(1 - capped^2), bandwidth = bandwidth
  )
}

# By how much the mean log density of draws from a fitted `cluster` exceeds that
# of new data. The first term is Akaike's correction, the parameters per row.
# The second subtracts what the prior has already widened the cluster beyond the
# `moments` of its `size` rows.
optimism <- function(moments, cluster, size) {
  precision <- chol2inv(chol(cluster$covariance + cluster$least))
  widening <- sum(precision * (cluster$covariance - moments$covariance))
  optimism_share * choose(nrow(precision) + 2, 2) / (size + 1) - widening / 2
}
