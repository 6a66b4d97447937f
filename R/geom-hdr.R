#' @include stat-dist.R
NULL

#' Highest-density regions
#'
#' Draws, on each face, the smallest regions that hold the masses `probs` of the
#' marginal there. Each group has its own levels, so groups of different sizes
#' compare fairly; [simplex_hdr()] says how they are found. A flat density has
#' no such region, and gets a message.
#'
#' Nested regions of several groups are hard to read. So if any panel has more
#' than one group, each gets only its 80% region, with a faint fill. To have
#' other regions or more of them, give `probs`; all three are also kept if you
#' map `after_stat(probs)` or `after_stat(level)` in this layer.
#'
#' Outlines lie on top of all bands, and are heavier for inner regions. Up to
#' six groups that differ in colour or fill also differ in line type, so they
#' can be followed in grey. Setting or mapping `linewidth` or `linetype` turns
#' that off, and `colour = NA` leaves bands without outlines. Otherwise a band
#' is outlined in its `colour`, darkened if that is also its fill.
#'
#' Where a region is too thin to see, as at a pile of rows on the border, it is
#' drawn as a thick line or a dot in the shade of its level.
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
  may_simplify <- missing(probs) && !any(c("probs", "level") %in% mapped)
  check_probs(probs)
  bands <- check_choice(style, c("bands", "lines")) == "bands"
  params <- list2(
    probs = sort(unique(c(probs)), decreasing = TRUE), bands = bands,
    may_simplify = may_simplify, na.rm = na.rm, ...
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
  # Legends merge only under one title.
  shown <- lapply(c(mapping, layer$stat$default_aes), get_expr)
  shown <- shown[setdiff(names(shown), names(params))]
  titled <- names(shown)[shown %in% list(quote(after_stat(probs)))]
  layer$default_labels <- rep_named(titled, list(function(plot) "Mass inside"))
  layer
}

# Layers share the scale, and each may bring other masses to it.
largest_mass_first <- function(labels) {
  percent <- suppressWarnings(as.numeric(sub("%", "", labels, fixed = TRUE)))
  labels[order(-percent)]
}

# The opacities of `n` regions, from the outermost. The more groups share a
# panel, the lighter their bands, so that each shows through the others. All
# levels fade alike, which keeps their steps apart. A band is `alone`, or from
# `band[1]` to `band[2]`; lines are from `line` to opaque. More than `crowded`
# groups fade no further, or none would show. If a lone band `may_fade`, all
# groups together are as dark as one.
region_opacity <- function(data, bands, may_fade, alone = 0.4,
                           band = c(0.15, 0.65), line = 0.6, crowded = 4) {
  regions <- vctrs::vec_unique(data[c("PANEL", "face", "probs", "group")])
  crowd <- min(max(vctrs::vec_count(regions[1:3])$count), crowded)
  function(n) {
    if (!bands) {
      rev(seq(1, line, length.out = n))
    } else if (n > 1) {
      seq(band[[1]], band[[2]], length.out = n) / sqrt(crowd)
    } else if (may_fade) {
      alone / crowd
    } else {
      alone
    }
  }
}

# The one of the default `probs` that groups are compared by. The outline of 95%
# follows single rows, and 50% makes groups look further apart than they are.
compared_mass <- 0.8

# If a panel has several groups, only the whole region of the `compared_mass`.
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
  extra_params = c("na.rm", "probs", "bands", "may_simplify"),
  finish = function(data, params, layout) {
    if (params$may_simplify) {
      data <- simplify_regions(data)
    }
    if (params$bands) {
      net_state(layout)$covered <- TRUE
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

# The levels rise, as `params$probs` falls. A band is the rings of its region
# and of the next, filled by the even-odd rule.
trace_regions <- function(mesh, sample, levels, face, net, params) {
  labels <- remember("probs", params$probs, percent_labels(params$probs))
  probs <- factor(labels, unique(labels), ordered = TRUE)
  found <- which(!is.na(levels))
  if (length(found) == 0) {
    return(NULL)
  }
  rings <- trace_rings(mesh, levels[found])
  rings$thin <- thinness(rings, sample, levels[found])
  outer <- seq_along(rings$id)
  rows <- c(outer, if (params$bands) which(rings$region > 1))
  is_hole <- seq_along(rows) > length(outer)
  region <- found[rings$region[rows] - is_hole]
  vctrs::new_data_frame(list2(
    !!!place_on_face(net, face, rings$z[rows, , drop = FALSE]),
    face = face_factor(net, rep(face, length(rows))), probs = probs[region],
    level = exp(levels[region]), subgroup = rings$id[rows],
    thin = rings$thin[rows] * !is_hole, hole = is_hole
  ))
}
