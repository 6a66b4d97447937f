# Where ratios and shares lie along a side, under any view and zoom.

# A face as seen from one side: its parts are `from`, `to` and the third. `low`
# holds the window's bounds, which leave the share `span`.
side_axis <- function(net, side) {
  face <- net$faces[[side$face]]
  parts <- c(side$from, side$to, setdiff(face, c(side$from, side$to)))
  low <- unname(net$window %||% numeric(3))[match(parts, face)]
  list(
    log_centre = net$view$log_centre[parts] %||% numeric(3),
    power = net$view$power %||% 1, viewed = !is.null(net$view),
    low = low, span = 1 - sum(low), rising = side$from < side$to,
    corners = cbind(c(side$x0, side$x1, side$x2), c(side$y0, side$y1, side$y2))
  )
}

# Viewed shares as weights of the visible corners.
in_window <- function(axis, z) {
  (z - rep(axis$low, each = nrow(z))) / axis$span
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

# How far along the side its part `to` has these shares; NA if nowhere.
share_along <- function(axis, value) {
  if (!axis$viewed) {
    return((value - axis$low[[2]]) / axis$span)
  }
  logit <- stats::qlogis(value)
  if (axis$low[[3]] == 0) {
    return(ray_along(axis, logit))
  }
  along <- seq(1e-9, 1 - 1e-9, length.out = 2001)
  stats::approx(side_logit(axis, along), along, logit, ties = "ordered")$y
}

side_logit <- function(axis, along) {
  logs <- side_logs(axis, along)
  logs[, 2] - log_add(logs[, 1], logs[, 3])
}
