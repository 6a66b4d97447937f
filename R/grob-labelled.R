# Paths with their `label` written along them, in a gap.

GeomSimplexprojLabelled <- ggproto("GeomSimplexprojLabelled", ggplot2::GeomPath,
  optional_aes = "label",
  draw_panel = function(data, panel_params, coord) {
    panel_net(panel_params)
    if (is.null(data[["label"]])) {
      return(ggplot2::GeomPath$draw_panel(data, panel_params, coord))
    }
    grid::gTree(
      data = data, panel = panel_params[c("net", "x.range", "y.range")],
      cl = "simplexproj_labelled"
    )
  }
)

#' @exportS3Method grid::makeContent
makeContent.simplexproj_labelled <- function(x) {
  page <- measure_panel(x$panel)
  size <- min(max(round(0.045 * page$unit), 5), 9)
  paths <- split_rows(x$data, x$data$group)
  looks <- bind_rows(lapply(paths, vctrs::vec_slice, 1))
  text <- as.character(looks$label)
  distinct <- unique(text)
  ems <- measure_labels(as.list(distinct), grid::gpar(fontsize = size))[, 1]
  half <- size * (ems[match(text, distinct)] / 2 + 0.25)

  spots <- NULL
  lines <- vector("list", length(paths))
  for (k in seq_along(paths)) {
    line <- measure_line(page$x(paths[[k]]$x), page$y(paths[[k]]$y))
    spot <- if (!text[[k]] %in% c("", NA)) {
      find_label_spot(line, half[[k]], size, spots, x$panel$net, page)
    }
    lines[[k]] <- cut_gap(line, spot[, "at"], half[[k]])
    spots <- rbind(spots, if (!is.null(spot)) cbind(spot, path = k))
  }
  colour <- scales::alpha(looks$colour, looks$alpha)
  at <- do.call(rbind, lines)
  grid::setChildren(x, grid::gList(
    grid::polylineGrob(
      at[, 1], at[, 2],
      id.lengths = vapply(lines, nrow, integer(1)), default.units = "pt",
      gp = grid::gpar(
        col = colour, lwd = looks$linewidth * ggplot2::.pt, lty = looks$linetype,
        lineend = "butt"
      )
    ),
    if (!is.null(spots)) {
      grid::textGrob(
        text[spots[, "path"]], spots[, "x"], spots[, "y"],
        rot = spots[, "angle"], default.units = "pt", name = "line-labels",
        gp = grid::gpar(fontsize = size, col = colour[spots[, "path"]])
      )
    }
  ))
}

# A line with the distance `along` it to each point, and its `point()` at any.
measure_line <- function(x, y) {
  along <- c(0, cumsum(sqrt(diff(x)^2 + diff(y)^2)))
  point <- function(at) {
    i <- findInterval(at, along, all.inside = TRUE)
    share <- (at - along[i]) / pmax(along[i + 1] - along[i], 1e-12)
    cbind(x[i] + share * (x[i + 1] - x[i]), y[i] + share * (y[i + 1] - y[i]))
  }
  list(points = cbind(x, y), along = along, point = point)
}

# The box, the `angle` and the distance `at` of a label: the place nearest to
# the middle of the line's visible stretch that is straight, inside a face and
# not `taken`. NULL if there is none.
find_label_spot <- function(line, half, size, taken, net, page) {
  total <- max(line$along)
  if (!isTRUE(total > 2.5 * half)) {
    return(NULL)
  }
  at <- seq(half, total - half, length.out = min(max(total / size, 9), 400))
  from <- line$point(at - half)
  chord <- line$point(at + half) - from
  angle <- atan(chord[, 2] / chord[, 1])
  centre <- from + chord / 2
  boxes <- new_boxes(
    centre[, 1], centre[, 2], half * abs(
      cos(angle)
    ) + 0.4 * size * abs(sin(angle)),
    half * abs(sin(angle)) + 0.4 * size * abs(cos(angle))
  )
  inside <- pmin(
    face_depth(from, net, page), face_depth(from + chord, net, page)
  ) >
    0.4 * size
  free <- which(
    inside & rowSums(chord^2) > (1.8 * half)^2 &
      !hits_boxes(boxes, taken)
  )
  best <- free[which.min(abs(at[free] - mean(at[inside])))]
  if (length(best) > 0) {
    cbind(boxes, angle = angle * 180 / pi, at = at)[best, , drop = FALSE]
  }
}

# How far inside the nearest face each point is, in points.
face_depth <- function(at, net, page) {
  sides <- net$sides
  depth <- rep(sides$nx * page$x(sides$x0) + sides$ny * page$y(sides$y0),
               each = nrow(at)) - at %*% rbind(sides$nx, sides$ny)
  by_face <- lapply(split(matrix_columns(depth), sides$face), function(own) {
    inject(pmin(!!!own))
  })
  inject(pmax(!!!unname(by_face)))
}

# The points of a line, with a missing one across the label `at`, if any.
cut_gap <- function(line, at, half) {
  if (length(at) == 0) {
    return(line$points)
  }
  rbind(
    line$points[line$along < at - half, , drop = FALSE], line$point(
      at - half
    ), NA,
    line$point(at + half), line$points[line$along > at + half, , drop = FALSE]
  )
}
