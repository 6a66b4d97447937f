# Weighted draws from a density that is only known by its values.

# The log density at weighted draws, with as many as it takes to give the mass
# above any level to within `mass_tolerance`. For that, two standard errors
# must stay below `most_error`.
sample_draws <- function(dist, call = caller_env(), sizes = c(5e4, 3e5),
                         most_error = 0.007) {
  for (n in sizes) {
    draws <- quasi_draws(dist, n)
    values <- log_density(dist, composition_of(draws$logs, log = TRUE), call)
    error <- sampling_error(values, draws$weights)
    log_mass <- draws$log_mass %||% 0
    exact <- error[["share"]] < most_error
    if (exact && abs(log_mass) < mass_tolerance) break
  }
  warn_if_unnormalised(log_mass, max(mass_tolerance, 2 * error[["total"]]))
  if (!exact) {
    warn_simplex("tolerance", c(
      "The levels are inexact: the density is hard to sample.",
      x = "A region's mass may be off by {signif(1.5 * error[['share']], 2)}.",
      i = "Show where the modes are with {.code simplex_function(near = )}."
    ))
  }
  list(log_density = values, mass = draws$weights)
}

# Two standard errors of the total mass and of the worst share above a level,
# from the spread between `n` interleaved subsets of the draws.
sampling_error <- function(values, weights, n = 16) {
  subset <- seq_along(values) %% n
  levels <- upper_quantile(values, weights, 1:9 / 10)
  total <- rowsum(weights, subset)[, 1]
  above <- rowsum(weights * outer(values, levels, ">="), subset)
  excess <- above - outer(total, colSums(above))
  sds <- c(total = stats::sd(total), share = max(apply(excess, 2, stats::sd)))
  2 * sqrt(n) * sds
}

# Enough draws to settle the covariance of one piece.
piece_draws <- 2000

# Importance sampling from a mixture of heavy-tailed distributions of the
# log-ratios: one for each mode and a broad one, which move towards `dist`. The
# result also has the `log_mass` of `dist`.
#' @export
quasi_draws.default <- function(dist, n, skip = 0) {
  n <- max(n, piece_draws)
  proposal <- fit_proposal(dist, n, skip)
  draws <- weigh_draws(
    dist, proposal$standard, proposal$pieces, proposal$shares
  )
  draws[c("logs", "weights", "log_mass")]
}

# The `pieces` of that mixture and their `shares`, with `n` `standard` draws.
# They move until `usable` of the draws are effective and a round `gains` no
# more. A `reserve` of the shares is spread evenly, so that no piece dies out.
fit_proposal <- function(dist, n, skip = 0, max_rounds = 12, usable = 0.05,
                         gains = 1.1, reserve = 0.1) {
  size <- length(dist$parts) - 1
  standard <- quantile_t4(quasi_uniform(n, size, skip))
  broad <- list(mean = numeric(size), covariance = 2 * (diag(size) + 1))
  starts <- place_draws(standard[seq_len(n / 4), , drop = FALSE], broad)
  peaks <- find_peaks(dist, starts, known = known_peaks(dist))
  pieces <- c(lapply(peaks, peak_ratios), list(broad))
  shares <- rep(1 / length(pieces), length(pieces))

  n_few <- min(n, piece_draws * (length(pieces) + size / 4))
  few <- standard[seq_len(n_few), , drop = FALSE]
  enough <- 0
  for (round in seq_len(max_rounds)) {
    draws <- weigh_draws(dist, few, pieces, shares)
    before <- enough
    enough <- effective_size(draws$weights) / n_few
    if (round > 2 && enough > usable && enough < gains * before) break
    claims <- draws$claims * draws$weights
    shares <- (1 - reserve) * colSums(claims) + reserve / length(pieces)
    pieces <- lapply(seq_along(pieces), function(k) {
      move_piece(pieces[[k]], draws$ratios, claims[, k])
    })
  }
  list(pieces = pieces, shares = shares, standard = standard)
}

# As qt(p, df = 4), in the closed form that is many times faster.
quantile_t4 <- function(p) {
  root <- sqrt(4 * p * (1 - p))
  2 * sign(p - 0.5) * sqrt(pmax(cos(acos(pmin(root, 1)) / 3) / root - 1, 0))
}

place_draws <- function(standard, piece) {
  standard %*% chol(piece$covariance) + rep(piece$mean, each = nrow(standard))
}

# The old shape counts for some draws, so that a few cannot collapse it, and
# always for the share `inertia`. Heavy tails let a piece be `narrower` than the
# draws' covariance. One with under the `least` weight has nothing to go by.
move_piece <- function(piece, ratios, weights, inertia = 0.1, narrower = 0.75,
                       least = 1e-10) {
  if (sum(weights) < least) {
    return(piece)
  }
  moments <- .Call(ffi_moments, ratios, weights)
  new <- (1 - inertia) / (1 + 2 * ncol(ratios) / effective_size(weights))
  list(
    mean = (1 - new) * piece$mean + new * moments$mean,
    covariance = (1 - new) * piece$covariance +
      new * narrower * moments$covariance
  )
}

# `claims` has each piece's share of the proposal density at each draw.
weigh_draws <- function(dist, standard, pieces, shares) {
  n <- nrow(standard)
  source <- findInterval(seq_len(n) - 0.5, n * cumsum(shares)) + 1
  ratios <- do.call(rbind, lapply(unique(source), function(k) {
    place_draws(standard[source == k, , drop = FALSE], pieces[[k]])
  }))
  log_claims <- vapply(seq_along(pieces), function(k) {
    whiten <- whitening(pieces[[k]]$covariance)
    scores <- whiten %*% (t(ratios) - pieces[[k]]$mean)
    # The density of t with 4 degrees of freedom is 3/8 (1 + x^2 / 4)^-2.5.
    log(mean(source == k)) + sum(log(3 / 8 * diag(whiten))) -
      2.5 * colSums(log1p(scores^2 / 4))
  }, numeric(n))
  top <- row_max(log_claims)
  claims <- exp(log_claims - top)
  log_weights <- ratio_density(dist, ratios) - top - log(rowSums(claims))
  log_total <- log_sum(log_weights)
  if (!is.finite(log_total)) {
    stop_simplex("function", c(
      "Can't find where the density has its mass.",
      i = "Show where the modes are with {.code simplex_function(near = )}."
    ), call = NULL)
  }
  list(
    ratios = ratios, logs = cbind(ratios, 0), claims = claims / rowSums(claims),
    weights = exp(log_weights - log_total), log_mass = log_total - log(n)
  )
}
