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

  # A number stays on its bar's side of the net's outline.
  inside <- hits_faces(new_boxes(axes[, 3], axes[, 4], 0, 0), panel$net, page)

  at <- matrix(NA_real_, nrow(piles), 2)
  for (k in seq_len(nrow(piles))) {
    boxes <- pile_places(axes[k, ], half[k, ], reach)
    open <- which(on_page(boxes, page) & !hits_boxes(boxes, taken))
    if (length(open) > 0) {
      boxes <- boxes[open, , drop = FALSE]
      best <- match(inside[[k]], hits_faces(boxes, panel$net, page))
      at[k, ] <- boxes[best, c("x", "y")]
      taken <- rbind(taken, if (!is.na(best)) boxes[best, ])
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

# Boxes around the tip of a bar, the best first: near it, and straight ahead.
pile_places <- function(axis, half, reach) {
  turn <- rep(c(0, rbind(1:5, -(1:5))) * pi / 8, 7)
  away <- rep(1:7 / 7, each = 11)
  best <- order(away + 0.2 * abs(turn))
  angle <- atan2(axis[[4]] - axis[[2]], axis[[3]] - axis[[1]]) + turn[best]
  dx <- cos(angle)
  dy <- sin(angle)
  away <- reach * away[best] + pmin(half[[1]] / abs(dx), half[[2]] / abs(dy))
  new_boxes(axis[[3]] + away * dx, axis[[4]] + away * dy, half[[1]], half[[2]])
}

on_page <- function(boxes, page) {
  abs(boxes[, "x"] - page$width / 2) + boxes[, "w"] <= page$width / 2 &
    abs(boxes[, "y"] - page$height / 2) + boxes[, "h"] <= page$height / 2
}
