#' Compositions as points on the net
#'
#' `geom_simplexproj()` draws each composition as a point on every face. That
#' point, the composition's *image*, shows the face's three parts rescaled to
#' sum to one. `stat_simplexproj()`, or `stat = "simplexproj"` in any geom,
#' places text, paths or polygons in the same way.
#'
#' Points that pile up in a corner look like one, so a panel with such a pile
#' gets the tally of [geom_simplexproj_density()]. [geom_simplexproj_count()]
#' shows the size of every pile.
#'
#' Paths and polygons are drawn on each face separately, and a path breaks at
#' each row that is not shown on that face. Their segments are straight in the
#' data's own shares, so a view (see [coord_simplexproj()]) bends them.
#'
#' @section Other geoms:
#' A geom such as `geom_path()` needs `x` and `y`, and says they are missing if
#' it only has `comp`. Write `geom_path(stat = "simplexproj")`. `geom_smooth()`
#' needs a stat of its own, so it cannot take `comp`: use
#' [geom_simplexproj_smooth()], or draw your own fitted compositions as a path.
#' `geom_line()` and `geom_step()` sort the images from left to right, which
#' scrambles a sequence, so they get a warning.
#'
#' @section Aesthetics:
#' `comp`, a [composition()] of 3 to 12 parts, is required. The rest are those
#' of [ggplot2::geom_point()], or of `geom`.
#'
#' @section Computed variables:
#' * `x`, `y`: the position on the net.
#' * `face`: a factor such as `"M1:M2:M3"`.
#' * `id`: the row of the layer's data.
#' * `share`: how much of the whole lies in the face's three parts. A point's
#'   position does not show this, so use `alpha = after_stat(share)` to fade
#'   points that carry little mass. Many faint points in one place still look
#'   dark; in that case fade those of [geom_simplexproj_count()] instead.
#' * `between`, where a view bends paths or polygons: was the point added to
#'   follow the bend?
#'
#' @param mapping `NULL`, or aesthetic mappings made by [ggplot2::aes()].
#' @param data `NULL` for the plot's data, or a data frame, or a function of the
#'   plot's data, as in [ggplot2::layer()].
#' @param geom A string or a Geom: what to draw.
#' @param position A string or a Position, such as [ggplot2::position_jitter()].
#' @param ... Fixed aesthetics, such as `colour = "red"`, and parameters of the
#'   geom.
#' @param faces A string. `"all"` draws a composition on every face, and
#'   `"nearest"` only on the one whose three parts have the largest total. With
#'   four parts, that is the face without the smallest. To leave faces out of
#'   the net, see [coord_simplexproj()].
#' @param na.rm `TRUE` or `FALSE`. Rows that are missing or have no image on a
#'   face are counted in one warning, unless this is `TRUE`.
#' @param show.legend `TRUE` or `FALSE`: include this layer in the legends? `NA`
#'   includes it for the aesthetics that it maps.
#' @param inherit.aes `TRUE` or `FALSE`: add the plot's mappings to `mapping`?
#' @return A ggplot2 layer, which also adds [coord_simplexproj()].
#' @family layers
#' @export
#' @examples
#' library(ggplot2)
#'
#' pmp <- read.csv(system.file("extdata", "pmp.csv", package = "simplexproj"))
#' ggplot(pmp, aes(comp = composition(M1, M2, M3, M4), colour = truth)) +
#'   geom_simplexproj(aes(alpha = after_stat(share)))
#'
#' ggplot(pmp[1:5, ], aes(comp = composition(M1, M2, M3, M4))) +
#'   stat_simplexproj(aes(label = after_stat(id)), geom = "text")
geom_simplexproj <- function(mapping = NULL, data = NULL,
                             position = "identity", ...,
                             faces = c("all", "nearest"), na.rm = FALSE,
                             show.legend = NA, inherit.aes = TRUE) {
  params <- list2(faces = check_faces(faces), na.rm = na.rm, ...)
  net_layer(
    StatSimplexproj, "point", mapping, data, params, show.legend, inherit.aes,
    position
  )
}

#' @rdname geom_simplexproj
#' @export
stat_simplexproj <- function(mapping = NULL, data = NULL, geom = "point",
                             position = "identity", ...,
                             faces = c("all", "nearest"), na.rm = FALSE,
                             show.legend = NA, inherit.aes = TRUE) {
  params <- list2(faces = check_faces(faces), na.rm = na.rm, ...)
  net_layer(
    StatSimplexproj, geom, mapping, data, params, show.legend, inherit.aes,
    position
  )
}

#' @rdname geom_simplexproj
#' @format NULL
#' @usage NULL
#' @export
StatSimplexproj <- ggproto("StatSimplexproj", ggplot2::Stat,
  required_aes = "comp",
  dropped_aes = "comp",
  extra_params = c("na.rm", "faces", "faint"),
  needs_id = TRUE,
  compute_layer = function(data, params, layout) {
    faces <- check_faces(params$faces %||% "all", NULL)
    geom <- attr(data, "geom") %||% calling_geom()
    warn_if_sorted(geom)
    data$id <- data[["id"]] %||% seq_len(nrow(data))
    by_state(data, function(data) {
      found <- register_comp(data, layout)
      nearest <- visible_faces(found$data$comp, found$net, faces, params$na.rm)
      if (inherits(geom, "GeomPoint")) {
        tally_points(found$data, found$net, layout)
      }
      out <- project_rows(found$data, found$net, nearest, join_of(geom))
      if (!is.null(params$faint)) {
        out$has_leader <- has_leader(out, found$data, found$net)
      }
      colours_in_sight(out, found$net, is_in_sight(out, found$net, geom))
    })
  },
  # plot() gives `faint`, which multiplies the opacity of an image whose face
  # lacks its row's largest part.
  finish_layer = function(data, params) {
    if (!is.null(data[["has_leader"]])) {
      alpha <- as.double(data$alpha) %|% 1
      data$alpha <- alpha * ifelse(data$has_leader, 1, params$faint)
    }
    data
  }
)
