# Where ratios and shares lie along a side, under any view and zoom.

# A face as seen from a side of its border: its parts are `from`, `to` and the
# third. `low` has their least shares on the side, which leave the share `span`,
# and `window` those in sight. `corners` are those of the whole face.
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

# The range of shares that sets the step of an even grid: the narrowest part's,
# but the widest must not get more than `most` times as many lines.
grid_extent <- function(net, most = 3) {
  ranges <- (1 - sum(net$window)) * (1 - corner_cuts(net, net$faces[[1]]))
  max(min(ranges), max(ranges) / most)
}

# How far along the side the rays with these log-ratios start.
ray_along <- function(axis, value) {
  share <- stats::plogis(axis$power * (value - diff(axis$log_centre[1:2])))
  (share * (1 - axis$low[[3]]) - axis$low[[2]]) / axis$span
}

# The data's own logs, up to a constant, at points along the side.
side_logs <- function(axis, along) {
  z <- cbind(1 - along, along, 0) * axis$span +
    rep(axis$low, each = length(along))
  unname(log(z) / axis$power + rep(axis$log_centre, each = length(along)))
}

# How far along the side its part `to` has these shares; NA if nowhere. On a
# cut in a view, interpolating between `n` places is right to within a pixel.
share_along <- function(axis, value, n = 2001) {
  if (!axis$viewed) {
    return((value - axis$low[[2]]) / axis$span)
  }
  logit <- stats::qlogis(value)
  if (axis$low[[3]] == 0) {
    return(ray_along(axis, logit))
  }
  along <- seq(share_noise, 1 - share_noise, length.out = n)
  stats::approx(side_logit(axis, along), along, logit, ties = "ordered")$y
}

side_logit <- function(axis, along) {
  logs <- side_logs(axis, along)
  logs[, 2] - log_add(logs[, 1], logs[, 3])
}
