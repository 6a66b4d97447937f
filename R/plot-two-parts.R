# The figures of two parts that stand in for a net: their x axis is the first
# part's share. `arguments` are from split_arguments().

# A histogram of the `rows` from net_rows(), in a panel for each group.
two_part_histogram <- function(rows, shares, look, arguments) {
  rows$share <- as.matrix(rows$comp)[, 1]
  rows <- vctrs::vec_slice(rows[names(rows) != "comp"], !is.na(rows$share))
  defaults <- list(breaks = 0:25 / 25)
  share_plot(rows, shares$parts, arguments$coord) +
    inject(
      with_defaults(ggplot2::geom_histogram, defaults, !!!arguments$layer)
    ) +
    list(
      if (!is.null(rows[["weight"]])) aes(weight = .data$weight),
      group_panels(rows, shares, look)
    )
}

# The density curve of the distribution `dist`.
two_part_density <- function(dist, arguments) {
  mesh <- fit_mesh(dist, depth = 8, call = NULL)
  warn_if_unnormalised(mesh$log_mass)
  data <- data.frame(
    share = stats::plogis(mesh$u), density = exp(c(mesh$log_density))
  )
  share_plot(data, parts_of(dist)$names, arguments$coord) +
    inject(ggplot2::geom_line(aes(y = .data$density), !!!arguments$layer)) +
    ggplot2::coord_cartesian(ylim = c(0, exp(density_ceiling(mesh))))
}

# A plot without layers, of `data$share`. `names` are those of the parts. Of the
# arguments `given` for the coord, it takes only `labels`.
share_plot <- function(data, names, given) {
  warn_if_unused(given, c("labels", "colours", "colors"), "two parts")
  first <- part_phrases(names, resolve_labels(given_labels(given), names))[[1]]
  title <- join_labels(list("Share of", first), " ")
  ggplot2::ggplot(data, aes(x = .data$share)) +
    ggplot2::labs(x = wrap_label(title, label_length(title), title_line, 4)) +
    ggplot2::scale_x_continuous(
      # There is room for the "100%" at the end.
      labels = scales::label_percent(), expand = ggplot2::expansion(0.08)
    )
}

# In characters: a line of the axis title fits beside a chart.
title_line <- 28

given_labels <- function(given) {
  if ("labels" %in% names(given)) given[["labels"]] else ggplot2::waiver()
}

# Warns of the arguments among those `given` that are not `used` in the figure
# of this `kind`.
warn_if_unused <- function(given, used, kind) {
  unused <- setdiff(names2(given), used)
  if (length(unused) > 0) {
    warn_simplex(
      "ignored", "A figure of {kind} ignores {.arg {unused}}."
    )
  }
}
