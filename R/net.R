# The net is data. Layers and the coord read these tables, and none of them has
# a case for any number of parts:
#
# * `faces`, `labels`: each face's three part positions, and its name.
# * `x`, `y`: matrices with the corners of each face in a row.
# * `sides`, `corners`: see net-border.R.
# * `view`: see view.R. Layers pass what they draw through rescale().
# * `window`, `cap`: see net-zoom.R. `border`: see net-crop.R.

# Checks the user's arguments for the layout of a net, and returns them as a
# list.
net_options <- function(layout, apex, faces, gap, call = caller_env()) {
  layout <- check_choice(layout, c("auto", "strip", "triples"), call = call)
  if (!is.null(apex) && length(apex) != 1) {
    stop_expected(apex, "a single part", TRUE, "apex", call)
  }
  if (!is.null(faces) && (!is.vector(faces) || length(faces) == 0)) {
    stop_expected(faces, "a list of triples of parts", FALSE, "faces", call)
  }
  check_gap(gap, call)
  list(layout = layout, apex = apex, faces = faces, gap = gap)
}

check_gap <- function(gap, call) {
  if (!identical(gap, "auto") && !(is_number(gap) && gap >= 0 && gap <= 1)) {
    what <- "\"auto\" or a number from 0 to 1"
    stop_expected(gap, what, is.numeric(gap), "gap", call)
  }
}

# Returns the net of these `parts`; see the top of this file. `options` is from
# net_options(), and may also have a `view`, `limits`, degrees to `rotate`, and
# the `leading` parts of a comparison.
new_net <- function(parts, options, call = caller_env()) {
  if (!is.null(options$leading)) {
    return(leading_net(parts, options, call))
  }
  net <- lay_out_faces(parts, options, call)
  net$parts <- parts
  net$view <- fixed_view(options$view, parts, call)
  net$labels <- subset_labels(net$faces, parts$names)
  gap <- options$gap
  if (identical(gap, "auto")) {
    gap <- if (options$layout == "triples") 0 else automatic_gap(net, options)
  }
  net <- rotate_net(add_border(net, gap), options$rotate %||% 0)
  limit_net(net, options$limits, call)
}

# The `faces` that are shown, and the `x` and `y` of their corners.
lay_out_faces <- function(parts, options, call) {
  n <- length(parts$names)
  check_net_size(parts$names, options$layout, call)
  layout <- if (n == 3) "triples" else options$layout
  if (!is.null(options$apex) && (layout != "auto" || n != 4)) {
    stop_simplex(
      "value", "{.arg apex} only applies to the net of four parts.",
      call = call
    )
  }
  net <- if (layout == "triples") {
    list(faces = utils::combn(n, 3, simplify = FALSE))
  } else if (layout == "auto" && n == 4) {
    apex <- choose_parts(options$apex %||% 4, parts$names, 1, "apex", call)
    tetrahedron_layout(apex)
  } else {
    strip_layout(n)
  }
  shown <- choose_faces(options$faces, net$faces, parts$names, call)
  if (layout == "triples") {
    triples_layout(net$faces[shown])
  } else {
    list(
      faces = net$faces[shown],
      x = net$x[shown, , drop = FALSE], y = net$y[shown, , drop = FALSE]
    )
  }
}

# Builds a net of only the parts named in `options$leading`: the top four of
# many, or the two that make a single edge. It lays those out as a net of their
# own, and then renumbers them by their positions among all `parts`. Layers can
# therefore pass whole compositions, without picking columns.
leading_net <- function(parts, options, call) {
  shown <- choose_parts(options$leading, parts$names, 2, "parts", call)
  # `apex` is the part that the user wants at the three tips of the net.
  is_hidden <- isTRUE(options$apex %in% setdiff(parts$names, options$leading))
  if (is_hidden) {
    stop_simplex(
      "parts",
      c(
        "{.arg apex} must be one of {.val {options$leading}}.",
        x = "{.val {options$apex}} is not among the four shown."
      ),
      call = call
    )
  }
  # `view` has the coord's `centre` and `power`. The centre refers to all parts,
  # so resolve it before subsetting.
  view <- fixed_view(options$view, parts, call)
  options[c("leading", "view")] <- NULL
  net <- if (length(shown) == 2) {
    edge_net(subset_parts(parts, shown))
  } else {
    new_net(subset_parts(parts, shown), options, call)
  }
  net$faces <- lapply(net$faces, function(face) shown[face])
  net$corners$part <- shown[net$corners$part]
  for (column in c("from", "to")) {
    net$sides[[column]] <- shown[net$sides[[column]]]
  }
  net$parts <- parts
  net$view <- view
  net$border <- crop_sides(net)
  net
}

# Returns the net of two parts: a single edge, in the tables where other nets
# have their faces.
edge_net <- function(parts) {
  list(
    faces = list(1:2), x = rbind(c(0, 1)), y = rbind(c(0, 0)), gap = 0,
    labels = subset_labels(list(1:2), parts$names),
    sides = new_frame(
      face = 1L, from = 2L, to = 1L, x0 = 1, y0 = 0, x1 = 0, y1 = 0, x2 = 0.5,
      y2 = 0, nx = 0, ny = 1, edge = 1L, seam = 1L, inner = FALSE
    ),
    corners = new_frame(part = 1:2, x = c(0, 1), y = 0, dx = 0, dy = -1)
  )
}

is_edge_net <- function(net) {
  length(net$faces[[1]]) == 2
}

# In edge lengths: a gutter that holds ticks, a narrow one for a page of many
# faces, and the space that is left above a curve in a gutter.
gutter_widths <- c(usual = 0.15, narrow = 0.06, above_curve = 0.04)

# With more edges than this across a page, the gutters are narrow.
many_edges <- 5

# Chooses the gap between the triangles for `gap = "auto"`, in edge lengths. It
# is wide enough for tick labels, or narrow if many triangles share the page,
# and always holds any density curves on the edges. `options` may have `panels`,
# the numbers of facet columns and rows, and `curve_height`, in edge lengths.
automatic_gap <- function(net, options) {
  size <- c(diff(range(net$x)), diff(range(net$y)))
  is_narrow <- max(size * (options$panels %||% 1)) > many_edges
  gap <- gutter_widths[[if (is_narrow) "narrow" else "usual"]]
  if (is.null(options$curve_height)) {
    return(gap)
  }
  max(gap, options$curve_height + gutter_widths[["above_curve"]])
}

# With more parts, faces would be too small to read.
most_parts <- c(triples = 7, strip = 12)

check_net_size <- function(names, layout, call) {
  n <- length(names)
  if (n < 3) {
    stop_simplex(
      "parts",
      c(
        "A net needs at least three parts, not just {.val {names}}.",
        i = "{.fn autoplot} draws two parts on a line."
      ),
      call = call
    )
  }
  limit <- most_parts[[if (layout == "triples") "triples" else "strip"]]
  if (n > limit) {
    stop_simplex(
      "limit",
      c(
        "This layout takes at most {limit} parts, not {n}.",
        i = "Select some: {.code composition(a, b, c, d)}, or
             {.code simplex_marginal(dist, keep = 1:4)}.",
        i = "Or keep the largest and merge the rest:
             {.code composition_lump(x, 3)}."
      ),
      call = call
    )
  }
}

# Returns the positions in `faces` of those that the user has `chosen`, by face
# names or by triples of parts. NULL chooses all. `names` are the parts' names.
choose_faces <- function(chosen, faces, names, call) {
  if (is.null(chosen)) {
    return(seq_along(faces))
  }
  labels <- subset_labels(faces, names)
  if (is.character(chosen) && !all(chosen %in% names)) {
    shown <- match(chosen, labels)
  } else {
    chosen <- if (is.list(chosen)) chosen else list(chosen)
    triples <- lapply(chosen, choose_parts, names, 3, "faces", call)
    shown <- match(lapply(triples, sort), lapply(faces, sort))
  }
  if (anyNA(shown)) {
    stop_simplex(
      "parts",
      c(
        "{.arg faces} must choose among {.val {labels}}.",
        x = "{describe(chosen[is.na(shown)][[1]])} is not in this layout.",
        i = if (length(names) > 4) "{.code layout = \"triples\"} has them all."
      ),
      call = call
    )
  }
  unique(shown)
}
