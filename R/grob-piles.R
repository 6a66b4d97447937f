# Labels that say how much mass lies where a heat map has a pile on the border.

# `faces` are those of heat_face().
piles_grob <- function(faces, panel) {
  piles <- bind_rows(lapply(faces, function(face) {
    if (face$piled) vctrs::data_frame(face = face$face, face$piles)
  }))
  if (nrow(piles) > 0 && !is.null(panel$net$window)) {
    piles <- visible_piles(piles, panel$net$window)
    panel$net <- visible_net(panel$net)
  }
  if (nrow(piles) > 0) {
    grid::gTree(
      piles = piles, panel = panel[c("net", "x.range", "y.range")],
      name = "piles", cl = "simplexproj_piles"
    )
  }
}

# The piles whose centres are in the window, in its own proportions.
visible_piles <- function(piles, window) {
  enlarge <- function(z) sweep(z, 2, window) / (1 - sum(window))
  on_border <- window[max.col(-piles$z, "first")] == 0
  piles$z <- enlarge(piles$z)
  piles$rest <- lapply(piles$rest, enlarge)
  vctrs::vec_slice(piles, on_border & rowSums(piles$z < 0) == 0)
}

# The `mass` and the mean proportions `z` of each pile, and points that stand
# for the `rest` of the mass. A pile is what lies above the log density `level`,
# or in the mesh's rim if that is much denser than what adjoins it. It lies
# along a side, or in a corner that stands out from its sides.
find_piles <- function(mesh, level) {
  sample <- sample_mesh(mesh, 1)
  z <- mesh_to_face(sample$u, sample$v)
  high <- sample$log_density > level & pmin(z[, 1], z[, 2], z[, 3]) < 0.06
  side <- max.col(-z, "first")
  depth <- z[cbind(seq_along(side), side)] / mesh$rim[side]
  total <- function(mass, place) {
    vapply(1:3, function(k) sum(mass[place == k]), numeric(1))
  }
  within <- function(rims) total(sample$mass, side * (depth < rims))
  piled <- 1:3 %in% side[high & depth < 1] | 2 * within(1) > within(4)
  cut <- piled[side] & (high | depth < 1)
  if (!any(cut)) {
    return(NULL)
  }
  rest <- findInterval(spread_evenly(200), cumsum(sample$mass * !cut)) + 1
  rest <- z[rest[rest <= nrow(z)], , drop = FALSE]

  z <- z[cut, , drop = FALSE]
  side <- side[cut]
  mass <- sample$mass[cut]
  corner <- max.col(z, "first") * (pmax(z[, 1], z[, 2], z[, 3]) > 0.94)
  along <- total(mass, side * (corner == 0))
  stands_out <- total(mass, corner) > (sum(along) - along) / 4
  place <- ifelse(c(FALSE, stands_out)[corner + 1], 3 + corner, side)

  sums <- rowsum(cbind(mass, mass * z), place)
  shown <- sums[, 1] >= max(min(0.05, max(sums[, 1])), 0.01)
  sums <- unname(sums[shown, , drop = FALSE])
  vctrs::data_frame(
    mass = sums[, 1], z = sums[, -1, drop = FALSE] / sums[, 1], rest = list(
      rest
    )
  )
}

# The labels stand just inside their faces, on a light ground.
#' @exportS3Method grid::makeContent
makeContent.simplexproj_piles <- function(x) {
  page <- measure_panel(x$panel)
  size <- min(max(round(0.06 * page$unit), 5), 10)
  if (!isTRUE(page$unit > 8 * size)) {
    return(x)
  }
  piles <- vctrs::vec_slice(x$piles, order(-x$piles$mass))
  # A small face has room for its largest two.
  rank <- stats::ave(piles$mass, piles$face, FUN = seq_along)
  piles <- vctrs::vec_slice(piles, rank <= 2 | page$unit > 12 * size)
  text <- paste0(round(100 * piles$mass), "%")
  gp <- grid::gpar(fontsize = size, col = "grey10")
  half_width <- size * (measure_labels(as.list(text), gp)[, 1] / 2 + 0.15)
  boxes <- NULL
  for (k in seq_along(text)) {
    half <- c(half_width[[k]], 0.55 * size)
    box <- place_pile_label(piles[k, ], half, x$panel$net, page, boxes)
    text[[k]] <- if (is.null(box)) NA else text[[k]]
    boxes <- rbind(boxes, box)
  }
  grid::setChildren(x, grid::gList(
    grid::rectGrob(
      boxes[, "x"], boxes[, "y"], 2 * boxes[, "w"], 2 * boxes[, "h"],
      default.units = "pt", gp = grid::gpar(fill = "white", col = NA)
    ),
    grid::textGrob(
      text[!is.na(text)], boxes[, "x"], boxes[, "y"],
      default.units = "pt", gp = gp, name = "pile-masses"
    )
  ))
}

# A box beside the pile that is not `taken` and hides little of the other mass,
# or NULL. It may slide along the pile's side, or out of its corner.
place_pile_label <- function(pile, half, net, page, taken) {
  at <- function(z) {
    on_face <- place_on_face(net, pile$face, z)
    list(x = page$x(on_face$x), y = page$y(on_face$y))
  }
  z <- c(pile$z)
  slide <- c(0, 1, -1, 2, -2) * 1.2 * half[[1]] / page$unit
  tries <- if (max(z) > 0.94) {
    outer(abs(slide), 1 - 3 * (z == max(z))) / 2
  } else {
    outer(slide, append(c(1, -1), 0, which.min(z) - 1))
  }
  # How far the label reaches towards the side opposite each corner.
  corners <- scale(cbind(net$x[pile$face, ], net$y[pile$face, ]), scale = FALSE)
  least <- (sqrt(3) * abs(corners) %*% half / page$unit + 0.022) / face_height
  centres <- at(inset_shares(
    sweep(tries, 2, z, "+"), matrix(least, nrow(tries), 3, byrow = TRUE)
  ))
  boxes <- new_boxes(centres$x, centres$y, half[[1]], half[[2]])
  rest <- at(pile$rest[[1]])
  hidden <- rowSums(
    abs(outer(centres$x, rest$x, "-")) < half[[1]] + 2 &
      abs(outer(centres$y, rest$y, "-")) < half[[2]] + 2
  )
  cost <- ifelse(hits_boxes(boxes, taken), Inf, hidden + 6 * seq_along(slide))
  if (min(cost) < Inf) boxes[which.min(cost), , drop = FALSE]
}
