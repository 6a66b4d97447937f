# Default scales for computed variables. They apply only where the user has not
# chosen a scale, a mapping or a default palette.

add_default_scales <- function(layer, scales, data, plot) {
  if (nrow(data) == 0) {
    return(invisible())
  }
  for (aesthetic in left_to_stat(layer, names(scales))) {
    theme_entry <- paste0("palette.", aesthetic, ".continuous")
    palette <- getOption(paste0("ggplot2.continuous.", aesthetic)) %||%
      plot$theme[[theme_entry]] %||% ggplot2::theme_get()[[theme_entry]]
    if (!plot$scales$has_scale(aesthetic) && is.null(palette)) {
      plot$scales$add(scales[[aesthetic]](data))
    }
  }
}

left_to_stat <- function(layer, aesthetics) {
  setdiff(aesthetics, c(names(layer$computed_mapping), names(layer$aes_params)))
}

# From light at zero to dark, so that points and lines show on top.
intensity_scale <- function(aesthetic, palette, variable = "density",
                            lightest = 1) {
  function(data) {
    # A flat density takes the middle of the scale rather than its darkest end.
    ends <- range(data[[variable]])
    top <- if (ends[[1]] == ends[[2]]) 2 * ends[[2]]
    ggplot2::scale_fill_viridis_c(
      option = palette, direction = -1, begin = 0.1, end = lightest,
      limits = function(range) c(0, max(range, top)), aesthetics = aesthetic
    )
  }
}

# Where `density` was cut off, the scale that shows it gets a last label with a
# "+", unless the user has chosen its breaks or labels. The plot being built has
# its own copy of the scale.
mark_cap <- function(layer, aesthetics, data, plot) {
  cap <- max(data[["density"]], 0)
  if (!any(data[["log_density"]] > log(cap) + 1e-3)) {
    return(invisible())
  }
  for (aesthetic in left_to_stat(layer, aesthetics)) {
    scale <- plot$scales$get_scales(aesthetic)
    is_free <- inherits(scale, "ScaleContinuous") &&
      inherits(scale$breaks, "waiver") && inherits(scale$labels, "waiver")
    if (is_free) {
      scale$breaks <- breaks_up_to(cap, scale$trans)
      scale$labels <- function(breaks) {
        marked <- paste0(format_number(cap, 2), "+")
        ifelse(abs(breaks / cap - 1) < 1e-6, marked, format_number(breaks))
      }
    }
  }
}

breaks_up_to <- function(cap, transformation) {
  force(transformation)
  function(limits) {
    breaks <- transformation$breaks(limits)
    if (abs(limits[[2]] / cap - 1) > 1e-6) {
      return(breaks)
    }
    along <- scales::rescale(
      transformation$transform(breaks),
      from = transformation$transform(limits)
    )
    c(breaks[along < 0.85], cap * (1 - 1e-9))
  }
}
