# Thick lines over the stretches of a region that are too thin to see.

# `geom`, with such lines along its rows that are `thin`.
with_thin_marks <- function(geom) {
  force(geom)
  subclass(geom, draw_panel = function(data, panel_params, coord) {
    panel_net(panel_params)
    marks <- thin_grob(data, panel_params)
    # The outline of a faint band is faint too.
    if ("fill" %in% names(data) && vctrs::vec_unique_count(data$alpha) > 1) {
      data$colour <- scales::alpha(data$colour, pmin(4 * data$alpha, 1))
    }
    grid::grobTree(geom$draw_panel(data, panel_params, coord), marks)
  })
}

thin_grob <- function(data, panel) {
  if (!any(data$thin > 0)) {
    return(NULL)
  }
  data$stretch <- vctrs::vec_identify_runs(
    data[intersect(c("group", "subgroup", "thin"), names(data))]
  )
  data <- vctrs::vec_slice(data, data$thin > 0)
  data <- vctrs::vec_slice(data, order(data$group))
  if ("fill" %in% names(data)) {
    data$colour <- fill_in(data)$fill
    data$alpha <- sqrt(data$alpha)
  }
  grid::gTree(
    data = data[c("x", "y", "face", "stretch", "thin", "colour", "alpha")],
    panel = panel[c("net", "x.range", "y.range")], cl = "simplexproj_thin"
  )
}

#' @exportS3Method grid::makeContent
makeContent.simplexproj_thin <- function(x) {
  page <- measure_panel(x$panel)
  # A device draws nothing for a line of no length.
  data <- vctrs::vec_rep_each(x$data, 1 + !duplicated(x$data$stretch))
  first <- !duplicated(data$stretch)
  width <- max(0.016 * page$unit, 1.5) * data$thin
  at <- keep_inside(x$panel$net, data, pmin(width / 2 / page$unit, 0.2))
  grid::setChildren(x, grid::gList(grid::polylineGrob(
    page$x(at$x) + 0.2 * first, page$y(at$y),
    id = cumsum(first), default.units = "pt",
    gp = grid::gpar(
      col = scales::alpha(data$colour[first], data$alpha[first]),
      lwd = width[first] * 96 / 72.27, lineend = "round", linejoin = "round"
    )
  )))
}

# Moves points (`x`, `y`, `face`) to at least `margin` inside their faces.
keep_inside <- function(net, at, margin) {
  for (f in unique(as.integer(at$face))) {
    rows <- which(as.integer(at$face) == f)
    corners <- list(x = net$x[f, ], y = net$y[f, ])
    z <- barycentric(at$x[rows], at$y[rows], corners)
    z <- inset_shares(z, margin[rows] * (1 - sum(net$window)) / face_height)
    at[rows, c("x", "y")] <- place_on_face(net, f, z)
  }
  at
}

# Nearby proportions with no part below `least`, which recycles along `z`.
inset_shares <- function(z, least) {
  spare <- pmax(z - least, 0)
  least + spare / rowSums(spare) * (1 - rowSums(0 * z + least))
}
