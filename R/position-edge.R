# Lifts the points off their edges, to (x, y) from (base_x, base_y). This is a
# position because it runs after every layer's stat, when the tallest curve in
# the plot is known.
PositionSimplexprojEdge <- ggproto("PositionSimplexprojEdge", ggplot2::Position,
  compute_layer = function(self, data, params, layout) {
    net <- layout_net(layout)
    needs <- plot_state(layout)$needs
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
      high <- self$height * pmin(data$drawn / max(needs$tallest, tiny), 1)
    }
    along <- data$along
    data[c("base_x", "base_y")] <- lift(net, data$side, along, low)
    data[c("x", "y")] <- lift(net, data$side, along, high)

    bars <- place_bars(
      data, net, foot = if (self$strip) high else numeric(nrow(data)),
      full = if (self$strip) bar_sizes[["on_strip"]] else self$height,
      taken = needs$bar_width, high = high
    )
    data[names(bars$columns)] <- bars$columns
    outer_bars <- bars$top[!inner[bars$rows]]
    is_drawn <- self$strip | data$end_mass == 0
    raise_needs(
      layout, bar_width = bars$taken, bars = length(outer_bars) > 0,
      clearance = c(high[!inner & is_drawn], outer_bars)
    )
    data[!names(data) %in% c("side", "along", "drawn")]
  }
)

# Returns the `x` and `y` of points that stand above sides of the net, as those
# of a density curve do. `side` has row numbers of `net$sides`. `along` runs
# from 0 to 1 along the side, and `rise` is the height outwards in edge lengths.
lift <- function(net, side, along, rise) {
  sides <- lapply(net$sides[c("x0", "y0", "x1", "y1", "nx", "ny")], `[`, side)
  off_side(sides, along, rise)
}

# The sizes of bars, in edge lengths:
# * `width`: of one bar, if there is room.
# * `layer`, `all`: the most that one layer's bars, and those of all layers, may
#   take up at one end.
# * `inset`: from the corner to the first bar.
# * `on_strip`: the length of a strip's bar for all of the mass.
bar_sizes <- c(
  width = 0.026, layer = 0.14, all = 0.2, inset = 0.002, on_strip = 0.2
)

# In edge lengths: about what a bar's number takes along its side.
bar_number_span <- 0.12

# A bar fills this share of its width, which sets it off from the next.
bar_filling <- 0.88

# A bar is at least as long as for this much mass, so that it can be seen.
shortest_bar <- 0.03

# Positions the bars at the ends of a layer's density curves. A bar stands for
# the mass (`pile_mass`) that is too concentrated at an end to draw as a curve.
# Bars at one end stand side by side, after the width that earlier layers have
# `taken`. A bar for all of the mass is `full` long. For each row of `data`,
# `foot` is the height at which a bar would start, and `high` that of the curve.
# All lengths are in edge lengths.
#
# Returns the width now `taken`, the `rows` that have a bar, the height of the
# `top` of each, and `columns` for `data`, which are NA in other rows: the bar's
# base (`bar_x`), its tip (`bar_xend`), the start of its percentage label
# (`bar_xclear`), half of its width (`bar_dx`), and the same for y; its
# `bar_side`; and `bar_inward`, 1 at the start of that side and -1 at its end.
place_bars <- function(data, net, foot, full, taken, high) {
  rows <- bar_rows(data)
  side <- data$side[rows]
  far <- data$along[rows] > 0.5
  end <- vctrs::vec_group_id(
    vctrs::data_frame(panel = data$PANEL[rows], side = side, far = far)
  )
  # Number the bars at each end 1, 2, ..., from the corner inwards.
  slot <- integer(length(rows))
  slot[order(end)] <- sequence(tabulate(end, attr(end, "n")))
  width <- min(bar_sizes[["width"]], bar_sizes[["layer"]] / max(slot, 1))
  foot <- foot[rows]
  inset <- bar_sizes[["inset"]] + taken + (slot - 0.5) * width
  along <- ifelse(far, 1 - inset, inset)
  top <- foot + full * pmax(data$pile_mass[rows], shortest_bar)
  # A label must clear the curves near its end, and all bars there. Rows with
  # `end_mass` are in the stretch where the curve is not drawn, so do not count.
  clear <- height_near_ends(data, replace(high, data$end_mass > 0, 0))[rows]
  clear <- pmax(clear, group_max(top, end))
  # Where triangles touch, the sides that meet at a corner leave no room over a
  # bar, so its label stands further along.
  is_cramped <- net$sides$inner[side] & net$gap == 0
  aside <- ifelse(is_cramped, bar_number_span, -width / 2)
  half <- bar_filling * width / 2
  columns <- c(
    lift(net, side, along, foot), lift(net, side, along, top),
    lift(net, side, along + ifelse(far, -aside, aside), clear),
    list(half * net$sides$ny[side], -half * net$sides$nx[side]),
    list(side, ifelse(far, -1, 1))
  )
  names(columns) <- paste0("bar_", c(
    "x", "y", "xend", "yend", "xclear", "yclear", "dx", "dy", "side", "inward"
  ))
  list(
    columns = lapply(columns, `[`, match(seq_len(nrow(data)), rows)),
    rows = rows, top = top,
    taken = min(taken + max(slot, 0) * width, bar_sizes[["all"]])
  )
}

# Finds how high a percentage written at the end of a side must stand to clear
# the density curves on that side. `high` is the curve's height at each row of
# `data`, and `data$along` runs from 0 to 1 along the side. Returns, for each
# row, the greatest height in its panel within `bar_number_span` of the nearer
# end of its side.
height_near_ends <- function(data, high) {
  is_near <- abs(data$along - 0.5) > 0.5 - bar_number_span
  end <- vctrs::vec_group_id(
    new_frame(panel = data$PANEL, side = data$side, far = data$along > 0.5)
  )
  group_max(is_near * high, end)
}
