# Places on one face of a net.

face_height <- sqrt(3) / 2

face_factor <- function(net, face) {
  structure(as.integer(face), levels = net$labels, class = "factor")
}

# The positions of the rows of `z`, which are proportions on one face.
place_on_face <- function(net, face, z) {
  list(x = drop(z %*% net$x[face, ]), y = drop(z %*% net$y[face, ]))
}

# The same for the data's own values, given as logs, through the view.
place_logs <- function(net, face, logs) {
  view <- subset_view(net$view, net$faces[[face]])
  place_on_face(net, face, view_shares(logs, view))
}

# The `x`, `y` and `line` of points along lines that are straight in the data,
# from their starts to just before their ends. `from` and `to` are the closed
# logs of the ends in the view.
place_bent <- function(net, face, from, to) {
  bent <- bend_lines(from, to, net$view$power, 1 / (1 - sum(net$window)))
  c(place_on_face(net, face, bent$z), bent["line"])
}

# One such line with both of its ends, from two rows of the data's own logs.
place_line <- function(net, face, logs) {
  ends <- place_logs(net, face, logs)
  if (!bends(net$view)) {
    return(ends)
  }
  logs <- view_shares(logs, subset_view(net$view, net$faces[[face]]), TRUE)
  at <- place_bent(net, face, logs[1, , drop = FALSE], logs[2, , drop = FALSE])
  list(x = c(at$x, ends$x[[2]]), y = c(at$y, ends$y[[2]]))
}

# Rounding must neither push a point on the border outside nor lift a zero.
barycentric <- function(x, y, corners) {
  z <- cbind(c(x), c(y), rep(1, length(x))) %*%
    solve(cbind(corners$x, corners$y, 1))
  z[which(z < 10^-exact_digits & z > -share_noise)] <- 0
  z / rowSums(z)
}
