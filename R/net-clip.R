# Lines and rings cut to a convex border. `at` is a matrix of x and y, and
# `cbind(at, 1) %*% planes` is how far inside each of its sides a point is.

side_planes <- function(sides) {
  rbind(-sides$nx, -sides$ny, sides$nx * sides$x0 + sides$ny * sides$y0)
}

# Rounding must not push what lies on the border outside.
border_slack <- 1e-7

border_planes <- function(net) {
  side_planes(net$border) + c(0, 0, border_slack)
}

plane_depths <- function(at, planes) {
  cbind(at, rep(1, nrow(at))) %*% planes
}

is_within <- function(at, planes) {
  rowSums(plane_depths(at, planes) >= 0, na.rm = TRUE) == ncol(planes)
}

# Returns the points `at` of the visible pieces and the `piece` of each; and for
# each piece the `id` of its line, and whether it `has_start` and `has_end` of
# that line.
cut_lines <- function(at, id, planes) {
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
  first <- c(TRUE, diff(from) > 1) | enter > 0
  last <- c(first[-1], TRUE)
  segment <- rep(seq_along(from), 1 + first)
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

# Cuts by one side after another (Sutherland and Hodgman). Returns the points
# `at` that are left, and the `ring` of each.
cut_rings <- function(at, ring, planes) {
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

# For each point `at`, whether its `shape` may show. One that is all beyond one
# side, or only touches it, does not.
reaches_sight <- function(at, shape, net) {
  shape <- vctrs::vec_group_id(shape)
  depths <- plane_depths(cbind(at$x, at$y), side_planes(net$border))
  reaches <- rowsum((depths > border_slack) + 0, shape, na.rm = TRUE) > 0
  (rowSums(reaches) == ncol(reaches))[shape]
}
