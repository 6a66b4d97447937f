# Zooming into a net of one face.
#
# Under zoom, `window` has a lower bound for each of the face's shares in the
# view, and `cap` an upper one. `x` and `y` are still the corners of the whole
# face, which is now larger than the figure, while `sides` are those of the
# triangle above the lower bounds. The caps cut its corners off, which leaves
# the `border`; see net-crop.R.

# Returns the net with the zoomed triangle in place of the whole face: `x` and
# `y` are that triangle's corners, and there is no `window`.
visible_net <- function(net) {
  if (!is.null(net$window)) {
    corner <- match(net$faces[[1]], net$sides$from)
    net$x <- rbind(net$sides$x0[corner])
    net$y <- rbind(net$sides$y0[corner])
    net$window <- NULL
  }
  net
}

# Returns a table like `net$sides` for the whole faces, even under a zoom.
whole_sides <- function(net) {
  if (is.null(net$window)) net$sides else find_sides(net, rbind(1:3))
}

# Returns the net zoomed to the lower bounds `window` and the upper bounds
# `cap`, with its `border`. Any earlier zoom is replaced. The face is enlarged
# so that the triangle above the lower bounds takes the place of the whole face.
zoom_net <- function(net, window = NULL, cap = NULL) {
  net <- visible_net(net)
  net$cap <- NULL
  if (any(window > 0, cap < 1)) {
    enlarge <- function(at) {
      (at - sum(window * at)) / (1 - sum(window))
    }
    net$x <- enlarge(net$x)
    net$y <- enlarge(net$y)
    net$window <- unname(window)
    net$cap <- unname(cap %||% rep(1, 3))
  }
  net$border <- crop_sides(net)
  net
}

# The smallest range of shares to zoom into. In a smaller one, rounding errors
# would show in the positions.
least_window <- 1e-9

# Checks the user's `limits`. Returns NULL, "auto", or a matrix with a column of
# a lower and an upper bound for each named part.
check_zoom <- function(limits, call = caller_env()) {
  if (is.null(limits) || identical(limits, "auto")) {
    return(limits)
  }
  is_ranges <- is_bare_list(limits) && all(lengths(limits) == 2)
  is_numeric <- is.numeric(if (is_ranges) unlist(limits) else limits)
  if (!is_numeric || !is_named(limits) || length(limits) == 0) {
    what <- paste(
      "\"auto\", or bounds named by parts, like `c(a = 0.5)` or",
      "`list(a = c(0.1, 0.5))`"
    )
    stop_expected(limits, what, is.atomic(limits), "limits", call)
  }
  bounds <- if (is_ranges) {
    vapply(limits, function(x) ifelse(is.na(x), 0:1, x), numeric(2))
  } else {
    rbind(c(limits), 1)
  }
  check_numbers(
    c(bounds), function(l) l >= 0 & l <= 1, "between 0 and 1", "limits", call
  )
  check_bounds_feasible(bounds, call)
  bounds
}

# Stops if no area lies within `bounds`, whose rows are the lower and the upper
# ones. The sum of the upper bounds matters only if all three parts have one.
check_bounds_feasible <- function(bounds, call) {
  problem <- if (sum(bounds[1, ]) > 1 - least_window) {
    "The lower bounds {describe(bounds[1, ])} must sum to less than 1."
  } else if (any(bounds[2, ] - bounds[1, ] < least_window)) {
    "The upper bounds {describe(bounds[2, ])} must be above the lower ones."
  } else if (ncol(bounds) == 3 && sum(bounds[2, ]) < 1 + least_window) {
    "The upper bounds {describe(bounds[2, ])} must sum to more than 1."
  }
  if (!is.null(problem)) {
    stop_simplex(
      "value", c("{.arg limits} leaves nothing to show.", x = problem),
      call = call
    )
  }
}

# Returns the net zoomed to `limits` (see check_zoom()), which are converted to
# the net's view. NULL and "auto" give no zoom here, since "auto" needs data;
# see choose_window().
limit_net <- function(net, limits, call = caller_env()) {
  if (!is.null(limits) && length(net$faces) > 1) {
    stop_simplex(
      "value",
      c(
        "{.arg limits} zooms into one face, but this net has
         {length(net$faces)}.",
        i = "Spread the data with {.arg centre} and {.arg power}, or choose one
             face with {.arg faces}."
      ),
      call = call
    )
  }
  if (!is.numeric(limits)) {
    return(zoom_net(net))
  }
  face <- net$faces[[1]]
  bounds <- matrix(0:1, 2, 3)
  named <- choose_parts(
    colnames(limits), net$parts$names[face], 1, "limits", call
  )
  bounds[, named] <- limits
  bounds <- viewed_bounds(bounds, subset_view(net$view, face))
  if (min(1 - sum(bounds[1, ]), diff(bounds)) < least_window / 2) {
    stop_simplex(
      "value", "In this view, {.arg limits} leaves nothing to show.",
      call = call
    )
  }
  zoom_net(net, bounds[1, ], bounds[2, ])
}

# Returns a 2 by 3 matrix of the least and the greatest of each share in the
# view, over all compositions within `bounds`, a matrix of the same form. An
# upper bound that cuts nothing off becomes 1.
#
# Share k has its extremes on the segments where it is at a bound in the data:
# at their ends, or at the stationary point of the sum of the other two terms (z
# / centre)^power.
viewed_bounds <- function(bounds, view) {
  upper <- bounds[2, ]
  lower <- pmax(bounds[1, ], 1 - (sum(upper) - upper))
  cuts <- upper < 1 - (sum(lower) - lower) - least_window / 2
  if (is.null(view)) {
    return(rbind(lower, replace(upper, !cuts, 1)))
  }
  extremes <- function(k, share) {
    others <- setdiff(1:3, k)
    rest <- 1 - share
    ends <- c(
      max(lower[others[[1]]], rest - upper[others[[2]]]),
      min(upper[others[[1]]], rest - lower[others[[2]]])
    )
    # The shares of the first other part at which an extreme may lie.
    first <- ends
    if (view$power != 1) {
      logit <- diff(view$log_centre[others]) * view$power / (1 - view$power)
      stationary <- rest * stats::plogis(logit)
      first <- c(ends, pmin(pmax(stationary, ends[[1]]), ends[[2]]))
    }
    z <- matrix(share, length(first), 3)
    z[, others] <- cbind(first, pmax(rest - first, 0))
    range(view_shares(log(z), view)[, k])
  }
  vapply(1:3, function(k) {
    top <- if (cuts[[k]]) extremes(k, upper[[k]])[[2]] else 1
    c(extremes(k, lower[[k]])[[1]], top)
  }, numeric(2))
}

# An automatic zoom leaves this fraction of its size around the data, so that
# dots are whole. Its bounds are multiples of a round step that fits into it at
# least `window_steps` times.
window_margin <- 0.04
window_steps <- 6

# Returns round lower bounds a little below the least shares of `rows` in the
# view, for `limits = "auto"`. If the rows do not differ, it says so and returns
# NULL.
choose_window <- function(net, rows) {
  z <- project(rescale(rows, net$view), net$faces)[[1]]
  least <- apply(z, 2, min, 1, na.rm = TRUE)
  size <- 1 - sum(least)
  if (size < least_window) {
    inform_simplex(
      "view", "Automatic {.arg limits} need rows that differ, so there is no
       zoom."
    )
    return(NULL)
  }
  steps <- c(1, 2, 5) * rep(10^(floor(log10(size)) - 1:0), each = 3)
  step <- max(steps[steps <= size / window_steps], steps[[1]])
  pmax(floor((least - window_margin * size) / step), 0) * step
}
