#' Merge parts
#'
#' `composition_lump()` keeps a few parts and adds up the rest, so that many
#' models or species fit on one net. Sums of logs stay in logs.
#'
#' Unlike a projection, which drops parts, a sum changes no part's share of the
#' whole. A Dirichlet stays a Dirichlet, whose alphas add up. Other families
#' have no such closed form: lump a sample and fit that.
#'
#' @param x A [composition()] or anything that [as_composition()] converts. Or a
#'   [simplex_dirichlet()], or a [simplex_mixture()] of them.
#' @param keep One of:
#'   * A whole number: that many parts of largest mean share, largest first.
#'   * A character vector of part names.
#'   * A named list of groups, each a vector of part names or positions. Each
#'     group becomes one part, so a group of one renames a part.
#' @param other A string: the name of the last part, which is the sum of what is
#'   left. If nothing is left, there is no such part.
#' @return A composition, or a distribution if `x` is one.
#' @export
#' @examples
#' evidence <- c(M1 = -912, M2 = -903, M3 = -904, M4 = -905, M5 = -906)
#' x <- composition(evidence, log = TRUE)
#' composition_lump(x, 3)
#' composition_lump(x, list(simple = c("M1", "M2"), full = "M5"))
#' composition_lump(simplex_dirichlet(c(a = 1, b = 2, c = 3, d = 4)), "b")
composition_lump <- function(x, keep, other = "other") {
  check_given(x)
  check_given(keep)
  if (!is_string(other) || !nzchar(other)) {
    stop_expected(other, "a name", is.character(other), "other", current_env())
  }
  if (is_distribution(x)) {
    check_distribution(x)
    check_lumpable(x)
  } else {
    x <- composition_arg(x)
  }
  groups <- kept_groups(x, keep)
  rest <- setdiff(seq_len(count_parts(x)), unlist(groups))
  if (length(rest) > 0) {
    if (other %in% names(groups)) {
      stop_simplex(
        "parts", "{.arg other} must not name a kept part: {.val {other}}."
      )
    }
    groups <- c(groups, stats::setNames(list(rest), other))
  }
  parts <- new_parts(names(groups), arg = "keep")
  if (is_distribution(x)) {
    lump_distribution(x, groups, parts)
  } else {
    lump_rows(x, groups, parts)
  }
}

# A named list with the positions of the parts in each group.
kept_groups <- function(x, keep, call = caller_env()) {
  names <- parts_of(x)$names
  if (is_bare_list(keep) && length(keep) > 0 && is_named(keep)) {
    groups <- lapply(keep, choose_parts, names, 1, "keep", call)
    # No part may be in two groups.
    choose_parts(names[unlist(groups)], names, 1, "keep", call)
    return(groups)
  }
  if (is.character(keep)) {
    positions <- choose_parts(keep, names, 1, "keep", call)
  } else if (is_number(keep)) {
    check_whole(keep, 1, max_parts, call = call)
    positions <- utils::head(order(-log_mean_shares(x)), keep)
  } else {
    what <- "a number of parts, part names, or a named list of groups"
    stop_expected(keep, what, FALSE, "keep", call)
  }
  stats::setNames(as.list(positions), names[positions])
}

# The log of each part's mean share, up to a constant. In logs, shares that
# underflow still have an order.
log_mean_shares <- function(x) {
  if (is_distribution(x)) {
    return(log(dirichlet_mean(x)))
  }
  row_log_sums(t(as.matrix(x[!is.na(x)], log = TRUE)))
}

# A composition with one of the `parts` for each of the `groups`, which is the
# sum of the parts of `x` at those positions. Each row keeps its scale, so
# counts stay counts. A row whose sum would overflow is stored in logs.
lump_rows <- function(x, groups, parts) {
  fields <- unclass(x)
  values <- do.call(cbind, unname(fields[seq_len(count_parts(x))]))
  values[is.na(x), ] <- NA
  overflow <- which(!fields$is_log & rowSums(values) == Inf)
  values[overflow, ] <- log(values[overflow, ])
  is_log <- replace(fields$is_log, overflow, TRUE)
  logged <- which(is_log & !is.na(x))
  sums <- lapply(groups, function(group) {
    block <- values[, group, drop = FALSE]
    replace(rowSums(block), logged, row_log_sums(block[logged, , drop = FALSE]))
  })
  out <- new_composition(c(sums, list(is_log)), parts)
  if (is.null(ratio_name(x))) {
    return(out)
  }
  # A group has the prior of all its models, so the priors are no longer equal.
  set_ratio_name(out, "posterior odds")
}

check_lumpable <- function(dist, call = caller_env()) {
  if (inherits(dist, "simplexproj_mixture")) {
    lapply(dist$components, check_lumpable, call)
  } else if (!inherits(dist, "simplexproj_dirichlet")) {
    stop_simplex(
      "type",
      c(
        "A distribution {.arg x} must be a Dirichlet or a mixture of them.",
        x = "It is or holds {.cls {class(dist)[[1]]}}.",
        i = "Lump a {.fn simplex_sample}, or drop parts with
             {.fn simplex_marginal}."
      ),
      call = call
    )
  }
}

# The mean of a Dirichlet, or of a mixture of them.
dirichlet_mean <- function(dist) {
  if (inherits(dist, "simplexproj_dirichlet")) {
    return(dist$alpha / sum(dist$alpha))
  }
  means <- vapply(dist$components, dirichlet_mean, numeric(count_parts(dist)))
  drop(means %*% dist$weights)
}

# A Dirichlet, or a mixture of them, with the alphas of each of the `groups` of
# parts added up.
lump_distribution <- function(dist, groups, parts) {
  if (inherits(dist, "simplexproj_dirichlet")) {
    alpha <- vapply(groups, function(group) sum(dist$alpha[group]), numeric(1))
    return(new_dirichlet(alpha, parts))
  }
  components <- lapply(dist$components, lump_distribution, groups, parts)
  new_mixture(components, dist$weights, parts)
}
