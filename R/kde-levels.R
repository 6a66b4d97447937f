# Smoothing widens a density, so its own regions hold too many fresh rows. The
# levels of the automatic estimate come from the sample instead.

is_calibrated <- function(dist) {
  is_estimate(dist) &&
    (dist$estimate %||% joint_settings(dist))$method == "auto"
}

# Log levels. `own` is a weighted sample of the estimate's log density.
calibrated_levels <- function(dist, own, probs) {
  rows <- left_out_densities(
    dist$sample, kde_estimate(dist), dist$settings$view
  )
  levels <- matrix(
    upper_quantile(own$log_density, own$mass, c(probs, 1 - (1 - probs) / 5)),
    ncol = 2
  )
  # A row far from all others has no density without itself.
  found <- pmax(
    middle_quantile(rows$log_density, rows$mass, probs), levels[, 2]
  )
  doubt <- 1 / (1 + (effective_size(rows$mass) / 30)^2)
  (1 - doubt) * found + doubt * levels[, 1]
}

# The log density at up to 5,000 of a sample's rows, each estimated without that
# row, and the `mass` that each stands for.
left_out_densities <- function(sample, estimate, view) {
  n <- length(sample$x)
  weights <- sample$weights %||% rep(1, n)
  picks <- pick_rows(sample, 5000)
  x <- select_parts(
    rescale(slice_rows(sample$x, picks$rows), view), estimate$order
  )
  spec <- kernel_spec(estimate$dist)
  doublings <- .Call(
    ffi_kde_doublings, spec, .Call(ffi_soft_logs, x, spec$knee)
  )
  shares <- weights[picks$rows] / sum(weights)
  # On a lattice, fresh rows land on the very points that the sample has often.
  if (estimate$rounded) {
    point <- vctrs::vec_group_id(x)
    shares <- shares / tabulate(point)[point]
  }
  list(
    log_density = .Call(ffi_kde_left_out, spec, x, shares, doublings),
    mass = picks$weights %||% rep(1, length(x))
  )
}

# upper_quantile(), but interpolated between the middles of the weights of tied
# values. The weight above it is then the nearest to the share that exists.
middle_quantile <- function(values, weights, shares) {
  values <- round(pmax(values, log_of_zero), 8)
  order <- order(values, decreasing = TRUE)
  last <- c(diff(values[order]) != 0, TRUE)
  above <- cumsum(weights[order])[last] / sum(weights)
  middles <- (above + c(0, above[-length(above)])) / 2
  values <- values[order][last]
  stats::approx(
    c(0, middles, 1), values[c(1, seq_along(values), length(values))], shares,
    ties = "ordered"
  )$y
}
