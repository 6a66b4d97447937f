# Keeps the colours and the legend in step where a density is cut off.

# Returns a layer's `data`. If its `density` was cut off at the default ceiling,
# and the user's scale for it has an upper limit, it is cut off at that limit
# instead. `aesthetics` are those that might show the density.
cut_at_limit <- function(layer, aesthetics, data, plot) {
  top <- log(max(data[["density"]], 0))
  is_cut <- any(data[["log_density"]] > top + cut_slack)
  if (!isTRUE(is_cut) || !is.null(layer_stat_params(layer)$cap)) {
    return(data)
  }
  for (aesthetic in aesthetics) {
    scale <- find_scale(scale_list(plot), aesthetic)
    has_limit <- is.numeric(scale$limits) && is.finite(scale$limits[[2]])
    if (has_limit && identical(shown_variable(layer, aesthetic), "density")) {
      inverse <- scale_transformation(scale)$inverse
      limit <- inverse(scale$limits[[2]]) * (1 - rounding_noise)
      data$density <- pmin(exp(data$log_density), limit)
    }
  }
  data
}

# Gives a label with a "+" to each continuous scale whose aesthetic stops rising
# although the density goes on. `data` has been mapped. The scales are changed
# in place, which is safe because a plot that is being built has its own copies.
mark_cut <- function(data, plot) {
  if (is.null(data[["log_density"]]) || nrow(data) == 0) {
    return(invisible())
  }
  for (scale in non_position_scales(plot)) {
    values <- data[[scale$aesthetics[[1]]]]
    if (inherits(scale, "ScaleContinuous") && is_capped(values, data)) {
      top <- scale_transformation(scale)$inverse(max(values, na.rm = TRUE))
      add_open_break(scale, top)
    }
  }
}

# Do the `values` of an aesthetic stay at their maximum while the `log_density`
# of the same group in `data` varies? An aesthetic that is merely constant in
# those groups does not count.
is_capped <- function(values, data) {
  if (!is.numeric(values) || anyNA(values) || min(values) == max(values)) {
    return(FALSE)
  }
  top <- which(values == max(values))
  group <- vctrs::vec_group_id(data[top, c("PANEL", "group")])
  spans <- tapply(data$log_density[top], group, function(x) diff(range(x)))
  whole_groups <- all(values[data$group %in% data$group[top]] == max(values))
  any(spans > cut_slack) && !whole_groups
}

# Adds a break at `top`, labelled as in "20+", to whatever breaks and labels the
# scale has, in place. Breaks whose labels would touch its own are dropped.
add_open_break <- function(scale, top) {
  given <- list(breaks = scale$breaks, labels = scale$labels)
  if (is.null(given$breaks) || is.null(given$labels)) {
    return(invisible())
  }
  if (identical(scale$guide, "colourbar")) {
    scale$guide <- colour_bar()
  }
  transformation <- scale_transformation(scale)
  usual_breaks <- function(limits) {
    if (is.numeric(given$breaks)) {
      return(given$breaks)
    }
    if (is.function(given$breaks)) {
      return(given$breaks(limits))
    }
    transformation$breaks(limits)
  }
  scale$breaks <- function(limits) {
    breaks <- usual_breaks(limits)
    at <- transformation$transform(c(top, breaks))
    crowded <- abs(at[-1] - at[[1]]) <
      label_room * abs(diff(transformation$transform(limits)))
    # A break exactly at the limit could be lost to rounding.
    sort(c(breaks[!crowded %in% TRUE], top - share_noise * abs(top)))
  }
  scale$labels <- function(breaks) {
    labels <- if (is.function(given$labels)) {
      given$labels(breaks)
    } else if (is.character(given$labels)) {
      given$labels[match(signif(breaks, 9), signif(given$breaks, 9))]
    } else {
      format_values(breaks)
    }
    is_top <- which(abs(breaks - top) <= 10^-typed_digits * abs(top))
    labels <- as.list(labels)
    labels[is_top] <- format_values(top, digits = 2, after = "+")
    drawable(labels)
  }
}

# A density whose logs span less than this is flat but for numerical error.
flat_log_range <- 1e-4

# Returns `data` without its `ceiling`, a log density, and with two new columns:
#
# * `density`, cut off at `cap` or else at the highest ceiling in the layer.
#   That is rounded up, so that the legend can state it and no more of a face is
#   cut.
# * `scaled`, the density over the top of its own group and panel, at most 1.
cap_density <- function(data, cap) {
  values <- pmin(data$log_density, largest_log)
  # A colour scale would blow the rounding errors of a flat density up.
  if (diff(range(values)) < flat_log_range) {
    level <- mean(values)
    values[] <- level
    data$ceiling[] <- level
  }
  data$density <- pmin(exp(values), cap %||% round_up(exp(max(data$ceiling))))
  group <- vctrs::vec_group_id(data[c("PANEL", "group")])
  tops <- if (is.null(cap)) data$ceiling else pmin(values, log(cap))
  data$scaled <- pmin(exp(values - tapply(tops, group, max)[group]), 1)
  attributes(data$scaled) <- NULL
  data$ceiling <- NULL
  data
}

check_cap <- function(cap, call = caller_env()) {
  if (!is.null(cap) && !identical(cap, Inf)) {
    check_number(cap, tiny, Inf, call = call)
  }
  cap
}
