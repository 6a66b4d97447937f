# Zooming into a net of one face.
#
# Under zoom, `window` has a lower bound for each of the face's shares in the
# view. `x` and `y` are still the corners of the whole face, which is now larger
# than the figure, while `sides` and `corners` are those of the visible
# triangle.

# The net as far as it is seen: `x` and `y` are the corners of the window.
visible_net <- function(net) {
  if (!is.null(net$window)) {
    corner <- match(net$faces[[1]], net$sides$from)
    net$x <- rbind(net$sides$x0[corner])
    net$y <- rbind(net$sides$y0[corner])
    net$window <- NULL
  }
  net
}

# The sides of the whole faces.
whole_sides <- function(net) {
  if (is.null(net$window)) net$sides else find_sides(net, rbind(1:3))
}

# (z - window) / (1 - sum(window)) fills the visible triangle.
zoom_net <- function(net, window) {
  net <- visible_net(net)
  if (any(window > 0)) {
    enlarge <- function(at) {
      (at - sum(window * at)) / (1 - sum(window))
    }
    net$x <- enlarge(net$x)
    net$y <- enlarge(net$y)
    net$window <- unname(window)
  }
  net
}

# Below this, positions would lose their digits.
least_window <- 1e-9

check_zoom <- function(limits, call = caller_env()) {
  if (is.null(limits) || identical(limits, "auto")) {
    return(limits)
  }
  if (!is.numeric(limits) || !is_named(limits) || length(limits) == 0) {
    what <- "\"auto\" or lower bounds named by parts, like `c(a = 0.5)`"
    stop_expected(limits, what, is.atomic(limits), "limits", call)
  }
  check_numbers(
    limits, function(l) l >= 0 & l <= 1, "between 0 and 1", "limits", call
  )
  if (sum(limits) > 1 - least_window) {
    stop_simplex(
      "value",
      "{.arg limits} must sum to less than 1, but {describe(limits)} leaves
       nothing to show.",
      call = call
    )
  }
  limits
}

# The net with the window that the user has fixed, in its present view.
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
    return(net)
  }
  face <- net$faces[[1]]
  lower <- numeric(3)
  lower[choose_parts(
    names(limits), net$parts$names[face], 1, "limits", call
  )] <-
    limits
  window <- viewed_window(lower, subset_view(net$view, face))
  if (sum(window) > 1 - least_window / 2) {
    stop_simplex(
      "value", "In this view, {.arg limits} leaves nothing to show.",
      call = call
    )
  }
  zoom_net(net, window)
}

# The least of each share in the view, where the data's are at least `lower`.
# Part k is least on its own bound, where the sum of the other two terms
# (z / centre)^power is greatest: at an end, or where its derivative is zero.
viewed_window <- function(lower, view) {
  if (is.null(view)) {
    return(lower)
  }
  vapply(1:3, function(k) {
    others <- setdiff(1:3, k)
    ends <- lower[others[[1]]] + c(0, 1 - sum(lower))
    level <- if (view$power < 1) {
      tilt <- diff(view$log_centre[others]) * view$power / (1 - view$power)
      (1 - lower[[k]]) * stats::plogis(tilt)
    }
    first <- c(ends, pmin(pmax(level, ends[[1]]), ends[[2]]))
    z <- matrix(lower[[k]], length(first), 3)
    z[, others] <- cbind(first, pmax(1 - lower[[k]] - first, 0))
    min(view_shares(log(z), view)[, k])
  }, numeric(1))
}

# Round bounds a little below the least shares of `rows` in the view.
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
  step <- max(steps[steps <= size / 6], steps[[1]])
  pmax(floor((least - 0.04 * size) / step), 0) * step
}
