# A distribution is a plain list, so that saveRDS() keeps it whole. Each family
# has one file, dist-<family>.R, with methods for the generics below, and a
# kernel in src/.

new_distribution <- function(family, parts, ...) {
  dist <- list(
    parts = parts$names, named = parts$named, version = format_version, ...
  )
  class(dist) <- c(paste0("simplexproj_", family), "simplexproj_distribution")
  dist
}

is_distribution <- function(x) {
  inherits(x, "simplexproj_distribution")
}

check_distribution <- function(x, arg = caller_arg(x), call = caller_env()) {
  check_given(x, arg, call)
  if (!is_distribution(x)) {
    stop_simplex(
      "type",
      c(
        "{.arg {arg}} must be a distribution, not {describe(x)}.",
        i = "Make one with {.fn simplex_dirichlet}, {.fn simplex_function},
             {.fn simplex_kde} or their relatives."
      ),
      call = call
    )
  }
  check_version(x$version, call)
}

# What the family's kernel in C reads: a list with `family`, `parts` and more.
kernel_spec <- function(dist) {
  UseMethod("kernel_spec")
}

# The marginal on the parts at the positions `keep`, if the family has a better
# way to it than numerical integration; otherwise NULL. `tol` is for any
# integrals that its components need.
direct_marginal <- function(dist, keep, tol) {
  UseMethod("direct_marginal")
}

#' @export
direct_marginal.default <- function(dist, keep, tol) {
  NULL
}

# Places where the density may have a narrow peak, which a mesh must not miss: a
# matrix of logs of parts with a row for each, or NULL.
landmarks <- function(dist) {
  UseMethod("landmarks")
}

#' @export
landmarks.default <- function(dist) {
  NULL
}

# The cost of one value of the density: the number of `plain` evaluations, the
# number inside an `integral`, and how many of its components are `interpolated`
# and so have kinks.
workload <- function(dist) {
  UseMethod("workload")
}

#' @export
workload.default <- function(dist) {
  c(plain = 1, integral = 0, interpolated = 0)
}

# About `n` quasi-random draws, which are evenly spread and use no random
# numbers: a list of `logs` (a matrix of logs of parts) and their `weights`,
# with the `log_mass` of the density if that may not be zero. They are those
# after the first `skip` of an endless sequence.
quasi_draws <- function(dist, n, skip = 0) {
  UseMethod("quasi_draws")
}

# `n` random draws, from R's generator: a matrix of logs of parts.
random_logs <- function(dist, n) {
  UseMethod("random_logs")
}

# Lines of text for print(): the family, and then its parameters.
dist_summary <- function(dist) {
  UseMethod("dist_summary")
}

#' @export
format.simplexproj_distribution <- function(x, ...) {
  lines <- dist_summary(x)
  title <- paste0("<", lines[[1]], " on ", list_values(x$parts), ">")
  indented <- paste0("  ", lines)
  c(title, indented[-1])
}

#' @export
print.simplexproj_distribution <- function(x, ...) {
  writeLines(format(x, ...))
  invisible(x)
}

#' @export
toString.simplexproj_distribution <- function(x, ...) {
  paste0("<", dist_summary(x)[[1]], ">")
}

# About as many values as fit on a printed line.
max_listed_values <- 12

# The first values of `x` as one string, with "..." if there are more.
list_values <- function(x) {
  shown <- utils::head(x, max_listed_values)
  if (is.numeric(x)) {
    shown <- format_number(shown, digits = 4)
  }
  toString(c(shown, if (length(x) > max_listed_values) "..."))
}

# A list of the peaks that integrals and draws must not miss, or NULL. Each is a
# normal approximation at a mode; see R/dist-peaks.R.
known_peaks <- function(dist) {
  UseMethod("known_peaks")
}

#' @export
known_peaks.default <- function(dist) {
  NULL
}

# Beyond this many parts, no sample of a workable size covers a density. Keep in
# step with MAX_PARTS in src/kde-folded.c.
max_dense_parts <- 50

# The most landmarks() or peaks that a distribution keeps. Keep in step with
# MAX_FEATURES in src/marginal-rule.h.
max_landmarks <- 24

# Where no peaks are known, this many typical places stand in for them.
n_typical <- 8

new_mixture <- function(components, weights, parts) {
  new_distribution("mixture", parts, components = components, weights = weights)
}

# The components for this many posterior draws take some hundred megabytes.
max_mixture_draws <- 1e6

# The mixture with equal weights of the `components` for `n` posterior draws.
# That argument is only evaluated after `n` has passed the check, so too many
# are never made.
even_mixture <- function(n, parts, components, call = caller_env()) {
  check_limit(n, max_mixture_draws, "draws", "Thin them.", call)
  new_mixture(components, rep(1 / n, n), parts)
}

is_estimate <- function(dist) {
  inherits(dist, "simplexproj_kde")
}

# A finite number that stands for log(0). Keep it in step with the constant
# LOG_LIMIT in src/mesh.h.
log_of_zero <- -1e9
