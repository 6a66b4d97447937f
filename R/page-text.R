# Draws what the placer has placed.

# Text on a painted face stands on a veil of the paper's colour, which leaves
# out most of its box's margins.
veil_opacity <- 0.6
veil_height <- 0.8

# In font sizes: the width of a pointer, which is that of a letter's stem; the
# space before an arrow; and its head, which is this many degrees to each side.
pointer <- c(width = 1 / 11, space = 1 / 4, head = 1 / 2, angle = 20)

# A list of grobs for the `chosen` rows. Strings of one name share a grob, but a
# title or a corner label has its own, since it may be plotmath.
text_grobs <- function(placed, chosen, paper = NULL) {
  if (!any(chosen)) {
    return(list())
  }
  placed <- vctrs::vec_slice(placed, which(chosen)[order(placed$key[chosen])])
  own <- placed$name %in% c("label", "side-title")
  kinds <- split_rows(placed, data.frame(placed$name, own * placed$key))
  lapply(kinds, function(text) {
    gp <- text$gp[[1]]
    gp$col <- text$colour %|% gp$col
    name <- text$name[[1]]
    veiled <- text$on_face & !is.null(paper) & name != "line-labels"
    # The arrow takes one end of the box.
    at <- along_boxes(text$box, -text$arrow * gp$fontsize / 2)
    grid::grobTree(
      if (any(veiled)) veil_grob(vctrs::vec_slice(text$box, veiled), paper),
      pointers_grob(text, gp),
      grid::textGrob(
        drawable(text$label), at$x, at$y,
        rot = text$angle, default.units = "pt", gp = gp,
        name = if (name == "label") paste0("label-", text$key) else name
      )
    )
  })
}

# The points on the boxes' axes at the distance `by` from their centres.
along_boxes <- function(box, by) {
  list(x = box$x + by * box$cos, y = box$y + by * box$sin)
}

veil_grob <- function(box, paper) {
  box <- vctrs::vec_rep_each(box, 4)
  ends <- along_boxes(box, c(-1, 1, 1, -1) * box$w)
  across <- c(-1, -1, 1, 1) * box$h * veil_height
  grid::polygonGrob(
    ends$x - across * box$sin, ends$y + across * box$cos,
    id.lengths = rep(4, nrow(box) / 4), default.units = "pt",
    gp = grid::gpar(fill = scales::alpha(paper, veil_opacity), col = NA)
  )
}

# The lines that lead to the text, such as tick marks, and the arrow after it.
pointers_grob <- function(text, gp) {
  size <- gp$fontsize * pointer
  pen <- grid::gpar(col = gp$col, fill = gp$col, lwd = size[["width"]])
  if (text$arrow[[1]] != 0) {
    tip <- sign(text$arrow) * text$box$w
    tail <- tip - text$arrow * gp$fontsize + sign(tip) * size[["space"]]
    head <- grid::unit(size[["head"]], "pt")
    head <- grid::arrow(pointer[["angle"]], head, type = "closed")
    at <- along_boxes(text$box, c(tail, tip))
    grid::segmentsGrob(at$x[1], at$y[1], at$x[2], at$y[2], "pt", head, gp = pen)
  } else if (!all(is.na(text$from_x))) {
    grid::segmentsGrob(
      text$from_x, text$from_y, text$x, text$y, "pt", gp = pen,
      name = "pointers"
    )
  }
}
