#' @include stat-response.R
NULL

#' A response as a surface or as contours
#'
#' Draws a fourth variable of any sign over the faces, in colour or as labelled
#' lines.
#'
#' @section From data:
#' The response is a local linear mean of `z` given a row's image on each face.
#' It stays within the range of `z`, and a linear one comes back exactly among
#' the rows. It is left blank more than about two bandwidths away from them. It
#' is fitted in the data's own shares, so a view or a zoom changes no value.
#' Each group has its own. A logical `z` gives the share of `TRUE`.
#'
#' Rows with the same image count as one, with their total weight and their
#' mean. If the images form a design, the surface passes through these means. A
#' design is evenly spaced, as a simplex lattice is, even if it is constrained,
#' rounded or has centroids added; or it is the image of a whole lattice of more
#' parts. An `adjust` above 1 smooths a design like any other rows.
#'
#' @section From a function or a model:
#' The response is the value on the face itself: the absent parts are zero, or
#' have their shares in `slice`. Without a slice, contours therefore continue
#' across shared edges.
#'
#' A model predicts on the scale of its response. Its parts are the columns of
#' its data that have a near-constant sum, and it gets them at the mean of that
#' sum, so it may be fitted on percentages. Each of its other predictors needs a
#' value, from `slice` or else from a facet of that name. If the data can't be
#' found or have no such sum, give a function that calls [predict()].
#'
#' @section Aesthetics:
#' Without `fun`, `comp`, a [composition()], and `z`, numeric or logical, are
#' required, and `weight` is optional. Contours also take those of
#' [ggplot2::geom_path()], and `label`.
#'
#' @section Computed variables:
#' * `value`: the response, which is the surface's default `fill`.
#' * `x`, `y`, `face`.
#'
#' @inheritParams geom_simplexproj
#' @param fun `NULL`; or a function of a numeric matrix with a named column per
#'   part and rows that sum to one, which returns a number for each row; or a
#'   fitted model with a `predict()` method, such as one from [lm()], [glm()],
#'   [nls()], [loess()], `mgcv::gam()` or `rpart::rpart()`.
#' @param slice `NULL`, or a named list or numeric vector of single values, such
#'   as `list(d = 0.2, temp = 200)`. For a part, it is a share below 1:
#'   on a face that lacks the part it has that share, and the face's own parts
#'   divide the rest. For another predictor, it is a number or a level. A
#'   function gets numbers that can't be shares as further columns. A note in
#'   the figure states the slice.
#' @param parts `NULL`, or a character vector of all the parts that `fun`
#'   takes, or their number. By default they are the parts of the plot, and any
#'   others in the model's data.
#' @param adjust A number from 0.01 to 100 that multiplies the bandwidth.
#' @inherit geom_simplexproj return
#' @family layers
#' @export
#' @examplesIf rlang::is_installed("MASS")
#' library(ggplot2)
#'
#' ggplot(MASS::fgl, aes(comp = composition(Na, Mg, Ca), z = RI)) +
#'   geom_simplexproj_surface() +
#'   geom_simplexproj(size = 0.5)
#'
#' fit <- lm(y ~ ., MASS::cement)
#' ggplot() +
#'   geom_simplexproj_surface(fun = fit) +
#'   geom_simplexproj_contour(fun = fit)
geom_simplexproj_surface <- function(mapping = NULL, data = NULL, ...,
                                     fun = NULL, slice = NULL, parts = NULL,
                                     adjust = 1, na.rm = FALSE,
                                     show.legend = NA,
                                     inherit.aes = is.null(fun)) {
  params <- list2(na.rm = na.rm, ...)
  params$translucent <- is_translucent(mapping, params)
  response_layer(
    StatSimplexprojSurface,
    with_slice_note(restyle(GeomSimplexprojSurface, colour = NULL)),
    mapping, data, params, fun, slice, parts, adjust, show.legend, inherit.aes,
    shows = "fill", default_aes = aes(fill = after_stat(value)),
    # Dark lines and points must show on all of it.
    scales = list(fill = function(data, variable) {
      ggplot2::scale_fill_viridis_c(begin = 0.25)
    })
  )
}

StatSimplexprojSurface <- ggproto(
  "StatSimplexprojSurface", StatSimplexprojResponse,
  extra_params = c("na.rm", "translucent"),
  compute_layer = function(self, data, params, layout) {
    faces <- self$compute_meshes(data, params, layout)
    if (nrow(faces) == 0) {
      return(faces)
    }
    warn_if_hidden(faces, params)
    net_state(layout)$covered <- TRUE
    data <- node_rows(faces, function(mesh, face) {
      surface_nodes(mesh, net_state(layout)$net, face)
    })
    # A colour scale would blow the rounding errors of a flat response up.
    ends <- range(data$value, if (nrow(data) == 0) 0)
    if (diff(ends) < 1e-11 * max(abs(ends))) {
      data$value <- stats::median(data$value)
    }
    data
  }
)

# Every other node along each axis, and enough others to span the values.
surface_nodes <- function(mesh, net, face) {
  z <- response_nodes(mesh)
  shown <- shown_nodes(mesh, z, net)
  is_kept <- function(i) i %% 2 == 1 | i == max(i)
  lattice <- (is_kept(row(mesh$value)) & is_kept(col(mesh$value)))[shown]
  values <- mesh$value[shown]
  telling <- if (length(shown) > 0) {
    nearest_nodes(values, seq(min(values), max(values), length.out = 128))
  }
  nodes <- shown[union(which(lattice), telling)]
  c(
    place_on_face(net, face, z[nodes, , drop = FALSE]),
    list(value = mesh$value[nodes])
  )
}

GeomSimplexprojSurface <- ggproto(
  "GeomSimplexprojSurface", ggplot2::GeomPolygon,
  draw_panel = function(data, panel_params, coord) {
    painted_groups(data, panel_params, surface_face)
  }
)

# The painter averages densities, so the values are shifted to lie from 1 to 2.
surface_face <- function(rows) {
  mesh <- rows$mesh[[1]]
  ends <- range(rows$value)
  as_log <- function(value) {
    along <- (value - ends[[1]]) / max(diff(ends), 1e-300)
    log1p(pmin(pmax(along, 0, na.rm = TRUE), 1))
  }
  on_mesh <- function(values) c(mesh[c("u", "v")], list(log_density = values))
  list2(
    face = as.integer(rows$face[[1]]), mesh = on_mesh(as_log(mesh$value)),
    support = if (any(mesh$support < 1)) on_mesh(log(mesh$support + 0.01)),
    !!!colour_table(as_log(rows$value), to_rgba(rows$fill, rows$alpha)),
    detail = 0.005, piled = FALSE, peaks = numeric()
  )
}
