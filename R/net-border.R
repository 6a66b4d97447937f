# What follows from where the faces are: which sides and corners they share.
# That is settled before `gap` pulls them apart.

# Faces that are no more than `near` apart share their corners' labels.
add_border <- function(net, gap, near = 0.3) {
  spot <- vctrs::vec_group_id(
    data.frame(x = round(c(net$x), 6), y = round(c(net$y), 6))
  )
  spot <- matrix(spot, ncol = 3)
  # The centres of neighbouring faces are 1 / sqrt(3) apart.
  spread <- function(at) at + (rowMeans(at) - mean(at[1, ])) * gap * sqrt(3)
  net$x <- spread(net$x)
  net$y <- spread(net$y)
  net$gap <- gap
  net$sides <- find_sides(net, spot)
  net$corners <- find_corners(net, if (gap <= near) spot else seq_along(spot))
  # Among small multiples, a label beside a corner could be the next face's.
  if (length(net$faces) > 1 && !any(net$sides$inner)) {
    net$corners[c("dx", "dy")] <- list(0, sign(net$corners$dy))
  }
  net
}

# A row for each side of each face. It runs anticlockwise, from the part `from`
# at (x0, y0) to the part `to` at (x1, y1); (x2, y2) is the opposite corner and
# (nx, ny) the outward normal. Sides with the same `edge` show the same two
# parts, and those with the same `seam` are joined, which makes them `inner`.
find_sides <- function(net, spot) {
  x <- net$x
  y <- net$y
  anticlockwise <- (x[, 2] - x[, 1]) * (y[, 3] - y[, 1]) >
    (x[, 3] - x[, 1]) * (y[, 2] - y[, 1])
  face <- rep(seq_along(net$faces), each = 3)
  turn <- ifelse(anticlockwise[face], 1, -1)
  corner <- function(k) cbind(face, (0:2 + k * turn) %% 3 + 1)
  part <- do.call(rbind, net$faces)
  pair_id <- function(id) {
    a <- id[corner(0)]
    b <- id[corner(1)]
    c(vctrs::vec_group_id(pmin(a, b) * max(id) + pmax(a, b)))
  }
  seam <- pair_id(spot)
  vctrs::data_frame(
    face = face, from = part[corner(0)], to = part[corner(1)],
    x0 = x[corner(0)], y0 = y[corner(0)], x1 = x[corner(1)], y1 = y[corner(1)],
    x2 = x[corner(2)], y2 = y[corner(2)],
    nx = y[corner(1)] - y[corner(0)], ny = x[corner(0)] - x[corner(1)],
    edge = pair_id(part), seam = seam, inner = seam %in% seam[duplicated(seam)]
  )
}

# A row for each label: its `part`, where it belongs, and the direction (dx, dy)
# that leads away from the faces there.
find_corners <- function(net, spot) {
  part <- c(do.call(rbind, net$faces))
  at <- cbind(c(net$x), c(net$y))
  outward <- at - cbind(rep(rowMeans(net$x), 3), rep(rowMeans(net$y), 3))
  rows <- lapply(split(seq_along(part), c(spot)), function(k) {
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
