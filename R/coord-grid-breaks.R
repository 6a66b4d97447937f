# Which lines the grid has, and what their ticks say.

check_breaks <- function(x, grid, arg = caller_arg(x), call = caller_env()) {
  if (is.null(x)) {
    return()
  }
  if (grid == "odds") {
    what <- "finite, positive ratios for the odds grid"
    check_numbers(x, function(x) is.finite(x) & x > 0, what, arg, call)
  } else {
    check_numbers(x, function(x) x >= 0 & x <= 1, "between 0 and 1", arg, call)
  }
}

# The values of one side's lines; see coord-grid.R.
grid_values <- function(axis, grid, breaks) {
  plain <- !axis$viewed && axis$extent == 1
  if (grid == "percent") {
    breaks %||% if (plain) 1:4 / 5 else default_shares(axis)
  } else if (is.null(breaks) && !plain) {
    default_odds(axis)
  } else if (grid == "odds") {
    both_ways(log(breaks %||% c(1, 10, 3, 100)))
  } else {
    stats::qlogis(breaks %||% (1:3 / 4))
  }
}

both_ways <- function(logs) {
  logs <- abs(logs)[!duplicated(signif(abs(logs), 12))]
  unique(c(rbind(logs, -logs)))
}

# In side lengths, the least gap between lines. Those that a reader looks for
# `first` may be closest, also to the `end`, and those that only `fill` least.
line_gaps <- c(
  first = 0.05, end = 0.015, odds = 0.095, shares = 0.11, fill = 0.14
)

# Where a side is probed for round values: all along it but for the margins.
probed_along <- 2:48 / 50

# Adds to `chosen` each of `values` that lies `gap` from the others and `margin`
# from the ends of the side.
add_spaced <- function(chosen, values, place, gap, margin = 0.04) {
  taken <- place(chosen)
  along <- place(values)
  for (k in which(abs(along - 0.5) <= 0.5 - margin)) {
    if (all(abs(along[[k]] - taken) >= gap)) {
      chosen <- c(chosen, values[[k]])
      taken <- c(taken, along[[k]])
    }
  }
  chosen
}

# Where the customary values leave a side bare, `rounded(digits)` supplies more,
# with as few digits as will do. One line short of `enough` is not worth a
# second digit.
fill_side <- function(chosen, rounded, place, enough = 5) {
  for (digits in seq_len(exact_digits)) {
    if (length(chosen) >= enough - (digits > 1)) {
      break
    }
    chosen <- add_spaced(chosen, rounded(digits), place, line_gaps[["fill"]])
  }
  chosen
}

# Those whose last digit is 0 or 5 come first, then the even ones.
round_first <- function(x, digits) {
  x <- sort(unique(signif(x[is.finite(x) & x > 0], digits)))
  last <- round(x / 10^(floor(log10(x)) - digits + 1))
  x[order(last %% 5 != 0, last %% 2 != 0)]
}

# Chosen from the earlier part to the later, so all copies of an edge agree.
# Beyond a log of `huge`, about a million, only the exponent need be round.
default_odds <- function(axis, huge = 14) {
  way <- if (axis$rising) 1 else -1
  place <- function(value) ray_along(axis, way * value)
  decades <- 10^(1:13)
  tens <- c(1, decades, 3, 3 * decades, 6, 5, 4, 5 * decades, 2 * decades)
  customary <- c(log(10) * tens, log(c(3, 30, 300, 2, 5, 20, 50, 1.5)))
  chosen <- add_spaced(
    numeric(), both_ways(log(c(1, 100))), place, line_gaps[["first"]],
    line_gaps[["end"]]
  )
  chosen <- add_spaced(chosen, both_ways(customary), place, line_gaps[["odds"]])

  logs <- side_logs(axis, probed_along)
  size <- abs(logs[, 2] - logs[, 1])
  way * fill_side(chosen, function(digits) {
    exponents <- round(round_first(size[size > huge] / log(10), digits))
    both_ways(c(log(10) * exponents, log(round_first(exp(size), digits))))
  }, place)
}

# A share or a place this close to its end is at it, to the digits of a tick.
end_slack <- 1e-6

default_shares <- function(axis) {
  if (!axis$viewed) {
    step <- diff(pretty(c(0, axis$extent)))[[1]]
    ends <- (axis$low[[2]] + c(0, axis$span)) / step
    shares <- step * seq(floor(ends[[1]]), ceiling(ends[[2]]))
    # A tick at a corner of the triangle would only crowd its label.
    along <- (shares - axis$window[[2]]) / (1 - sum(axis$window))
    return(shares[abs(along - 0.5) < 0.5 - end_slack])
  }
  place <- function(value) share_along(axis, value)
  small <- c(0.01, 0.1, 1e-4, 0.001, 0.25, 0.05)
  customary <- c(0.5, rbind(small, 1 - small), 10^-c(6, 12, 22, 52, 102, 302))
  shares <- stats::plogis(side_logit(axis, probed_along))
  chosen <- add_spaced(numeric(), customary, place, line_gaps[["shares"]])
  fill_side(chosen, function(digits) {
    round_first(shares[shares < 1 - end_slack], digits)
  }, place)
}

# A list of the labels of the ticks at `marks`. Odds are those of a side's
# earlier part to its later one, as its title has them. An inner side has no
# title, so there each number stands towards the corner of its own part.
label_ticks <- function(marks, sides, grid, formatter) {
  value <- marks$value
  is_odds <- grid != "percent"
  if (is_odds) {
    starts_first <- sign(sides$to - sides$from)
    if (is.null(formatter)) {
      starts_first[sides$inner] <- reads_forwards(sides)[sides$inner]
    }
    value <- -value * starts_first[marks$side]
  }
  distinct <- sort(unique(value))
  text <- if (!is.null(formatter)) {
    format_ticks(formatter, if (is_odds) exp(distinct) else distinct)
  } else if (is_odds) {
    # Breaks that are shares give ratios that are not round.
    format_odds(distinct, if (grid == "odds") 10 else 3)
  } else {
    format_percent(distinct)
  }
  as.list(text)[match(value, distinct)]
}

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
