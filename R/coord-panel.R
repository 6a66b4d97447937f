# Those of a Cartesian panel without axes, and the net's own.
net_panel_params <- function(coord, scale_x, scale_y, params) {
  params$net <- params$net %||% new_net(parts_arg(4), coord$options, NULL)
  look <- net_look(coord, params)
  limits <- net_limits(look, params, scale_x, scale_y)
  framed <- ggproto(NULL, coord, limits = limits)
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
  grid <- if (is_edge_net(net)) "none" else choose_grid(coord$grid, params)
  breaks <- coord$breaks
  if (coord$grid == "auto" && grid == "ratio" && is.null(net$window)) {
    # The fewest rays between which a ratio can be judged.
    odds <- c(1, 1 / 10, 10, 1 / 3, 3)
    breaks <- breaks %||% (odds / (1 + odds))
  }
  lines <- list(marks = new_frame(side = integer(), along = numeric()))
  if (!is_edge_net(net)) {
    lines <- net_grid(
      net, grid, breaks, coord$minor_breaks, isTRUE(coord$clockwise)
    )
  }
  marks <- lines$marks
  arcs <- lapply(if (coord$arcs) find_cuts(net), function(pair) {
    along <- marks$along[marks$side == pair[[1]]]
    along <- if (lines$turned) 1 - along else along
    turned_paths(net, pair, along)
  })
  is_ruled <- coord$grid %in% c("auto", "percent", "odds")
  ruled <- is_ruled & ruled_sides(net$border, grid)
  ticks <- vctrs::vec_slice(marks, ruled[marks$side])
  if (nrow(ticks) > 0) {
    ticks$label <- label_ticks(ticks, lines$sides, grid, coord$tick_labels[[1]])
  }
  net$corners <- clear_rim(cropped_corners(net), params$rim)
  names <- net$parts$names
  labels <- resolve_labels(coord$corner_labels, names)
  has_key <- needs_key(coord$comparison, labels)
  list(
    net = net, grid = grid, lines = lines, ticks = ticks,
    thins_grid = is.null(coord$breaks),
    arcs = as.list(unlist(arcs, recursive = FALSE)),
    comparison = coord$comparison, has_key = has_key,
    margin = if (has_key) key_margin,
    part_labels = labels, corner_labels = bound_labels(labels, net),
    titles = resolve_labels(coord$titles[[1]], names, "titles", labels),
    colours = resolve_colours(coord$colours[[1]], names),
    view_note = view_note(net$view, params$plot_facts),
    covered = isTRUE(params$covered),
    ticks_inside = !is.null(params$tallest) && !isTRUE(params$covered),
    clearance = params$clearance %||% 0,
    animated = isTRUE(params$plot_facts$animated)
  )
}

# A lone face is an ordinary ternary plot, unless layers show ratios on it.
choose_grid <- function(grid, params) {
  if (grid != "auto") {
    return(grid)
  }
  if (isTRUE(params$has_rays)) {
    return("ratio")
  }
  is_ternary <- length(params$net$faces) == 1 && is.null(params$rim)
  if (is_ternary || !is.null(params$net$window)) "percent" else "ratio"
}

# What the coord needs to know of the whole plot: whether it is `animated`, the
# `curve_height` of any edge curves, and any `x_title` that its author gave.
plot_facts <- function(plot) {
  heights <- lapply(plot$layers, function(layer) {
    if (isFALSE(layer$position$strip)) layer$position$height
  })
  facts <- list(animated = inherits(plot, "gganim"))
  if (length(unlist(heights)) > 0) {
    facts$curve_height <- max(unlist(heights))
  }
  if (has_own_title(plot, "x")) {
    facts["x_title"] <- list(plot$labels[["x"]])
  }
  facts
}

# The words under a figure that has a view, unless its author has others.
view_note <- function(view, facts) {
  if (is.null(view)) {
    return(NULL)
  }
  if ("x_title" %in% names(facts)) {
    return(facts$x_title)
  }
  is_centred <- any(view$log_centre != 0)
  if (view$power == 1) {
    return("Positions are centred")
  }
  change <- if (view$power < 1) "compressed" else "stretched"
  if (is_centred) {
    change <- paste("centred and", change)
  }
  power <- format_values(view$power, digits = 2, landmarks = 0:1)
  join_labels(c(paste("Positions are", change, "(power "), power, ")"), "")
}

# Which sides have ticks. A ratio's scale is printed once, unless no two faces
# share a side.
ruled_sides <- function(sides, grid) {
  if (grid == "percent" || !any(sides$inner)) {
    return(!sides$inner)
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
