# Under zoom, what the layers have drawn is cut to the border. Cutting
# the shapes themselves works on every device, and lets points stay whole.

clipped_grob <- function(grob, panel) {
  if (is.null(panel$net$window)) {
    return(grob)
  }
  # From the panel's own coordinates, which grobs have.
  to_plot <- rbind(
    c(diff(panel$x.range), 0, 0), c(0, diff(panel$y.range), 0),
    c(panel$x.range[[1]], panel$y.range[[1]], 1)
  )
  planes <- to_plot %*% border_planes(panel$net)
  grid::gTree(grob = grob, planes = planes, cl = "simplexproj_clipped")
}

#' @exportS3Method grid::makeContent
makeContent.simplexproj_clipped <- function(x) {
  page <- grid::convertWidth(grid::unit(1, "npc"), "in", valueOnly = TRUE)
  clipped <- if (page > 0) clip_grob(x$grob, x$planes, isTRUE(x$is_for_ink))
  grid::setChildren(x, grid::gList(clipped))
}

# `cbind(x, y, 1) %*% planes` is positive inside the border. A copy that
# `is_for_ink` lacks what draws itself only later, since a labelled line would
# ask for the very layout that needs the ink.
clip_grob <- function(grob, planes, is_for_ink) {
  if (inherits(grob, "gList")) {
    grob <- grid::gTree(children = grob)
  }
  # A picture keeps to the window by itself.
  if (inherits(grob, "simplexproj_raster")) {
    return(grob)
  }
  # A label is drawn in a viewport at its position.
  if (inherits(grob$vp, "viewport")) {
    return(if (is_within(in_npc(grob$vp$x, grob$vp$y), planes)) grob)
  }
  if (inherits(grob, "gTree")) {
    if (!is_for_ink) {
      grob <- grid::makeContent(grob)
    }
    children <- lapply(
      grob$children[grob$childrenOrder], clip_grob, planes, is_for_ink
    )
    return(grid::gTree(
      children = inject(grid::gList(!!!unname(children))),
      name = grob$name, gp = grob$gp, vp = grob$vp
    ))
  }
  clip_shape(grob, planes)
}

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

in_npc <- function(x, y) {
  cbind(
    grid::convertX(x, "npc", valueOnly = TRUE),
    grid::convertY(y, "npc", valueOnly = TRUE)
  )
}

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

# Points and text are whole or absent. grid skips those without a position.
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

clip_lines <- function(grob, at, id, planes) {
  cut <- cut_lines(at, id, planes)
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

clip_areas <- function(grob, at, planes, many = 200) {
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
    cut <- cut_rings(at[rows, , drop = FALSE], ring[rows], planes)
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
  # Tiles are too `many` to draw one by one.
  if (max(shape) > many) {
    return(areas(seq_along(shape), TRUE))
  }
  # The window's border is no part of a region's outline.
  grobs <- lapply(split(seq_along(shape), shape), function(rows) {
    closed <- c(rows, rows[!duplicated(ring[rows])])
    pen <- list(gp = slice_gpar(grob$gp, shape[[rows[[1]]]]))
    grid::grobTree(
      areas(rows, FALSE),
      clip_lines(pen, at[closed, , drop = FALSE], ring[closed], planes)
    )
  })
  inject(grid::grobTree(!!!unname(grobs)))
}
