#' @include stat-response.R
NULL

#' A response as a surface or as contours
#'
#' Draws a fourth variable of any sign over the faces, in colour or as labelled
#' lines; or classes, as regions or as their borders.
#'
#' @section From data:
#' The response is a local linear mean of `z` given a row's image on each face,
#' corrected for the flattening of peaks by twicing. It stays within the range
#' of `z`, and a linear one comes back exactly among the rows. It is fitted in
#' the data's own shares, so a view or a zoom changes no value. Each group has
#' its own.
#'
#' The bandwidth is chosen by generalised cross-validation on `z`, for each face
#' and each class, and then multiplied by `adjust`. So a `z` that is only noise
#' gives a nearly flat surface. To let it look flat, the default colours and
#' contours span at least 20 standard errors either side of the mean of `z`,
#' within its range. Cross-validation takes rows at different places to have
#' independent errors. If they do not, as with near copies, raise `adjust`.
#'
#' The surface is left blank away from the rows. How far it reaches depends on
#' their places and on `adjust`, but not on `z`.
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
#' found, have changed or have no such sum, give a function that calls
#' [predict()]. A model without a formula gets proportions, with a warning
#' unless `parts` names them. The columns of a matrix, as in `y ~ 0 + X`, count
#' as predictors of their own; without names they are `X1`, `X2` and so on.
#'
#' A model is refused if it has no prediction on the response's scale, as for
#' `survival::coxph()`, or if its prediction for one row depends on the others,
#' as with the term `I(temp - mean(temp))`.
#'
#' @section Models of log-ratios:
#' A model with terms such as `log(a / b)`, `compositions::ilr(X)` or `1 / a`
#' has no value where such a part is zero. If the part is positive in all fitted
#' rows, a face that lacks it holds it at its share in their centre, the closed
#' geometric mean, and a note in the figure says so. `slice` sets another share.
#' A model of ratios alone may be fitted on amounts with no common total.
#'
#' The values run off towards the border, so the default colours and contours
#' span only those at the fitted rows' images. Values beyond them get the colour
#' of the nearer end. In a fill scale of your own, set `limits` and
#' `oob = scales::squish` for the same effect.
#'
#' @section Classes and colours:
#' A factor, text or logical `z` gives the class with the largest local share of
#' the rows. For the share of `TRUE` itself, map `as.numeric(z)`. Another
#' aesthetic that is mapped to the same classes does not split the rows into
#' groups. A function that returns classes gives its own, as does a model such
#' as a classification tree from `rpart::rpart()`, `MASS::lda()` or
#' `nnet::multinom()`. There can be up to 20 classes. A region narrower than
#' 1/128 of a face may be missed.
#'
#' The fill is discrete. By default it is a faint version of the colour that the
#' plot gives the same class. Contours are the borders, without labels; `breaks`
#' and `bins` do not apply.
#'
#' A function that returns text of the form `"#RRGGBB"`, as
#' [composition_colour()] does, paints the surface in those colours, with no
#' legend.
#'
#' @section Aesthetics:
#' Without `fun`, `comp`, a [composition()], and `z`, numbers or classes, are
#' required, and `weight` is optional. Contours also take those of
#' [ggplot2::geom_path()], and `label`.
#'
#' @section Computed variables:
#' * `value`: the response, which is the surface's default `fill`. For classes
#'   it is a factor, and on a border it is one of the two that meet.
#' * `x`, `y`, `face`.
#'
#' @inheritParams geom_simplexproj
#' @param fun `NULL`; or a function of a numeric matrix with a named column per
#'   part and rows that sum to one, which returns a number, a class or a colour
#'   for each row; or a fitted model with a `predict()` method, such as one from
#'   [lm()], [glm()], [nls()], [loess()], `mgcv::gam()` or `rpart::rpart()`.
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
    with_notes(restyle(GeomSimplexprojSurface, colour = NULL), remark_on_slice),
    mapping, data, params, fun, slice, parts, adjust, show.legend, inherit.aes,
    shows = "fill", default_aes = aes(fill = after_stat(value)),
    scales = list(fill = surface_scale)
  )
}

# Points show on a fill of their own hue that is this faint.
class_alpha <- 0.3

# Dark lines and points must show on all of it. Colours need no scale.
surface_scale <- function(data, variable, darkest = 0.25) {
  if (is.factor(data[[variable]])) {
    full <- part_scale(data, variable)
    subclass(full, map = function(self, x, ...) {
      scales::alpha(ggproto_parent(full, self)$map(x, ...), class_alpha)
    })
  } else if (is.numeric(data[[variable]])) {
    meshes <- if (identical(data[[variable]], data[["value"]])) data[["mesh"]]
    noise <- noise_ranges(meshes)
    limits <- function(ends) {
      surface_limits(c(range_near_rows(ends, meshes), noise))
    }
    ggplot2::scale_fill_viridis_c(
      begin = darkest, breaks = even_breaks, limits = limits,
      labels = legend_labels, guide = colour_bar(), oob = scales::squish
    )
  }
}

# Round ends about the `values`. Rounding widens their range, which may call for
# longer steps, so it is done twice.
surface_limits <- function(values) {
  if (length(values) == 0 || min(values) == max(values)) {
    return(values)
  }
  range(even_breaks(range(even_breaks(range(values)))))
}

StatSimplexprojSurface <- ggproto(
  "StatSimplexprojSurface", StatSimplexprojResponse,
  extra_params = c("na.rm", "translucent"),
  finish = function(faces, given, params, layout) {
    cover_net(faces, params, layout)
    net <- net_state(layout)$net
    if (all(vapply(faces$mesh, is_colour_mesh, logical(1)))) {
      data <- node_rows(faces, function(mesh, face) {
        z <- response_nodes(mesh)
        shown <- shown_nodes(mesh, z, net)
        at <- place_on_face(net, face, z[shown, , drop = FALSE])
        c(at, list(value = mesh$value[shown]))
      })
      data$value <- I(data$value)
      return(data)
    }
    if (!is.null(faces$mesh[[1]]$classify)) {
      rings <- class_rows(faces, net)
      names(rings)[names(rings) == "piece"] <- "subgroup"
      # A fill that repeats `z` was set aside with the rows.
      if (!is.null(given[["fill"]])) {
        rings$fill <- rings[["fill"]] %||% rings$value
      }
      return(split_groups(rings, rings$face, rings$value))
    }
    data <- node_rows(faces, function(mesh, face) {
      surface_nodes(mesh, net, face)
    })
    # A colour scale would blow the rounding errors of a flat response up.
    ends <- range(data$value, if (nrow(data) == 0) 0)
    if (diff(ends) < 10 * rounding_noise * max(abs(ends))) {
      data$value <- stats::median(data$value)
    }
    data
  }
)

# Every other node along each axis, and `n` others to span the values, which is
# enough for any colour scale.
surface_nodes <- function(mesh, net, face, n = 128) {
  z <- response_nodes(mesh)
  shown <- shown_nodes(mesh, z, net)
  is_kept <- function(i) i %% 2 == 1 | i == max(i)
  lattice <- (is_kept(row(mesh$value)) & is_kept(col(mesh$value)))[shown]
  values <- mesh$value[shown]
  telling <- if (length(shown) > 0) {
    nearest_nodes(values, seq(min(values), max(values), length.out = n))
  }
  nodes <- shown[union(which(lattice), telling)]
  c(
    place_on_face(net, face, z[nodes, , drop = FALSE]),
    list(value = mesh$value[nodes])
  )
}

# In millimetres: about a pixel on a screen.
seam_width <- 0.2

GeomSimplexprojSurface <- ggproto(
  "GeomSimplexprojSurface", ggplot2::GeomPolygon,
  draw_panel = function(data, panel_params, coord) {
    if (is.factor(data$value)) {
      # A hairline closes the seams between opaque fills.
      is_opaque <- to_rgba(data$fill, data$alpha)[4, ] == 255
      data$colour <- ifelse(is_opaque, scales::alpha(data$fill, 1), NA)
      data$linewidth <- seam_width
      return(ggplot2::GeomPolygon$draw_panel(data, panel_params, coord))
    }
    paint <- if (is.numeric(data$value)) painted_groups else painted_colours
    paint(data, panel_params, surface_face)
  }
)

# The painter averages densities, so the values are shifted to lie from 1 to 2.
# It does so over a `detail` of about two pixels. `lift` keeps a log finite.
surface_face <- function(rows, detail = 0.005, lift = 0.01) {
  mesh <- rows$mesh[[1]]
  ends <- range(rows$value)
  as_log <- function(value) {
    along <- (value - ends[[1]]) / max(diff(ends), tiny)
    log1p(pmin(pmax(along, 0, na.rm = TRUE), 1))
  }
  on_mesh <- function(values) c(mesh[c("u", "v")], list(log_density = values))
  list2(
    face = as.integer(rows$face[[1]]), mesh = on_mesh(as_log(mesh$value)),
    support = if (any(mesh$support < 1)) on_mesh(log(mesh$support + lift)),
    !!!colour_table(as_log(rows$value), to_rgba(rows$fill, rows$alpha)),
    detail = detail, piled = FALSE, peaks = numeric()
  )
}
