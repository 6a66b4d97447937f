# The most numbers that simplex_sample() returns: 4 GB of doubles.
max_sampled_values <- 5e8

#' Random compositions from a distribution
#'
#' Draws `n` random compositions from any distribution. They come from R's
#' generator, so they follow [set.seed()]. They are kept in logs, so the ratios
#' among tiny parts survive, even for a Dirichlet with alphas of 0.001.
#'
#' A [simplex_function()] of up to 50 parts is sampled by rejection, from a
#' heavy-tailed mixture fitted to its modes. Its help says which modes can be
#' missed.
#'
#' @inheritParams simplex_marginal
#' @param n A whole number: how many to draw. The result may hold up to 500
#'   million numbers.
#' @return A [composition()] of length `n`.
#' @export
#' @examples
#' set.seed(1)
#' simplex_sample(simplex_dirichlet(c(A = 2, B = 5, C = 3)), 4)
simplex_sample <- function(dist, n) {
  check_distribution(dist)
  check_given(n)
  check_whole(n, 0, 1e15)
  check_limit(n * length(dist$parts), max_sampled_values, "numbers")
  logs <- if (n > 0) random_logs(dist, n) else matrix(0, 0, length(dist$parts))
  composition_from_columns(matrix_columns(logs), parts_of(dist), log = TRUE)
}

# The draws in one batch of rejection sampling: enough that the first batch
# comes near the largest importance weight.
batch_draws <- 5e4

# `n` random draws from any density, as logs of parts, by rejection sampling.
# The bound on the importance weights is the largest one so far, and a batch
# that raises it rejects some of the draws that were accepted before.
#' @export
random_logs.default <- function(dist, n) {
  check_limit(length(dist$parts), max_dense_parts, "parts", call = NULL)
  size <- length(dist$parts) - 1
  proposal <- fit_proposal(dist, batch_draws)
  kept <- NULL
  bound <- -Inf
  for (batch in seq_len(max_integrand_values / batch_draws + 1)) {
    standard <- matrix(stats::rt(batch_draws * size, 4), ncol = size)
    draws <- weigh_draws(dist, standard, proposal$components, proposal$shares)
    log_weights <- log(draws$weights) + draws$log_mass
    bound <- max(bound, log_weights)
    # This exceeds the bound with the probability exp(log_weights - bound).
    score <- log_weights + stats::rexp(length(log_weights))
    kept <- rbind(kept, cbind(score, draws$logs)[score > bound, , drop = FALSE])
    kept <- kept[kept[, 1] > bound, , drop = FALSE]
    if (nrow(kept) >= n) break
    check_limit(
      n / nrow(kept) * batch * batch_draws, max_integrand_values, "evaluations",
      "Ask for fewer draws, or say where the modes are with `near`.",
      call = NULL
    )
  }
  unname(kept[sample.int(nrow(kept), n), -1, drop = FALSE])
}
