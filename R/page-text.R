# Draws what the placer has placed.

# Text on a painted face stands on a veil of the paper's colour.
veil_opacity <- 0.7

# A list of grobs. Strings of one name share a grob, but a title or a corner
# label has its own, since it may be plotmath.
text_grobs <- function(placed, paper = NULL) {
  if (NROW(placed) == 0) {
    return(list())
  }
  placed <- vctrs::vec_slice(placed, order(placed$key))
  own <- placed$name %in% c("label", "side-title")
  kinds <- split_rows(placed, data.frame(placed$name, own * placed$key))
  grobs <- lapply(kinds, function(text) {
    gp <- text$gp[[1]]
    gp$fontsize <- text$size
    gp$col <- text$colour %|% gp$col
    name <- text$name[[1]]
    grob <- text_grob(text, gp, if (name == "label") paste0("label-", text$key))
    veiled <- vctrs::vec_slice(text, text$on_face & !is.null(paper))
    grid::grobTree(veil_grob(veiled$box, paper), pointers_grob(text, gp), grob)
  })
  unname(grobs)
}

text_grob <- function(text, gp, name = NULL) {
  box <- text$box
  # The arrow takes one end of the box.
  shift <- -text$arrow * text$size / 2
  label <- if (nrow(text) == 1) drawable(text$label[[1]]) else text$label
  grid::textGrob(
    if (is.list(label)) unlist(label) else label,
    box$x + shift * box$cos, box$y + shift * box$sin,
    rot = text$angle, default.units = "pt", gp = gp,
    name = name %||% text$name[[1]]
  )
}

veil_grob <- function(box, paper) {
  if (nrow(box) > 0) {
    along <- outer(c(-1, 1, 1, -1), box$w)
    across <- outer(c(-1, -1, 1, 1), box$h)
    box <- vctrs::vec_rep_each(box, 4)
    grid::polygonGrob(
      box$x + c(along) * box$cos - c(across) * box$sin,
      box$y + c(along) * box$sin + c(across) * box$cos,
      id.lengths = rep(4, ncol(along)), default.units = "pt",
      gp = grid::gpar(fill = scales::alpha(paper, veil_opacity), col = NA)
    )
  }
}

# The lines that lead to the text, such as tick marks, and the arrow after it.
pointers_grob <- function(text, gp) {
  pen <- grid::gpar(col = gp$col, fill = gp$col, lwd = gp$fontsize / 11)
  box <- text$box
  if (text$arrow[[1]] != 0) {
    tip <- sign(text$arrow) * box$w
    ends <- c(tip - text$arrow * text$size + sign(tip) * text$size / 4, tip)
    x <- box$x + ends * box$cos
    y <- box$y + ends * box$sin
    head <- grid::arrow(20, grid::unit(text$size / 2, "pt"), type = "closed")
    grid::segmentsGrob(x[[1]], y[[1]], x[[2]], y[[2]], "pt", head, gp = pen)
  } else if (!all(is.na(text$from_x))) {
    grid::segmentsGrob(
      text$from_x, text$from_y, text$x, text$y, "pt", gp = pen,
      name = "pointers"
    )
  }
}
