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

# Returns the rows of `lines$marks` (see net_grid()) that get a tick, each with
# its `level`, and with a `label` if it `is_labelled`. A seam has marks on both
# of its sides, and one row of labels if it is open. On the percent grid its two
# sides have different scales, so it has no ticks.
panel_ticks <- function(lines, net, grid, formatter) {
  sides <- lines$sides
  has_ticks <- grid != "percent" | !sides$inner
  ticks <- vctrs::vec_slice(lines$marks, has_ticks[lines$marks$side])
  if (nrow(ticks) == 0) {
    return(NULL)
  }
  lengths <- side_lengths(sides)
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
  is_labelled <- !sides$inner | (net$gap > 0 & !duplicated(sides$seam))
  ticks$is_labelled <- is_labelled[ticks$side]
  ticks$label <- label_ticks(ticks, sides, grid, formatter)
  ticks
}

# Whether each fraction `along` a side is nearer to an end than a default ray.
is_at_end <- function(along) {
  abs(along - 0.5) > 0.5 - end_gap + share_noise
}

# Returns `ticks` and a `coarse` set, which replaces them as the first level.
with_coarse_ticks <- function(ticks, coarse) {
  if (!is.null(ticks)) {
    ticks$level <- ticks$level + 1
    coarse$is_coarse <- TRUE
    bind_rows(list(coarse, ticks))
  }
}

# The `ticks` that are shown up to a `level`.
ticks_at_level <- function(ticks, level) {
  is_replaced <- ticks$is_coarse & level > 1
  vctrs::vec_slice(ticks, ticks$level <= level & !is_replaced)
}

# Whether the grid lines are straight, parallel and evenly scaled.
is_even_grid <- function(grid, net) {
  grid == "percent" && is.null(net$view)
}

# Whether there are several `values`, with one step between all neighbours.
is_regular <- function(values) {
  steps <- diff(sort(values))
  length(steps) > 0 && diff(range(steps)) < end_slack * min(steps)
}

# The levels of ticks with regular `values`. Each level keeps every fifth or
# every second of the next, so that steps stay round, down to the `fewest`.
regular_levels <- function(values, fewest) {
  step <- diff(sort(values))[[1]]
  is_kept <- rep(TRUE, length(values))
  n_thinnings <- numeric(length(values))
  repeat {
    # The quarter numbers values in order even if they lie between multiples.
    index <- round(values / step + 0.25)
    is_fifth <- is_kept & index %% 5 == 0
    starts_with_five <- round(10^(log10(step) %% 1)) == 5
    times <- if (!starts_with_five && sum(is_fifth) >= fewest) 5 else 2
    coarser <- is_kept & index %% times == 0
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

# The levels of ticks that lie `along` a side. The `fewest` that are best placed
# come first, and then the others in the order of their `values`, each ratio
# with its inverse.
ranked_levels <- function(values, along, fewest) {
  first <- integer()
  for (place in utils::head(first_tick_places, fewest)) {
    first <- c(first, which.min(replace(abs(along - place), first, NA)))
  }
  size <- replace(signif(abs(values), 9), first, NA)
  pmin(match(size, unique(c(NA, size))), most_tick_levels)
}

# Returns a list with the label of each of the `ticks`. A ratio is written as a
# factor that favours the nearer corner. The user's `formatter` gets that of a
# side's earlier part to its later one, which is the order in the axis title.
label_ticks <- function(ticks, sides, grid, formatter) {
  value <- ticks$value
  is_ratio <- grid != "percent"
  if (is_ratio) {
    value <- -value * sign(sides$to - sides$from)[ticks$side]
  }
  distinct <- sort(unique(value))
  text <- if (!is.null(formatter)) {
    format_ticks(formatter, if (is_ratio) exp(distinct) else distinct)
  } else if (is_ratio) {
    # Breaks that are shares give ratios that are not round.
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
