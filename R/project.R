# 16 GB of doubles.
max_projected_values <- 2e9

#' Project compositions onto faces and edges
#'
#' Gives the proportions of each composition within subsets of its parts. The
#' projection onto a subset keeps those parts and rescales them to sum to one.
#'
#' @param x A [composition()], or anything that [as_composition()] takes.
#' @param onto A list of subsets of at least two parts, each a character vector
#'   of names or a numeric vector of positions; or one such vector. With `NULL`,
#'   element `j` of the result lacks part `j`.
#' @return A list of matrices with a row per composition and a column per part,
#'   named like `"a:b:c"` unless `onto` has names. A row that is missing, or
#'   zero in all the chosen parts, is `NA`. The result may hold up to two
#'   billion numbers.
#' @seealso [simplex_reconstruct()] for the way back.
#' @export
#' @examples
#' x <- composition(c(M1 = 0, M2 = -800, M3 = -801, M4 = -802), log = TRUE)
#' simplex_project(x)
#' simplex_project(x, onto = list(c("M2", "M3"), 3:4))
simplex_project <- function(x, onto = NULL) {
  x <- composition_arg(x)
  names <- attr(x, "parts")
  if (is.null(onto)) {
    check_limit(
      max(length(x), 1) * length(names) * (length(names) - 1),
      max_projected_values, "numbers", "Choose fewer subsets with `onto`."
    )
    subsets <- lapply(seq_along(names), function(j) seq_along(names)[-j])
  } else {
    subsets <- lapply(
      if (is.list(onto)) onto else list(onto), choose_parts, names,
      arg = "onto", call = current_env()
    )
    size <- length(x) * as.double(sum(lengths(subsets)))
    check_limit(size, max_projected_values, "numbers")
  }
  out <- project(x, subsets)
  given <- have_name(subsets)
  names(out) <- ifelse(given, names2(subsets), subset_labels(subsets, names))
  out
}
