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

# The marks of a plot or a grob, in points on a page of this size in inches:
#
# * `text`: each string's grob `name`, `label`, `size`, the `least` size of any
#   of its characters, and its corners' `x` and `y`;
# * `segments`: each one's grob `name` and its ends.
#
# Both number their `panel` in the order of drawing, or have NA outside a net.
page_marks <- function(plot, width, height, device = NULL) {
  skip_if_not_installed("ragg")
  device <- device %||% function(...) ragg::agg_png(..., "in", res = 96)
  device(withr::local_tempfile(), width, height)
  withr::defer(grDevices::dev.off())
  found <- list(text = list(), segments = list())
  n_panels <- 0
  visit <- function(grob, parent, panel) {
    if (!is.null(grob$vp)) {
      grid::pushViewport(grob$vp)
      on.exit(grid::upViewport(grid::depth(grob$vp)))
    }
    if (inherits(grob, "simplexproj_panel")) {
      n_panels <<- n_panels + 1
      panel <- n_panels
    }
    if (inherits(grob, "text") && length(grob$label) > 0) {
      text <- vctrs::data_frame(text_on_page(grob), panel = panel)
      found$text <<- c(found$text, list(text[nzchar(text$label), ]))
    } else if (inherits(grob, "segments")) {
      ends <- c(on_page_at(grob$x0, grob$y0), on_page_at(grob$x1, grob$y1))
      names(ends) <- c("x0", "y0", "x1", "y1")
      name <- if (parent == "outline" && startsWith(grob$name, "GRID")) {
        parent
      } else {
        grob_kind(grob)
      }
      found$segments <<- c(found$segments, list(data.frame(name, panel, ends)))
    }
    # A title has viewports of its own for its children.
    if (!is.null(grob$childrenvp)) {
      grid::pushViewport(grob$childrenvp)
      grid::upViewport(grid::depth(grob$childrenvp))
    }
    for (child in grob$children[grob$childrenOrder]) {
      visit(child, grob$name, panel)
    }
  }
  grob <- if (is_plot(plot)) ggplotGrob(plot) else plot
  visit(grid::grid.force(grob), "", NA)
  lapply(found, function(tables) vctrs::vec_rbind(!!!tables))
}

on_page_at <- function(x, y) {
  lapply(grid::deviceLoc(x, y, valueOnly = TRUE), `*`, 72.27)
}

text_on_page <- function(grob) {
  labels <- as.list(grob$label)
  each <- function(x) rep_len(x, length(labels))
  at <- lapply(on_page_at(grob$x, grob$y), each)
  gp <- grob$gp %||% grid::gpar()
  size <- each(gp$fontsize %||% grid::get.gpar()$fontsize)
  extent <- vapply(seq_along(labels), function(k) {
    grid::pushViewport(grid::viewport(gp = slice_gpar(gp, k)))
    on.exit(grid::popViewport())
    label <- grob$label[k]
    grid::convertUnit(
      grid::unit.c(grid::stringWidth(label), grid::stringHeight(label)), "pt",
      valueOnly = TRUE
    )
  }, numeric(2))
  hjust <- each(grid::resolveHJust(grob$just, grob$hjust))
  vjust <- each(grid::resolveVJust(grob$just, grob$vjust))
  along <- extent[1, ] * outer(-hjust, c(0, 1, 1, 0), "+")
  across <- extent[2, ] * outer(-vjust, c(0, 0, 1, 1), "+")
  turn <- each(grob$rot) / 180
  has <- function(name) vapply(labels, function(x) name %in% all.names(x), NA)
  vctrs::data_frame(
    name = grob_kind(grob), label = label_text(labels), size = size,
    # Plotmath sets an exponent at 70%.
    least = size * ifelse(has("^") & !has("textstyle"), 0.7, 1),
    x = at$x + along * cospi(turn) - across * sinpi(turn),
    y = at$y + along * sinpi(turn) + across * cospi(turn)
  )
}

# What is wrong with the `text` on a page of this size in inches.
text_faults <- function(text, width, height) {
  is_off <- apply(text$x, 1, min) < 0 | apply(text$y, 1, min) < 0 |
    apply(text$x, 1, max) > 72.27 * width |
    apply(text$y, 1, max) > 72.27 * height
  c(
    paste("small:", text$label)[text$least < 5 - 1e-6],
    paste("off the page:", text$label)[is_off],
    if (!is.null(overlapping(text))) paste("overlap:", overlapping(text))
  )
}

# A function from plot coordinates to points on the page, as a list of `x` and
# `y`, for one `panel`. It is found from the extent of the net's outline in the
# `marks`, whose sides in plot coordinates are the `border`.
page_map <- function(marks, border, panel = 1) {
  is_own <- marks$segments$name == "outline" & marks$segments$panel %in% panel
  outline <- marks$segments[is_own, ]
  width <- function(sides) diff(range(sides$x0, sides$x1))
  unit <- width(outline) / width(border)
  middle <- function(...) mean(range(...))
  function(x, y) {
    list(
      x = middle(outline$x0, outline$x1) +
        unit * (x - middle(border$x0, border$x1)),
      y = middle(outline$y0, outline$y1) +
        unit * (y - middle(border$y0, border$y1))
    )
  }
}
