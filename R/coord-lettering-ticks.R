# Each outer side measures the part that it runs towards. Its ticks continue
# that part's grid lines, and an arrow with the part's label points the way.
# Returns the `grobs`, and the `boxes` that corner labels must avoid.
lay_out_ticks <- function(panel, page, gp) {
  sides <- panel$net$sides[!panel$net$sides$inner, ]
  text <- paste0(format_number(100 * panel$breaks, 3), "%")
  extent <- apply(measure_labels(as.list(text), gp), 2, max)
  spacing <- min(diff(sort(unique(panel$breaks))), 0.25) * page$unit
  room <- page$y(min(panel$net$y)) - panel$clearance * page$unit
  gp$fontsize <- min(gp$fontsize, spacing / (1.2 * extent[[1]]), room / 2.8)
  if (gp$fontsize < 3) {
    return(NULL)
  }
  half <- gp$fontsize * extent / 2

  at <- vctrs::vec_rep_each(sides, length(text))
  start <- along_side(at, panel$breaks)
  x <- page$x(start$x)
  y <- page$y(start$y)
  length <- 0.45 * gp$fontsize + panel$clearance * page$unit / face_height
  end_x <- x + length * (at$x0 - at$x2)
  end_y <- y + length * (at$y0 - at$y2)
  # How far a tick label reaches from its centre towards the side.
  depth <- function(side) abs(side$nx) * half[[1]] + abs(side$ny) * half[[2]]
  away <- depth(at) + 0.15 * gp$fontsize
  boxes <- new_boxes(
    end_x + away * at$nx, end_y + away * at$ny, half[[1]], half[[2]]
  )

  pen <- grid::gpar(col = gp$col, fill = gp$col, lwd = gp$fontsize / 11)
  offset <- length * face_height + 2 * depth(sides) + 0.95 * gp$fontsize
  arrows <- lapply(seq_len(nrow(sides)), function(s) {
    label <- panel$part_labels[[sides$to[[s]]]] %||% ""
    side_arrow(sides[s, ], label, offset[[s]], page, gp, pen)
  })
  taken <- do.call(rbind, c(list(boxes), lapply(arrows, `[[`, "boxes")))
  list(boxes = taken, grobs = c(lapply(arrows, `[[`, "grob"), list(
    grid::segmentsGrob(x, y, end_x, end_y, "pt", gp = pen),
    grid::textGrob(
      rep(text, nrow(sides)), boxes[, "x"], boxes[, "y"],
      default.units = "pt", gp = gp, name = "ticks"
    )
  )))
}

side_arrow <- function(side, label, offset, page, gp, pen) {
  ems <- measure_labels(list(label), gp)[[1]] + 0.6
  width <- ems * gp$fontsize / page$unit
  if (width > 0.55) {
    label <- ""
    width <- 0
  }
  start <- 0.5 - (width + 0.18) / 2
  at <- along_side(side, start + c(width / 2, width, width + 0.18, 0))
  x <- page$x(at$x) + offset * side$nx
  y <- page$y(at$y) + offset * side$ny
  head <- grid::arrow(20, grid::unit(0.5 * gp$fontsize, "pt"), type = "closed")
  grob <- grid::grobTree(
    grid::segmentsGrob(x[[2]], y[[2]], x[[3]], y[[3]], "pt", head, gp = pen),
    grid::textGrob(
      drawable(label), x[[1]], y[[1]],
      rot = atan((side$y1 - side$y0) / (side$x1 - side$x0)) * 180 / pi,
      default.units = "pt", gp = gp
    )
  )
  half <- 0.35 * gp$fontsize
  along <- function(at) seq(at[[4]], at[[3]], length.out = 8)
  list(grob = grob, boxes = new_boxes(along(x), along(y), half, half))
}
