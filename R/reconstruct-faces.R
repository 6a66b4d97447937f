# Reads the list of faces that simplex_reconstruct() and simplex_match() take.

# The checked input, as a list: the closed `values` of each face, the
# `positions` of its columns among all `parts`, whether the user `named` those,
# the faces' `labels`, and `tol`.
face_problem <- function(faces, tol, parts, call = caller_env()) {
  check_given(faces, call = call)
  if (!is.list(faces) || is.object(faces) || length(faces) == 0) {
    stop_expected(faces, "a list of matrices", FALSE, "faces", call)
  }
  check_number(tol, 0, 0.5, call = call)
  labels <- names(faces)
  faces <- lapply(seq_along(faces), function(f) {
    composition_arg(faces[[f]], paste0("faces[[", f, "]]"), call)
  })
  sizes <- lengths(faces)
  if (any(sizes != sizes[[1]])) {
    stop_simplex(
      "value",
      c(
        "All {.arg faces} must have the same number of rows, not {sizes}.",
        i = "A point with no image on a face has a row of {.code NA} there."
      ),
      call = call
    )
  }
  columns <- face_columns(faces, call)
  found <- unique(unlist(columns))
  check_limit(length(found), max_matrix_parts, "parts", call = call)
  if (is.null(parts)) {
    parts <- order_parts(columns, found)
  } else {
    parts <- found[choose_parts(parts, found, length(found), call = call)]
  }
  positions <- lapply(columns, match, parts)
  list(
    values = lapply(faces, as.matrix), positions = positions, parts = parts,
    named = !identical(parts, paste0("x", seq_along(parts))),
    labels = labels %||% subset_labels(positions, parts), tol = as.double(tol)
  )
}

# The names of the parts of each face. Faces without names must be a complete
# list, in which face j lacks part j, and their parts are called x1, x2, ...
face_columns <- function(faces, call) {
  named <- vapply(faces, attr, logical(1), "named")
  if (all(named)) {
    return(lapply(faces, attr, "parts"))
  }
  n <- length(faces)
  if (any(named) || any(vapply(faces, count_parts, integer(1)) != n - 1)) {
    stop_simplex(
      "parts",
      c(
        "{.code faces[[{which(!named)[[1]]}]]} must have column names.",
        i = "They say which parts the faces share."
      ),
      call = call
    )
  }
  lapply(seq_len(n), function(j) paste0("x", seq_len(n)[-j]))
}

# An order of the parts that agrees with the columns of every face, if there is
# one. Where that leaves a choice, as between (b, c, d) and (a, c, d), sorted
# names win, and then the order in which simplex_project() leaves parts out.
order_parts <- function(columns, found) {
  stem <- sub("[0-9]+$", "", found)
  number <- as.double(substring(found, nchar(stem) + 1))
  sorted <- found[order(stem, number, method = "radix")]
  unsorted <- vapply(columns, function(x) is.unsorted(match(x, sorted)), TRUE)
  if (!any(unsorted) || all(stem == "x")) {
    return(sorted)
  }
  # A topological sort: each column must come before the next one in its face.
  before <- unlist(lapply(columns, utils::head, -1))
  after <- unlist(lapply(columns, utils::tail, -1))
  left <- unique(unlist(rev(columns)))
  placed <- character()
  while (length(left) > 0) {
    free <- setdiff(left, after[before %in% left])
    if (length(free) == 0) {
      return(found)
    }
    placed <- c(placed, free[[1]])
    left <- setdiff(left, placed)
  }
  placed
}
