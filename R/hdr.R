#' Levels of highest-density regions
#'
#' Gives the density levels that bound the highest-density regions of a
#' distribution. The region with mass `p` is where the density is at or above
#' its level. The mass is right to within 0.01.
#'
#' Edges and faces are integrated on an adaptive mesh. Four to 50 parts use
#' 50,000 to 300,000 evenly spread draws. No random numbers are involved. If the
#' density does not integrate to within 0.01 of one, even after refining, that
#' gives a warning.
#'
#' For the automatic [simplex_kde()], a region holds the share `p` of new data,
#' not of the estimate, which fits its own rows a little too well. For counts,
#' only some masses are possible, and a region holds the nearest of them.
#' Regions hold too little where small counts are spread evenly over the whole
#' simplex: the 80% region of counts out of 30 holds about 0.68 with three
#' parts, and 0.45 with eight. They can also hold about 0.1 too little for a few
#' dozen rows of ten parts, or for counts whose totals differ tenfold.
#'
#' @inheritParams simplex_marginal
#' @param probs A numeric vector of masses between 0 and 1.
#' @return A numeric vector with a density level for each of `probs`. Where the
#'   density is flat at that level no such region exists, which gives `NA` and a
#'   message.
#' @seealso [geom_simplexproj_hdr()] draws the regions.
#' @export
#' @examples
#' simplex_hdr(simplex_dirichlet(c(2, 5, 3)), probs = c(0.5, 0.95))
simplex_hdr <- function(dist, probs = c(0.5, 0.8, 0.95)) {
  check_distribution(dist)
  check_probs(probs)
  check_limit(length(dist$parts), max_dense_parts, "parts", lump_advice)
  n_parts <- length(dist$parts)
  if (is_automatic_estimate(dist)) {
    dist <- with_estimate(dist)
    # A joint estimate gets fewer draws, since each evaluates every kernel.
    kind <- if (n_parts > 3) "joint_estimate" else "face_estimate"
    draws <- quasi_draws(dist, hdr_points[[kind]])
    at <- composition_of(draws$logs, log = TRUE)
    sample <- list(log_density = log_density(dist, at), mass = draws$weights)
  } else if (n_parts <= 3) {
    shape <- if (n_parts == 2) "edge" else "face"
    mesh <- fit_mesh(dist, depth = hdr_depths[[shape]])
    sample <- sample_mesh(mesh, hdr_points[["mesh"]])
    warn_if_unnormalised(mesh$log_mass, mass_tolerance)
  } else {
    sample <- sample_draws(dist)
  }
  levels <- hdr_levels(dist, sample, probs)
  inform_if_flat(levels)
  exp(levels)
}

# Enough to give the mass of a region to about `mass_tolerance`.
hdr_points <- c(face_estimate = 2e4, joint_estimate = 4000, mesh = 1e5)
hdr_depths <- c(edge = 9, face = 7)

check_probs <- function(probs, call = caller_env()) {
  check_numbers(
    probs, function(p) p > 0 & p < 1, "between 0 and 1",
    call = call
  )
}

# A density is flat at a level if more than the share `mass` of it has a log
# density within `width` of that level.
hdr_plateau <- list(width = 1e-6, mass = 0.02)

# The log density levels above which `dist` has the masses `probs`. `sample` has
# values of its `log_density`, each with a `mass`. A level is NA where the
# density is flat, since the region's mass then jumps past the target.
hdr_levels <- function(dist, sample, probs) {
  if (is_automatic_estimate(dist)) {
    return(estimate_levels(dist, sample, probs))
  }
  levels <- upper_quantile(sample$log_density, sample$mass, as.double(probs))
  plateau <- vapply(levels, function(level) {
    sum(sample$mass[abs(sample$log_density - level) < hdr_plateau$width])
  }, numeric(1))
  replace(levels, plateau > hdr_plateau$mass * sum(sample$mass), NA)
}

inform_if_flat <- function(levels) {
  if (anyNA(levels)) {
    inform_simplex(
      "flat", "A density has no highest-density region where it is flat."
    )
  }
}
