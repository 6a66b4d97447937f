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

# Returns what is to be drawn of a chart with these `axes` (see shares_chart()),
# which has been `built` and made a `table`: the axes with those of the scales
# filled in, their titles, the bare panels, and the fonts.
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

# Returns a `chart` from chart_content() with all its words measured on the
# present device.
measure_chart <- function(chart) {
  for (side in intersect(names(axis_scales), names(chart$axes))) {
    axis <- chart$axes[[side]]
    gp <- if (side %in% c("top", "ends")) chart$bold else chart$gp
    axis$words <- measure_words(axis$labels, gp)
    axis$heading <- measure_words(as.list(axis$heading), chart$bold)
    chart$axes[[side]] <- axis
  }
  chart$axes$strips <- measure_words(chart$axes$strips, chart$bold)
  chart$titles <- lapply(chart$titles, measure_words, chart$gp)
  chart
}

# The chart's font. A chart alone is not removed by a blank element.
chart_gpar <- function(theme) {
  if (is.null(theme[["simplexproj.key"]]) || is_blank(theme$simplexproj.key)) {
    theme$simplexproj.key <- key_element()
  }
  gp <- text_gpar(net_element("key", theme))
  gp$fontsize <- max(gp$fontsize, least_size)
  gp
}

# The chart_axis() of a panel's `scale`, as the theme would show it.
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

# A list of the title of an axis, which is empty if it has none.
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

# Returns plan_chart() in the largest font that suits this `size` in points.
best_plan <- function(chart, size) {
  space <- size - fixed_size(chart$table)
  for (font in font_sizes(chart$gp$fontsize)) {
    plan <- plan_chart(chart, space, font, breaks_words = FALSE)
    if (plan$fits && (font <= comfortable_size || !plan$is_cramped)) break
  }
  if (plan$fits) plan else plan_chart(chart, space, font, breaks_words = TRUE)
}

# Lays a chart out in one `font` size, within a `space` in points. Returns that
# size, the size of a `panel`, the `margins` around the panels, the wrapped text
# of each, and whether it all `fits` and whether any `is_cramped`.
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

# The part of plan_chart() that follows from the `width` alone.
plan_width <- function(chart, width, breaks_words) {
  axes <- chart$axes
  wrap <- function(words, most) wrap_words(words, most, breaks_words)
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
  # The names are on the left, or after the ends of lines.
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

# The width at which measured `words` take about two lines.
in_two_lines <- function(words) {
  widths <- unlist(lapply(words, `[[`, "widths"))
  if (length(widths) == 0) {
    return(0)
  }
  min(pmax(cumsum(widths), sum(widths) - cumsum(widths)))
}

# Wraps the labels of a bottom `axis` to their columns in a panel of this
# `width`. If they cannot lie there, it says `is_upright`, and their `height` is
# their length.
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

# plan_columns() for labels that stand upright in columns `pitch` wide. They are
# as short as the lines that fit side by side allow.
upright_columns <- function(axis, pitch, wrap) {
  n_lines <- max(floor(pitch / line_height), 1)
  for (most in seq_len(widest_names[["columns"]])) {
    upright <- wrap_words(axis$words, most, FALSE)
    if (upright$fits && upright$n_lines <= n_lines) break
  }
  upright <- wrap(axis$words, most)
  upright$fits <- upright$fits && upright$height <= pitch
  upright$height <- upright$width
  upright$is_upright <- TRUE
  upright$is_wrapped <- TRUE
  upright
}
