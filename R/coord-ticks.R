# Which grid lines get a tick, and in what order ticks give way. Each has a
# `level`: those of level 1 are the last to go.

# An axis keeps this many ticks, and a side that a zoom has shortened its share
# of them.
fewest_ticks <- 3

# Where along an unevenly scaled axis those ticks are best read: in the middle,
# and a little beyond the quarters.
first_tick_places <- c(0.5, 0.22, 0.78)

# Breaks beyond this many levels come and go together.
most_tick_levels <- 12

# Chooses the grid lines that get a tick, labels them, and ranks them so that a
# small panel can drop some. `lines` is from net_grid(), and `formatter` is the
# user's `tick_labels` or NULL. Returns rows of `lines$marks`, or NULL. Each
# gains a `level` (1 is dropped last), a `label`, and whether that is drawn
# (`is_labelled`).
panel_ticks <- function(lines, net, grid, formatter) {
  sides <- lines$sides
  # Where two triangles meet, their percent scales differ, so neither has ticks.
  has_ticks <- grid != "percent" | !sides$inner
  ticks <- vctrs::vec_slice(lines$marks, has_ticks[lines$marks$side])
  if (nrow(ticks) == 0) {
    return(NULL)
  }
  lengths <- side_lengths(sides)
  # The number of ticks at level 1, which is less on a side shortened by a zoom.
  fewest <- ceiling(fewest_ticks * lengths / max(lengths) - share_noise)
  ticks[c("level", "is_coarse")] <- list(1, FALSE)
  for (rows in split(seq_len(nrow(ticks)), ticks$side)) {
    value <- ticks$value[rows]
    n <- fewest[[ticks$side[[rows[[1]]]]]]
    ticks$level[rows] <- if (is_even_grid(grid, net) && is_regular(value)) {
      regular_levels(value, n)
    } else {
      ranked_levels(value, ticks$along[rows], n)
    }
  }
  # Ticks at a corner may be too near those of the next side at any size.
  ticks$level[is_at_end(ticks$along)] <- Inf
  ticks$level <- vctrs::vec_rank(ticks$level, ties = "dense")
  # Sides that face each other (`inner`, with the same `seam`) share one row of
  # labels, if there is a gap between them to hold it.
  is_labelled <- !sides$inner | (net$gap > 0 & !duplicated(sides$seam))
  ticks$is_labelled <- is_labelled[ticks$side]
  ticks$label <- label_ticks(ticks, sides, grid, formatter)
  ticks
}

# Tests whether ticks are at or near a corner: less than `end_gap` from an end
# of their side. `along` is their position, from 0 to 1. `share_noise` keeps
# rounding error from counting a tick that is exactly `end_gap` away.
is_at_end <- function(along) {
  abs(along - 0.5) > 0.5 - end_gap + share_noise
}

# Adds a sparser set of ticks for small panels to use instead of `ticks`, such
# as every 25% instead of every 20%. Ticks are dropped from the highest `level`
# down, so the usual ones move up a level and leave level 1 to the `coarse`
# ones. Returns both in one table, or NULL if `ticks` is NULL.
with_coarse_ticks <- function(ticks, coarse) {
  if (!is.null(ticks)) {
    ticks$level <- ticks$level + 1
    coarse$is_coarse <- TRUE
    bind_rows(list(coarse, ticks))
  }
}

# Returns the `ticks` to draw at a `level` of detail: none at 0, the fewest at
# 1, and more at each level above. Ticks marked `is_coarse` are a sparse
# substitute for the usual ones, so they show only at level 1.
ticks_at_level <- function(ticks, level) {
  is_replaced <- ticks$is_coarse & level > 1
  vctrs::vec_slice(ticks, ticks$level <= level & !is_replaced)
}

# Tests whether the grid is that of an ordinary ternary plot, with straight,
# parallel lines on a linear scale. A percent grid is, unless the coord's
# `centre` or `power` (the net's `view`) bends it.
is_even_grid <- function(grid, net) {
  grid == "percent" && is.null(net$view)
}

# Tests whether there are at least two `values` and they are evenly spaced once
# sorted, up to the relative tolerance `end_slack`.
is_regular <- function(values) {
  steps <- diff(sort(values))
  length(steps) > 0 && diff(range(steps)) < end_slack * min(steps)
}

# Ranks ticks at evenly spaced shares (`values`), so that a small panel can drop
# some and still have even, round steps. It keeps every fifth or every second
# tick, again and again, while at least `fewest` remain. Returns a level for
# each tick: 1 for those that last longest, and higher for those dropped sooner.
regular_levels <- function(values, fewest) {
  step <- diff(sort(values))[[1]]
  is_kept <- rep(TRUE, length(values))
  n_thinnings <- numeric(length(values))
  repeat {
    # Count in steps. Adding 0.25 keeps values halfway between multiples of the
    # step, such as 1.5 and 2.5, from rounding to the same even number.
    index <- round(values / step + 0.25)
    is_fifth <- is_kept & index %% 5 == 0
    # A step of 5% should grow to 10%, not to 25%.
    starts_with_five <- round(10^(log10(step) %% 1)) == 5
    times <- if (!starts_with_five && sum(is_fifth) >= fewest) 5 else 2
    coarser <- is_kept & index %% times == 0
    # If too few ticks are multiples of the new step, try the others instead.
    if (sum(coarser) < fewest) {
      coarser <- is_kept & !coarser
    }
    if (sum(coarser) < fewest || sum(is_kept) <= fewest) {
      return(1 + max(n_thinnings) - n_thinnings)
    }
    is_kept <- coarser
    n_thinnings <- n_thinnings + is_kept
    step <- step * times
  }
}

# Ranks the unevenly spaced ticks of one side, so that a small panel can drop
# the less useful. Returns a level for each; level 1 is dropped last. It goes to
# the `fewest` ticks that lie nearest to the middle and the quarters of the side
# (`along` runs from 0 to 1). The others follow in the order given, which is
# that of importance. `values` are log-ratios, or shares on a percent grid.
ranked_levels <- function(values, along, fewest) {
  first <- integer()
  for (place in utils::head(first_tick_places, fewest)) {
    first <- c(first, which.min(replace(abs(along - place), first, NA)))
  }
  # A ratio and its inverse have the same absolute log, and so the same level.
  # NA marks the ticks chosen above, and matches level 1.
  size <- replace(signif(abs(values), 9), first, NA)
  pmin(match(size, unique(c(NA, size))), most_tick_levels)
}

# Returns a list with the label of each of the `ticks`. Their `value` is a share
# on the percent grid, and otherwise a log-ratio. By default a ratio is written
# as the larger part over the smaller, so 1/3 and 3 read the same. `formatter`
# is the user's `tick_labels` function or NULL. It gets shares, or ratios of the
# earlier part to the later, as in the axis title "a vs b".
label_ticks <- function(ticks, sides, grid, formatter) {
  value <- ticks$value
  is_ratio <- grid != "percent"
  if (is_ratio) {
    # From log(to / from) to log(earlier part / later part).
    value <- -value * sign(sides$to - sides$from)[ticks$side]
  }
  distinct <- sort(unique(value))
  text <- if (!is.null(formatter)) {
    format_ticks(formatter, if (is_ratio) exp(distinct) else distinct)
  } else if (is_ratio) {
    # The "odds" grid has its breaks as ratios, so show up to 10 significant
    # digits. The "ratio" grid has them as shares, whose ratios are seldom
    # round, so show 3.
    format_ratio_ticks(distinct, if (grid == "odds") 10 else 3)
  } else {
    format_percent(distinct)
  }
  as.list(text)[match(value, distinct)]
}

# Returns the text that the user's `tick_labels` function gives for `values`,
# after checking that there is one label for each.
format_ticks <- function(formatter, values) {
  values <- signif(values, 12)
  text <- call_formatter(formatter, values, "tick_labels")
  is_text <- is.character(text) || is.numeric(text)
  if (!is_text || length(text) != length(values) || anyNA(text)) {
    stop_simplex(
      "function",
      "{.arg tick_labels} must return a string or a number for each of
       {length(values)} value{?s}, not {describe(text)}.",
      call = NULL
    )
  }
  if (is.numeric(text)) format_number(text) else unname(text)
}
