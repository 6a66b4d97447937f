# Writes the mass beside each bar at the end of an edge, clear of the boxes that
# are `taken`, of the net's lines and of each other. The largest choose first,
# and one that finds no place is left to its bar.
lay_out_piles <- function(panel, page, gp, taken) {
  piles <- panel$piles
  gp$fontsize <- floor(min(0.8 * gp$fontsize, max(0.07 * page$unit, 5)))
  if (gp$fontsize < 1 || gp$fontsize > 0.16 * page$unit) {
    return(NULL)
  }
  piles <- vctrs::vec_slice(piles, order(piles$mass, decreasing = TRUE))
  text <- format_mass(piles$mass)
  forms <- unique(text)
  half <- gp$fontsize * (0.5 * measure_labels(as.list(forms), gp) + 0.12)
  half <- half[match(text, forms), , drop = FALSE]
  sides <- panel$net$sides
  lines <- trace_cells(sides$x0, sides$y0, sides$x1, sides$y1)
  taken <- rbind(taken, cell_boxes(lines, page))
  axes <- cbind(
    page$x(piles$x0), page$y(piles$y0), page$x(piles$x1), page$y(piles$y1)
  )
  # Beyond this, a number would not be read as its bar's.
  reach <- max(2 * gp$fontsize, 0.1 * page$unit)

  boxes <- pile_places(axes, half, reach)
  pile <- rep(seq_len(nrow(piles)), each = nrow(boxes) / nrow(piles))
  # A number stays on its bar's side of the net's outline.
  inside <- hits_faces(new_boxes(axes[, 3], axes[, 4], 0, 0), panel$net, page)
  allowed <- on_page(boxes, page) &
    hits_faces(boxes, panel$net, page) == inside[pile]

  at <- matrix(NA_real_, nrow(piles), 2)
  for (k in unique(pile[allowed])) {
    own <- boxes[allowed & pile == k, , drop = FALSE]
    best <- match(FALSE, hits_boxes(own, taken))
    if (!is.na(best)) {
      at[k, ] <- own[best, c("x", "y")]
      taken <- rbind(taken, own[best, ])
    }
  }
  lapply(which(!is.na(at[, 1])), function(k) {
    gp$col <- if (is.na(piles$colour[[k]])) gp$col else piles$colour[[k]]
    grid::textGrob(
      text[[k]], at[k, 1], at[k, 2],
      default.units = "pt", gp = gp, name = paste0("pile-", k)
    )
  })
}

format_mass <- function(mass) {
  ifelse(mass < 0.005, "<1%", paste0(round(100 * mass), "%"))
}

# Boxes around the tip of each bar, the best first: near it, and straight ahead.
pile_places <- function(axes, half, reach) {
  turn <- rep(c(0, rbind(1:5, -(1:5))) * pi / 8, 5)
  away <- rep(c(0.15, 0.3, 0.5, 0.75, 1), each = 11)
  best <- order(away + 0.2 * abs(turn))
  k <- rep(seq_len(nrow(axes)), each = length(best))
  angle <- atan2(axes[, 4] - axes[, 2], axes[, 3] - axes[, 1])[k] + turn[best]
  dx <- cos(angle)
  dy <- sin(angle)
  away <- reach * away[best] + pmin(half[k, 1] / abs(dx), half[k, 2] / abs(dy))
  new_boxes(
    axes[k, 3] + away * dx, axes[k, 4] + away * dy, half[k, 1], half[k, 2]
  )
}
