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

# Returns the grob of the faces' outlines and the tick marks of the `fit`.
# `scale` is from measure_panel().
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

# Returns a grob of the lines from the point of each face where its parts tie to
# those of its edges, or NULL. `gp` is the outlines'.
leads_grob <- function(panel, gp) {
  net <- panel$net
  if (is_edge_net(net)) {
    return(NULL)
  }
  paths <- Map(function(face, absent) {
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

# The theme_line_gpar() of an element, for the edges of a `fit`.
fitted_line_gpar <- function(name, theme, fit) {
  gp <- theme_line_gpar(name, theme)
  if (!is.null(gp)) {
    gp$lwd <- gp$lwd * min(max(fit$unit / full_size_edge, 1 / 2), 1)
  }
  gp
}

# Returns the grob of the major and minor grid lines, or NULL. A default ray
# whose tick has given way cannot be read, so it goes too, unless it marks a
# tie.
grid_grob <- function(fit, panel, theme) {
  if (panel$grid == "none") {
    return(NULL)
  }
  lines <- panel$lines
  if (panel$thins_grid && fit$has_axes) {
    size <- function(values) signif(abs(values), 9)
    shown <- ticks_at_level(panel$ticks, fit$level)$value
    lines$major <- lines$major[size(lines$values) %in% size(c(0, shown))]
  }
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

# `paths` is a list of matrices of x and y.
paths_grob <- function(paths, panel, gp, name = NULL) {
  if (!is.null(gp) && length(paths) > 0) {
    at <- do.call(rbind, paths)
    grid::polylineGrob(
      x_to_npc(at[, 1], panel), y_to_npc(at[, 2], panel),
      id.lengths = vapply(paths, nrow, integer(1)), gp = gp, name = name
    )
  }
}
