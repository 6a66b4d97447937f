# The grid as data. Each line starts on a side and has a `value` in the data's
# own terms: the share of the side's part `to`, or for a ray the log of the
# ratio of `to` to `from`.

# A list of the border's `sides`; of `marks`, with a row for each line that
# meets its side; and of the `major` and `minor` lines, which are named by the
# numbers of their parts, with the `values` of the major ones. Within a side,
# marks come in order of importance.
net_grid <- function(net, grid, breaks, minor_breaks, clockwise) {
  turned <- clockwise && grid == "percent"
  sides <- if (turned) reverse_sides(net$border) else net$border
  sides$part <- if (grid == "percent") sides$to else sides$third
  trace <- if (grid == "percent") share_lines else ray_lines
  lines_at <- function(breaks) {
    lapply(seq_len(nrow(sides)), function(s) {
      axis <- side_axis(net, vctrs::vec_slice(sides, s))
      lines <- trace(axis, grid_values(axis, grid, breaks))
      if (!is.null(net$window)) {
        lines[c("paths", "values")] <- cut_paths(lines$paths, lines$values, net)
      }
      names(lines$paths) <- rep_along(lines$paths, sides$part[[s]])
      lines
    })
  }
  gather <- function(lines) unlist(lapply(lines, `[[`, "paths"), FALSE)
  major <- lines_at(breaks)
  marks <- vctrs::vec_rbind(!!!lapply(major, `[[`, "marks"), .names_to = "side")
  list(
    sides = sides, marks = marks, turned = turned, major = gather(major),
    values = unlist(lapply(major, `[[`, "values")),
    minor = if (!is.null(minor_breaks)) gather(lines_at(minor_breaks))
  )
}

reverse_sides <- function(sides) {
  sides[c("from", "to", "x0", "y0", "x1", "y1")] <-
    sides[c("to", "from", "x1", "y1", "x0", "y0")]
  sides$low <- sides$low[, c(2, 1, 3)]
  sides
}

# The pieces of the `paths` that are in sight, and the value of each.
cut_paths <- function(paths, values, net) {
  at <- do.call(rbind, c(list(matrix(0, 0, 2)), paths))
  id <- rep(seq_along(paths), lengths(paths) / 2)
  cut <- cut_lines(at, id, border_planes(net))
  if (is.null(cut)) {
    return(list(list(), numeric()))
  }
  list(split_rows(cut$at, cut$piece), values[cut$id])
}

new_marks <- function(value, along) {
  shown <- which(abs(along - 0.5) <= 0.5 + share_noise)
  vctrs::data_frame(value = value[shown], along = along[shown])
}

# A ray runs from the third corner of the whole face to the opposite edge.
ray_lines <- function(axis, value) {
  marks <- new_marks(value, ray_along(axis, value))
  shares <- stats::plogis(
    axis$power * (marks$value - diff(axis$log_centre[1:2]))
  )
  paths <- lapply(shares, function(share) {
    rbind(c(1 - share, share, 0), c(0, 0, 1)) %*% axis$corners
  })
  list(marks = marks, paths = paths, values = marks$value)
}

share_lines <- function(axis, value) {
  marks <- new_marks(value, share_along(axis, value))
  if (axis$viewed) {
    values <- value[value > 0 & value < 1]
    paths <- lapply(values, share_curve, axis = axis)
  } else {
    values <- marks$value
    paths <- lapply(values, function(share) {
      rbind(c(1 - share, share, 0), c(0, share, 1 - share)) %*% axis$corners
    })
  }
  list(marks = marks, paths = paths, values = values)
}

# Under a view, a line of constant share is followed across the rays from its
# part's corner. A small power bends it sharply where the other two are equal.
# So the rays are `n` even ones in the view, those at the `tails` of its logits,
# and those at the data's own logits around the `bend`.
share_curve <- function(share, axis, n = 81, tails = 4:15, bend = -8:8 / 2) {
  ends <- c(axis$window[[3]], 1 - sum(axis$window[1:2])) /
    (1 - axis$window[[2]])
  even <- pmin(seq(ends[[1]], ends[[2]], length.out = n), 1)
  near <- c(-1, 1) %o% tails
  across <- c(stats::qlogis(even), near) / axis$power +
    diff(axis$log_centre[-2])
  across <- sort(c(across, bend))
  logs <- cbind(
    stats::plogis(-across, log.p = TRUE), stats::qlogis(share),
    stats::plogis(across, log.p = TRUE)
  )
  view_shares(logs, axis[c("log_centre", "power")]) %*% axis$corners
}
