# Default scales for computed variables. They apply only where the user has not
# chosen a scale, a default palette, or a mapping other than a density.

# Adds a layer's default scales to the plot that is being built, except where
# the user has chosen otherwise. `scales` has a `function(data, variable)` for
# each aesthetic. Its `data` carries the plot's scales as an attribute.
add_default_scales <- function(layer, scales, data, plot) {
  if (nrow(data) == 0) {
    return(invisible())
  }
  attr(data, "scales") <- scale_list(plot)
  for (aesthetic in names(scales)) {
    shown <- shown_variable(layer, aesthetic)
    if (!is.null(shown) && !has_chosen_scale(plot, aesthetic, data[[shown]])) {
      add_scale(plot, scales[[aesthetic]](data, shown))
    }
  }
}

# Has the user chosen a scale, or a default palette that fits the `values`?
has_chosen_scale <- function(plot, aesthetic, values) {
  theme_entry <- paste0("palette.", aesthetic, ".continuous")
  palette <- getOption(paste0("ggplot2.continuous.", aesthetic)) %||%
    plot_own_theme(plot)[[theme_entry]] %||%
    ggplot2::theme_get()[[theme_entry]]
  has_scale(plot, aesthetic) || (!is.null(palette) && !is.factor(values))
}

# The name of the computed variable that an aesthetic is mapped to, if that
# mapping is the Stat's default, `after_stat(density)` or `after_stat(scaled)`.
# Otherwise NULL.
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

# Where a default palette stops short of black, so that points and lines show on
# top of it.
darkest_intensity <- 0.1

# Returns a `function(data, variable)` that makes the default scale for a
# density or a count: the viridis `palette`, from light at zero to dark at a
# round number. `lightest` is where in the palette it starts, with 1 for its
# very end.
intensity_scale <- function(aesthetic, palette, lightest = 1) {
  function(data, variable) {
    # A flat density takes the middle of the scale rather than its darkest end.
    ends <- range(data[[variable]])
    top <- if (ends[[1]] == ends[[2]]) 2 * ends[[2]]
    is_whole <- variable == "count" && all(data$is_whole)
    spacing <- if (!is.null(data[["faint"]])) compressed_spacing(data, variable)
    spacing <- spacing %||% list(breaks = function(limits) {
      breaks <- even_breaks(c(0, round_end(limits)), is_whole)
      # Bins without rows are not drawn, so none has the colour of zero.
      if (is_whole && ends[[1]] > 0) union(1, breaks[-1]) else breaks
    })
    inject(ggplot2::scale_fill_viridis_c(
      option = palette, direction = -1,
      begin = darkest_intensity, end = lightest,
      limits = function(range) limits_from_zero(max(range, top, 0), is_whole),
      labels = legend_labels, guide = colour_bar(), aesthetics = aesthetic,
      !!!spacing
    ))
  }
}

# This share of the faces, those with the lowest densities, may be too pale to
# see, so that a few outliers do not set the scale.
pale_faces <- 0.1

# A colour scale is linear until its top is `sqrt` times the lowest density that
# must show, and logarithmic from `log` times. For a Gaussian, the ratio is 5.
compression_from <- c(sqrt = 25, log = 100)

# The transformation and the breaks, as a list of arguments, for a square-root
# or logarithmic scale of `variable`; or NULL if a linear one will do.
# `data$faint` is, for each face, the log density that most of its mass exceeds
# (see faint_level()). On nearly every face, that level must get a visible
# colour.
compressed_spacing <- function(data, variable) {
  top <- max(data[[variable]])
  is_uncut <- data$density > 0 & data$scaled < 1
  faint <- unique(
    signif((exp(data$faint) * data[[variable]] / data$density)[is_uncut])
  )
  lowest <- stats::quantile(faint, pale_faces, names = FALSE, type = 1)
  if (!isTRUE(lowest > 0 && top > compression_from[["sqrt"]] * lowest)) {
    return(NULL)
  }
  if (top < compression_from[["log"]] * lowest) {
    transformation <- scales::sqrt_trans()
    digits <- c(1, 2, 5)
  } else {
    linear_below <- lowest / sqrt(compression_from[["sqrt"]])
    transformation <- scales::pseudo_log_trans(linear_below)
    digits <- 1
  }
  list2(!!transformation_arg() := transformation, breaks = function(limits) {
    spaced_breaks(round_end(limits), transformation, digits)
  })
}
