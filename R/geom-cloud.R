#' Millions of points
#'
#' Draws the same picture as [geom_simplexproj()], fast enough for millions of
#' rows. The points become one raster image, at the resolution of the device.
#'
#' @section Aesthetics:
#' `comp`, a [composition()], is required. `colour`, `alpha`, `size` and
#' `stroke` work as in [ggplot2::geom_point()], with the usual legends. Points
#' are always discs, in the legend too, of up to 256 pixels in radius. Any other
#' `shape` is dropped with a warning.
#'
#' There are no computed variables, because the layer's data have no row for
#' each point. A continuous `colour` or `alpha` is rounded to 1,024 steps over
#' its range, and a continuous `size` or `stroke` to 64.
#'
#' @inheritParams geom_simplexproj
#' @param dpi A number from 10 to 2400: the resolution on devices that have
#'   none, such as PDF and SVG. A picture has at most 8,192 pixels a side.
#' @inherit geom_simplexproj return
#' @family layers
#' @export
#' @examples
#' library(ggplot2)
#'
#' n <- 1e5
#' draws <- data.frame(
#'   a = rgamma(n, 2), b = rgamma(n, 5), c = rgamma(n, 3), d = rgamma(n, 4)
#' )
#' ggplot(draws, aes(comp = composition(a, b, c, d), colour = a > d)) +
#'   geom_simplexproj_cloud(size = 0.1, alpha = 0.05)
geom_simplexproj_cloud <- function(mapping = NULL, data = NULL, ...,
                                   faces = c("all", "nearest"), dpi = 300,
                                   na.rm = FALSE, show.legend = NA,
                                   inherit.aes = TRUE) {
  check_number(dpi, 10, 2400)
  params <- list2(faces = check_faces(faces), dpi = dpi, na.rm = na.rm, ...)
  if (!is.null(params[["shape"]])) {
    if (!all(params[["shape"]] %in% c(19, "circle"))) warn_shape_dropped()
    params$shape <- NULL
  }
  net_layer(
    StatSimplexprojCloud, GeomSimplexprojCloud, mapping, data, params,
    show.legend, inherit.aes
  )
}

# Gives ggplot2 one row for each `style`, a combination of aesthetics, to run
# through its scales. All rows of a panel refer to the same `points`.
StatSimplexprojCloud <- ggproto("StatSimplexprojCloud", ggplot2::Stat,
  required_aes = "comp",
  dropped_aes = "comp",
  ignores_groups = TRUE,
  extra_params = c("na.rm", "faces"),
  compute_layer = function(data, params, layout) {
    found <- register_comp(data, layout)
    net <- found$net
    data <- colours_in_sight(found$data, net, seen = within_limits(
      project(rescale(found$data$comp, net$view), net$faces)[[1]], net
    ) %in% TRUE)
    data$nearest <- visible_faces(data$comp, net, params$faces, params$na.rm)
    tally_points(data, net, layout)
    if (!is.null(data[["shape"]])) {
      warn_shape_dropped()
    }
    bind_rows(lapply(split_panels(data), pack_points))
  }
)

warn_shape_dropped <- function() {
  warn_simplex("dropped", c(
    "A cloud has only discs; {.field shape} is dropped.",
    i = "{.fn geom_simplexproj} draws any shape."
  ))
}

# Continuous aesthetics keep this many values, more than the eye tells apart.
style_steps <- c(colour = 1024, alpha = 1024, size = 64, stroke = 64)

# Reduces one panel's `rows` to a row for each style, that is, each distinct
# combination of aesthetics. The list column `points` holds all of the
# compositions, and the style of each.
pack_points <- function(rows) {
  mapped <- intersect(names(style_steps), names(rows))
  aesthetics <- rows[mapped]
  aesthetics[] <- Map(round_to_steps, aesthetics, style_steps[mapped])
  styles <- find_styles(aesthetics)
  points <- list(
    comp = rows$comp, style = styles$id, n_styles = max(styles$used),
    nearest = rows[["nearest"]]
  )
  vctrs::data_frame(
    vctrs::vec_slice(aesthetics, styles$first),
    style = styles$used, points = list(points),
    PANEL = rows$PANEL[1], group = 1L
  )
}

# Every style usually occurs within this many rows, so they are searched first.
early_rows <- 1e4

# Numbers the styles, which are the distinct rows of the data frame
# `aesthetics`. Returns each row's `id` (NULL if there are no columns), the ids
# that are `used`, and the `first` row with each of those.
find_styles <- function(aesthetics) {
  if (ncol(aesthetics) == 0) {
    return(list(id = NULL, used = 1L, first = 1L))
  }
  # A vector is far quicker to hash than a table, and a factor needs no hash.
  id <- if (ncol(aesthetics) == 1) aesthetics[[1]] else aesthetics
  counts <- if (is.factor(id)) tabulate(id, nlevels(id))
  is_complete_factor <- sum(counts) == nrow(aesthetics)
  if (!is_complete_factor) {
    id <- vctrs::vec_group_id(id)
  }
  used <- if (is.factor(id)) which(counts > 0) else seq_len(attr(id, "n"))
  first <- match(used, as.integer(utils::head(id, early_rows)))
  if (anyNA(first)) {
    first <- match(used, as.integer(id))
  }
  list(id = id, used = used, first = first)
}

# `x` rounded to `steps` equal steps over its range. It is returned as it is if
# it is not numeric, is constant, or is integers that span no more steps.
round_to_steps <- function(x, steps) {
  if (!is.double(x) && !is_bare_integer(x)) {
    return(x)
  }
  values <- as.double(x)
  ends <- suppressWarnings(range(values, finite = TRUE))
  step <- diff(ends) / steps
  if (!is.finite(step) || step == 0 || (is.integer(x) && step <= 1)) {
    return(x)
  }
  rounded <- ends[[1]] + round((values - ends[[1]]) / step) * step
  attributes(rounded) <- attributes(x)
  rounded
}

GeomSimplexprojCloud <- ggproto("GeomSimplexprojCloud", ggplot2::GeomPoint,
  required_aes = character(),
  # `faint` is as in StatSimplexproj.
  draw_panel = function(data, panel_params, coord, dpi = 300, faint = 1) {
    content <- c(
      list(styles = data, faint = faint),
      panel_net(panel_params)[c("faces", "view")]
    )
    sizes <- point_sizes(data)
    radius <- sizes$radius / per_inch[["font"]] +
      sizes$lwd / 2 / per_inch[["lwd"]]
    raster_grob(
      panel_params, paint_cloud, content,
      dpi = dpi, overhang = max(radius, 0, na.rm = TRUE)
    )
  },
  draw_key = function(data, params, size) {
    data$shape <- 19
    ggplot2::draw_key_point(data, params, size)
  }
)

# Rasterises the points of geom_simplexproj_cloud() in C, and returns the
# pixels. `content$styles` has a row for each distinct combination of
# aesthetics, and its list column `points` holds all the compositions. `canvas`
# gives the picture's size, its dpi and where the triangles lie in it.
paint_cloud <- function(content, canvas) {
  styles <- content$styles
  # C also needs the zoom limits (`window`), the coord's centring and power
  # (`view`), and the factor by which to fade a point on a triangle that lacks
  # its row's largest part (`faint`).
  points <- c(
    styles$points[[1]], canvas["window"],
    list(view = content$view, faint = content$faint)
  )
  sizes <- point_sizes(styles)
  # A stamp is the disc that C copies to each point: a radius and an outline
  # width, in pixels. Styles that differ only in colour share one.
  stamps <- vctrs::data_frame(
    radius = sizes$radius * canvas$dpi / per_inch[["font"]],
    outline = sizes$lwd * canvas$dpi / per_inch[["lwd"]]
  )
  # Styles that are unused, or that ggplot2 has removed, keep no stamp.
  row <- match(seq_len(points$n_styles), styles$style)
  rgba <- to_rgba(styles$colour, styles$alpha)
  drawn_styles <- c(vctrs::vec_unique(stamps), list(
    stamp = c(vctrs::vec_group_id(stamps))[row],
    rgba = rgba[, replace(row, is.na(row), 1L)]
  ))
  .Call(
    ffi_raster_cloud, points, content$faces, canvas$corners, drawn_styles,
    canvas$size, n_threads()
  )
}
