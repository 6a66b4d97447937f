# The coordinates and the kernel of the automatic estimate, from a pilot sample.

# For each part, the `knee` below which its shares are smoothed as they are
# rather than in logs, and the `rim` within which rows count as on the border.
# The knee is a sum of three, each of which moves smoothly with the rows:
#
# * The finest share that `n` rows can resolve, or a tenth of that if none piles
#   up below it. Smaller shares are censored: in `shares` they are spread out
#   below it, so that a pile has a width.
# * A low quantile, so that the last few rows do not each make a spike. That
#   would bend a thin ridge and blunt a pole, so it fades out for those.
# * The step of any `rounding`.
soft_scale <- function(pilot, rounding, n) {
  shares <- unname(as.matrix(pilot$x))
  weights <- pilot$weights %||% rep(1, nrow(shares))
  means <- pmax(weighted_mean(shares, weights), 1e-9)
  finest <- means * min(max(2 / n, 1e-4), 0.2)
  in_pile <- 1 / (1 + (shares / rep(finest / 10, each = nrow(shares)))^2)
  finest <- finest * pmin(0.1 + 4 * weighted_mean(in_pile, weights), 1)
  below <- quasi_uniform(nrow(shares), ncol(shares))
  shares <- pmax(shares, below * rep(2 * finest, each = nrow(shares)))

  spread <- .Call(ffi_moments, soft_ratios(shares, finest), weights)$covariance
  breadth <- min(roundness(thicken(spread, 1e-3)) / 0.25, 1)^2
  level <- min(n, 1000)^-0.5
  low <- apply(shares, 2, upper_quantile, weights, 1 - level)
  knee <- finest + low * breadth * pmin(low / (level * means), 1) + 2 * rounding
  list(
    shares = shares, knee = knee, rim = pmin(3 * knee, 0.15 * means),
    # A pile would set the kernel's shape for the rows that are not in it.
    weights = weights * (0.02 + exp(rowSums(log1p(-in_pile)))),
    weight_of_all = weights, step = rounding / sqrt(means^2 + knee^2)
  )
}

# The `mean` of the soft log-ratios, and the kernel's covariance `sigma` and
# `bandwidth`.
choose_kernel <- function(scale, settings) {
  points <- soft_ratios(scale$shares, scale$knee)
  d <- ncol(points)
  shape <- local_shape(points, scale$weights)
  settings$n <- settings$n *
    min(effective_size(scale$weights) / effective_size(scale$weight_of_all), 1)
  # The plug-in rule takes ties, and chance in a few rows, for fine detail.
  smallest <- normal_bandwidth(settings$n, d) *
    (0.15 + 1.1 / (1 + settings$n / 150))
  bandwidth <- choose_bandwidth(
    points %*% t(whitening(shape)), scale$weights, settings, smallest,
    step = 0.02
  )
  # However many the rows, the kernel must span the steps of their rounding.
  blur <- (0.35 * scale$step * settings$adjust)^2 * is.null(settings$bandwidth)
  sigma <- shape * bandwidth^2 + diag(blur[seq_len(d)], d) + blur[[d + 1]]
  list(mean = colMeans(points), sigma = sigma, bandwidth = bandwidth)
}

soft_ratios <- function(shares, knee) {
  logs <- asinh(shares / rep(knee, each = nrow(shares)))
  logs[, -ncol(logs), drop = FALSE] - logs[, ncol(logs)]
}

# The covariance of rows that are near each other, which outliers and the gaps
# between clusters do not inflate. For normal rows it is their covariance. A
# fixed number of steps keeps it continuous in the rows.
local_shape <- function(points, weights) {
  d <- ncol(points)
  shape <- .Call(ffi_moments, points, weights)$covariance
  n <- effective_size(weights)
  # The last step lets back in all but the rows that are truly far.
  for (width in d * pmax(0.75 + 15 / n, c(0, 0, 0, 0, 0, 3))) {
    root <- chol(thicken(shape, 1e-3))
    standard <- points %*% backsolve(root, diag(d))
    near <- .Call(ffi_near_scatter, standard, weights, width, 4000L)
    shape <- crossprod(root, near %*% root) * (1 + 2 / width)
  }
  thicken(shape, max(0.6 / sqrt(n), 0.02))
}

# The least variance of a covariance of log-ratios over its greatest.
roundness <- function(covariance) {
  whiten <- whitening(diag(nrow(covariance)) + 1)
  even <- whiten %*% covariance %*% t(whiten)
  values <- eigen(even, symmetric = TRUE, only.values = TRUE)$values
  min(values) / max(values)
}

# Gives a covariance of log-ratios at least `ratio` of its overall standard
# deviation in every direction, treating all parts alike.
thicken <- function(covariance, ratio) {
  round <- diag(nrow(covariance)) + 1
  size <- sum(diag(covariance)) - sum(covariance) / (nrow(covariance) + 1)
  covariance + round * max(ratio^2 * size / 2, 1e-18)
}
