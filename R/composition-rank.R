#' Rank the parts of a composition
#'
#' Which part is largest, and by how much? `composition_rank()` lists the parts
#' from the largest down, each with its share and the leader's ratio to it. For
#' a comparison of models these are the posterior probabilities and, with equal
#' priors, the Bayes factors of the best model over each. A single composition
#' prints as this table.
#'
#' @section A composition is not a vector of shares:
#' Each element of a composition is a whole row, so R's functions for numbers do
#' not see its parts. Use `composition_rank(x)` or `as.matrix(x)`.
#' * Arithmetic, [sum()], [round()], [log()] and their relatives are errors.
#' * [order()], [sort()], `<`, [max()], [min()] and [range()] compare *rows*: by
#'   the share of the first part, then of the second, and so on. The last three
#'   warn of this, as does `sort()` of a single row.
#' * **Do not use [which.max()], [which.min()] or [unlist()].** They can answer
#'   from the way in which a composition is stored, and R does not let a class
#'   stop them. Nor does it in `max(0, x)`, where `x` is not the first argument.
#'
#' @section Bayes factors and posterior odds:
#' A composition that was read from marginal likelihoods remembers that, and its
#' printed table says "posterior probability" and "Bayes factor". After unequal
#' priors or [composition_lump()], it says "posterior odds". These headings stay
#' when you take rows or combine such compositions. A mix has posterior odds.
#' After any other change to the shares, the headings are "share" and "ratio".
#'
#' @param x A [composition()] or anything that [as_composition()] converts.
#' @return A data frame with a row for each row and part of `x`. Within a row of
#'   `x`, the largest part is first.
#'   * `row`: the position in `x`.
#'   * `rank`: 1 for the largest. Tied parts keep their order and share the
#'     better rank, as in 1, 2, 2, 4.
#'   * `part`: the name of the part.
#'   * `share`: its share of the whole.
#'   * `ratio`: the largest part over this one. It is `Inf` for a zero, and
#'     where it is too large for a double.
#'   * `log_ratio`: the natural log of that, which is `Inf` only for a zero.
#'
#'   A missing composition has `NA` in all but `row` and `part`.
#' @export
#' @examples
#' log_evidence <- c(null = -1400, a = -104.6, b = -100, c = -103)
#' x <- composition(log_evidence, log = TRUE)
#' composition_rank(x)
#'
#' # The largest part of each row
#' soil <- composition(sand = c(60, 20), silt = c(30, 20), clay = c(10, 60))
#' subset(composition_rank(soil), rank == 1)
composition_rank <- function(x) {
  x <- composition_arg(x)
  n_parts <- count_parts(x)
  row <- rep(seq_along(x), each = n_parts)
  position <- rep(seq_len(n_parts), times = length(x))

  # In logs, shares that underflow still have an order.
  logs <- as.vector(t(as.matrix(x, log = TRUE)))
  sorted <- order(row, -logs, method = "radix")
  logs <- logs[sorted]
  log_ratio <- rep(logs[position == 1], each = n_parts) - logs

  # A part that ties with the one before it takes the position of the first in
  # that tie.
  previous <- c(NA, logs)[seq_along(logs)]
  is_tied <- position > 1 & logs == previous
  first_in_tie <- cummax(replace(seq_along(logs), which(is_tied), 0L))
  rank <- replace(position[first_in_tie], is.na(logs), NA)

  vctrs::new_data_frame(list(
    row = row,
    rank = rank,
    part = parts_of(x)$names[position[sorted]],
    share = t(as.matrix(x))[sorted],
    ratio = exp(log_ratio),
    log_ratio = log_ratio
  ))
}
