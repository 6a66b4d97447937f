# The one way in which text gets its place. Each piece of text has a few
# candidates, of which the placer takes the first that is free.

# In points: no text shrinks below the first, and only what cannot be spared
# shrinks below the second.
least_size <- 5
small_size <- 6

# Small print is at most this share of an edge high.
size_per_edge <- 1 / 12

# In font sizes: what a box adds to its text at each end, and above and below.
# Words need that for their descenders, of which digits have none.
text_margin <- c(end = 0.12, words = 0.22, digits = 0.1)

# Font sizes are whole points, since pdf() would round them.
small_print <- function(gp, page, per_edge = size_per_edge) {
  fitting <- max(floor(per_edge * page$unit), small_size)
  gp$fontsize <- min(round(gp$fontsize), fitting)
  gp
}

# Plotmath sets an exponent at this share of the font size.
script_scale <- 0.7

# `labels` whose exponents keep their full size if they would be too small.
legible <- function(labels, size) {
  enlarge <- function(label) {
    if (is_call(label, "^") && is.character(label[[3]])) {
      label[[3]] <- call("textstyle", label[[3]])
    } else if (is_call(label, c("*", "paste"))) {
      label <- as.call(lapply(label, enlarge))
    }
    label
  }
  if (size * script_scale < least_size) lapply(labels, enlarge) else labels
}

# A table with each `label`, its `gp` and its `box`, before it has a place. The
# box has room for an `arrow` of so many font sizes: after the label, or before
# it if that is negative. `kind` is "words" or "digits".
new_text <- function(label, gp, angle = 0, arrow = 0, kind = "words") {
  label <- legible(as.list(label), gp$fontsize)
  half <- measure_labels(label, gp) / 2
  box <- new_boxes(
    x = 0, y = 0,
    w = gp$fontsize * (half[, 1] + text_margin[["end"]] + abs(arrow) / 2),
    h = gp$fontsize * (half[, 2] + text_margin[[kind]]), angle = angle
  )
  new_frame(label = label, gp = list(gp), arrow = arrow, box = box)
}

# Puts each `text` where it touches the point (`x`, `y`) of `at` and lies
# towards (`dx`, `dy`) from it, or around the point if both of those are zero.
anchor_text <- function(text, at) {
  box <- text$box
  along <- at$dx * box$cos + at$dy * box$sin
  across <- at$dy * box$cos - at$dx * box$sin
  longer <- pmax(abs(along), abs(across), .Machine$double.eps)
  box$x <- at$x
  box$y <- at$y
  text$box <- shift_boxes(box, along / longer * box$w, across / longer * box$h)
  text
}

# The same for blocks of level lines, with a row of `at` for each. `block`
# numbers the lines' blocks in order. Lines are centred, or else `flush_left`.
# A block that reaches beyond the page slides onto it.
anchor_blocks <- function(text, block, at, page, flush_left = FALSE) {
  lines <- text$box
  whole <- new_boxes(
    0, 0, c(tapply(lines$w, block, max)), c(rowsum(lines$h + hair, block))
  )
  whole <- onto_page(anchor_text(list(box = whole), at)$box, page)
  whole <- vctrs::vec_slice(whole, block)
  down <- cumsum(2 * (lines$h + hair))
  down <- down - c(0, down)[match(block, block)] - lines$h - hair
  text$box$y <- unname(whole$y + whole$h - down)
  text$box$x <- unname(if (flush_left) whole$x - whole$w + lines$w else whole$x)
  text
}

# Anchored `text` as candidates for the grob with this `name`. Those with one
# `key` are alternatives, and the rows of one `option` stand or fall together.
# Text must lie on its `face`, where 0 is none and NA is any or none, and keep
# `spacing` font sizes from other text.
new_candidates <- function(text, name, key, option = seq_len(nrow(text)),
                           colour = NA_character_, face = 0, spacing = 0) {
  new_frame(
    !!!text,
    name = name, key = key, option = option, colour = colour, face = face,
    spacing = spacing * text$gp[[1]]$fontsize
  )
}

# Adds the first free option of each key to the text that the `page` has
# `placed`. Free is clear of that text, of the faces' outlines and of `ink`.
place_text <- function(page, candidates, ink = page$ink) {
  if (NROW(candidates) == 0) {
    return(page)
  }
  option <- vctrs::vec_group_id(candidates[c("key", "option")])
  open <- which(!option %in% option[!is_free(candidates, page, ink)])
  spaced <- spaced_boxes(candidates)
  chosen <- integer()
  while (length(open) > 0) {
    rows <- open[option[open] == option[[open[[1]]]]]
    chosen <- c(chosen, rows)
    open <- open[candidates$key[open] != candidates$key[[rows[[1]]]]]
    taken <- box_ink(vctrs::vec_slice(candidates$box, rows))
    blocked <- touches(vctrs::vec_slice(spaced, open), list(taken))
    open <- open[!option[open] %in% option[open][blocked]]
  }
  page$placed <- bind_rows(
    list(page$placed, vctrs::vec_slice(candidates, chosen))
  )
  page
}

is_free <- function(candidates, page, ink = page$ink) {
  box <- candidates$box
  on_its_face <- is.na(candidates$face) |
    face_at(box$x, box$y, page) == candidates$face
  placed <- if (NROW(page$placed) > 0) list(box_ink(page$placed$box))
  on_page(box, page) & on_its_face &
    !touches(box, c(list(face_ink(page)), ink)) &
    !touches(spaced_boxes(candidates), placed)
}

# Text on one line needs more space to look apart than text on two lines does.
spaced_boxes <- function(candidates) {
  box <- candidates$box
  box$w <- box$w + candidates$spacing
  box$h <- box$h + candidates$spacing / 2
  box
}

# How many keys of text with this `name` are on the page.
count_placed <- function(page, name) {
  length(unique(page$placed$key[page$placed$name == name]))
}
