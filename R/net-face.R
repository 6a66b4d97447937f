# Places on one face of a net.

face_height <- sqrt(3) / 2

# Returns the face numbers `face` as a factor of the faces' names.
face_factor <- function(net, face) {
  structure(as.integer(face), levels = net$labels, class = "factor")
}

# The positions of the rows of `z`, which are proportions on one face.
place_on_face <- function(net, face, z) {
  list(x = drop(z %*% net$x[face, ]), y = drop(z %*% net$y[face, ]))
}

# Returns the `x` and `y` on one face of rows given as the logs of that face's
# three parts, after the net's view.
place_logs <- function(net, face, logs) {
  view <- subset_view(net$view, net$faces[[face]])
  place_on_face(net, face, view_shares(logs, view))
}

# Returns the `x`, `y` and `line` number of points along lines that are straight
# in the data, and which the view bends. Each line stops just before its end.
# The rows of `from` and `to` are the logs of the ends' shares in the view.
place_bent <- function(net, face, from, to) {
  bent <- bend_lines(from, to, net$view$power, 1 / (1 - sum(net$window)))
  c(place_on_face(net, face, bent$z), bent["line"])
}

# Returns the `x` and `y` along one line that is straight in the data, with both
# ends. The two rows of `logs` are the logs of its ends, before the view.
place_line <- function(net, face, logs) {
  ends <- place_logs(net, face, logs)
  if (!bends(net$view)) {
    return(ends)
  }
  logs <- view_shares(logs, subset_view(net$view, net$faces[[face]]), TRUE)
  at <- place_bent(net, face, logs[1, , drop = FALSE], logs[2, , drop = FALSE])
  list(x = c(at$x, ends$x[[2]]), y = c(at$y, ends$y[[2]]))
}

# Returns a matrix of the barycentric coordinates of points in the triangle with
# these `corners`. Values within rounding error of zero become zero, so that a
# point on the border is exactly on it.
barycentric <- function(x, y, corners) {
  z <- cbind(c(x), c(y), rep(1, length(x))) %*%
    solve(cbind(corners$x, corners$y, 1))
  z[which(z < 10^-exact_digits & z > -share_noise)] <- 0
  z / rowSums(z)
}
