# Which lines the grid has.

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

# Returns the values of one side's grid lines: shares for the percent grid, and
# log-ratios for rays. Without `breaks` they are fixed defaults, or under a view
# or a zoom round values that suit the side.
grid_values <- function(axis, grid, breaks) {
  is_plain <- !axis$viewed && axis$extent == 1
  if (is.null(breaks) && !is_plain) {
    if (grid == "percent") default_shares(axis) else default_odds(axis)
  } else if (grid == "percent") {
    breaks %||% (1:4 / 5)
  } else if (grid == "odds") {
    with_inverses(log(breaks %||% c(1, 10, 3, 100)))
  } else {
    stats::qlogis(breaks %||% (1:3 / 4))
  }
}

# Returns each distinct size of log-ratio followed by its negative, so that
# every ratio comes with its inverse.
with_inverses <- function(logs) {
  logs <- abs(logs)[!duplicated(signif(abs(logs), 12))]
  unique(c(rbind(logs, -logs)))
}

# In side lengths, the least gap between a new grid line and the others. It is
# smallest for the ratios that a reader looks for `first` (1 and 100), larger
# for other customary `odds` and `shares`, and largest for lines that only
# `fill` an empty stretch.
line_gaps <- c(first = 0.05, odds = 0.095, shares = 0.11, fill = 0.14)

# In side lengths, the least gap between a grid line and an end of its side.
end_gap <- 0.05

# The fractions along a side whose values are rounded to get more breaks.
probed_along <- 2:48 / 50

# Adds grid breaks to those already `chosen`, without crowding a side. The
# candidate `values` are tried in order. One is kept if it is at least `gap`
# from every break so far, and `end_gap` from the ends. Both gaps are fractions
# of the side's length, and `position()` maps values to such fractions.
add_spaced <- function(chosen, values, position, gap) {
  taken <- position(chosen)
  along <- position(values)
  for (k in which(abs(along - 0.5) <= 0.5 - end_gap)) {
    if (all(abs(along[[k]] - taken) >= gap)) {
      chosen <- c(chosen, values[[k]])
      taken <- c(taken, along[[k]])
    }
  }
  chosen
}

# A side with this many grid lines needs no more.
enough_lines <- 5

# Returns the break values `chosen`, with more added if they are too few.
# `rounded(digits)` proposes values with that many significant digits, and the
# fewest digits that will do are used. `position()` is as in add_spaced().
fill_side <- function(chosen, rounded, position) {
  for (digits in seq_len(exact_digits)) {
    # One missing line is not worth a second digit.
    wanted <- if (digits == 1) enough_lines else enough_lines - 1
    if (length(chosen) >= wanted) {
      break
    }
    chosen <- add_spaced(chosen, rounded(digits), position, line_gaps[["fill"]])
  }
  chosen
}

# Returns the distinct positive values of `x`, rounded to `digits` significant
# digits. Those whose last digit is 0 or 5 come first, then the even ones.
roundest_first <- function(x, digits) {
  x <- sort(unique(signif(x[is.finite(x) & x > 0], digits)))
  last <- round(x / 10^(floor(log10(x)) - digits + 1))
  x[order(last %% 5 != 0, last %% 2 != 0)]
}

# Beyond this log, of about a million, a ratio is labelled as a power of ten, so
# it is the exponent that should be round.
huge_log_ratio <- 14

# Chooses round ratios for the grid lines of one side, when a zoom, `centre` or
# `power` has changed its scale. `axis` is from side_axis(). It tries 1 and 100,
# then other customary ratios, and fills up with rounded values if too few fit.
# Returns their logs, the most important first.
default_odds <- function(axis) {
  # Choose as if the side ran from its earlier part to its later one, so that
  # both copies of an edge get the same lines.
  direction <- if (axis$rising) 1 else -1
  position <- function(value) ray_along(axis, direction * value)
  chosen <- add_spaced(
    numeric(), with_inverses(log(c(1, 100))), position, line_gaps[["first"]]
  )

  # Customary ratios in order of preference: 10 to the power of a round
  # exponent, and then small ratios such as 3 and 30.
  decades <- 10^(1:13)
  exponents <- c(1, decades, 3, 3 * decades, 6, 5, 4, 5 * decades, 2 * decades)
  customary <- c(log(10) * exponents, log(c(3, 30, 300, 2, 5, 20, 50, 1.5)))
  chosen <- add_spaced(
    chosen, with_inverses(customary), position, gap = line_gaps[["odds"]]
  )

  # The last candidates are the ratios found along the side, rounded. For huge
  # ratios it is the power of ten that is rounded.
  logs <- side_logs(axis, probed_along)
  size <- abs(logs[, 2] - logs[, 1])
  rounded <- function(digits) {
    huge <- size[size > huge_log_ratio]
    powers <- log(10) * round(roundest_first(huge / log(10), digits))
    with_inverses(c(powers, log(roundest_first(exp(size), digits))))
  }
  direction * fill_side(chosen, rounded, position)
}

# A share or a fraction this close to 0 or 1 counts as 0 or 1, since a tick has
# too few digits to show the difference.
end_slack <- 1e-6

# Returns round shares for the percent grid of one side. Under a zoom alone they
# are evenly spaced. A view spaces them unevenly, so there customary values are
# taken in turn wherever they have room.
default_shares <- function(axis) {
  if (!axis$viewed) {
    step <- diff(pretty(c(0, axis$extent)))[[1]]
    ends <- (axis$low[[2]] + c(0, axis$span)) / step
    shares <- step * seq(floor(ends[[1]]), ceiling(ends[[2]]))
    # A tick at a corner of the triangle would only crowd its label.
    along <- (shares - axis$window[[2]]) / (1 - sum(axis$window))
    return(shares[abs(along - 0.5) < 0.5 - end_slack])
  }
  position <- function(value) share_along(axis, value)
  small <- c(0.01, 0.1, 1e-4, 0.001, 0.25, 0.05)
  customary <- c(0.5, rbind(small, 1 - small), 10^-c(6, 12, 22, 52, 102, 302))
  shares <- stats::plogis(side_logit(axis, probed_along))
  chosen <- add_spaced(numeric(), customary, position, line_gaps[["shares"]])
  rounded <- function(digits) {
    roundest_first(shares[shares < 1 - end_slack], digits)
  }
  fill_side(chosen, rounded, position)
}
