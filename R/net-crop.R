# The border of what is seen: the net's sides, less the corners that upper
# bounds cut off. It is what the coord outlines, ticks and clips to.

# Returns six numbers: the lower bounds on a face's three shares in the view,
# then the upper bounds. Without a zoom they are 0 and 1.
window_bounds <- function(net) {
  c(net$window %||% numeric(3), net$cap %||% rep(1, 3))
}

# Returns whether each row of `z`, which has a face's shares in the view, is
# within the bounds of the zoom, up to rounding.
within_limits <- function(z, net) {
  bounds <- window_bounds(net) + rep(c(-1, 1) * rounding_noise, each = 3)
  colSums(t(z) < bounds[1:3] | t(z) > bounds[4:6]) == 0
}

# Returns, for each of `parts`, the fraction of an edge of the zoomed triangle
# that its upper bound cuts off at its corner.
corner_cuts <- function(net, parts) {
  if (is.null(net$window)) {
    return(numeric(length(parts)))
  }
  cuts <- pmax(1 - (net$cap - net$window) / (1 - sum(net$window)), 0)
  cuts[match(parts, net$faces[[1]])]
}

# Returns the net's border: a table like `net$sides`, with the sides shortened
# by any upper bounds and a row added for each `cut`. Along each side the part
# `third` is constant, at its upper bound if the side is a cut. A row of `low`
# has the least shares of `from`, `to` and `third` on the side. Sides of no
# length are left out.
crop_sides <- function(net) {
  sides <- net$sides
  sides$third <- vapply(net$faces, sum, 0)[sides$face] - sides$from - sides$to
  sides$cut <- FALSE
  sides$low <- matrix(0, nrow(sides), 3)
  if (is.null(net$window)) {
    return(sides)
  }
  start <- corner_cuts(net, sides$from)
  end <- corner_cuts(net, sides$to)
  size <- 1 - sum(net$window)
  lower <- function(part) net$window[match(part, net$faces[[1]])]
  sides$low <- cbind(
    lower(sides$from) + size * end, lower(sides$to) + size * start,
    lower(sides$third)
  )
  sides[c("x0", "y0", "x1", "y1")] <- c(
    along_side(sides, start), along_side(sides, 1 - end)
  )
  # A cut runs from the end of one side to the start of the next, and faces away
  # from the third.
  following <- match(sides$to, sides$from)
  opposite <- match(sides$to, sides$third)
  cuts <- vctrs::data_frame(
    face = 1L, from = sides$from, to = sides$third, third = sides$to,
    cut = TRUE,
    x0 = sides$x1, y0 = sides$y1, x1 = sides$x0[following],
    y1 = sides$y0[following], nx = -sides$nx[opposite],
    ny = -sides$ny[opposite],
    edge = 4:6, seam = 4:6, inner = FALSE, low = cbind(
      lower(sides$from), lower(sides$third), lower(sides$to) + size * (1 - end)
    )
  )
  # On a mirrored face, the sides are not listed in their order around it.
  around <- c(1, following[[1]], following[following][[1]])
  border <- vctrs::vec_interleave(sides[around, names(cuts)], cuts[around, ])
  vctrs::vec_slice(border, side_lengths(border) > border_slack)
}

side_lengths <- function(sides) {
  sqrt((sides$x1 - sides$x0)^2 + (sides$y1 - sides$y0)^2)
}

# Returns `net$corners`, with the label of each corner that is cut off moved to
# the middle of its cut.
cropped_corners <- function(net) {
  cuts <- vctrs::vec_slice(net$border, net$border$cut)
  corners <- net$corners
  corners[match(cuts$third, corners$part), c("x", "y")] <- along_side(cuts, 0.5)
  corners
}
