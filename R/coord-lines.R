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

# With the rulers' tick marks.
outline_grob <- function(panel, theme, lettering) {
  sides <- panel$net$border
  sides <- sides[panel$net$gap > 0 | !duplicated(sides$seam), ]
  gp <- line_look("outline", theme)
  lettering_grob(lettering, "outline", function(page) {
    list(
      segments_grob(
        along_side(sides, 0), along_side(sides, 1), panel, thinner(gp, page)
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

thinner <- function(gp, page) {
  if (!is.null(gp)) {
    gp$lwd <- gp$lwd * shrinkage(page)
  }
  gp
}

grid_grob <- function(panel, theme, lettering) {
  if (panel$grid == "none") {
    return(NULL)
  }
  lines <- panel$lines
  looks <- list(
    major = line_look("grid", theme), minor = line_look("minor", theme)
  )
  lettering_grob(lettering, "grid", function(page) {
    shown <- if (panel$thins_grid) lines_worth_drawing(panel, page) else TRUE
    list(
      grid_lines_grob(lines$minor, panel, thinner(looks$minor, page)),
      grid_lines_grob(lines$major[shown], panel, thinner(looks$major, page))
    )
  })
}

# A ray without a tick says nothing, unless it is that of a tie. A panel that is
# too small for ticks keeps no more than those.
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

# `paths` are named by the numbers of their parts.
grid_lines_grob <- function(paths, panel, gp) {
  if (is.null(gp) || length(paths) == 0) {
    return(NULL)
  }
  colours <- panel$colours[as.integer(names(paths))]
  if (!all(is.na(colours))) {
    gp$col <- colours %|% gp$col
    # Colour is louder than the theme's grid, so such lines are half as wide.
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
