# The faces and lines of the net. `panel` is the panel's parameters.

faces_grob <- function(panel, theme) {
  element <- net_element("face", theme)
  if (!is.null(element)) {
    triangles_grob(panel, grid::gpar(fill = element$fill %||% NA, col = NA))
  }
}

triangles_grob <- function(panel, gp = grid::gpar()) {
  net <- visible_net(panel$net)
  grid::polygonGrob(
    x_to_npc(c(t(net$x)), panel), y_to_npc(c(t(net$y)), panel),
    id.lengths = rep(3, length(panel$net$faces)), gp = gp
  )
}

outline_grob <- function(panel, theme) {
  sides <- panel$net$sides
  sides <- sides[panel$net$gap > 0 | !duplicated(sides$seam), ]
  segments_grob(
    along_side(sides, 0), along_side(sides, 1), panel,
    net_element("outline", theme)
  )
}

# Both kinds of line start on a side. A ray ends in the opposite corner, and a
# line of constant share runs parallel to the side before.
grid_grob <- function(panel, theme) {
  if (panel$grid == "none") {
    return(NULL)
  }
  sides <- vctrs::vec_rep_each(panel$net$sides, length(panel$breaks))
  share <- rep_len(panel$breaks, nrow(sides))
  pull <- if (panel$grid == "percent") share else 0
  end <- list(
    x = sides$x2 + pull * (sides$x1 - sides$x2),
    y = sides$y2 + pull * (sides$y1 - sides$y2)
  )
  segments_grob(
    along_side(sides, share), end, panel, net_element("grid", theme)
  )
}

segments_grob <- function(from, to, panel, element) {
  if (!is.null(element)) {
    grid::segmentsGrob(
      x_to_npc(from$x, panel), y_to_npc(from$y, panel),
      x_to_npc(to$x, panel), y_to_npc(to$y, panel),
      gp = line_gpar(element)
    )
  }
}

arcs_grob <- function(panel, theme) {
  element <- net_element("arc", theme)
  if (!is.null(element) && length(panel$arcs) > 0) {
    at <- do.call(rbind, panel$arcs)
    grid::polylineGrob(
      x_to_npc(at[, 1], panel), y_to_npc(at[, 2], panel),
      id.lengths = vapply(panel$arcs, nrow, integer(1)), gp = line_gpar(element)
    )
  }
}
