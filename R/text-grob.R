# Draws a table of text; see text.R.

# In font sizes: the width of an arrow or a tick mark, which is that of a
# letter's stem; the space before an arrow; and its head, which is this many
# degrees to each side.
arrow_sizes <- c(width = 1 / 12, space = 1 / 4, head = 0.45, angle = 20)

# Makes a list of grobs that draw `text`, a table from new_text() with a row for
# each label, in the font of `gp`. `scale`, from measure_panel(), converts plot
# coordinates to points. Labels with the same name and size share a grob.
text_grobs <- function(text, gp, scale) {
  if (NROW(text) == 0) {
    return(list())
  }
  text$colour <- text$colour %|% gp$col
  # Keep strings apart from plotmath, or grid would set them as plotmath too.
  text$is_string <- vapply(text$label, is.character, logical(1))
  kinds <- split_rows(text, text[c("name", "size", "is_string")])
  words <- lapply(kinds, function(text) {
    gp$fontsize <- text$size[[1]]
    gp$col <- text$colour
    # An arrow takes one end of a label's box, so centre the words in the rest.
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

# Makes the names of a list of `grobs` unique, as grid needs for the children of
# one gTree.
with_distinct_names <- function(grobs) {
  names <- make.unique(vapply(grobs, `[[`, "", "name"))
  Map(function(grob, name) replace(grob, "name", name), grobs, names)
}

# Returns the `x` and `y` of the centre of each label in the table `text`, in
# points from the panel's lower left. `scale` converts the label's anchor from
# plot coordinates, and `dx` and `dy` are its offset in points.
box_centres <- function(text, scale) {
  list(x = scale$x(text$x) + text$dx, y = scale$y(text$y) + text$dy)
}

# Makes a grob of the arrows beside the labels in the table `text`. Each points
# away from its label along the line of writing. `text$arrow` is the room for it
# in font sizes: after the label if positive, and before it if negative. `scale`
# converts plot coordinates to points.
arrows_grob <- function(text, scale) {
  direction <- sign(text$arrow)
  # From the centre of the label's box to the tip, in points. `w` is half the
  # box's width.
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
