# The frame is the text around a net, and the margins that it takes. It depends
# on the net, the coord's arguments, the layers' needs (see coord-state.R), the
# theme and the panel's size, and so is the same in every panel. It is fitted
# when the first panel is drawn: the text is measured and given its fixed
# places, and the net gets the space that is left. Lengths are in points.

# Marks the gTree of a ggplot2 panel with a class whose makeContext() method
# shrinks the net at drawing time, to leave room for the text around it. `panel`
# is the panel parameters, which that method needs.
in_frame <- function(grob, panel) {
  grob$panel <- panel
  class(grob) <- c("simplexproj_panel", class(grob))
  grob
}

# Just before grid draws a panel, lays out the net and its text for the panel's
# size, and gives the panel the viewport that is left for the net. The layout
# (`fit`) is cached in `frame`, an environment that all facets share. It is
# redone only if the size, the device or the inherited gpar has changed.
#' @exportS3Method grid::makeContext
makeContext.simplexproj_panel <- function(x) {
  frame <- x$panel$frame
  size <- viewport_size()
  drawn_at <- list(round(size, 2), grDevices::dev.cur(), grid::get.gpar())
  if (!identical(drawn_at, frame$drawn_at)) {
    frame$fit <- fit_frame(x$panel, size)
    frame$drawn_at <- drawn_at
  }
  frame$box <- device_box()
  # The space that text already takes. Labels on lines avoid it, and add to it.
  frame$taken <- frame$fit$text
  # Tells the HTML widget which plot coordinates the panel spans.
  if (!is.null(x$panel[["probe"]])) {
    x$panel$probe(frame$fit[c("x.range", "y.range")])
  }
  x$vp <- frame$fit$viewport
  x
}

# In font sizes of the corner labels and of the ticks: beside a shorter edge,
# the text would outweigh the net.
shortest_edge <- c(label = 6, tick = 9)

# An edge of this many points has ticks, whatever else must give way.
ticked_edge <- 72

# The net keeps this share of the width or the height, even if text is lost.
least_net_share <- 0.3

# Chooses how to lay out the net and the text around it in a panel of this
# `size` (width and height in points). It tries ever more compact styles (fewer
# ticks, wrapped labels, smaller fonts), and takes the first that leaves the net
# large enough for its text, or else the last. Returns that result of
# lay_out_frame(), with the net's `viewport` and the whole panel's `x.range` and
# `y.range`. A "unit" is the length of a triangle's edge in points.
fit_frame <- function(panel, size) {
  frame <- measure_frame(panel)
  # The unit if there were no text at all.
  bare_unit <- min(size / c(diff(panel$x.range), diff(panel$y.range)))
  styles <- frame_styles(frame)
  is_worth_trying <- styles$least_unit <= bare_unit
  for (k in c(which(is_worth_trying), nrow(styles))) {
    style <- lapply(styles, `[[`, k)
    fit <- lay_out_frame(frame, style, size)
    # If the longest side has at least `ticked_edge` points, stop at the last
    # style that has ticks, even if its text is crowded.
    keeps_ticks <- style$is_last_ticked && fit$unit * frame$edge >= ticked_edge
    if (fit$unit >= fit$least_unit || keeps_ticks) break
  }
  # If the ticks were dropped (level 0), keep the sides under `ticked_edge`
  # points, or the net could grow to a size at which it should have ticks.
  if (style$level == 0 && fit$has_axes) {
    fit$unit <- min(fit$unit, (ticked_edge - 1) / frame$edge)
  }
  # Do not let the text squeeze the net to nothing.
  fit$unit <- max(fit$unit, least_net_share * bare_unit, point_slack)
  fit <- centre_frame(fit, panel, size)
  # If it is still crowded, drop text that sticks out or overlaps other text.
  if (fit$unit < fit$least_unit && nrow(fit$text) > 0) {
    text <- vctrs::vec_slice(fit$text, is_in_panel(fit$text, fit))
    fit$text <- vctrs::vec_slice(text, is_clear(text, fit$unit))
  }
  fit$text <- fit_gutters(fit$text, panel$net$gap, fit$unit, bare_unit)
  fit
}

# Tests whether each piece of `text` (a table from new_text()) lies wholly
# inside the panel. `fit` has the panel's `x.range` and `y.range` in plot
# coordinates, and `unit`, the number of points in one unit of those.
is_in_panel <- function(text, fit) {
  # `at` is the anchor in plot coordinates. The `offset` from it to the box's
  # centre, and the box's half extent (`reach`), are in points.
  is_inside <- function(at, offset, reach, range) {
    abs((at - mean(range)) * fit$unit + offset) + reach <=
      diff(range) / 2 * fit$unit + point_slack
  }
  is_inside(text$x, text$dx, box_reach(text, 1, 0), fit$x.range) &
    is_inside(text$y, text$dy, box_reach(text, 0, 1), fit$y.range)
}

# Measures the text around the net once, so that many layouts can be tried
# cheaply. Returns the measured `ticks`, axis `titles`, corner `labels` and
# `notes`, where there are any. With them come the `panel` parameters, the
# triangles' `sides`, the longest side's length in plot coordinates (`edge`),
# and the gpar of each kind of text (`gp`).
measure_frame <- function(panel) {
  gp <- panel$frame$gp
  frame <- list(
    panel = panel, sides = panel$lines$sides, gp = gp,
    edge = max(side_lengths(panel$lines$sides))
  )
  frame$ticks <- measure_ticks(frame)
  frame$titles <- measure_titles(frame)
  frame$labels <- measure_corner_labels(frame)
  frame$notes <- if (!is.null(gp$note)) measure_words(panel$notes, gp$note)
  frame
}

# Lists the ways to set the text around the net, from the fullest to the most
# compact: first fewer ticks, then wrapped labels and smaller fonts, and last no
# ticks. `frame` is from measure_frame(). Returns a row for each "style":
#
# * `level`: how many tiers of ticks it shows; 0 is none, and 1 the fewest.
# * `form`: how labels and titles are wrapped, as an index into label_forms().
# * `sizes`: the font size of each kind of text, in points.
# * `is_last_ticked`: whether it is the most compact style that has ticks.
# * `least_unit`: the shortest edge, in points, that suits text of those sizes.
frame_styles <- function(frame) {
  full <- vapply(frame$gp, `[[`, numeric(1), "fontsize")
  largest <- max(full, least_size)
  sizes <- lapply(font_sizes(largest) / largest, function(scale) {
    if (scale == 1) full else pmin(full, pmax(round(scale * full), least_size))
  })
  # Rows of level, form and index into `sizes`: each size with the three forms
  # that keep words whole, and then the smallest with `last_forms`.
  shrinking <- function(level, last_forms) {
    rbind(
      cbind(level, whole_word_forms, rep(seq_along(sizes), each = 3)),
      cbind(level, last_forms, length(sizes))
    )
  }
  n_levels <- max(frame$ticks$level, 0)
  styles <- rbind(
    if (n_levels > 1) cbind(n_levels:2, 1, 1),
    if (n_levels > 0) shrinking(1, broken_word_forms[[1]]),
    shrinking(0, broken_word_forms)
  )
  # Wrapping leaves short labels unchanged, so drop styles that look the same.
  forms <- Map(list, frame$labels$forms %||% 0, frame$titles$forms %||% 0)
  styles[, 2] <- match(forms, forms)[pmin(styles[, 2], length(forms))]
  styles <- unique(styles)
  level <- styles[, 1]
  sizes <- sizes[styles[, 3]]
  edge_for <- function(kind) {
    shortest_edge[[kind]] * (vapply(sizes, `[`, 0, kind) %|% 0)
  }
  new_frame(
    level = level, form = styles[, 2], sizes = sizes,
    is_last_ticked = level > 0 & c(level[-1], 0) == 0,
    least_unit = pmax(edge_for("label"), (level > 0) * edge_for("tick")) /
      frame$edge
  )
}

# In font sizes: the space that keeps text off a facet's strip.
panel_padding <- 0.2

# Positions the text around the net, and works out how large the net can then be
# in a panel of this `size` (width and height). `frame` is the text from
# measure_frame(). `style` is a row of frame_styles(): the font sizes, wrapping
# and number of ticks to try. Lengths are in points.
#
# Text is stacked outwards from each side, beyond any density curves on it: the
# percentages that geom_simplexproj_edge() writes over its bars, the ticks, the
# axis title, and the ratios that geom_simplexproj_link() writes. Corner labels
# come last.
#
# Returns `style`, with the frame's `gp` and `notes`, and:
#
# * `text`: the corner labels, tick labels and titles.
# * `unit`: the length of an edge at which the net and its text fill the panel.
# * `least_unit`: the shortest edge that the style allows and that keeps text
#   apart.
# * `boxes`: all that takes space, except the notes under the net.
# * `strip_height`: the height of those notes.
# * `marks_from`, `ratios_from`: how far beyond the curves the tick marks, and
#   each side's ratios, begin.
# * `has_axes`: whether there are tick labels, even if this style hides them.
lay_out_frame <- function(frame, style, size) {
  marks_from <- bar_margin(frame, style)
  ticks <- tick_text(frame, style, marks_from)
  beyond_ticks <- side_margins(ticks, frame, marks_from)
  titles <- title_text(frame, style, beyond_ticks)
  ratios_from <- side_margins(titles, frame, beyond_ticks)
  ratios <- ratio_boxes(frame, style, ratios_from)
  whole <- side_margins(ratios, frame, ratios_from)
  # A title stands mid-edge, so a corner label need clear it only if it runs
  # along that edge. Ratios can stand anywhere, so it must always clear those.
  labels <- corner_text(
    frame, style, if (is.null(ratios)) beyond_ticks else whole, whole
  )
  text <- bind_rows(list(labels, ticks, titles))
  panel <- frame$panel
  # Empty boxes at two opposite corners of the limits stand for the net itself.
  ranges <- new_text(
    "", "", cbind(0, 0), 0, list(x = panel$x.range, y = panel$y.range)
  )
  boxes <- bind_rows(list(ranges, text, ratios))
  boxes$h <- boxes$h + panel_padding * boxes$size
  strip <- strip_height(frame, style, size[[1]])
  unit <- min(
    largest_unit(boxes$x, boxes$dx, box_reach(boxes, 1, 0), size[[1]]),
    largest_unit(boxes$y, boxes$dy, box_reach(boxes, 0, 1), size[[2]] - strip)
  )
  style$least_unit <- max(
    style$least_unit, tick_unit(ticks), label_unit(text, frame$sides)
  )
  c(style, list(
    gp = frame$gp, notes = frame$notes, has_axes = !is.null(frame$ticks),
    text = text, unit = unit, boxes = boxes, strip_height = strip,
    marks_from = marks_from, ratios_from = ratios_from
  ))
}

# Returns the margin that each side of the net takes once `text` is added to it:
# the distance in points from the text's anchors to its far edge, at right
# angles to the side. `text$side` says which side each piece is on. Sides
# without text keep the margin `so_far`.
side_margins <- function(text, frame, so_far) {
  margins <- rep_len(so_far, nrow(frame$sides))
  if (is.null(text)) {
    return(margins)
  }
  nx <- frame$sides$nx[text$side]
  ny <- frame$sides$ny[text$side]
  reach <- text$dx * nx + text$dy * ny + box_reach(text, nx, ny)
  replace(margins, text$side, group_max(reach, text$side))
}

# Finds the largest scale at which the net and its text boxes fit into `space`
# points, along x or along y. The scale (`unit`) is in points per plot unit, and
# is zero if they cannot fit. A box is centred at `unit * at + offset`, and
# extends `reach` points to either side. The boxes' span is convex and piecewise
# linear in the unit, so Newton's method takes only a few steps.
largest_unit <- function(at, offset, reach, space) {
  unit <- space / diff(range(at))
  repeat {
    first <- which.min(unit * at + offset - reach)
    last <- which.max(unit * at + offset + reach)
    apart <- at[[last]] - at[[first]]
    margins <- (offset + reach)[[last]] - (offset - reach)[[first]]
    if (unit * apart + margins <= space + point_slack) {
      return(unit)
    }
    if (apart <= 0 || margins >= space) {
      return(0)
    }
    unit <- (space - margins) / apart
  }
}

# Centres the net, its text and the notes under it in a panel of this `size`
# (width and height in points). `fit` is from lay_out_frame(). Returns it with
# the `viewport` to draw the net in, the `x.range` and `y.range` of the whole
# panel in plot coordinates, and the `strip` for the notes: the plot coordinates
# (`x`, `y`) of its top centre, and its `width` in points.
centre_frame <- function(fit, panel, size) {
  boxes <- fit$boxes
  ends <- function(at, offset, reach) {
    range(fit$unit * at + offset + c(-reach, reach))
  }
  x <- ends(boxes$x, boxes$dx, box_reach(boxes, 1, 0))
  y <- ends(boxes$y, boxes$dy, box_reach(boxes, 0, 1))
  fit$x.range <- (mean(x) + c(-1, 1) * size[[1]] / 2) / fit$unit
  fit$y.range <- (mean(y) - fit$strip_height / 2 + c(-1, 1) * size[[2]] / 2) /
    fit$unit
  fit$strip <- list(
    x = mean(x) / fit$unit, y = y[[1]] / fit$unit, width = size[[1]]
  )
  fit$viewport <- range_viewport(panel, fit)
  fit
}

# Returns the viewport in which the net is drawn, inside that of the whole
# panel. `inner` and `outer` each have an `x.range` and a `y.range` in plot
# coordinates: `inner` those of the net, and `outer` those of the panel.
range_viewport <- function(inner, outer) {
  x <- x_to_npc(inner$x.range, outer)
  y <- y_to_npc(inner$y.range, outer)
  grid::viewport(mean(x), mean(y), diff(x), diff(y), name = "net")
}

# Returns the `x` and `y` ranges, in plot coordinates, of a panel's whole cell
# in the gtable. Shiny uses them to turn a click into plot coordinates. Before
# drawing they are the net's limits. Afterwards they also cover the text around
# the net, and any chart of shares beside it.
drawn_range <- function(panel) {
  frame <- panel$frame
  ranges <- frame$fit %||% panel
  lapply(c(x = "x", y = "y"), function(axis) {
    range <- ranges[[paste0(axis, ".range")]]
    # With a chart, the cell (`outer_box`) is larger than the net's panel
    # (`box`). Both are in inches on the device.
    outer <- frame$outer_box[[axis]]
    if (is.null(outer)) {
      range
    } else {
      scales::rescale(outer, range, frame$box[[axis]])
    }
  })
}
