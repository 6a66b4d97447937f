# What the coord draws in a panel, behind the layers and in front of them.

# Hooks into the rendering of ggplot2's `layout`, so that each panel shrinks the
# net to make room for the text around it. The hook also collects the ratios and
# percentages that layers want written in that room, and clips layers on the
# triangles to the zoomed region. Annotations (no `face` column) and density
# curves that stand on the edges (a `base_x` column) are not clipped.
draw_in_frames <- function(layout) {
  wrap_render(layout, function(grobs, data, theme, render) {
    edit_panels(layout, function(panel, k) {
      panel$numbers <- panel_numbers(grobs, k, plot_state(layout))
      panel
    })
    panels <- layout_panel_params(layout)
    # All panels share this environment. Resetting `drawn_at` has the text laid
    # out afresh with this theme.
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

# Returns a gTree whose children are made only at drawing time, when the panel's
# size is known. They are `draw(fit, panel)`, where `fit` is the layout of the
# net and its text from fit_frame(), and `panel` is the panel parameters.
fitted_grob <- function(panel, name, draw) {
  grid::gTree(
    panel = panel, draw = draw, name = name, cl = "simplexproj_fitted"
  )
}

# Makes the children of a fitted_grob() as grid draws it. By then the enclosing
# panel has laid out the net and its text for the current size, as `frame$fit`.
#' @exportS3Method grid::makeContent
makeContent.simplexproj_fitted <- function(x) {
  children <- x$draw(x$panel$frame$fit, x$panel)
  grid::setChildren(x, inject(grid::gList(!!!children)))
}

# Returns the grobs that are the same in every facet, as two lists. `back` goes
# behind the layers: the triangles, grid lines, and arcs that join the two
# copies of an edge. `front` goes over them: corner labels, tick labels and axis
# titles. `fit` is the layout of the net and its text, from fit_frame(). The
# grobs are cached in it, so only the first panel makes them.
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
  # A corner label's box may keep `under` points free at its bottom for
  # percentages, so the label moves up from the centre.
  text$dy <- text$dy + (text[["under"]] %||% 0) %|% 0 / 2
  words <- lapply(unique(kind), function(name) {
    text_grobs(vctrs::vec_slice(text, kind == name), fit$gp[[name]], scale)
  })
  # If a layer paints over the triangles, their outline must go on top.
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

# Returns the grobs that go behind the layers: the triangles, grid lines, arcs
# that join the two copies of an edge, and the outline unless a layer would
# paint over it. `fit` is the layout of the net and its text, from fit_frame().
back_grobs <- function(fit, panel) {
  common_grobs(fit, panel)$back
}

# Returns the grobs that go over the layers: the labels that all facets share,
# and then this panel's own text. That is the ratios and shares of the rows that
# geom_simplexproj_link() labels (`linked`), the percentages of mass piled up at
# the ends of the edges' density curves (`bars`), and the notes under the net,
# which include a count of the data near its border (`tally`). `fit` is the
# layout of the net and its text, from fit_frame().
front_grobs <- function(fit, panel) {
  numbers <- panel$numbers
  delayedAssign("scale", measure_panel(panel))
  # Shares are set like the corner labels, but without their bold face.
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
