# A line width of under a pixel.
hairline_lwd <- 0.75

# A grob of polygons that fit together, all with the same number of points, and
# each with the colour of a column of `rgba`. Unless `gp` gives an outline,
# opaque ones get a hairline in their own colour, which closes the cracks that
# antialiasing leaves between them.
tiles_grob <- function(x, y, rgba, panel, gp = NULL) {
  fill <- grDevices::rgb(t(rgba), alpha = rgba[4, ], maxColorValue = 255)
  if (is.null(gp)) {
    is_opaque <- rgba[4, ] == 255
    gp <- grid::gpar(col = ifelse(is_opaque, fill, NA), lwd = hairline_lwd)
  }
  gp$fill <- fill
  gp$linejoin <- "bevel"
  grid::polygonGrob(
    x_to_npc(x, panel), y_to_npc(y, panel),
    id.lengths = rep(length(x) / length(fill), length(fill)), gp = gp
  )
}
