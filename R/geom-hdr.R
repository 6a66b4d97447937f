#' @include stat-dist.R
NULL

#' Highest-density regions
#'
#' Draws, on each face, the smallest regions that hold given shares of the mass:
#' by default 50%, 80% and 95% of the marginal distribution there. Each group
#' has its own density levels, so groups of different sizes compare fairly.
#' [simplex_hdr()] says how the levels are found.
#'
#' Nested regions of several groups are hard to read. So if any panel has more
#' than one group, each gets only its 80% region, with a faint fill. Give
#' `probs` to choose the regions yourself. All three defaults are also kept if
#' you map `after_stat(probs)` or `after_stat(level)` in this layer.
#'
#' Outlines lie on top of all bands, and are heavier for inner regions. Up to
#' six groups that differ in colour or fill also differ in line type, so they
#' can be followed in grey. Set or map `linewidth` or `linetype` to override
#' these defaults. A band is outlined in its `colour`, darkened if that is also
#' its fill; `colour = NA` removes the outlines.
#'
#' Where a region is too thin to see, as at a pile of rows on the border, it is
#' drawn as a thick line or a dot in the shade of its level. A flat density has
#' no highest-density region, and gets a message instead.
#'
#' @inheritSection geom_simplexproj_density Aesthetics
#' @section Computed variables:
#' * `probs`: an ordered factor such as `"80%"`, and the default `alpha`. Its
#'   legend is titled "Mass inside".
#' * `level`: the density on the region's outline.
#' * `x`, `y`, `face`.
#'
#' Bands are filled with the `colour` of their group unless `fill` is given. A
#' plot has one scale for `alpha`, so if another layer maps it to numbers, fix
#' it here, as in `alpha = 0.3`.
#'
#' @inheritParams geom_simplexproj_density
#' @param probs A numeric vector of masses between 0 and 1, one for each region.
#'   If it is not given, groups that share a panel get only the 80% region.
#' @param style A string: filled `"bands"`, or `"lines"` around each region.
#' @inherit geom_simplexproj return
#' @family layers
#' @export
#' @examples
#' library(ggplot2)
#'
#' priors <- data.frame(name = c("vague", "sharp"))
#' priors$dist <- list(
#'   simplex_dirichlet(c(A = 3, B = 2, C = 2, D = 2)),
#'   simplex_dirichlet(c(A = 5, B = 25, C = 10, D = 20))
#' )
#' ggplot(priors, aes(dist = dist, colour = name)) +
#'   geom_simplexproj_hdr()
geom_simplexproj_hdr <- function(mapping = NULL, data = NULL, ...,
                                 probs = c(0.5, 0.8, 0.95),
                                 style = c("bands", "lines"), dist = NULL,
                                 method = "kde", bandwidth = NULL, adjust = 1,
                                 kernel = "auto", depth = NULL, na.rm = FALSE,
                                 show.legend = NA,
                                 inherit.aes = is.null(dist)) {
  mapped <- if (is.list(mapping)) unlist(lapply(mapping, all.names))
  # Nested regions of several groups are hard to read. So each group then gets
  # just one region, unless the user chose `probs` or mapped the levels.
  may_simplify <- missing(probs) && !any(c("probs", "level") %in% mapped)
  check_probs(probs)
  bands <- check_choice(style, c("bands", "lines")) == "bands"
  probs <- sort(unique(c(probs)), decreasing = TRUE)
  labels <- percent_labels(probs)
  params <- list2(
    probs = probs, labels = factor(labels, unique(labels), ordered = TRUE),
    bands = bands, may_simplify = may_simplify, na.rm = na.rm, ...
  )
  # A fill that the user asked for is not made faint.
  may_fade <- may_simplify && missing(style) &&
    !"fill" %in% names(c(mapping, params))
  geom <- if (bands) area_geom(params) else ggplot2::GeomPath
  layer <- dist_layer(
    StatSimplexprojHdr, region_geom(geom), mapping, data, params, dist,
    method, bandwidth, kernel, adjust, depth, show.legend, inherit.aes,
    default_aes = aes(alpha = after_stat(probs)),
    scales = list(alpha = function(data, variable) {
      scale <- ggplot2::scale_alpha_ordinal(limits = largest_mass_first)
      scale$palette <- region_opacity(data, bands, may_fade)
      scale
    })
  )
  # Give all aesthetics that are mapped to `after_stat(probs)` the same title,
  # so that ggplot2 merges their legends.
  shown <- lapply(c(mapping, stat_default_aes(layer)), get_expr)
  shown <- shown[setdiff(names(shown), names(params))]
  titled <- names(shown)[shown %in% list(quote(after_stat(probs)))]
  layer$default_labels <- rep_named(titled, list(function(plot) "Mass inside"))
  layer
}

# Sorts `labels` such as "80%" from the largest. Layers share the alpha scale,
# and each may add other masses to it.
largest_mass_first <- function(labels) {
  percent <- suppressWarnings(as.numeric(sub("%", "", labels, fixed = TRUE)))
  labels[order(-percent)]
}

# The alpha of a `single` band, of the `outermost` and the `innermost` of nested
# bands, and of the `outermost_line`.
region_alphas <- list(
  single = 0.4, outermost = 0.15, innermost = 0.65, outermost_line = 0.6
)

# Bands fade no further for more groups than this, or none would show.
most_faded_groups <- 4

# The palette of the alpha scale: a function that returns the opacities of `n`
# nested regions, from the outermost. The more groups share a panel, the lighter
# their `bands`, so that each shows through the others. All levels fade by one
# factor, which keeps them distinct. A single band fades only if it `may_fade`,
# and then all groups together are as dark as one.
region_opacity <- function(data, bands, may_fade) {
  regions <- vctrs::vec_unique(data[c("PANEL", "face", "probs", "group")])
  counts <- vctrs::vec_count(regions[c("PANEL", "face", "probs")])$count
  n_groups <- min(max(counts), most_faded_groups)
  alphas <- region_alphas
  function(n) {
    if (!bands) {
      rev(seq(1, alphas$outermost_line, length.out = n))
    } else if (n > 1) {
      seq(alphas$outermost, alphas$innermost, length.out = n) / sqrt(n_groups)
    } else if (may_fade) {
      alphas$single / n_groups
    } else {
      alphas$single
    }
  }
}

# The one of the default `probs` that groups are compared by. The outline of 95%
# follows single rows, and 50% makes groups look further apart than they are.
compared_mass <- 0.8

# If any panel has several groups, returns only the rows of the region that
# holds `compared_mass`, without the hole for the next region. Otherwise returns
# `data` as it is.
simplify_regions <- function(data) {
  groups <- vctrs::vec_unique(data[c("PANEL", "group")])
  if (!anyDuplicated(groups$PANEL)) {
    return(data)
  }
  is_kept <- data$probs == percent_labels(compared_mass) & !data$hole
  data <- vctrs::vec_slice(data, is_kept)
  data$probs <- droplevels(data$probs)
  data$is_simplified <- rep(TRUE, nrow(data))
  data
}

# How many points of a mesh set the levels. An estimate is less sure anyway.
level_points <- c(estimate = 1e3, exact = 4e4)

StatSimplexprojHdr <- ggproto("StatSimplexprojHdr", StatSimplexprojDist,
  extra_params = c("na.rm", "probs", "labels", "bands", "may_simplify"),
  finish = function(data, params, layout) {
    if (params$may_simplify) {
      data <- simplify_regions(data)
    }
    if (params$bands) {
      raise_needs(layout, covered = TRUE)
      return(split_groups(data, data$face, data$probs))
    }
    data <- split_groups(data, data$face, data$probs, data$subgroup)
    data[names(data) != "subgroup"]
  },
  mass_tolerance = function() mass_tolerance,
  tabulate = function(meshes, net, params) {
    shown <- which(lengths(meshes) > 0)
    meshes <- meshes[shown]
    estimated <- is_automatic_estimate(meshes[[1]]$dist)
    n <- level_points[[if (estimated) "estimate" else "exact"]]
    samples <- lapply(meshes, sample_mesh, n)
    levels <- Map(
      function(mesh, sample) hdr_levels(mesh$dist, sample, params$probs),
      meshes, samples
    )
    inform_if_flat(unlist(levels))
    bind_rows(Map(
      trace_regions, meshes, samples, levels, shown,
      MoreArgs = list(net = net, params = params)
    ))
  }
)

# Traces the highest-density regions on one triangle, whose number is `face`.
# Returns layer data with a row for each point of their outlines, or NULL if all
# `levels` are NA. `mesh` is the density on a grid, and `sample` has weighted
# points from it. `levels` are the log densities that bound the regions, the
# outermost first. The column `thin` is above zero where a region is too thin to
# see without a thicker line.
trace_regions <- function(mesh, sample, levels, face, net, params) {
  found <- which(!is.na(levels))
  if (length(found) == 0) {
    return(NULL)
  }
  rings <- trace_rings(mesh, levels[found])
  rings$thin <- thinness(rings, sample, levels[found])
  # A filled band is a region with the next one cut out. So the outline of each
  # inner region is repeated, as a hole.
  outer <- seq_along(rings$id)
  rows <- c(outer, if (params$bands) which(rings$region > 1))
  is_hole <- seq_along(rows) > length(outer)
  # A hole belongs to the band around it.
  ring_region <- rings$region[rows]
  region <- found[ifelse(is_hole, ring_region - 1, ring_region)]
  vctrs::new_data_frame(list2(
    !!!place_on_face(net, face, rings$z[rows, , drop = FALSE]),
    face = face_factor(net, rep(face, length(rows))),
    probs = params$labels[region], level = exp(levels[region]),
    subgroup = rings$id[rows],
    thin = replace(rings$thin[rows], is_hole, 0), hole = is_hole
  ))
}
