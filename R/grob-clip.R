# Under zoom, what the layers have drawn is cut to the border. Cutting
# the shapes themselves works on every device, and lets points stay whole.

# A grob that draws `grob` cut to the panel's border. Without zoom, `grob`
# itself.
clipped_grob <- function(grob, panel) {
  if (is.null(panel$net$window)) {
    return(grob)
  }
  # The affine map from npc, which grobs use, to the plot's coordinates.
  to_plot <- rbind(
    c(diff(panel$x.range), 0, 0), c(0, diff(panel$y.range), 0),
    c(panel$x.range[[1]], panel$y.range[[1]], 1)
  )
  planes <- to_plot %*% border_planes(panel$net)
  grid::gTree(grob = grob, planes = planes, cl = "simplexproj_clipped")
}

# Cuts the wrapped `x$grob` to the outline of the zoomed triangle. This waits
# until drawing, when units can be converted to npc. A viewport without width
# has no such conversion, so nothing is drawn there.
#' @exportS3Method grid::makeContent
makeContent.simplexproj_clipped <- function(x) {
  width <- grid::convertWidth(grid::unit(1, "npc"), "in", valueOnly = TRUE)
  clipped <- if (width > 0) clip_grob(x$grob, x$planes)
  grid::setChildren(x, grid::gList(clipped))
}

# Cuts `grob` and its children to a convex polygon, the outline of the zoomed
# triangle. A shape with nothing left becomes NULL. `planes` has a column for
# each side: for a point in npc, `cbind(x, y, 1) %*% planes` is positive inside.
clip_grob <- function(grob, planes) {
  if (inherits(grob, "gList")) {
    grob <- grid::gTree(children = grob)
  }
  # A raster is already painted only inside the border.
  if (inherits(grob, "simplexproj_raster")) {
    return(grob)
  }
  # A grob with its own viewport, as from geom_label(), is kept or dropped
  # whole, by the position of that viewport.
  if (inherits(grob$vp, "viewport")) {
    return(if (is_within(in_npc(grob$vp$x, grob$vp$y), planes)) grob)
  }
  if (inherits(grob, "gTree")) {
    grob <- grid::makeContent(grob)
    children <- lapply(grob$children[grob$childrenOrder], clip_grob, planes)
    return(grid::gTree(
      children = inject(grid::gList(!!!unname(children))),
      name = grob$name, gp = grob$gp, vp = grob$vp
    ))
  }
  clip_shape(grob, planes)
}

# A grob without children, cut to the `planes` (see `clip_grob()`) as lines,
# areas or marks. One without positions is returned as it is.
clip_shape <- function(grob, planes) {
  if (inherits(grob, "segments")) {
    at <- rbind(in_npc(grob$x0, grob$y0), in_npc(grob$x1, grob$y1))
    clip_lines(grob, at, rep(seq_len(nrow(at) / 2), 2), planes)
  } else if (!grid::is.unit(grob[["x"]]) || !grid::is.unit(grob[["y"]])) {
    grob
  } else if (inherits(grob, c("polyline", "lines"))) {
    at <- in_npc(grob$x, grob$y)
    clip_lines(grob, at, shape_ids(grob$id, grob$id.lengths, at), planes)
  } else if (inherits(grob, c("polygon", "pathgrob"))) {
    clip_areas(grob, in_npc(grob$x, grob$y), planes)
  } else {
    clip_marks(grob, in_npc(grob$x, grob$y), planes)
  }
}

# Numbers the line or polygon that each point of a grob belongs to, from 1, in
# the order in which grid assigns `gp` to them. `id` and `lengths` are the
# grob's `id` and `id.lengths`. If both are NULL, all points, the rows of `at`,
# form one shape.
shape_ids <- function(id, lengths, at) {
  if (!is.null(id)) {
    return(vctrs::vec_rank(id, ties = "dense"))
  }
  lengths <- lengths %||% nrow(at)
  rep(seq_along(lengths), lengths)
}

in_npc <- function(x, y) {
  cbind(
    grid::convertX(x, "npc", valueOnly = TRUE),
    grid::convertY(y, "npc", valueOnly = TRUE)
  )
}

# Elements `k` of `x`, which is recycled as grid recycles graphical parameters.
# A single value or a fill pattern holds for all, and is returned as it is.
slice_recycled <- function(x, k) {
  if (length(x) > 1 && !inherits(x, "GridPattern")) {
    x[(k - 1) %% length(x) + 1]
  } else {
    x
  }
}

slice_gpar <- function(gp, k) {
  structure(lapply(unclass(gp), slice_recycled, k), class = "gpar")
}

# A grob of points or text without the marks whose positions `at` lie outside
# the `planes`, or NULL if all do. They get a missing `x`, which grid skips.
clip_marks <- function(grob, at, planes) {
  inside <- is_within(at, planes)
  if (!any(inside)) {
    return(NULL)
  }
  if (!all(inside)) {
    grob$x <- grid::unit(replace(at[, 1], !inside, NA), "npc")
  }
  grob
}

# A grob of what lies inside the `planes` of the lines through the points `at`,
# or NULL if nothing does. `id` says which line each point is on, and `grob`
# gives their graphical parameters and arrows.
clip_lines <- function(grob, at, id, planes) {
  cut <- clip_polylines(at, id, planes)
  if (length(cut$id) == 0) {
    return(NULL)
  }
  lines <- function(keep, ends) {
    if (any(keep)) {
      arrow <- if (!is.null(ends)) grob$arrow
      if (!is.null(arrow)) {
        arrow[] <- lapply(arrow, slice_recycled, cut$id[keep])
        arrow$ends <- ends[keep]
      }
      rows <- keep[cut$piece]
      grid::polylineGrob(
        cut$at[rows, 1], cut$at[rows, 2], id = cut$piece[rows], arrow = arrow,
        gp = slice_gpar(grob$gp, cut$id[keep])
      )
    }
  }
  # An arrow's ends are 1 for the first, 2 for the last and 3 for both. An end
  # that has been cut off loses its head.
  ends <- slice_recycled(grob$arrow$ends %||% 0L, cut$id)
  ends <- bitwAnd(ends, cut$has_start + 2L * cut$has_end)
  grid::grobTree(lines(ends == 0, NULL), lines(ends > 0, ends))
}

# More shapes than this are tiles, which are too slow to cut one by one.
max_single_shapes <- 200

# A grob of polygons or paths, with the points `at`, cut to the `planes`.
# Outlines are cut as lines, so that the border does not become part of them.
clip_areas <- function(grob, at, planes) {
  if (all(is_within(at, planes))) {
    return(grob)
  }
  ring <- shape_ids(grob$id, grob$id.lengths, at)
  is_path <- inherits(grob, "pathgrob")
  shape <- if (is_path) {
    shape_ids(grob$pathId, grob$pathId.lengths, at)
  } else {
    ring
  }
  ring <- vctrs::vec_rank(data.frame(shape, ring), ties = "dense")
  areas <- function(rows, stroke) {
    cut <- clip_rings(at[rows, , drop = FALSE], ring[rows], planes)
    if (length(cut$ring) == 0) {
      return(NULL)
    }
    owner <- shape[match(cut$ring, ring)]
    gp <- slice_gpar(grob$gp, unique(owner))
    if (!stroke) {
      gp$col <- NA
    }
    if (!is_path) {
      return(grid::polygonGrob(cut$at[, 1], cut$at[, 2], cut$ring, gp = gp))
    }
    grid::pathGrob(
      cut$at[, 1], cut$at[, 2], cut$ring,
      pathId = owner, rule = grob$rule, gp = gp
    )
  }
  if (max(shape) > max_single_shapes) {
    return(areas(seq_along(shape), stroke = TRUE))
  }
  grobs <- lapply(split(seq_along(shape), shape), function(rows) {
    closed <- c(rows, rows[!duplicated(ring[rows])])
    pen <- list(gp = slice_gpar(grob$gp, shape[[rows[[1]]]]))
    grid::grobTree(
      areas(rows, stroke = FALSE),
      clip_lines(pen, at[closed, , drop = FALSE], ring[closed], planes)
    )
  })
  inject(grid::grobTree(!!!unname(grobs)))
}
