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
  attempts <- list(
    list(sizes = full, n_lines = 1, anywhere = FALSE),
    list(sizes = sizes[sizes >= legible], n_lines = 1:3, anywhere = FALSE),
    list(sizes = sizes[sizes <= legible + 1], n_lines = 1:4, anywhere = TRUE)
  )
  finish <- function(placed, forms) {
    list(grobs = label_grobs(placed, forms, gp), boxes = placed$boxes)
  }
  for (attempt in attempts) {
    forms <- label_forms(panel$part_labels, attempt, gp)
    for (size in attempt$sizes) {
      placed <- place_labels(panel, page, forms, size, taken)
      if (placed$fits) {
        return(finish(placed, forms))
      }
    }
  }
  finish(placed, forms)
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

# Tries each form beside its corner, and then a few lines further out.
place_labels <- function(panel, page, forms, size, taken) {
  corners <- panel$net$corners
  tries <- expand.grid(
    form = seq_along(forms$part), push = forms$pushes,
    corner = seq_len(nrow(corners))
  )
  tries <- tries[forms$part[tries$form] == corners$part[tries$corner], ]
  tries <- tries[tries$push * size < 0.25 * page$unit, ]
  at <- corners[tries$corner, ]
  half_width <- size * (0.52 * forms$size[tries$form, 1] + 0.1)
  half_height <- size * (0.5 * forms$size[tries$form, 2] + 0.2)
  offset <- 1.5 + 0.15 * size
  side <- sign(at$dx) * (abs(at$dx) > 0.6)
  rise <- sign(at$dy) * (abs(at$dy) > 0.3)
  x <- page$x(at$x) + offset * at$dx + side * half_width
  y <- page$y(at$y) + offset * at$dy + rise * (half_height + tries$push * size)
  boxes <- new_boxes(
    pmin(pmax(x, half_width), page$width - half_width),
    pmin(pmax(y, half_height), page$height - half_height),
    half_width, half_height
  )
  free <- 2 * half_width <= page$width & !hits_faces(boxes, panel$net, page)

  chosen <- integer(nrow(corners))
  fits <- TRUE
  for (corner in seq_along(chosen)) {
    own <- which(tries$corner == corner)
    open <- own[free[own] & !hits_boxes(boxes[own, , drop = FALSE], taken)]
    fits <- fits && length(open) > 0
    chosen[[corner]] <- c(open, own)[[1]]
    taken <- rbind(taken, boxes[chosen[[corner]], ])
  }
  list(
    fits = fits, size = size, form = tries$form[chosen], side = side[chosen],
    boxes = boxes[chosen, , drop = FALSE]
  )
}

label_grobs <- function(placed, forms, gp) {
  gp$fontsize <- placed$size
  lapply(seq_along(placed$form), function(k) {
    box <- placed$boxes[k, ]
    side <- placed$side[[k]]
    grid::textGrob(
      drawable(forms$text[[placed$form[[k]]]]),
      x = box[["x"]] - side * (box[["w"]] - 0.1 * placed$size), y = box[["y"]],
      hjust = (1 - side) / 2, default.units = "pt", gp = gp,
      name = paste0("label-", k)
    )
  })
}
