# Two convex shapes are apart if the normal of some side separates them.
are_apart <- function(a, b) {
  normals <- rbind(diff(a[1:3, ]), diff(b[1:3, ]))[, 2:1] %*% diag(c(1, -1))
  any(apply(normals, 1, function(normal) {
    max(a %*% normal) <= min(b %*% normal) ||
      max(b %*% normal) <= min(a %*% normal)
  }))
}

overlapping <- function(text) {
  near <- function(at) outer(apply(at, 1, min), apply(at, 1, max), "<")
  pairs <- near(text$x) & t(near(text$x)) & near(text$y) & t(near(text$y))
  pairs <- which(pairs & upper.tri(pairs), arr.ind = TRUE)
  corners <- function(k) cbind(text$x[k, ], text$y[k, ])
  hits <- Map(function(i, j) {
    if (!are_apart(corners(i), corners(j))) text$label[c(i, j)]
  }, pairs[, 1], pairs[, 2])
  unlist(hits)
}

# The marks of a whole figure, in points on a page of this size in inches:
#
# * `text`: each string's grob `name`, `label`, `size`, the `least` size of any
#   of its characters, and its corners' `x` and `y`;
# * `segments`: each one's grob `name` and its ends.
page_marks <- function(plot, width, height) {
  skip_if_not_installed("ragg")
  ragg::agg_png(withr::local_tempfile(), width, height, "in", res = 100)
  withr::defer(grDevices::dev.off())
  found <- list(text = list(), segments = list())
  visit <- function(grob, parent) {
    if (!is.null(grob$vp)) {
      grid::pushViewport(grob$vp)
      on.exit(grid::upViewport(grid::depth(grob$vp)))
    }
    if (inherits(grob, "text")) {
      found$text <<- c(found$text, list(text_on_page(grob)))
    } else if (inherits(grob, "segments")) {
      ends <- c(on_page_at(grob$x0, grob$y0), on_page_at(grob$x1, grob$y1))
      names(ends) <- c("x0", "y0", "x1", "y1")
      name <- if (parent == "outline") parent else grob$name
      found$segments <<- c(found$segments, list(data.frame(name, ends)))
    }
    for (child in grob$children[grob$childrenOrder]) visit(child, grob$name)
  }
  visit(grid::grid.force(ggplotGrob(plot)), "")
  lapply(found, function(tables) vctrs::vec_rbind(!!!tables))
}

on_page_at <- function(x, y) {
  lapply(grid::deviceLoc(x, y, valueOnly = TRUE), `*`, 72.27)
}

text_on_page <- function(grob) {
  at <- on_page_at(grob$x, grob$y)
  labels <- as.list(grob$label)
  size <- grob$gp$fontsize
  grid::pushViewport(grid::viewport(gp = grob$gp))
  on.exit(grid::popViewport())
  points <- function(x) grid::convertUnit(x, "pt", valueOnly = TRUE)
  along <- points(grid::stringWidth(grob$label)) %o%
    (c(0, 1, 1, 0) - (grob$hjust %||% 0.5))
  across <- points(grid::stringHeight(grob$label)) %o%
    (c(0, 0, 1, 1) - (grob$vjust %||% 0.5))
  turn <- grob$rot / 180
  has <- function(name) vapply(labels, function(x) name %in% all.names(x), NA)
  vctrs::data_frame(
    name = grob$name, label = label_text(labels), size = size,
    # Plotmath sets an exponent at 70%.
    least = size * ifelse(has("^") & !has("textstyle"), 0.7, 1),
    x = at$x + along * cospi(turn) - across * sinpi(turn),
    y = at$y + along * sinpi(turn) + across * cospi(turn)
  )
}
