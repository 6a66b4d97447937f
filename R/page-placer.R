# The one way in which text gets its place. Each piece of text has some tries,
# and the placer takes them in order and leaves out what does not fit.

# In points: no text shrinks below the first, and only a corner label, which
# cannot be spared, below the second.
least_size <- 5
small_size <- 6

# Small print is at most this share of an edge high.
size_per_edge <- 1 / 12

# In font sizes: what a box adds to its text at each end, and above and below,
# which takes in the descenders.
text_margin <- c(w = 0.12, h = 0.22)

small_print <- function(gp, page) {
  fitting <- max(floor(size_per_edge * page$unit), small_size)
  gp$fontsize <- min(round(gp$fontsize), fitting) # pdf() would round it
  gp
}

# A row for each way to write a `label`; those with one `key` are alternatives.
#
# * `name` is that of its grob, and `gp` its look, but for its `colour`.
# * It touches (`x`, `y`), and lies towards (`dx`, `dy`) from there.
# * It must lie on the `face`, where 0 is none and NA is any or none, or else
#   `outside` all faces if that is TRUE.
# * It keeps `spacing` font sizes from earlier text, and has room for an arrow
#   of `arrow` font sizes: after it, or before it if that is negative.
# * A line leads from (`from_x`, `from_y`) to it.
new_tries <- function(key, name, label, gp, x, y, dx = 0, dy = 0, angle = 0,
                      colour = NA_character_, face = 0, spacing = 0, arrow = 0,
                      from_x = NA_real_, from_y = NA_real_, outside = FALSE) {
  if (length(key) == 0) {
    return(NULL)
  }
  tries <- vctrs::data_frame(
    key = key, name = name, label = as.list(label), gp = list(gp), x = x, y = y,
    dx = dx, dy = dy, angle = angle, colour = colour, face = face,
    outside = outside, spacing = spacing * gp$fontsize, arrow = arrow,
    from_x = from_x, from_y = from_y
  )
  half <- measure_labels(tries$label, gp) / 2
  box <- new_boxes(
    x, y, gp$fontsize * (half[, 1] + text_margin[["w"]] + abs(arrow) / 2),
    gp$fontsize * (half[, 2] + text_margin[["h"]]), angle
  )
  # The way from the point to the centre, along the box and across it.
  along <- tries$dx * box$cos + tries$dy * box$sin
  across <- tries$dy * box$cos - tries$dx * box$sin
  longer <- pmax(abs(along), abs(across), .Machine$double.eps)
  along <- along / longer * box$w
  across <- across / longer * box$h
  box$x <- box$x + along * box$cos - across * box$sin
  box$y <- box$y + along * box$sin + across * box$cos
  tries$box <- box
  tries
}

# Adds the first free try of each key to the text that a sheet has `placed`. It
# also has a `page`, the faces' `sides`, and boxes that text must keep `clear`.
place_text <- function(sheet, tries, clear = sheet$clear) {
  if (NROW(tries) == 0) {
    return(sheet)
  }
  box <- spaced <- tries$box
  spaced$w <- box$w + tries$spacing
  spaced$h <- box$h + tries$spacing
  face <- face_at(box$x, box$y, sheet$sides, sheet$page)
  allowed <- (face == tries$face) %|% TRUE | (face == 0 & tries$outside)
  open <- which(on_page(box, sheet$page) & allowed)
  apart <- function(open, boxes, others) {
    open[!hits_boxes(vctrs::vec_slice(boxes, open), others)]
  }
  open <- apart(open, box, clear)
  if (!is.null(sheet$placed)) {
    open <- apart(open, spaced, sheet$placed$box)
  }
  chosen <- integer()
  while (length(open) > 0) {
    own <- open[tries$key[open] == tries$key[[open[[1]]]]]
    best <- own[[which.min(is_crossed(tries, own, chosen, sheet$placed))]]
    chosen <- c(chosen, best)
    open <- apart(setdiff(open, own), spaced, vctrs::vec_slice(box, best))
  }
  sheet$placed <- vctrs::vec_rbind(sheet$placed, vctrs::data_frame(
    vctrs::vec_slice(tries, chosen), on_face = face[chosen] > 0
  ))
  sheet
}

# For the `own` tries of a note, whether a pointer would cross text: theirs any
# that is `chosen` or `placed`, or the reverse.
is_crossed <- function(tries, own, chosen, placed) {
  if (!tries$outside[[1]]) {
    return(FALSE)
  }
  before <- vctrs::vec_rbind(placed, vctrs::vec_slice(tries, chosen))
  own <- vctrs::vec_slice(tries, own)
  pointers <- function(at) line_boxes(at$from_x, at$from_y, at$x, at$y)
  hits_boxes(pointers(own), before$box) | hits_boxes(own$box, pointers(before))
}
