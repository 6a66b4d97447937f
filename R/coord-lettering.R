# All text is laid out when it is drawn, since only then is it known how large
# it is beside the net. Lengths here are in points, from the lower left of the
# panel.

# Returns all that a panel's text depends on, except the panel's size: what
# facets often have in common (`shared`), the notes of the kinds `remarks` and
# `bars`, and the layers' `grobs`. It also stores that list in each layer's
# notes, so that a labelled line can find out where its label went.
panel_lettering <- function(panel, theme) {
  element_gp <- function(name) {
    element <- net_element(name, theme)
    if (!is.null(element)) remember(name, element, text_gpar(element))
  }
  gather <- function(kind) {
    notes <- lapply(panel$layer_notes, `[[`, kind)
    if (all(lengths(notes) == 0)) {
      return(vctrs::new_data_frame())
    }
    vctrs::vec_rbind(!!!notes, .names_to = "layer")
  }
  if (!is.null(panel_key(panel, theme))) {
    panel$corner_labels <- as.list(corner_letters(panel))
  }
  needed <- c(
    "net", "grid", "lines", "ticks", "corner_labels", "titles", "colours",
    "clearance", "ticks_inside", "thins_grid", "animated", "margin",
    "x.range", "y.range"
  )
  elements <- c("label", "tick", "title", "ratio", "note")
  lettering <- list(
    # Facets often agree in these.
    shared = list2(
      panel = panel[needed], gp = lapply(set_names(elements), element_gp),
      !!!lapply(set_names(c("shares", "factors", "lines")), gather)
    ),
    remarks = gather("remarks"), bars = gather("bars"), grobs = panel$grobs
  )
  for (notes in panel$layer_notes) {
    notes$lettering <- lettering
  }
  lettering
}

# A grob whose children are `draw(page)`, for the page with all of its text.
lettering_grob <- function(lettering, name, draw) {
  grid::gTree(
    lettering = lettering, draw = draw, name = name,
    cl = "simplexproj_lettering"
  )
}

#' @exportS3Method grid::makeContent
makeContent.simplexproj_lettering <- function(x) {
  page <- lettered_page(x$lettering)
  children <- if (!is.null(page)) x$draw(page)
  grid::setChildren(x, inject(grid::gList(!!!children)))
}

# The present page with the text that is `placed` on it, and the `ticks` that
# its rulers keep; or NULL if it has no size.
lettered_page <- function(lettering) {
  page <- measure_panel(lettering$shared$panel)
  if (!isTRUE(page$unit > 1)) {
    return(NULL)
  }
  # Another device, or an inherited font, shows in the size of a sample of text.
  device <- list(
    page$width, page$height, grDevices::dev.cur(), grid::get.gpar(),
    grid::convertWidth(grid::stringWidth("Wig 10:1"), "pt", valueOnly = TRUE)
  )
  remember("page", list(device, lettering), {
    page <- place_shared_text(lettering, page, device)
    page <- place_text(page, bar_candidates(lettering, page))
    place_remarks(page, lettering$remarks, lettering$shared$gp$note)
  })
}

# Returns the page with its `ink`, and with the text of lay_out_text() placed.
# For speed, facets share layouts: that of an empty panel unless it touches this
# panel's ink, and else that of the last panel if it had the same ink, as heat
# maps do. `device` is part of the cache key.
place_shared_text <- function(lettering, page, device) {
  shared <- lettering$shared
  ink <- panel_ink(lettering, page)
  empty <- remember(
    "empty page", list(device, shared), lay_out_text(shared, page)
  )
  empty$ink <- ink
  page$ink <- ink
  is_word <- empty$placed$name != "line-labels"
  if (any(is_word) && any(touches(empty$placed$box, ink)[is_word])) {
    key <- list(device, shared, ink)
    return(remember("inked page", key, lay_out_text(shared, page)))
  }
  empty
}

# Returns a list of tables of all that the layers have drawn; see page-ink.R. In
# an animation the whole faces count, since space that is empty now may not be
# in the next frame.
panel_ink <- function(lettering, page) {
  lines <- lapply(lettering$shared$lines[["path"]], function(path) {
    path_ink(page$x(path$x), page$y(path$y), rep(1, nrow(path)))
  })
  drawn <- lapply(lettering$grobs, grob_ink, page)
  c(
    unlist(drawn, recursive = FALSE, use.names = FALSE), lines,
    if (lettering$shared$panel$animated) list(face_ink(page, filled = TRUE))
  )
}

# Returns the page with its corner labels, rulers, factors and line labels
# placed, the most important first. `shared` is from panel_lettering().
lay_out_text <- function(shared, page) {
  panel <- shared$panel
  add_labels <- function(page) {
    place_corner_labels(page, panel, shared$shares, shared$gp$label)
  }
  add_factors <- function(page) {
    place_factors(page, panel, shared$factors, shared$gp$ratio)
  }
  if (panel$grid == "percent" || nrow(shared$factors) == 0) {
    page <- place_rulers_and_labels(page, panel, shared$gp, add_labels)
    page <- add_factors(page)
  } else {
    # A ratio that is written out needs no ruler.
    labels_first <- add_factors(add_labels(page))
    factors_first <- add_labels(add_factors(page))
    page <- more_legible(factors_first, labels_first)
  }
  # A line's label is part of the line, so it may lie on what is under that.
  line_gp <- shared$gp$tick %||% shared$gp$label %||% text_gpar(list())
  lines <- line_candidates(shared$lines, page, small_print(line_gp, page))
  place_text(page, lines, ink = NULL)
}

# Of two pages, the one with less text on ink, or else the one that says more,
# or else the one whose smallest text is larger, or else its text on average.
more_legible <- function(first, second) {
  pages <- list(first, second)
  faults <- vapply(pages, function(page) {
    text <- page$placed
    if (NROW(text) == 0) {
      return(c(0, 0, 0, 0))
    }
    sizes <- vapply(text$gp, `[[`, numeric(1), "fontsize")
    c(
      sum(touches(text$box, page$ink)), -sum(nchar(label_text(text$label))),
      -min(sizes), -mean(sizes)
    )
  }, numeric(4))
  pages[[order(faults[1, ], faults[2, ], faults[3, ], faults[4, ])[[1]]]]
}

# Returns the page with its rulers, and with the corner labels that
# `add_labels(page)` places. The rulers go first, unless that would shrink, wrap
# or drop a label. They always go first if the border has a cut, whose label
# stands beyond its ruler.
place_rulers_and_labels <- function(page, panel, gps, add_labels) {
  alone <- add_labels(page)
  if (!has_rulers(panel, page)) {
    return(alone)
  }
  both <- add_labels(place_rulers(page, panel, gps))
  forms <- function(page) {
    labels <- page$placed[page$placed$name == "label", ]
    if (NROW(labels) > 0) as.list(labels[c("label", "gp")])
  }
  if (any(panel$net$border$cut) || identical(forms(both), forms(alone))) {
    return(both)
  }
  place_rulers(alone, panel, gps)
}
