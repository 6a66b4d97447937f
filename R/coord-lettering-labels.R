# The corner labels, with any shares under them. All have one size: the largest
# at which each finds a place.

# Each size is this share of the one before.
size_step <- 0.88

# In points: the least distance of a label from its corner, which clears a dot
# of the usual size.
label_gap <- 3

# Where a label may stand, the best first: `further` from its corner by so many
# font sizes, and turned about it by so many degrees. Stepping aside from a tick
# keeps it nearer than passing the tick would.
label_places <- data.frame(
  further = c(0, 0.5, 0.5, 0.5, 1.1, 1.9, 2.7), turn = c(0, 0, 30, -30, 0, 0, 0)
)

# In font sizes: the space that keeps two labels from reading as one.
label_spacing <- 0.8

# A label takes up to this many lines, or one more if its words are broken.
label_lines <- 3

# Returns the page with the corner labels placed, each with its `shares` (the
# notes of that kind) under it. The font shrinks until all have a place; if none
# is small enough, squeeze_corner_labels() takes over.
place_corner_labels <- function(page, panel, shares, gp) {
  labels <- panel$corner_labels
  if (is.null(gp) || is.null(labels)) {
    return(page)
  }
  corners <- beyond_rulers(panel$net$corners, page)
  corners$colour <- panel$colours[corners$part]
  fitting <- gp$fontsize * shrinkage(page)
  gp$fontsize <- min(gp$fontsize, max(floor(fitting), small_size))
  forms <- lapply(labels, wrappings, label_lines, anywhere = FALSE)
  repeat {
    candidates <- label_candidates(corners, forms, shares, page, gp)
    found <- place_text(page, candidates)
    if (count_placed(found, "label") == nrow(corners)) {
      return(found)
    }
    if (gp$fontsize <= least_size) break
    gp$fontsize <- max(floor(gp$fontsize * size_step), least_size)
  }
  squeeze_corner_labels(page, panel, corners, shares, gp)
}

# Returns the page with corner labels that did not fit even at the least font
# size. It gives up one thing after another until all are placed: whole words,
# then the shares, then staying clear of the data, and then width.
squeeze_corner_labels <- function(page, panel, corners, shares, gp) {
  forms <- lapply(panel$corner_labels, function(label) {
    c(wrappings(label, label_lines + 1, anywhere = TRUE), abbreviations(label))
  })
  candidates <- label_candidates(corners, forms, shares, page, gp)
  found <- place_text(page, candidates)
  if (count_placed(found, "label") == nrow(corners)) {
    return(found)
  }
  # A corner can do without its shares, but not without its name.
  if (nrow(shares) > 0) {
    return(squeeze_corner_labels(page, panel, corners, shares[0, ], gp))
  }
  found <- place_text(page, candidates, ink = NULL)
  if (count_placed(found, "label") == nrow(corners)) {
    return(found)
  }
  for (width in narrow_labels) {
    forms <- lapply(forms, narrow_forms, width)
    candidates <- label_candidates(corners, forms, shares, page, gp)
    found <- place_text(page, candidates, ink = NULL)
    if (count_placed(found, "label") == nrow(corners)) break
  }
  found
}

# In characters: the widths to which labels are held in turn, where one would
# take the room of its neighbours. Each is about two thirds of the last.
narrow_labels <- c(18, 12, 8, 5, 3)

# Returns those `forms` of a label that have no line over `width` characters.
# The last form is always kept, so that one remains.
narrow_forms <- function(forms, width) {
  lines <- strsplit(label_text(forms), "\n", fixed = TRUE)
  fits <- vapply(lines, function(line) all(nchar(line) <= width), logical(1))
  forms[fits | seq_along(forms) == length(forms)]
}

# Returns `corners`, with the label of each corner that is cut off moved
# outwards past the text already placed, which is the ruler of its cut.
beyond_rulers <- function(corners, page) {
  box <- page$placed$box
  for (k in which(corners$part %in% page$sides$third[page$sides$cut])) {
    at <- corners[k, ]
    ahead <- (box$x - page$x(at$x)) * at$dx + (box$y - page$y(at$y)) * at$dy +
      box_reach(box, at$dx, at$dy)
    corners[k, c("x", "y")] <- at[c("x", "y")] +
      max(0, ahead) / page$unit * at[c("dx", "dy")]
  }
  corners
}

# Returns the candidates (see new_candidates()) for the corner labels. `forms`
# has a list of ways to write each part's label. Each way is offered at each
# of the `label_places`, as a block of the label and the part's `shares`.
label_candidates <- function(corners, forms, shares, page, gp) {
  forms <- forms[corners$part]
  options <- expand.grid(
    place = seq_len(nrow(label_places)), form = seq_len(sum(lengths(forms)))
  )
  away <- label_gap + label_places$further[options$place] * gp$fontsize
  turn <- label_places$turn[options$place] / 180
  corner <- rep(seq_along(forms), lengths(forms))[options$form]
  at <- vctrs::vec_slice(corners, corner)
  at[c("dx", "dy")] <- list(
    at$dx * cospi(turn) - at$dy * sinpi(turn),
    at$dx * sinpi(turn) + at$dy * cospi(turn)
  )
  # A label that is too wide to stand beside its corner stands over or under it.
  labels <- unname(unlist(forms, recursive = FALSE))
  width <- gp$fontsize * measure_labels(labels, gp)[, 1]
  beside <- ifelse(at$dx < 0, page$x(at$x), page$width - page$x(at$x)) +
    page$margin[["side"]]
  is_over <- width[options$form] + label_gap > beside & abs(at$dy) > share_noise
  at$dy[is_over] <- sign(at$dy[is_over])
  at$x <- page$x(at$x) + away * at$dx
  at$y <- page$y(at$y) + away * at$dy
  lines <- new_frame(
    label = labels[options$form],
    name = "label", colour = at$colour, option = seq_along(corner),
    leads = at$part %in% shares$part[shares$leads]
  )
  lines <- bind_rows(list(lines, share_text_rows(at$part, shares)))
  lines <- vctrs::vec_slice(lines, order(lines$option))
  text <- new_text(lines$label, gp)
  if (any(lines$leads)) {
    gp$font <- c(bold = 2L)
    text <- vctrs::vec_assign(
      text, lines$leads, new_text(lines$label[lines$leads], gp)
    )
  }
  new_candidates(
    anchor_blocks(text, lines$option, at, page), lines$name,
    key = corner[lines$option], option = lines$option, colour = lines$colour,
    spacing = label_spacing
  )
}

# Returns a table of the lines of text that go under the labels of `parts`, from
# the notes `shares`; or NULL. `option` is the position in `parts`.
share_text_rows <- function(parts, shares) {
  if (nrow(shares) == 0) {
    return(NULL)
  }
  rows <- lapply(parts, function(part) which(shares$part == part))
  shares <- vctrs::vec_slice(shares, unlist(rows))
  new_frame(
    label = as.list(shares$text), name = "shares", colour = shares$colour,
    option = rep(seq_along(parts), lengths(rows)), leads = shares$leads
  )
}
