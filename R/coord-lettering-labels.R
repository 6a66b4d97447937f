# The corner labels. All have one size: the largest at which each finds a place.

# Each size is this share of the one before, in whole points as pdf() has them.
size_step <- 0.88

# In font sizes: how far from its corner a label may stand.
label_distances <- c(0.25, 0.8, 1.4, 2.2, 3)

# A label takes up to `lines` lines, or one more if its words are broken.
place_corner_labels <- function(sheet, panel, gp, lines = 3) {
  labels <- panel$corner_labels
  if (is.null(gp) || is.null(labels)) {
    return(sheet)
  }
  corners <- beyond_rulers(panel$net$corners, sheet)
  corners$colour <- panel$colours[corners$part]
  forms <- lapply(labels, wrappings, lines, FALSE)
  repeat {
    found <- place_text(sheet, label_tries(corners, forms, sheet$page, gp))
    if (sum(found$placed$name == "label") == nrow(corners)) {
      return(found)
    }
    if (gp$fontsize <= least_size) break
    gp$fontsize <- max(floor(gp$fontsize * size_step), least_size)
  }
  # Words are only broken to stay legible. At last they are cut short, and may
  # lie on what layers have drawn.
  forms <- lapply(labels, function(label) {
    c(wrappings(label, lines + 1, TRUE), abbreviations(label))
  })
  tries <- label_tries(corners, forms, sheet$page, gp)
  place_text(sheet, tries, clear = side_boxes(sheet$sides, sheet$page))
}

# The label of a cut stands beyond the ruler there.
beyond_rulers <- function(corners, sheet) {
  box <- sheet$placed$box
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
label_tries <- function(corners, forms, page, gp) {
  forms <- forms[corners$part]
  grid <- expand.grid(
    away = label_distances * gp$fontsize, form = seq_len(sum(lengths(forms)))
  )
  corner <- rep(seq_along(forms), lengths(forms))[grid$form]
  at <- vctrs::vec_slice(corners, corner)
  onto_page(page, new_tries(
    corner, "label", unlist(forms, recursive = FALSE)[grid$form], gp,
    page$x(at$x) + grid$away * at$dx, page$y(at$y) + grid$away * at$dy,
    at$dx, at$dy, colour = at$colour
  ))
}

# Slides level boxes in from beyond the page's edges.
onto_page <- function(page, tries) {
  box <- tries$box
  tries$box$x <- pmin(pmax(box$x, box$w), page$width - box$w)
  tries$box$y <- pmin(pmax(box$y, box$h), page$height - box$h)
  tries
}
