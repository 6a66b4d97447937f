# The automatic estimate finds the sample's clusters, and smooths each with its
# own shape. vignette("estimate") states it in full.

# The usual rule is size^(-1/(4 + dimensions)); an edge takes that of a face. A
# kernel that keeps its cluster's covariance loses less by being wide.
bandwidth_factor <- 1.5

# A kernel is at least this wide, as a share of its cluster's length or of one
# if that is less. A mesh could not follow a thinner ridge.
least_kernel_width <- 0.01

# A cluster's prior takes back the rest of its optimism; see optimism().
optimism_share <- 0.7

# On a coarse lattice, the average distinct row counts as more than this many.
coarse_size <- 2

smooth_clusters <- function(rows, pilot, settings, call) {
  parts <- parts_of(rows$x)
  recorded <- recording_of(pilot, settings$view)
  if (recorded$total > 0) {
    pilot <- with_lattice_size(pilot, recorded$total)
  }
  n_copies <- min(search_copies * sum(pilot$size), pilot_rows)
  found <- spread_points(pilot, recorded, n_copies)
  size <- found$weights * (pilot$size / pilot$weights)[found$row]
  # A joint estimate has the pilot's kernels only.
  growth <- 1
  if (length(parts$names) <= 3) {
    growth <- pilot$growth / with_size(rows)$growth
  }
  search <- find_clusters(found$points, size, growth)
  if (length(parts$names) <= 3) {
    found <- spread_points(rows, recorded, kernel_points)
  }
  kernels <- cluster_kernels(found, search, settings)
  field <- function(name) do.call(rbind, lapply(kernels, `[[`, name))
  mass <- c(field("mass")) / sum(field("mass"))
  components <- lapply(kernels, sum_kernels, points = found$points, parts)
  heaviest <- field("mean")[utils::head(order(-mass), max_landmarks), ]
  list(
    method = "auto", bandwidth = sum(mass * field("bandwidth")),
    dist = fold_back(new_mixture(components, mass, parts), recorded$shift),
    n_clusters = length(mass), rim = exp(recorded$shift) / shift_steps,
    peaks = folded_logs(
      cbind(matrix(heaviest, ncol = ncol(found$points)), 0), recorded$shift
    ),
    optimism = sum(mass * field("optimism")),
    lattice = if (sum(pilot$size) > coarse_size * length(pilot$size)) {
      view_sample(pilot, settings$view)
    }
  )
}

# For each cluster of each fit, what sum_kernels() takes, with its `mass`, its
# `bandwidth` and its `optimism`.
cluster_kernels <- function(found, search, settings) {
  features <- features_of(found$points, search)
  kernels <- Map(function(fit, fit_weight) {
    weights <- cluster_weights(features, found$weights, fit)
    sizes <- fit$sums[1, ] * search$growth
    shares <- colSums(weights) / sum(weights)
    masses <- fit_weight * (sum(sizes) * shares + 1) / sum(sizes + 1)
    lapply(which(shares > 0), function(k) {
      rows <- .Call(ffi_moments, found$points, weights[, k])
      cluster <- predictive(rows, sizes[[k]], fit$share, search)
      c(cluster_kernel(cluster, sizes[[k]], settings), list(
        weights = weights[, k], mass = masses[[k]],
        optimism = optimism(rows, cluster, sizes[[k]])
      ))
    })
  }, search$fits, search$weights)
  unlist(kernels, recursive = FALSE)
}

# The `mean` and `covariance` of fresh rows from a cluster of `size` rows with
# these moments, the part of that covariance that is the rows' `own`, and the
# `least` covariance of a kernel.
predictive <- function(rows, size, share, search) {
  offset <- rows$mean - search$centre
  precision <- share / 2 + size
  scale <- 2 * share * search$shape + size * rows$covariance +
    share / 2 * size / precision * tcrossprod(offset)
  freedom <- size + 2
  factor <- (1 + 1 / precision) * (freedom + 2) / freedom^2
  dim <- length(offset)
  length2 <- factor * (sum(diag(scale)) - sum(scale) / (dim + 1))
  list(
    mean = search$centre + offset * size / precision,
    least = least_kernel_width^2 * min(length2, 1) * round_covariance(dim),
    covariance = factor * scale, own = min(factor * size, 1) * rows$covariance
  )
}

# The rows shrink towards the mean by as much as the kernel spreads them, so the
# cluster keeps its covariance.
cluster_kernel <- function(cluster, size, settings) {
  dim <- length(cluster$mean)
  usual <- min(bandwidth_factor * size^(-1 / (4 + max(dim, 2))), 1)
  bandwidth <- (settings$bandwidth %||% usual) * settings$adjust
  within <- min(bandwidth, 1)
  doubt <- (cluster$covariance - cluster$own) * min(bandwidth / usual, 1)^2
  covariance <- (within^2 * cluster$own + doubt) * max(bandwidth, 1)^2
  list(
    mean = cluster$mean, whiten = whitening(covariance + cluster$least),
    shrink = sqrt(1 - within^2), bandwidth = bandwidth
  )
}

# By how much the mean log density of a cluster's own draws exceeds that of
# fresh rows. Its rows beat fresh ones by the parameters per row (Akaike), and
# beat its draws where the prior has widened it.
optimism <- function(rows, cluster, size) {
  precision <- chol2inv(chol(cluster$covariance + cluster$least))
  widening <- sum(precision * (cluster$covariance - rows$covariance))
  optimism_share * choose(nrow(precision) + 2, 2) / (size + 1) - widening / 2
}
