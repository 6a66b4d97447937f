# The tally says how much lies on the border, where a heat map cannot show it.
# It counts whole rows, in the data's own shares.

# Less than this share of the rows is not worth a line.
least_tallied <- 0.05

# With its heading, a tally has four lines at most.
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

# A list of the `whole` that is counted, and a table of `statements`, or NULL if
# there is nothing to say. Each says that a `share` of the rows has all of a
# `part` (if `is_corner`) or none, exactly (`is_exact`) or within `pile_limit`.
#
# A statement accounts for the parts that it says are absent. The next is always
# the one that accounts for the most that earlier ones have not.
tally_rows <- function(x, weights, view, whole) {
  logs <- unname(as.matrix(x, log = TRUE))
  weights <- proportions(weights %||% rep(1, nrow(logs)))
  statements <- possible_statements(logs, weights, view)
  absent <- Map(function(part, is_corner) {
    if (is_corner) seq_len(ncol(logs))[-part] else part
  }, statements$part, statements$is_corner)
  unsaid <- matrix(weights, nrow(logs), ncol(logs))
  chosen <- integer()
  for (line in seq_len(min(most_statements, nrow(statements)))) {
    gains <- mapply(function(rows, parts) {
      sum(unsaid[rows, parts])
    }, statements$rows, absent)
    # Rounding errors must not decide between statements that tie.
    best <- which.max(signif(gains, exact_digits - 4))
    if (gains[[best]] < least_tallied * (1 - share_noise)) break
    unsaid[statements$rows[[best]], absent[[best]]] <- 0
    chosen <- c(chosen, best)
  }
  if (length(chosen) > 0) {
    statements$rows <- NULL
    list(whole = whole, statements = statements[chosen, ])
  }
}

# A table of statements (see `tally_rows()`) with the `rows` that each counts:
# one for each corner and each side that enough rows are near. In a centred view
# they must be near it there too, or the picture would show them.
possible_statements <- function(logs, weights, view) {
  shares <- exp(logs)
  centred <- shares
  if (any(view$log_centre != 0)) {
    centred <- view_shares(logs, new_view(view$log_centre, power = 1))
  }
  is_present <- logs > -Inf
  only_one <- rowSums(is_present) == 1
  places <- expand.grid(part = seq_len(ncol(logs)), is_corner = c(TRUE, FALSE))
  bind_rows(Map(function(part, is_corner) {
    is_near <- function(z) {
      is_on_border(if (is_corner) 1 - z[, part] else z[, part])
    }
    has_part <- is_present[, part]
    exact <- if (is_corner) only_one & has_part else !has_part
    near <- is_near(shares)
    hidden <- sum(weights[near & is_near(centred)])
    is_exact <- sum(weights[exact]) > nearly_all * hidden
    rows <- which(if (is_exact) exact else near)
    share <- if (length(rows) == nrow(logs)) 1 else sum(weights[rows])
    if (min(hidden, share) >= least_tallied * (1 - share_noise)) {
      new_frame(
        part = part, is_corner = is_corner, is_exact = is_exact, share = share,
        rows = list(rows)
      )
    }
  }, places$part, places$is_corner))
}

# Fewer points than this in one spot are no pile.
least_point_pile <- 10

# The tally of rows that are drawn as points, or NULL. It is needed where many
# lie in one corner, and look like one. There may be millions, so a subsample
# decides what to say, and all rows are counted only for that.
point_tally <- function(x, view) {
  some <- slice_rows(x, spread_rows(length(x), view_rows))
  shares <- as.matrix(rescale(some, view))
  in_corner <- max(colSums(is_on_border(1 - shares), na.rm = TRUE))
  if (in_corner < max(least_point_pile, least_tallied * length(some))) {
    return(NULL)
  }
  whole <- length(x) - count_unseen(x)$missing
  tally <- tally_rows(some[!is.na(some)], NULL, view, whole)
  if (!is.null(tally)) {
    tally$statements$share <- count_stated(x, tally$statements) / whole
  }
  tally
}

# For each of the `statements` of a tally, how many rows of `x` it is true of.
count_stated <- function(x, statements) {
  limit <- pile_limit * (1 - share_noise) # as in is_on_border()
  counts <- .Call(ffi_count_border, x, limit, n_threads())
  # In the order of src/tally.c.
  places <- list(is_exact = c(FALSE, TRUE), is_corner = c(FALSE, TRUE))
  places <- expand.grid(places, KEEP.OUT.ATTRS = FALSE)
  place <- vctrs::vec_match(statements[names(places)], places)
  counts[cbind(place, statements$part)]
}
