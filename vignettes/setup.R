# The chunk options of all vignettes.

# Fewer shades make a much smaller file, which keeps the package within CRAN's
# five megabytes.
fewer_shades <- function(file, shades = 17) {
  if (requireNamespace("png", quietly = TRUE)) {
    png::writePNG(round(shades * png::readPNG(file)) / shades, file)
  }
  file
}

knitr::opts_chunk$set(
  collapse = TRUE, comment = "#>", fig.width = 5.5, fig.height = 3.9, dpi = 80,
  fig.process = function(file) fewer_shades(file)
)
