#' @include stat-response.R
NULL

#' @rdname geom_simplexproj_surface
#' @param breaks A numeric vector of the values at which to draw lines, or
#'   `NULL` to choose round values.
#' @param bins A whole number from 1 to 200: about how many values to choose if
#'   `breaks` is `NULL`. All faces, groups and panels get the same ones.
#' @param labels `TRUE` or `FALSE`: write each line's value on it, rounded as in
#'   [geom_simplexproj_line()]?
#' @export
geom_simplexproj_contour <- function(mapping = NULL, data = NULL, ...,
                                     fun = NULL, slice = NULL, parts = NULL,
                                     adjust = 1, breaks = NULL, bins = 8,
                                     labels = TRUE, na.rm = FALSE,
                                     show.legend = NA,
                                     inherit.aes = is.null(fun)) {
  if (!is.null(breaks)) {
    check_numbers(breaks, is.finite, "finite")
    check_limit(length(breaks), max_lines, "breaks")
  }
  check_whole(bins, 1, 200)
  check_flag(labels)
  params <- list2(
    breaks = breaks, bins = bins, labelled = labels, na.rm = na.rm, ...
  )
  geom <- restyle(GeomSimplexprojLabelled, linewidth = 0.35)
  response_layer(
    StatSimplexprojContour, geom, mapping, data, params, fun, slice, parts,
    adjust, show.legend, inherit.aes, shows = character()
  )
}

StatSimplexprojContour <- ggproto(
  "StatSimplexprojContour", StatSimplexprojResponse,
  extra_params = c("na.rm", "breaks", "bins", "labelled"),
  finish = function(faces, given, params, layout) {
    net <- layout_net(layout)
    if (!is.null(faces$mesh[[1]]$classify)) {
      data <- class_rows(faces, net, class_borders)
      data <- split_groups(data, data$face, data$piece)
      return(data[names(data) != "piece"])
    }
    breaks <- params$breaks %||% round_breaks(faces$mesh, net, params$bins)
    data <- node_rows(faces, function(mesh, face) {
      trace_contours(mesh, sort(unique(as.double(breaks))), net, face)
    })
    if (nrow(data) == 0) {
      inform_simplex("flat", "The response crosses none of the {.arg breaks}.")
      return(data)
    }
    if (params$labelled && is.null(data[["label"]])) {
      labels <- format_values(breaks)
      data$label <- label_text(labels)[match(data$value, breaks)]
      data$label_drawn <- labels[match(data$value, breaks)]
    }
    data <- split_groups(data, data$face, data$value, data$piece)
    data[!names(data) %in% c("mesh", "piece")]
  }
)

# The default breaks: about `bins` round values, strictly within the range of
# the response at the visible nodes of the `meshes`.
round_breaks <- function(meshes, net, bins) {
  ends <- range(numeric(), unlist(lapply(meshes, function(mesh) {
    mesh$value[shown_nodes(mesh, response_nodes(mesh), net)]
  })))
  ends <- range_near_rows(ends, meshes)
  slack <- share_noise * max(abs(ends))
  breaks <- if (all(is.finite(ends))) {
    pretty(c(ends, noise_ranges(meshes)), bins)
  }
  as.double(breaks[breaks > ends[[1]] + slack & breaks < ends[[2]] - slack])
}

# The contour lines of a response on one face: a list of `x`, `y`, `value` and
# `piece`, which numbers the lines. They are traced in plogis(u) and plogis(v),
# in which a linear response is bilinear. Nodes far from the data (`support`
# below 1) are left out.
trace_contours <- function(mesh, breaks, net, face) {
  values <- replace(mesh$value, mesh$support < 1, NA)
  lines <- trace_levels(
    stats::plogis(mesh$u), stats::plogis(mesh$v), t(values), breaks
  )
  at <- place_on_face(net, face, square_shares(lines$x, lines$y))
  c(at, list(value = breaks[lines$level], piece = lines$id))
}
