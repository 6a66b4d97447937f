# The net of plot()'s figure, for each form of the chart. `arguments` are from
# split_arguments().

# Multiplies the opacity of an image whose face lacks its row's leader.
faint_image <- 0.22

# In edge lengths: a gutter that holds a ratio, which is larger than a tick.
ratio_gutter <- 0.18

# Returns the ggplot of the net for the `input` (see share_input()) with these
# `shares` (see describe_shares()). `all_rows` is the composition as it was
# given, and `look` is from chart_look().
net_plot <- function(input, shares, look, arguments, all_rows) {
  if (is_distribution(input$x)) {
    return(distribution_net(input$x, shares, arguments))
  }
  rows <- net_rows(input, shares, all_rows)
  if (length(shares$parts) == 2 && shares$form %in% c("intervals", "matrix")) {
    return(two_part_histogram(rows, shares, look, arguments))
  }
  # share_input() has counted the missing rows.
  if (count_unseen(rows$comp)$zero == 0) {
    arguments$layer$na.rm <- arguments$layer$na.rm %||% TRUE
  }
  form <- switch(
    shares$form, bars = comparison_net, lines = path_net, points_net
  )
  form(rows, shares, look, arguments)
}

# The data of the net's layers: the column `comp`, with any `group` and
# `weight`, for the rows of the groups that are shown. A plain sample keeps its
# missing rows. Others have their number in `.given_row`, for a widget to show.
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
    by <- input$by %||%
      paste("Row", input$row, recycle0 = is.null(shares$groups))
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

# A panel for each row, with a dot on every face and each pair's ratio on its
# edge.
comparison_net <- function(rows, shares, look, arguments) {
  figure <- list(
    defaults = list(grid = "none", gap = ratio_gutter),
    leading = leading_parts(shares, 4),
    # A stretch would show a narrow lead as a clear one.
    may_stretch = FALSE
  )
  dots <- list(size = 1.8, faint = faint_image)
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

# The names of the leading four parts if there are more than `most`, and of both
# if there are two. Otherwise NULL, for the usual net of all.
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

# The rows as points or a cloud, coloured by any group, and darker with more
# weight.
points_net <- function(rows, shares, look, arguments) {
  n <- nrow(rows)
  fading <- max(n / point_fading$few, 1)^-point_fading$rate
  alpha <- max(fading, point_fading$faintest)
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

# The path of a sequence's rows, or of their means, with an arrow at its end.
path_net <- function(rows, shares, look, arguments) {
  dots <- list(size = 0.9, faint = faint_image)
  arrow <- grid::arrow(20, grid::unit(5, "pt"), type = "closed")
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

# Regions of `dist`, or a heat map if the user's arguments are one's.
distribution_net <- function(dist, shares, arguments) {
  if (count_parts(dist) == 2) {
    return(two_part_density(dist, arguments))
  }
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

# Whether the arguments `given` to a layer have what only a heat map has.
asks_for_heat <- function(given) {
  mappings <- unlist(Filter(is.list, given), recursive = FALSE)
  mapped <- unlist(lapply(Filter(is_quosure, mappings), all.names))
  "cap" %in% names(given) ||
    any(c("density", "log_density", "scaled") %in% mapped)
}

# The coord of an open net. `given` are the user's arguments for it. Unless they
# set a centre or limits, it gets a view if the compositions `rows` crowd the
# border. With more parts than a net can have, it shows the leading four.
open_net <- function(shares, rows, given) {
  figure <- list(
    defaults = list(gap = "auto"), may_stretch = TRUE,
    leading = leading_parts(shares, most_parts[["strip"]])
  )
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
