#' A mixture of distributions
#'
#' Combines distributions on the same parts into their weighted mixture. It can
#' have thousands of components, such as one for each posterior draw.
#'
#' Its marginal is the mixture of the components' marginals, each in closed form
#' where it has one.
#'
#' @param components A list of distributions on the same parts.
#' @param weights A numeric vector with one non-negative weight per component,
#'   on any scale; or a single [composition()], such as a comparison of the
#'   models; or `NULL` for equal weights. If both the weights and the components
#'   have names, they are matched by name.
#' @return A distribution.
#' @family distributions
#' @export
#' @examples
#' plot(simplex_mixture(
#'   list(simplex_dirichlet(c(8, 2, 2, 4)), simplex_dirichlet(c(2, 8, 6, 3))),
#'   weights = c(1, 2)
#' ))
simplex_mixture <- function(components, weights = NULL) {
  check_given(components)
  call <- current_env()
  if (!is.list(components) || is_distribution(components) ||
        length(components) == 0) {
    what <- "a list of distributions"
    stop_expected(components, what, FALSE, "components", call)
  }
  args <- paste0("components[[", seq_along(components), "]]")
  Map(check_distribution, components, args, list(call))
  weights <- component_weights(weights, components)

  named <- vapply(components, `[[`, logical(1), "named")
  # The first component with named parts, or else the first of all.
  first <- which.max(named)
  parts <- parts_of(components[[first]])
  # Put every component's parts in one order. A marginal that keeps all parts
  # only reorders them.
  components <- lapply(seq_along(components), function(k) {
    order <- pair_parts(
      parts_of(components[[k]]), parts, paste0("`", args[[k]], "`"),
      paste0("`", args[[first]], "`"),
      call = call
    )
    marginal(components[[k]], order)
  })
  new_mixture(components, weights, parts)
}

# Checks a mixture's `weights`, and returns them in the order of the
# `components`, scaled to sum to one. They may be numbers, a one-row
# composition, or NULL for equal weights.
component_weights <- function(weights, components, call = caller_env()) {
  n <- length(components)
  if (is_composition(weights)) {
    if (length(weights) != 1) {
      stop_expected(weights, "a single composition", TRUE, "weights", call)
    }
    has_names <- parts_of(weights)$named
    weights <- as.matrix(weights)[1, ]
    weights <- if (has_names) weights else unname(weights)
  }
  weights <- weights %||% rep(1, n)
  check_weights(weights, n, "component", call = call)
  order <- order_by_name(
    names(drop(weights)), names(components), n, "`weights`", "`components`"
  )
  # Dividing by the largest first keeps the sum from overflowing.
  weights <- as.double(weights)[order] / max(weights)
  weights / sum(weights)
}

#' @export
kernel_spec.simplexproj_mixture <- function(dist) {
  alphas <- dirichlet_columns(dist)
  if (!is.null(alphas)) {
    used <- dist$weights > 0
    return(list(
      family = "dirichlet", parts = dist$parts, alpha = alphas[, used],
      weights = dist$weights[used], threads = n_threads()
    ))
  }
  list(
    family = "mixture", parts = dist$parts, weights = dist$weights,
    components = lapply(dist$components, kernel_spec)
  )
}

#' @export
direct_marginal.simplexproj_mixture <- function(dist, keep, tol) {
  alphas <- dirichlet_columns(dist)
  components <- if (is.null(alphas)) {
    lapply(dist$components, marginal, keep, tol)
  } else {
    dirichlets(alphas[keep, , drop = FALSE], subset_parts(parts_of(dist), keep))
  }
  new_mixture(components, dist$weights, subset_parts(parts_of(dist), keep))
}

# The range of how many of its components' landmarks() a mixture compares. The
# density at each takes a pass over all components.
fewest_compared <- 200
most_compared <- 1000

# The places where the components may have narrow peaks, as logs of parts. If
# there are more than `max_landmarks`, those with the highest density are kept;
# or the first ones, if the density needs integrals.
#' @export
landmarks.simplexproj_mixture <- function(dist) {
  used <- dist$components[dist$weights > 0]
  # The more components there are, the less any one stands out in the density.
  size <- most_compared^2 %/% length(used)
  size <- min(max(size, fewest_compared), most_compared)
  places <- do.call(
    rbind, lapply(used[spread_rows(length(used), size)], landmarks)
  )
  if (NROW(places) <= max_landmarks || workload(dist)[["integral"]] > 0) {
    return(utils::head(places, max_landmarks))
  }
  places <- places[spread_rows(nrow(places), most_compared), ]
  height <- log_density(dist, composition_of(places, log = TRUE))
  places[order(-height)[seq_len(max_landmarks)], ]
}

#' @export
known_peaks.simplexproj_mixture <- function(dist) {
  peaks <- lapply(dist$components[order(-dist$weights)], known_peaks)
  utils::head(unlist(peaks, recursive = FALSE), max_landmarks)
}

#' @export
workload.simplexproj_mixture <- function(dist) {
  if (!is.null(dirichlet_columns(dist))) {
    return(c(plain = length(dist$weights), integral = 0, interpolated = 0))
  }
  rowSums(vapply(dist$components, workload, numeric(3)))
}

# Each component takes its own stretch of the sequence of draws, or small ones
# would all repeat its first few.
#' @export
quasi_draws.simplexproj_mixture <- function(dist, n, skip = 0) {
  sizes <- ceiling(n * dist$weights)
  skips <- skip + cumsum(sizes) - sizes
  draws <- lapply(which(sizes > 0), function(k) {
    draws <- quasi_draws(dist$components[[k]], sizes[[k]], skips[[k]])
    draws$log_mass <- log(dist$weights[[k]]) + (draws$log_mass %||% 0)
    draws
  })
  log_masses <- vapply(draws, `[[`, numeric(1), "log_mass")
  log_mass <- log_sum(log_masses)
  weights <- lapply(draws, `[[`, "weights")
  list(
    logs = do.call(rbind, lapply(draws, `[[`, "logs")),
    weights = unlist(Map(`*`, weights, exp(log_masses - log_mass))),
    log_mass = log_mass
  )
}

#' @export
random_logs.simplexproj_mixture <- function(dist, n) {
  logs <- matrix(0, n, length(dist$parts))
  picks <- vctrs::vec_group_loc(random_picks(n, dist$weights))
  for (k in seq_along(picks$key)) {
    rows <- picks$loc[[k]]
    logs[rows, ] <- random_logs(dist$components[[picks$key[[k]]]], length(rows))
  }
  logs
}

#' @export
dist_summary.simplexproj_mixture <- function(dist) {
  n <- length(dist$components)
  shown <- seq_len(min(n, 5))
  summaries <- vapply(dist$components[shown], function(component) {
    paste(dist_summary(component), collapse = "; ")
  }, character(1))
  c(
    paste("Mixture of", n, if (n == 1) "component" else "components"),
    paste(format(dist$weights[shown], digits = 3), summaries),
    if (n > 5) paste("... and", n - 5, "more")
  )
}
