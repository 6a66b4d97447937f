#' A default figure
#'
#' A composition is drawn as points, or as a cloud from 5,000 rows on. A
#' distribution is drawn as heat maps. Two parts have no net, and are drawn as a
#' histogram or a curve of the first part's share.
#'
#' @param object,x A [composition()] or a distribution.
#' @param ... Arguments for the layer: [geom_simplexproj()],
#'   [geom_simplexproj_cloud()] or [geom_simplexproj_density()].
#' @return A ggplot. `plot()` also draws it, and returns it invisibly.
#' @name autoplot.simplexproj
#' @examples
#' plot(composition(iris[1:4]), colour = "steelblue")
#' ggplot2::autoplot(simplex_dirichlet(c(A = 2, B = 5, C = 3))) +
#'   ggplot2::labs(title = "Prior")
NULL

#' @rdname autoplot.simplexproj
#' @importFrom ggplot2 autoplot
#' @export
autoplot.simplexproj_composition <- function(object, ...) {
  if (count_parts(object) == 2) {
    data <- data.frame(share = as.matrix(object)[, 1])
    bars <- with_defaults(
      ggplot2::geom_histogram, list(breaks = 0:25 / 25), ...
    )
    return(share_plot(data, object) + bars)
  }
  n <- length(object)
  layer <- if (n < 5000) geom_simplexproj else geom_simplexproj_cloud
  crowding <- max(n / 200, 1)
  look <- list(size = 1.5 / crowding^0.35, alpha = max(crowding^-0.35, 0.02))
  ggplot2::ggplot(data.frame(comp = object), aes(comp = .data$comp)) +
    with_defaults(layer, look, ...)
}

#' @rdname autoplot.simplexproj
#' @export
autoplot.simplexproj_distribution <- function(object, ...) {
  if (count_parts(object) > 2) {
    return(ggplot2::ggplot() + geom_simplexproj_density(dist = object, ...))
  }
  mesh <- fit_mesh(object, depth = 8)
  warn_if_unnormalised(mesh$log_mass)
  data <- data.frame(
    share = stats::plogis(mesh$u), density = exp(c(mesh$log_density))
  )
  share_plot(data, object) + ggplot2::geom_line(aes(y = .data$density), ...) +
    ggplot2::coord_cartesian(ylim = c(0, exp(density_ceiling(mesh))))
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

share_plot <- function(data, object) {
  ggplot2::ggplot(data, aes(x = .data$share)) +
    ggplot2::labs(x = paste("Share of", parts_of(object)$names[[1]]))
}

# Calls `layer` with the `defaults` that `...` neither sets nor maps.
with_defaults <- function(layer, defaults, ...) {
  given <- list2(...)
  taken <- c(names(given), unlist(lapply(given, names)))
  inject(layer(..., !!!defaults[setdiff(names(defaults), taken)]))
}
