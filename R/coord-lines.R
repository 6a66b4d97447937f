# The faces and lines of the net. `panel` is the panel's parameters.

faces_grob <- function(panel, theme) {
  element <- net_element("face", theme)
  if (!is.null(element)) {
    border_grob(panel, grid::gpar(fill = element$fill %||% NA, col = NA))
  }
}

border_grob <- function(panel, gp = grid::gpar()) {
  sides <- panel$net$border
  grid::polygonGrob(
    x_to_npc(sides$x0, panel), y_to_npc(sides$y0, panel), sides$face, gp = gp
  )
}

outline_grob <- function(panel, theme) {
  sides <- panel$net$border
  sides <- sides[panel$net$gap > 0 | !duplicated(sides$seam), ]
  segments_grob(
    along_side(sides, 0), along_side(sides, 1), panel,
    line_look("outline", theme)
  )
}

# `which` is "major" or "minor".
grid_grob <- function(panel, theme, which = "major") {
  paths <- panel$lines[[which]]
  if (panel$grid == "none" || length(paths) == 0) {
    return(NULL)
  }
  gp <- line_look(if (which == "major") "grid" else "minor", theme)
  colours <- panel$colours[as.integer(names(paths))]
  if (!is.null(gp) && !all(is.na(colours))) {
    gp$col <- colours %|% gp$col
    # Colour is louder than the theme's grid, so such lines are half as wide.
    gp$lwd <- gp$lwd / (1 + !is.na(colours))
  }
  if (any(lengths(paths) > 4)) {
    return(paths_grob(paths, panel, gp))
  }
  ends <- matrix(unlist(paths), 4)
  segments_grob(
    list(x = ends[1, ], y = ends[3, ]), list(x = ends[2, ], y = ends[4, ]),
    panel, gp
  )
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
  paths_grob(panel$arcs, panel, line_look("arc", theme))
}

# The gpar of lines, from a row of layer data for each.
line_gpar <- function(looks, ...) {
  grid::gpar(
    col = scales::alpha(looks$colour, looks$alpha), lty = looks$linetype,
    lwd = looks$linewidth * ggplot2::.pt, lineend = "butt", ...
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
