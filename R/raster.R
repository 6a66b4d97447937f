# A picture that C paints once the size of the panel is known. On a bitmap
# device it has exactly the device's pixels.

# Keep in step with RASTER_MAX_SIDE in src/raster.h.
max_raster_side <- 8192

# In pixels: a painted face on a vector device, for 300 dpi at three inches; a
# picture made of rectangles; and the margin that antialiasing needs.
painted_side <- 900
opaque_side <- 600
raster_margin <- 3

# A grob that is painted when it is drawn: `paint(content, canvas)` returns the
# pixels. The `canvas` has their `size` and `dpi`; functions `x` and `y` from
# the plot's coordinates to pixels; the `window`; and, in pixels, the length of
# an edge (`unit`), the faces' `corners`, and how far paint should `bleed` over
# the border.
#
# On vector devices the picture has as many pixels as a square `vector_side`
# wide, up to `dpi`, and `clip` cuts it to the faces so that its edges are as
# sharp as the device's. Its ink reaches `overhang` inches beyond the net.
raster_grob <- function(panel, paint, content, vector_side = Inf, dpi = 300,
                        clip = FALSE, overhang = 0) {
  grid::gTree(
    panel = panel[c("net", "x.range", "y.range")], paint = paint,
    content = content, vector_side = vector_side, dpi = dpi, clip = clip,
    overhang = overhang, cl = "simplexproj_raster"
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
    corners = rbind(t(to_x(x$panel$net$x)), t(to_y(x$panel$net$y))),
    window = window_bounds(x$panel$net)
  ))
  if (frame$opaque) {
    return(grid::setChildren(x, grid::gList(opaque_grob(pixels, frame))))
  }
  if (!frame$exact) {
    pixels <- colour_fringe(pixels, frame$size)
  }
  attributes(pixels) <- list(
    dim = dim(pixels), class = "nativeRaster", channels = 4L
  )
  raster <- grid::rasterGrob(
    pixels, frame$origin[[1]], frame$origin[[2]],
    width = frame$size[[1]] / frame$dpi, height = frame$size[[2]] / frame$dpi,
    just = c(0, 0), default.units = "in", interpolate = !frame$exact,
    vp = if (clip) grid::viewport(clip = border_grob(x$panel))
  )
  grid::setChildren(x, grid::gList(raster))
}

# Gives transparent pixels a neighbour's colour, for devices that blend them.
colour_fringe <- function(pixels, size) {
  .Call(ffi_raster_fringe, pixels, size)
}

# The `pixels` as a grob of rectangles, one for each run of equal pixels, in the
# colours that they would have on white paper; or NULL if all are empty. This is
# for devices without transparency, on which a raster would paint its empty
# pixels too. `frame` is from pixel_frame().
opaque_grob <- function(pixels, frame) {
  warn_simplex("device", c(
    "This device has no transparency, so clouds and heat maps are coarse and
     hide what is behind them.",
    i = "For EPS, use {.code ggsave(..., device = cairo_ps)}."
  ))
  # R reads the bits of half-transparent black as NA.
  bits <- replace(as.double(pixels), is.na(pixels), 2^31) %% 2^32
  width <- frame$size[[1]]
  first <- which(c(TRUE, diff(bits) != 0) | seq_along(bits) %% width == 1)
  run <- diff(c(first, length(bits) + 1))
  shown <- bits[first] >= 2^24
  if (!any(shown)) {
    return(NULL)
  }
  first <- first[shown]
  rgba <- outer(bits[first], 256^(0:3), `%/%`) %% 256 / 255
  fill <- grDevices::rgb(1 - rgba[, 4] * (1 - rgba[, 1:3, drop = FALSE]))
  grid::rectGrob(
    frame$origin[[1]] + (first - 1) %% width / frame$dpi,
    frame$origin[[2]] + (frame$size[[2]] - (first - 1) %/% width) / frame$dpi,
    run[shown] / frame$dpi, 1 / frame$dpi,
    just = c(0, 1), default.units = "in", gp = grid::gpar(fill = fill, col = NA)
  )
}

# Whether the current device is known to honour a clipping path. One crashes
# pdf(NULL) in R 4.2, and other devices may ignore it.
can_clip <- function() {
  device <- get(".Device", baseenv())
  device %in% c("cairo_pdf", "svg", "devSVG") ||
    (device == "pdf" && !is.null(attr(device, "filepath")))
}

# Chooses the pixel grid on which to paint a raster_grob() in the current
# viewport. It covers the triangles and a margin, and matches the device's own
# pixels where it can. Returns the panel's size in `inches`, and the picture's
# `dpi`, `size` in pixels, and `origin` in inches from the panel's lower left.
# `exact` says that its pixels are the device's, and `opaque` that the device
# has no transparency.
pixel_frame <- function(grob) {
  at <- device_box()
  corner <- c(at$x[[1]], at$y[[1]])
  scale <- measure_panel(grob$panel)
  inches <- scale$size / per_inch[["pt"]]
  overhang <- min(grob$overhang, max(inches))

  device <- current_device()
  dpi <- device$dpi
  # The highest dpi at which no side exceeds `max_raster_side` pixels, allowing
  # at each end a margin and 1 pixel for rounding. `overhang` is how far the ink
  # reaches beyond the triangles, in inches.
  highest <- (max_raster_side - 2 - 2 * raster_margin) /
    (max(inches) + 2 * overhang)
  exact <- device$exact && dpi <= highest
  if (!exact) {
    # `side` limits the total pixels to those of a square that many pixels wide,
    # whatever the panel's shape.
    side <- if (device$bitmap) Inf else grob$vector_side
    if (device$opaque) {
      side <- min(side, opaque_side)
    }
    dpi <- min(side / sqrt(prod(inches)), max(grob$dpi, dpi), highest)
  }
  border <- grob$panel$net$border
  span <- cbind(scale$x(range(border$x0)), scale$y(range(border$y0))) /
    per_inch[["pt"]] + c(-1, 1) * (overhang + raster_margin / dpi)
  # Round down to a whole pixel, counted from the device's corner.
  origin <- floor((corner + span[1, ]) * dpi) / dpi - corner
  list(
    inches = inches, dpi = dpi, exact = exact, origin = origin,
    opaque = device$opaque,
    size = as.integer(ceiling((span[2, ] - origin) * dpi))
  )
}

# Screens and macOS's devices may report 72 or 96 dpi whatever their pixels, so
# only a resolution above this is believed.
max_nominal_dpi <- 97

# The device's `dpi`, and whether it is a `bitmap`, whether that `dpi` is
# `exact`, and whether it is `opaque`, that is, has no transparency.
current_device <- function(name = names(grDevices::dev.cur())) {
  dpi <- grDevices::dev.size("px")[[1]] / grDevices::dev.size("in")[[1]]
  in_pixels <- grepl("^agg_|^(png|jpeg|tiff|bmp)$", name)
  bitmap <- in_pixels || grepl("^(quartz|RStudioGD|X11|windows)", name)
  list(
    dpi = dpi, bitmap = bitmap,
    exact = in_pixels || (bitmap && dpi > max_nominal_dpi),
    opaque = isFALSE(grDevices::dev.capabilities()$semiTransparency)
  )
}

# The sizes that R's graphics engine gives the points of a layer: the font
# `size` and the `radius` of a disc in points, and the `lwd` of its outline.
point_sizes <- function(styles) {
  lwd <- replace(styles$stroke, is.na(styles$stroke), 0) * ggplot2::.stroke / 2
  size <- styles$size * ggplot2::.pt + lwd
  list(size = size, radius = 3 / 8 * size, lwd = lwd)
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
