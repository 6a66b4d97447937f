# Default scales for computed variables. They apply only where the user has not
# chosen a scale, a mapping or a default palette.

add_default_scales <- function(layer, scales, data, plot) {
  chosen <- c(names(layer$computed_mapping), names(layer$aes_params))
  for (aesthetic in setdiff(names(scales), chosen)) {
    theme_entry <- paste0("palette.", aesthetic, ".continuous")
    palette <- getOption(paste0("ggplot2.continuous.", aesthetic)) %||%
      plot$theme[[theme_entry]] %||% ggplot2::theme_get()[[theme_entry]]
    is_set <- plot$scales$has_scale(aesthetic) || !is.null(palette)
    if (nrow(data) > 0 && !is_set) {
      plot$scales$add(scales[[aesthetic]](data))
    }
  }
}

# From light at zero to dark, so that points and lines show on top. A "+" marks
# the end of a scale at which poles were cut off.
intensity_scale <- function(aesthetic, palette, variable = "density",
                            lightest = 1) {
  function(data) {
    cap <- max(data[[variable]])
    is_capped <- any(data$log_density > log(cap) + 1e-3)
    # A flat density takes the middle of the scale rather than its darkest end.
    top <- if (min(data[[variable]]) == cap) 2 * cap
    breaks <- labels <- ggplot2::waiver()
    if (is_capped) {
      breaks <- scales::extended_breaks()(c(0, cap))
      breaks <- c(breaks[breaks < 0.85 * cap], cap)
      labels <- paste0(format_number(breaks, 2), ifelse(breaks == cap, "+", ""))
    }
    ggplot2::scale_fill_viridis_c(
      option = palette, direction = -1, begin = 0.1, end = lightest,
      limits = function(range) c(0, max(range, top)),
      breaks = breaks, labels = labels, aesthetics = aesthetic
    )
  }
}
