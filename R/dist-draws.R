# Weighted draws from a density that is only known by its values.

# Two standard errors of the mass above a level must stay below this, for that
# mass to be within `mass_tolerance`.
max_sampling_error <- 0.007

# The `log_density` of `dist` at quasi-random draws, and the `mass` of each
# draw. Each number of draws in `sizes` is tried until the mass above any level
# is known to within `mass_tolerance`. Warns if none is enough, or if the
# density does not integrate to one.
sample_draws <- function(dist, call = caller_env(), sizes = c(5e4, 3e5)) {
  for (n in sizes) {
    draws <- quasi_draws(dist, n)
    values <- log_density(dist, composition_of(draws$logs, log = TRUE), call)
    error <- sampling_error(values, draws$weights)
    log_mass <- draws$log_mass %||% 0
    is_accurate <- error[["share"]] < max_sampling_error
    if (is_accurate && abs(log_mass) < mass_tolerance) break
  }
  warn_if_unnormalised(log_mass, max(mass_tolerance, 2 * error[["total"]]))
  if (!is_accurate) {
    warn_simplex("tolerance", c(
      "The levels are inexact: the density is hard to sample.",
      x = "A region's mass may be off by {signif(1.5 * error[['share']], 2)}.",
      i = "Show where the modes are with {.code simplex_function(near = )}."
    ))
  }
  list(log_density = values, mass = draws$weights)
}

# The number of interleaved subsets of draws whose spread gives a standard
# error.
error_subsets <- 16

# Two standard errors of the `total` mass, and of the `share` of it above a
# decile of the `values` (the largest over the deciles). They come from the
# spread between interleaved subsets of the weighted draws.
sampling_error <- function(values, weights) {
  subset <- seq_along(values) %% error_subsets
  levels <- upper_quantile(values, weights, 1:9 / 10)
  total <- rowsum(weights, subset)[, 1]
  above <- rowsum(weights * outer(values, levels, ">="), subset)
  excess <- above - outer(total, colSums(above))
  sds <- c(total = stats::sd(total), share = max(apply(excess, 2, stats::sd)))
  2 * sqrt(error_subsets) * sds
}

# Enough draws to estimate the covariance of one component of a proposal.
component_draws <- 2000

# Importance sampling from a mixture of heavy-tailed distributions of the
# log-ratios: one for each mode and a broad one, which move towards `dist`. The
# result also has the `log_mass` of `dist`.
#' @export
quasi_draws.default <- function(dist, n, skip = 0) {
  n <- max(n, component_draws)
  proposal <- fit_proposal(dist, n, skip)
  draws <- weigh_draws(
    dist, proposal$standard, proposal$components, proposal$shares
  )
  draws[c("logs", "weights", "log_mass")]
}

# A proposal is updated for at most `max_rounds`. It is good enough once the
# effective share of the draws is above `least_efficiency`, and a round raises
# that by less than the factor `least_gain`. A `reserve` of the mixture's weight
# is spread evenly, so that no component dies out.
proposal_fitting <- list(
  max_rounds = 12, least_efficiency = 0.05, least_gain = 1.1, reserve = 0.1
)

# A proposal for importance sampling from `dist`: a mixture of t distributions
# of the log-ratios, adapted in rounds. Returns its `components` (each a `mean`
# and a `covariance`), their `shares`, and `n` quasi-random `standard` t draws,
# those after the first `skip`.
fit_proposal <- function(dist, n, skip = 0) {
  reserve <- proposal_fitting$reserve
  size <- length(dist$parts) - 1
  standard <- quantile_t4(quasi_uniform(n, size, skip))
  broad <- list(mean = numeric(size), covariance = 2 * (diag(size) + 1))
  starts <- place_draws(standard[seq_len(n / 4), , drop = FALSE], broad)
  peaks <- find_peaks(dist, starts, known = known_peaks(dist))
  components <- c(lapply(peaks, peak_ratios), list(broad))
  shares <- rep(1 / length(components), length(components))

  n_subset <- min(n, component_draws * (length(components) + size / 4))
  subset <- standard[seq_len(n_subset), , drop = FALSE]
  efficiency <- 0
  for (round in seq_len(proposal_fitting$max_rounds)) {
    draws <- weigh_draws(dist, subset, components, shares)
    before <- efficiency
    efficiency <- effective_size(draws$weights) / n_subset
    is_settled <- round > 2 &&
      efficiency > proposal_fitting$least_efficiency &&
      efficiency < proposal_fitting$least_gain * before
    if (is_settled) break
    weights <- draws$responsibilities * draws$weights
    shares <- (1 - reserve) * colSums(weights) + reserve / length(components)
    components <- lapply(seq_along(components), function(k) {
      update_component(components[[k]], draws$ratios, weights[, k])
    })
  }
  list(components = components, shares = shares, standard = standard)
}

# As qt(p, df = 4), in the closed form that is many times faster.
quantile_t4 <- function(p) {
  root <- sqrt(4 * p * (1 - p))
  2 * sign(p - 0.5) * sqrt(pmax(cos(acos(pmin(root, 1)) / 3) / root - 1, 0))
}

# The rows of `standard` draws, scaled and shifted to the `covariance` and
# `mean` of `component`.
place_draws <- function(standard, component) {
  standard %*% chol(component$covariance) +
    rep(component$mean, each = nrow(standard))
}

# In an update, a component's old moments keep at least the weight `inertia`.
# The draws' covariance is multiplied by `narrowing`, since the tails are heavy.
# A component with less than `least_weight` of the draws is left as it is.
component_update <- list(inertia = 0.1, narrowing = 0.75, least_weight = 1e-10)

# The `mean` and `covariance` of a proposal's `component`, moved towards those
# of the weighted draws `ratios`. The fewer effective draws there are, the less
# it moves, so that a few cannot collapse it.
update_component <- function(component, ratios, weights) {
  if (sum(weights) < component_update$least_weight) {
    return(component)
  }
  moments <- .Call(ffi_moments, ratios, weights)
  new <- (1 - component_update$inertia) /
    (1 + 2 * ncol(ratios) / effective_size(weights))
  list(
    mean = (1 - new) * component$mean + new * moments$mean,
    covariance = (1 - new) * component$covariance +
      new * component_update$narrowing * moments$covariance
  )
}

# Importance samples from `dist`. The `standard` t draws are divided among the
# proposal's `components` by their `shares`. Returns the draws as log-ratios
# (`ratios`) and as `logs` of parts, their normalised `weights`, each
# component's `responsibilities` for each draw, and the estimated `log_mass` of
# `dist`.
weigh_draws <- function(dist, standard, components, shares) {
  n <- nrow(standard)
  source <- findInterval(seq_len(n) - 0.5, n * cumsum(shares)) + 1
  ratios <- do.call(rbind, lapply(unique(source), function(k) {
    place_draws(standard[source == k, , drop = FALSE], components[[k]])
  }))
  log_terms <- vapply(seq_along(components), function(k) {
    whiten <- whitening(components[[k]]$covariance)
    scores <- whiten %*% (t(ratios) - components[[k]]$mean)
    # The density of t with 4 degrees of freedom is 3/8 (1 + x^2 / 4)^-2.5.
    log(mean(source == k)) + sum(log(3 / 8 * diag(whiten))) -
      2.5 * colSums(log1p(scores^2 / 4))
  }, numeric(n))
  top <- row_max(log_terms)
  terms <- exp(log_terms - top)
  log_weights <- ratio_density(dist, ratios) - top - log(rowSums(terms))
  log_total <- log_sum(log_weights)
  if (!is.finite(log_total)) {
    stop_simplex("function", c(
      "Can't find where the density has its mass.",
      i = "Show where the modes are with {.code simplex_function(near = )}."
    ), call = NULL)
  }
  list(
    ratios = ratios, logs = cbind(ratios, 0),
    responsibilities = terms / rowSums(terms),
    weights = exp(log_weights - log_total), log_mass = log_total - log(n)
  )
}
