# What a user would write without the package.

project_by_hand <- function(data) {
  net <- simplex_net(names(data))
  do.call(rbind, unname(lapply(split(net, net$face), function(corners) {
    z <- as.matrix(data[as.character(corners$part)])
    z <- unname(z / rowSums(z))
    data.frame(x = drop(z %*% corners$x), y = drop(z %*% corners$y))
  })))
}

face_log_ratios <- function(data, faces) {
  lapply(faces, function(keep) {
    unname(log(as.matrix(data[keep[1:2]]) / data[[keep[[3]]]]))
  })
}

dirichlet_in_r <- function(alpha) {
  constant <- lgamma(sum(alpha)) - sum(lgamma(alpha))
  function(x) exp(drop(log(x) %*% (alpha - 1)) + constant)
}

# The paper's Algorithm 1 without part j, vectorised over the nodes.
algorithm_1 <- function(j, fun, nodes, steps = 1000) {
  feet <- matrix(0, nrow(nodes), 4)
  feet[, -j] <- nodes
  total <- 0
  for (t in 2:(steps - 1) / steps) {
    x <- (1 - t) * feet
    x[, j] <- t
    total <- total + fun(x)
  }
  total * sqrt((rowSums(nodes^2) + 1) / 2) / steps
}

# The log density at `fresh` of mclust's mixture of the log-ratios of `rows`.
mclust_log_density <- function(rows, fresh) {
  ratios <- function(x) log(x[, 1:2] / x[, 3])
  fit <- mclust::densityMclust(ratios(rows), plot = FALSE, verbose = FALSE)
  predict(fit, ratios(fresh), logarithm = TRUE) - rowSums(log(fresh))
}

# The iteration of random-effects model selection on a matrix of log evidences,
# to the same tolerance as ours.
random_effects_in_r <- function(logs, prior = 1) {
  alpha <- rep(prior, ncol(logs))
  repeat {
    u <- logs + rep(digamma(alpha) - digamma(sum(alpha)), each = nrow(logs))
    g <- exp(u - u[cbind(seq_len(nrow(u)), max.col(u, "first"))])
    last <- alpha
    alpha <- prior + colSums(g / rowSums(g))
    if (max(abs(alpha - last)) <= 1e-12 * nrow(logs)) {
      return(alpha)
    }
  }
}
