# Draws a widget's picture, and finds where its panels are.

# A layer that draws nothing, but notes in `found$panels` each panel's net and
# its `box` in CSS pixels.
probe_layer <- function(found) {
  geom <- subclass(
    ggplot2::GeomBlank,
    draw_layer = function(self, data, params, layout, coord) {
      lapply(seq_along(layout$panel_params), function(k) {
        grid::gTree(
          found = found, index = k, panel = layout$panel_params[[k]],
          cl = "simplexproj_probe"
        )
      })
    }
  )
  ggplot2::layer(
    geom = geom, stat = "identity", position = "identity",
    data = data.frame(row = 1), inherit.aes = FALSE, show.legend = FALSE,
    params = list(na.rm = TRUE)
  )
}

#' @exportS3Method grid::makeContent
makeContent.simplexproj_probe <- function(x) {
  ends <- grid::unit(0:1, "npc")
  at <- grid::deviceLoc(ends, ends, valueOnly = TRUE)
  y <- 96 * (grDevices::dev.size("in")[[2]] - at$y)
  box <- list(
    left = 96 * at$x[[1]], top = y[[2]], right = 96 * at$x[[2]], bottom = y[[1]]
  )
  x$found$panels[[x$index]] <- c(
    x$panel[c("net", "x.range", "y.range")], list(box = box)
  )
  x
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

# A built plot as the text of an SVG or the data URI of a PNG. An SVG is smaller
# and sharp at any size, unless it has very many shapes.
draw_picture <- function(built, size, resolution, paper) {
  is_svg <- is_installed("svglite") && sum(vapply(built$data, NROW, 0)) <= 1e4
  file <- tempfile()
  on.exit(unlink(file))
  previous <- grDevices::dev.cur()
  inches <- size / 96
  if (is_svg) {
    svglite::svglite(file, inches[[1]], inches[[2]], bg = paper)
  } else {
    device <- if (is_installed("ragg")) ragg::agg_png else grDevices::png
    device(
      file, inches[[1]], inches[[2]], "in", res = 96 * resolution, bg = paper
    )
  }
  tryCatch(grid::grid.draw(ggplot2::ggplot_gtable(built)), finally = {
    grDevices::dev.off()
    if (previous > 1) grDevices::dev.set(previous)
  })
  if (is_svg) {
    return(paste(readLines(file, encoding = "UTF-8"), collapse = ""))
  }
  bytes <- readBin(file, raw(), file.size(file))
  paste0("data:image/png;base64,", to_base64(bytes))
}

to_base64 <- function(bytes) {
  if (length(bytes) == 0) {
    return("")
  }
  gsub("\n", "", jsonlite::base64_enc(bytes), fixed = TRUE)
}

# The plot's `paper` and `ink`.
plot_colours <- function(plot) {
  theme <- ggplot2::theme_get()
  if (length(plot$theme) > 0) {
    theme <- theme + plot$theme
  }
  background <- ggplot2::calc_element("plot.background", theme)
  fill <- if (inherits(
    background, c("element_rect", "ggplot2::element_rect")
  )) {
    background$fill
  }
  is_solid <- is_string(fill) && grDevices::col2rgb(fill, TRUE)[[4]] > 0
  list(
    paper = css_colour(if (is_solid) fill else "white"),
    ink = css_colour(ggplot2::calc_element("text", theme)$colour %||% "black")
  )
}

css_colour <- function(colour) {
  grDevices::rgb(t(grDevices::col2rgb(colour)), maxColorValue = 255)
}
