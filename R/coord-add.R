# What adding the coord does to the rest of a plot.

# A coord that is added to one from figure_coord() keeps its layout, and the
# user's earlier arguments unless it gives them anew.
#' @exportS3Method ggplot2::ggplot_add
ggplot_add.CoordSimplexproj <- function(object, plot, object_name, ...) {
  old <- plot_coord(plot)
  plot <- NextMethod()
  if (!is.null(old$figure) && is.null(object$figure)) {
    given <- c(object$given, old$given_by_user)
    given <- given[!duplicated(names(given))]
    plot_coord(plot) <- figure_coord(old$figure, given)
  }
  if (has_view(plot_coord(plot)$options$view)) with_view_title(plot) else plot
}
