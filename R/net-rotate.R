# Turning the net. `turned` records by how many degrees.

# Returns the net turned anticlockwise about the mean of its faces' corners.
rotate_net <- function(net, degrees) {
  if (degrees %% 360 == 0) {
    return(net)
  }
  centre <- c(mean(net$x), mean(net$y))
  turn <- function(table, x, y, about) turn_columns(table, x, y, degrees, about)
  for (k in 0:2) {
    net$sides <- turn(net$sides, paste0("x", k), paste0("y", k), centre)
  }
  net$sides <- turn(net$sides, "nx", "ny", c(0, 0))
  net$corners <- turn(turn(net$corners, "x", "y", centre), "dx", "dy", c(0, 0))
  net$turned <- (net$turned %||% 0) + degrees
  turn(net, "x", "y", centre)
}

# Returns a list with the arc_path() for each of `shares`, on a net that may be
# rotated. Detours go over the top of the upright net, so the paths are made
# there and then rotated.
arc_paths <- function(net, pair, shares) {
  degrees <- net$turned %||% 0
  upright <- rotate_net(net, -degrees)
  paths <- lapply(shares, arc_path, net = upright, pair = pair)
  if (degrees == 0) {
    return(paths)
  }
  lapply(paths, function(path) {
    at <- list(x = path[, 1], y = path[, 2])
    at <- turn_columns(at, "x", "y", degrees, c(mean(net$x), mean(net$y)))
    cbind(at$x, at$y)
  })
}

# Returns `table` with the points in its columns named `x` and `y` rotated
# anticlockwise around the point `about`.
turn_columns <- function(table, x, y, degrees, about) {
  cosine <- cospi(degrees %% 360 / 180)
  sine <- sinpi(degrees %% 360 / 180)
  dx <- table[[x]] - about[[1]]
  dy <- table[[y]] - about[[2]]
  table[[x]] <- about[[1]] + cosine * dx - sine * dy
  table[[y]] <- about[[2]] + sine * dx + cosine * dy
  table
}
