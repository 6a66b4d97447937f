# A widget in a page or a report.

# Puts the picture before the widget's element as a plain image, which is all
# that a page without the script shows.
with_still <- function(widget, picture) {
  still <- htmltools::img(
    class = "simplexproj-still", src = picture, alt = widget$x$alt,
    width = widget$x$width, height = widget$x$height,
    `data-align` = widget$x$align
  )
  widget$prepend <- c(
    Filter(function(tag) !is_still(tag), widget$prepend), list(still)
  )
  widget
}

is_still <- function(tag) {
  is.list(tag) && identical(tag$attribs$class, "simplexproj-still")
}

still_picture <- function(widget) {
  Find(is_still, widget$prepend)$attribs$src
}

# Shiny sends no tags, so there the script gets the picture.
without_still <- function(widget) {
  if (inherits(widget, "simplex_widget")) {
    widget$x$picture <- still_picture(widget)
    others <- Filter(Negate(is_still), widget$prepend)
    widget$prepend <- if (length(others) > 0) others
  }
  widget
}

knits_page <- function() {
  knitr::is_html_output(excludes = c("markdown", "gfm", "epub", "epub2"))
}

# knitr takes a screenshot of any "htmlwidget" in static output, before a method
# of ours could print the plot instead.
unknown_to_screenshots <- function(widget) {
  if (isTRUE(getOption("knitr.in.progress")) && !knits_page()) {
    class(widget) <- setdiff(class(widget), "htmlwidget")
  }
  widget
}

#' @exportS3Method knitr::knit_print
knit_print.simplex_widget <- function(x, ..., options = NULL) {
  if (!knits_page()) {
    return(knit_figure(x, options, ...))
  }
  x$x$alt <- attr(x, "alt") %||% options$fig.alt[1] %||% x$x$alt
  x$x$align <- options$fig.align[1]
  x <- with_still(x, still_picture(x))
  NextMethod()
}

# knitr knows only a chunk's own alt text, so in Markdown the image is written
# here if the chunk has none.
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
