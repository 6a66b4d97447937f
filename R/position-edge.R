# Lifts the points off their edges, to (x, y) from (base_x, base_y). This is a
# position because it runs after every layer's stat, when the tallest curve in
# the plot is known.
PositionSimplexprojEdge <- ggproto("PositionSimplexprojEdge", ggplot2::Position,
  compute_layer = function(self, data, params, layout) {
    state <- net_state(layout)
    net <- state$net
    if (!is.null(net$window)) {
      data <- crop_edges(data, net)
    }
    if (nrow(data) == 0) {
      return(data)
    }
    inner <- net$sides$inner[data$side]
    if (self$strip) {
      # On an inner edge the strip is centred on the seam.
      low <- ifelse(inner, (net$gap - self$height) / 2, 0)
      high <- low + self$height
    } else {
      low <- 0
      high <- self$height * data$density / max(state$tallest, tiny)
    }
    data$hook <- is_hook(data)
    along <- data$along
    lean <- side_leans(net, self$height)[data$side] * !(self$strip & inner)
    data[c("base_x", "base_y")] <- lift(net, data$side, along, low, lean)
    data[c("x", "y")] <- lift(net, data$side, along, high, lean)

    bars <- place_bars(
      data, net, foot = if (self$strip) high else numeric(nrow(data)),
      full = if (self$strip) bar_sizes[["on_strip"]] else self$height,
      taken = state$bar_room %||% 0
    )
    data[names(bars$columns)] <- bars$columns
    state$bar_room <- bars$taken
    outline <- edge_outline(data, self$strip)
    state$rim <- vctrs::vec_unique(rbind(state$rim, outline))
    state$clearance <- max(0, state$clearance, high[!inner])
    net_state(layout) <- state
    data[!names(data) %in% c("side", "along")]
  }
)

# The points at the distance `rise` from their sides. The lines on which they
# rise meet over the middle of the side, at the distance 1 / `lean`.
lift <- function(net, side, along, rise, lean) {
  sides <- lapply(net$sides[c("x0", "y0", "x1", "y1", "nx", "ny")], `[`, side)
  at <- along_side(sides, along + (0.5 - along) * rise * lean)
  list(at$x + rise * sides$nx, at$y + rise * sides$ny)
}

# For each side, the least lean that keeps anything up to `height` in a space of
# its own. That is the next face for an inner side, whose rays of constant ratio
# it then follows, and a third of the notch or hole that outer sides share.
side_leans <- function(net, height) {
  sides <- net$sides
  to_centre <- face_height / 3
  middle <- along_side(sides, 0.5)
  beyond <- vctrs::data_frame(
    x = round(middle$x + (to_centre + net$gap) * sides$nx, 6),
    y = round(middle$y + (to_centre + net$gap) * sides$ny, 6)
  )
  room <- ifelse(vctrs::vec_duplicate_detect(beyond), to_centre, Inf)
  room[sides$inner] <- face_height
  pmin(max(1 - net$gap / height, 0) / room, 1 / height)
}

# In edge lengths: a bar's `width`, unless a layer's bars at one end would take
# more than `layer`; the room for those of `all` layers; their `inset` from the
# corner, and what `leaning` adds to that; and the full length `on_strip`.
bar_sizes <- c(
  width = 0.026, layer = 0.14, all = 0.2, inset = 0.006, leaning = 0.02,
  on_strip = 0.2
)

# A bar fills this much of its width, which sets it off from the next, and is
# long enough to see: as for this much mass.
bar_filling <- 0.88
shortest_bar <- 0.03

# A bar at each end that is cut, `full` long for all of the mass. Those at one
# end stand side by side, after the room that earlier layers have `taken`.
# Returns that room, and `columns` with each bar's axis, half its width, the
# part that vanishes at its end and the other part.
place_bars <- function(data, net, foot, full, taken) {
  rows <- bar_rows(data)
  side <- data$side[rows]
  far <- data$along[rows] > 0.5
  end <- vctrs::vec_group_id(
    vctrs::data_frame(panel = data$PANEL[rows], side = side, far = far)
  )
  slot <- integer(length(rows))
  slot[order(end)] <- sequence(tabulate(end, attr(end, "n")))
  width <- min(bar_sizes[["width"]], bar_sizes[["layer"]] / max(slot, 1))
  foot <- foot[rows]
  lean <- side_leans(net, full + max(foot, 0))[side]
  # A leaning bar must not pass for a part of the next side.
  inset <- bar_sizes[["inset"]] + bar_sizes[["leaning"]] * pmin(lean, 1) +
    taken + (slot - 0.5) * width
  along <- ifelse(far, 1 - inset, inset)
  mass <- ifelse(data$pile_mass > 0, data$pile_mass, data$end_mass)[rows]
  top <- foot + full * pmax(mass, shortest_bar)
  half <- bar_filling * width / 2
  columns <- c(
    lift(net, side, along, foot, lean), lift(net, side, along, top, lean),
    list(half * net$sides$ny[side], -half * net$sides$nx[side])
  )
  names(columns) <- paste0("bar_", c("x", "y", "xend", "yend", "dx", "dy"))
  columns$bar_part <- ifelse(far, net$sides$from[side], net$sides$to[side])
  columns$bar_other <- ifelse(far, net$sides$to[side], net$sides$from[side])
  list(
    columns = lapply(columns, `[`, match(seq_len(nrow(data)), rows)),
    taken = min(taken + max(slot, 0) * width, bar_sizes[["all"]])
  )
}
