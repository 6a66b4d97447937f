# Corner labels and ticks are laid out when they are drawn, since only then is
# it known how large text is beside the net. Lengths here are in points, from
# the lower left of the panel.

lettering_grob <- function(panel, theme) {
  label <- if (!is.null(panel$part_labels)) net_element("label", theme)
  tick <- if (has_ticks(panel$grid)) net_element("tick", theme)
  pile <- if (NROW(panel[["piles"]]) > 0) net_element("label", theme)
  note <- if (!is.null(panel$net$view)) {
    net_element("tick", theme) %||% net_element("label", theme)
  }
  needed <- c(
    "net", "grid", "lines", "ticks", "part_labels", "clearance", "outline",
    "piles", "x.range", "y.range"
  )
  grid::gTree(
    panel = panel[intersect(needed, names(panel))],
    pile_gp = if (!is.null(pile)) text_gpar(pile),
    label_gp = if (!is.null(label)) text_gpar(label),
    tick_gp = if (!is.null(tick)) text_gpar(tick),
    note_gp = if (!is.null(note)) text_gpar(note),
    name = "lettering", cl = "simplexproj_lettering"
  )
}

#' @exportS3Method grid::makeContent
makeContent.simplexproj_lettering <- function(x) {
  page <- measure_panel(x$panel)
  if (!isTRUE(page$unit > 1)) {
    return(x)
  }
  # Another device, or an inherited font, shows in the size of a sample of text.
  key <- list(
    x$panel, x$tick_gp, x$label_gp, x$pile_gp, x$note_gp, page$width,
    page$height, grDevices::dev.cur(), grid::get.gpar(),
    grid::convertWidth(grid::stringWidth("Wig 10:1"), "pt", valueOnly = TRUE)
  )
  grid::setChildren(x, remember("lettering", key, lay_out_lettering(x, page)))
}

lay_out_lettering <- function(x, page) {
  panel <- x$panel
  plan <- if (!is.null(x$tick_gp)) plan_ticks(panel, page, x$tick_gp)
  taken <- cell_boxes(panel[["outline"]], page)
  labels <- if (!is.null(x$label_gp)) {
    lay_out_labels(panel, page, x$label_gp, rbind(plan$firm, taken))
  }
  ticks <- if (!is.null(plan)) finish_ticks(plan, panel, page, labels$boxes)
  taken <- rbind(ticks$boxes, taken, labels$boxes)
  piles <- if (!is.null(x$pile_gp)) lay_out_piles(panel, page, x$pile_gp, taken)
  note <- if (is.null(ticks) && !is.null(x$note_gp)) {
    list(view_note(panel, page, x$note_gp, taken))
  }
  grobs <- c(ticks$grobs, labels$grobs, piles, note)
  inject(grid::gList(!!!Filter(Negate(is.null), grobs)))
}

# The panel's `width` and `height`, the length of an edge (`unit`), and the
# functions `x` and `y` from plot coordinates.
measure_panel <- function(panel) {
  whole <- grid::unit(1, "npc")
  width <- grid::convertWidth(whole, "pt", valueOnly = TRUE)
  height <- grid::convertHeight(whole, "pt", valueOnly = TRUE)
  list(
    width = width, height = height, unit = width / diff(panel$x.range),
    x = function(x) width * x_to_npc(x, panel),
    y = function(y) height * y_to_npc(y, panel)
  )
}

# A matrix with the width and the height of each label, per point of font size.
measure_labels <- function(labels, gp) {
  gp$fontsize <- ceiling(gp$fontsize) # pdf() would round it
  grid::pushViewport(grid::viewport(gp = gp), recording = FALSE)
  on.exit(grid::popViewport(recording = FALSE))
  sizes <- vapply(labels, function(label) {
    label <- drawable(label)
    c(
      grid::convertWidth(grid::stringWidth(label), "pt", valueOnly = TRUE),
      grid::convertHeight(grid::stringHeight(label), "pt", valueOnly = TRUE)
    )
  }, numeric(2))
  t(sizes) / gp$fontsize
}

# Rectangles, as their centres and half sizes.
new_boxes <- function(x, y, half_width, half_height) {
  cbind(x = x, y = y, w = half_width, h = half_height)
}

# The boxes of an outline's cells.
cell_boxes <- function(cells, page) {
  if (NROW(cells) > 0) {
    half <- 0.5 * outline_step * page$unit
    new_boxes(page$x(cells[, 1]), page$y(cells[, 2]), half, half)
  }
}

# For each of `boxes`, whether it overlaps any of `others`.
hits_boxes <- function(boxes, others) {
  if (is.null(others)) {
    return(logical(nrow(boxes)))
  }
  within_span <- function(at, half) {
    others[, at] + others[, half] > min(boxes[, at] - boxes[, half], Inf) &
      others[, at] - others[, half] < max(boxes[, at] + boxes[, half], -Inf)
  }
  near <- within_span("x", "w") & within_span("y", "h")
  others <- others[near, , drop = FALSE]
  other <- rep(seq_len(nrow(others)), each = nrow(boxes))
  close <- function(at, half) {
    abs(boxes[, at] - others[other, at]) < boxes[, half] + others[other, half]
  }
  .rowSums(close("x", "w") & close("y", "h"), nrow(boxes), nrow(others)) > 0
}

# A box misses a triangle if it is beyond one of its sides or its bounding box.
hits_faces <- function(boxes, net, page) {
  net <- visible_net(net)
  sides <- net$sides
  start <- sides$nx * page$x(sides$x0) + sides$ny * page$y(sides$y0)
  nearest <- boxes %*% rbind(sides$nx, sides$ny, -abs(sides$nx), -abs(sides$ny))
  beyond <- sweep(nearest, 2, start) >= 0
  hit <- logical(nrow(boxes))
  for (f in seq_along(net$faces)) {
    x <- page$x(range(sides$x0[sides$face == f]))
    y <- page$y(range(sides$y0[sides$face == f]))
    bounds <- new_boxes(mean(x), mean(y), diff(x) / 2, diff(y) / 2)
    hit <- hit | (rowSums(beyond[, sides$face == f, drop = FALSE]) == 0 &
                    hits_boxes(boxes, bounds))
  }
  hit
}
