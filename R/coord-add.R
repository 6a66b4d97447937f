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
  if (has_view(plot_coord(plot)$options$view)) small_x_title(plot) else plot
}

# Returns the plot with a smaller x axis title, unless the theme sets its size
# or removes it. Under a view that title is only a note; see view_note().
small_x_title <- function(plot) {
  title <- plot_own_theme(plot)[["axis.title.x"]] %||%
    ggplot2::theme_get()$axis.title.x
  if (is_blank(title) || !is.null(title$size)) {
    return(plot)
  }
  plot + ggplot2::theme(axis.title.x = ggplot2::element_text(
    size = ggplot2::rel(small_print_scale), inherit.blank = TRUE
  ))
}
