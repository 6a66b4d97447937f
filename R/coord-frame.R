# The frame is the text around a net, and the margins that it takes. It depends
# on the net, the coord's arguments, the layers' needs (see coord-state.R), the
# theme and the panel's size, and so is the same in every panel. It is fitted
# when the first panel is drawn: the text is measured and given its fixed
# places, and the net gets the space that is left. Lengths are in points.

# Returns the gTree of a panel, changed so that all of it is drawn in the
# viewport that its frame leaves to the net. `panel` is its parameters.
in_frame <- function(grob, panel) {
  grob$panel <- panel
  class(grob) <- c("simplexproj_panel", class(grob))
  grob
}

# `panel$frame` is an environment that all panels share. It has the `theme`
# with its text_gpars() as `gp`, and the `fit` for the size at which they were
# last drawn.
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
  # The labels of lines add their boxes to these.
  frame$taken <- frame$fit$text
  # The widget learns here where its panels are.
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

# Fits the frame of a `panel` to its `size`. Returns the result of
# lay_out_frame() for the first of the frame_styles() that fits, with the net's
# `viewport` and the `x.range` and `y.range` of the whole panel.
fit_frame <- function(panel, size) {
  frame <- measure_frame(panel)
  bare_unit <- min(size / c(diff(panel$x.range), diff(panel$y.range)))
  styles <- frame_styles(frame)
  is_worth_trying <- styles$least_unit <= bare_unit
  for (k in c(which(is_worth_trying), nrow(styles))) {
    style <- lapply(styles, `[[`, k)
    fit <- lay_out_frame(frame, style, size)
    keeps_ticks <- style$is_last_ticked && fit$unit * frame$edge >= ticked_edge
    if (fit$unit >= fit$least_unit || keeps_ticks) break
  }
  if (style$level == 0 && fit$has_axes) {
    fit$unit <- min(fit$unit, (ticked_edge - 1) / frame$edge)
  }
  fit$unit <- max(fit$unit, least_net_share * bare_unit, point_slack)
  fit <- centre_frame(fit, panel, size)
  if (fit$unit < fit$least_unit && nrow(fit$text) > 0) {
    text <- vctrs::vec_slice(fit$text, is_in_panel(fit$text, fit))
    fit$text <- vctrs::vec_slice(text, is_clear(text, fit$unit))
  }
  fit$text <- fit_gutters(fit$text, panel$net$gap, fit$unit, bare_unit)
  fit
}

# Whether each box of `text` lies within the panel of a `fit`.
is_in_panel <- function(text, fit) {
  is_inside <- function(at, offset, reach, range) {
    abs((at - mean(range)) * fit$unit + offset) + reach <=
      diff(range) / 2 * fit$unit + point_slack
  }
  is_inside(text$x, text$dx, box_reach(text, 1, 0), fit$x.range) &
    is_inside(text$y, text$dy, box_reach(text, 0, 1), fit$y.range)
}

# Returns what the frame is made of: the `panel` and its `sides`, the length of
# the longest as `edge`, the `gp` of each kind of text that the theme has, and
# the measured `ticks`, `titles`, `labels` and `notes`.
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

# Returns the styles of a frame in the order in which things give way: fewer
# ticks, wrapped labels, smaller text, and no ticks. Each has the highest
# `level` of its ticks, the `form` of its labels and titles (see label_forms()),
# the font `sizes` of each kind of text, and the `least_unit` that suits them. A
# larger panel fits all that a smaller does, so it never has fewer ticks.
frame_styles <- function(frame) {
  full <- vapply(frame$gp, `[[`, numeric(1), "fontsize")
  largest <- max(full, least_size)
  sizes <- lapply(font_sizes(largest) / largest, function(scale) {
    if (scale == 1) full else pmin(full, pmax(round(scale * full), least_size))
  })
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
  # Short labels have only one form.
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

# Gives all text its place in one `style`, in a panel of this `size`. Outside a
# side come, in turn, any edge curves, the numbers of their bars, ticks, a
# title, and the ratios of linked rows; the corner labels stand beyond those.
# Returns the `style`, the frame's `gp` and `notes`, whether it `has_axes` in
# any style, and:
#
# * `text`: the labels, ticks and titles.
# * `unit`: the length of an edge at which the net with its text fills the
#   panel, and `least_unit`, the least at which no text is on other text.
# * `boxes`: all that takes space, above a strip of `strip_height`.
# * `marks_from`, `ratios_from`: how far beyond any curves those begin.
lay_out_frame <- function(frame, style, size) {
  marks_from <- bar_margin(frame, style)
  ticks <- tick_text(frame, style, marks_from)
  beyond_ticks <- side_margins(ticks, frame, marks_from)
  titles <- title_text(frame, style, beyond_ticks)
  ratios_from <- side_margins(titles, frame, beyond_ticks)
  ratios <- ratio_boxes(frame, style, ratios_from)
  whole <- side_margins(ratios, frame, ratios_from)
  labels <- corner_text(
    frame, style, if (is.null(ratios)) beyond_ticks else whole, whole
  )
  text <- bind_rows(list(labels, ticks, titles))
  panel <- frame$panel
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

# For each side, how far the `text` on it reaches beyond its anchors, or else
# the margin `so_far`. The text has a column `side`.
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

# The largest unit at which boxes fit into the `space` along one dimension, or
# zero. Each has its centre at `unit * at + offset`, and `reach` to either side.
# Their span is convex in the unit, so Newton's method finds it in a few steps.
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

# Returns the `fit` centred in a panel of this `size`, with the `viewport` that
# spans the net's ranges, the `x.range` and `y.range` of the whole panel, and
# the `strip`: the `x` and `y` of the middle of its top, and its `width`.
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

# A viewport for the `x.range` and `y.range` of `inner`, within one that spans
# those of `outer`.
range_viewport <- function(inner, outer) {
  x <- x_to_npc(inner$x.range, outer)
  y <- y_to_npc(inner$y.range, outer)
  grid::viewport(mean(x), mean(y), diff(x), diff(y), name = "net")
}

# The `x` and `y` that a panel's cell in the plot's table spans. Once it is
# drawn, that takes in the margins and any chart beside the net. Shiny turns a
# click into plot coordinates by this range.
drawn_range <- function(panel) {
  frame <- panel$frame
  ranges <- frame$fit %||% panel
  lapply(c(x = "x", y = "y"), function(axis) {
    range <- ranges[[paste0(axis, ".range")]]
    outer <- frame$outer_box[[axis]]
    if (is.null(outer)) {
      range
    } else {
      scales::rescale(outer, range, frame$box[[axis]])
    }
  })
}
