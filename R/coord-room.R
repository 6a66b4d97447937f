# The room that a panel leaves around its net. The panel's size is not known
# yet, so the room goes by what makes text take up more of it: a wide net, long
# labels, ticks and facets.

# In edge lengths, the room around a net: if it is bare, for labels, for ticks,
# or for labels with shares; and in addition for the ruler of a cut, around
# anything else that is drawn, and under a net that has no corner for a remark.
net_room <- c(
  bare = 0.04, labels = 0.15, ticks = 0.22, shares = 0.3, cut = 0.2,
  drawn = 0.03, remark = 0.32
)

# Each character of a label between these lengths adds `room`. Longer ones wrap.
long_label <- c(from = 8, to = 28, room = 0.008)

# Multipliers of the room. `facets` applies all round, since text is larger
# relative to a facet. The others apply to the left and right: ticks take their
# whole width beside an `upright` side, and less than usual beside the slanting
# sides of a `percent` grid or in `unruled` panels.
room_factors <- c(facets = 1.5, upright = 1.4, percent = 0.8, unruled = 0.55)

# With more panels than this across a page, a net of several faces is too small
# for rulers.
ruled_panels <- 2

# With more panels than this across a page, their text is as small as it gets.
# The room for a line above and below the net then grows with their number.
shrinking_panels <- 4

# The room above is for a net this wide, as that of four parts is. Text does not
# shrink with an edge, so `room_growth` of it grows with the width.
usual_width <- 2
room_growth <- 0.75

# A side is within 18 degrees of upright if `abs(nx)` is above this.
upright_normal <- 0.95

# Returns the `x` and `y` limits of a panel: the net with room for its text, and
# whatever is drawn beyond that. `panel` is from net_drawing_params(), and
# `params` is described at CoordSimplexproj.
net_limits <- function(panel, params, scale_x, scale_y) {
  net <- panel$net
  x <- range(net$border$x0, net$corners$x)
  y <- range(net$border$y0, net$corners$y)
  scale <- 1 + room_growth * (max(diff(x), diff(y)) / usual_width - 1)
  if (isTRUE(params$faceted)) {
    scale <- scale * room_factors[["facets"]]
  }
  has_ticks <- nrow(panel$ticks) > 0 && !panel$ticks_inside
  room <- scale * text_room(panel, has_ticks, isTRUE(params$has_shares))
  if (has_ticks) {
    room <- room + panel$clearance
  }
  aside <- room * sideways_factor(panel, params, has_ticks)
  beyond <- do.call(rbind, c(panel$arcs, list(params$edge_cells)))
  drawn <- function(scale, at) {
    if (is.null(net$window) && !scale$is_empty()) {
      at <- c(at, scale$dimension())
    }
    c(at - net_room[["drawn"]], at + net_room[["drawn"]])
  }
  taller <- max(params$panels_across / shrinking_panels, 1)
  limits <- list(
    x = range(x + c(-1, 1) * aside, drawn(scale_x, beyond[, 1])),
    y = range(y + c(-1, 1) * taller * room, drawn(scale_y, beyond[, 2]))
  )
  # The free corner of a facet is too small for a line of text.
  is_cramped <- isTRUE(params$faceted) || !has_free_corner(net)
  if (isTRUE(params$has_remarks) && is_cramped) {
    limits$y[[1]] <- limits$y[[1]] - taller * scale * net_room[["remark"]]
  }
  limits
}

# Returns the multiplier of the room to the left and right of the net; see
# `room_factors`.
sideways_factor <- function(panel, params, has_ticks) {
  net <- panel$net
  is_unruled <- isTRUE(params$panels_across > ruled_panels) && nrow(net$x) > 1
  if (is_unruled || !is.null(panel$comparison)) {
    room_factors[["unruled"]]
  } else if (has_ticks && any(abs(net$border$nx) > upright_normal)) {
    room_factors[["upright"]]
  } else if (panel$grid == "percent") {
    room_factors[["percent"]]
  } else {
    1
  }
}

# Returns the room that labels and ticks need around a net of the usual width,
# in edge lengths. `panel` is from net_drawing_params().
text_room <- function(panel, has_ticks, has_shares) {
  room <- net_room[["bare"]]
  shown <- panel$part_labels[unique(panel$net$corners$part)]
  longest <- if (panel$has_key) 1 else max(0, vapply(shown, label_length, 0))
  # Factors come with shares, and need the room even if there are no labels.
  if (longest > 0 || has_shares) {
    excess <- max(min(longest, long_label[["to"]]) - long_label[["from"]], 0)
    room <- if (has_shares) net_room[["shares"]] else net_room[["labels"]]
    room <- room + long_label[["room"]] * excess
  }
  if (has_ticks) {
    room <- max(room, net_room[["ticks"]])
  }
  if (has_ticks && any(panel$net$border$cut)) {
    room <- room + net_room[["cut"]]
  }
  room
}

# A corner is free if this share of the net's width and height is empty there. A
# triangle leaves a third.
free_corner <- 0.3

# Returns whether any corner of the net's bounding box is empty enough to hold a
# remark.
has_free_corner <- function(net) {
  sides <- net$border
  x <- range(sides$x0)
  y <- range(sides$y0)
  corners <- new_boxes(
    rep(x, 2), rep(y, each = 2), free_corner * diff(x), free_corner * diff(y)
  )
  faces <- new_ink(sides$x0, sides$y0, sides$x1, sides$y1, area = sides$face)
  !all(touches(corners, list(faces)))
}
