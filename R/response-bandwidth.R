# The bandwidth of a response that rows give, in standard deviations of their
# places, by generalised cross-validation. Rows at one place count as a single
# observation, so that a row is never predicted from its own copies. A place is
# a distinct point on the face, and a candidate is a bandwidth that is tried.

# Scott's rule is multiplied by this in reference_width(), so that a surface
# does not reach far beyond its rows.
scott_share <- 0.65

# Each candidate's kernel has twice the area of the one before, as WIDER in
# src/response.c says.
candidate_ratio <- sqrt(2)

# Scores are interpolated at this many bandwidths from one candidate to the
# next, which puts them 4% apart.
candidate_substeps <- 8

# The narrowest bandwidth is between one and two steps of the mesh, which could
# not show more detail. It bounds the number of bins, and so the time, however
# many rows there are.
finest_candidate <- 0.2

# With `n` places, the widest candidate is about this many times `sqrt(n)`. The
# ridge penalty on local slopes (see src/response.c), which is worth one row a
# bandwidth away, then leaves a seventh of a slope, so the fit is almost flat.
widest_candidate <- 3

# Plain cross-validation now and then follows noise. So a candidate's prior
# weight falls with this power of its degrees of freedom. That penalises the
# first bumps in a flat surface heavily, and one more among many only a little.
prior_power <- 2

# Weights are capped at this quantile, so that a few heavy places do not decide
# the bandwidth alone.
weight_quantile <- 0.9

# Mean squared errors below this, of values from -1 to 1, are rounding errors.
least_error <- 1e-12

# A colour scale spans at least this many standard errors of the mean. A plane
# fitted to pure noise rises by about 6 across the rows, and so looks flat.
noise_span <- 40

# Even without noise, this ridge penalty keeps a few rows near a line from
# giving a steep slope across it.
least_ridge <- 0.1

# The bandwidth that `n` distinct points suggest whatever their values. It
# decides how far from them a surface turns blank.
reference_width <- function(n) {
  scott_share * n^(-1 / 6)
}

# The increasing bandwidths to try for `n` distinct points. None is below
# `least`, and the narrowest kernel reaches well beyond where a surface turns
# blank.
candidate_widths <- function(n, least) {
  first <- max(reference_width(n), finest_candidate, least)
  steps <- log(widest_candidate * sqrt(n) / reference_width(n), candidate_ratio)
  first * candidate_ratio^(0:ceiling(steps))
}

# Chooses the `bandwidth` for values `z` from -1 to 1. Also returns the
# `noise_variance` that it leaves unexplained, and the standard error of their
# mean, `mean_error`. `map_for(bandwidth)` gives the matrix that takes shares to
# coordinates in bandwidths and to the fitted plane (see fit_places()).
#
# The best candidate would jump as the rows change. So the candidates are
# averaged, with their Akaike weights times their prior ones.
cross_validate <- function(shares, z, weights, map_for, least) {
  if (min(weights) < max(weights)) {
    weights <- pmin(weights, stats::quantile(weights, weight_quantile))
    weights <- weights / mean(weights)
  }
  widths <- candidate_widths(length(z), least)
  fits <- .Call(
    ffi_response_errors, shares, z, weights, map_for(widths[[1]]),
    length(widths), n_threads()
  )
  error <- between_candidates(pmax(fits$error, least_error))
  leverage <- between_candidates(pmax(fits$leverage, least_error))
  score <- error / pmax(1 - leverage, least_error)^2
  effective_n <- length(z)^2 / sum(weights^2)
  akaike <- (min(score) / score)^(effective_n / 2)
  posterior <- proportions(akaike / leverage^prior_power)
  list(
    bandwidth = exp(sum(posterior * log(between_candidates(widths)))),
    noise_variance = min(score), mean_error = sqrt(min(score) / effective_n)
  )
}

# Positive values `x`, one for each bandwidth that was tried, interpolated at
# `candidate_substeps` steps each by a spline of their logs.
between_candidates <- function(x) {
  exp(stats::spline(log(x), n = (length(x) - 1) * candidate_substeps + 1)$y)
}

# The ridge penalty on a surface's local slopes: the variance of the noise, over
# the squared change in the response that is expected across one bandwidth.
# Where rows are sparse, noisy values then give a level surface, and exact ones
# keep their slope. The expected change is the response's standard deviation
# times the bandwidth, capped at one. `chosen` is from cross_validate(), and
# `variance` is that of the values.
slope_ridge <- function(chosen, variance) {
  expected <- variance * min(chosen$bandwidth, 1)^2
  noise <- min(chosen$noise_variance, variance)
  least_ridge + noise / max(expected, least_error)
}

# The least range that colours or contours should span for noise to look flat,
# among values from -1 to 1 that have this mean and standard error.
noise_range <- function(mean, mean_error) {
  pmin(pmax(mean + c(-1, 1) * noise_span / 2 * mean_error, -1), 1)
}
