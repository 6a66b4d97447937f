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

# Returns `gp` with its font size limited to the fraction `per_edge` of an edge,
# though that limit is never below `small_size`. The size is in whole points,
# since pdf() would round it.
small_print <- function(gp, page, per_edge = size_per_edge) {
  fitting <- max(floor(per_edge * page$unit), small_size)
  gp$fontsize <- min(round(gp$fontsize), fitting)
  gp
}

# Plotmath sets an exponent at this share of the font size.
script_scale <- 0.7

# Returns the list of `labels`, with plotmath exponents at full size if at this
# font `size` they would be too small to read.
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

# Returns `text` (see new_text()) with each box moved to touch its point (`x`,
# `y`) of `at`, and to lie in the direction (`dx`, `dy`) from it. If both of
# those are zero, it is centred on the point.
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

# Returns `text` with its horizontal lines stacked into blocks, each anchored at
# its row of `at` as in anchor_text(). `block` has each line's block number, in
# order. Lines are centred, or else `flush_left`. A block that reaches beyond
# the page slides onto it.
anchor_blocks <- function(text, block, at, page, flush_left = FALSE) {
  lines <- text$box
  whole <- new_boxes(
    x = 0, y = 0, w = c(tapply(lines$w, block, max)),
    h = c(rowsum(lines$h + page_slack, block))
  )
  whole <- onto_page(anchor_text(list(box = whole), at)$box, page)
  whole <- vctrs::vec_slice(whole, block)
  # From the top of its block to the middle of each line.
  down <- cumsum(2 * (lines$h + page_slack))
  down <- down - c(0, down)[match(block, block)] - lines$h - page_slack
  text$box$y <- unname(whole$y + whole$h - down)
  text$box$x <- unname(if (flush_left) whole$x - whole$w + lines$w else whole$x)
  text
}

# Returns a table of candidates for place_text(): possible positions of `text`,
# which is from anchor_text(). `name` is that of the grob that will draw it.
# Rows with one `key` are alternatives for the same piece of text, and those
# that also share an `option` are placed together or not at all. Text must lie
# on its `face`, where 0 is off the net and NA is anywhere, and keep `spacing`
# font sizes from other text.
new_candidates <- function(text, name, key, option = seq_len(nrow(text)),
                           colour = NA_character_, face = 0, spacing = 0) {
  new_frame(
    !!!text,
    name = name, key = key, option = option, colour = colour, face = face,
    spacing = spacing * text$gp[[1]]$fontsize
  )
}

# Returns the `page` with the first free option of each key of `candidates` (see
# new_candidates()) added to its `placed` text. An option is free if it is clear
# of that text, of the faces' outlines and of `ink`.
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

# Returns whether each candidate is within the page, on its face, and clear of
# the faces' outlines, of `ink` and of the text already placed.
is_free <- function(candidates, page, ink = page$ink) {
  box <- candidates$box
  on_its_face <- is.na(candidates$face) |
    face_at(box$x, box$y, page) == candidates$face
  placed <- if (NROW(page$placed) > 0) list(box_ink(page$placed$box))
  on_page(box, page) & on_its_face &
    !touches(box, c(list(face_ink(page)), ink)) &
    !touches(spaced_boxes(candidates), placed)
}

# Returns the candidates' boxes, enlarged by their `spacing`. Height grows by
# half as much, since text needs less space above than beside it to read as
# separate.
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
