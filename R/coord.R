#' The net as a coordinate system
#'
#' Draws the faces, their grid and the corner labels. Every simplexproj layer
#' adds it, so you only need it to change a setting. Other layers, such as
#' [ggplot2::annotate()], take the `x` and `y` of [simplex_net()].
#'
#' By default the faces touch, as in the paper. `gap = "auto"` moves them apart.
#' That makes room for ticks between each two faces, and shows which face a
#' point on the border belongs to.
#'
#' @section The view:
#' `centre` and `power` spread out data that crowd on the border or in one spot,
#' by the map of [simplex_rescale()]. Lines from a corner (rays) stay straight,
#' and the rows can still be recovered from the net. `"auto"` is worked out from
#' the first layer with rows or a distribution, and holds for all layers and
#' panels. For model probabilities leave `centre` unset, so that the middle of a
#' face still means equal evidence.
#'
#' A figure with a view says so in the title of its x axis. Reword that with
#' `labs(x = )`, or remove it with `labs(x = NULL)`. The words go with the axis
#' title, so [ggplot2::theme_void()] removes them too; add
#' `theme(axis.title.x = element_text())` to keep them.
#'
#' Ticks, `share`, `faces = "nearest"` and reference lines refer to the data's
#' own values. Fits, surfaces, paths and polygons are made on the data and then
#' mapped, so straight lines bend. Bins, hulls and kernel estimates are made in
#' the view. A density is that of the mapped rows, so density times area on the
#' figure is still probability.
#'
#' @section Limits:
#' `limits` zooms into a single face. The part within the bounds, a polygon of
#' three to six sides, fills the panel. Layers are clipped, so their statistics
#' stay the same, and a point or a text is drawn whole if its centre is inside.
#' Continuous colour scales span the visible values. An edge layer shows the
#' ratios along the visible side. In a view the bounds would be curves, so you
#' see the smallest such polygon around them.
#'
#' @section Reading a ratio:
#' Follow the ray through a point, away from a corner, to the opposite edge. The
#' tick there says how many times as large the part at the nearer corner is as
#' the part at the other end. So an edge reads the same from both ends, with 1
#' in the middle. For model probabilities with equal priors, the ratio is the
#' Bayes factor.
#'
#' @section The frame:
#' Ticks and corner labels have fixed places, as on any axis: the same coord,
#' theme and size give the same frame, whatever the rows, and in every panel.
#' Only what you leave `"auto"`, the height of edge curves and the need for a
#' tally follow the data, once for all panels.
#'
#' Ticks stand outside the outer edges, beyond any edge curves, and in the
#' gutters of an open net. A closed net's inner edges have marks without words.
#' Tallies and other notes have a strip under the net.
#'
#' Where space is short, there are first fewer ticks, down to three on an edge.
#' Then labels are wrapped, then text is smaller, down to 5 points, and last the
#' ticks go. An edge of an inch always has them. A label that still does not fit
#' is abbreviated.
#'
#' @section Theme elements:
#' `element_blank()` removes any of these.
#'
#' | Element | Draws | Type | Inherits from |
#' | --- | --- | --- | --- |
#' | `simplexproj.face` | Faces | rect | `panel.background` |
#' | `simplexproj.grid` | Grid lines | line | `panel.grid.major` |
#' | `simplexproj.minor` | Minor grid lines | line | `simplexproj.grid` |
#' | `simplexproj.outline` | Outlines of faces | line | `line` |
#' | `simplexproj.arc` | Arcs | line | `simplexproj.outline` |
#' | `simplexproj.label` | Corner labels, with any shares | text | `text` |
#' | `simplexproj.tick` | Ticks | text | `axis.text` |
#' | `simplexproj.title` | Axis titles | text | `simplexproj.tick` |
#' | `simplexproj.ratio` | Ratios of linked rows | text | `text` |
#' | `simplexproj.key` | The chart of shares | text | `text` |
#' | `simplexproj.note` | Tallies, numbers on bars, slices | text | `text` |
#'
#' @param labels The corner labels. `waiver()` uses the part names and `NULL`
#'   shows none. Otherwise a character vector or an expression vector
#'   (plotmath), either with one label per part or named by the parts to
#'   relabel; or a function that makes one from the part names.
#' @param grid A string. `"ratio"` draws rays from each corner, along which the
#'   other two parts keep their ratio. `"percent"` draws the usual ternary
#'   lines, with ticks on the outer edges and arrows that show which part they
#'   measure. `"odds"` draws rays with their ratios on the edges. `"none"` draws
#'   no grid. `"auto"` is `"percent"` under `limits` and for a single face
#'   without a view, unless edge curves or links show ratios on it. Otherwise it
#'   is rays with their ratios.
#' @param breaks A numeric vector: where to draw the grid and the arcs. These
#'   are positive ratios, each drawn in favour of either part, for `"odds"`, and
#'   for `"auto"` under a view or if one is above 1. Otherwise they are shares
#'   between 0 and 1. `NULL` gives fifths for `"percent"` (quarters in a small
#'   panel), quarters for `"ratio"`, 1, 3, 10 and 100 for `"odds"`, and 1, 3 and
#'   10 for the rays of `"auto"`; or round values that suit the view and the
#'   zoom.
#' @param minor_breaks `NULL`, or a numeric vector like `breaks`, for thinner
#'   lines without ticks.
#' @param clockwise `TRUE` or `FALSE`: do the ticks of the percent grid rise
#'   clockwise, as on the soil-texture triangle?
#' @param tick_labels `NULL`, or a function that takes a numeric vector and
#'   returns a string or a number for each element. It gets shares from 0 to 1,
#'   or the ratios of each edge's earlier part to its later one (0 or `Inf`
#'   beyond the range of doubles).
#' @param arcs `TRUE` or `FALSE`: join the two copies of each outer edge?
#' @inheritParams simplex_net
#' @param parts `NULL`, or a character vector of part names, or their number.
#'   This sets their order, which otherwise is that of the first layer, and
#'   allows a net without layers.
#' @inheritParams simplex_rescale
#' @param limits `NULL`, `"auto"`, or bounds on the shares, which zoom into a
#'   figure of one face. A named list has a lower and an upper bound for each
#'   part, such as `list(a = c(0.1, 0.5))`, where `NA` is none. A named numeric
#'   vector has lower bounds, such as `c(a = 0.6, b = 0.1)`. `"auto"` takes
#'   round lower bounds from the first layer with rows or a distribution.
#' @param rotate A number: degrees by which to turn the net anticlockwise about
#'   its centre.
#' @param titles The parts' names in the axis titles, in any form that `labels`
#'   takes. By default the percent axes have the corner labels, and axes of
#'   ratios have no title. Given `titles` or `tick_labels`, their outer sides
#'   are titled as in "a vs b".
#' @param colours,colors `NULL`, or a colour for each part's label, title, ticks
#'   and grid lines: a character vector, with one colour per part or named by
#'   parts, or a function of the part names. A ray has the colour of its corner.
#' @return A ggplot2 coordinate system.
#' @export
#' @examples
#' library(ggplot2)
#'
#' x <- data.frame(a = c(5, 1), b = c(2, 1), c = c(2, 6), d = c(1, 2))
#' p <- ggplot(x, aes(comp = composition(a, b, c, d))) +
#'   geom_simplexproj()
#' p + coord_simplexproj(grid = "percent", apex = "a")
#' p + coord_simplexproj(arcs = TRUE, labels = expression(a = theta[1]))
#' p + coord_simplexproj(gap = "auto") +
#'   theme(simplexproj.face = element_rect(fill = "ivory2"))
#' p + coord_simplexproj(power = 0.5, breaks = c(1, 3, 10, 100))
#'
#' # The soil-texture triangle
#' ggplot() + coord_simplexproj(
#'   parts = c("sand", "silt", "clay"), clockwise = TRUE, breaks = 1:9 / 10,
#'   colours = c("darkgoldenrod", "darkgreen", "firebrick")
#' )
#'
#' # The feasible region of a mixture design
#' ggplot() + coord_simplexproj(
#'   parts = c("a", "b", "c"), limits = list(a = c(0.1, 0.5), b = c(0.1, 0.7))
#' )
coord_simplexproj <- function(labels = ggplot2::waiver(),
                              grid = c(
                                "auto", "ratio", "percent", "none", "odds"
                              ),
                              breaks = NULL, arcs = FALSE,
                              layout = c("auto", "strip", "triples"),
                              apex = NULL, faces = NULL, gap = 0,
                              parts = NULL, centre = NULL, power = 1,
                              limits = NULL, rotate = 0, clockwise = FALSE,
                              minor_breaks = NULL, tick_labels = NULL,
                              center = NULL, titles = ggplot2::waiver(),
                              colours = colors, colors = NULL) {
  given <- mget(names(match.call())[-1] %||% character(), current_env())
  check_labels(labels)
  check_labels(titles)
  check_part_colours(colours)
  grid <- check_choice(grid, c("auto", "ratio", "percent", "none", "odds"))
  check_flag(clockwise)
  if (!is.null(tick_labels) && !is.function(tick_labels)) {
    what <- "a function or NULL"
    stop_expected(tick_labels, what, FALSE, "tick_labels", current_env())
  }
  check_flag(arcs)
  options <- net_options(layout, apex, faces, gap)
  if (!is.null(parts)) {
    parts <- parts_arg(parts)
  }
  options$view <- view_request(centre, power, center)
  options$limits <- check_zoom(limits)
  check_number(rotate, -1e6, 1e6)
  options$rotate <- rotate
  is_viewed <- has_view(options$view) && is.null(limits)
  # No share is above one.
  has_ratios <- is.numeric(breaks) && any(breaks > 1, na.rm = TRUE)
  if (grid == "auto" && (is_viewed || has_ratios)) {
    grid <- "odds"
  }
  check_breaks(breaks, grid)
  check_breaks(minor_breaks, grid)
  ggproto(NULL, CoordSimplexproj,
    limits = list(x = NULL, y = NULL), expand = FALSE, clip = "off", ratio = 1,
    default = FALSE, corner_labels = labels, grid = grid, breaks = breaks,
    minor_breaks = minor_breaks, clockwise = clockwise,
    # Wrapped, or ggproto would take functions for methods.
    tick_labels = list(tick_labels), titles = list(titles),
    colours = list(colours), arcs = arcs, options = options, given = given,
    net = if (!is.null(parts)) new_net(parts, options)
  )
}

is_net_coord <- function(x) {
  inherits(x, "CoordSimplexproj")
}

# The coord that layers add, which gives way to the user's without a message.
default_coord <- function(...) {
  coord <- coord_simplexproj(...)
  coord$default <- TRUE
  coord
}

# Returns a default_coord() with the arguments in the list `given`, and those in
# `defaults` that it lacks.
coord_with <- function(defaults, given) {
  defaults <- defaults[setdiff(names(defaults), names(given))]
  inject(default_coord(!!!given, !!!defaults))
}

CoordSimplexproj <- ggproto("CoordSimplexproj", ggplot2::CoordCartesian,
  aspect = function(ranges) panel_aspect(ranges),
  is_free = function() FALSE,
  setup_params = function(self, data) {
    params <- ggproto_parent(ggplot2::CoordCartesian, self)$setup_params(data)
    heights <- unlist(lapply(data, attr, "curve_height"))
    params$state <- new_state(self$net, if (!is.null(heights)) max(heights))
    params$cache <- env()
    draw_in_frames(calling_layout())
    params
  },
  setup_panel_params = function(self, scale_x, scale_y, params = list()) {
    # Before ggplot2 4, each panel asks anew.
    env_cache(
      params$cache, "panel",
      net_panel_params(self, scale_x, scale_y, params$state)
    )
  },
  range = function(panel_params) drawn_range(panel_params),
  backtransform_range = function(panel_params) {
    list(x = panel_params$x.range, y = panel_params$y.range)
  },
  labels = function(self, labels, panel_params) {
    titles <- lapply(labels, lapply, function(title) NULL)
    titles$x["primary"] <- list(view_title(labels$x$primary, panel_params$net))
    titles
  },
  render_bg = function(panel_params, theme) {
    fitted_grob(panel_params, "net", back_grobs)
  },
  render_fg = function(panel_params, theme) {
    fitted_grob(panel_params, "net-front", front_grobs)
  }
)
