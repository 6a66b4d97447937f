# The corner labels. All have one size: the largest at which each finds a place.

# Each size is this share of the one before, in whole points as pdf() has them.
size_step <- 0.88

# In font sizes: how far from its corner a label may stand.
label_distances <- c(0.25, 0.8, 1.4, 2.2, 3)

# A label stands clear of the boxes of the `ticks` if it can.
place_corner_labels <- function(sheet, panel, gp, ticks) {
  labels <- panel$part_labels
  if (is.null(gp) || is.null(labels)) {
    return(sheet)
  }
  corners <- panel$net$corners
  sizes <- unique(floor(gp$fontsize * size_step^(1:40)))
  sizes <- c(gp$fontsize, sizes[sizes >= least_size])
  attempt <- function(sizes, forms) {
    tries <- label_tries(corners, lapply(labels, forms), sizes, sheet$page, gp)
    if (NROW(ticks) > 0) {
      tries <- vctrs::vec_slice(tries, order(hits_boxes(tries$box, ticks)))
    }
    for (size in sizes) {
      found <- place_text(sheet, vctrs::vec_slice(tries, tries$size == size))
      if (NROW(found$placed) == nrow(corners)) break
    }
    found
  }
  # Words are only broken, and at last cut short, to stay legible.
  found <- attempt(sizes[[1]], list)
  if (NROW(found$placed) < nrow(corners)) {
    found <- attempt(sizes, function(label) wrappings(label, 3, FALSE))
  }
  if (NROW(found$placed) < nrow(corners)) {
    found <- attempt(min(sizes), function(label) {
      c(wrappings(label, 4, TRUE), abbreviations(label))
    })
  }
  found
}

# `forms` has a list of ways to write each part's label.
label_tries <- function(corners, forms, sizes, page, gp) {
  forms <- forms[corners$part]
  grid <- expand.grid(
    distance = label_distances, form = seq_len(sum(lengths(forms))), size = sizes
  )
  corner <- rep(seq_along(forms), lengths(forms))[grid$form]
  at <- vctrs::vec_slice(corners, corner)
  away <- grid$distance * grid$size
  tries <- new_tries(
    corner, "label", unlist(forms, recursive = FALSE)[grid$form], gp,
    page$x(at$x) + away * at$dx, page$y(at$y) + away * at$dy, at$dx, at$dy,
    size = grid$size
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
