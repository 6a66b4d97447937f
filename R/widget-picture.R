# Draws a widget's picture, and finds where its panels are.

css_dpi <- 96

# In CSS pixels: the line below the picture, which holds a button or two lines
# of the hint.
bar_height <- 36

# Returns the left, top, right and bottom of the current viewport, in CSS pixels
# from the device's top left.
viewport_box <- function() {
  at <- device_box()
  x <- css_dpi * at$x
  y <- css_dpi * (grDevices::dev.size("in")[[2]] - at$y)
  list(left = x[[1]], top = y[[2]], right = x[[2]], bottom = y[[1]])
}

# A grob that draws nothing, but calls `on_draw()` with its viewport_box().
probe_grob <- function(on_draw) {
  grid::gTree(on_draw = on_draw, cl = "simplexproj_probe")
}

# Draws nothing, but tells the callback `x$on_draw()` where the grob's viewport
# is on the device, which is known only during drawing.
#' @exportS3Method grid::makeContent
makeContent.simplexproj_probe <- function(x) {
  x$on_draw(viewport_box())
  x
}

# Adds a callback, `probe`, to each panel of the `built` plot, and returns the
# plot. The coord calls it while drawing, when the panel's place is known. It
# stores in `found$panels`, where `found` is an environment, the panel's x and y
# `ranges`, its triangles and part labels, its `box` in CSS pixels, and the
# `text` that the widget must not cover.
with_panel_probes <- function(built, found) {
  edit_panels(built$layout, function(panel, k) {
    panel$probe <- function(ranges) {
      found$panels[[k]] <- c(ranges, panel[c("net", "part_labels")], list(
        box = viewport_box(),
        text = text_to_keep(layout_panel_params(built$layout)[[k]])
      ))
    }
    panel
  })
  built
}

# Collects the text that the widget's highlights must not cover in a `panel`
# that is being drawn: the corner labels, and any ratios that
# geom_simplexproj_link() writes on the edges. Returns a table as from
# new_text(), with a row for each label.
text_to_keep <- function(panel) {
  # `fit` has the panel's text as laid out for its present size, and `linked`
  # the compositions whose ratios are written.
  fit <- panel$frame$fit
  linked <- panel$numbers$linked
  bind_rows(list(
    vctrs::vec_slice(fit$text, fit$text[["name"]] %in% "corner-labels"),
    if (NROW(linked) > 0) ratio_text(linked, fit, panel)
  ))
}

# From plot coordinates to a matrix of CSS pixels.
to_pixels <- function(x, y, panel) {
  box <- panel$box
  cbind(
    box$left + x_to_npc(x, panel) * (box$right - box$left),
    box$bottom - y_to_npc(y, panel) * (box$bottom - box$top)
  )
}

# Returns the bounding box of each label in `panel$text`, which may be rotated.
# Each is a list of left, top, right and bottom, in CSS pixels from the
# picture's top left.
text_boxes <- function(panel) {
  text <- panel$text
  if (NROW(text) == 0) {
    return(list())
  }
  at <- to_pixels(text$x, text$y, panel)
  per_point <- css_dpi / per_inch[["pt"]]
  x <- at[, 1] + per_point * text$dx
  y <- at[, 2] - per_point * text$dy
  across <- per_point * box_reach(text, 1, 0)
  up <- per_point * box_reach(text, 0, 1)
  ends <- list(
    left = x - across, top = y - up, right = x + across, bottom = y + up
  )
  .mapply(list, ends, NULL)
}

# Describes one panel for the widget's JavaScript, in CSS pixels: its `box`, the
# boxes of its `labels`, and for each triangle the `corners` and the outline
# that is `visible` after any zoom.
panel_payload <- function(panel) {
  net <- panel$net
  list(
    box = panel$box, labels = text_boxes(panel),
    corners = lapply(seq_along(net$faces), function(f) {
      to_pixels(net$x[f, ], net$y[f, ], panel)
    }),
    visible = lapply(split_rows(net$border, net$border$face), function(sides) {
      to_pixels(sides$x0, sides$y0, panel)
    })
  )
}

# An SVG is sharp at any size, and smaller than a PNG up to about this many rows
# of layer data.
max_svg_rows <- 1e4

# A built plot as the data URI of an SVG or a PNG. `size` is in CSS pixels, and
# `paper` is the background's colour.
draw_picture <- function(built, size, resolution, paper) {
  is_svg <- is_installed("svglite") &&
    sum(vapply(built$data, NROW, 0)) <= max_svg_rows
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
  # The file is complete only once the device is closed, as it must be after an
  # error too.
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

# The plot's background (`paper`) and foreground (`ink`), as CSS colours. The
# names are those of ggplot2's themes.
plot_colours <- function(plot) {
  theme <- plot_theme(plot)
  ink <- ink_colour(theme)
  list(paper = css_colour(paper_colour(theme)), ink = css_colour(ink))
}

# Colours as "#RRGGBB", or as "#RRGGBBAA" where they are not opaque.
css_colour <- function(colour) {
  rgba <- grDevices::col2rgb(colour, alpha = TRUE)
  sub(
    "FF$", "", grDevices::rgb(t(rgba), alpha = rgba[4, ], maxColorValue = 255)
  )
}
