# What adding the coord does to the rest of a plot.

# A comparison's coord hands on whatever the new one does not say.
#' @exportS3Method ggplot2::ggplot_add
ggplot_add.CoordSimplexproj <- function(object, plot, object_name, ...) {
  old <- plot$coordinates
  plot <- NextMethod()
  if (!is.null(old$comparison) && is.null(object$comparison)) {
    given <- c(object$given, old$given_by_user)
    given <- given[!duplicated(names(given))]
    plot$coordinates <- comparison_coord(old$comparison, given)
  }
  if (has_view(plot$coordinates$options$view)) small_x_title(plot) else plot
}

# The words on a view are a remark, and are set smaller than the title of an
# axis, unless the theme says how large they are.
small_x_title <- function(plot) {
  title <- plot$theme[["axis.title.x"]] %||% ggplot2::theme_get()$axis.title.x
  if (is_blank(title) || !is.null(title$size)) {
    return(plot)
  }
  plot + ggplot2::theme(axis.title.x = ggplot2::element_text(
    size = ggplot2::rel(small_print_scale), inherit.blank = TRUE
  ))
}
