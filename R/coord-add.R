# What adding the coord does to the rest of a plot.

# A coord that is added to a comparison keeps it one, and keeps the user's
# earlier arguments unless it gives them anew.
#' @exportS3Method ggplot2::ggplot_add
ggplot_add.CoordSimplexproj <- function(object, plot, object_name, ...) {
  old <- plot_coord(plot)
  plot <- NextMethod()
  if (!is.null(old$comparison) && is.null(object$comparison)) {
    given <- c(object$given, old$given_by_user)
    given <- given[!duplicated(names(given))]
    plot_coord(plot) <- comparison_coord(old$comparison, given)
  }
  if (has_view(plot_coord(plot)$options$view)) with_view_title(plot) else plot
}
