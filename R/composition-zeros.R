#' Replace zeros by a small share
#'
#' Gives a composition without zeros, as geometric means and maximum-likelihood
#' fits need. Each zero becomes `share` of the whole, and the other parts of its
#' row shrink in proportion, so they keep their ratios. Rows without a zero do
#' not change.
#'
#' Log-ratios depend strongly on `share`, so try more than one value. A part
#' given in logs is a zero only if it is `-Inf`.
#'
#' @param x A [composition()] or anything that [as_composition()] converts.
#' @param share A number between 0 and 1, or a numeric vector with one for each
#'   part. The shares of a row's zeros must add up to less than one.
#' @return A composition.
#' @export
#' @examples
#' x <- composition(a = c(0, 2), b = c(1, 3), c = c(3, 5))
#' composition_replace_zeros(x, 0.01)
composition_replace_zeros <- function(x, share) {
  x <- composition_arg(x)
  check_given(share)
  check_numbers(share, function(x) x > 0 & x < 1, "above 0 and below 1")
  share <- value_per_part(share, parts_of(x))
  logs <- as.matrix(x, log = TRUE)
  rows <- which(rowSums(logs == -Inf) > 0)
  logs <- logs[rows, , drop = FALSE]
  zero <- logs == -Inf
  # The total share that each row's zeros will get. Its other parts shrink by a
  # common factor to make room, and so keep their ratios.
  taken <- drop(zero %*% share)
  full <- match(TRUE, taken >= 1)
  if (!is.na(full)) {
    stop_simplex("value", c(
      "{.arg share} must leave room for the parts that are not zero.",
      x = "The zeros of row {rows[[full]]} would take
           {format_number(taken[[full]])} of the whole."
    ))
  }
  logs <- logs + log1p(-taken)
  logs[zero] <- log(share)[col(logs)[zero]]
  x[rows] <- composition_from_columns(matrix_columns(logs), parts_of(x), TRUE)
  # With made-up shares, the ratios can no longer be called Bayes factors.
  set_ratio_name(x, NULL)
}
