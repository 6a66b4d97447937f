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

# Wraps a list of `labels` in six ways, from wide to narrow, so that the layout
# can pick one that fits. The first three aim to set the widest label on one,
# two and three lines; the others also break words. Each is a list of the
# wrapped labels (`label`) and their widths and heights in font sizes
# (`extent`). `kind` is "label" for corner labels, or "title" for axis titles.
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

# Measures the part names at the net's corners, and finds the sides whose ticks
# and titles each must avoid. Returns the `corners`, ever narrower wrapped
# `forms` of their labels, and the logical matrix `adjoins`, with a row for each
# corner and a column for each side. Returns NULL if there are no labels.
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
  # A label adjoins the outer sides that end at its corner. But if a zoom has
  # cut the corner off, it adjoins only the new side that this makes.
  is_own_cut <- outer(corners$part, ifelse(sides$cut, sides$third, 0), "==")
  ends_here <- (is_near(0) | is_near(1)) & !sides$inner[col(is_own_cut)]
  list(
    corners = corners, adjoins = is_own_cut | ends_here & !rowSums(is_own_cut),
    forms = label_forms(labels[corners$part], "label", frame)
  )
}

# In font sizes: the width of "<0.1%", and the height of a line of shares.
share_extent <- c(width = 3.9, height = 1.15)

# Places the part names at the corners of the net, pushed out far enough to
# clear the curves and text on the sides that meet there. Returns a table from
# new_text(), or NULL. `style` gives the font size and wrapping.
#
# `margin` and `whole` have a distance in points for each side. A label usually
# clears `margin`. If it lies along a side, it clears `whole`, which covers all
# of that side's text, title included. The result's column `under` is the height
# kept free below a name for the shares that geom_simplexproj_link() writes.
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
  # Labels go above or below their corners to save width, if they are long or no
  # density curves stand on the outer sides (`clearance` is their height).
  corners <- label_directions(frame, is_long || panel$needs$clearance == 0)
  # For each label (row) and adjoining side (column): the cosine between the
  # label's direction and the side's outward normal, or zero if negative.
  facing <- frame$labels$adjoins *
    pmax(corners$dx %o% frame$sides$nx + corners$dy %o% frame$sides$ny, 0)
  per_side <- function(x) rep(x, each = nrow(corners))
  # A label lies along a side if it stands squarely off it, and either is long
  # or belongs to a corner that a zoom has cut off.
  is_over <- facing > 1 - share_noise & per_side(is_long | frame$sides$cut)
  margins <- ifelse(is_over, per_side(whole), per_side(margin))
  # How far the start (0) or end (1) of each side, raised by the height of any
  # curves, lies beyond each corner in its label's direction. In edge lengths.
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
  # Slide long labels towards the middle of the net, so that they overhang less.
  text$dx <- text$dx +
    corners$inward * pmax(text$w - label_spaces[["overhang"]] * size, 0)
  text[c("part", "under")] <- list(corners$part, under * size)
  text
}

# Returns the net's corners, each with the direction (`dx`, `dy`) in which its
# label stands off. That is normally away from the triangles. If `saves_width`
# is TRUE, a label at the end of a horizontal side goes straight above or below
# instead, so that the figure is narrower. The new column `inward` then points
# along x to the middle of that side (-1 or 1), and is otherwise 0.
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

# Returns how long a triangle's edge must be, in points, for the corner labels
# and axis titles to overlap neither other `text` nor the net's `sides`. Text
# keeps its size as the net grows, so a longer edge pulls it apart.
label_unit <- function(text, sides) {
  own <- which(text[["name"]] != "ticks")
  if (length(own) == 0) {
    return(0)
  }
  # A side has no fixed size in points, so 11 empty boxes along it stand for it.
  at <- along_side(sides, rep(0:10 / 10, each = nrow(sides)))
  boxes <- bind_rows(list(text, new_text("", "", cbind(0, 0), 0, at)))
  first <- rep(own, each = nrow(boxes))
  second <- rep(seq_len(nrow(boxes)), length(own))
  # Skip pairs anchored sqrt(2) edges or more apart: nearer ones collide first.
  is_pair <- first != second & (boxes$x[first] - boxes$x[second])^2 +
    (boxes$y[first] - boxes$y[second])^2 < 2
  max(0, parting_unit(
    take_boxes(boxes, first[is_pair]), take_boxes(boxes, second[is_pair])
  ))
}
