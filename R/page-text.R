# Draws what the placer has placed.

# In font sizes: the width of an arrow or a tick mark, which is that of a
# letter's stem; the space before an arrow; and its head, which is this many
# degrees to each side.
arrow_sizes <- c(width = 1 / 12, space = 1 / 4, head = 0.45, angle = 20)

# Returns a list of grobs for the `placed` text of a page. Text with the same
# name and gpar shares a grob, but each corner label has its own.
text_grobs <- function(placed) {
  if (NROW(placed) == 0) {
    return(list())
  }
  placed <- vctrs::vec_slice(placed, order(placed$key))
  is_label <- placed$name == "label"
  placed$name[is_label] <- paste0("label-", placed$key[is_label])
  # Among plotmath, a string would be set as plotmath too.
  placed$is_string <- vapply(placed$label, is.character, logical(1))
  kinds <- split_rows(placed, placed[c("name", "gp", "is_string")])
  lapply(kinds, function(text) {
    gp <- text$gp[[1]]
    gp$col <- text$colour %|% gp$col
    # The arrow takes one end of the box.
    at <- shift_boxes(text$box, -text$arrow * gp$fontsize / 2)
    grid::grobTree(
      arrows_grob(vctrs::vec_slice(text, text$arrow != 0), text$gp[[1]]),
      grid::textGrob(
        drawable(text$label), at$x, at$y,
        rot = atan2(at$sin, at$cos) * 180 / pi, default.units = "pt", gp = gp,
        name = text$name[[1]]
      )
    )
  })
}

# Returns a grob of the arrows at the ends of placed `text`, or NULL if it has
# no rows; see new_text().
arrows_grob <- function(text, gp) {
  if (nrow(text) == 0) {
    return(NULL)
  }
  size <- gp$fontsize * arrow_sizes
  direction <- sign(text$arrow)
  tip <- shift_boxes(text$box, direction * (text$box$w - size[["width"]]))
  tail <- shift_boxes(
    tip, direction * size[["space"]] - text$arrow * gp$fontsize
  )
  head <- grid::unit(size[["head"]], "pt")
  colour <- text$colour %|% gp$col
  grid::segmentsGrob(
    tail$x, tail$y, tip$x, tip$y, "pt",
    arrow = grid::arrow(arrow_sizes[["angle"]], head, type = "closed"),
    gp = grid::gpar(col = colour, fill = colour, lwd = size[["width"]]),
    name = paste0(text$name[[1]], "-arrows")
  )
}
