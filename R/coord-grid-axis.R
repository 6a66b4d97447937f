# Where ratios and shares lie along a side, under any view and zoom.

# Returns the "axis" of one row of the border: a list of what it takes to place
# ticks and grid lines along that side. Its three parts are in the order `from`,
# `to`, `third`. `low` has their least shares on the side, and `span` is the
# share that those leave. `window` has their lower bounds under zoom, and
# `corners` the x and y of the whole face. `rising` says whether `from` is the
# earlier part, and `viewed` whether there is a view.
side_axis <- function(net, side) {
  parts <- c(side$from, side$to, side$third)
  own <- match(parts, net$faces[[side$face]])
  list(
    log_centre = net$view$log_centre[parts] %||% numeric(3),
    power = net$view$power %||% 1, viewed = !is.null(net$view),
    low = c(side$low), span = 1 - sum(side$low), rising = side$from < side$to,
    window = net$window[own] %||% numeric(3), extent = grid_extent(net),
    corners = cbind(net$x[side$face, own], net$y[side$face, own])
  )
}

# The part with the widest range gets at most this many times as many grid lines
# as the step was chosen for.
most_line_ratio <- 3

# Returns the range of shares from which the step of an evenly spaced grid is
# chosen. It is the narrowest of the three parts' visible ranges, unless that
# would crowd the widest with lines.
grid_extent <- function(net) {
  ranges <- (1 - sum(net$window)) * (1 - corner_cuts(net, net$faces[[1]]))
  max(min(ranges), max(ranges) / most_line_ratio)
}

# Returns where rays meet a side, as fractions of its length. `value` is each
# ray's log(to / from) in the data, and `axis` is from side_axis().
ray_along <- function(axis, value) {
  share <- stats::plogis(axis$power * (value - diff(axis$log_centre[1:2])))
  (share * (1 - axis$low[[3]]) - axis$low[[2]]) / axis$span
}

# Returns the logs of the data's shares, up to a constant in each row, at the
# fractions `along` a side. The columns are the parts `from`, `to` and `third`.
# This undoes the zoom and the view.
side_logs <- function(axis, along) {
  z <- cbind(1 - along, along, 0) * axis$span +
    rep(axis$low, each = length(along))
  unname(log(z) / axis$power + rep(axis$log_centre, each = length(along)))
}

# Interpolating between this many points of a side is right to within a pixel.
interpolation_points <- 2001

# Returns the fractions along a side at which its part `to` has the shares
# `value` in the data. Under a view there is a closed form only where the third
# part is zero. Elsewhere it interpolates, and gives NA beyond the side.
share_along <- function(axis, value) {
  if (!axis$viewed) {
    return((value - axis$low[[2]]) / axis$span)
  }
  logit <- stats::qlogis(value)
  if (axis$low[[3]] == 0) {
    return(ray_along(axis, logit))
  }
  along <- seq(share_noise, 1 - share_noise, length.out = interpolation_points)
  stats::approx(side_logit(axis, along), along, logit, ties = "ordered")$y
}

# Returns the logit of the data's share of part `to`, at the fractions `along` a
# side.
side_logit <- function(axis, along) {
  logs <- side_logs(axis, along)
  logs[, 2] - log_add(logs[, 1], logs[, 3])
}
