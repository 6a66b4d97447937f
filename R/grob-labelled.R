# Paths with their `label` written along them, in a gap. A path with a
# `label_at`, a share of its length, wants its label there, and takes it beside
# itself if it is short or bent or hugs the border. Others then go without.
# Any `label_short` stands in for a label that is too long for its path.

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
  lines <- lapply(paths, function(p) measure_line(page$x(p$x), page$y(p$y)))
  text <- as.character(looks$label)
  if (!is.null(looks[["label_short"]])) {
    room <- vapply(lines, function(line) max(line$along), numeric(1))
    tight <- which(room < 2.5 * half_widths(text, size))
    text[tight] <- looks$label_short[tight]
  }
  half <- half_widths(text, size)

  sides <- x$panel$net$sides
  spots <- NULL
  for (k in seq_along(paths)) {
    line <- lines[[k]]
    spot <- if (!text[[k]] %in% c("", NA)) {
      own <- sides[sides$face == as.integer(looks$face[[k]]), ]
      aim <- looks[["label_at"]][k]
      find_label_spot(line, half[[k]], size, spots, own, page, aim)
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
        col = colour, lwd = looks$linewidth * ggplot2::.pt,
        lty = looks$linetype, lineend = "butt"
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

half_widths <- function(text, size) {
  distinct <- unique(text)
  ems <- measure_labels(as.list(distinct), grid::gpar(fontsize = size))[, 1]
  size * (ems[match(text, distinct)] / 2 + 0.25)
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

# The centre, `angle` and `half` width of a label, and the distance `at` of its
# gap: the straight place inside the face that is not `taken` and is nearest to
# the share `aim` of the line's visible stretch. NULL if there is no room.
find_label_spot <- function(line, half, size, taken, sides, page, aim) {
  total <- max(line$along)
  if (!isTRUE(total > size)) {
    return(NULL)
  }
  reach <- min(half, total / 2)
  at <- seq(reach, total - reach, length.out = min(max(total / size, 9), 400))
  start <- line$point(at - reach)
  chord <- line$point(at + reach) - start
  span <- pmax(sqrt(rowSums(chord^2)), 1e-12)
  ahead <- chord / span
  middle <- line$point(at)
  visible <- face_depth(middle, sides, page) > -1e-6
  for (shift in label_shifts(total > 2.5 * half, !is.null(aim))) {
    normal <- sign(shift) * cbind(-ahead[, 2], ahead[, 1])
    centre <- middle + abs(shift) * size * normal
    fits <- rowSums((start + chord / 2 - middle) * normal) < 0.1 * size
    if (shift == 0) {
      centre <- start + chord / 2
      fits <- span > 1.9 * half
    }
    inside <- visible & 0.4 * size < pmin(
      face_depth(centre - half * ahead, sides, page),
      face_depth(centre + half * ahead, sides, page)
    )
    free <- which(inside & fits)
    best <- stats::quantile(at[inside], aim %||% 0.5, names = FALSE)
    for (k in free[order(abs(at[free] - best))]) {
      spot <- cbind(
        x = centre[k, 1], y = centre[k, 2], half = half,
        angle = reading_angle(chord[k, 1], chord[k, 2]),
        at = if (shift == 0) at[[k]] else NA
      )
      if (!hits_labels(spot, taken, 0.42 * size)) {
        return(spot)
      }
    }
  }
}

# The distances from its line to try for a label, in font sizes. It stands
# further off only if it does not fit along the line.
label_shifts <- function(fits, beside) {
  offsets <- c(0.7, if (!fits) seq(1, 2, 0.25))
  c(if (fits) 0, if (beside) rbind(offsets, -offsets))
}

# Two turned rectangles overlap unless an axis of one of them separates them.
hits_labels <- function(spot, taken, half_height) {
  if (is.null(taken)) {
    return(FALSE)
  }
  turn <- (taken[, "angle"] - spot[, "angle"]) / 180
  along <- abs(cospi(turn))
  across <- abs(sinpi(turn))
  dx <- taken[, "x"] - spot[, "x"]
  dy <- taken[, "y"] - spot[, "y"]
  overlaps <- function(own, other) {
    u <- cospi(own[, "angle"] / 180)
    v <- sinpi(own[, "angle"] / 180)
    abs(dx * u + dy * v) <
      own[, "half"] + other[, "half"] * along + half_height * across &
      abs(
        dy * u - dx * v
      ) < half_height * (1 + along) + other[, "half"] * across
  }
  any(overlaps(spot, taken) & overlaps(taken, spot))
}

# How far inside the `sides` of a face each point is, in points.
face_depth <- function(at, sides, page) {
  border <- sides$nx * page$x(sides$x0) + sides$ny * page$y(sides$y0)
  depth <- rep(border, each = nrow(at)) - at %*% rbind(sides$nx, sides$ny)
  inject(pmin(!!!matrix_columns(unname(depth))))
}

# The points of a line, with a missing one across the label `at`, if any.
cut_gap <- function(line, at, half) {
  if (length(at) == 0 || is.na(at)) {
    return(line$points)
  }
  rbind(
    line$points[line$along < at - half, , drop = FALSE], line$point(
      at - half
    ), NA,
    line$point(at + half), line$points[line$along > at + half, , drop = FALSE]
  )
}
