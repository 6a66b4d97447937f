# Keep in step with `match_outcome` in src/match.h.
match_outcome <- c("only", "several", "unsure", "none", "too large")

#' Recover a set of points from faces in unknown order
#'
#' `simplex_match()` finds which rows of the faces belong to the same point, and
#' returns those points. Use it when the faces' rows are in different orders, as
#' when they are read off a printed net. It matches rows by the ratios that
#' faces share.
#'
#' Points in general position have one solution. With counts or rounded values,
#' different sets of points can have exactly the same net, so check the result's
#' `unique`.
#'
#' The work is bounded. With `n` rows, more than `1e6 + 20 * n` candidate points
#' or `1e8 + 1000 * n` comparisons are an error, which a smaller `tol` avoids.
#' The search among tied candidates gives up after `2e8 + 100 * n` steps.
#'
#' @inheritParams simplex_reconstruct
#' @return A list of:
#'   * `composition`: the points, as a [composition()], in the order of the
#'     first face's rows.
#'   * `index`: an integer matrix with each point's row in each face.
#'   * `unique`: `TRUE` if no other set of points fits, `FALSE` if one does, and
#'     `NA` if the search gave up.
#'
#'   Points that the faces do not determine, or on which the search gave up, are
#'   `NA`, with a warning.
#' @export
#' @examples
#' faces <- simplex_project(rbind(c(1, 2, 3, 4), c(4, 1, 1, 2), c(0, 5, 2, 1)))
#' faces[[2]] <- faces[[2]][3:1, ]
#' simplex_match(faces)
simplex_match <- function(faces, tol = 0, parts = NULL) {
  problem <- face_problem(faces, tol, parts)
  found <- match_rows(problem)
  index <- found$index[order(found$index[, 1]), , drop = FALSE]
  colnames(index) <- problem$labels
  problem$values <- lapply(seq_along(problem$values), function(f) {
    problem$values[[f]][index[, f], , drop = FALSE]
  })
  result <- reconstruct(problem)

  n_open <- sum(result$status == "open")
  n_unsettled <- sum(is.na(index[, 1]))
  if (n_open + n_unsettled > 0) {
    warn_simplex("unrecovered", c(
      "Can't recover {n_open + n_unsettled} point{?s}.",
      x = if (n_open > 0) "The faces leave {n_open} open.",
      x = if (n_unsettled > 0) "The search gave up on {n_unsettled}."
    ))
  }
  unique <- switch(found$outcome, only = TRUE, several = FALSE, unsure = NA)
  list(
    composition = result$composition, index = index,
    unique = unique && n_open == 0
  )
}

# The most comparisons, candidates and search steps: some seconds' work, and
# room for large tables to grow in proportion.
match_limits <- list(base = c(1e8, 1e6, 2e8), per_row = c(1000, 20, 100))

# A list of the `outcome` ("only", "several" or "unsure") and the `index` of
# each point's row in each face, for a `problem` from face_problem(). It is an
# error if no set of points fits, or if the work exceeds `match_limits`.
match_rows <- function(problem, call = caller_env()) {
  n <- nrow(problem$values[[1]])
  if (n == 0) {
    index <- matrix(0L, 0, length(problem$values))
    return(list(outcome = "only", index = index))
  }
  limits <- match_limits$base + match_limits$per_row * n
  run_match <- function(exact_zeros) {
    found <- .Call(ffi_match, problem, exact_zeros, limits)
    found$outcome <- match_outcome[[found$outcome]]
    found
  }
  # In exact input a zero is a zero on every face. Only if no set fits that way
  # can it be a part that has underflowed.
  is_exact <- problem$tol == 0
  found <- run_match(exact_zeros = is_exact)
  if (is_exact && found$outcome == "none") {
    found <- run_match(exact_zeros = FALSE)
  }
  switch(found$outcome,
    none = stop_simplex(
      "match",
      c(
        "The {.arg faces} come from no common set of points.",
        i = "If they are rounded, use a larger {.arg tol} than {problem$tol}."
      ),
      call = call
    ),
    `too large` = stop_simplex(
      "limit",
      c(
        "Too many rows of the {.arg faces} fit each other.",
        x = "The limit is {format_count(limits[[2]])} candidate points and
             {format_count(limits[[1]])} comparisons.",
        i = "A smaller {.arg tol} helps, and so do faces that share two parts."
      ),
      call = call
    ),
    found
  )
}
