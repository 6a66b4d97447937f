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

# Computes the alpha of the thick lines that mark density regions too thin to
# see, for each row of `data`. A line is drawn over the next larger region, so
# it gets only the opacity still needed for the two to add up to `data$alpha`.
# If that region is itself marked by a narrower line, or is opaque, the line
# gets its full alpha. `data$thin` is a line's relative width, or 0 for none.
added_opacity <- function(data) {
  alpha <- replace(data$alpha, is.na(data$alpha), 1)
  level <- as.integer(data$probs)
  # Number the regions so that `band - 1` is the next larger one with the same
  # triangle and fill.
  band <- level + max(level) *
    vctrs::vec_group_id(new_frame(face = data$face, fill = data$fill))
  widest <- group_max(data$thin, band)
  outer <- match(replace(band - 1L, level == 1, NA), band)
  covered <- widest[outer] == 0 | widest[outer] >= data$thin
  under <- ifelse(covered %in% TRUE & alpha[outer] < 1, alpha[outer], 0)
  pmax(alpha - under, 0) / (1 - under)
}

# Draws thick lines over the stretches of density regions that are too thin to
# see, once the panel's size is known. Each line is moved inwards so that its
# width stays within its triangle. `x$data$thin` is its relative width, and
# `scale$unit` is the length of a triangle's side in points.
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

# Moves points inwards so that each is at least `margin` from the sides of its
# triangle. `at` has their `x`, `y` and `face`, the triangle's number in the
# `net`, and is returned as a list. `margin` has a distance for each point, in
# units of x and y.
keep_inside <- function(net, at, margin) {
  at <- unclass(at)
  for (f in unique(as.integer(at$face))) {
    rows <- which(as.integer(at$face) == f)
    corners <- list(x = net$x[f, ], y = net$y[f, ])
    z <- barycentric(at$x[rows], at$y[rows], corners)
    # The margin as a barycentric coordinate. Under zoom, `net$window` has the
    # lower bounds of the three shares, and the triangle is magnified by
    # `1 / (1 - sum(net$window))`.
    least <- margin[rows] * (1 - sum(net$window)) / face_height
    # Raise each coordinate to `least`, and scale the excess to keep a sum of 1.
    spare <- pmax(z - least, 0)
    z <- least + spare / rowSums(spare) * (1 - 3 * least)
    moved <- place_on_face(net, f, z)
    at$x[rows] <- moved$x
    at$y[rows] <- moved$y
  }
  at
}
