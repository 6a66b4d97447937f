#' @include stat-summary.R
NULL

#' @rdname geom_simplexproj_centre
#' @param probs A numeric vector with the probabilities of the two quantiles, or
#'   one number for the mass between them. `0.9` is the same as the default.
#' @export
geom_simplexproj_interval <- function(mapping = NULL, data = NULL, ...,
                                      probs = c(0.05, 0.95),
                                      type = c("geometric", "arithmetic"),
                                      na.rm = FALSE, show.legend = NA,
                                      inherit.aes = TRUE) {
  check_numbers(probs, function(p) p >= 0 & p <= 1, "from 0 to 1")
  if (length(probs) > 2) {
    stop_expected(probs, "one number or two", TRUE, "probs", current_env())
  }
  if (length(probs) == 1) {
    probs <- (1 + c(-1, 1) * c(probs)) / 2
  }
  params <- list2(
    probs = sort(as.double(probs)),
    type = check_choice(type, c("geometric", "arithmetic")), na.rm = na.rm, ...
  )
  net_layer(
    StatSimplexprojInterval, GeomSimplexprojInterval, mapping, data, params,
    show.legend, inherit.aes
  )
}

StatSimplexprojInterval <- ggproto(
  "StatSimplexprojInterval", StatSimplexprojSummary,
  extra_params = c("na.rm", "probs", "type"),
  noun = "interval",
  apart = c("face", "part"),
  summarise = function(rows, net, params) {
    rows$weight <- rows[["weight"]] %||% 1
    if (!has_several(rows$weight)) {
      stop_too_few(1, 2)
    }
    centre <- group_centre(rows, params$type)
    bind_rows(lapply(seq_along(net$faces), function(f) {
      face_intervals(rows, centre[1, net$faces[[f]]], net, f, params$probs)
    }))
  }
)

# Whether `weights` stand for more than one observation. A single row does if
# its weight is a count above one.
has_several <- function(weights) {
  length(weights) > 1 || sum(as_counts(weights)) > 1
}

# The ends of one group's three error bars on a face, as a data frame with two
# rows for each. NULL if fewer than two observations have an image there.
face_intervals <- function(rows, centre, net, face, probs) {
  logs <- project(rows$comp, net$faces[face], log = TRUE)[[1]]
  seen <- which(!is.na(logs[, 1]))
  weights <- rows$weight[seen]
  if (!has_several(weights)) {
    return(NULL)
  }
  ends <- interval_logs(logs[seen, , drop = FALSE], weights, centre, probs)
  # A centre in a corner has no ray from that corner.
  kept <- which(!is.na(rowSums(ends)))
  names <- net$parts$names
  vctrs::data_frame(
    !!!place_logs(net, face, ends[kept, , drop = FALSE]),
    face = face_factor(net, face),
    part = factor(names[rep(net$faces[[face]], each = 2)][kept], names)
  )
}

# In millimetres to each side: about the radius of a point.
cap_length <- 0.7

GeomSimplexprojInterval <- ggproto("GeomSimplexprojInterval", ggplot2::GeomPath,
  draw_panel = function(data, panel_params, coord) {
    # An arrowhead at a right angle is the cap of an error bar.
    caps <- grid::arrow(90, grid::unit(cap_length, "mm"), ends = "both")
    ggplot2::GeomPath$draw_panel(data, panel_params, coord, arrow = caps)
  }
)
