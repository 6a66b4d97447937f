# Turning the net. `turned` records by how many degrees.

# Anticlockwise, about the mean of the faces' corners.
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

# cut_path(), whose detours are laid out on the upright net.
turned_paths <- function(net, pair, shares) {
  degrees <- net$turned %||% 0
  upright <- rotate_net(net, -degrees)
  paths <- lapply(shares, cut_path, net = upright, pair = pair)
  if (degrees == 0) {
    return(paths)
  }
  lapply(paths, function(path) {
    at <- list(x = path[, 1], y = path[, 2])
    at <- turn_columns(at, "x", "y", degrees, c(mean(net$x), mean(net$y)))
    cbind(at$x, at$y)
  })
}

turn_columns <- function(table, x, y, degrees, about) {
  cosine <- cospi(degrees %% 360 / 180)
  sine <- sinpi(degrees %% 360 / 180)
  dx <- table[[x]] - about[[1]]
  dy <- table[[y]] - about[[2]]
  table[[x]] <- about[[1]] + cosine * dx - sine * dy
  table[[y]] <- about[[2]] + sine * dx + cosine * dy
  table
}
