# An estimate fits its own rows better than fresh ones, so the levels of the
# automatic one are lowered by its `optimism`.

is_automatic_estimate <- function(dist) {
  is_estimate(dist) && kde_settings_of(dist)$method == "auto"
}

# Log levels. `own` is a weighted sample of the estimate's log density. Where
# single points of a lattice have much of the mass, fresh rows land on them too.
estimate_levels <- function(dist, own, probs) {
  estimate <- kde_estimate(dist)
  rows <- estimate$lattice
  levels <- if (max(rows$weights, 0) <= mass_tolerance * sum(rows$weights)) {
    upper_quantile(own$log_density, own$mass, probs)
  } else {
    values <- log_density(estimate$dist, rows$x)
    middle_quantile(values, rows$weights, probs, pilot_rows)
  }
  # For a bell, the mean shortfall of the log density from its top is 1, and
  # that at a level is -log(1 - probs).
  levels + estimate$optimism * log1p(-probs)
}
