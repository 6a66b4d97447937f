# Thick lines over the stretches of a region that are too thin to see.

# A mark is a `share` of an edge wide, or at least so many `points`, and at
# least `length` points long. It moves up to `inset` edges into its face.
thin_mark <- c(share = 0.016, points = 1.5, length = 0.2, inset = 0.2)

# A grob of thick lines along the points of regions whose `thin` is above zero
# (see `thinness()`), or NULL if there are none.
thin_grob <- function(data, panel) {
  if (!any(data$thin > 0)) {
    return(NULL)
  }
  data$stretch <- vctrs::vec_identify_runs(
    data[intersect(c("group", "subgroup", "thin"), names(data))]
  )
  if ("fill" %in% names(data)) {
    data$colour <- data$fill
    data$alpha <- added_opacity(data)
  }
  data <- vctrs::vec_slice(data, data$thin > 0)
  data <- vctrs::vec_slice(data, order(data$group))
  grid::gTree(
    data = data[c("x", "y", "face", "stretch", "thin", "colour", "alpha")],
    panel = panel[c("net", "x.range", "y.range")], cl = "simplexproj_thin"
  )
}

# For each row of `data`, the opacity with which to draw its thick line so that
# the result has the row's `alpha`. The line lies on the band or the line of the
# next level out, and adds only the opacity that is missing there. A line that
# is wider than the one below lies mostly on the bare face, and gets all of its
# `alpha`.
added_opacity <- function(data) {
  alpha <- replace(data$alpha, is.na(data$alpha), 1)
  level <- as.integer(data$probs)
  band <- level + max(level) *
    vctrs::vec_group_id(new_frame(face = data$face, fill = data$fill))
  widest <- group_max(data$thin, band)
  outer <- match(replace(band - 1L, level == 1, NA), band)
  covered <- widest[outer] == 0 | widest[outer] >= data$thin
  under <- ifelse(covered %in% TRUE & alpha[outer] < 1, alpha[outer], 0)
  pmax(alpha - under, 0) / (1 - under)
}

#' @exportS3Method grid::makeContent
makeContent.simplexproj_thin <- function(x) {
  scale <- measure_panel(x$panel)
  # A device draws nothing for a line of no length. So the first point of each
  # stretch is doubled, and one copy is shifted.
  copies <- ifelse(duplicated(x$data$stretch), 1, 2)
  data <- vctrs::vec_rep_each(x$data, copies)
  first <- !duplicated(data$stretch)
  width <- max(thin_mark[["share"]] * scale$unit, thin_mark[["points"]]) *
    data$thin
  inset <- pmin(width / 2 / scale$unit, thin_mark[["inset"]])
  at <- keep_inside(x$panel$net, data, inset)
  shift <- ifelse(first, thin_mark[["length"]], 0)
  grid::setChildren(x, grid::gList(grid::polylineGrob(
    scale$x(at$x) + shift, scale$y(at$y),
    id = cumsum(first), default.units = "pt",
    gp = grid::gpar(
      col = scales::alpha(data$colour[first], data$alpha[first]),
      lwd = width[first] * per_inch[["lwd"]] / per_inch[["pt"]],
      lineend = "round", linejoin = "round"
    )
  )))
}

# Moves points (`x`, `y`, `face`) to at least `margin` inside their faces.
keep_inside <- function(net, at, margin) {
  at <- unclass(at)
  for (f in unique(as.integer(at$face))) {
    rows <- which(as.integer(at$face) == f)
    corners <- list(x = net$x[f, ], y = net$y[f, ])
    z <- barycentric(at$x[rows], at$y[rows], corners)
    least <- margin[rows] * (1 - sum(net$window)) / face_height
    spare <- pmax(z - least, 0)
    z <- least + spare / rowSums(spare) * (1 - 3 * least)
    moved <- place_on_face(net, f, z)
    at$x[rows] <- moved$x
    at$y[rows] <- moved$y
  }
  at
}
