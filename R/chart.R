# The chart of shares: a Cartesian ggplot of the result of describe_shares(), in
# one of four forms. Each form returns the `plot`, the kinds of its `grid`
# lines, and the `axes` that write_chart() writes around its panel:
#
# * `left`, `right`, `top`, `bottom`: each a chart_axis(), or NULL for none, or
#   "scale" for the breaks of the plot's own scale.
# * `numbers`: the labels of its geom_text(), some of which may be plotmath.
# * `width`, `height`: the least and the most for all panels, in font sizes.

# Builds the ggplot of the parts' shares as bars, intervals, a matrix or lines,
# as `shares$form` says. `shares` is the summary from describe_shares(), `look`
# has the parts' labels and colours, and `theme` is one to start from. Returns a
# list of the `plot`, the `grid` lines that it keeps, such as "major.x", and the
# `axes`, whose text is fitted to the page when it is drawn.
shares_chart <- function(shares, look, theme = NULL) {
  form <- switch(shares$form,
    bars = bar_chart, intervals = interval_chart, matrix = matrix_chart,
    lines = line_chart
  )
  chart <- form(shares, look)
  grids <- setdiff(c("major.x", "major.y", "minor.x", "minor.y"), chart$grid)
  unused <- c("axis.ticks", paste0("panel.grid.", grids))
  blanks <- rep_named(unused, list(ggplot2::element_blank()))
  chart$plot <- chart$plot + ggplot2::coord_cartesian(clip = "off") + theme +
    inject(ggplot2::theme(legend.position = "none", !!!blanks))
  chart
}
