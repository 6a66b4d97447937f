# What adding the coord does to the rest of a plot.

# Adds the coord to a plot. ggplot2 would discard the old coord, and with it the
# layout that plot() chose for the net. So if the old coord is from plot() (it
# has a `figure`), it is rebuilt with the user's old and new arguments, of which
# the new win. If `centre` or `power` distorts the net, an x title says so.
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
