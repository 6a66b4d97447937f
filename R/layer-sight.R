# Under zoom, marks that are out of sight must not stretch a colour scale.

# Returns `data`. Under zoom, the numeric colours and fills of rows that are not
# `seen` are moved into the range of those that are, so that they do not stretch
# the scale.
colours_in_sight <- function(data, net, seen) {
  if (is.null(net$window)) {
    return(data)
  }
  coloured <- plain_aes(names(data)) %in% c("colour", "fill")
  for (name in names(data)[coloured]) {
    values <- data[[name]]
    if (is.numeric(values) && any(is.finite(values[seen]))) {
      ends <- range(values[seen], finite = TRUE)
      data[[name]][!seen] <- scales::squish(values[!seen], ends)
    }
  }
  data
}

# For each row of a layer's data, whether the mark that it is part of may show
# within the net's border. A geom whose rows are whole shapes gives their
# `outlines()`. The result is a single TRUE for clouds (`points`), meshes
# (`mesh`), curves on edges (`base_x`) and segments (`xend`), whose colours are
# not to be adjusted row by row.
is_in_sight <- function(data, net, geom) {
  if (!is.null(geom$outlines)) {
    at <- geom$outlines(data, net)
    may_be_visible(at, at$row, net)[!duplicated(at$row)]
  } else if (any(c("points", "mesh", "base_x", "xend") %in% names(data))) {
    TRUE
  } else if (inherits(geom, c("GeomPath", "GeomPolygon"))) {
    may_be_visible(data, data$group, net)
  } else {
    is_within(cbind(data$x, data$y), border_planes(net))
  }
}
