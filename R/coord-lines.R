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

# Returns the grob of the faces' outlines and the rulers' tick marks.
# `lettering` is from panel_lettering(), since marks are left out with their
# labels.
outline_grob <- function(panel, theme, lettering) {
  sides <- panel$net$border
  if (panel$net$gap == 0) {
    # Two joined sides are one line.
    sides <- vctrs::vec_slice(sides, !duplicated(sides$seam))
  }
  gp <- theme_line_gpar("outline", theme)
  lettering_grob(lettering, "outline", function(page) {
    list(
      segments_grob(
        along_side(sides, 0), along_side(sides, 1), panel,
        shrink_linewidth(gp, page)
      ),
      if (is_edge_net(panel$net)) edge_marks_grob(page, gp),
      tick_marks_grob(page$ticks)
    )
  })
}

# A lone edge has a mark at each end, which reaches this many points to either
# side.
edge_mark <- 3

edge_marks_grob <- function(page, gp) {
  if (!is.null(gp)) {
    x <- page$x(0:1)
    y <- page$y(0)
    grid::segmentsGrob(x, y - edge_mark, x, y + edge_mark, "pt", gp = gp)
  }
}

# Returns `gp` with thinner lines on a small page; see shrinkage(). NULL stays
# NULL.
shrink_linewidth <- function(gp, page) {
  if (!is.null(gp)) {
    gp$lwd <- gp$lwd * shrinkage(page)
  }
  gp
}

# Returns the grob of the major and minor grid lines, or NULL. Which lines it
# has depends on the ticks that find room, so it needs the `lettering`.
grid_grob <- function(panel, theme, lettering) {
  if (panel$grid == "none") {
    return(NULL)
  }
  lines <- panel$lines
  major_gp <- theme_line_gpar("grid", theme)
  minor_gp <- theme_line_gpar("minor", theme)
  lettering_grob(lettering, "grid", function(page) {
    major <- lines$major
    if (panel$thins_grid) {
      major <- major[lines_worth_drawing(panel, page)]
    }
    list(
      grid_lines_grob(lines$minor, panel, shrink_linewidth(minor_gp, page)),
      grid_lines_grob(major, panel, shrink_linewidth(major_gp, page))
    )
  })
}

# Returns which major grid lines to draw, as a logical index. A ray whose tick
# found no room cannot be read, so it is dropped, unless it marks the ratio 1:1.
# A panel that is too small for ticks keeps only lines with the value 0.
lines_worth_drawing <- function(panel, page) {
  size <- function(values) signif(abs(values), 9)
  if (is_small_panel(page)) {
    panel$lines$values == 0
  } else if (panel$grid != "percent" && NROW(page$ticks) > 0) {
    size(panel$lines$values) %in% c(0, size(page$ticks$value))
  } else {
    TRUE
  }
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

arcs_grob <- function(panel, theme) {
  paths_grob(panel$arcs, panel, theme_line_gpar("arc", theme))
}

# The gpar of lines, from a row of layer data for each.
line_gpar <- function(data, ...) {
  grid::gpar(
    col = scales::alpha(data$colour, data$alpha), lty = data$linetype,
    lwd = data$linewidth * ggplot2::.pt, lineend = "butt", ...
  )
}

# `paths` is a list of matrices of x and y.
paths_grob <- function(paths, panel, gp) {
  if (!is.null(gp) && length(paths) > 0) {
    at <- do.call(rbind, paths)
    grid::polylineGrob(
      x_to_npc(at[, 1], panel), y_to_npc(at[, 2], panel),
      id.lengths = vapply(paths, nrow, integer(1)), gp = gp
    )
  }
}
