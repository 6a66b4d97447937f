# The net of plot()'s figure, for each form of the chart. `arguments` are from
# split_arguments().

# Multiplies the opacity of an image whose face lacks its row's leader.
faint_image <- 0.22

# In edge lengths: a gutter that holds a ratio, which is larger than a tick.
ratio_gutter <- 0.18

# Builds the ggplot of the ternary plots (the "net") that suits the data:
# regions for a distribution, ratios for single rows, a path for a sequence, and
# otherwise points. `input` is the checked data, `shares` its summary, and
# `look` the parts' labels and colours. `arguments` are the user's, for the
# `layer` and the `coord`. `all_rows` still has any missing rows.
net_plot <- function(input, shares, look, arguments, all_rows) {
  if (is_distribution(input$x)) {
    return(distribution_net(input$x, shares, arguments))
  }
  rows <- net_rows(input, shares, all_rows)
  # `shares$form` is the kind of chart: "intervals" for a sample, "matrix" for
  # one in groups, "bars" for single rows and "lines" for a sequence.
  if (length(shares$parts) == 2 && shares$form %in% c("intervals", "matrix")) {
    return(two_part_histogram(rows, shares, look, arguments))
  }
  # Missing rows have been warned of already, so the layer can be quiet. But not
  # if there are zeros: a row has no point in a triangle whose three parts are
  # all zero.
  if (count_unseen(rows$comp)$zero == 0) {
    arguments$layer$na.rm <- arguments$layer$na.rm %||% TRUE
  }
  form <- switch(
    shares$form, bars = comparison_net, lines = path_net, points_net
  )
  form(rows, shares, look, arguments)
}

# Returns the data frame for the layers of the ternary plots: the compositions
# `comp`, with any `group` and `weight`, for the groups that are shown. A
# sequence (drawn as "lines") has its mean at each step. An ungrouped sample
# ("intervals") without weights is `all_rows`, missing ones included. Otherwise
# `.given_row` keeps each row's original number, for a widget to show.
net_rows <- function(input, shares, all_rows) {
  if (shares$form == "intervals" && is.null(input$weights)) {
    return(new_frame(comp = all_rows))
  }
  if (shares$form == "lines") {
    logs <- matrix_columns(shares$logs %||% log(shares$mean))
    comp <- composition_from_columns(logs, parts_of(input$x), log = TRUE)
    rows <- new_frame(comp = comp)
    group <- shares$group
  } else {
    rows <- vctrs::data_frame(
      comp = input$x, weight = input$weights, .given_row = input$row
    )
    # Two or three rows without `by` are the groups "Row 1", "Row 2", ...
    by <- input$by %||% row_groups(input)
    group <- shares$group[match(by, shares$cells$by)]
  }
  if (is.null(shares$groups)) {
    return(rows)
  }
  shown <- shown_groups(shares)
  rows$group <- structure(
    match(group, shown), levels = shares$groups[shown], class = "factor"
  )
  if (anyNA(rows$group)) vctrs::vec_slice(rows, !is.na(rows$group)) else rows
}

# Builds the ternary plots of one or a few compositions, with a panel for each
# of the `rows`. Each triangle has a dot, and each edge the ratio of its two
# parts. With more than four parts, only the leading four are shown. `arguments`
# are the user's, for the `layer` and the `coord`.
comparison_net <- function(rows, shares, look, arguments) {
  figure <- list(
    defaults = list(grid = "none", gap = ratio_gutter),
    leading = leading_parts(shares, 4),
    # With `power = "auto"`, the exponent applied to the shares stays at or
    # below one. A higher one would move dots away from the centre, and show a
    # narrow lead as a clear one.
    may_stretch = FALSE
  )
  # `faint` fades a dot in a triangle that lacks its row's largest part.
  dots <- list(size = 1.8, faint = faint_image)
  # The ratios are the labels of a link layer whose lines are hidden.
  ratios <- list(
    arcs = FALSE, labelled = TRUE, warns_unseen = TRUE, linetype = 0,
    na.rm = TRUE
  )
  rows$row <- factor(seq_len(nrow(rows)))
  ggplot2::ggplot(rows, aes(comp = .data$comp)) +
    inject(with_defaults(geom_simplexproj, dots, !!!arguments$layer)) +
    link_layer(NULL, NULL, ratios, show.legend = FALSE, inherit.aes = TRUE) +
    group_panels(rows, shares, look) + figure_coord(figure, arguments$coord)
}

# Names the parts that the ternary plots are limited to. If there are more than
# `most`, those are the four that rank first, which make one tetrahedron. Two
# parts are both named, for a single edge. Otherwise NULL means all parts.
leading_parts <- function(shares, most) {
  n <- length(shares$parts)
  if (n == 2) shares$parts else if (n > most) shares$parts[shares$ranked[1:4]]
}

# From this many rows, a cloud is quicker to draw than points.
least_cloud <- 5000

# Up to `few` rows, points are opaque and have this `size`. With more, size
# and alpha fall as the number of rows to the power `-rate`, which offsets the
# overplotting. Alpha stops at `faintest`, which still shows.
point_fading <- list(few = 50, size = 1.2, rate = 0.3, faintest = 0.02)

# Builds the ternary plots of a sample, with the `rows` as points, coloured by
# any group and darker with more weight. The more rows, the smaller and fainter
# the points, to offset overplotting. Very many are painted as one raster.
# `arguments` are the user's, for the `layer` and the `coord`.
points_net <- function(rows, shares, look, arguments) {
  n <- nrow(rows)
  fading <- max(n / point_fading$few, 1)^-point_fading$rate
  alpha <- max(fading, point_fading$faintest)
  # `faint` fades a point in a triangle that lacks its row's largest part.
  defaults <- list(size = point_fading$size * fading, faint = faint_image)
  plot <- ggplot2::ggplot(rows, aes(comp = .data$comp))
  if (is.null(rows[["weight"]])) {
    defaults$alpha <- alpha
  } else {
    plot <- plot + aes(alpha = .data$weight) + ggplot2::scale_alpha_continuous(
      limits = c(0, max(rows$weight)),
      range = c(0, max(alpha, min(1, 2 * alpha))),
      guide = "none"
    )
  }
  has_colour <- any(c("colour", "color") %in% names(arguments$layer))
  if (!is.null(rows[["group"]]) && !has_colour) {
    plot <- plot + aes(colour = .data$group) + ggplot2::scale_colour_manual(
      values = group_colours(shares, look),
      labels = drawable(group_labels(shares, look)),
      guide = ggplot2::guide_legend(override.aes = list(alpha = 1, size = 2))
    ) + ggplot2::labs(colour = shares$headings$by)
  }
  layer <- if (n < least_cloud) geom_simplexproj else geom_simplexproj_cloud
  plot + inject(with_defaults(layer, defaults, !!!arguments$layer)) +
    open_net(
      shares, weighted_rows(rows$comp, rows[["weight"]]), arguments$coord
    )
}

# Builds the ternary plots of a sequence: a dot for each of the `rows`, joined
# in order by a path that ends in an arrow, in a panel for each group.
# `arguments` are the user's, for the `layer` and the `coord`.
path_net <- function(rows, shares, look, arguments) {
  # `faint` fades a dot in a triangle that lacks its row's largest part.
  dots <- list(size = 0.9, faint = faint_image)
  arrow <- grid::arrow(20, grid::unit(5, "pt"), type = "closed")
  # A path needs some group to have two rows.
  path <- if (anyDuplicated(rows[["group"]] %||% rep(1, nrow(rows)))) {
    stat_simplexproj(
      geom = "path", linewidth = 0.3, alpha = 0.5, arrow = arrow, na.rm = TRUE
    )
  }
  ggplot2::ggplot(rows, aes(comp = .data$comp)) +
    inject(with_defaults(geom_simplexproj, dots, !!!arguments$layer)) + path +
    group_panels(rows, shares, look) +
    open_net(shares, rows$comp, arguments$coord)
}

# Builds the ternary plots of a distribution: its highest-density regions, or a
# heat map if the user's `arguments` include one that only a heat map takes. Two
# parts get a density curve instead.
distribution_net <- function(dist, shares, arguments) {
  if (count_parts(dist) == 2) {
    return(two_part_density(dist, arguments))
  }
  # A kernel estimate has a sample. The coord gets those rows to see whether
  # they crowd the border, and if so rescales the plot to spread them. That is
  # skipped if the estimate was made under a rescaling (`view`) of its own.
  rows <- if (is_estimate(dist) && is.null(dist$settings$view)) {
    weighted_rows(dist$sample$x, dist$sample$weights)
  }
  layer <- if (asks_for_heat(arguments$layer)) {
    inject(geom_simplexproj_density(dist = dist, !!!arguments$layer))
  } else {
    defaults <- list(dist = dist, show.legend = FALSE, linewidth = 0.12)
    inject(with_defaults(geom_simplexproj_hdr, defaults, !!!arguments$layer))
  }
  ggplot2::ggplot() + layer + open_net(shares, rows, arguments$coord)
}

# Says whether the layer arguments `given` by the user call for a heat map of
# the density rather than regions. They do if they have `cap`, or an aes() that
# uses a heat map's computed variable, as in `after_stat(density)`.
asks_for_heat <- function(given) {
  mappings <- unlist(Filter(is.list, given), recursive = FALSE)
  mapped <- unlist(lapply(Filter(is_quosure, mappings), all.names))
  "cap" %in% names(given) ||
    any(c("density", "log_density", "scaled") %in% mapped)
}

# Returns the coord for ternary plots with gaps between the triangles. `given`
# are the user's arguments for it. If the compositions `rows` crowd the border,
# a power transformation moves them inward, unless the user set a centre or
# limits. With too many parts for even a strip of triangles, it shows the four
# that rank first in `shares`.
open_net <- function(shares, rows, given) {
  figure <- list(
    # `may_stretch` lets an automatic power exceed one.
    defaults = list(gap = "auto"), may_stretch = TRUE,
    leading = leading_parts(shares, most_parts[["strip"]])
  )
  # A first coord says which triangles are drawn, and so where to look for
  # crowding.
  coord <- figure_coord(figure, given)
  is_framed <- any(c("centre", "center", "limits") %in% names(given))
  if (length(rows) > max_comparisons && !is_framed &&
        length(shares$parts) > 2) {
    net <- new_net(coord$net$parts %||% parts_of(rows), coord$options, NULL)
    figure$defaults$power <- default_power(rows, net$faces)
  }
  if (is.null(figure$leading)) {
    return(coord_with(figure$defaults, given))
  }
  figure_coord(figure, given)
}
