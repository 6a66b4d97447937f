# The places of the corner labels.

# In font sizes: the distance from a corner, which clears a dot of the usual
# size; what each end of a label adds, so that two do not read as one; and how
# far a long label reaches beyond the end of the side that it stands over.
label_spaces <- c(corner = 0.25, end = 0.2, overhang = 1.7)

# The forms of a label, by their positions in label_forms().
whole_word_forms <- 1:3
broken_word_forms <- 4:6

# In font sizes: text is not wrapped between words to less than this. A title
# has its whole side, and a label half of one.
least_wrapped_width <- c(label = 4, title = 8)

# The width in font sizes, and the most lines, of labels whose words are broken.
# The first fits beside an edge of an inch in the least font size.
broken_words <- list(width = c(7, 4.5, 3), lines = c(4, 3, 2))

# Returns ever narrower forms of a list of `labels`, each as a list of `label`
# and its `extent` from measure_labels(). The widest label takes one, two and
# three lines, and then words are broken too. `kind` is "label" or "title".
label_forms <- function(labels, kind, frame) {
  gp <- frame$gp[[kind]]
  extent <- measure_labels(labels, gp)
  widths <- extent[, 1]
  wrap <- function(most, n_lines, breaks_words) {
    if (max(widths) <= most) {
      return(list(label = labels, extent = extent))
    }
    wrapped <- Map(wrap_label, labels, widths, most, n_lines, breaks_words)
    list(label = wrapped, extent = measure_labels(wrapped, gp))
  }
  n <- whole_word_forms
  c(
    Map(wrap, pmax(max(widths) / n, least_wrapped_width[[kind]]), n, FALSE),
    Map(wrap, broken_words$width, broken_words$lines, TRUE)
  )
}

# Returns the corner labels of a `frame`, or NULL: the `corners`, the `forms` of
# their labels, and a matrix of whether each corner (row) `adjoins` each side.
measure_corner_labels <- function(frame) {
  labels <- frame$panel$corner_labels
  if (is.null(frame$gp$label) || is.null(labels)) {
    return(NULL)
  }
  corners <- frame$panel$net$corners
  sides <- frame$sides
  is_near <- function(along) {
    at <- along_side(sides, along)
    outer(corners$x, at$x, "-")^2 + outer(corners$y, at$y, "-")^2 <=
      (shared_label_gap + share_noise)^2
  }
  # The label of a corner that is cut off stands at the middle of its cut.
  is_own_cut <- outer(corners$part, ifelse(sides$cut, sides$third, 0), "==")
  ends_here <- (is_near(0) | is_near(1)) & !sides$inner[col(is_own_cut)]
  list(
    corners = corners, adjoins = is_own_cut | ends_here & !rowSums(is_own_cut),
    forms = label_forms(labels[corners$part], "label", frame)
  )
}

# In font sizes: the width of "<0.1%", and the height of a line of shares.
share_extent <- c(width = 3.9, height = 1.15)

# Returns the text of the corner labels in a `style`, or NULL. Each stands clear
# of the `margin` of the sides that it adjoins, and of the `whole` margin, with
# any title, of one that it stretches along. Its box includes the lines for the
# shares of linked rows, which take the height `under` the label.
corner_text <- function(frame, style, margin, whole) {
  if (is.null(frame$labels)) {
    return(NULL)
  }
  panel <- frame$panel
  form <- frame$labels$forms[[style$form]]
  size <- style$sizes[["label"]]
  under <- panel$share_lines * share_extent[["height"]]
  width <- pmax(form$extent[, 1], (under > 0) * share_extent[["width"]])
  is_long <- max(width) / 2 > label_spaces[["overhang"]]
  corners <- label_directions(frame, is_long || panel$needs$clearance == 0)
  # How much of each side's margin lies in each label's direction.
  facing <- frame$labels$adjoins *
    pmax(corners$dx %o% frame$sides$nx + corners$dy %o% frame$sides$ny, 0)
  per_side <- function(x) rep(x, each = nrow(corners))
  is_over <- facing > 1 - share_noise & per_side(is_long | frame$sides$cut)
  margins <- ifelse(is_over, per_side(whole), per_side(margin))
  ahead <- function(along) {
    ends <- off_side(frame$sides, along, panel$needs$clearance)
    outer(-corners$x, ends$x, "+") * corners$dx +
      outer(-corners$y, ends$y, "+") * corners$dy
  }
  away <- pmax(row_max(frame$labels$adjoins * pmax(ahead(0), ahead(1))), 0)
  text <- new_text(
    "corner-labels", form$label,
    cbind(width + 2 * label_spaces[["end"]], form$extent[, 2] + under), size,
    list(x = corners$x + away * corners$dx, y = corners$y + away * corners$dy),
    colour = panel$label_colours[corners$part]
  )
  text <- stand_off(
    text, corners$dx, corners$dy,
    row_max(facing * margins) + label_spaces[["corner"]] * size
  )
  text$dx <- text$dx +
    corners$inward * pmax(text$w - label_spaces[["overhang"]] * size, 0)
  text[c("part", "under")] <- list(corners$part, under * size)
  text
}

# Returns the corners with the directions of their labels. They point away from
# the faces. With `saves_width`, one at the end of a horizontal side stands over
# or under that side instead, and if it is long extends `inward` (-1 or 1).
label_directions <- function(frame, saves_width) {
  corners <- frame$labels$corners
  sides <- frame$sides
  is_level <- frame$labels$adjoins &
    rep(abs(sides$nx) < share_noise, each = nrow(corners))
  towards <- sign(round(outer(-corners$x, along_side(sides, 0.5)$x, "+"), 6))
  corners$inward <- saves_width * sign(rowSums(is_level * towards))
  up <- sign(drop(is_level %*% sides$ny))
  moves <- corners$inward != 0 & up != 0
  corners$dx[moves] <- 0
  corners$dy[moves] <- up[moves]
  corners
}

# The least unit at which the corner labels and the titles in `text` are clear
# of all other text and of the net's `sides`.
label_unit <- function(text, sides) {
  own <- which(text[["name"]] != "ticks")
  if (length(own) == 0) {
    return(0)
  }
  # A side grows with the unit, so points along it stand for it.
  at <- along_side(sides, rep(0:10 / 10, each = nrow(sides)))
  boxes <- bind_rows(list(text, new_text("", "", cbind(0, 0), 0, at)))
  first <- rep(own, each = nrow(boxes))
  second <- rep(seq_len(nrow(boxes)), length(own))
  # Boxes further apart than an edge meet only if nearer ones do.
  is_pair <- first != second & (boxes$x[first] - boxes$x[second])^2 +
    (boxes$y[first] - boxes$y[second])^2 < 2
  max(0, parting_unit(
    take_boxes(boxes, first[is_pair]), take_boxes(boxes, second[is_pair])
  ))
}
