#' An interactive net for R Markdown and Shiny
#'
#' Turns a finished plot into an HTML widget. ggplot2 draws the picture, so
#' every layer, facet, theme and view works. Nothing is loaded from the network.
#'
#' | To | Mouse | Finger | Keyboard |
#' | --- | --- | --- | --- |
#' | Highlight a row, with its ratios | Hover | Tap | Arrows |
#' | Read the shares at a spot | Hover | Tap | |
#' | Pin a row, or the next equal one | Click | Tap | Enter |
#' | Select rows | Drag | Drag sideways | Space |
#' | Select a group in the legend | Click | Tap | |
#' | Add to the selection | Hold Shift | Select again | Space |
#' | Zoom | Ctrl and wheel | Pinch | +, - and 0 |
#' | Pan | Ctrl and drag | Two fingers | Shift and arrows |
#' | Fold a net of four parts | Button | Button | F |
#' | Turn the tetrahedron | Drag | Drag | Shift and arrows |
#' | Clear | Button | Button | Escape |
#'
#' Cmd works as Ctrl does. The buttons stand in a line below the picture, with a
#' hint or the count of selected rows. On an upright screen up to 500 pixels
#' wide, the tooltip stands below that line, and the widget grows to hold it.
#'
#' You can highlight and select the rows of [geom_simplexproj()],
#' [stat_simplexproj()] and [geom_simplexproj_cloud()] layers, up to 200,000 in
#' all. Of their data, only the compositions, `tooltip` and `key` enter the
#' page.
#'
#' The figure is a plain image, so it can be printed, and shows even without
#' JavaScript. It follows a chunk's `fig.alt` and `fig.align`. In output other
#' than HTML, knitr prints the plot itself.
#'
#' @section Crosstalk and Shiny:
#' With a `crosstalk::SharedData` as the plot's data, the widget shares its
#' selection and obeys filters. Its Filter button turns the selection into a
#' filter. Layers with other data are left as they are. Selected rows that a
#' filter hides stay selected, and the widget says how many they are.
#'
#' In Shiny, an output `"net"` sets the inputs below, and three more with
#' `hovered` in place of `selected`. Each is `NULL` if empty. A pinned row
#' counts as hovered while no other is.
#' * `input$net_selected`: the keys of the selected rows that have one. Without
#'   keys, their numbers in the plot's own data, or if no layer shows that, in
#'   the first layer's.
#' * `input$net_selected_layer` and `input$net_selected_row`: for every selected
#'   row, the first layer that shows it and its number in that layer's data.
#'
#' When Shiny draws an output again, a folded net stays folded. A row stays
#' selected if its key is still there or, without keys, if its layer still has
#' its composition. Equal rows without keys cannot be told apart: if their
#' number changes, they are selected only if all of them were.
#'
#' Give a `key` if the app's data can change. Row numbers refer to the plot that
#' the browser shows, so until it has the new one, they do not fit the new data.
#'
#' @param plot A ggplot with a net, such as `autoplot()` of a composition. A
#'   chart beside the net is part of the picture, and does not respond.
#' @param tooltip `NULL`, or columns of the plot's data to show beside the
#'   parts, as bare names or strings: `c(site, depth)`.
#' @param key `NULL`, or the column that identifies rows to crosstalk and Shiny.
#'   By default it is the key of the `SharedData`.
#' @param ... Must be empty.
#' @param width,height `NULL`, or the picture's size in CSS pixels, from 100 to
#'   4000. By default it is the chunk's figure size, or 672 by 480. The buttons
#'   add 36 to the height, and the widget shrinks to fit a narrower page. In
#'   `simplex_widget_output()`, any CSS lengths, for the picture with its
#'   buttons.
#' @param alt `NULL`, or a string that describes the figure to those who cannot
#'   see it. By default it is the plot's `labs(alt = )`, or else a summary.
#' @param resolution A number from 1 to 4: the picture's pixels per CSS pixel.
#'   The picture is a vector graphic instead if svglite is installed and the
#'   plot has at most 10,000 points.
#' @param elementId `NULL`, or a string: the id of the widget's HTML element.
#' @return `simplex_widget()` gives an htmlwidget. The others put one in a Shiny
#'   app.
#' @seealso `vignette("widget")`
#' @export
#' @examplesIf rlang::is_installed(c("htmlwidgets", "jsonlite"))
#' library(ggplot2)
#'
#' pmp <- read.csv(system.file("extdata", "pmp.csv", package = "simplexproj"))
#' p <- ggplot(pmp, aes(comp = composition(M1, M2, M3, M4), colour = truth)) +
#'   geom_simplexproj()
#' widget <- simplex_widget(p, tooltip = truth)
#' if (interactive()) widget
simplex_widget <- function(plot, tooltip = NULL, key = NULL, ..., width = NULL,
                           height = NULL, alt = NULL, resolution = 2,
                           elementId = NULL) { # nolint: object_name_linter.
  check_no_dots(...)
  check_net_plot(plot)
  size <- widget_size(width, height)
  check_text(alt)
  check_text(elementId)
  check_number(resolution, 1, 4)
  sources <- row_sources(plot)
  tooltip <- widget_columns(enquo(tooltip), sources, plot, "tooltip")
  key <- widget_columns(enquo(key), sources, plot, "key", most = 1)
  check_installed(c("htmlwidgets", "jsonlite"), "to make a widget.")

  payload <- widget_payload(plot, sources, tooltip, key, size, resolution)
  payload$alt <- alt %||% payload$alt
  widget <- htmlwidgets::createWidget(
    "simplex_widget", payload[names(payload) != "picture"],
    width = width, height = if (!is.null(height)) height + bar_height,
    package = "simplexproj", elementId = elementId,
    dependencies = if (!is.null(payload$group)) crosstalk::crosstalkLibs(),
    sizingPolicy = htmlwidgets::sizingPolicy(
      defaultWidth = size[[1]], defaultHeight = size[[2]] + bar_height,
      browser.fill = TRUE
    )
  )
  # The picture goes in an <img>, which also shows where scripts do not run. The
  # ggplot is kept for knitr's static formats.
  widget <- with_static_image(
    structure(widget, plot = plot, alt = alt), payload$picture
  )
  without_screenshot(widget)
}

#' @rdname simplex_widget
#' @param output_id A string: the name of the output.
#' @export
simplex_widget_output <- function(output_id, width = "100%", height = "480px") {
  check_given(output_id)
  check_text(output_id, optional = FALSE)
  check_installed(c("htmlwidgets", "shiny"), "to put a widget in an app.")
  check_css_length(width)
  check_css_length(height)
  htmlwidgets::shinyWidgetOutput(
    output_id, "simplex_widget", width, height, package = "simplexproj"
  )
}

#' @rdname simplex_widget
#' @param expr An expression that gives a `simplex_widget()`, or a promise of
#'   one.
#' @param env An environment in which to evaluate `expr`.
#' @param quoted `TRUE` or `FALSE`: is `expr` quoted already?
#' @export
render_simplex_widget <- function(expr, env = parent.frame(), quoted = FALSE) {
  check_given(expr)
  check_flag(quoted)
  if (!is.environment(env)) {
    stop_expected(env, "an environment", FALSE, "env", current_env())
  }
  check_installed(c("htmlwidgets", "shiny"), "to put a widget in an app.")
  if (!quoted) {
    expr <- substitute(expr)
  }
  htmlwidgets::shinyRenderWidget(
    call2(widget_for_shiny, expr), simplex_widget_output, env, quoted = TRUE
  )
}

# The widget as Shiny can send it. For a promise or a future of a widget, a
# promise of that. Shiny itself depends on the promises package.
widget_for_shiny <- function(value) {
  if (promises::is.promising(value)) {
    promises::then(value, without_static_image)
  } else {
    without_static_image(value)
  }
}

check_text <- function(x, optional = TRUE, arg = caller_arg(x),
                       call = caller_env()) {
  if (!is_string(x) && !(optional && is.null(x))) {
    stop_expected(x, "a string", is.character(x), arg, call)
  }
}

check_css_length <- function(x, arg = caller_arg(x), call = caller_env()) {
  refuse <- function(...) {
    stop_expected(x, "a CSS length, such as \"400px\"", TRUE, arg, call)
  }
  if (length(x) > 1) {
    refuse()
  }
  try_fetch(htmltools::validateCssUnit(x), error = refuse)
}

# Stops unless `plot` is a single ggplot with ternary triangles for a widget to
# work on. It must have coord_simplexproj(), or a layer that draws compositions
# row by row and so adds that coord when it is built.
check_net_plot <- function(plot, call = caller_env()) {
  check_given(plot, call = call)
  if (!is_plot(plot)) {
    stop_expected(plot, "a ggplot", FALSE, "plot", call)
  }
  if (inherits(plot, "patchwork")) {
    stop_simplex(
      "type",
      c(
        "{.arg plot} must be a single ggplot, not a {.cls patchwork}.",
        i = "Use facets, or make a widget of each plot."
      ),
      call = call
    )
  }
  if (!is_net_coord(plot_coord(plot)) &&
        !any(vapply(plot_layers(plot), has_rows, logical(1)))) {
    stop_simplex(
      "value",
      c(
        "{.arg plot} must have a net.",
        i = if (is.null(plot_figure(plot))) {
          "Add a layer such as {.fn geom_simplexproj}."
        } else {
          "This figure has only a chart. Print it as it is."
        }
      ),
      call = call
    )
  }
}

# The size of R Markdown's figures.
default_inches <- c(7, 5)

# The picture's width and height in CSS pixels. One that is NULL comes from the
# figure size of the knitr chunk, or else from `default_inches`.
widget_size <- function(width, height, call = caller_env()) {
  inches <- default_inches
  if (isTRUE(getOption("knitr.in.progress"))) {
    chunk <- unlist(knitr::opts_current$get(c("fig.width", "fig.height")))
    if (length(chunk) == 2) {
      inches <- chunk
    }
  }
  check_number(width %||% 100, 100, 4000, "width", call)
  check_number(height %||% 100, 100, 4000, "height", call)
  pixels <- css_dpi * inches
  round(c(width %||% pixels[[1]], height %||% pixels[[2]]))
}

# The names of the columns that a quosure chooses, or NULL.
widget_columns <- function(quosure, sources, plot, arg, most = Inf,
                           call = caller_env()) {
  tables <- c(list(plot_data(plot)), lapply(sources, `[[`, "data"))
  chosen <- choose_columns(
    quosure, unlist(lapply(tables, names)), "the plot's data", c(0, most), arg,
    call
  )
  if (length(chosen) > 0) chosen
}
