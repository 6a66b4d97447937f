# What the coord draws in a panel, behind the layers and in front of them.

# Has the `layout` draw each panel within its frame. Layers that lie on a face
# are cut to any zoom, and their numbers are handed to the coord. Annotations,
# and curves that stand on the edges, are not cut.
draw_in_frames <- function(layout) {
  wrap_render(layout, function(grobs, data, theme, render) {
    edit_panels(layout, function(panel, k) {
      panel$numbers <- panel_numbers(grobs, k, plot_state(layout))
      panel
    })
    panels <- layout_panel_params(layout)
    env_bind(
      panels[[1]]$frame, theme = theme, gp = text_gpars(theme), drawn_at = NULL
    )
    grobs <- Map(function(grobs, data) {
      on_face <- "face" %in% names(data) && !"base_x" %in% names(data)
      if (on_face) Map(clipped_grob, grobs, panels) else grobs
    }, grobs, data)
    edit_panel_grobs(render(grobs), function(grob, k) {
      in_frame(grob, panels[[k]])
    })
  })
}

# A grob whose children are `draw(fit, panel)`, for the fit of its frame.
fitted_grob <- function(panel, name, draw) {
  grid::gTree(
    panel = panel, draw = draw, name = name, cl = "simplexproj_fitted"
  )
}

#' @exportS3Method grid::makeContent
makeContent.simplexproj_fitted <- function(x) {
  children <- x$draw(x$panel$frame$fit, x$panel)
  grid::setChildren(x, inject(grid::gList(!!!children)))
}

# The grobs that all panels have in common: those at the `back`, and those at
# the `front`. They are made once for each fit.
common_grobs <- function(fit, panel) {
  frame <- panel$frame
  if (!is.null(fit$grobs)) {
    return(fit$grobs)
  }
  theme <- frame$theme
  scale <- measure_panel(panel)
  outline <- outline_grob(fit, panel, theme, scale)
  text <- fit$text
  kinds <- c("corner-labels" = "label", ticks = "tick", "side-title" = "title")
  kind <- kinds[text[["name"]]]
  # A label stands above the lines of its shares.
  text$dy <- text$dy + (text[["under"]] %||% 0) %|% 0 / 2
  words <- lapply(unique(kind), function(name) {
    text_grobs(vctrs::vec_slice(text, kind == name), fit$gp[[name]], scale)
  })
  is_covered <- panel$needs$covered > 0
  frame$fit$grobs <- list(
    back = list(
      faces_grob(panel, theme), grid_grob(fit, panel, theme),
      paths_grob(panel$arcs, panel, theme_line_gpar("arc", theme)),
      if (!is_covered) outline
    ),
    front = c(list(if (is_covered) outline), unlist(words, recursive = FALSE))
  )
  frame$fit$grobs
}

back_grobs <- function(fit, panel) {
  common_grobs(fit, panel)$back
}

front_grobs <- function(fit, panel) {
  numbers <- panel$numbers
  delayedAssign("scale", measure_panel(panel))
  plain <- fit$gp$label
  plain$font <- NULL
  c(
    common_grobs(fit, panel)$front,
    if (nrow(numbers$linked) > 0) {
      c(
        text_grobs(
          checked_ratios(numbers$linked, fit, panel), fit$gp$ratio, scale
        ),
        text_grobs(corner_share_text(numbers$linked, fit, panel), plain, scale)
      )
    },
    text_grobs(bar_text(numbers$bars, fit, panel), fit$gp$note, scale),
    text_grobs(strip_text(numbers$tally, fit, panel), fit$gp$note, scale)
  )
}
