# The numbers that layers have the coord write in one panel; see with_numbers().
# The frame keeps their places free, whatever they turn out to be.

# In font sizes: the height of a line of numbers, and the length of an arrow.
number_line <- 1.25
ratio_arrow <- 1.4

# A ratio takes at most this share of its side.
ratio_span <- 0.9

# Returns the height, in points, to keep free above the density curves on the
# edges. A curve may end in a bar for the mass that is too concentrated to draw,
# and one line of percentages goes over those bars. It is zero if no outer side
# has a bar, or if the theme hides notes.
bar_margin <- function(frame, style) {
  frame$panel$needs$bars * number_line * (style$sizes["note"] %|% 0)[[1]]
}

# Reserves room on each outer side for the ratios that geom_simplexproj_link()
# writes there, one line for each row of data. Returns two empty text boxes a
# side, which mark the ends of that room, or NULL if no ratios are written.
# `margin` is what each side's ticks and title already take, in points.
ratio_boxes <- function(frame, style, margin) {
  needs <- frame$panel$needs
  if (needs$linked_rows == 0 || is.null(frame$gp$ratio)) {
    return(NULL)
  }
  side <- rep(which(!frame$sides$inner), each = 2)
  sides <- vctrs::vec_slice(frame$sides, side)
  boxes <- new_text(
    "", "", cbind(0, needs$linked_rows * number_line), style$sizes[["ratio"]],
    off_side(sides, 0.5 + c(-1, 1) * ratio_span / 2, needs$clearance),
    side_angles(sides)
  )
  boxes$side <- side
  stand_off(boxes, sides$nx, sides$ny, margin[side])
}

# Chooses the side on which to write the ratio of each pair of parts, since the
# net may show a pair twice. Returns row numbers of `border`, the table of drawn
# sides. The longest side wins, which matters under zoom. Among equal outer
# sides, the one that runs from the earlier part to the later wins, which
# spreads the ratios over the triangles.
ratio_sides <- function(border) {
  order <- order(
    -round(side_lengths(border), 9), !border$inner & border$from > border$to
  )
  pairs <- new_frame(
    a = pmin(border$from, border$to), b = pmax(border$from, border$to)
  )
  sort(order[vctrs::vec_unique_loc(pairs[order, ])])
}

# Places the ratio of each pair of parts on its edge, with an arrow towards the
# larger part. `linked` has the compositions that geom_simplexproj_link()
# labels: the `logs` of their shares, and a `colour`. Each gets its own line.
# `fit` is the layout from fit_frame(). The font shrinks until the ratios fit
# their sides, and any that still overlap other text are left out. Returns a
# table from new_text(), or NULL.
ratio_text <- function(linked, fit, panel) {
  border <- panel$net$border
  n <- nrow(linked)
  side <- rep(ratio_sides(border), each = n)
  row <- rep_len(seq_len(n), length(side))
  log_ratio <- linked$logs[cbind(row, border$to[side])] -
    linked$logs[cbind(row, border$from[side])]
  # A zero has no ratio.
  known <- which(is.finite(log_ratio))
  if (is.null(fit$gp$ratio) || length(known) == 0) {
    return(NULL)
  }
  side <- side[known]
  row <- row[known]
  # A tie up to rounding error becomes exact, and so gets no arrow.
  log_ratio <- log_ratio[known] * (abs(log_ratio[known]) >= share_noise)
  sides <- vctrs::vec_slice(border, side)
  labels <- format_ratio(log_ratio)
  extent <- measure_labels(labels, fit$gp$ratio)
  widths <- extent[, 1] + ratio_arrow + 2 * text_padding[["end"]]
  # The largest font size, in points, at which each ratio fits along its side.
  fitting <- ratio_span * fit$unit * side_lengths(sides) / widths
  # Between two triangles, ratios go in the gap if it is wide enough and no
  # ticks are shown (level 0). Otherwise they go on the neighbouring triangle.
  gutter <- panel$net$gap * fit$unit
  in_gutter <- sides$inner & fit$level == 0 & gutter >= n * least_size
  fitting[in_gutter] <- pmin(fitting[in_gutter], gutter / n / number_line)
  size <- min(fit$sizes[["ratio"]], max(floor(min(fitting)), least_size))
  away <- ifelse(sides$inner, panel$net$gap, panel$needs$clearance)
  text <- new_text(
    "ratios", labels, extent, size,
    off_side(sides, 0.5, ifelse(in_gutter, away / 2, away)), side_angles(sides),
    linked$colour[row], ratio_arrow * sign(log_ratio) * reads_forwards(sides)
  )
  start <- ifelse(sides$inner, 0, fit$ratios_from[side]) +
    text_padding[["side"]] * size
  offset <- ifelse(in_gutter, -n / 2 * number_line * size, start) +
    (row - 0.5) * number_line * size
  text$dx <- offset * sides$nx
  text$dy <- offset * sides$ny
  vctrs::vec_slice(text, is_clear(text, fit$unit, fit$text))
}

# Returns ratio_text(), the ratios to write on the edges, and warns if some are
# missing because the figure is too small or a zoom hides their edges. It warns
# once for all facets. `linked$logs` has the log shares of the labelled rows.
checked_ratios <- function(linked, fit, panel) {
  text <- ratio_text(linked, fit, panel)
  sides <- panel$net$sides
  sides <- vctrs::vec_slice(sides, !duplicated(sides$edge))
  # The number of ratios to expect. A pair with a zero has none.
  n <- sum(is.finite(linked$logs[, sides$to] - linked$logs[, sides$from]))
  frame <- panel$frame
  if (NROW(text) < n && !is.null(fit$gp$ratio) && !isTRUE(frame$has_warned)) {
    frame$has_warned <- TRUE
    warn_simplex("removed", c(
      "Some ratios on the net are not written.",
      i = "The figure is too small, or {.arg limits} cut their edges off."
    ))
  }
  text
}

# Places each part's percentage under its corner label, one line for each
# composition that geom_simplexproj_link() labels. `linked` has the `logs` of
# their shares, and a `colour`. `fit` is the layout from fit_frame(). Returns a
# table of text, or NULL if there are no labels or no lines were kept free.
corner_share_text <- function(linked, fit, panel) {
  labels <- vctrs::vec_slice(fit$text, !is.na(fit$text[["part"]]))
  if (NROW(labels) == 0 || panel$share_lines == 0) {
    return(NULL)
  }
  row <- rep(seq_len(nrow(linked)), nrow(labels))
  text <- vctrs::vec_rep_each(labels, nrow(linked))
  shares <- share_text(linked$logs)[cbind(row, text$part)]
  # The lines fill the lowest `under` points of the label's box, from the top.
  # Each is centred two thirds of the way down its line, hence `row - 1 / 3`.
  top <- text$dy - text$h + text$under + text_padding[["side"]] * text$size
  text$dy <- top - (row - 1 / 3) * share_extent[["height"]] * text$size
  text[c("name", "label", "colour")] <-
    list("shares", as.list(shares), linked$colour[row])
  text
}

# Places the percentages over the bars at the ends of the density curves on the
# net's edges. A bar stands for mass that is too concentrated to draw as a
# curve. `bars` is from bar_numbers(), and `fit` is the layout of the net and
# its text. The numbers at one end of a side form a row that starts over the
# first bar. Where two overlap, the one for more mass stays. Returns a table
# from new_text(), or NULL.
bar_text <- function(bars, fit, panel) {
  if (NROW(bars) == 0 || is.null(fit$gp$note)) {
    return(NULL)
  }
  sides <- vctrs::vec_slice(panel$net$sides, bars$side)
  text <- new_text(
    "bar-shares", bars$label, measure_labels(as.list(bars$label), fit$gp$note),
    fit$sizes[["note"]], bars, side_angles(sides), bars$colour
  )
  # An id for each end of each side.
  end <- 2 * bars$side + (bars$inward > 0)
  text[c("x", "y")] <- text[match(end, end), c("x", "y")]
  along <- stats::ave(2 * text$w, end, FUN = cumsum) - text$w
  text <- stand_off(text, sides$nx, sides$ny, 0)
  text <- shift_text(text, along * bars$inward * reads_forwards(sides))
  text <- vctrs::vec_slice(text, order(-bars$mass))
  vctrs::vec_slice(text, is_clear(text, fit$unit, fit$text))
}
