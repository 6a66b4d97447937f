# The faces and lines of the net. `panel` is the panel's parameters.

faces_grob <- function(panel, theme) {
  element <- net_element("face", theme)
  if (!is.null(element) && !is_edge_net(panel$net)) {
    border_grob(panel, grid::gpar(fill = element$fill %||% NA, col = NA))
  }
}

border_grob <- function(panel, gp = grid::gpar()) {
  sides <- panel$net$border
  grid::polygonGrob(
    x_to_npc(sides$x0, panel), y_to_npc(sides$y0, panel), sides$face, gp = gp
  )
}

# Draws the triangles' outlines with their tick marks and, in a figure from
# plot(), the lines that show where each part is the largest. `fit` is the
# layout from fit_frame(), and `scale` converts plot coordinates to points.
outline_grob <- function(fit, panel, theme, scale) {
  sides <- panel$net$border
  if (panel$net$gap == 0) {
    # Two joined sides are one line.
    sides <- vctrs::vec_slice(sides, !duplicated(sides$seam))
  }
  gp <- fitted_line_gpar("outline", theme, fit)
  grid::grobTree(
    if (panel$marks_leads && !is.null(gp)) leads_grob(panel, gp),
    segments_grob(along_side(sides, 0), along_side(sides, 1), panel, gp),
    if (is_edge_net(panel$net)) edge_marks_grob(scale, gp),
    tick_marks_grob(fit, panel, scale), name = "outline"
  )
}

# The lines where the lead changes are this much fainter and thinner than the
# outlines.
lead_line <- c(alpha = 0.45, width = 0.7)

# Draws faint lines that divide each triangle into the regions where each of its
# parts is the largest. They run from the point where all three are equal to the
# point on each side where two are. `gp` is the gpar of the outlines. Returns
# NULL for the net of two parts, which has no triangle.
leads_grob <- function(panel, gp) {
  net <- panel$net
  if (is_edge_net(net)) {
    return(NULL)
  }
  paths <- Map(function(face, absent) {
    # The ends as log shares, up to a constant: all equal, and one part zero.
    logs <- rbind(0, replace(numeric(3), absent, -Inf))
    do.call(cbind, place_logs(net, face, logs))
  }, rep(seq_along(net$faces), each = 3), 1:3)
  if (!is.null(net$window)) {
    paths <- clip_grid_lines(paths, seq_along(paths), net)[[1]]
  }
  gp$col <- scales::alpha(gp$col, lead_line[["alpha"]])
  gp$lwd <- gp$lwd * lead_line[["width"]]
  paths_grob(paths, panel, gp, "lead-lines")
}

# A lone edge has a mark at each end, which reaches this many points to either
# side.
edge_mark <- 3

# Draws a short vertical stroke at both ends of the single line that shows a
# composition of two parts. `scale` converts plot coordinates to points. Returns
# NULL if the theme hides the outline, so that `gp` is NULL.
edge_marks_grob <- function(scale, gp) {
  if (!is.null(gp)) {
    x <- scale$x(0:1)
    y <- scale$y(0)
    grid::segmentsGrob(x, y - edge_mark, x, y + edge_mark, "pt", gp = gp)
  }
}

# In points. Beside a shorter edge, lines are thinner in proportion, down to
# half, so that the data are what one sees first.
full_size_edge <- 85

# Returns the gpar of the theme's line element `simplexproj.<name>`, or NULL if
# it is blank. Lines get thinner on a small net, down to half their width, so
# that they do not outweigh the data. `fit$unit` is an edge's length in points.
fitted_line_gpar <- function(name, theme, fit) {
  gp <- theme_line_gpar(name, theme)
  if (!is.null(gp)) {
    gp$lwd <- gp$lwd * min(max(fit$unit / full_size_edge, 1 / 2), 1)
  }
  gp
}

# Draws the major and minor grid lines on the triangles, or returns NULL if
# there is no grid. A small panel shows fewer ticks, and then fewer default grid
# lines too, since a line without its label cannot be read. `fit` is the layout
# from fit_frame(); its `level` is 0 for no ticks, 1 for the fewest, and so on.
grid_grob <- function(fit, panel, theme) {
  if (panel$grid == "none") {
    return(NULL)
  }
  lines <- panel$lines
  # Of the default ratio lines, keep those whose ratio or its inverse still has
  # a tick, and always the one for 1:1. The values are log-ratios.
  if (panel$thins_grid && fit$has_axes) {
    size <- function(values) signif(abs(values), 9)
    shown <- ticks_at_level(panel$ticks, fit$level)$value
    lines$major <- lines$major[size(lines$values) %in% size(c(0, shown))]
  }
  # With the fewest ticks or none, a default percent grid has lines at every 25%
  # (`coarse`) instead of every 20%.
  if (fit$has_axes && fit$level <= 1) {
    lines$major <- lines$coarse %||% lines$major
  }
  grid::grobTree(
    grid_lines_grob(lines$minor, panel, fitted_line_gpar("minor", theme, fit)),
    grid_lines_grob(lines$major, panel, fitted_line_gpar("grid", theme, fit)),
    name = "grid"
  )
}

# Returns a grob of grid lines in the colours of their parts, or NULL. `paths`
# is a list of matrices of x and y, named by part number.
grid_lines_grob <- function(paths, panel, gp) {
  if (is.null(gp) || length(paths) == 0) {
    return(NULL)
  }
  colours <- panel$colours[as.integer(names(paths))]
  if (!all(is.na(colours))) {
    gp$col <- colours %|% gp$col
    # Colour stands out more than the theme's grid, so halve the width.
    gp$lwd <- ifelse(is.na(colours), gp$lwd, gp$lwd / 2)
  }
  paths_grob(paths, panel, gp)
}

segments_grob <- function(from, to, panel, gp) {
  if (!is.null(gp)) {
    grid::segmentsGrob(
      x_to_npc(from$x, panel), y_to_npc(from$y, panel),
      x_to_npc(to$x, panel), y_to_npc(to$y, panel),
      gp = gp
    )
  }
}

# The gpar of lines, from a row of layer data for each.
line_gpar <- function(data, ...) {
  grid::gpar(
    col = scales::alpha(data$colour, data$alpha), lty = data$linetype,
    lwd = data$linewidth * ggplot2::.pt, lineend = "butt", ...
  )
}

# Draws `paths`, a list of matrices of x and y in plot coordinates, as one
# polyline grob. Returns NULL if there are none, or if `gp` is NULL, as it is
# for a blank theme element.
paths_grob <- function(paths, panel, gp, name = NULL) {
  if (!is.null(gp) && length(paths) > 0) {
    at <- do.call(rbind, paths)
    grid::polylineGrob(
      x_to_npc(at[, 1], panel), y_to_npc(at[, 2], panel),
      id.lengths = vapply(paths, nrow, integer(1)), gp = gp, name = name
    )
  }
}
