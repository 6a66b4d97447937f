#' @include stat-dist.R
NULL

#' Highest-density regions
#'
#' Draws, on each face, the smallest regions that hold the masses `probs` of the
#' marginal there. Each group has its own levels, so groups of different sizes
#' compare fairly. A flat density has no such region, and gets a message.
#'
#' @inheritSection geom_simplexproj_density Aesthetics
#' @section Computed variables:
#' * `probs`: an ordered factor such as `"80%"`, and the default `alpha`.
#' * `level`: the density on the region's outline.
#' * `x`, `y`, `face`.
#'
#' Bands are filled with the `colour` of their group unless `fill` is given. A
#' plot has one scale for `alpha`, so if another layer maps it to numbers, fix
#' it here, as in `alpha = 0.3`.
#'
#' @inheritParams geom_simplexproj_density
#' @inheritParams simplex_hdr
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
  check_probs(probs)
  bands <- check_choice(style, c("bands", "lines")) == "bands"
  params <- list2(
    probs = sort(unique(c(probs)), decreasing = TRUE), bands = bands,
    na.rm = na.rm, ...
  )
  geom <- if (bands) area_geom(params, linewidth = 0.15) else "path"
  opacity <- if (bands) c(0.15, 0.65) else c(0.35, 1)
  if (length(params$probs) == 1) {
    opacity[] <- if (bands) 0.4 else 1
  }
  dist_layer(
    StatSimplexprojHdr, geom, mapping, data, params, dist, method, bandwidth,
    kernel, adjust, depth, show.legend, inherit.aes,
    default_aes = aes(alpha = after_stat(probs)),
    scales = list(alpha = function(data) {
      ggplot2::scale_alpha_ordinal(range = opacity)
    })
  )
}

StatSimplexprojHdr <- ggproto("StatSimplexprojHdr", StatSimplexprojDist,
  extra_params = c("na.rm", "probs", "bands"),
  compute_layer = function(self, data, params, layout) {
    data <- self$compute_meshes(data, params, layout)
    if (params$bands) {
      layout$coord_params$covered <- TRUE
      return(split_groups(data, data$face, data$probs))
    }
    data <- split_groups(data, data$face, data$probs, data$subgroup)
    data[names(data) != "subgroup"]
  },
  tabulate = function(meshes, net, params) {
    shown <- which(lengths(meshes) > 0)
    levels <- lapply(meshes[shown], function(mesh) {
      hdr_levels(sample_mesh(mesh, 4e4), params$probs)
    })
    inform_if_flat(unlist(levels))
    bind_rows(Map(trace_regions, meshes[shown], levels, shown, MoreArgs = list(
      net = net, params = params
    )))
  }
)

# The levels rise, as `params$probs` falls. A band ends at the next level.
trace_regions <- function(mesh, levels, face, net, params) {
  labels <- paste0(format_number(100 * params$probs, 15), "%")
  probs <- factor(labels, unique(labels), ordered = TRUE)
  bind_rows(lapply(which(!is.na(levels)), function(k) {
    upper <- min(if (params$bands) levels[-seq_len(k)], Inf, na.rm = TRUE)
    rings <- trace_band(mesh, levels[[k]], upper)
    vctrs::data_frame(
      !!!place_on_face(net, face, mesh_to_face(rings$u, rings$v)),
      face = face_factor(net, face), probs = probs[k],
      level = exp(levels[[k]]), subgroup = rings$id
    )
  }))
}

# The closed rings around the mesh's values between two levels. The mesh ends
# within 1e-4 of the border, so a ring that reaches it runs along it.
trace_band <- function(mesh, lower, upper) {
  band <- isoband::isobands(mesh$u, mesh$v, t(mesh$log_density), lower, upper)
  band <- band[[1]]
  rows <- c(seq_along(band$id), which(!duplicated(band$id)))
  rows <- rows[order(band$id[rows])]
  list(u = band$x[rows], v = band$y[rows], id = band$id[rows])
}
