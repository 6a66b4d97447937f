# A list with the mesh of a density estimated from one group's `rows` on each of
# the `subsets` of parts, or NULL where there is no estimate. Trouble with the
# rows becomes one warning, so that the other groups still show.
estimate_meshes <- function(rows, subsets, params, depth, view) {
  problems <- list()
  record_problem <- function(cnd) {
    problems <<- c(problems, list(cnd))
    NULL
  }
  attempt <- function(code) {
    withCallingHandlers(
      try_fetch(code, simplexproj_error_sample = record_problem),
      simplexproj_warning_constant = function(cnd) {
        record_problem(cnd)
        cnd_muffle(cnd)
      }
    )
  }
  dist <- attempt(estimate_dist(rows, params, view))
  meshes <- lapply(subsets, function(keep) {
    face <- if (!is.null(dist)) attempt(marginal(dist, keep))
    if (!is.null(face)) fit_mesh(face, depth, call = NULL)
  })
  if (length(problems) > 0) {
    warn_simplex(
      "sample", "Problem with the density of {group_name(rows)}.",
      parent = Find(is_error, problems) %||% problems[[1]]
    )
  }
  meshes
}

# The distribution of one group's `rows` under `view`, by the layer's `method`.
estimate_dist <- function(rows, params, view) {
  weights <- rows[["weight"]]
  if (params$method == "kde") {
    # The layer has warned of rows without an image.
    settings <- c(params$kde, list(view = view, quiet = TRUE))
    new_kde(new_sample(rows$comp, weights), settings, call = NULL)
  } else {
    rescale(simplex_fit(rows$comp, params$method, weights), view)
  }
}
