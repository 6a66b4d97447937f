# How curves and strips are drawn, each with the bars at its ends.

GeomSimplexprojEdge <- ggproto("GeomSimplexprojEdge", ggplot2::GeomPath,
  draw_layer = function(self, data, params, layout, coord) {
    if (NROW(data) > 0) {
      data$bar_colour <- bar_colours(data)
      leave_for_lettering(data, layout, self$strip)
    }
    parent <- ggproto_parent(ggplot2::GeomPath, self)
    parent$draw_layer(data, params, layout, coord)
  }
)

GeomSimplexprojCurve <- ggproto("GeomSimplexprojCurve", GeomSimplexprojEdge,
  strip = FALSE,
  optional_aes = "fill",
  draw_panel = function(data, panel_params, coord) {
    panel_net(panel_params)
    line <- vctrs::vec_slice(data, data$end_mass == 0)
    area <- NULL
    if (!is.null(data[["fill"]])) {
      area <- area_grob(line, panel_params)
      line$alpha <- NA
    }
    grid::grobTree(
      area, curves_grob(line, panel_params, coord),
      bars_grob(bars_of(data), panel_params)
    )
  },
  draw_key = function(data, params, size) {
    filled <- !is.null(data[["fill"]])
    key <- if (filled) ggplot2::draw_key_polygon else ggplot2::draw_key_path
    key(data, params, size)
  }
)

area_grob <- function(data, panel) {
  back <- rev(seq_len(nrow(data)))
  id <- vctrs::vec_group_id(data$group)
  first <- !duplicated(id)
  grid::polygonGrob(
    x_to_npc(c(data$x, data$base_x[back]), panel),
    y_to_npc(c(data$y, data$base_y[back]), panel),
    id = c(id, id[back]),
    gp = grid::gpar(
      fill = scales::alpha(data$fill[first], data$alpha[first]), col = NA
    )
  )
}

# GeomPath makes a data frame for each curve, which only pays if the look
# changes along it.
curves_grob <- function(data, panel, coord) {
  id <- vctrs::vec_group_id(data$group)
  look <- vctrs::vec_unique(
    data[c("group", "colour", "alpha", "linewidth", "linetype")]
  )
  if (nrow(look) > attr(id, "n")) {
    return(ggplot2::GeomPath$draw_panel(data, panel, coord))
  }
  grid::polylineGrob(
    x_to_npc(data$x, panel), y_to_npc(data$y, panel),
    id = id, name = "edge-curves",
    gp = grid::gpar(
      col = scales::alpha(look$colour, look$alpha), lty = look$linetype,
      lwd = look$linewidth * ggplot2::.pt, lineend = "butt", linejoin = "round"
    )
  )
}

GeomSimplexprojStrip <- ggproto("GeomSimplexprojStrip", GeomSimplexprojEdge,
  strip = TRUE,
  draw_panel = function(data, panel_params, coord) {
    panel_net(panel_params)
    from <- which(data$group[-1] == data$group[-nrow(data)])
    to <- from + 1
    quad <- function(top, base) {
      c(rbind(base[from], top[from], top[to], base[to]))
    }
    rgba <- to_rgba(data$colour, data$alpha)
    grid::grobTree(
      tiles_grob(
        quad(data$x, data$base_x), quad(data$y, data$base_y),
        (rgba[, from] + rgba[, to]) / 2, panel_params
      ),
      bars_grob(bars_of(data), panel_params)
    )
  }
)
