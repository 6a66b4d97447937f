# A widget in a page or a report.

# The widget with its `picture`, a data URI, as an <img> before its element.
# That image is all that a page without the script shows.
with_static_image <- function(widget, picture) {
  image <- htmltools::img(
    class = "simplexproj-still", src = picture, alt = widget$x$alt,
    width = widget$x$width, height = widget$x$height,
    `data-align` = widget$x$align
  )
  others <- Filter(Negate(is_static_image), widget$prepend)
  widget$prepend <- c(others, list(image))
  widget
}

is_static_image <- function(tag) {
  is.list(tag) && identical(tag$attribs$class, "simplexproj-still")
}

# The data URI of the <img> that `with_static_image()` has added.
static_image_uri <- function(widget) {
  Find(is_static_image, widget$prepend)$attribs$src
}

# The widget with its picture moved from the <img> into the payload, since Shiny
# sends no tags. Any other value is returned as it is.
without_static_image <- function(widget) {
  if (inherits(widget, "simplex_widget")) {
    widget$x$picture <- static_image_uri(widget)
    others <- Filter(Negate(is_static_image), widget$prepend)
    widget$prepend <- if (length(others) > 0) others
  }
  widget
}

# Whether knitr is writing a web page, in which a widget's script can run.
is_knitting_html <- function() {
  knitr::is_html_output(excludes = c("markdown", "gfm", "epub", "epub2"))
}

# The widget, without its class "htmlwidget" if knitr is writing static output.
# knitr would otherwise take a screenshot of it, before our `knit_print()`
# method could print the plot instead.
without_screenshot <- function(widget) {
  if (isTRUE(getOption("knitr.in.progress")) && !is_knitting_html()) {
    class(widget) <- setdiff(class(widget), "htmlwidget")
  }
  widget
}

# Prints a widget in a knitr document: as a static figure if the output cannot
# run scripts, and else as an htmlwidget with the chunk's alt text, alignment
# and height. `x$x` is the data that the widget's JavaScript gets.
#' @exportS3Method knitr::knit_print
knit_print.simplex_widget <- function(x, ..., options = NULL) {
  if (!is_knitting_html()) {
    return(knit_figure(x, options, ...))
  }
  x$x$alt <- attr(x, "alt") %||% options$fig.alt[1] %||% x$x$alt
  x$x$align <- options$fig.align[1]
  # Remake the fallback <img>, so that it gets this alt text and alignment.
  x <- with_static_image(x, static_image_uri(x))
  # htmlwidgets would give the whole widget the height of the chunk's figure.
  # Add the pixels for the control bar under the picture.
  if (is.numeric(options$out.height.px)) {
    x$height <- x$height %||% (options$out.height.px[[1]] + bar_height)
  }
  NextMethod()
}

# knitr's output for the widget `x` as a static figure. Usually that is the
# printed plot. But knitr knows only a chunk's own alt text, so in Markdown the
# image is written here if the chunk has none.
knit_figure <- function(x, options, ...) {
  is_markdown <- identical(knitr::opts_knit$get("out.format"), "markdown") &&
    (is.null(knitr::pandoc_to()) || knitr::is_html_output())
  if (!is_markdown || !is.null(options$fig.alt %||% options$fig.cap)) {
    return(knitr::knit_print(attr(x, "plot"), ..., options = options))
  }
  file <- knitr::fig_path(".png", options, substr(hash(x$x), 1, 8))
  dir.create(dirname(file), showWarnings = FALSE, recursive = TRUE)
  ggplot2::ggsave(
    file, attr(x, "plot"), bg = x$x$paper, dpi = 2 * css_dpi,
    width = x$x$width / css_dpi, height = x$x$height / css_dpi
  )
  image <- htmltools::img(src = file, alt = x$x$alt, width = x$x$width)
  knitr::asis_output(paste0("\n\n", image, "\n\n"))
}
