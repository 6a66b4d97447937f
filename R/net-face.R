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

# Rounding must neither push a point on the border outside nor lift a zero.
barycentric <- function(x, y, corners) {
  z <- cbind(c(x), c(y), rep(1, length(x))) %*%
    solve(cbind(corners$x, corners$y, 1))
  z[which(z < 1e-14 & z > -1e-9)] <- 0
  z / rowSums(z)
}
