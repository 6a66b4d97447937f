# Ticks on the outer sides. On the percent grid a side measures the part that it
# runs towards, and an arrow with the part's label points the way. On the odds
# grid its title names the two parts in the order of the ratios.

# Where each tick would go. Returns the `ticks`, their `boxes`, the `titles` of
# the sides, and the boxes that corner labels must avoid (`firm`).
plan_ticks <- function(panel, page, gp) {
  ticks <- panel$ticks
  if (NROW(ticks) == 0) {
    return(NULL)
  }
  forms <- unique(ticks$text)
  extents <- measure_labels(as.list(forms), gp)
  extent <- apply(extents, 2, max)
  # Only where the grid is straight and even do ticks continue its lines.
  even <- panel$grid == "percent" && is.null(panel$net$view)
  steps <- diff(sort(unique(ticks$along[ticks$side == ticks$side[[1]]])))
  spacing <- min(steps, 0.25) * page$unit
  room <- page$y(min(panel$net$sides$y0)) - panel$clearance * page$unit
  fitting <- if (even) spacing / (1.2 * extent[[1]]) else 0.06 * page$unit
  legible <- min(5 + !even, max(page$unit / 8, 3))
  gp$fontsize <- min(gp$fontsize, max(min(fitting, room / 2.8), legible))
  extents[, 2] <- extent[[2]]
  if (even) {
    ticks <- every_nth(ticks, ceiling(gp$fontsize / fitting - 1e-6), steps)
    extents[, 1] <- extent[[1]]
  }
  half <- gp$fontsize / 2 * extents[match(ticks$text, forms), , drop = FALSE]

  at <- vctrs::vec_slice(panel$lines$sides, ticks$side)
  start <- along_side(at, ticks$along)
  ticks$x <- page$x(start$x)
  ticks$y <- page$y(start$y)
  out <- 0.45 * gp$fontsize * face_height + panel$clearance * page$unit
  lean <- cbind(at$x0 - at$x2, at$y0 - at$y2) / face_height
  ticks$end_x <- ticks$x + out * if (even) lean[, 1] else at$nx
  ticks$end_y <- ticks$y + out * if (even) lean[, 2] else at$ny
  # How far a tick label reaches from its centre towards the side.
  depth <- abs(at$nx) * half[, 1] + abs(at$ny) * half[, 2]
  away <- depth + 0.15 * gp$fontsize
  shift <- cbind(away * at$nx, away * at$ny)
  if (!even) {
    # Beside a steep side, text that is level with its tick is not mistaken.
    steep <- abs(at$nx) > 0.6
    shift[steep, 1] <- (sign(at$nx) * (half[, 1] + 0.2 * gp$fontsize))[steep]
    shift[steep, 2] <- (at$ny * half[, 2])[steep]
    away <- shift[, 1] * at$nx + shift[, 2] * at$ny
  }
  boxes <- new_boxes(
    ticks$end_x + shift[, 1], ticks$end_y + shift[, 2], half[, 1], half[, 2]
  )

  ticks$reach <- out + away + depth
  titles <- if (room >= 2.2 * gp$fontsize) side_titles(ticks, panel, page, gp)
  # Corner labels make way for at least the middle tick of each side.
  off <- abs(ticks$along - 0.5)
  ticks$middle <- off == stats::ave(off, ticks$side, FUN = min)
  firm <- boxes[even | ticks$middle, , drop = FALSE]
  list(
    ticks = ticks, boxes = boxes, gp = gp, titles = titles, even = even,
    firm = rbind(firm, titles$boxes)
  )
}

# Thins evenly spaced ticks to multiples of `n` steps, or the middle one.
every_nth <- function(ticks, n, steps) {
  if (n <= 1 || length(steps) == 0 || diff(range(steps)) > 1e-6) {
    return(ticks)
  }
  keep <- lapply(split(seq_len(nrow(ticks)), ticks$side), function(rows) {
    value <- ticks$value[rows]
    step <- min(diff(sort(unique(value))), 1)
    chosen <- rows[floor(value / step + 0.25) %% n == 0]
    if (length(chosen) > 0) chosen else rows[[ceiling(length(rows) / 2)]]
  })
  vctrs::vec_slice(ticks, unlist(keep, use.names = FALSE))
}

# Keeps the ticks that are clear of the corner `labels`, of the faces and of
# more important ticks. Returns their `grobs` and `boxes`.
finish_ticks <- function(plan, panel, page, labels) {
  boxes <- plan$boxes
  gp <- plan$gp
  free <- !hits_boxes(boxes, labels)
  side <- plan$ticks$side
  if (!plan$even) {
    free <- free & !hits_faces(boxes, panel$net, page) &
      (on_page(boxes, page) | plan$ticks$middle) &
      rowSums(matrix(hits_boxes(mark_boxes(plan$ticks), labels), ncol = 8)) == 0
  }
  padded <- boxes
  padded[, "w"] <- 1.08 * boxes[, "w"]
  padded[, "h"] <- (if (plan$even) 1.25 else 1.7) * boxes[, "h"]
  apart <- function(at, half) {
    abs(outer(padded[, at], padded[, at], "-")) >=
      outer(padded[, half], padded[, half], "+")
  }
  clash <- !(apart("x", "w") | apart("y", "h"))
  keep <- logical(length(side))
  for (k in order(seq_along(side) - match(side, side))) {
    keep[[k]] <- free[[k]] && !any(clash[keep, k])
  }
  if (!any(keep)) {
    return(NULL)
  }
  ticks <- vctrs::vec_slice(plan$ticks, keep)
  boxes <- boxes[keep, , drop = FALSE]
  grobs <- list(
    grid::segmentsGrob(
      ticks$x, ticks$y, ticks$end_x, ticks$end_y, "pt",
      gp = tick_pen(gp), name = "tick-marks"
    ),
    grid::textGrob(
      ticks$text, boxes[, "x"], boxes[, "y"],
      default.units = "pt", gp = gp, name = "ticks"
    )
  )
  list(
    grobs = c(plan$titles$grobs, grobs),
    boxes = rbind(boxes, plan$titles$boxes, if (!plan$even) mark_boxes(ticks))
  )
}

# Eight points along each tick mark, which is long beside edge curves.
mark_boxes <- function(ticks) {
  along <- function(from, to) c(from + outer(to - from, 1:8 / 8))
  new_boxes(along(ticks$x, ticks$end_x), along(ticks$y, ticks$end_y), 0.5, 0.5)
}
