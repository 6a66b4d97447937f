# Returns a panel's parameters: those of a Cartesian panel without axes, and
# those of net_drawing_params(). `params` is described at CoordSimplexproj.
net_panel_params <- function(coord, scale_x, scale_y, params) {
  params$net <- params$net %||% new_net(parts_arg(4), coord$options, NULL)
  panel <- net_drawing_params(coord, params)
  limits <- net_limits(panel, params, scale_x, scale_y)
  framed <- ggproto(NULL, coord, limits = limits)
  parent <- ggproto_parent(ggplot2::CoordCartesian, framed)
  axes <- lapply(list(scale_x, scale_y), function(scale) {
    subclass(
      scale,
      guide = ggplot2::guide_none(), breaks = NULL, minor_breaks = NULL
    )
  })
  c(parent$setup_panel_params(axes[[1]], axes[[2]], params), panel)
}

# The fewest rays between which a ratio can be judged.
auto_grid_odds <- c(1, 1 / 10, 10, 1 / 3, 3)

# Returns the panel parameters that are needed to draw the net: the net itself,
# its grid `lines`, `ticks` and `arcs`, its labels, titles and colours, and what
# the layers have recorded in `params` (see CoordSimplexproj).
net_drawing_params <- function(coord, params) {
  net <- params$net
  grid <- if (is_edge_net(net)) "none" else choose_grid(coord$grid, params)
  lines <- panel_grid(coord, net, grid)
  arcs <- if (coord$arcs) grid_arcs(net, lines) else list()
  ticks <- panel_ticks(coord, net, grid, lines)
  net$corners <- clear_edge_layers(cropped_corners(net), params$edge_cells)
  names <- net$parts$names
  labels <- resolve_labels(coord$corner_labels, names)
  has_key <- needs_key(coord$comparison, labels)
  list(
    net = net, grid = grid, lines = lines, ticks = ticks,
    thins_grid = is.null(coord$breaks), arcs = arcs,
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

# Returns net_grid() for the coord's breaks and the kind of `grid` that was
# chosen. The net of two parts has no grid, and gets only empty `marks`.
panel_grid <- function(coord, net, grid) {
  if (is_edge_net(net)) {
    return(list(marks = new_frame(side = integer(), along = numeric())))
  }
  breaks <- coord$breaks
  if (coord$grid == "auto" && grid == "ratio" && is.null(net$window)) {
    breaks <- breaks %||% (auto_grid_odds / (1 + auto_grid_odds))
  }
  net_grid(net, grid, breaks, coord$minor_breaks, isTRUE(coord$clockwise))
}

# Returns a list of paths, which join the two copies of each edge at the points
# where the grid `lines` (see net_grid()) meet it.
grid_arcs <- function(net, lines) {
  arcs <- lapply(find_edge_copies(net), function(pair) {
    along <- lines$marks$along[lines$marks$side == pair[[1]]]
    if (lines$reversed) {
      along <- 1 - along
    }
    arc_paths(net, pair, along)
  })
  as.list(unlist(arcs, recursive = FALSE))
}

# Returns the rows of `lines$marks` (see net_grid()) that get a tick, each with
# its `label`.
panel_ticks <- function(coord, net, grid, lines) {
  has_ticks <- coord$grid %in% c("auto", "percent", "odds")
  is_ruled <- has_ticks & ruled_sides(net$border, grid)
  ticks <- vctrs::vec_slice(lines$marks, is_ruled[lines$marks$side])
  if (nrow(ticks) > 0) {
    ticks$label <- label_ticks(ticks, lines$sides, grid, coord$tick_labels[[1]])
  }
  ticks
}

# Returns the kind of grid, with "auto" resolved. A single face without edge
# layers, or a zoomed one, gets the percent grid of an ordinary ternary plot,
# unless a layer draws rays on it. All else gets "ratio".
choose_grid <- function(grid, params) {
  if (grid != "auto") {
    return(grid)
  }
  if (isTRUE(params$has_rays)) {
    return("ratio")
  }
  is_ternary <- length(params$net$faces) == 1 && is.null(params$edge_cells)
  if (is_ternary || !is.null(params$net$window)) "percent" else "ratio"
}

# What the coord needs to know of the whole plot: whether it is `animated`, the
# `curve_height` of any edge curves, and any `x_title` that its author gave.
plot_facts <- function(plot) {
  heights <- lapply(plot_layers(plot), function(layer) {
    if (isFALSE(layer_position(layer)$strip)) layer_position(layer)$height
  })
  facts <- list(animated = inherits(plot, "gganim"))
  if (length(unlist(heights)) > 0) {
    facts$curve_height <- max(unlist(heights))
  }
  if (has_own_title(plot, "x")) {
    facts["x_title"] <- list(plot_labels(plot)[["x"]])
  }
  facts
}

# Returns the x axis title that tells the reader of a view, or NULL without one.
# If the plot has its own x title (see plot_facts()), it returns that instead.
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
  power <- format_values(view$power, digits = 2, anchors = 0:1)
  join_labels(c(paste("Positions are", change, "(power "), power, ")"), "")
}

# Returns whether each of `sides` has ticks. On the percent grid, and where no
# two faces share a side, all outer sides do. Otherwise one copy of each edge
# does.
ruled_sides <- function(sides, grid) {
  if (grid == "percent" || !any(sides$inner)) {
    return(!sides$inner)
  }
  # The copies of an outer edge run opposite ways, so each face gets one.
  order <- order(!sides$inner & sides$from > sides$to)
  !duplicated(sides$edge[order])[order(order)]
}

# In edge lengths: a corner label must clear what is within `half_width` of the
# line along which it moves, which suits a short label. Anything beyond `far` is
# near another corner.
label_corridor <- c(half_width = 0.08, far = 0.5)

# Returns `corners` with each label moved outwards, past the curves and strips
# of edge layers. `outline` is a matrix of x and y around those, or NULL.
clear_edge_layers <- function(corners, outline) {
  if (NROW(outline) == 0) {
    return(corners)
  }
  reach <- vapply(seq_len(nrow(corners)), function(k) {
    x <- outline[, 1] - corners$x[[k]]
    y <- outline[, 2] - corners$y[[k]]
    ahead <- x * corners$dx[[k]] + y * corners$dy[[k]]
    aside <- x * corners$dy[[k]] - y * corners$dx[[k]]
    in_corridor <- abs(aside) < label_corridor[["half_width"]] &
      ahead < label_corridor[["far"]]
    max(0, ahead[in_corridor] + outline_step / 2)
  }, numeric(1))
  corners$x <- corners$x + reach * corners$dx
  corners$y <- corners$y + reach * corners$dy
  corners
}
