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

# The state of a plot whose Stats have not run. Besides the `needs`, it has:
#
# * `net`, which is NULL until the coord or a layer has parts; whether a layer
#   `has_parts`; and whether any automatic view `is_settled`.
# * `curve_height`, of the plot's edge curves, for which gutters must open.
# * `arcs`: paths beyond the net, which the panel must hold.
# * `notes`: sentences for the strip under the net, named by their kind.
# * `point_tallies`: the tally of each panel's points.
new_state <- function(net = NULL, curve_height = NULL) {
  env(
    net = net, has_parts = FALSE, is_settled = FALSE, needs = no_needs,
    curve_height = curve_height, arcs = list(), notes = character(),
    point_tallies = NULL
  )
}

# The state of the plot that has this `layout`. Another package's coord has
# none, so the first layer brings it.
plot_state <- function(layout) {
  if (is.null(coord_params(layout)[["state"]])) {
    coord_params(layout)$state <- new_state()
  }
  coord_params(layout)$state
}

layout_net <- function(layout) {
  plot_state(layout)$net
}

# Whether plot()'s chart of shares stands beside the net. It says all that a
# tally would.
has_chart <- function(layout) {
  isTRUE(layout_coord(layout)$has_chart)
}

# Stores the `net` of a layer's parts. It `is_settled` once it has its automatic
# view and zoom.
keep_net <- function(layout, net, is_settled = plot_state(layout)$is_settled) {
  state <- plot_state(layout)
  env_bind(state, net = net, has_parts = TRUE, is_settled = is_settled)
}

# Raises the `needs` that are named in `...` to those values, where they are
# less; see `no_needs`.
raise_needs <- function(layout, ...) {
  state <- plot_state(layout)
  needs <- list(...)
  state$needs[names(needs)] <- Map(max, state$needs[names(needs)], needs)
}

keep_arcs <- function(layout, paths) {
  state <- plot_state(layout)
  state$arcs <- c(state$arcs, paths)
}

# Adds the `sentences` that are new to the notes. `kind` names their grob.
keep_notes <- function(layout, kind, sentences) {
  state <- plot_state(layout)
  new <- setdiff(sentences, state$notes)
  state$notes <- c(state$notes, set_names(new, rep_along(new, kind)))
}

keep_point_tallies <- function(layout, tallies) {
  env_bind(plot_state(layout), point_tallies = tallies)
  raise_needs(layout, tally = TRUE)
}

# Returns a layer's `grob` for one panel, with numbers that the coord writes in
# the frame: a `tally` from tally_rows(), `linked` rows for linked_text(), or
# `bars` for bar_text().
with_numbers <- function(grob, ...) {
  grob$numbers <- list(...)
  grob
}

# Gathers the with_numbers() of panel `k`, from a list of each layer's `grobs`.
# Of several tallies, it has the first.
panel_numbers <- function(grobs, k, state) {
  numbers <- lapply(grobs, function(layer) layer[[k]][["numbers"]])
  gather <- function(kind) Filter(Negate(is.null), lapply(numbers, `[[`, kind))
  list(
    tally = c(gather("tally"), state$point_tallies[k], list(NULL))[[1]],
    linked = bind_rows(gather("linked")), bars = bind_rows(gather("bars"))
  )
}
