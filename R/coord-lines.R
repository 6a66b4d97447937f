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

# `which` is "major" or "minor".
grid_grob <- function(panel, theme, which = "major") {
  paths <- panel$lines[[which]]
  if (panel$grid == "none" || length(paths) == 0) {
    return(NULL)
  }
  element <- net_element(if (which == "major") "grid" else "minor", theme)
  if (any(lengths(paths) > 4)) {
    return(paths_grob(paths, panel, element))
  }
  ends <- matrix(unlist(paths), 4)
  segments_grob(
    list(x = ends[1, ], y = ends[3, ]), list(x = ends[2, ], y = ends[4, ]),
    panel, element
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
  paths_grob(panel$arcs, panel, net_element("arc", theme))
}

# `paths` is a list of matrices of x and y.
paths_grob <- function(paths, panel, element) {
  if (!is.null(element) && length(paths) > 0) {
    at <- do.call(rbind, paths)
    grid::polylineGrob(
      x_to_npc(at[, 1], panel), y_to_npc(at[, 2], panel),
      id.lengths = vapply(paths, nrow, integer(1)), gp = line_gpar(element)
    )
  }
}
