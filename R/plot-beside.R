# Puts the chart in a figure: alone, or to the left of the net, or above it in
# an upright figure. Lengths are in points.

# The shares of the figure's width and of its height that the chart may take. It
# takes enough for a panel so many times as wide as it must be.
chart_widths <- c(0.4, 0.45, 0.5, 0.55, 0.6)
chart_heights <- c(0.4, 0.5, 0.6, 0.7)
roomy_panel <- 1.2

# Beside the net, the chart's text is this much smaller, to match the ticks.
beside_scale <- 0.85

# In font sizes: the space between the chart and the net.
chart_spacing <- 1.4

# Builds the chart of `shares` that stands beside the ternary plots, in their
# `theme` and a slightly smaller font. `look` has the parts' labels and colours.
# Returns its panels and text apart, to be laid out when they are drawn.
beside_chart <- function(shares, look, theme) {
  # Making a second ggplot changes last_plot(), which ggsave() relies on.
  last <- ggplot2::last_plot()
  on.exit(ggplot2::set_last_plot(last))
  chart <- shares_chart(shares, look, theme)
  built <- ggplot2::ggplot_build(chart$plot)
  chart <- chart_content(
    chart$axes, built, ggplot2::ggplot_gtable(built), theme
  )
  chart$gp$fontsize <- max(beside_scale * chart$gp$fontsize, least_size)
  chart
}

# Replaces the panels, axes and strips of a plot's gtable with one grob, which
# lays out the `chart` and any `net` once its size is known. `net` is the gtable
# of the ternary plots, and `frame` is the environment that records their
# layout. The `table` keeps its rows and columns, by which patchwork aligns
# plots.
with_chart <- function(table, chart, net = NULL, frame = NULL) {
  cells <- panel_cells(table)
  first <- match(TRUE, startsWith(table$layout$name, "panel"))
  table$grobs[cells$is_own] <- list(grid::nullGrob())
  table$heights[cells$rows] <- grid::unit(0, "pt")
  table$widths[cells$columns] <- grid::unit(0, "pt")
  # The first panel's cell takes all the space that has been freed.
  table$heights[table$layout$t[[first]]] <- grid::unit(1, "null")
  table$widths[table$layout$l[[first]]] <- grid::unit(1, "null")
  table$respect <- FALSE
  table$layout$clip[[first]] <- "off"
  table$grobs[[first]] <- grid::gTree(
    chart = chart, net = net, frame = frame, name = "figure",
    cl = "simplexproj_chart"
  )
  table
}

# Lays out the chart, and any ternary plots (`x$net`), now that grid knows the
# viewport's size in points. The chart goes on the left, or on top if the
# viewport is taller than wide. It tries a few sizes, and takes the smallest at
# which its text fits well. The ternary plots get the rest.
#' @exportS3Method grid::makeContent
makeContent.simplexproj_chart <- function(x) {
  size <- viewport_size()
  chart <- measure_chart(x$chart)
  if (is.null(x$net)) {
    table <- write_chart(chart, best_plan(chart, size))
    return(grid::setChildren(x, grid::gList(table)))
  }
  # Record where the whole figure lies, so that Shiny can locate clicks.
  if (!is.null(x$frame)) {
    x$frame$outer_box <- device_box()
  }
  is_upright <- size[[2]] > size[[1]]
  if (is_upright) {
    for (share in chart_heights) {
      plan <- best_plan(chart, size * c(1, share))
      if (plan$fits && plan$font >= comfortable_size) break
    }
    table <- write_chart(chart, plan)
    taken <- c(size[[1]], fixed_size(table)[[2]])
  } else {
    width <- chart_width(chart, chart_widths * size[[1]])
    table <- write_chart(chart, best_plan(chart, c(width, size[[2]])))
    taken <- c(fixed_size(table)[[1]], size[[2]])
  }
  gap <- chart_spacing * chart$gp$fontsize
  left <- pmax(size - (taken + gap) * c(!is_upright, is_upright), 1)
  in_corner <- function(grob, x, y, size) {
    grid::grobTree(grob, vp = grid::viewport(
      grid::unit(x, "npc"), grid::unit(y, "npc"), size[[1]], size[[2]], "pt",
      just = c(x, y)
    ))
  }
  grid::setChildren(x, grid::gList(
    in_corner(table, 0, 1, taken), in_corner(x$net, 1, 0, left)
  ))
}

# Chooses the width of a `chart` that stands beside the ternary plots. It is the
# first of the increasing `widths`, in points, at which the text fits at full
# size without being cramped and the panels have room to spare; or else the
# last.
chart_width <- function(chart, widths) {
  for (width in widths) {
    plan <- plan_width(chart, width / chart$gp$fontsize, breaks_words = FALSE)
    is_roomy <- plan$panels_width >= roomy_panel * chart$axes$width[[1]]
    if (plan$fits && !plan$is_cramped && is_roomy) break
  }
  width
}
