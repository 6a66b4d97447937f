# Draws a widget's picture, and finds where its panels are.

css_dpi <- 96

# A grob that draws nothing, but calls `note()` with its box in CSS pixels.
probe_grob <- function(note) {
  grid::gTree(note = note, cl = "simplexproj_probe")
}

#' @exportS3Method grid::makeContent
makeContent.simplexproj_probe <- function(x) {
  ends <- grid::unit(0:1, "npc")
  at <- grid::deviceLoc(ends, ends, valueOnly = TRUE)
  y <- css_dpi * (grDevices::dev.size("in")[[2]] - at$y)
  at <- css_dpi * at$x
  x$note(list(left = at[[1]], top = y[[2]], right = at[[2]], bottom = y[[1]]))
  x
}

# When the `built` plot is drawn, `found$panels` get each panel and its `box`.
with_panel_probes <- function(built, found) {
  edit_panels(built$layout, function(panels) {
    Map(function(panel, k) {
      panel$probe <- probe_grob(function(box) {
        found$panels[[k]] <- c(panel, list(box = box))
      })
      panel
    }, panels, seq_along(panels))
  })
  built
}

# From plot coordinates to a matrix of CSS pixels.
to_pixels <- function(x, y, panel) {
  box <- panel$box
  cbind(
    box$left + x_to_npc(x, panel) * (box$right - box$left),
    box$bottom - y_to_npc(y, panel) * (box$bottom - box$top)
  )
}

panel_payload <- function(panel) {
  net <- panel$net
  list(
    box = panel$box,
    corners = lapply(seq_along(net$faces), function(f) {
      to_pixels(net$x[f, ], net$y[f, ], panel)
    }),
    visible = lapply(split_rows(net$border, net$border$face), function(sides) {
      to_pixels(sides$x0, sides$y0, panel)
    })
  )
}

# A built plot as the data URI of an SVG or a PNG. An SVG is smaller and
# sharp at any size, unless it has more than `most` rows of shapes.
draw_picture <- function(built, size, resolution, paper, most = 1e4) {
  is_svg <- is_installed("svglite") && sum(vapply(built$data, NROW, 0)) <= most
  file <- tempfile()
  on.exit(unlink(file))
  previous <- grDevices::dev.cur()
  inches <- size / css_dpi
  if (is_svg) {
    svglite::svglite(file, inches[[1]], inches[[2]], bg = paper)
  } else {
    device <- if (is_installed("ragg")) ragg::agg_png else grDevices::png
    dpi <- css_dpi * resolution
    device(file, inches[[1]], inches[[2]], "in", res = dpi, bg = paper)
  }
  tryCatch(grid::grid.draw(ggplot2::ggplot_gtable(built)), finally = {
    grDevices::dev.off()
    if (previous > 1) grDevices::dev.set(previous)
  })
  type <- if (is_svg) "svg+xml" else "png"
  bytes <- readBin(file, raw(), file.size(file))
  paste0("data:image/", type, ";base64,", to_base64(bytes))
}

to_base64 <- function(bytes) {
  if (length(bytes) == 0) {
    return("")
  }
  gsub("\n", "", jsonlite::base64_enc(bytes), fixed = TRUE)
}

# The plot's `paper` and `ink`.
plot_colours <- function(plot) {
  theme <- plot_theme(plot)
  ink <- ink_colour(theme)
  list(paper = css_colour(paper_colour(theme)), ink = css_colour(ink))
}

css_colour <- function(colour) {
  rgba <- grDevices::col2rgb(colour, alpha = TRUE)
  sub(
    "FF$", "", grDevices::rgb(t(rgba), alpha = rgba[4, ], maxColorValue = 255)
  )
}
