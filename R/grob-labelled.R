# Paths with their `label` written along them, in a gap. A path with a
# `label_at`, a share of its length, wants its label there, and takes it beside
# itself if it is short or bent or hugs the border. Others then go without.
# Any `label_short` stands in for a label that is too long for its path.

GeomSimplexprojLabelled <- ggproto("GeomSimplexprojLabelled", ggplot2::GeomPath,
  optional_aes = "label",
  draw_panel = function(data, panel_params, coord) {
    panel_net(panel_params)
    if (is.null(data[["label"]])) {
      return(ggplot2::GeomPath$draw_panel(data, panel_params, coord))
    }
    looks <- vctrs::vec_slice(data, !duplicated(data$group))
    pen <- line_gpar(looks)
    label <- drawn_labels_of(looks$label, looks[["label_drawn"]])
    short <- label
    if (!is.null(looks[["label_short"]])) {
      short <- drawn_labels_of(looks$label_short, looks[["label_short_drawn"]])
    }
    add_notes(
      panel_params, "lines", path = split_rows(data[c("x", "y")], data$group),
      label = label, short = short, colour = pen$col,
      aim = looks[["label_at"]] %||% NA_real_, face = as.double(looks$face)
    )
    grid::gTree(
      notes = panel_params$notes, pen = pen, cl = "simplexproj_labelled"
    )
  }
)

# A list of labels. Any `drawn` form of a stat's own `text`, which may have a
# raised exponent, is used where the user has not mapped other text.
drawn_labels_of <- function(text, drawn) {
  labels <- as.list(as.character(text) %|% "")
  if (!is.null(drawn)) {
    is_own <- label_text(drawn) == unlist(labels)
    labels[is_own] <- drawn[is_own]
  }
  labels
}

#' @exportS3Method grid::makeContent
makeContent.simplexproj_labelled <- function(x) {
  shared <- x$notes$lettering$shared
  page <- measure_panel(shared$panel)
  labels <- lettered_page(x$notes$lettering)$placed
  lines <- lapply(which(shared$lines$layer == x$notes$layer), function(key) {
    line <- measure_line(shared$lines$path[[key]], page)
    own <- which(labels$key == key & !is.na(labels$gap_at))
    cut_gap(line, labels$gap_at[own] + c(-1, 1) * labels$box$w[own])
  })
  at <- do.call(rbind, lines)
  grid::setChildren(x, grid::gList(grid::polylineGrob(
    at[, 1], at[, 2],
    id.lengths = vapply(lines, nrow, integer(1)), default.units = "pt",
    gp = x$pen
  )))
}

# The points of a line, with a missing one between any two `ends` along it.
cut_gap <- function(line, ends) {
  if (length(ends) == 0) {
    return(line$points)
  }
  rbind(
    line$points[line$along < ends[[1]], , drop = FALSE], line$point(ends[[1]]),
    NA, line$point(ends[[2]]),
    line$points[line$along > ends[[2]], , drop = FALSE]
  )
}
