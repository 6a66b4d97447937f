# Polygons that fit together, each with the colour of a column of `rgba`. A
# hairline in the same colour closes the seams that antialiasing leaves between
# opaque ones. Its `lwd` is under a pixel.
tiles_grob <- function(x, y, rgba, panel, gp = NULL, lwd = 0.75) {
  fill <- grDevices::rgb(t(rgba), alpha = rgba[4, ], maxColorValue = 255)
  gp <- gp %||% grid::gpar(col = ifelse(rgba[4, ] == 255, fill, NA), lwd = lwd)
  gp$fill <- fill
  gp$linejoin <- "bevel"
  grid::polygonGrob(
    x_to_npc(x, panel), y_to_npc(y, panel),
    id.lengths = rep(length(x) / length(fill), length(fill)), gp = gp
  )
}
