# Under zoom, marks that are out of sight must not stretch a colour scale, so
# their values are moved into the range of those that are `seen`.

colours_in_sight <- function(data, net, seen) {
  coloured <- plain_aes(names(data)) %in% c("colour", "fill")
  for (name in names(data)[coloured & !is.null(net$window)]) {
    values <- data[[name]]
    if (is.numeric(values) && any(is.finite(values[seen]))) {
      ends <- range(values[seen], finite = TRUE)
      data[[name]][!seen] <- scales::squish(values[!seen], ends)
    }
  }
  data
}

# For each row of a layer's data, whether the mark that it is part of may show.
# A geom whose rows are whole shapes gives their `outlines()`. Clouds, meshes
# and edges see to their colours themselves.
is_in_sight <- function(data, net, geom) {
  if (!is.null(geom$outlines)) {
    at <- geom$outlines(data, net)
    reaches_sight(at, at$row, net)[!duplicated(at$row)]
  } else if (any(c("points", "mesh", "base_x", "xend") %in% names(data))) {
    TRUE
  } else if (inherits(geom, c("GeomPath", "GeomPolygon"))) {
    reaches_sight(data, data$group, net)
  } else {
    is_within(cbind(data$x, data$y), border_planes(net))
  }
}
