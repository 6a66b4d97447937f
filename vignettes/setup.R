# The chunk options of all vignettes.

# Redraws a figure in its commonest colours. With up to 256, png() writes a
# palette and a much smaller file, which leaves room in CRAN's five megabytes.
fewer_colours <- function(file, shades = 17, most = 256) {
  if (!requireNamespace("png", quietly = TRUE) || !capabilities("cairo")) {
    return(file)
  }
  pixels <- as.raster(round(shades * png::readPNG(file)[, , 1:3]) / shades)
  colours <- names(sort(table(pixels), decreasing = TRUE))
  rgb <- farver::decode_colour(colours)
  distances <- farver::compare_colour(rgb, head(rgb, most), "rgb")
  nearest <- colours[max.col(-distances, "first")]
  pixels[] <- nearest[match(as.matrix(pixels), colours)]
  png(file, ncol(pixels), nrow(pixels), type = "cairo")
  grid::grid.raster(pixels, interpolate = FALSE)
  dev.off()
  file
}

knitr::opts_chunk$set(
  collapse = TRUE, comment = "#>", fig.width = 5.5, fig.height = 3.9, dpi = 80,
  fig.process = function(file) fewer_colours(file)
)
