#' Each part's share, and how often it leads
#'
#' `simplex_shares()` gives the numbers behind the chart of
#' [plot()][autoplot.simplexproj]: each part's mean share of the whole, a
#' central interval, and how often it is the largest. [composition_table()] has
#' them as text for a paper.
#'
#' For rows, the bounds are those of [stats::quantile()]. A whole weight `k`
#' counts as `k` copies of its row; other weights are relative, as under "Laws"
#' in [simplexproj-package].
#'
#' For a Dirichlet, or a mixture of them, all numbers are exact. Other
#' distributions, of up to 50 parts, use the evenly spread draws of
#' [simplex_exceedance()]. No random numbers are involved.
#'
#' `summary()` of a distribution gives this table, and `mean()` its means.
#'
#' @param x,object A distribution; or a [composition()], or anything that
#'   [as_composition()] takes.
#' @param by `NULL`, or a vector or factor with each row's group.
#' @param level A number between 0 and 1: the mass between the bounds.
#' @param weights `NULL`, or a numeric vector with each row's weight.
#' @param ... In `summary()`, passed to `simplex_shares()`. Else unused.
#' @return A data frame with a row for each group and part. Groups are sorted,
#'   and parts keep their order. Rows that are missing, or whose group is, are
#'   left out with a warning.
#'   * `group`, only with `by`.
#'   * `part`: its name.
#'   * `mean`, `lower`, `upper`: of its share.
#'   * `leads`: [simplex_exceedance()], the probability that it is the largest,
#'     with ties split.
#' @export
#' @examples
#' pmp <- read.csv(system.file("extdata", "pmp.csv", package = "simplexproj"))
#' simplex_shares(pmp[c("M1", "M2", "M3", "M4")], by = pmp$truth)
#'
#' simplex_shares(simplex_dirichlet(c(a = 34, b = 27, c = 9)), level = 0.9)
simplex_shares <- function(x, by = NULL, level = 0.95, weights = NULL) {
  check_given(x)
  shares <- summarise_shares(share_input(x, by, NULL, weights), level)
  n <- length(shares$parts)
  by_row <- function(name) c(t(shares[[name]]))
  vctrs::data_frame(
    group = if (!is.null(by)) vctrs::vec_rep_each(shares$cells$by, n),
    part = rep(shares$parts, nrow(shares$mean)),
    !!!lapply(set_names(c("mean", "lower", "upper", "leads")), by_row)
  )
}

#' @rdname simplex_shares
#' @export
summary.simplexproj_distribution <- function(object, ...) {
  simplex_shares(object, ...)
}

#' @rdname simplex_shares
#' @export
mean.simplexproj_distribution <- function(x, ...) {
  shares <- simplex_shares(x)
  stats::setNames(shares$mean, shares$part)
}

# Always stops: a distribution of several shares has no single quantile. The
# error points to the function that gives them part by part.
#' @export
quantile.simplexproj_distribution <- function(x, ...) {
  stop_simplex("type", c(
    "A distribution of compositions has quantiles for each part.",
    i = "{.code simplex_shares(x, level = )} gives the central ones."
  ), call = NULL)
}

# Always stops: a distribution of several shares has no single median. The
# quantile() method does nothing but raise the error that says what to use
# instead.
#' @export
median.simplexproj_distribution <- function(
    x, na.rm = FALSE, ...) { # nolint: object_name_linter.
  quantile.simplexproj_distribution(x)
}

# Computes each part's mean share, its quantiles, and how often it is the
# largest, for the chart and the tables. `input` is from share_input(). Rows are
# summarised by "cell": those with one value of `by` and of `along`. Returns:
#
# * `parts`: their names; `cells`: a table with those values, sorted; and the
#   `level`, which is the mass of the central interval.
# * `size`: the number of rows in each cell. `n` is the same, or the sum of the
#   weights if all are whole numbers. Both are NULL for a distribution.
# * Matrices of cells by parts: `mean`, the interval's `lower` and `upper`, the
#   quartiles `low` and `high`, and `leads`, the chance of being the largest.
# * For random effects, the omnibus `risk`, and the `protected` exceedance
#   probabilities.
summarise_shares <- function(input, level, call = caller_env()) {
  if (!is_number(level) || level <= 0 || level >= 1) {
    what <- "a number between 0 and 1"
    stop_expected(level, what, is.numeric(level), "level", call)
  }
  tail <- (1 - level) / 2
  probs <- sort(c(lower = tail, low = 1 / 4, high = 3 / 4, upper = 1 - tail))
  shares <- if (is_distribution(input$x)) {
    distribution_shares(input$x, probs, call)
  } else if (length(input$x) > 0) {
    sample_shares(input, probs)
  } else {
    stop_simplex("sample", "{.arg x} has no rows to summarise.", call = call)
  }
  c(shares, list(parts = parts_of(input$x)$names, level = level))
}

# Computes each part's mean share, its quantiles at the named, increasing
# `probs`, and how often it is the largest (`leads`), from the rows `input$x`.
# Each is a matrix with a row for each "cell", a combination of `by` and
# `along`. It also returns those `cells`, the number of rows in each (`size`),
# and `n`: the sum of their weights if all weights are whole numbers, or else
# `size`.
sample_shares <- function(input, probs) {
  x <- input$x
  weights <- input$weights
  cells <- vctrs::data_frame(by = input$by, along = input$along)
  size <- length(x)
  if (ncol(cells) > 0) {
    # C needs each cell's rows together. Text is sorted as factor() would.
    values <- lapply(cells, function(x) if (is.character(x)) factor(x) else x)
    cell <- vctrs::vec_rank(new_frame(!!!values), ties = "dense")
    order <- order(cell, method = "radix")
    size <- tabulate(cell)
    x <- slice_rows(x, order)
    weights <- weights[order]
    cells <- vctrs::vec_slice(cells, order[cumsum(size)])
  }
  # Within each cell, weights become the number of rows that each stands for.
  counts <- if (!is.null(weights)) {
    pieces <- split(weights, rep(seq_along(size), size))
    unlist(lapply(pieces, as_counts), use.names = FALSE)
  }
  found <- .Call(ffi_shares, x, size, counts, probs, n_threads())
  shares <- lapply(seq_len(dim(found)[[3]]), function(k) {
    matrix(found[, , k], length(size))
  })
  names(shares) <- c("mean", names(probs))
  leads <- count_largest(x, counts, size)
  c(shares, list(
    leads = leads / rowSums(leads), cells = cells, size = size,
    n = if (!is.null(weights) && is_counts(weights)) {
      round(rowSums(leads))
    } else {
      size
    }
  ))
}

# Computes each part's mean share under `dist`, its quantiles at the named
# `probs`, and the probability that it is the largest (`leads`), as matrices of
# one row. These are exact for a Dirichlet or a mixture of them, whose shares
# have beta marginals. Other distributions are summarised by quasi-random draws.
distribution_shares <- function(dist, probs, call) {
  alphas <- dirichlet_columns(dist)
  if (is.null(alphas)) {
    shares <- sample_shares(even_draws(dist, call), probs)
    # Draws are not data: callers know a distribution by its lack of a `size`.
    return(shares[!names(shares) %in% c("size", "n")])
  }
  weights <- dist[["weights"]] %||% 1
  totals <- colSums(alphas)
  bounds <- lapply(probs, function(p) {
    rbind(apply(alphas, 1, function(a) {
      beta_quantile(p, a, pmax(totals - a, tiny), weights)
    }))
  })
  leads <- unname(rbind(simplex_exceedance(dist)))
  c(
    bounds,
    list(
      mean = t(alphas %*% (weights / totals)), leads = leads,
      cells = vctrs::data_frame()
    ),
    if (is_random_effects(dist)) {
      list(risk = dist$risk, protected = protect_exceedance(leads, dist$risk))
    }
  )
}

# Returns the quantile at `p` of a mixture of beta distributions with the shapes
# `a` and `b` and these `weights`. It lies between the components' quantiles, so
# those bracket the search for it.
beta_quantile <- function(p, a, b, weights) {
  # With extreme shapes, qbeta() warns that a result near 0 or 1 is inexact.
  ends <- range(suppressWarnings(stats::qbeta(p, a, b)))
  miss <- function(x) sum(weights * stats::pbeta(x, a, b)) - p
  if (miss(ends[[1]]) >= 0 || ends[[1]] == ends[[2]]) {
    return(ends[[1]])
  }
  if (miss(ends[[2]]) <= 0) {
    return(ends[[2]])
  }
  stats::uniroot(miss, ends, tol = rounding_noise)$root
}
