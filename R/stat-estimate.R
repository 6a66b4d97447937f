# The meshes of a group's rows on `subsets` of parts.
#
# Trouble with one group's rows is a warning, so that the others still show.
estimate_meshes <- function(rows, subsets, params, depth, view) {
  problems <- list()
  note <- function(cnd) {
    problems <<- c(problems, list(cnd))
    NULL
  }
  attempt <- function(code) {
    withCallingHandlers(
      tryCatch(code, simplexproj_error_sample = note),
      simplexproj_warning_constant = function(cnd) {
        note(cnd)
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
