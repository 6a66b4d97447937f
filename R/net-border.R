# What follows from where the faces are: which sides and corners they share.
# That is settled before `gap` pulls them apart.

# In edge lengths: faces no further apart than this share their corner labels.
shared_label_gap <- 0.3

# Returns the net with its faces moved `gap` apart, and with its tables of
# `sides` and `corners`.
add_border <- function(net, gap) {
  # Corners that coincide in the closed net get the same number.
  vertex <- vctrs::vec_group_id(
    data.frame(x = round(c(net$x), 6), y = round(c(net$y), 6))
  )
  vertex <- matrix(vertex, ncol = 3)
  # The centres of neighbouring faces are 1 / sqrt(3) apart.
  spread <- function(at) at + (rowMeans(at) - mean(at[1, ])) * gap * sqrt(3)
  net$x <- spread(net$x)
  net$y <- spread(net$y)
  net$gap <- gap
  net$sides <- find_sides(net, vertex)
  label_id <- if (gap <= shared_label_gap) vertex else seq_along(vertex)
  net$corners <- find_corners(net, label_id)
  # Labels of separate faces go above or below their corners, since one beside
  # a corner could be taken for the next face's.
  if (length(net$faces) > 1 && !any(net$sides$inner)) {
    net$corners[c("dx", "dy")] <- list(0, sign(net$corners$dy))
  }
  net
}

# A row for each side of each face. It runs anticlockwise, from the part `from`
# at (x0, y0) to the part `to` at (x1, y1); (x2, y2) is the opposite corner and
# (nx, ny) the outward normal. Sides with the same `edge` show the same two
# parts, and those with the same `seam` are joined, which makes them `inner`.
# `vertex` is a matrix like `net$x`, which numbers the corners that coincide.
find_sides <- function(net, vertex) {
  x <- net$x
  y <- net$y
  anticlockwise <- (x[, 2] - x[, 1]) * (y[, 3] - y[, 1]) >
    (x[, 3] - x[, 1]) * (y[, 2] - y[, 1])
  face <- rep(seq_along(net$faces), each = 3)
  turn <- ifelse(anticlockwise[face], 1, -1)
  # Matrix indices of each side's start (k = 0), end (1) or opposite corner (2).
  corner <- function(k) cbind(face, (0:2 + k * turn) %% 3 + 1)
  part <- do.call(rbind, net$faces)
  # Numbers the sides by the unordered pair of `id` at their two ends.
  pair_id <- function(id) {
    a <- id[corner(0)]
    b <- id[corner(1)]
    c(vctrs::vec_group_id(pmin(a, b) * max(id) + pmax(a, b)))
  }
  seam <- pair_id(vertex)
  vctrs::data_frame(
    face = face, from = part[corner(0)], to = part[corner(1)],
    x0 = x[corner(0)], y0 = y[corner(0)], x1 = x[corner(1)], y1 = y[corner(1)],
    x2 = x[corner(2)], y2 = y[corner(2)],
    nx = y[corner(1)] - y[corner(0)], ny = x[corner(0)] - x[corner(1)],
    edge = pair_id(part), seam = seam, inner = seam %in% seam[duplicated(seam)]
  )
}

# Returns a row for each corner label: its `part`, its anchor (x, y), and the
# direction (dx, dy) that leads away from the faces there. Corners with the same
# `label_id`, which is in the order of `c(net$x)`, share one label.
find_corners <- function(net, label_id) {
  part <- c(do.call(rbind, net$faces))
  at <- cbind(c(net$x), c(net$y))
  outward <- at - cbind(rep(rowMeans(net$x), 3), rep(rowMeans(net$y), 3))
  rows <- lapply(split(seq_along(part), c(label_id)), function(k) {
    direction <- colSums(outward[k, , drop = FALSE])
    direction <- direction / sqrt(sum(direction^2))
    centre <- colMeans(at[k, , drop = FALSE])
    reach <- max(at[k, , drop = FALSE] %*% direction) - sum(centre * direction)
    c(part[[k[[1]]]], centre + reach * direction, direction)
  })
  rows <- do.call(rbind, unname(rows))
  colnames(rows) <- c("part", "x", "y", "dx", "dy")
  as.data.frame(rows)
}

# The points on `sides` where the part `to` has the given share.
along_side <- function(sides, share) {
  list(
    x = sides$x0 + share * (sides$x1 - sides$x0),
    y = sides$y0 + share * (sides$y1 - sides$y0)
  )
}

# Returns the `x` and `y` of points beside the triangles' `sides`. Each lies the
# fraction `share` of the way from its side's start to its end, and is then
# moved `away` edge lengths along the outward normal (`nx`, `ny`).
off_side <- function(sides, share, away) {
  at <- along_side(sides, share)
  list(x = at$x + away * sides$nx, y = at$y + away * sides$ny)
}
