#' @include stat-response.R
NULL

#' A response as a surface or as contours
#'
#' Shows how a response, such as the strength of a mixture, varies with the
#' composition. `geom_simplexproj_surface()` draws it in colour, and
#' `geom_simplexproj_contour()` as labelled lines. The response can be numbers
#' of any sign, or classes, which are drawn as regions or as their borders.
#'
#' Map `comp` and `z` to smooth the response from data, or give a function or a
#' fitted model as `fun`.
#'
#' @section From data:
#' Each group gets its own surface on each face: a local linear regression of
#' `z` on the rows' positions there. Smoothing flattens peaks, so the residuals
#' are smoothed too and added back (Tukey's "twicing"). The noisier `z` is, the
#' more the surface levels off where rows are sparse. It stays within the range
#' of `z`, and reproduces a linear response exactly among the rows. It is fitted
#' in the data's own shares, so a view or a zoom changes no value.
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
#' Rows at the same position on a face are merged into one, with the sum of
#' their weights and their weighted mean of `z`.
#'
#' Data from a planned mixture experiment are interpolated rather than smoothed:
#' the surface passes exactly through the mean at each position. To smooth them
#' instead, set `adjust` above 1. The rows on a face are taken to be such a
#' design in two cases:
#' * Their positions are about evenly spaced, as in a simplex lattice, even one
#'   that is constrained, rounded or has centroids added; and the merged rows
#'   have at most four different weights. Observed counts are evenly spaced too,
#'   but their numbers of repeats usually vary more than that.
#' * Their positions are those of a complete simplex lattice of more parts,
#'   projected onto the face, whatever their weights.
#'
#' @section From a function or a model:
#' Each face shows the response with the parts that it lacks set to zero, or to
#' their shares in `slice`. Without a slice, contours therefore continue across
#' shared edges.
#'
#' For a model:
#' * Predictions are on the scale of its response.
#' * Its parts are the columns of its data that have a near-constant sum. They
#'   are scaled to the mean of that sum, so it may be fitted on percentages.
#' * Each of its other predictors needs a value, from `slice` or else from a
#'   facet of that name.
#' * The columns of a matrix, as in `y ~ 0 + X`, count as separate predictors.
#'   Without names they are `X1`, `X2` and so on.
#' * A model without a formula gets proportions, with a warning unless `parts`
#'   names them, in the order that it takes them.
#' * If its data can't be found, have changed or have no such sum, give a
#'   function that calls [predict()] instead.
#'
#' A model is refused if it has no prediction on the response's scale, as for
#' `survival::coxph()`, or if its prediction for one row depends on the others,
#' as with the term `I(temp - mean(temp))`.
#'
#' @section Models of log-ratios:
#' A model with terms such as `log(a / b)`, `compositions::ilr(X)` or `1 / a`
#' has no value where such a part is zero. So if the part is positive in all
#' fitted rows, a face that lacks it holds it fixed at a typical share: its
#' share in the geometric mean of those rows. A note in the figure says so, and
#' `slice` sets another share. A model of ratios alone may be fitted on amounts
#' with no common total.
#'
#' Such a model's predictions grow without bound towards the border, so the
#' default colours and contours span only the values at the positions of the
#' fitted rows. Values beyond them get the colour of the nearer end. In a fill
#' scale of your own, set `limits` and `oob = scales::squish` for the same
#' effect.
#'
#' @section Classes and colours:
#' If `z` is a factor, text or logical, each place shows the class that is most
#' common among the rows near it. For the share of `TRUE` itself, map
#' `as.numeric(z)`. Mapping another aesthetic to the same classes does not split
#' the rows into groups.
#'
#' `fun` can also give classes: a function that returns them, or a classifier
#' such as one from `rpart::rpart()`, `MASS::lda()` or `nnet::multinom()`. There
#' can be up to 20 classes. A region narrower than 1/128 of a face may be
#' missed.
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
#' @param fun `NULL` to smooth the aesthetic `z`, or one of these:
#'   * a function that takes a numeric matrix, with a named column per part and
#'     rows that sum to one, and returns a number, a class or a colour per row;
#'   * a fitted model with a `predict()` method, such as one from [lm()],
#'     [glm()], [nls()], [loess()], `mgcv::gam()` or `rpart::rpart()`.
#' @param slice `NULL`, or a named list or numeric vector of single values at
#'   which to hold inputs of `fun` fixed, such as `list(d = 0.2, temp = 200)`.
#'   A note in the figure states them.
#'   * For a part, give a share below 1. On a face that lacks the part, it has
#'     that share and the face's own parts divide the rest.
#'   * For another predictor, give a number or a level. If `fun` is a function,
#'     numbers that can't be shares are passed to it as further columns.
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
    restyle(GeomSimplexprojSurface, colour = NULL),
    mapping, data, params, fun, slice, parts, adjust, show.legend, inherit.aes,
    shows = "fill", default_aes = aes(fill = after_stat(value)),
    scales = list(fill = surface_scale)
  )
}

# The opacity of a class's fill: faint enough that points of the same colour
# show on it.
class_alpha <- 0.3

# Where the viridis palette starts. Dark lines and points would not show on the
# colours below this.
darkest_viridis <- 0.25

# The default fill scale of a surface: faint discrete colours for classes, and
# viridis for numbers. NULL if the response is itself colours.
surface_scale <- function(data, variable) {
  if (is.factor(data[[variable]])) {
    full <- part_scale(data, variable)
    subclass(full, map = function(self, x, ...) {
      scales::alpha(ggproto_parent(full, self)$map(x, ...), class_alpha)
    })
  } else if (is.numeric(data[[variable]])) {
    meshes <- if (identical(data[[variable]], data[["value"]])) data[["mesh"]]
    meshes <- meshes[lengths(meshes) > 0]
    noise <- noise_ranges(meshes)
    limits <- function(ends) {
      surface_limits(c(range_near_rows(ends, meshes), noise))
    }
    ggplot2::scale_fill_viridis_c(
      begin = darkest_viridis, breaks = even_breaks, limits = limits,
      labels = legend_labels, guide = colour_bar(), oob = scales::squish
    )
  }
}

# Round limits that enclose the `values`. Rounding widens their range, which may
# call for longer steps between breaks, so it is done twice.
surface_limits <- function(values) {
  if (length(values) == 0) {
    return(values)
  }
  if (min(values) == max(values)) {
    return(range(values))
  }
  range(even_breaks(range(even_breaks(range(values)))))
}

StatSimplexprojSurface <- ggproto(
  "StatSimplexprojSurface", StatSimplexprojResponse,
  extra_params = c("na.rm", "translucent"),
  finish = function(faces, given, params, layout) {
    cover_net(faces, params, layout)
    net <- layout_net(layout)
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
      # If the input rows have a `fill` that did not carry over to the regions,
      # each region is filled by its class.
      if (!is.null(given[["fill"]])) {
        rings$fill <- rings[["fill"]] %||% rings$value
      }
      return(split_groups(rings, rings$face, rings$value))
    }
    data <- node_rows(faces, function(mesh, face) {
      surface_nodes(mesh, net, face)
    })
    # Make a response that is flat but for rounding errors exactly flat, or the
    # colour scale would magnify them.
    ends <- if (nrow(data) == 0) c(0, 0) else range(data$value)
    if (diff(ends) < 10 * rounding_noise * max(abs(ends))) {
      data$value <- stats::median(data$value)
    }
    data
  }
)

# The fill scale is sampled at this many evenly spaced values, which is enough
# to interpolate any colour scale.
surface_steps <- 128

# The `x`, `y` and `value` of the visible nodes of one face that become rows of
# the layer's data: every other node along each axis, and those nearest to
# `surface_steps` values that span the response.
surface_nodes <- function(mesh, net, face) {
  z <- response_nodes(mesh)
  shown <- shown_nodes(mesh, z, net)
  is_kept <- function(i) i %% 2 == 1 | i == max(i)
  lattice <- (is_kept(row(mesh$value)) & is_kept(col(mesh$value)))[shown]
  values <- mesh$value[shown]
  spanning <- if (length(shown) > 0) {
    steps <- seq(min(values), max(values), length.out = surface_steps)
    nearest_nodes(values, steps)
  }
  nodes <- shown[union(which(lattice), spanning)]
  c(
    place_on_face(net, face, z[nodes, , drop = FALSE]),
    list(value = mesh$value[nodes])
  )
}

# In millimetres: about a pixel on a screen.
hairline_width <- 0.2

GeomSimplexprojSurface <- ggproto(
  "GeomSimplexprojSurface", ggplot2::GeomPolygon,
  draw_panel = function(data, panel_params, coord) {
    if (is.factor(data$value)) {
      # A hairline closes the gaps between opaque fills.
      is_opaque <- to_rgba(data$fill, data$alpha)[4, ] == 255
      data$colour <- ifelse(is_opaque, scales::alpha(data$fill, 1), NA)
      data$linewidth <- hairline_width
      return(ggplot2::GeomPolygon$draw_panel(data, panel_params, coord))
    }
    paint <- if (is.numeric(data$value)) painted_groups else painted_colours
    paint(data, panel_params, surface_face)
  }
)

# In edge lengths, about two pixels: the width over which values are averaged.
surface_detail <- 0.005

# Added to a mesh's `support`, which may be zero, to keep its log finite.
support_offset <- 0.01

# What painted_groups() needs to paint the `rows` of one face of a surface. The
# painter takes log densities, so the values are rescaled to lie from 1 to 2 and
# passed as logs. `support` says where the surface is too far from data to show.
surface_face <- function(rows) {
  mesh <- rows$mesh[[1]]
  ends <- range(rows$value)
  as_log <- function(value) {
    along <- (value - ends[[1]]) / max(diff(ends), tiny)
    log1p(pmin(pmax(along, 0, na.rm = TRUE), 1))
  }
  on_mesh <- function(values) c(mesh[c("u", "v")], list(log_density = values))
  support <- if (any(mesh$support < 1)) {
    on_mesh(log(mesh$support + support_offset))
  }
  list2(
    face = as.integer(rows$face[[1]]), mesh = on_mesh(as_log(mesh$value)),
    support = support,
    !!!colour_table(as_log(rows$value), to_rgba(rows$fill, rows$alpha)),
    detail = surface_detail, piled = FALSE, peaks = numeric()
  )
}
