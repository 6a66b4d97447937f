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
  gather <- function(name) unname(lapply(panel$desks, `[[`, name))
  lines <- gather("lines")
  needed <- c(
    "net", "grid", "lines", "ticks", "corner_labels", "titles", "colours",
    "clearance", "has_curves", "rim", "covered", "faceted", "x.range", "y.range"
  )
  lettering <- list(
    panel = panel[needed], label_gp = look("label"), tick_gp = look("tick"),
    paper = paper_colour(theme), notes = bind_rows(gather("notes")),
    at_corners = bind_rows(gather("at_corners")),
    clear = do.call(rbind, gather("clear")),
    remarks = unlist(gather("remarks")),
    lines = unlist(lines, recursive = FALSE)
  )
  for (k in which(lengths(lines) > 0)) {
    desk <- panel$desks[[k]]
    desk$lettering <- lettering
    desk$first_line <- sum(lengths(lines)[seq_len(k - 1)])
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
    grobs <- function(rows, ...) {
      if (any(rows)) text_grobs(vctrs::vec_slice(placed, rows), ...)
    }
    on_line <- placed$name == "line-labels"
    list(
      placed = placed, behind = grobs(behind),
      front = c(grobs(!behind & !on_line, lettering$paper), grobs(on_line))
    )
  })
}

# A note is this much of a corner label, which puts it between those and ticks.
note_scale <- 0.85

# In order of importance.
lay_out_lettering <- function(x, page) {
  panel <- x$panel
  squares <- function(at, half) {
    if (NROW(at) > 0) new_boxes(page$x(at[, 1]), page$y(at[, 2]), half, half)
  }
  clear <- vctrs::vec_rbind(
    squares(x$clear, x$clear[, "points"]),
    squares(panel$rim, page$unit * outline_step / 2)
  )
  # What layers have to say shows in any theme.
  gp <- small_print(x$tick_gp %||% x$label_gp %||% text_gpar(list()), page)
  note_gp <- x$label_gp %||% gp
  note_gp$fontsize <- max(note_scale * note_gp$fontsize, gp$fontsize)
  note_gp <- small_print(note_gp, page)
  sheet <- new_sheet(page, panel$net$border, clear)
  rulers <- new_rulers(panel, page, x$tick_gp)
  if (isTRUE(rulers$first)) {
    sheet <- place_rulers(sheet, rulers, panel)
    rulers <- NULL
  }
  sheet <- place_corner_labels(sheet, panel, x$label_gp)
  sheet <- place_text(sheet, corner_tries(x$at_corners, sheet, x$label_gp))
  sheet <- place_text(
    sheet, remark_tries(x$remarks, page, gp, essential = TRUE)
  )
  sheet <- place_text(sheet, note_tries(x$notes, sheet, note_gp))
  sheet <- place_text(sheet, line_tries(x$lines, sheet, gp))
  sheet <- place_rulers(sheet, rulers, panel)
  if (is.null(x$tick_gp %||% x$label_gp)) {
    return(sheet)
  }
  has_ticks <- NROW(placed_as(sheet, "ticks")) > 0
  place_text(sheet, remark_tries(net_remarks(panel, has_ticks), page, gp))
}
