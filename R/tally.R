# The tally says how much lies on the border, where a heat map cannot show it.
# It counts whole rows, in the data's own shares.

# Less than this share of the rows is not worth a statement.
least_tallied <- 0.05

# A tally is short.
most_statements <- 3

# If exact zeros are this share of what is near the border, only they are
# counted, since "no a" is plainer than "a < 1%".
nearly_all <- 0.9

# So many draws give a distribution's mass to a few tenths of a percent.
tally_draws <- 5e4

# The tally of a panel's `rows` of layer data, or NULL. `is_cut` says whether
# its picture is cut off at the border.
panel_tally <- function(rows, is_cut, view) {
  dist <- rows[["dist"]][[1]]
  if (is.null(dist)) {
    sample <- list(x = rows$comp, weights = rows[["weight"]])
  } else if (nrow(rows) > 1) {
    # Several distributions have no common whole.
    return(NULL)
  } else if (is_estimate(dist) && is.null(dist$settings$view)) {
    sample <- dist$sample
  } else if (is_cut) {
    draws <- quasi_draws(dist, tally_draws)
    x <- composition_of(draws$logs, log = TRUE)
    return(tally_rows(x, draws$weights, view, whole = "mass"))
  } else {
    return(NULL)
  }
  if (is_cut || any(zero_piles(sample))) {
    tally_rows(sample$x, sample$weights, view, whole_weight(sample))
  }
}

# The number of rows, or "weight" if their weights are not counts.
whole_weight <- function(sample) {
  weights <- sample$weights
  if (is.null(weights)) {
    length(sample$x)
  } else if (is_counts(weights)) {
    sum(weights)
  } else {
    "weight"
  }
}

# Finds the main facts about how much of the composition `x` lies on the border
# of the simplex, such as "30% of the rows have no a", for a note under the
# plot. `view` is the coord's centring and power, or NULL. `whole` is what the
# percentages are of: a number of rows, "weight" or "mass".
#
# Returns a list of `whole` and a table of `statements`, or NULL if none is
# worth making. Each says that a `share` of the rows consists of one `part`
# alone (`is_corner`) or lacks it, exactly (`is_exact`) or within `pile_limit`.
# Those that account for the most absent parts come first.
tally_rows <- function(x, weights, view, whole) {
  n <- count_parts(x)
  shares <- border_shares(x, weights)
  hidden <- shares$near
  # `hidden` is the share that is drawn too near the border to see. Centring
  # moves many rows off it, which is measured on a subsample.
  if (any(view$log_centre != 0)) {
    some <- spread_rows(length(x), view_rows)
    centred <- rescale(slice_rows(x, some), new_view(view$log_centre, 1))
    hidden <- pmin(hidden, border_shares(centred, weights[some])$near)
  }
  # Prefer the plainer "no a" to "a < 1%" if nearly all those rows have zeros.
  is_exact <- shares$exact > nearly_all * hidden
  statements <- new_frame(
    part = rep(seq_len(n), 2), is_corner = rep(c(FALSE, TRUE), each = n),
    is_exact = is_exact, share = ifelse(is_exact, shares$exact, shares$near)
  )
  # A share below `least_tallied`, allowing for rounding, is not worth stating.
  least <- least_tallied * (1 - share_noise)
  said <- statements$share * (pmin(hidden, statements$share) >= least)
  # A row in a corner also lacks every other part. `news` is the share that each
  # statement adds to what the corner statements say.
  corners <- said[statements$is_corner]
  news <- c(said[!statements$is_corner] - (sum(corners) - corners), corners)
  # A corner accounts for n - 1 absent parts, and a side for one. Compare only
  # 10 digits, so that rounding errors do not break ties.
  order <- order(-signif(news * ifelse(statements$is_corner, n - 1, 1), 10))
  chosen <- utils::head(order[news[order] >= least], most_statements)
  if (length(chosen) > 0) {
    list(whole = whole, statements = vctrs::vec_slice(statements, chosen))
  }
}

# Computes the weighted proportions of the rows of the composition `x` that lie
# on the border of the simplex. Returns the vectors `exact` and `near` (within a
# share of `pile_limit`). For n parts, elements 1 to n are for rows that lack
# each part, and the next n for rows that consist of that part alone.
border_shares <- function(x, weights) {
  limit <- pile_limit * (1 - share_noise) # as in is_on_border()
  weights <- if (!is.null(weights)) weights / max(weights)
  shares <- .Call(ffi_border_shares, x, weights, limit, n_threads())
  list(near = c(shares[1, ], shares[3, ]), exact = c(shares[2, ], shares[4, ]))
}

# Fewer points than this in one spot are no pile.
least_point_pile <- 10

# Finds facts such as "30% of the rows have no a" for a note under a scatter
# plot of the composition `x`, but only if many points overlap in one corner and
# so look like one. Otherwise returns NULL. That is judged on a subsample, at
# the positions drawn under `view`, the coord's centring and power.
point_tally <- function(x, view) {
  some <- slice_rows(x, spread_rows(length(x), view_rows))
  shares <- as.matrix(rescale(some, view))
  in_corner <- max(colSums(is_on_border(1 - shares), na.rm = TRUE))
  # "Many" is both a least number of points and a least share of them.
  if (in_corner >= max(least_point_pile, least_tallied * length(some))) {
    tally_rows(x, NULL, view, length(x) - count_unseen(x)$missing)
  }
}
