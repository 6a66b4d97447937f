# Under zoom, a side of the window shows the edge that it is parallel to: at
# each place, the density of the ratio that the two parts have there.

# For each row but the last, whether the next is on the same curve.
is_joined <- function(data) {
  diff(vctrs::vec_identify_runs(data[c("PANEL", "group")])) == 0
}

# Returns the rows of an edge layer that are visible under zoom, with a row
# interpolated wherever a curve leaves the window. `along` becomes the position
# on the window's side, from 0 to 1.
crop_edges <- function(data, net) {
  lower <- function(part) net$window[match(part, net$faces[[1]])][data$side]
  from <- lower(net$sides$from)
  to <- lower(net$sides$to)
  size <- 1 - sum(net$window)
  along <- (data$along * (from + to + size) - to) / size
  # Cuts at the corners leave the stretch from `first` to `last` of each side.
  first <- corner_cuts(net, net$sides$from)[data$side]
  last <- 1 - corner_cuts(net, net$sides$to)[data$side]
  # A bar stands for an end of the edge, so it is dropped if that end is hidden.
  unseen <- ifelse(data$along > 0.5, from > 0 | last < 1, to + first > 0)
  data$end_mass[unseen] <- data$pile_mass[unseen] <- 0

  n <- nrow(data)
  joined <- is_joined(data)
  # Row numbers to keep. A fraction is a point between two rows.
  place <- which(along >= first & along <= last)
  for (end in list(first[-n], last[-n])) {
    k <- which(joined & (along[-n] - end) * (along[-1] - end) < 0)
    place <- c(place, k + (end[k] - along[k]) / (along[k + 1] - along[k]))
  }
  # Two cuts may leave nothing of a side.
  place <- sort(place[(last - first)[place] > border_slack])
  data$along <- along
  out <- vctrs::vec_slice(data, floor(place))
  between <- which(place > floor(place))
  varying <- c(
    "along", "share", "density", "log_density", "drawn", "scaled", "colour"
  )
  for (name in intersect(varying, names(Filter(is.double, data)))) {
    before <- out[[name]][between]
    after <- data[[name]][ceiling(place[between])]
    out[[name]][between] <- before + place[between] %% 1 * (after - before)
  }
  out
}
