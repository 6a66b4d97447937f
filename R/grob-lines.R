# More lines than this in one layer would fill a face with ink.
max_lines <- 1000

# The columns of layer data that say how a line is drawn.
line_styles <- c("group", "colour", "alpha", "linewidth", "linetype")

# A line for each group of `data`. They are one polyline grob with this `name`,
# unless an aesthetic varies along a line. Only then is GeomPath used, which is
# slower because it makes a data frame for each line.
group_lines_grob <- function(data, panel, coord, name) {
  styles <- vctrs::vec_unique(data[line_styles])
  if (nrow(data) == 0 || anyDuplicated(styles$group)) {
    return(ggplot2::GeomPath$draw_panel(data, panel, coord))
  }
  styles <- vctrs::vec_slice(styles, order(styles$group))
  grid::polylineGrob(
    x_to_npc(data$x, panel), y_to_npc(data$y, panel),
    id = match(data$group, styles$group), name = name,
    gp = line_gpar(styles, linejoin = "round")
  )
}
