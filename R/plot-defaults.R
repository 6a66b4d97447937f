# What the default figures share.

# Calls `layer` with the `defaults` that `...` neither sets nor maps.
with_defaults <- function(layer, defaults, ...) {
  given <- list2(...)
  taken <- c(names2(given), unlist(lapply(given, names)))
  taken <- ggplot2::standardise_aes_names(taken)
  inject(layer(..., !!!defaults[setdiff(names(defaults), taken)]))
}

# A small, centred caption to add to a plot. It is not wrapped, so each of the
# `lines` must be short enough for a journal's column.
figure_caption <- function(lines) {
  list(
    ggplot2::labs(caption = paste(lines, collapse = "\n")),
    ggplot2::theme(
      plot.caption.position = "plot",
      plot.caption = ggplot2::element_text(
        size = ggplot2::rel(small_print_scale), hjust = 0.5, lineheight = 1
      )
    )
  )
}
