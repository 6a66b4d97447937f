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
    paths <- split_rows(data, data$group)
    looks <- bind_rows(lapply(paths, vctrs::vec_slice, 1))
    looks$colour <- scales::alpha(looks$colour, looks$alpha)
    text <- as.character(looks$label) %|% ""
    desk <- panel_params$desk
    desk$lines <- lapply(seq_along(paths), function(k) {
      list(
        x = paths[[k]]$x, y = paths[[k]]$y, text = text[[k]],
        short = looks[["label_short"]][k] %||% text[[k]],
        aim = looks[["label_at"]][k] %||% NA_real_,
        face = as.double(looks$face[[k]]), colour = looks$colour[[k]]
      )
    })
    grid::gTree(desk = desk, looks = looks, cl = "simplexproj_labelled")
  }
)

#' @exportS3Method grid::makeContent
makeContent.simplexproj_labelled <- function(x) {
  lettering <- x$desk$lettering
  page <- measure_panel(lettering$panel)
  labels <- placed_as(lettered(lettering), "line-labels")
  lines <- Map(function(line, key) {
    path <- measure_line(page$x(line$x), page$y(line$y))
    in_gap <- labels$key == key & labels$dx == 0 & labels$dy == 0
    if (nzchar(line$text) && any(in_gap)) {
      cut_gap(path, labels$box[in_gap, ])
    } else {
      path$points
    }
  }, x$desk$lines, x$desk$first_line + seq_along(x$desk$lines))
  at <- do.call(rbind, lines)
  grid::setChildren(x, grid::gList(grid::polylineGrob(
    at[, 1], at[, 2],
    id.lengths = vapply(lines, nrow, integer(1)), default.units = "pt",
    gp = grid::gpar(
      col = x$looks$colour, lwd = x$looks$linewidth * ggplot2::.pt,
      lty = x$looks$linetype, lineend = "butt"
    )
  )))
}

# The points of a line, with a missing one across a `box` whose centre is on it.
cut_gap <- function(line, box) {
  starts <- sqrt(colSums((t(line$points) - c(box$x, box$y))^2))
  detour <- starts[-1] + starts[-length(starts)] - diff(line$along)
  at <- (line$along + starts)[[which.min(detour)]]
  ends <- at + c(-1, 1) * box$w
  rbind(
    line$points[line$along < ends[[1]], , drop = FALSE], line$point(ends[[1]]),
    NA, line$point(ends[[2]]),
    line$points[line$along > ends[[2]], , drop = FALSE]
  )
}
