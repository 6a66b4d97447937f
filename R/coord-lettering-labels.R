# The corner labels. All have one size: the largest at which each finds a place.

# Each size is this share of the one before, in whole points as pdf() has them.
size_step <- 0.88

# In font sizes: how far from its corner a label may stand.
label_distances <- c(0.25, 0.8, 1.4, 2.2, 3)

place_corner_labels <- function(sheet, panel, gp) {
  labels <- panel$corner_labels
  if (is.null(gp) || is.null(labels)) {
    return(sheet)
  }
  corners <- panel$net$corners
  corners <- beyond_rulers(corners, sheet)
  corners$colour <- panel$colours[corners$part]
  sizes <- unique(floor(gp$fontsize * size_step^(1:40)))
  sizes <- c(gp$fontsize, sizes[sizes >= least_size])
  is_done <- function(found) NROW(placed_as(found, "label")) == nrow(corners)
  attempt <- function(sheet, sizes, forms) {
    tries <- label_tries(corners, lapply(labels, forms), sizes, sheet$page, gp)
    for (size in sizes) {
      found <- place_text(sheet, vctrs::vec_slice(tries, tries$size == size))
      if (is_done(found)) break
    }
    found
  }
  # Words are only broken to stay legible. At last they are cut short, and may
  # lie on what layers have drawn.
  found <- attempt(sheet, sizes[[1]], list)
  if (!is_done(found)) {
    found <- attempt(sheet, sizes, function(label) wrappings(label, 3, FALSE))
  }
  if (!is_done(found)) {
    bare <- replace(sheet, "clear", new_sheet(sheet$page, sheet$sides)["clear"])
    found <- attempt(bare, min(sizes), function(label) {
      c(wrappings(label, 4, TRUE), abbreviations(label))
    })
    found$clear <- sheet$clear
  }
  found
}

# The label of a cut stands beyond the ruler there.
beyond_rulers <- function(corners, sheet) {
  box <- sheet$placed$box %||% new_boxes(numeric(), numeric(), 0, 0)
  for (k in which(corners$part %in% sheet$sides$third[sheet$sides$cut])) {
    at <- corners[k, ]
    ahead <- (box$x - sheet$page$x(at$x)) * at$dx +
      (box$y - sheet$page$y(at$y)) * at$dy + box_reach(box, at$dx, at$dy)
    corners[k, c("x", "y")] <- at[c("x", "y")] +
      max(0, ahead) / sheet$page$unit * at[c("dx", "dy")]
  }
  corners
}

# `forms` has a list of ways to write each part's label.
label_tries <- function(corners, forms, sizes, page, gp) {
  forms <- forms[corners$part]
  grid <- expand.grid(
    distance = label_distances, form = seq_len(sum(lengths(forms))),
    size = sizes
  )
  corner <- rep(seq_along(forms), lengths(forms))[grid$form]
  at <- vctrs::vec_slice(corners, corner)
  away <- grid$distance * grid$size
  tries <- new_tries(
    corner, "label", unlist(forms, recursive = FALSE)[grid$form], gp,
    page$x(at$x) + away * at$dx, page$y(at$y) + away * at$dy, at$dx, at$dy,
    size = grid$size, colour = at$colour
  )
  tries$box <- onto_page(tries$box, page)
  tries
}

# Slides level boxes in from beyond the page's edges.
onto_page <- function(box, page) {
  box$x <- pmin(pmax(box$x, box$w), page$width - box$w)
  box$y <- pmin(pmax(box$y, box$h), page$height - box$h)
  box
}
