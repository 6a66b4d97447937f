# The words that tell a reader of a view. They are the title of the x axis.

# Stands in the x title for the words about a view, which are known only once
# the plot is built. labs() replaces it as it would any title.
view_placeholder <- "The view of coord_simplexproj()"

# Prepares the x title to tell the reader that the coord's `centre` or `power`
# distorts the net. The words are known only once the plot is built, so this
# sets a placeholder, unless the author gave an x title. It also sets the title
# in small print, unless the theme gives it a size or removes it.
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

# Returns the x title to draw under the net. It tells the reader how the coord's
# `centre` and `power` (the net's `view`) distort positions, as in "Large ratios
# are compressed". Any `title` other than the placeholder is the author's, and
# is used instead. An undistorted net gets no x title at all.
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
