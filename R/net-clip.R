# Lines and rings cut to a convex border. `at` is a matrix of x and y, and
# `cbind(at, 1) %*% planes` is how far inside each of its sides a point is.

# Returns a matrix with a column of coefficients for each side, such that
# `cbind(x, y, 1) %*% planes` is the distance of a point inside that side.
side_planes <- function(sides) {
  rbind(-sides$nx, -sides$ny, sides$nx * sides$x0 + sides$ny * sides$y0)
}

# Rounding must not push what lies on the border outside.
border_slack <- 1e-7

# Returns side_planes() for the net's border, moved out slightly so that a point
# on the border counts as inside.
border_planes <- function(net) {
  side_planes(net$border) + c(0, 0, border_slack)
}

# Returns the distance of each point (row) inside each side (column), which is
# negative outside. `planes` is from side_planes().
plane_depths <- function(at, planes) {
  cbind(at, rep(1, nrow(at))) %*% planes
}

# Returns whether each row of x and y in `at` is inside all `planes`; see
# side_planes(). A missing point is not.
is_within <- function(at, planes) {
  rowSums(plane_depths(at, planes) >= 0, na.rm = TRUE) == ncol(planes)
}

# Clips polylines to a convex polygon (Cyrus and Beck). Rows of `at` with the
# same `id` make a line, and `planes` is from side_planes(). Returns NULL if
# nothing is left. Otherwise a list of the points `at` of the visible pieces and
# the `piece` of each; and for each piece the `id` of its line, and whether it
# `has_start` and `has_end` of that line.
clip_polylines <- function(at, id, planes) {
  order <- order(id)
  at <- at[order, , drop = FALSE]
  id <- id[order]
  z <- plane_depths(at, planes)
  known <- is.finite(rowSums(z))
  n <- length(id)
  from <- which(id[-1] == id[-n] & known[-1] & known[-n])
  # Each segment is inside from the fraction `enter` to the fraction `leave`.
  enter <- numeric(length(from))
  leave <- enter + 1
  for (k in seq_len(ncol(planes))) {
    a <- z[from, k]
    b <- z[from + 1, k]
    crossing <- a / (a - b)
    enter <- pmax(enter, ifelse(a < 0, ifelse(b < 0, Inf, crossing), 0))
    leave <- pmin(leave, ifelse(b < 0 & a >= 0, crossing, 1))
  }
  seen <- enter < leave
  if (!any(seen)) {
    return(NULL)
  }
  from <- from[seen]
  enter <- enter[seen]
  leave <- leave[seen]
  # Whether each segment is the first, or the last, of a piece.
  first <- c(TRUE, diff(from) > 1) | enter > 0
  last <- c(first[-1], TRUE)
  # Each segment gives its end point, and a first one also its start.
  segment <- rep(seq_along(from), ifelse(first, 2, 1))
  opens <- first[segment] & !duplicated(segment)
  start <- at[from[segment], , drop = FALSE]
  end <- at[from[segment] + 1, , drop = FALSE]
  list(
    at = start + ifelse(opens, enter[segment], leave[segment]) * (end - start),
    piece = cumsum(opens), id = id[from[first]],
    has_start = (enter == 0 & !duplicated(id)[from])[first],
    has_end = (leave == 1 & !duplicated(id, fromLast = TRUE)[from + 1])[last]
  )
}

# Clips polygons to a convex one, by one side after another (Sutherland and
# Hodgman). Rows of `at` with the same `ring` make a polygon, and `planes` is
# from side_planes(). Returns the points `at` that are left, and the `ring` of
# each.
clip_rings <- function(at, ring, planes) {
  rows <- order(ring)
  rows <- rows[is.finite(rowSums(at))[rows]]
  at <- at[rows, , drop = FALSE]
  ring <- ring[rows]
  for (k in seq_len(ncol(planes))) {
    following <- seq_along(ring) + 1
    following[!duplicated(ring, fromLast = TRUE)] <- which(!duplicated(ring))
    a <- plane_depths(at, planes)[, k]
    b <- a[following]
    # Each point gives itself if it is inside, then any crossing after it.
    keep <- rbind(a >= 0, (a >= 0) != (b >= 0))
    from <- col(keep)[keep]
    fraction <- rbind(0 * a, a / (a - b))[keep]
    start <- at[from, , drop = FALSE]
    at <- start + fraction * (at[following[from], , drop = FALSE] - start)
    ring <- ring[from]
  }
  list(at = at, ring = ring)
}

# Returns, for each point of `at`, whether the shape that it belongs to may be
# visible. It is FALSE if all points with that `shape` are on or beyond one side
# of the border.
may_be_visible <- function(at, shape, net) {
  shape <- vctrs::vec_group_id(shape)
  depths <- plane_depths(cbind(at$x, at$y), side_planes(net$border))
  reaches <- rowsum((depths > border_slack) + 0, shape, na.rm = TRUE) > 0
  (rowSums(reaches) == ncol(reaches))[shape]
}
