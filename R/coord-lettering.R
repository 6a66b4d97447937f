# All text is laid out when it is drawn, since only then is it known how large
# it is beside the net. Lengths here are in points, from the lower left of the
# panel.

# What a panel's text depends on, but for its size. Each layer's desk gets a
# copy, so that a labelled line can ask where its label went.
panel_lettering <- function(panel, theme) {
  look <- function(name) {
    element <- net_element(name, theme)
    if (!is.null(element)) text_gpar(element)
  }
  gather <- function(kind) {
    vctrs::vec_rbind(!!!lapply(panel$desks, `[[`, kind), .names_to = "layer")
  }
  kinds <- c("notes", "clear", "remarks", "at_corners", "lines")
  needed <- c(
    "net", "grid", "lines", "ticks", "corner_labels", "titles", "colours",
    "clearance", "has_curves", "rim", "covered", "faceted", "x.range", "y.range"
  )
  lettering <- list2(
    panel = panel[needed], label_gp = look("label"), tick_gp = look("tick"),
    paper = paper_colour(theme), !!!lapply(set_names(kinds), gather)
  )
  for (desk in panel$desks) {
    desk$lettering <- lettering
  }
  lettering
}

# Unless the faces are painted, rulers are drawn `behind` the data, and hide
# none of it.
lettering_grob <- function(panel, theme, behind = FALSE) {
  grid::gTree(
    lettering = panel_lettering(panel, theme), behind = behind,
    name = if (behind) "rulers" else "lettering", cl = "simplexproj_lettering"
  )
}

#' @exportS3Method grid::makeContent
makeContent.simplexproj_lettering <- function(x) {
  drawn <- lettered(x$lettering)[[if (x$behind) "behind" else "front"]]
  grid::setChildren(x, inject(grid::gList(!!!drawn)))
}

# The text as it is `placed` on the present page, and its grobs.
lettered <- function(lettering) {
  page <- measure_panel(lettering$panel)
  if (!isTRUE(page$unit > 1)) {
    return(NULL)
  }
  # Another device, or an inherited font, shows in the size of a sample of text.
  key <- list(
    lettering, page$width, page$height, grDevices::dev.cur(), grid::get.gpar(),
    grid::convertWidth(grid::stringWidth("Wig 10:1"), "pt", valueOnly = TRUE)
  )
  remember("lettering", key, {
    placed <- lay_out_lettering(lettering, page)$placed
    behind <- placed$name %in% c("ticks", "side-title") &
      !lettering$panel$covered
    list(
      placed = placed, behind = text_grobs(placed, behind),
      front = text_grobs(placed, !behind, lettering$paper)
    )
  })
}

# A note is this much of a corner label, which puts it between those and ticks.
note_scale <- 0.85

# In order of importance.
lay_out_lettering <- function(x, page) {
  panel <- x$panel
  squares <- function(x, y, half) new_boxes(page$x(x), page$y(y), half, half)
  clear <- vctrs::vec_rbind(
    side_boxes(panel$net$border, page),
    squares(x$clear$x, x$clear$y, as.double(x$clear$points)),
    squares(panel$rim[, 1], panel$rim[, 2], page$unit * outline_step / 2)
  )
  # What layers have to say shows in any theme.
  gp <- small_print(x$tick_gp %||% x$label_gp %||% text_gpar(list()), page)
  note_gp <- x$label_gp %||% gp
  note_gp$fontsize <- max(note_scale * note_gp$fontsize, gp$fontsize)
  note_gp <- small_print(note_gp, page)
  sheet <- list(page = page, sides = panel$net$border, clear = clear)
  rulers <- new_rulers(panel, page, x$tick_gp)
  if (isTRUE(rulers$first)) {
    sheet <- place_rulers(sheet, rulers, panel)
    rulers <- NULL
  }
  sheet <- place_corner_labels(sheet, panel, x$label_gp)
  sheet <- place_text(sheet, corner_tries(x$at_corners, sheet, x$label_gp))
  remarks <- stats::setNames(x$remarks$text, x$remarks$name)
  sheet <- place_text(sheet, remark_tries(remarks, page, gp, essential = TRUE))
  sheet <- place_text(sheet, note_tries(x$notes, sheet, note_gp))
  sheet <- place_text(sheet, line_tries(x$lines, sheet, gp))
  sheet <- place_rulers(sheet, rulers, panel)
  if (is.null(x$tick_gp %||% x$label_gp)) {
    return(sheet)
  }
  has_ticks <- "ticks" %in% sheet$placed$name
  place_text(sheet, remark_tries(net_remarks(panel, has_ticks), page, gp))
}
