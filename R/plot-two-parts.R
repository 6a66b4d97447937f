# The figures of two parts that stand in for a net: their x axis is the first
# part's share. `arguments` are from split_arguments().

# Builds a histogram of the first part's share, as two parts make no triangle.
# `rows` has the compositions `comp`, and any `weight` and `group`; each group
# gets a panel. `arguments` are the user's, for the `layer` and the `coord`.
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

# Builds the density curve of the first part's share, for a distribution of two
# parts. The y axis is cut off where the density soars at 0 or 1, which would
# flatten the rest. `arguments` are the user's, for the `layer` and the `coord`.
two_part_density <- function(dist, arguments) {
  # The density on a grid that is refined from 2^8 steps. `u` is the logit of
  # the share.
  mesh <- fit_mesh(dist, depth = 8, call = NULL)
  warn_if_unnormalised(mesh$log_mass)
  data <- data.frame(
    share = stats::plogis(mesh$u), density = exp(c(mesh$log_density))
  )
  share_plot(data, parts_of(dist)$names, arguments$coord) +
    inject(ggplot2::geom_line(aes(y = .data$density), !!!arguments$layer)) +
    ggplot2::coord_cartesian(ylim = c(0, exp(density_ceiling(mesh))))
}

# Starts a plot of two parts, without layers: its x axis is `data$share`, titled
# "Share of" the first of the parts' `names`. Of the user's coord arguments
# `given`, only `labels` has an effect here. The others are ignored, with a
# warning for all but the colours.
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

# Returns the `labels` among the user's arguments, or waiver() for the default.
# An explicit NULL, which means no labels, is kept.
given_labels <- function(given) {
  if ("labels" %in% names(given)) given[["labels"]] else ggplot2::waiver()
}

# Warns that the user's arguments in the list `given` are ignored, except those
# named in `used`. `kind` completes "A figure of ...", as in "two parts".
warn_if_unused <- function(given, used, kind) {
  unused <- setdiff(names2(given), used)
  if (length(unused) > 0) {
    warn_simplex(
      "ignored", "A figure of {kind} ignores {.arg {unused}}."
    )
  }
}
