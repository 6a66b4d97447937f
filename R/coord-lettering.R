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
