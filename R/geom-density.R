#' @include stat-dist.R
NULL

#' Densities as heat maps
#'
#' Draws the marginal density on each face, on one fill scale for all faces and
#' panels. Give a distribution as the argument `dist` or the aesthetic `dist`,
#' or map `comp` to have one estimated for each group.
#'
#' Each pixel shows the mean density over its area, so narrow peaks keep their
#' mass; one too narrow to see shows as a dot. The density is evaluated on a
#' mesh that is finer around peaks. If much of the mass would be too faint
#' beside the highest peak, the default scale uses square roots or logs.
#'
#' @section Poles:
#' A density can be very high at the border: at a pole, where it is infinite, or
#' where many rows pile up. So that the rest of the picture stays readable,
#' `density` is then cut off, and the legend marks the level with a "+". That
#' level is the upper limit of the scale if you gave one, and otherwise one that
#' at most 5% of the face exceeds. A peak inside the face is never cut off, and
#' neither is `log_density`.
#'
#' A tally under the net then says what lies on the border. Its
#' percentages are of all rows, or of a distribution's whole mass, and it uses
#' the shares of the whole composition, before any view:
#' * "47% are all a" and "73% have no b" count zeros.
#' * "18% have a > 99%" and "12% have b < 1%" count what is near the border too.
#'
#' Statements can overlap: "have no b" includes the rows that are all a. A panel
#' has up to three, and each covers at least 5% of its rows. A small panel may
#' show only the first. Remove the tally with
#' `theme(simplexproj.note = element_blank())`.
#'
#' A log scale needs limits, because a density can be arbitrarily close to zero.
#' For example, use `cap = Inf` with `scale_fill_viridis_c(trans = "log10",
#' limits = c(0.01, 100), oob = scales::squish)`.
#'
#' @section Aesthetics:
#' Unless `dist` is a parameter, one of these is required: `comp`, a
#' [composition()], with an optional `weight`; or `dist`, a list column of
#' distributions.
#'
#' @section Computed variables:
#' The rows are nodes of the mesh, enough to span the values on each face, with
#' `x`, `y`, `face` and:
#' * `density`, the default `fill`, and `log_density`.
#' * `scaled`: the density over its maximum in the group and panel.
#'
#' `fill` and `alpha` can be any function of these and of `face`.
#'
#' @inheritParams geom_simplexproj
#' @param dist `NULL`, or a distribution such as [simplex_dirichlet()].
#' @param method A string: how to estimate from `comp`. `"kde"` is
#'   [simplex_kde()]; `"dirichlet"` and `"logistic_normal"` are [simplex_fit()].
#' @param bandwidth `NULL` or a number: the bandwidth, as in [simplex_kde()].
#' @param adjust A number that multiplies the bandwidth, as in [simplex_kde()].
#' @param kernel A string: the `method` of [simplex_kde()].
#' @param depth `NULL`, or a whole number from 2 to 10: the mesh starts with
#'   `2^depth` steps along an edge.
#' @param cap A positive number at which to cut `density` off, `Inf` for none,
#'   or `NULL` to cut off poles and piles only.
#' @inherit geom_simplexproj return
#' @family layers
#' @export
#' @examples
#' library(ggplot2)
#'
#' ggplot() +
#'   geom_simplexproj_density(
#'     dist = simplex_dirichlet(c(A = 2, B = 5, C = 3, D = 4))
#'   )
#'
#' pmp <- read.csv(system.file("extdata", "pmp.csv", package = "simplexproj"))
#' ggplot(pmp, aes(comp = composition(M1, M2, M3, M4))) +
#'   geom_simplexproj_density()
geom_simplexproj_density <- function(mapping = NULL, data = NULL, ...,
                                     dist = NULL, method = "kde",
                                     bandwidth = NULL, adjust = 1,
                                     kernel = "auto", depth = NULL, cap = NULL,
                                     na.rm = FALSE, show.legend = NA,
                                     inherit.aes = is.null(dist)) {
  params <- list2(cap = check_cap(cap), na.rm = na.rm, ...)
  params$translucent <- is_translucent(mapping, params)
  dist_layer(
    StatSimplexprojDensity, restyle(GeomSimplexprojHeat, colour = NULL),
    mapping, data, params, dist, method, bandwidth, kernel, adjust, depth,
    show.legend, inherit.aes,
    default_aes = aes(fill = after_stat(density)),
    scales = list(fill = intensity_scale("fill", "mako"))
  )
}

StatSimplexprojDensity <- ggproto("StatSimplexprojDensity", StatSimplexprojDist,
  extra_params = c("na.rm", "cap", "translucent"),
  finish = function(data, params, layout) {
    cover_net(data, params, layout)
    heat_rows(data, layout_net(layout), params$cap)
  },
  is_cut = function(faces) vapply(faces$mesh, `[[`, logical(1), "is_cut"),
  tabulate = function(meshes, net, params) {
    shown <- which(lengths(meshes) > 0)
    ceiling <- vapply(meshes[shown], density_ceiling, numeric(1))
    vctrs::new_data_frame(list(
      face = face_factor(net, shown), ceiling = ceiling,
      faint = vapply(meshes[shown], faint_level, numeric(1)),
      mesh = Map(bare_mesh, meshes[shown], ceiling)
    ))
  }
)

# The fields of a mesh that painting needs, and three flags: `is_cut` if the log
# density exceeds the `ceiling`; `is_smooth` if it is neither cut nor estimated;
# and `piled` if it has mass on the border that would hide under the outline.
bare_mesh <- function(mesh, ceiling) {
  is_cut <- max(mesh$log_density) > ceiling
  is_estimated <- is_estimate(mesh$dist)
  c(mesh[c("u", "v", "log_density")], list(
    is_cut = is_cut, is_smooth = !is_cut && !is_estimated,
    piled = is_cut || (is_estimated && any(zero_piles(mesh$dist$sample)))
  ))
}

# The default fill scale should keep this share of the mass visible.
visible_mass <- 0.8

# The log density that `visible_mass` of a mesh's mass exceeds: the lowest that
# the fill scale should still tell from zero.
faint_level <- function(mesh) {
  sample <- sample_mesh(mesh, 1)
  upper_quantile(sample$log_density, sample$mass, visible_mass)
}

# The data of a density layer: for each of the `faces`, a row for a few nodes
# that span its densities. ggplot2 maps these to colours, and the painter
# interpolates between them for the rest of the mesh.
heat_rows <- function(faces, net, cap) {
  if (!is.null(net$window)) {
    faces$mesh <- lapply(faces$mesh, with_visible_top, net)
    faces$ceiling <- pmin(faces$ceiling, vapply(faces$mesh, `[[`, 0, "top"))
  }
  top <- log(cap %||% round_up(exp(max(faces$ceiling))))
  data <- node_rows(faces, function(mesh, face) {
    low <- which(mesh$log_density <= (mesh$top %||% Inf))
    nodes <- mesh_nodes(mesh, low[spanning_nodes(mesh$log_density[low], top)])
    c(
      place_on_face(net, face, mesh_to_face(nodes$u, nodes$v)),
      nodes["log_density"]
    )
  })
  cap_density(data, cap)
}

# Returns `mesh` with `top`, its highest log density within the zoom's limits.
# A cell may be larger than the window, so besides the nodes inside this takes
# the corners of the cells that a lattice over the window falls in.
with_visible_top <- function(mesh, net) {
  places <- response_axes(net$window)
  places <- expand.grid(u = places$u, v = places$v)
  places <- places[within_limits(mesh_to_face(places$u, places$v), net), ]
  cell <- findInterval(places$u, mesh$u, all.inside = TRUE) +
    length(mesh$u) * (findInterval(places$v, mesh$v, all.inside = TRUE) - 1)
  around <- outer(cell, c(0, 1, length(mesh$u) + 0:1), "+")
  nodes <- mesh_nodes(mesh, seq_along(mesh$log_density))
  inside <- which(within_limits(mesh_to_face(nodes$u, nodes$v), net))
  c(mesh, list(top = max(mesh$log_density[c(around, inside)])))
}

# How many densities the fill scale is given: evenly spaced in the `density`; in
# its `log`, over `log_scale_span` below the top; in the `tail`, down to the
# lowest; and `beyond` the top.
fill_steps <- c(density = 96, log = 48, tail = 8, beyond = 32)

# In natural logs: more than a log scale of densities is likely to span.
log_scale_span <- 20

# The indices of a few of the log densities `values` that span them all: those
# nearest to even steps up to `top`, both in the density and in its log, and to
# a few steps beyond.
spanning_nodes <- function(values, top) {
  ends <- range(values[values > log_of_zero], max(values))
  top <- min(top, ends[[2]])
  even <- function(from, to, n) seq(from, to, length.out = fill_steps[[n]])
  steps <- c(
    top + log(1:fill_steps[["density"]] / fill_steps[["density"]]),
    even(max(top - log_scale_span, ends[[1]]), top, "log"),
    even(ends[[1]], top, "tail"), even(top, ends[[2]], "beyond")
  )
  nearest_nodes(values, steps)
}

GeomSimplexprojHeat <- ggproto("GeomSimplexprojHeat", ggplot2::GeomPolygon,
  draw_panel = function(data, panel_params, coord) {
    painted <- painted_groups(data, panel_params, heat_face)
    with_numbers(painted, tally = data$tally[[1]])
  }
)
