# Keep in step with `fit_status` in src/reconstruct.h.
reconstruction_status <- c("determined", "open", "contradicted", "missing")

#' Recover compositions from their faces
#'
#' `simplex_reconstruct()` gives the compositions that have the given faces, and
#' so undoes [simplex_project()]. `simplex_compatible()` tells, for each row,
#' whether any composition has those faces.
#'
#' You can give any faces or edges, as long as they connect all non-zero parts
#' through parts that they share. Ratios are taken from the largest proportions
#' available. If the faces differ slightly, as after rounding, the result is the
#' least-squares fit to all of them.
#'
#' A shared part that is not much larger than `tol` says little about the ratios
#' of the parts that it connects. A row is left open, that is, undetermined, if
#' the bounds on some part's proportion, over all points that fit within `tol`,
#' are more than `0.25 + 4 * tol` apart. With a `tol` of `1e-8` or less, the
#' faces count as exact, and any non-zero part is enough to connect them.
#'
#' @param faces A list of numeric matrices or data frames with the same number
#'   of rows, whose column names say which parts they hold; up to 1,000 parts in
#'   all. A row of `NA` says that the point has no image there. Names can be
#'   left out only for a complete list in which element `j` lacks part `j`.
#' @param tol A number from 0 to 0.5: how far any given proportion may be from
#'   the fitted one. For input rounded to `d` decimals, use `2 * 10^-d`.
#' @param parts `NULL`, or a character vector of all the part names in the order
#'   that the result should have. By default it follows the faces' columns.
#' @return `simplex_reconstruct()` gives a [composition()]. Rows that the faces
#'   contradict or leave open are `NA`, with a warning. `simplex_compatible()`
#'   gives a logical vector, which is `NA` for a row with no image on any face.
#' @seealso [simplex_match()] for rows in unknown order, and
#'   `vignette("method")` for when the faces determine a point.
#' @export
#' @examples
#' x <- composition(a = c(1, 5), b = c(2, 0), c = c(3, 1), d = c(4, 4))
#' faces <- simplex_project(x)
#' simplex_reconstruct(faces[1:2])
#'
#' faces[[1]][1, ] <- c(0.8, 0.1, 0.1)
#' simplex_compatible(faces)
simplex_reconstruct <- function(faces, tol = 1e-8, parts = NULL) {
  result <- reconstruct(face_problem(faces, tol, parts, current_env()))
  open <- which(result$status == "open")
  contradicted <- which(result$status == "contradicted")
  if (length(open) + length(contradicted) > 0) {
    warn_simplex("unrecovered", c(
      "Can't recover {length(open) + length(contradicted)} row{?s}.",
      x = if (length(contradicted) > 0) {
        "The faces contradict each other by more than {.arg tol} in
         {list_rows(contradicted)}."
      },
      i = if (length(contradicted) > 0) {
        "For faces rounded to {.var d} decimals, use {.code tol = 2 * 10^-d}."
      },
      x = if (length(open) > 0) {
        "The faces leave {list_rows(open)} open: the parts that they share are
         zero, or too small beside {.arg tol} to tie the others together."
      }
    ))
  }
  result$composition
}

#' @rdname simplex_reconstruct
#' @export
simplex_compatible <- function(faces, tol = 1e-8) {
  status <- reconstruct(face_problem(faces, tol, NULL, current_env()))$status
  replace(status != "contradicted", status == "missing", NA)
}

# The `composition` that fits each row of a `problem` from face_problem(), and
# each row's `status`. Rows that are not "determined" are missing.
reconstruct <- function(problem) {
  result <- .Call(ffi_reconstruct, problem)
  logs <- matrix_columns(result$logs)
  parts <- list(names = problem$parts, named = problem$named)
  list(
    composition = composition_from_columns(logs, parts, log = TRUE),
    status = reconstruction_status[result$status]
  )
}

# A message names at most this many rows, to stay short.
max_listed_rows <- 8

# Text for a message, such as "row 3" or "rows 1, 2, 5".
list_rows <- function(rows) {
  n_more <- length(rows) - max_listed_rows
  paste0(
    if (length(rows) == 1) "row " else "rows ",
    toString(utils::head(rows, max_listed_rows)),
    if (n_more > 0) paste(" and", n_more, "more")
  )
}
