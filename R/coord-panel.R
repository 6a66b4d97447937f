# Those of a Cartesian panel without axes, and the net's own.
net_panel_params <- function(coord, scale_x, scale_y, params) {
  params$net <- params$net %||% new_net(parts_arg(4), coord$options, NULL)
  look <- net_look(coord, params)
  framed <- ggproto(NULL, coord, limits = net_limits(look, scale_x, scale_y))
  parent <- ggproto_parent(ggplot2::CoordCartesian, framed)
  axes <- lapply(list(scale_x, scale_y), function(scale) {
    subclass(
      scale,
      guide = ggplot2::guide_none(), breaks = NULL, minor_breaks = NULL
    )
  })
  c(parent$setup_panel_params(axes[[1]], axes[[2]], params), look)
}

# What the panel needs to draw the net.
net_look <- function(coord, params) {
  net <- params$net
  grid <- coord$grid
  breaks <- coord$breaks
  is_ruled <- grid %in% c("auto", "percent", "odds")
  if (grid == "auto") {
    lone_face <- length(net$faces) == 1 && is.null(params$rim)
    grid <- if (lone_face || !is.null(net$window)) "percent" else "ratio"
    # The fewest rays between which a ratio can be judged.
    odds <- c(1, 1 / 10, 10, 1 / 3, 3)
    breaks <- breaks %||% if (grid == "ratio") odds / (1 + odds)
  }
  lines <- net_grid(
    net, grid, breaks, coord$minor_breaks, isTRUE(coord$clockwise)
  )
  marks <- lines$marks
  arcs <- lapply(if (coord$arcs) find_cuts(net), function(pair) {
    along <- marks$along[marks$side == pair[[1]]]
    along <- if (lines$turned) 1 - along else along
    turned_paths(net, pair, along)
  })
  has_curves <- !is.null(params$tallest)
  ruled <- is_ruled & ruled_sides(net$border, grid, has_curves)
  ticks <- vctrs::vec_slice(marks, ruled[marks$side])
  if (nrow(ticks) > 0) {
    ticks$text <- tick_text(ticks, lines$sides, grid, coord$tick_labels[[1]])
  }
  net$corners <- clear_rim(cropped_corners(net), params$rim)
  names <- net$parts$names
  # A bound would pass for the share that a note puts beside it.
  noted <- isTRUE(params$noted)
  labels <- resolve_labels(coord$corner_labels, names)
  list(
    net = net, grid = grid, lines = lines, ticks = ticks,
    arcs = as.list(unlist(arcs, recursive = FALSE)),
    part_labels = labels,
    corner_labels = if (noted) labels else bound_labels(labels, net),
    titles = resolve_labels(coord$titles[[1]], names, "titles", labels),
    colours = resolve_colours(coord$colours[[1]], names),
    covered = isTRUE(params$covered), has_curves = has_curves,
    clearance = if (has_curves) 0 else params$clearance %||% 0,
    rim = params$rim, has_bars = isTRUE(params$bar_room > 0),
    faceted = isTRUE(params$faceted), noted = noted
  )
}

# Which sides have ticks. A ratio's scale is printed once, unless curves stand
# on the sides or the faces are apart.
ruled_sides <- function(sides, grid, has_curves) {
  if (grid == "percent") {
    return(!sides$inner)
  }
  if (has_curves || !any(sides$inner)) {
    return(!duplicated(sides$seam))
  }
  # The copies of an outer edge run opposite ways, so each face gets one.
  order <- order(!sides$inner & sides$from > sides$to)
  !duplicated(sides$edge[order])[order(order)]
}

# Moves each label outwards past the points within `half_width` of its way,
# which is that of a short label. Those beyond `far` belong to another corner.
clear_rim <- function(corners, rim, half_width = 0.08, far = 0.5) {
  if (NROW(rim) == 0) {
    return(corners)
  }
  reach <- vapply(seq_len(nrow(corners)), function(k) {
    x <- rim[, 1] - corners$x[[k]]
    y <- rim[, 2] - corners$y[[k]]
    ahead <- x * corners$dx[[k]] + y * corners$dy[[k]]
    aside <- x * corners$dy[[k]] - y * corners$dx[[k]]
    max(0, ahead[abs(aside) < half_width & ahead < far] + outline_step / 2)
  }, numeric(1))
  corners$x <- corners$x + reach * corners$dx
  corners$y <- corners$y + reach * corners$dy
  corners
}

# In edge lengths, the room around a net: if it is bare, for labels, ticks or
# notes, and in addition for the ruler of a cut, for the number at the tip of a
# bar, and around anything else that is drawn.
net_room <- c(
  bare = 0.04, labels = 0.15, ticks = 0.2, notes = 0.3, cut = 0.2, bar = 0.08,
  drawn = 0.03
)

# Each character of a label between these lengths adds `room`. Longer ones wrap.
long_label <- c(from = 8, to = 28, room = 0.008)

# Factors on the room. Text is larger beside a facet. To the left and right,
# ticks take their whole width by a side that is `upright`, and less than usual
# by the slanting sides of a percent grid.
room_factors <- c(facets = 1.5, upright = 1.4, percent = 0.8)

# The room above is for a net this wide, as that of four parts is. Text does not
# shrink with an edge, so `room_growth` of it grows with the width.
usual_width <- 2
room_growth <- 0.75

# The normal of a side that is within 18 degrees of upright has more in `nx`.
upright_normal <- 0.95

text_room <- function(look, ticked, width) {
  longest <- max(0, vapply(look$part_labels, label_length, numeric(1)))
  excess <- max(min(longest, long_label[["to"]]) - long_label[["from"]], 0)
  labels <- net_room[["labels"]] + long_label[["room"]] * excess
  room <- max(
    net_room[c("bare", "ticks"[ticked], "notes"[look$noted])],
    labels[longest > 0]
  )
  room <- room + net_room[["cut"]] * (ticked && any(look$net$border$cut))
  room * room_factors[["facets"]]^look$faceted *
    (1 + room_growth * (width / usual_width - 1)) + ticked * look$clearance
}

# The net with room for its lettering, and anything drawn beyond that. The size
# of the panel is not known yet, so the room goes by what makes text take up
# more of it: a wide net, long labels, ticks and facets.
net_limits <- function(look, scale_x, scale_y) {
  net <- look$net
  x <- range(net$border$x0, net$corners$x)
  y <- range(net$border$y0, net$corners$y)
  ticked <- nrow(look$ticks) > 0 && !look$has_curves
  room <- text_room(look, ticked, max(diff(x), diff(y)))
  upright <- ticked && any(abs(net$border$nx) > upright_normal)
  aside <- room_factors[if (upright) "upright" else look$grid] %|% 1
  rim <- if (NROW(look$rim) > 0) {
    apply(look$rim, 2, range) + c(-1, 1) * net_room[["bar"]] * look$has_bars
  }
  arcs <- do.call(rbind, c(look$arcs, list(rim)))
  drawn <- function(scale, arcs) {
    counts <- is.null(look$net$window) && !scale$is_empty()
    at <- c(if (counts) scale$dimension(), arcs)
    c(at - net_room[["drawn"]], at + net_room[["drawn"]])
  }
  list(
    x = range(x + c(-1, 1) * aside * room, drawn(scale_x, arcs[, 1])),
    y = range(y + c(-1, 1) * room, drawn(scale_y, arcs[, 2]))
  )
}
