# A geom of polygons, with the default aesthetics in `...`. They are filled with
# their `colour` unless they have a `fill`, so that an area matches its group in
# other layers without a fill scale. With neither, they get the `plain_fill`. If
# the layer's `params` set `fill = NA`, they stay empty.
area_geom <- function(params, ...) {
  if (identical(params$fill, NA)) {
    return(restyle(ggplot2::GeomPolygon, ...))
  }
  restyle(GeomSimplexprojArea, fill = NA, plain_fill = theme_shade(0.2), ...)
}

# The opacity of a key whose legend does not show `alpha`: that of an innermost
# band.
key_opacity <- 0.65

GeomSimplexprojArea <- ggproto("GeomSimplexprojArea", ggplot2::GeomPolygon,
  draw_panel = function(data, panel_params, coord) {
    ggplot2::GeomPolygon$draw_panel(fill_in(data), panel_params, coord)
  },
  draw_key = function(data, params, size) {
    data$alpha[is.na(data$alpha)] <- key_opacity
    ggplot2::draw_key_polygon(fill_in(data), params, size)
  }
)

# `data` with each missing `fill` taken from `colour`, or else from
# `plain_fill`.
fill_in <- function(data) {
  plain <- rep_len(data[["plain_fill"]] %||% "grey20", nrow(data))
  fill <- data$fill
  for (other in list(data$colour, plain)) {
    fill[is.na(fill)] <- other[is.na(fill)]
  }
  data$fill <- fill
  data
}
