# The density levels of an automatic estimate's regions. It fits its own rows
# better than new data, so they are lowered by its optimism().

is_automatic_estimate <- function(dist) {
  is_estimate(dist) && kde_settings_of(dist)$method == "auto"
}

# The log density levels of an automatic estimate above which the shares `probs`
# of new data lie. `sample` has values of its `log_density`, each with a `mass`.
# If a single point of a lattice of counts has much of the weight, new data land
# on it too, so the levels come from the density at the rows instead.
estimate_levels <- function(dist, sample, probs) {
  estimate <- kde_estimate(dist)
  rows <- estimate$lattice
  levels <- if (max(rows$weights, 0) <= mass_tolerance * sum(rows$weights)) {
    upper_quantile(sample$log_density, sample$mass, probs)
  } else {
    values <- log_density(estimate$dist, rows$x)
    middle_quantile(values, rows$weights, probs, pilot_rows)
  }
  # For a bivariate normal, the log density is on average 1 below its maximum,
  # and at a level -log(1 - probs) below it. The optimism is scaled likewise.
  levels + estimate$optimism * log1p(-probs)
}
