# The grid as data. Each line starts on a side and has a `value` in the data's
# own terms: the share of the side's part `to`, or for a ray the log of the
# ratio of `to` to `from`.

# Returns the grid of a net, as a list of:
#
# * `sides`: the border, with the `part` whose colour each side's lines take.
# * `reversed`: whether those sides were reversed, to run clockwise.
# * `marks`: the `side`, `value` and fraction `along` it of each major line
#   that meets its side. Within a side, the most important come first.
# * `major`, `minor`: lists of matrices of x and y, named by part number.
# * `values`: the value of each major line.
net_grid <- function(net, grid, breaks, minor_breaks, clockwise) {
  reversed <- clockwise && grid == "percent"
  sides <- if (reversed) reverse_sides(net$border) else net$border
  sides$part <- if (grid == "percent") sides$to else sides$third
  trace <- if (grid == "percent") share_lines else ray_lines
  lines_at <- function(breaks) {
    lapply(seq_len(nrow(sides)), function(s) {
      axis <- side_axis(net, vctrs::vec_slice(sides, s))
      lines <- trace(axis, grid_values(axis, grid, breaks))
      if (!is.null(net$window)) {
        lines[c("paths", "values")] <-
          clip_grid_lines(lines$paths, lines$values, net)
      }
      names(lines$paths) <- rep_along(lines$paths, sides$part[[s]])
      lines
    })
  }
  gather <- function(lines) {
    unlist(lapply(lines, `[[`, "paths"), recursive = FALSE)
  }
  major <- lines_at(breaks)
  marks <- vctrs::vec_rbind(!!!lapply(major, `[[`, "marks"), .names_to = "side")
  list(
    sides = sides, marks = marks, reversed = reversed, major = gather(major),
    values = unlist(lapply(major, `[[`, "values")),
    minor = if (!is.null(minor_breaks)) gather(lines_at(minor_breaks))
  )
}

# Returns `sides`, each running from its end to its start.
reverse_sides <- function(sides) {
  sides[c("from", "to", "x0", "y0", "x1", "y1")] <-
    sides[c("to", "from", "x1", "y1", "x0", "y0")]
  sides$low <- sides$low[, c(2, 1, 3)]
  sides
}

# Clips grid lines to the net's border. Returns a list of the visible pieces of
# `paths`, which are matrices of x and y, and of the value of each piece.
clip_grid_lines <- function(paths, values, net) {
  at <- do.call(rbind, c(list(matrix(0, 0, 2)), paths))
  id <- rep(seq_along(paths), lengths(paths) / 2)
  clipped <- clip_polylines(at, id, border_planes(net))
  if (is.null(clipped)) {
    return(list(list(), numeric()))
  }
  list(split_rows(clipped$at, clipped$piece), values[clipped$id])
}

# Returns a table of the grid lines that meet their side: those whose fraction
# `along` it is from 0 to 1, up to rounding.
new_marks <- function(value, along) {
  shown <- which(abs(along - 0.5) <= 0.5 + share_noise)
  vctrs::data_frame(value = value[shown], along = along[shown])
}

# Returns one side's rays with the log-ratios `value`: their `marks` on the
# side, their `paths` as matrices of x and y, and the paths' `values`. Each runs
# from the edge to the opposite corner of the whole face, ignoring any zoom.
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

# Returns the lines along which a side's part `to` has the shares `value`: their
# `marks` on the side, their `paths` as matrices of x and y, and the paths'
# `values`. Under a view they are curves, which may be visible without meeting
# the side.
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

# Where share_curve() puts its vertices: this many evenly across the face, more
# at these logits of the view near both ends, and more at these logits of the
# data, where a small power bends the curve sharply.
curve_vertices <- 81
curve_tail_logits <- 4:15
curve_bend_logits <- -8:8 / 2

# Returns a matrix of x and y along the curve on which a side's part `to` has
# this `share` in the data, under a view. The curve's parameter, `across`, is
# the log-ratio of the other two parts.
share_curve <- function(share, axis) {
  ends <- c(axis$window[[3]], 1 - sum(axis$window[1:2])) /
    (1 - axis$window[[2]])
  even <- pmin(seq(ends[[1]], ends[[2]], length.out = curve_vertices), 1)
  tails <- c(-curve_tail_logits, curve_tail_logits)
  across <- c(stats::qlogis(even), tails) / axis$power +
    diff(axis$log_centre[-2])
  across <- sort(c(across, curve_bend_logits))
  logs <- cbind(
    stats::plogis(-across, log.p = TRUE), stats::qlogis(share),
    stats::plogis(across, log.p = TRUE)
  )
  view_shares(logs, axis[c("log_centre", "power")]) %*% axis$corners
}
