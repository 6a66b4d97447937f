# A panel's parameters, which are the same for all panels of a plot.

# Builds the `panel_params` that ggplot2 passes to geoms and to the coord's
# drawing methods. They are those of a Cartesian panel that is just large enough
# for the net and has no axes, plus those from net_drawing_params(). `state` is
# the environment in which the layers have left the net and their requests.
net_panel_params <- function(coord, scale_x, scale_y, state) {
  panel <- net_drawing_params(coord, state)
  limits <- net_limits(panel, c(panel$arcs, state$arcs), scale_x, scale_y)
  framed <- ggproto(NULL, coord, limits = limits)
  parent <- ggproto_parent(ggplot2::CoordCartesian, framed)
  axes <- lapply(list(scale_x, scale_y), function(scale) {
    subclass(
      scale,
      guide = ggplot2::guide_none(), breaks = NULL, minor_breaks = NULL
    )
  })
  c(parent$setup_panel_params(axes[[1]], axes[[2]], list()), panel)
}

# Works out the net's grid `lines` and its `ticks`, which are NULL if there are
# none. `grid` is the kind of grid, with "auto" resolved. `needs$linked_rows` is
# the number of rows whose ratios geom_simplexproj_link() writes on the edges.
net_axes <- function(coord, net, grid, needs) {
  lines <- panel_grid(coord, net, grid)
  formatter <- coord$tick_labels[[1]]
  # `grid = "ratio"` never has ticks, and "auto" has none if exact ratios are
  # written on the edges anyway.
  has_ticks <- grid != "none" && coord$grid != "ratio" &&
    (coord$grid != "auto" || needs$linked_rows == 0)
  ticks <- if (has_ticks) panel_ticks(lines, net, grid, formatter)
  # Small panels show three ticks a side. No three of the default 20%, 40%, 60%
  # and 80% are symmetric, so prepare 25%, 50% and 75% to replace them.
  if (is_even_grid(grid, net) && is.null(coord$breaks %||% net$window)) {
    quarters <- net_grid(net, grid, 1:3 / 4, NULL, isTRUE(coord$clockwise))
    lines$coarse <- quarters$major
    coarse <- panel_ticks(quarters, net, grid, formatter)
    ticks <- with_coarse_ticks(ticks, coarse)
  }
  list(lines = lines, ticks = ticks)
}

# Gathers all that the coord needs to draw the net: its geometry, grid lines,
# ticks, labels, titles, colours, and the `arcs` that join the two copies of an
# edge. `state` has what the layers recorded while the plot was built: the
# `net`, their requests for room (`needs`), and `notes` to print under it. The
# result's `frame` is an empty environment, in which the facets will share the
# layout of the text.
net_drawing_params <- function(coord, state) {
  # A plot in which nothing names any parts shows an empty net of four.
  net <- state$net %||% new_net(parts_arg(4), coord$options, NULL)
  needs <- state$needs
  grid <- if (is_edge_net(net)) "none" else choose_grid(coord$grid, net, needs)
  axes <- net_axes(coord, net, grid, needs)
  net$corners <- cropped_corners(net)
  names <- net$parts$names
  labels <- resolve_labels(coord$corner_labels, names)
  # plot() may replace long names at the corners with the `letters` A, B, ...
  corners <- coord$letters %||% labels
  titles <- resolve_labels(coord$titles[[1]], names, "titles", corners)
  asks_for_titles <- !is.null(coord$tick_labels[[1]]) ||
    !inherits(coord$titles[[1]], "waiver")
  # Rows that geom_simplexproj_link() labels get their shares written under the
  # corner labels, unless a chart beside the net already shows them.
  share_lines <- if (isTRUE(coord$has_chart)) 0 else needs$linked_rows
  # A corner that a zoom cuts off is labelled as in "a = 50%", but not above a
  # row's share, where that would read as a second share.
  if (share_lines == 0) {
    corners <- bound_labels(corners, net)
  }
  colours <- resolve_colours(coord$colours[[1]], names)
  list(
    net = net, grid = grid, lines = axes$lines, ticks = axes$ticks,
    thins_grid = is.null(coord$breaks) && grid != "percent",
    arcs = if (coord$arcs) grid_arcs(net, axes$lines),
    part_labels = labels, corner_labels = corners,
    titles = titles, titles_ratios = !is.null(titles) && asks_for_titles,
    colours = colours,
    label_colours = colours %|% (coord$label_colours %||% colours),
    marks_leads = isTRUE(coord$marks_leads), share_lines = share_lines,
    needs = needs, notes = state$notes, frame = env()
  )
}

# The fewest rays between which a ratio can be judged.
auto_grid_odds <- c(1, 1 / 10, 10, 1 / 3, 3)

# Returns the grid lines from net_grid(), at the user's breaks or default ones.
# `grid` is the kind of grid, with "auto" resolved. The net of two parts is a
# single line without a grid, so the result then has only its `sides`.
panel_grid <- function(coord, net, grid) {
  if (is_edge_net(net)) {
    return(list(sides = net$border))
  }
  breaks <- coord$breaks
  if (coord$grid == "auto" && grid == "ratio" && is.null(net$window)) {
    # The "ratio" grid takes its breaks as shares, so convert the default ratios
    # (`auto_grid_odds`): 3 to 1 becomes 0.75. A zoomed net, which has a
    # `window`, gets breaks that suit the zoom instead.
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

# Resolves `grid = "auto"`. A zoomed net, or a single triangle with no curves or
# strips on its edges (`needs$edges`), gets the "percent" grid of an ordinary
# ternary plot. All else gets "ratio": lines from each corner, along which the
# other two parts keep their ratio. So does any plot in which a layer draws such
# lines itself (`needs$rays`).
choose_grid <- function(grid, net, needs = no_needs) {
  if (grid != "auto") {
    return(grid)
  }
  is_ternary <- length(net$faces) == 1 && !needs$edges
  is_percent <- (is_ternary || !is.null(net$window)) && !needs$rays
  if (is_percent) "percent" else "ratio"
}

# In edge lengths: what the limits add to the net, for dots on its border.
net_expansion <- 0.025

# Returns the `x` and `y` limits that hold the net, the density curves on its
# outer sides, and the `arcs` (matrices of x and y) that join copies of an edge.
# Unless the net is zoomed, they also cover the ranges of the position scales,
# so that annotations outside the net are visible.
net_limits <- function(panel, arcs, scale_x, scale_y) {
  sides <- panel$net$border
  away <- ifelse(sides$inner, 0, panel$needs$clearance)
  ends <- off_side(sides, rep(0:1, each = nrow(sides)), away)
  at <- do.call(rbind, c(arcs, list(
    cbind(c(sides$x0, ends$x), c(sides$y0, ends$y))
  )))
  limits <- function(at, scale) {
    has_rows <- is.null(panel$net$window) && !scale$is_empty()
    range(range(at) + c(-1, 1) * net_expansion, if (has_rows) scale$dimension())
  }
  list(x = limits(at[, 1], scale_x), y = limits(at[, 2], scale_y))
}

# As shares of a net's width: about what text adds to its width and its height,
# and what each further line adds. They set only the shape of the panel, since
# the margins themselves are measured when it is drawn.
usual_margins <- c(x = 0.1, y = 0.15, line = 0.035)

# A corner label is likely to take a further line for so many characters.
usual_line_length <- 14

# Returns the aspect ratio (height over width) that ggplot2 should give a panel.
# Text cannot be measured yet, so this adds a guess for it to the net's limits:
# a usual margin, and more height for each line of ratios, shares and notes.
panel_aspect <- function(panel) {
  needs <- panel$needs
  gp <- panel$frame$gp
  # geom_simplexproj_link() writes a line of ratios for each of its rows.
  n_lines <- needs$linked_rows + panel$share_lines
  # Unless the theme blanks them, notes stand under the net. The `tally` is one
  # that counts the rows on the border.
  if (!is.null(gp$note)) {
    n_lines <- n_lines + needs$tally * tally_lines + length(panel$notes)
  }
  margins <- c(0, 0)
  if (!is.null(gp$label %||% gp$tick)) {
    margins <- usual_margins[c("x", "y")]
    longest <- max(0, vapply(panel$corner_labels, label_length, numeric(1)))
    # Long corner labels wrap, by up to two more lines at both top and bottom.
    n_lines <- n_lines + 2 * min(longest %/% usual_line_length, 2)
  }
  margins[[2]] <- margins[[2]] + n_lines * usual_margins[["line"]]
  size <- c(diff(panel$x.range), diff(panel$y.range))
  # Margins are fractions of the net's longer dimension, but of at least two
  # edges (the net of four parts), since one triangle has text just as large.
  size <- size + margins * max(size, 2)
  size[[2]] / size[[1]]
}
