#' The default figure of a comparison, a sample or a distribution
#'
#' `plot()` of one composition, such as a comparison of models, gives a figure
#' for a paper. Each part's share stands at its corner. Each edge says how many
#' times as large the larger of its two parts is, with an arrow towards that
#' part. If the composition was read from marginal likelihoods, the caption
#' calls these posterior probabilities and Bayes factors.
#'
#' The result is an ordinary ggplot. `labels` renames the parts throughout, and
#' `labs(caption = )` replaces the caption.
#'
#' @section One comparison:
#' * Two parts are one edge, three a triangle, and four the open net.
#' * With five or more parts, the net shows the four largest. A table beside it,
#'   the key, lists the twelve largest and how many times as large the first is
#'   as each. `theme(simplexproj.key = element_blank())` removes the key.
#' * The corners are labelled with letters if there are five or more parts, or
#'   if a name has more than 16 characters.
#' * Two or three rows get a panel each. The panels show the same parts, which
#'   include the largest of each row.
#' * There is no view (see [coord_simplexproj()]) unless you ask for one.
#'
#' Layers that you add take all of the parts. A [coord_simplexproj()] that you
#' add changes only what you give it. [composition_rank()] has the numbers as a
#' table.
#'
#' @section Many rows, and distributions:
#' * Four or more compositions are drawn as points on the open net, or from
#'   5,000 rows on with [geom_simplexproj_cloud()].
#' * If over a third of the points lie on the border, as is usual for model
#'   probabilities, a view moves them inward. `power = 1` turns it off.
#' * A distribution is drawn as heat maps.
#' * With two parts, you get a histogram or a density curve of the first part's
#'   share. Of the coord's arguments, they take only `labels`.
#'
#' @param object,x A [composition()] or a distribution.
#' @param ... Arguments of [coord_simplexproj()], such as `labels`, `power`,
#'   `gap` and `layout`, and of the layer: [geom_simplexproj()],
#'   [geom_simplexproj_cloud()] or [geom_simplexproj_density()].
#' @return A ggplot. `plot()` also draws it, and returns it invisibly.
#' @name autoplot.simplexproj
#' @examples
#' evidence <- c(M1 = -100, M2 = -103, M3 = -110, M4 = -101.2)
#' plot(composition(evidence, log = TRUE), labels = c(M1 = "null"))
#'
#' plot(composition(islands))
#'
#' plot(composition(iris[1:4]), colour = "steelblue")
#' ggplot2::autoplot(simplex_dirichlet(c(A = 2, B = 5, C = 3))) +
#'   ggplot2::labs(title = "Prior")
NULL

#' @rdname autoplot.simplexproj
#' @importFrom ggplot2 autoplot
#' @export
autoplot.simplexproj_composition <- function(object, ...) {
  n <- length(object)
  if (n %in% seq_len(max_comparisons)) {
    return(comparison_plot(object, split_arguments(...)))
  }
  if (count_parts(object) == 2) {
    return(two_part_histogram(object, ...))
  }
  layer <- if (n < least_cloud) geom_simplexproj else geom_simplexproj_cloud
  arguments <- split_arguments(...)
  ggplot2::ggplot(data.frame(comp = object), aes(comp = .data$comp)) +
    inject(with_defaults(layer, point_defaults(n), !!!arguments$layer)) +
    open_net(parts_of(object), object, arguments$coord)
}

#' @rdname autoplot.simplexproj
#' @export
autoplot.simplexproj_distribution <- function(object, ...) {
  if (count_parts(object) > 2) {
    arguments <- split_arguments(...)
    rows <- if (is_estimate(object) && is.null(object$settings$view)) {
      weighted_rows(object$sample$x, object$sample$weights)
    }
    return(
      ggplot2::ggplot() +
        inject(geom_simplexproj_density(dist = object, !!!arguments$layer)) +
        open_net(parts_of(object), rows, arguments$coord, shows_rays = FALSE)
    )
  }
  two_part_density(object, ...)
}

#' @rdname autoplot.simplexproj
#' @export
plot.simplexproj_composition <- function(x, ...) {
  figure <- autoplot(x, ...)
  print(figure)
  invisible(figure)
}

#' @rdname autoplot.simplexproj
#' @export
plot.simplexproj_distribution <- plot.simplexproj_composition

# Sorts arguments into those of the `coord` and those of the `layer`. Both have
# `faces`, of which the layer's is "all" or "nearest".
split_arguments <- function(...) {
  given <- list2(...)
  of_coord <- names2(given) %in% names(formals(coord_simplexproj))
  if (is_string(given[["faces"]], c("all", "nearest"))) {
    of_coord[names(given) == "faces"] <- FALSE
  }
  list(coord = given[of_coord], layer = given[!of_coord])
}

# The coord and the caption of a default figure, as a list to add to a plot.
# `given` are the user's arguments for the coord. Unless they set a centre or
# limits, the coord gets a view if the compositions `rows` crowd the border.
open_net <- function(parts, rows, given, shows_rays = TRUE) {
  coord <- inject(default_coord(!!!given))
  net <- new_net(coord$net$parts %||% parts, coord$options, NULL)
  defaults <- list(gap = "auto")
  is_framed <- any(c("centre", "center", "limits") %in% names(given))
  if (!is.null(rows) && !is_framed) {
    defaults$power <- default_power(rows, net$faces)
  }
  coord <- coord_with(defaults, given)
  grid <- choose_grid(coord$grid, list(net = net))
  caption <- c(
    if (length(net$faces) > 1) "Each triangle compares three of the parts.",
    if (shows_rays && grid %in% c("ratio", "odds")) {
      "A line from a corner marks a ratio of the other two."
    }
  )
  list(coord, if (length(caption) > 0) figure_caption(caption))
}

# From this many rows, a cloud is quicker to draw than points.
least_cloud <- 5000

# Up to `few` rows, points are opaque and have ggplot2's `size`. With more, size
# and alpha fall as the number of rows to the power `-rate`, which offsets the
# overplotting. Alpha stops at `faintest`, which still shows.
point_fading <- list(few = 50, size = 1.5, rate = 0.3, faintest = 0.02)

# The default `size` and `alpha` of the points in a plot of `n` rows.
point_defaults <- function(n) {
  fading <- max(n / point_fading$few, 1)^-point_fading$rate
  list(
    size = point_fading$size * fading,
    alpha = max(fading, point_fading$faintest)
  )
}
