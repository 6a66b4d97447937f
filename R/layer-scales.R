# Default scales for computed variables. They apply only where the user has not
# chosen a scale, a default palette, or a mapping other than a density.

add_default_scales <- function(layer, scales, data, plot) {
  if (nrow(data) == 0) {
    return(invisible())
  }
  attr(data, "scales") <- scale_list(plot)
  for (aesthetic in names(scales)) {
    shown <- shown_variable(layer, aesthetic)
    if (!is.null(shown) && !is_chosen(plot, aesthetic, data[[shown]])) {
      add_scale(plot, scales[[aesthetic]](data, shown))
    }
  }
}

# Has the user chosen a scale, or a default palette that fits the `values`?
is_chosen <- function(plot, aesthetic, values) {
  theme_entry <- paste0("palette.", aesthetic, ".continuous")
  palette <- getOption(paste0("ggplot2.continuous.", aesthetic)) %||%
    plot_own_theme(plot)[[theme_entry]] %||%
    ggplot2::theme_get()[[theme_entry]]
  has_scale(plot, aesthetic) || (!is.null(palette) && !is.factor(values))
}

# The computed variable that an aesthetic shows as it is, if that is the stat's
# default or a density. Otherwise NULL.
shown_variable <- function(layer, aesthetic) {
  if (aesthetic %in% names(layer_fixed_aes(layer))) {
    return(NULL)
  }
  default <- get_expr(stat_default_aes(layer)[[aesthetic]])
  mapped <- get_expr(layer_mapping(layer)[[aesthetic]]) %||% default
  known <- list(default, quote(after_stat(density)), quote(after_stat(scaled)))
  if (is.call(mapped) && any(vapply(known, identical, logical(1), mapped))) {
    as_name(mapped[[2]])
  }
}

# From light at zero to dark, so that points and lines show on top. For them,
# the `darkest` colour stops short of black.
intensity_scale <- function(aesthetic, palette, lightest = 1, darkest = 0.1) {
  function(data, variable) {
    # A flat density takes the middle of the scale rather than its darkest end.
    ends <- range(data[[variable]])
    top <- if (ends[[1]] == ends[[2]]) 2 * ends[[2]]
    is_whole <- variable == "count" && all(data$is_whole)
    spacing <- if (!is.null(data[["faint"]])) compression(data, variable)
    spacing <- spacing %||% list(breaks = function(limits) {
      breaks <- even_breaks(c(0, round_end(limits)), is_whole)
      # Bins without rows are not drawn, so none has the colour of zero.
      if (is_whole && ends[[1]] > 0) union(1, breaks[-1]) else breaks
    })
    inject(ggplot2::scale_fill_viridis_c(
      option = palette, direction = -1, begin = darkest, end = lightest,
      limits = function(range) limits_from_zero(max(range, top, 0), is_whole),
      labels = legend_labels, guide = colour_bar(), aesthetics = aesthetic,
      !!!spacing
    ))
  }
}

# Arguments for a scale on which the `faint` level of nearly every face shows.
# At a Gaussian peak, that is a fifth of the top. The `spared` faintest faces
# do not count. The scale is linear until the top is `root` times that level,
# and from `logs` times it is logarithmic.
compression <- function(data, variable, spared = 0.1, root = 25, logs = 100) {
  top <- max(data[[variable]])
  own <- data$density > 0 & data$scaled < 1
  faint <- unique(
    signif((exp(data$faint) * data[[variable]] / data$density)[own])
  )
  lowest <- stats::quantile(faint, spared, names = FALSE, type = 1)
  if (!isTRUE(lowest > 0 && top > root * lowest)) {
    return(NULL)
  }
  if (top < logs * lowest) {
    transformation <- scales::sqrt_trans()
    digits <- c(1, 2, 5)
  } else {
    transformation <- scales::pseudo_log_trans(lowest / sqrt(root))
    digits <- 1
  }
  list2(!!transformation_arg() := transformation, breaks = function(limits) {
    spaced_breaks(round_end(limits), transformation, digits)
  })
}
