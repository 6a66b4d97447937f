# Fits the text of a chart to the size at which it is drawn. ggplot2 neither
# wraps nor shrinks the labels of an axis, so they are written anew into its
# table. Lengths are in font sizes, unless they are said to be in points.

# In points: text shrinks to this size before it is wrapped or turned upright.
comfortable_size <- 7

# The longest line of a name: beside the rows, and upright under the columns.
widest_names <- c(rows = 24, columns = 16)

# A heading of this width stays on one line.
short_heading <- 6

# A name under a column stands upright rather than take more lines than this.
most_column_lines <- 3

# Takes a chart's ggplot apart, so that its text can be laid out anew at the
# size at which it is drawn. `built` and `table` are from ggplot_build() and
# ggplot_gtable(). `axes` has the labels for each side, or "scale" to use the
# plot's own breaks. Returns the `axes` with their positions in `npc`, the axis
# `titles`, the `table` of bare panels, the fonts, the y scale and the facet
# layout.
chart_content <- function(axes, built, table, theme) {
  panel <- layout_panel_params(built$layout)[[1]]
  for (side in intersect(names(axis_scales), names(axes))) {
    aesthetic <- axis_scales[[side]]
    if (identical(axes[[side]], "scale")) {
      axes[[side]] <- scale_axis(panel[[aesthetic]], aesthetic, theme)
    }
    axes[[side]]$npc <- panel[[aesthetic]]$rescale(as.double(axes[[side]]$at))
  }
  gp <- chart_gpar(theme)
  bold <- gp
  bold$font <- c(bold = 2L)
  list(
    axes = axes, titles = lapply(c(x = "x", y = "y"), axis_title, built, theme),
    table = clear_axes(panels_table(table)), gp = gp, bold = bold,
    y_scale = panel$y, panels = panel_table(built$layout)
  )
}

axis_scales <- c(left = "y", right = "y", ends = "y", top = "x", bottom = "x")

# Measures each word of a chart's labels, headings, strips and titles on the
# current device, so that they can then be wrapped to any width. Returns the
# `chart`, from chart_content(), with those measurements.
measure_chart <- function(chart) {
  for (side in intersect(names(axis_scales), names(chart$axes))) {
    axis <- chart$axes[[side]]
    # Column headings, and the names at the ends of lines, are bold.
    gp <- if (side %in% c("top", "ends")) chart$bold else chart$gp
    axis$words <- measure_words(axis$labels, gp)
    axis$heading <- measure_words(as.list(axis$heading), chart$bold)
    chart$axes[[side]] <- axis
  }
  chart$axes$strips <- measure_words(chart$axes$strips, chart$bold)
  chart$titles <- lapply(chart$titles, measure_words, chart$gp)
  chart
}

# Returns the gpar() of the chart's text, from the theme's `simplexproj.key`, at
# no less than `least_size` points. A blank element hides the chart beside the
# ternary plots. A chart on its own is still drawn, so it then gets the default
# font.
chart_gpar <- function(theme) {
  if (is.null(theme[["simplexproj.key"]]) || is_blank(theme$simplexproj.key)) {
    theme$simplexproj.key <- key_element()
  }
  gp <- text_gpar(net_element("key", theme))
  gp$fontsize <- max(gp$fontsize, least_size)
  gp
}

# Copies the breaks and labels of a panel's "x" or "y" `scale` into a
# chart_axis(), in the colour of the theme's axis text. The axis is empty if
# that text is blank. Its labels may be thinned out where they would overlap.
scale_axis <- function(scale, aesthetic, theme) {
  element <- ggplot2::calc_element(paste0("axis.text.", aesthetic), theme)
  if (is_blank(element)) {
    return(chart_axis(list(), numeric()))
  }
  is_shown <- !is.na(scale$get_breaks()) & length(scale$get_labels()) > 0
  chart_axis(
    scale$get_labels()[is_shown], scale$get_breaks()[is_shown],
    colour = element$colour %||% NA_character_, can_thin = TRUE
  )
}

# Finds the title of the "x" or "y" axis of a `built` plot: the scale's name, or
# else the plot's label. Returns it in a list, as it may be plotmath. The list
# is empty if there is no title or the theme blanks it.
axis_title <- function(aesthetic, built, theme) {
  element <- ggplot2::calc_element(paste0("axis.title.", aesthetic), theme)
  title <- position_scale(built$layout, aesthetic)$name
  if (inherits(title, "waiver")) {
    title <- plot_labels(built$plot)[[aesthetic]]
  }
  if (is_blank(element) || length(title) == 0) {
    return(list())
  }
  if (is.call(title)) list(title) else as.list(title)[1]
}

# Chooses the font size and the layout of a chart's text, for a `size` of width
# and height in points. The font shrinks until all text fits. Down to
# `comfortable_size` points, it also shrinks to avoid cramped, wrapped labels.
# If even the smallest font does not fit, lines may break within words.
best_plan <- function(chart, size) {
  space <- size - fixed_size(chart$table)
  for (font in font_sizes(chart$gp$fontsize)) {
    plan <- plan_chart(chart, space, font, breaks_words = FALSE)
    if (plan$fits && (font <= comfortable_size || !plan$is_cramped)) break
  }
  if (plan$fits) plan else plan_chart(chart, space, font, breaks_words = TRUE)
}

# Lays out a chart's panels and text at one `font` size, within a `space` of
# width and height, both in points. `breaks_words` lets lines break within
# words. Returns the `font`, the wrapped text, whether it all `fits` and whether
# it `is_cramped`; and, in multiples of the font size, the width and height of
# one `panel` and the `margins` around the panels.
plan_chart <- function(chart, space, font, breaks_words) {
  space <- space / font
  plan <- plan_width(chart, space[[1]], breaks_words)
  plan$font <- font
  axes <- chart$axes
  n_rows <- max(chart$panels$ROW)
  height_of <- function(...) {
    height <- max(0, vapply(list(...), `[[`, 0, "height"))
    if (height > 0) height + axis_gap else 0
  }
  margins <- c(
    top = height_of(plan$top, plan$left$heading, plan$right$heading),
    bottom = height_of(plan$bottom), x_title = height_of(plan$x_title)
  )
  plan$margins <- c(plan$margins, margins, strip = height_of(plan$strips))
  height <- (space[[2]] - sum(margins)) / n_rows - plan$margins[["strip"]]
  # A panel must be high enough for the labels on its left, or for the names at
  # the ends of its lines. `axes$height` is the least and the most that the
  # chart asks for, over all rows of panels.
  needed <- if (is.null(axes$ends)) {
    length(axes$left$at) * (plan$left$height + line_gap)
  } else {
    sum(plan$ends$heights + line_gap)
  }
  needed <- max(needed, axes$height[[1]] / n_rows)
  most <- max(
    needed + length(axes$left$at) * axis_gap, axes$height[[2]] / n_rows
  )
  plan$panel <- c(plan$panel, max(min(height, most), 0))
  plan$fits <- plan$fits && height >= needed
  plan
}

# Divides a chart's `width` between its panels and the labels on either side,
# and wraps all text to fit. Lengths are in multiples of the font size, and
# `breaks_words` lets lines break within words. Returns the wrapped text, the
# side `margins`, the width of one `panel` and of all, whether everything
# `fits`, and whether it `is_cramped`: wrapped for lack of room.
plan_width <- function(chart, width, breaks_words) {
  axes <- chart$axes
  wrap <- function(words, most) wrap_words(words, most, breaks_words)
  # Wraps an axis's labels and heading, and finds the margin that they need.
  column <- function(axis, most) {
    labels <- wrap(axis$words, most)
    room <- max(labels$width, in_two_lines(axis$heading), short_heading)
    heading <- wrap(axis$heading, room)
    margin <- max(labels$width, heading$width)
    c(
      labels, list(heading = heading, margin = margin + axis_gap * (margin > 0))
    )
  }
  y_title <- wrap(chart$titles$y, Inf)
  plan <- list(
    y_title = y_title, left = column(axes$left, Inf),
    right = column(axes$right, Inf)
  )
  before <- y_title$height + axis_gap * (y_title$height > 0)
  # The names of the rows are on the left, and those of lines at their right
  # `ends`. They may take what is left once the panels have their least width,
  # `axes$width[[1]]`. `end_line` is the length of the stroke that joins a line
  # to its name.
  side <- if (is.null(axes$ends)) "left" else "ends"
  after <- plan$right$margin + if (side == "ends") end_line else 0
  taken <- before + after + if (side == "ends") plan$left$margin else 0
  most <- width - taken - axes$width[[1]] - axis_gap
  plan$ends <- column(NULL, Inf)
  plan[[side]] <- column(axes[[side]], min(most, widest_names[["rows"]]))
  plan$margins <- c(
    y_title = before, left = plan$left$margin, right = after + plan$ends$margin
  )
  panels <- max(min(width - sum(plan$margins), axes$width[[2]]), 0)
  plan$panels_width <- panels
  plan$panel <- panels / max(chart$panels$COL)
  pitch <- plan$panel / max(length(axes$top$at), 1) - line_gap
  plan$top <- wrap(axes$top$words, pitch)
  plan$strips <- wrap(axes$strips, plan$panel)
  plan$bottom <- plan_columns(axes$bottom, plan$panel, wrap)
  plan$x_title <- wrap(chart$titles$x, width - before)

  text <- plan[c("bottom", "strips", "x_title")]
  has <- function(text, name) vapply(text, `[[`, logical(1), name)
  plan$fits <- panels >= axes$width[[1]] - share_noise &&
    all(has(c(text, plan[c(side, "top")]), "fits"))
  plan$is_cramped <- any(has(text, "is_wrapped")) || plan$top$n_lines > 2 ||
    plan[[side]]$is_wrapped && most < widest_names[["rows"]]
  plan
}

# Returns the least width at which a heading fits on two lines, by trying a
# break after each word. `words` is from measure_words(), and widths are in
# multiples of the font size.
in_two_lines <- function(words) {
  widths <- unlist(lapply(words, `[[`, "widths"))
  if (length(widths) == 0) {
    return(0)
  }
  min(pmax(cumsum(widths), sum(widths) - cumsum(widths)))
}

# Fits the labels of the bottom `axis` under a panel `width` font sizes wide.
# Names are wrapped to their columns, or turned upright if they do not fit that
# way. A scale's breaks stay whole, as they can be thinned out later.
# `wrap(words, width)` is the caller's function for wrapping text.
plan_columns <- function(axis, width, wrap) {
  if (is.null(axis) || isTRUE(axis$can_thin)) {
    return(wrap(axis$words, Inf))
  }
  pitch <- width / length(axis$at) - line_gap
  lying <- wrap_words(axis$words, pitch, FALSE)
  if (lying$fits && lying$n_lines <= most_column_lines) {
    return(lying)
  }
  upright_columns(axis, pitch, wrap)
}

# Lays out the labels of a bottom `axis` turned by 90 degrees, in columns
# `pitch` font sizes wide. To save height, they are wrapped to the shortest
# length at which their lines still fit side by side in a column.
# `wrap(words, width)` does the final wrapping, and may break within words.
upright_columns <- function(axis, pitch, wrap) {
  n_lines <- max(floor(pitch / line_height), 1)
  for (most in seq_len(widest_names[["columns"]])) {
    upright <- wrap_words(axis$words, most, FALSE)
    if (upright$fits && upright$n_lines <= n_lines) break
  }
  upright <- wrap(axis$words, most)
  upright$fits <- upright$fits && upright$height <= pitch
  # Once the text is turned, its length is the height that it takes.
  upright$height <- upright$width
  upright$is_upright <- TRUE
  upright$is_wrapped <- TRUE
  upright
}
