# Draws a table of text; see text.R.

# In font sizes: the width of an arrow or a tick mark, which is that of a
# letter's stem; the space before an arrow; and its head, which is this many
# degrees to each side.
arrow_sizes <- c(width = 1 / 12, space = 1 / 4, head = 0.45, angle = 20)

# Returns a list of grobs that draw `text` in the font of `gp`. `scale` is from
# measure_panel(). Pieces with the same name and size share a grob.
text_grobs <- function(text, gp, scale) {
  if (NROW(text) == 0) {
    return(list())
  }
  text$colour <- text$colour %|% gp$col
  # Among plotmath, a string would be set as plotmath too.
  text$is_string <- vapply(text$label, is.character, logical(1))
  kinds <- split_rows(text, text[c("name", "size", "is_string")])
  words <- lapply(kinds, function(text) {
    gp$fontsize <- text$size[[1]]
    gp$col <- text$colour
    # An arrow takes one end of the box.
    at <- box_centres(shift_text(text, -text$arrow * text$size / 2), scale)
    grid::textGrob(
      drawable(legible(text$label, gp$fontsize)), at$x, at$y, rot = text$angle,
      default.units = "pt", gp = gp, name = text$name[[1]]
    )
  })
  if (any(text$arrow != 0)) {
    words <- c(words, list(arrows_grob(text[text$arrow != 0, ], scale)))
  }
  with_distinct_names(words)
}

# Returns a list of `grobs` that can be children of one grob.
with_distinct_names <- function(grobs) {
  names <- make.unique(vapply(grobs, `[[`, "", "name"))
  Map(function(grob, name) replace(grob, "name", name), grobs, names)
}

# The `x` and `y` of the boxes' centres, in points.
box_centres <- function(text, scale) {
  list(x = scale$x(text$x) + text$dx, y = scale$y(text$y) + text$dy)
}

# Returns a grob of the arrows at the ends of `text`; see new_text().
arrows_grob <- function(text, scale) {
  direction <- sign(text$arrow)
  end <- direction * (text$w - text$size * text_padding[["end"]])
  length <- text$size * (text$arrow - direction * arrow_sizes[["space"]])
  tip <- box_centres(shift_text(text, end), scale)
  tail <- box_centres(shift_text(text, end - length), scale)
  head <- grid::unit(text$size * arrow_sizes[["head"]], "pt")
  grid::segmentsGrob(
    tail$x, tail$y, tip$x, tip$y, "pt",
    arrow = grid::arrow(arrow_sizes[["angle"]], head, type = "closed"),
    gp = grid::gpar(
      col = text$colour, fill = text$colour,
      lwd = text$size * arrow_sizes[["width"]]
    ),
    name = paste0(text$name[[1]], "-arrows")
  )
}
