# Fits the corner labels into the panel, clear of the faces and of each other.
# All labels share one size: the largest at which each finds a place.
# Returns the `grobs` and their `boxes`.

lay_out_labels <- function(panel, page, gp, taken) {
  full <- gp$fontsize
  # Whole sizes, because pdf() rounds them. Words are only broken to stay
  # legible.
  smaller <- unique(floor(full * 0.88^(1:16)))
  sizes <- c(full, smaller[smaller >= 1])
  legible <- min(full, 6)
  small <- max(legible + 1, min(sizes))
  attempts <- list(
    list(sizes = full, n_lines = 1, anywhere = FALSE),
    list(sizes = sizes[sizes >= legible], n_lines = 1:3, anywhere = FALSE),
    list(sizes = sizes[sizes <= small], n_lines = 1:4, anywhere = TRUE)
  )
  for (attempt in attempts) {
    forms <- label_forms(panel$part_labels, attempt, gp)
    tries <- label_tries(panel, page, forms, attempt$sizes)
    for (size in attempt$sizes) {
      chosen <- place_labels(tries, size, taken)
      if (!is.null(chosen)) {
        return(finish_labels(vctrs::vec_slice(tries, chosen), forms, gp))
      }
    }
  }
  chosen <- place_labels(tries, size, taken, force = TRUE)
  finish_labels(vctrs::vec_slice(tries, chosen), forms, gp)
}

# The ways to write each part's label.
label_forms <- function(labels, attempt, gp) {
  forms <- expand.grid(n = attempt$n_lines, part = seq_along(labels))
  text <- Map(wrap_label, labels[forms$part], forms$n, attempt$anywhere)
  list(
    part = forms$part, text = text, size = measure_labels(text, gp),
    pushes = if (length(attempt$n_lines) > 1) c(0, 0.6, 1.2, 2) else 0
  )
}

# Each form in each size beside its corner, and then a few lines further out.
# A try is `free` if it is within the panel and off the faces.
label_tries <- function(panel, page, forms, sizes) {
  corners <- panel$net$corners
  tries <- expand.grid(
    form = seq_along(forms$part), push = forms$pushes,
    corner = seq_len(nrow(corners)), size = sizes
  )
  tries <- vctrs::vec_slice(
    tries,
    forms$part[tries$form] == corners$part[tries$corner] &
      tries$push * tries$size < 0.25 * page$unit
  )
  at <- vctrs::vec_slice(corners, tries$corner)
  size <- tries$size
  half_width <- size * (0.52 * forms$size[tries$form, 1] + 0.1)
  half_height <- size * (0.5 * forms$size[tries$form, 2] + 0.2)
  offset <- 1.5 + 0.15 * size
  side <- sign(at$dx) * (abs(at$dx) > 0.6)
  rise <- sign(at$dy) * (abs(at$dy) > 0.3)
  x <- page$x(at$x) + offset * at$dx + side * half_width
  y <- page$y(at$y) + offset * at$dy + rise * (half_height + tries$push * size)
  box <- new_boxes(
    pmin(pmax(x, half_width), page$width - half_width),
    pmin(pmax(y, half_height), page$height - half_height),
    half_width, half_height
  )
  free <- 2 * half_width <= page$width & !hits_faces(box, panel$net, page)
  vctrs::data_frame(tries, side = side, box = box, free = free)
}

# The first open try of that `size` at each corner. If a corner has none, the
# result is NULL, unless its first try is taken by `force`.
place_labels <- function(tries, size, taken, force = FALSE) {
  rows <- which(tries$size == size)
  corner <- tries$corner[rows]
  if (!force && !all(corner %in% corner[tries$free[rows]])) {
    return(NULL)
  }
  chosen <- integer()
  for (own in split(rows, corner)) {
    open <- own[tries$free[own]]
    open <- open[!hits_boxes(tries$box[open, , drop = FALSE], taken)]
    if (length(open) == 0 && !force) {
      return(NULL)
    }
    best <- c(open, own)[[1]]
    chosen <- c(chosen, best)
    taken <- rbind(taken, tries$box[best, ])
  }
  chosen
}

finish_labels <- function(placed, forms, gp) {
  gp$fontsize <- placed$size[[1]]
  grobs <- lapply(seq_len(nrow(placed)), function(k) {
    box <- placed$box[k, ]
    side <- placed$side[[k]]
    grid::textGrob(
      drawable(forms$text[[placed$form[[k]]]]),
      x = box[["x"]] - side * (box[["w"]] - 0.1 * gp$fontsize), y = box[["y"]],
      hjust = (1 - side) / 2, default.units = "pt", gp = gp,
      name = paste0("label-", k)
    )
  })
  list(grobs = grobs, boxes = placed$box)
}
