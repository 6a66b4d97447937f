# How curves and strips are drawn, each with the bars at its ends.

GeomSimplexprojEdge <- ggproto("GeomSimplexprojEdge", ggplot2::GeomPath,
  draw_layer = function(self, data, params, layout, coord) {
    if (NROW(data) > 0) {
      data$bar_colour <- bar_colours(data)
    }
    parent <- ggproto_parent(ggplot2::GeomPath, self)
    parent$draw_layer(data, params, layout, coord)
  }
)

GeomSimplexprojCurve <- ggproto("GeomSimplexprojCurve", GeomSimplexprojEdge,
  optional_aes = "fill",
  draw_panel = function(data, panel_params, coord) {
    panel_net(panel_params)
    line <- vctrs::vec_slice(data, data$end_mass == 0)
    area <- area_grob(line, panel_params)
    if (!is.null(data[["fill"]])) {
      line$alpha <- rep(NA, nrow(line))
    }
    curves <- grid::grobTree(
      area, peaks_grob(line, panel_params),
      group_lines_grob(with_feet(line), panel_params, coord, "edge-curves"),
      bars_grob(bars_of(data), panel_params)
    )
    with_numbers(curves, bars = bar_numbers(data))
  },
  draw_key = function(data, params, size) {
    filled <- !is.null(data[["fill"]])
    key <- if (filled) ggplot2::draw_key_polygon else ggplot2::draw_key_path
    key(data, params, size)
  }
)

# The opacity of an area that has no `fill`: enough to show which edge a curve
# stands on, and little enough to see through several.
area_tint <- 0.15

# The areas between the curves and their edges. Without a `fill`, each has a
# faint tint of its curve's colour.
area_grob <- function(data, panel) {
  back <- rev(seq_len(nrow(data)))
  id <- vctrs::vec_group_id(data$group)
  first <- !duplicated(id)
  alpha <- data$alpha[first]
  fill <- data[["fill"]][first]
  if (is.null(fill)) {
    fill <- data$colour[first]
    alpha <- area_tint * ifelse(is.na(alpha), 1, alpha)
  }
  grid::polygonGrob(
    x_to_npc(c(data$x, data$base_x[back]), panel),
    y_to_npc(c(data$y, data$base_y[back]), panel),
    id = c(id, id[back]), name = "edge-areas",
    gp = grid::gpar(fill = scales::alpha(fill, alpha), col = NA)
  )
}

# A hairline from the highest point of each curve down to its edge, or NULL if
# there are none. A curve has none if that point is at an end or on a plateau.
peaks_grob <- function(data, panel) {
  order <- order(-data$density)
  top <- order[!duplicated(data$group[order])]
  inner <- duplicated(data$group) & duplicated(data$group, fromLast = TRUE)
  height <- round((data$x - data$base_x)^2 + (data$y - data$base_y)^2, 12)
  is_level <- height == c(-1, height[-nrow(data)]) | height == c(height[-1], -1)
  top <- vctrs::vec_slice(data, top[inner[top] & !is_level[top]])
  if (nrow(top) > 0) {
    grid::segmentsGrob(
      x_to_npc(top$x, panel), y_to_npc(top$y, panel),
      x_to_npc(top$base_x, panel), y_to_npc(top$base_y, panel),
      name = "edge-peaks", gp = grid::gpar(
        col = scales::alpha(top$colour, top$alpha),
        lwd = top$linewidth * ggplot2::.pt / 2
      )
    )
  }
}

# Returns `data` with a point on the edge added before and after each curve, so
# that the line closes the area under it.
with_feet <- function(data) {
  is_first <- !duplicated(data$group)
  is_last <- !duplicated(data$group, fromLast = TRUE)
  data <- vctrs::vec_rep_each(
    data[c("x", "y", "base_x", "base_y", line_styles)], 1 + is_first + is_last
  )
  is_foot <- !duplicated(data$group) | !duplicated(data$group, fromLast = TRUE)
  data$x[is_foot] <- data$base_x[is_foot]
  data$y[is_foot] <- data$base_y[is_foot]
  data
}

GeomSimplexprojStrip <- ggproto("GeomSimplexprojStrip", GeomSimplexprojEdge,
  draw_panel = function(data, panel_params, coord) {
    panel_net(panel_params)
    from <- which(data$group[-1] == data$group[-nrow(data)])
    to <- from + 1
    quad <- function(top, base) {
      c(rbind(base[from], top[from], top[to], base[to]))
    }
    rgba <- to_rgba(data$colour, data$alpha)
    strips <- grid::grobTree(
      tiles_grob(
        quad(data$x, data$base_x), quad(data$y, data$base_y),
        (rgba[, from] + rgba[, to]) / 2, panel_params
      ),
      bars_grob(bars_of(data), panel_params)
    )
    with_numbers(strips, bars = bar_numbers(data))
  }
)
