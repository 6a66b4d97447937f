# All that layers tell the coord while a plot is built. It is kept in one
# environment, the plot's `state`, which only the functions here change.

# What layers can ask for, each with its value if none does:
#
# * `covered`: they paint over the faces, so the outlines go on top.
# * `rays`: they draw rays, which a percent grid would not explain.
# * `linked_rows`: the most rows in a panel whose ratios and shares are written.
# * `tally`: some panel has one.
# * `edges`, `bars`: curves or strips stand on the edges, and have bars.
# * `clearance`: how far those reach beyond an outer side, in edge lengths.
# * `tallest`: the highest density of any curve.
# * `bar_width`: what bars take at the end of an edge, in edge lengths.
no_needs <- list(
  covered = 0, rays = 0, linked_rows = 0, tally = 0, edges = 0, bars = 0,
  clearance = 0, tallest = 0, bar_width = 0
)

# Creates the environment in which layers leave information for the coord, and
# for each other, while a plot is built. It holds:
#
# * `net`: the triangles' geometry, or NULL until the parts are known.
# * `has_parts`: whether a layer has supplied the parts.
# * `is_settled`: whether any "auto" centre, power or zoom has been chosen.
# * `needs`: what layers ask of the coord, such as room for curves or numbers.
# * `curve_height`: the height of the density curves on the edges, in edge
#   lengths, which an automatic gap between triangles must hold.
# * `arcs`: paths outside the net, which the panel must hold.
# * `notes`: sentences to print under the net, named by their kind.
# * `point_tallies`: each panel's count of points on or near the border.
new_state <- function(net = NULL, curve_height = NULL) {
  env(
    net = net, has_parts = FALSE, is_settled = FALSE, needs = no_needs,
    curve_height = curve_height, arcs = list(), notes = character(),
    point_tallies = NULL
  )
}

# Returns the environment in which layers leave information for the coord while
# the plot with this ggplot2 `layout` is built. coord_simplexproj() creates it.
# Under any other coord, the first call here does.
plot_state <- function(layout) {
  if (is.null(coord_params(layout)[["state"]])) {
    coord_params(layout)$state <- new_state()
  }
  coord_params(layout)$state
}

# Returns the net (the triangles' geometry) of the plot that is being built with
# this ggplot2 `layout`, or NULL if its parts are not known yet.
layout_net <- function(layout) {
  plot_state(layout)$net
}

# Tests whether plot() draws its chart of shares beside the net. Layers then
# omit the sentence under the net that counts rows near the border, since the
# chart shows as much.
has_chart <- function(layout) {
  isTRUE(layout_coord(layout)$has_chart)
}

# Stores the `net` that a layer has set up, for later layers and the coord to
# use. `is_settled` is TRUE once any "auto" centre, power or zoom has been
# chosen from the data, so that later layers do not choose again.
keep_net <- function(layout, net, is_settled = plot_state(layout)$is_settled) {
  state <- plot_state(layout)
  env_bind(state, net = net, has_parts = TRUE, is_settled = is_settled)
}

# Lets a layer ask the coord for room or for a way of drawing. For example,
# `clearance = 0.2` keeps text 0.2 edge lengths off the outer sides, and
# `covered = TRUE` puts the outlines over the layers. Each name in `...` is a
# field of `no_needs`. A field keeps the largest value that any layer has given
# it (TRUE counts as 1), so that one layer cannot undo another's request.
raise_needs <- function(layout, ...) {
  state <- plot_state(layout)
  needs <- list(...)
  state$needs[names(needs)] <- Map(max, state$needs[names(needs)], needs)
}

# Records `paths` that a layer draws outside the triangles, so that the coord
# widens the panel to hold them. Each is a matrix of x and y.
keep_arcs <- function(layout, paths) {
  state <- plot_state(layout)
  state$arcs <- c(state$arcs, paths)
}

# Records `sentences` for the coord to print under the net in every panel, and
# skips any that it already has. `kind` becomes the name of their grob.
keep_notes <- function(layout, kind, sentences) {
  state <- plot_state(layout)
  new <- setdiff(sentences, state$notes)
  state$notes <- c(state$notes, set_names(new, rep_along(new, kind)))
}

# Records each panel's count of the points on or near the net's border, and has
# the coord keep room under the net to report it ("Of 200 rows: 31% have no a").
# `tallies` has a result of tally_rows(), or NULL, for each panel in order.
keep_point_tallies <- function(layout, tallies) {
  env_bind(plot_state(layout), point_tallies = tallies)
  raise_needs(layout, tally = TRUE)
}

# Attaches numbers to a layer's `grob` for one panel. The coord writes them
# around the net, where it can keep them clear of other text. `...` may have:
#
# * `tally`: the counts of data on or near the border, from tally_rows().
# * `linked`: rows whose ratios and shares are written, from linked_rows().
# * `bars`: the percentages of mass piled up at the ends of the density curves
#   on the edges, from bar_numbers().
with_numbers <- function(grob, ...) {
  grob$numbers <- list(...)
  grob
}

# Collects the numbers that layers attached to their grobs with with_numbers(),
# for the coord to write around the net in panel `k`. `grobs` has a list for
# each layer, with a grob for each panel. Two tables are stacked across layers:
# `linked` (rows whose ratios and shares are written) and `bars` (percentages of
# mass at the ends of density curves). There is room for only one `tally` (the
# count of data near the border): the first on a grob, or else that of the
# points, from `state`.
panel_numbers <- function(grobs, k, state) {
  numbers <- lapply(grobs, function(layer) layer[[k]][["numbers"]])
  gather <- function(kind) Filter(Negate(is.null), lapply(numbers, `[[`, kind))
  list(
    tally = c(gather("tally"), state$point_tallies[k], list(NULL))[[1]],
    linked = bind_rows(gather("linked")), bars = bind_rows(gather("bars"))
  )
}
