# The chart of a sequence: a line for each part, named at its end, in a panel
# for each group.

# Up to this many places along a line get a point, whose shape tells the lines
# apart in grey.
most_line_points <- 40
line_shapes <- c(16, 17, 15, 5, 1, 2, 0, 4)

# About so many breaks are on the x axis. Fewer places are its breaks.
along_breaks <- 7

band_alpha <- 0.12

# Builds a line chart of each part's mean share over a sequence, such as years,
# with a panel for each group. Lines are named at their right ends, in place of
# a legend. `shares` is from describe_shares(): each of its "cells" is one group
# at one x value. `look` has the parts' labels and colours. Returns the `plot`,
# the `grid` lines to keep, and the `axes`.
line_chart <- function(shares, look) {
  parts <- listed_parts(shares)
  group <- shares$group %||% rep(1, nrow(shares$mean))
  panel <- match(group, shown_groups(shares) %||% 1)
  cells <- which(!is.na(panel))
  panel <- panel[cells]
  names <- shares$parts[parts]
  columns <- set_names(c("mean", "lower", "upper"))
  lines <- new_frame(
    part = factor(rep(names, each = length(cells)), names),
    along = rep(shares$cells$along[cells], length(parts)),
    panel = rep(panel, length(parts)),
    !!!lapply(columns, function(name) c(shares[[name]][cells, parts]))
  )
  colours <- look$colour[parts] %|% distinct_colours[seq_along(parts)]
  # A group's cells are sorted by x, so its last is where its lines end.
  is_last <- !duplicated(panel, fromLast = TRUE)
  ends <- slice_cells(shares, cells[is_last][order(panel[is_last])])
  axes <- list(
    # `width` and `height` are the least and the most, in font sizes.
    left = "scale", bottom = "scale", width = c(12, Inf), height = c(8, Inf),
    ends = chart_axis(line_labels(ends, parts, look), parts, colour = colours),
    end_shares = ends$mean[, parts, drop = FALSE],
    strips = if (max(panel) > 1) group_headings(shares, look)
  )
  plot <- ggplot2::ggplot(lines, aes(.data$along, .data$mean)) +
    line_layers(max(tabulate(panel)), has_bands = any(shares$size > 1)) +
    line_panels(label_text(axes$strips)) +
    ggplot2::scale_colour_manual(
      values = colours, aesthetics = c("colour", "fill")
    ) +
    ggplot2::scale_shape_manual(values = line_shapes) +
    along_scale(shares$cells$along) +
    ggplot2::scale_y_continuous(labels = percent_axis_labels) +
    # If a share passes 50%, the axis runs to 100%, to show it against the
    # whole.
    ggplot2::expand_limits(y = c(0, if (max(lines$mean) > 0.5) 1)) +
    ggplot2::labs(x = shares$headings$along, y = shares$headings$share)
  list(plot = plot, grid = c("major.x", "major.y"), axes = axes)
}

# Returns the labels for the right ends of the lines of `parts`, such as "Europe
# 25%". `ends$mean` has the last shares, with a row for each panel. Several
# panels share their labels but not their last shares, so they get only the
# names, which are in `look`.
line_labels <- function(ends, parts, look) {
  labels <- part_labels(look, parts)
  if (nrow(ends$mean) > 1) {
    return(labels)
  }
  shares <- share_cells_text(ends, parts)$mean[seq_along(parts)]
  Map(function(...) join_labels(list(...), " "), labels, shares)
}

# Returns the ribbon, line and point layers of a line chart whose longest line
# has `n` points. A single point has no line or ribbon, and long lines have no
# points. `has_bands` says whether there is a spread for a ribbon to show.
line_layers <- function(n, has_bands) {
  list(
    if (n > 1 && has_bands) {
      ggplot2::geom_ribbon(
        aes(ymin = .data$lower, ymax = .data$upper, fill = .data$part),
        alpha = band_alpha
      )
    },
    if (n > 1) ggplot2::geom_line(aes(colour = .data$part), linewidth = 0.65),
    if (n <= most_line_points) {
      ggplot2::geom_point(
        aes(colour = .data$part, shape = .data$part), size = 1.7
      )
    }
  )
}

# Facets a line chart by its column `panel`, a number that picks the strip's
# text from `titles`. Returns NULL, which adds nothing, if there are no titles.
line_panels <- function(titles) {
  if (length(titles) > 0) {
    labeller <- ggplot2::as_labeller(function(k) titles[as.integer(k)])
    ggplot2::facet_wrap("panel", labeller = labeller)
  }
}

# Returns the x scale of a line chart whose x values are `places`. A few
# distinct numbers are the breaks themselves, and more get pretty() ones. Dates
# and times give NULL, which leaves the scale to ggplot2.
along_scale <- function(places) {
  if (is.numeric(places)) {
    places <- sort(unique(places))
    if (length(places) > along_breaks) {
      places <- pretty(places, along_breaks)
    }
    ggplot2::scale_x_continuous(breaks = places, labels = number_labels)
  }
}
