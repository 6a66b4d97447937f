# What the ticks of each side measure, and the note that stands in for ticks.

side_titles <- function(ticks, panel, page, gp) {
  titles <- lapply(unique(ticks$side), function(s) {
    side <- vctrs::vec_slice(panel$lines$sides, s)
    own <- ticks$side == s
    offset <- function(own) max(ticks$reach[own]) + 0.8 * gp$fontsize
    if (panel$grid == "odds") {
      near <- abs(ticks$along - 0.5) < 0.35 | !duplicated(ticks$side)
      labels <- panel$part_labels[sort(c(side$from, side$to))]
      side_ratio(side, labels, offset(own & near), page, gp)
    } else {
      label <- panel$part_labels[[side$to]] %||% ""
      side_arrow(side, label, offset(own), page, gp)
    }
  })
  list(
    grobs = lapply(titles, `[[`, "grob"),
    boxes = do.call(rbind, lapply(titles, `[[`, "boxes"))
  )
}

side_ratio <- function(side, labels, offset, page, gp) {
  if (length(labels) == 0) {
    return(NULL)
  }
  label <- if (all(vapply(labels, is.character, logical(1)))) {
    paste(labels[[1]], ":", labels[[2]])
  } else {
    call("paste", labels[[1]], " : ", labels[[2]])
  }
  width <- measure_labels(list(label), gp)[[1]] * gp$fontsize / page$unit
  if (width > 0.85) {
    return(NULL)
  }
  at <- beside(side, 0.5 + c(0, -0.5, 0.5) * width, offset, page)
  boxes <- line_boxes(at$x[2:3], at$y[2:3], gp)
  # It may reach into the space between panels, but not into the next title.
  shrunk <- new_boxes(boxes[, "x"], boxes[, "y"], -1, -gp$fontsize)
  if (all(on_page(shrunk, page))) {
    list(grob = side_text(side, label, at, gp), boxes = boxes)
  }
}

side_arrow <- function(side, label, offset, page, gp) {
  ems <- measure_labels(list(label), gp)[[1]] + 0.6
  width <- ems * gp$fontsize / page$unit
  if (width > 0.55) {
    label <- ""
    width <- 0
  }
  start <- 0.5 - (width + 0.18) / 2
  at <- beside(side, start + c(width / 2, width, width + 0.18, 0), offset, page)
  head <- grid::arrow(20, grid::unit(0.5 * gp$fontsize, "pt"), type = "closed")
  grob <- grid::grobTree(
    grid::segmentsGrob(
      at$x[[2]], at$y[[2]], at$x[[3]], at$y[[3]], "pt", head, gp = tick_pen(gp)
    ),
    side_text(side, label, at, gp)
  )
  list(grob = grob, boxes = line_boxes(at$x[4:3], at$y[4:3], gp))
}

beside <- function(side, along, offset, page) {
  at <- along_side(side, along)
  list(x = page$x(at$x) + offset * side$nx, y = page$y(at$y) + offset * side$ny)
}

# Text along a side, at the first of the points `at`, and never upside down.
side_text <- function(side, label, at, gp) {
  grid::grobTree(grid::textGrob(
    drawable(label), at$x[[1]], at$y[[1]],
    rot = reading_angle(side$x1 - side$x0, side$y1 - side$y0),
    default.units = "pt", gp = gp, name = "side-title"
  ))
}

line_boxes <- function(x, y, gp) {
  half <- 0.35 * gp$fontsize
  along <- function(at) seq(at[[1]], at[[2]], length.out = 8)
  new_boxes(along(x), along(y), half, half)
}

# Says that a view is on, in a free corner of the panel.
view_note <- function(panel, page, gp, taken) {
  view <- panel$net$view
  text <- toString(c(
    if (any(view$log_centre != 0)) "centred",
    if (view$power != 1) paste("power", format_number(view$power, 2))
  ))
  text <- paste("View:", text)
  extent <- measure_labels(list(text), gp)
  gp$fontsize <- max(1, floor(min(
    gp$fontsize, max(0.05 * page$unit, 5), 0.9 * page$width / extent[[1]]
  )))
  half <- gp$fontsize * (extent / 2 + 0.2)
  boxes <- new_boxes(
    rep(c(page$width - half[[1]], half[[1]]), 2),
    rep(c(half[[2]], page$height - half[[2]]), each = 2), half[[1]], half[[2]]
  )
  hits <- hits_boxes(boxes, taken) + hits_faces(boxes, panel$net, page)
  best <- which.min(hits)
  grid::textGrob(
    text, boxes[best, "x"], boxes[best, "y"],
    default.units = "pt", gp = gp, name = "view-note"
  )
}
