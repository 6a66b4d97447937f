# Paths with their `label` written along them, in a gap. `label_at` is the
# share of a path's length at which its label should be. If a path is too short,
# too bent or too near the border for a gap, its label goes beside it when it
# has a `label_at`, and is left out otherwise.
# Any `label_short` stands in for a label that is too long for its path.

GeomSimplexprojLabelled <- ggproto("GeomSimplexprojLabelled", ggplot2::GeomPath,
  optional_aes = "label",
  draw_panel = function(data, panel_params, coord) {
    panel_net(panel_params)
    if (is.null(data[["label"]])) {
      return(ggplot2::GeomPath$draw_panel(data, panel_params, coord))
    }
    paths <- vctrs::vec_slice(data, !duplicated(data$group))
    pen <- line_gpar(paths)
    label <- drawn_labels_of(paths$label, paths[["label_drawn"]])
    short <- label
    if (!is.null(paths[["label_short"]])) {
      short <- drawn_labels_of(paths$label_short, paths[["label_short_drawn"]])
    }
    add_notes(
      panel_params, "lines", path = split_rows(data[c("x", "y")], data$group),
      label = label, short = short, colour = pen$col,
      aim = paths[["label_at"]] %||% NA_real_, face = as.double(paths$face)
    )
    grid::gTree(
      notes = panel_params$notes, pen = pen, cl = "simplexproj_labelled"
    )
  }
)

# A list of the labels to draw for `text`. `drawn` is NULL, or the stat's
# typeset labels, which may have raised exponents. Each is used where it reads
# the same as `text`, that is, where the user has not mapped other text.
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

# The points of a `line` from `measure_line()`, with a gap between the two
# distances `ends` along it. A row of NA makes the gap. Without `ends`, the line
# is whole.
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
