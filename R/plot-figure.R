# What makes a ggplot the figure of plot(). It has a class of its own, so that
# once its theme and coord are final, the chart can be put beside the net and
# the text fitted to the page.

# Turns a ggplot into the result of plot(). It adds the caption and the theme,
# and a class whose methods add and fit the chart of shares when it is drawn.
# `figure` is stored for them. It is a list of the `type` ("shares" for the
# chart, "net" for ternary plots, or "both"), the `parts`, the summary `shares`,
# the labels and colours (`look`), whether it `is_weighted`, the `probs` of any
# regions, and for a chart alone its `axes`.
new_figure <- function(plot, figure) {
  figure$caption <- plan_figure(plot, figure)$caption
  if (!is.null(figure$caption)) {
    plot <- plot + ggplot2::labs(caption = figure$caption)
  }
  plot <- plot + figure_theme()
  plot_figure(plot) <- figure
  class(plot) <- c("simplexproj_figure", class(plot))
  plot
}

# Returns the theme settings that plot() adds: a small, centred caption, and
# white panels if the current theme has ggplot2's default grey ones. Panels of
# any other colour are the user's choice, and stay.
figure_theme <- function() {
  current <- ggplot2::theme_get()
  panel <- current$panel.background
  is_default <- !is_blank(panel) && is_string(panel$fill) &&
    identical(grDevices::col2rgb(panel$fill), grDevices::col2rgb("grey92"))
  default_grid <- ggplot2::theme_grey()$panel.grid
  list(
    ggplot2::theme(
      plot.caption.position = "plot",
      plot.caption = ggplot2::element_text(
        size = ggplot2::rel(small_print_scale), hjust = 0.5, lineheight = 1
      )
    ),
    if (is_default) {
      ggplot2::theme(
        panel.background = ggplot2::element_rect(fill = "white"),
        legend.key = ggplot2::element_rect(fill = "white")
      )
    },
    # The default grid is white, and would not show on a white panel.
    if (is_default && identical(current$panel.grid, default_grid)) {
      ggplot2::theme(panel.grid = ggplot2::element_line(colour = "grey90"))
    }
  )
}

# Settles the details of a figure that depend on the plot's theme and coord,
# which the user may have changed since plot(). Returns whether it `has_chart`
# beside the ternary plots, the parts' labels and colours (`look`), the
# `caption`, and for ternary plots a `coord` that matches the chart.
plan_figure <- function(plot, figure) {
  coord <- plot_coord(plot)
  key <- plot_own_theme(plot)[["simplexproj.key"]] %||%
    ggplot2::theme_get()[["simplexproj.key"]]
  # Blanking the chart's font in the theme removes the chart.
  has_chart <- figure$type == "both" && !is_blank(key)
  if (!is_net_coord(coord)) {
    caption <- figure_caption(figure, NULL)
    return(list(has_chart = has_chart, look = figure$look, caption = caption))
  }
  shares <- figure$shares
  look <- chart_look(shares, coord)
  look$is_beside_net <- TRUE
  # Long names become letters at the corners, which the chart spells out.
  # `leading` names the parts that are drawn, if not all are.
  if (has_chart && !is.null(coord$corner_labels)) {
    shown <- match(coord$options$leading %||% shares$parts, shares$parts)
    look <- with_letters(look, shares, shown)
  }
  letters <- if (any(look$letter != "")) as.list(look$letter[look$on_net])
  # A corner has the colour of the group that is named after it.
  colours <- rep_along(shares$parts, NA_character_)
  parts <- group_parts(shares)
  if (shares$form == "matrix" && length(parts) > 0) {
    colours[parts[shown_groups(shares)]] <- group_colours(shares, look)
  }
  # `marks_leads` draws the lines at which the largest part changes.
  coord <- subclass(
    coord, has_chart = has_chart, marks_leads = TRUE, letters = letters,
    label_colours = colours[look$on_net]
  )
  caption <- figure_caption(figure, coord)
  list(has_chart = has_chart, look = look, coord = coord, caption = caption)
}

# Brings the figure's caption, coord and legend up to date with whatever the
# user has added since plot(), and then builds it as any ggplot. The result gets
# a class of its own, so that ggplot_gtable() can add the chart of shares.
#' @exportS3Method ggplot2::ggplot_build
ggplot_build.simplexproj_figure <- function(plot, ...) {
  class(plot) <- setdiff(class(plot), "simplexproj_figure")
  figure <- plot_figure(plot)
  plan <- plan_figure(plot, figure)
  # The user's own caption stays as it is.
  if (is.null(figure$caption) ||
        !identical(plot_labels(plot)$caption, figure$caption)) {
    plan$caption <- NULL
  } else {
    plot <- add_quietly(plot, ggplot2::labs(caption = plan$caption))
  }
  if (!is.null(plan$coord)) {
    plot_coord(plot) <- plan$coord
  }
  if (plan$has_chart && figure$shares$form == "matrix") {
    # The heat map writes the groups' names in their colours, so the points need
    # no legend.
    plot <- add_quietly(plot, ggplot2::guides(colour = "none"))
  }
  plot_figure(plot)$plan <- plan
  built <- ggplot2::ggplot_build(plot, ...)
  class(built) <- c("simplexproj_figure_built", class(built))
  built
}

# Makes the gtable as usual, and then puts in grobs that fit their text to the
# page when drawn: our caption, and the chart of shares, either beside the
# ternary plots or alone. A chart alone keeps ggplot2's axes if the user's coord
# or facets no longer suit ours.
#' @exportS3Method ggplot2::ggplot_gtable
ggplot_gtable.simplexproj_figure_built <- function(data) {
  class(data) <- setdiff(class(data), "simplexproj_figure_built")
  table <- ggplot2::ggplot_gtable(data)
  figure <- plot_figure(data$plot)
  theme <- plot_theme(data$plot)
  caption <- ggplot2::calc_element("plot.caption", theme)
  if (!is.null(figure$plan$caption) && !is_blank(caption)) {
    table <- with_caption(table, figure$plan$caption, caption)
  }
  if (figure$plan$has_chart) {
    chart <- beside_chart(figure$shares, figure$plan$look, theme)
    frame <- layout_panel_params(data$layout)[[1]]$frame
    with_chart(table, chart, panels_table(table), frame)
  } else if (figure$type == "shares" && can_fit_chart(data, figure)) {
    with_chart(table, chart_content(figure$axes, data, table, theme))
  } else {
    table
  }
}

# Replaces the caption in a plot's gtable with one that shrinks to fit the
# width, in the font of the theme's `element`. Its row is three font sizes high,
# which holds two lines and a margin.
with_caption <- function(table, caption, element) {
  cell <- match("caption", table$layout$name)
  table$grobs[[cell]] <- caption_grob(caption, element)
  height <- grid::unit(3 * text_gpar(element)$fontsize, "pt")
  table$heights[table$layout$t[[cell]]] <- height
  table
}

# Says whether we can still write the axes of a `built` chart ourselves. They
# assume unflipped Cartesian coordinates and a panel for each strip, or just
# one. A coord or a facet that the user has added may break that.
can_fit_chart <- function(built, figure) {
  coord <- layout_coord(built$layout)
  inherits(coord, "CoordCartesian") && !inherits(coord, "CoordFlip") &&
    nrow(panel_table(built$layout)) == max(length(figure$axes$strips), 1)
}
