# A picture that C paints once the size of the panel is known. On a bitmap
# device it has exactly the device's pixels.

max_raster_side <- 8192

# `paint(content, canvas)` returns the pixels. On vector devices the picture has
# `vector_side` pixels along its longer side, or else `dpi`, and `clip` cuts it
# to the faces so that its edges are as sharp as the device's.
raster_grob <- function(panel, paint, content, vector_side = Inf, dpi = 300,
                        clip = FALSE) {
  grid::gTree(
    panel = panel[c("net", "x.range", "y.range")], paint = paint,
    content = content, vector_side = vector_side, dpi = dpi, clip = clip,
    cl = "simplexproj_raster"
  )
}

#' @exportS3Method grid::makeContent
makeContent.simplexproj_raster <- function(x) {
  frame <- pixel_frame(x)
  if (!isTRUE(all(frame$inches > 0))) {
    return(x)
  }
  clip <- x$clip && can_clip()
  to_x <- function(at) {
    (x_to_npc(at, x$panel) * frame$inches[[1]] - frame$origin[[1]]) * frame$dpi
  }
  to_y <- function(at) {
    inches <- y_to_npc(at, x$panel) * frame$inches[[2]] - frame$origin[[2]]
    frame$size[[2]] - inches * frame$dpi
  }
  pixels <- x$paint(x$content, list(
    size = frame$size, dpi = frame$dpi, x = to_x, y = to_y,
    unit = to_x(1) - to_x(0), bleed = if (clip) 1 else 0,
    corners = rbind(t(to_x(x$panel$net$x)), t(to_y(x$panel$net$y)))
  ))
  attributes(pixels) <- list(
    dim = dim(pixels), class = "nativeRaster", channels = 4L
  )
  raster <- grid::rasterGrob(
    pixels, frame$origin[[1]], frame$origin[[2]],
    width = frame$size[[1]] / frame$dpi, height = frame$size[[2]] / frame$dpi,
    just = c(0, 0), default.units = "in", interpolate = !frame$exact,
    vp = if (clip) grid::viewport(clip = triangles_grob(x$panel))
  )
  grid::setChildren(x, grid::gList(raster))
}

# A clipping path crashes pdf(NULL) in R 4.2, and other devices may ignore one.
can_clip <- function() {
  device <- get(".Device", baseenv())
  device %in% c("cairo_pdf", "svg", "devSVG") ||
    (device == "pdf" && !is.null(attr(device, "filepath")))
}

# The panel's size in `inches`, and the picture's `dpi`, `size` in pixels and
# `origin` in inches from the panel's lower left corner.
pixel_frame <- function(grob) {
  ends <- grid::unit(0:1, "npc")
  at <- grid::deviceLoc(ends, ends, valueOnly = TRUE)
  corner <- c(at$x[[1]], at$y[[1]])
  page <- measure_panel(grob$panel)
  inches <- c(page$width, page$height) / 72.27

  dpi <- grDevices::dev.size("px")[[1]] / grDevices::dev.size("in")[[1]]
  highest <- (max_raster_side - 2) / max(inches)
  device <- names(grDevices::dev.cur())
  exact <- grepl("^agg_|^(png|jpeg|tiff|bmp)$", device) && dpi <= highest
  if (!exact) {
    # A long strip needs as many pixels as a square net, not as many across.
    side <- sqrt(prod(inches))
    dpi <- min(grob$vector_side / side, max(grob$dpi, dpi), highest)
  }
  origin <- floor(corner * dpi) / dpi - corner
  list(
    inches = inches, dpi = dpi, exact = exact, origin = origin,
    size = as.integer(ceiling((inches - origin) * dpi))
  )
}

# An integer matrix with the red, green, blue and alpha of a colour in each
# column.
to_rgba <- function(colour, alpha) {
  distinct <- unique(colour)
  rgba <- grDevices::col2rgb(distinct, alpha = TRUE)
  rgba <- unname(rgba[, match(colour, distinct), drop = FALSE])
  given <- !is.na(alpha) & !is.na(colour)
  rgba[4, given] <- as.integer(round(255 * pmin(pmax(alpha[given], 0), 1)))
  rgba
}
