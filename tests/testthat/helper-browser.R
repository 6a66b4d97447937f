# Tests in Chromium need tools/js, which is in the repository only.

chromium <- new.env()
widget_px <- c(640, 480)

skip_without_browser <- function() {
  skip_on_cran()
  tools <- test_path("..", "..", "tools", "js")
  packages <- c("crosstalk", "DT", "jsonlite", "processx", "ragg", "shiny")
  has_all <- all(nzchar(Sys.which(c("chromium", "node")))) &&
    dir.exists(file.path(tools, "..", "..", "node_modules")) &&
    rlang::is_installed(c(packages, "callr", "withr"))
  if (!has_all && dir.exists(tools) &&
        nzchar(Sys.getenv("SIMPLEXPROJ_NEEDS_BROWSER"))) {
    stop("Tests in the browser cannot run. Run `tools/setup test`.")
  }
  skip_if_not(has_all, "no browser")
  if (is.null(chromium$page)) {
    sys.source(file.path(tools, "browser.R"), chromium)
    chromium$page <- chromium$start_browser(tools, teardown_env())
  }
}

page <- function(...) chromium$page(...)

probe <- function(name, ..., id = "w") page("probe", name, id, ...)

widget_of <- function(plot, ..., id = "w") {
  simplex_widget(
    plot, ...,
    width = widget_px[[1]], height = widget_px[[2]], elementId = id
  )
}

# From here on, an error on the page or a request to the network stops a test.
open_page <- function(tags, ...) chromium$show_tags(page, tags, ...)

# Opens the page on a phone that is 390 pixels wide.
open_phone <- function(...) {
  meta <- htmltools::tags$meta(
    name = "viewport", content = "width=device-width"
  )
  open_page(
    list(htmltools::tags$head(meta), ...),
    hasTouch = TRUE, isMobile = TRUE, viewport = list(width = 390, height = 700)
  )
}

press <- function(...) for (key in c(...)) page("keyboard.press", key)

note <- function() page("textContent", "#w .simplexproj-note")

wait_until <- function(code) page("waitForFunction", code)

page_point <- function(at, id = "w") {
  chromium$on_page(page, id, at, widget_px[[1]])
}

point_at <- function(at, how = "mouse.move", id = "w") {
  at <- page_point(at, id)
  page(how, at[[1]], at[[2]])
}

drag <- function(from, to, id = "w") {
  point_at(from, id = id)
  page("mouse.down")
  point_at((from + to) / 2, id = id)
  point_at(to, id = id)
  page("mouse.up")
}

# Six rows whose images are well apart.
browser_rows <- function() {
  data.frame(
    a = c(60, 10, 12, 20, 25, 42), b = c(20, 55, 8, 10, 25, 40),
    c = c(12, 20, 60, 15, 25, 10), d = c(8, 15, 20, 55, 25, 8),
    name = paste0("r", 1:6), side = c("left", "right")
  )
}

# The second is between the first and the sixth of those, on the first face.
other_rows <- function() {
  data.frame(a = c(5, 50), b = c(40, 32), c = c(40, 11), d = c(15, 20))
}

four_parts <- ggplot2::aes(comp = composition(a, b, c, d))

browser_plot <- function(data = browser_rows(), ...) {
  ggplot(data, four_parts) + geom_simplexproj(colour = "red", size = 3, ...)
}

# A layer's data with `px` and `py`, from where the plot draws its outlines.
# Facets must be in one row.
layer_pixels <- function(plot, data = layer_data(plot)) {
  # The margins depend on the fonts of the widget's device.
  is_svg <- is_installed("svglite") && nrow(data) <= max_svg_rows
  marks <- page_marks(
    plot, widget_px[[1]] / 96, widget_px[[2]] / 96, if (is_svg) svglite::svglite
  )
  border <- panel_of(plot)$net$border
  for (k in unique(as.integer(data$PANEL))) {
    rows <- data$PANEL == k
    at <- page_map(marks, border, k)(data$x[rows], data$y[rows])
    data$px[rows] <- 96 / 72.27 * at$x
    data$py[rows] <- widget_px[[2]] - 96 / 72.27 * at$y
  }
  data
}

# A table of the boxes of a plot's text in the picture, with each grob's `name`.
text_pixels <- function(plot) {
  text <- page_marks(
    plot, widget_px[[1]] / 96, widget_px[[2]] / 96,
    if (is_installed("svglite")) svglite::svglite
  )$text
  x <- apply(96 / 72.27 * text$x, 1, range)
  y <- apply(widget_px[[2]] - 96 / 72.27 * text$y, 1, range)
  data.frame(
    name = text$name, left = x[1, ], top = y[1, ], right = x[2, ],
    bottom = y[2, ]
  )
}

# How many pairs of one of the boxes `a` and one of `b` overlap.
count_overlaps <- function(a, b) {
  sum(
    outer(a$left, b$right, "<") & outer(a$right, b$left, ">") &
      outer(a$top, b$bottom, "<") & outer(a$bottom, b$top, ">")
  )
}

images_of <- function(images, rows) {
  unname(as.matrix(images[images$id %in% rows, c("px", "py")]))
}

# For each point, is a canvas pure red there?
is_red <- function(canvas, at, id = "w") {
  rgba <- probe("pixels", canvas, at, id = id)
  rgba[, 1] > 240 & rgba[, 2] < 40 & rgba[, 4] == 255
}

# The marks at `at`, and no others, are lit and drawn.
expect_lit <- function(at, id = "w") {
  marks <- probe("lit", id = id)$marks
  expect_equal(NROW(marks), nrow(at))
  misses <- apply(at, 1, function(p) {
    min(sqrt((marks$x - p[[1]])^2 + (marks$y - p[[2]])^2))
  })
  expect_lt(max(misses), 0.75)
  expect_true(all(is_red("overlay", at, id)))
}

expect_unlit <- function(id = "w") {
  expect_length(probe("lit", id = id)$marks, 0)
}

tooltip_of <- function(id = "w") {
  lines <- probe("tooltip", id = id)
  stats::setNames(lines[, 2], lines[, 1])
}

# The corners of a box about some rows' images on the first face, and the rows
# that have an image in it.
brush_about <- function(images, rows) {
  face <- images[as.integer(images$face) == 1, ]
  ends <- apply(images_of(face, rows), 2, range) + c(-5, 5)
  inside <- face$px > ends[1, 1] & face$px < ends[2, 1] &
    face$py > ends[1, 2] & face$py < ends[2, 2]
  list(from = ends[1, ], to = ends[2, ], rows = sort(face$id[inside]))
}
