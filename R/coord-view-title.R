# The words that tell a reader of a view. They are the title of the x axis.

# Stands in the x title for the words about a view, which are known only once
# the plot is built. labs() replaces it as it would any title.
view_placeholder <- "The view of coord_simplexproj()"

# Returns the plot with the `view_placeholder`, unless its author has given an x
# title. That title is only a note, so it is set smaller unless the theme sets
# its size or removes it.
with_view_title <- function(plot) {
  if (!has_own_title(plot, "x")) {
    plot <- plot + ggplot2::labs(x = view_placeholder)
  }
  title <- plot_own_theme(plot)[["axis.title.x"]] %||%
    ggplot2::theme_get()$axis.title.x
  if (is_blank(title) || !is.null(title$size)) {
    return(plot)
  }
  plot + ggplot2::theme(axis.title.x = ggplot2::element_text(
    size = ggplot2::rel(small_print_scale), inherit.blank = TRUE
  ))
}

# Returns the x title to draw for the plot's `title`: none if the `net` has no
# view, and else the author's, or words that tell the reader of the view.
view_title <- function(title, net) {
  view <- net$view
  if (is.null(view) || !identical(title, view_placeholder)) {
    return(if (!is.null(view)) title)
  }
  change <- if (view$power < 1) {
    "Large ratios are compressed"
  } else if (view$power > 1) {
    "Small ratios are stretched"
  }
  if (all(view$log_centre == 0)) {
    return(change)
  }
  paste(c("Positions are centred", tolower(change)), collapse = ", and ")
}
