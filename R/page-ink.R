# Ink is whatever text must not touch, as a table of line segments in points.
# Each is `radius` thick to either side, so a dot is a segment without length.
# Neighbours with the same `area` above zero are the outline of a filled shape.

# Returns a table of ink, as described above. Segments with a coordinate that is
# not finite are dropped.
new_ink <- function(x0 = numeric(), y0 = numeric(), x1 = x0, y1 = y0,
                    radius = 0, area = 0) {
  ink <- new_frame(
    x0 = x0, y0 = y0, x1 = x1, y1 = y1, radius = as.double(radius),
    area = as.double(area)
  )
  is_drawn <- is.finite(ink$x0 + ink$y0 + ink$x1 + ink$y1)
  if (all(is_drawn)) ink else vctrs::vec_slice(ink, is_drawn)
}

# For each box, whether it touches any of a list of tables of ink.
touches <- function(boxes, inks) {
  touched <- logical(nrow(boxes))
  for (ink in inks) {
    touched <- touched | .Call(ffi_touches, boxes, ink)
  }
  touched
}

# Returns the ink of paths: the points with one `id` make a line. If `area` is
# given, with a number for each point, the lines are closed, and those with the
# same `area` above zero are filled together.
path_ink <- function(x, y, id, area = NULL, radius = 0) {
  from <- order(id)
  to <- c(from[-1], NA)
  last <- cumsum(rle(id[from])$lengths)
  first <- c(0, last)[seq_along(last)] + 1
  to[last] <- if (is.null(area)) NA else from[first]
  new_ink(x[from], y[from], x[to], y[to], radius, area[from] %||% 0)
}

# Returns the ink of `boxes` (see new_boxes()), as filled rectangles.
box_ink <- function(boxes) {
  corners <- function(along, across) {
    k <- rep(seq_len(nrow(boxes)), each = 4)
    along <- along * boxes$w[k]
    across <- across * boxes$h[k]
    list(
      x = boxes$x[k] + along * boxes$cos[k] - across * boxes$sin[k],
      y = boxes$y[k] + along * boxes$sin[k] + across * boxes$cos[k]
    )
  }
  from <- corners(c(-1, 1, 1, -1), c(-1, -1, 1, 1))
  to <- corners(c(1, 1, -1, -1), c(-1, 1, 1, -1))
  area <- rep(seq_len(nrow(boxes)), each = 4)
  new_ink(from$x, from$y, to$x, to$y, area = area)
}

# The outlines of the faces, or the whole faces if they are `filled`.
face_ink <- function(page, filled = FALSE, radius = 0) {
  sides <- page$sides
  new_ink(
    page$x(sides$x0), page$y(sides$y0), page$x(sides$x1), page$y(sides$y1),
    radius, area = if (filled) sides$face else 0
  )
}

# A list of tables with the ink of a grob. One that draws itself only later, as
# ggrepel's labels do, has none.
grob_ink <- function(grob, page) {
  if (inherits(grob, "simplexproj_clipped")) {
    grob$is_for_ink <- TRUE
    grob <- grid::makeContent(grob)
  }
  if (inherits(grob, "simplexproj_raster")) {
    list(face_ink(page, filled = TRUE, grob$overhang * per_inch[["pt"]]))
  } else if (inherits(grob, "gList")) {
    unlist(lapply(grob, grob_ink, page), recursive = FALSE)
  } else if (inherits(grob, "gTree")) {
    grob_ink(grob$children, page)
  } else if (grid::is.grob(grob) && is.null(grob$vp)) {
    shape_ink(grob)
  }
}

# Returns a list of one table with the ink of a basic grid grob, or NULL for a
# class that it does not know.
shape_ink <- function(grob) {
  x <- function(name = "x") in_points(grob[[name]], grid::convertX)
  y <- function(name = "y") in_points(grob[[name]], grid::convertY)
  ink <- switch(class(grob)[[1]],
    points = new_ink(x(), y(), radius = dot_radius(grob$gp)),
    segments = new_ink(x("x0"), y("y0"), x("x1"), y("y1")),
    lines = ,
    polyline = path_ink(x(), y(), shape_ids(grob$id, grob$id.lengths, grob$x)),
    polygon = ,
    pathgrob = area_ink(grob, x(), y()),
    text = box_ink(drawn_text_boxes(grob, x(), y()))
  )
  if (!is.null(ink)) list(ink)
}

# The positions `units` in points. `convert` is grid's function for their axis.
# It is slow, so for units of one kind it converts only 0 and 1.
in_points <- function(units, convert) {
  if (!inherits(units, "simpleUnit")) {
    return(convert(units, "pt", valueOnly = TRUE))
  }
  ends <- grid::unit(0:1, grid::unitType(units[1]))
  ends <- convert(ends, "pt", valueOnly = TRUE)
  ends[[1]] + as.double(units) * (ends[[2]] - ends[[1]])
}

# Returns the radius in points of dots drawn with `gp`. R uses three eighths of
# the font size, and the outline reaches half its width further.
dot_radius <- function(gp) {
  outline <- (gp$lwd %||% 1) * per_inch[["font"]] / per_inch[["lwd"]]
  (3 / 8 * (gp$fontsize %||% 0) + outline / 2) %|% 0
}

# Returns the ink of a polygon or path grob whose vertices are at `x` and `y`,
# in points. A shape with a transparent fill counts only as its outline.
area_ink <- function(grob, x, y) {
  ring <- shape_ids(grob$id, grob$id.lengths, x)
  shape <- ring
  if (inherits(grob, "pathgrob")) {
    shape <- shape_ids(grob$pathId, grob$pathId.lengths, x)
    pairs <- new_frame(shape = shape, ring = ring)
    ring <- vctrs::vec_rank(pairs, ties = "dense")
  }
  fill <- grob$gp$fill
  area <- shape
  if (is.null(fill)) {
    area[] <- 0
  } else if (is.atomic(fill)) {
    opacity <- grDevices::col2rgb(fill, alpha = TRUE)[4, ]
    is_filled <- rep_len(opacity > 0, max(shape))[shape]
    area[!is_filled] <- 0
  }
  path_ink(x, y, ring, area = area)
}

# Returns the number of each point's shape, from a grob's `id` or `id.lengths`,
# in the order in which grid gives shapes their `gp`. `at` has a row or an
# element for each point.
shape_ids <- function(id, lengths, at) {
  if (!is.null(id)) {
    return(vctrs::vec_rank(id, ties = "dense"))
  }
  lengths <- lengths %||% NROW(at)
  rep(seq_along(lengths), lengths)
}

# Returns the boxes (see new_boxes()) around the labels of a text grob that are
# anchored at `x` and `y`, in points.
drawn_text_boxes <- function(grob, x, y) {
  labels <- grob$label
  if (!is.expression(labels)) {
    labels <- as.character(labels)
  }
  font <- grid::gpar(fontsize = 10, lineheight = grob$gp$lineheight[1] %||% 1)
  half <- measure_labels(as.list(labels), font) * (grob$gp$fontsize %||% 12) / 2
  boxes <- new_boxes(x, y, half[, 1], half[, 2], grob$rot)
  along <- (1 - 2 * grid::resolveHJust(grob$just, grob$hjust)) * boxes$w
  across <- (1 - 2 * grid::resolveVJust(grob$just, grob$vjust)) * boxes$h
  shift_boxes(boxes, along, across)
}
