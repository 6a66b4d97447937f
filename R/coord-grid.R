# The grid as data. Each line starts on a side and has a `value` in the data's
# own terms: the share of the side's part `to`, or for a ray the log of the
# ratio of `to` to `from`.

# A list of `marks`, with a row for each line that meets its side, and of the
# `major` and `minor` lines. Within a side, marks come in order of importance.
net_grid <- function(net, grid, breaks, minor_breaks, clockwise) {
  turned <- clockwise && grid == "percent"
  sides <- if (turned) reverse_sides(net$sides) else net$sides
  trace <- if (grid == "percent") share_lines else ray_lines
  lines_at <- function(breaks) {
    lapply(seq_len(nrow(sides)), function(s) {
      axis <- side_axis(net, vctrs::vec_slice(sides, s))
      trace(axis, grid_values(axis, grid, breaks))
    })
  }
  gather <- function(lines) unlist(lapply(lines, `[[`, "paths"), FALSE)
  major <- lines_at(breaks)
  marks <- vctrs::vec_rbind(!!!lapply(major, `[[`, "marks"), .names_to = "side")
  list(
    sides = sides, marks = marks, turned = turned, major = gather(major),
    minor = if (!is.null(minor_breaks)) gather(lines_at(minor_breaks))
  )
}

reverse_sides <- function(sides) {
  sides[c("from", "to", "x0", "y0", "x1", "y1")] <-
    sides[c("to", "from", "x1", "y1", "x0", "y0")]
  sides
}

new_marks <- function(value, along) {
  shown <- which(abs(along - 0.5) <= 0.5 + 1e-9)
  vctrs::data_frame(value = value[shown], along = along[shown])
}

# A ray runs towards the third corner of the whole face, as far as the window.
ray_lines <- function(axis, value) {
  marks <- new_marks(value, ray_along(axis, value))
  tip <- in_window(axis, rbind(c(0, 0, 1)))
  paths <- lapply(marks$along, function(along) {
    start <- c(1 - along, along, 0)
    reach <- min(1, (start / (start - tip))[tip < 0])
    rbind(start, start + reach * (tip - start)) %*% axis$corners
  })
  list(marks = marks, paths = paths)
}

share_lines <- function(axis, value) {
  marks <- new_marks(value, share_along(axis, value))
  paths <- if (axis$viewed) {
    lapply(value[value > 0 & value < 1], share_curve, axis = axis)
  } else {
    lapply(marks$along, function(along) {
      rbind(c(1 - along, along, 0), c(0, along, 1 - along)) %*% axis$corners
    })
  }
  list(marks = marks, paths = paths)
}

# Under a view, a line of constant share is followed across the rays from its
# part's corner. A small power bends it sharply where the other two are equal.
share_curve <- function(share, axis) {
  ends <- c(axis$low[[3]], 1 - axis$low[[1]] - axis$low[[2]]) /
    (1 - axis$low[[2]])
  even <- pmin(seq(ends[[1]], ends[[2]], length.out = 81), 1)
  near <- c(-1, 1) %o% (3 + 1:12)
  across <- c(stats::qlogis(even), near) / axis$power +
    diff(axis$log_centre[-2])
  across <- sort(c(across, -8:8 / 2))
  logs <- cbind(
    stats::plogis(-across, log.p = TRUE), stats::qlogis(share),
    stats::plogis(across, log.p = TRUE)
  )
  z <- view_shares(logs, axis[c("log_centre", "power")])
  clip_weights(in_window(axis, z)) %*% axis$corners
}

# Cuts a path of corner weights where one turns negative. Rows outside are NA.
clip_weights <- function(w) {
  for (k in 1:3) {
    n <- nrow(w)
    cross <- which(w[-n, k] * w[-1, k] < 0)
    before <- w[cross, , drop = FALSE]
    step <- w[cross + 1, , drop = FALSE] - before
    cuts <- before - step * before[, k] / step[, k]
    cuts[, k] <- 0
    w <- rbind(w, cuts)[order(c(seq_len(n), cross + 0.5)), ]
    w[which(w[, k] < 0), ] <- NA
  }
  w
}
