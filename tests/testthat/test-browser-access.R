test_that("a finger pins, selects and turns", {
  skip_without_browser()
  images <- layer_pixels(browser_plot())
  open_page(widget_of(browser_plot()), hasTouch = TRUE)
  point_at(images_of(images, 3)[1, ] + c(0, 10), "touchscreen.tap")
  expect_lit(images_of(images, 3))
  brush <- brush_about(images, c(1, 6))
  page("swipe", page_point(brush$from), page_point(brush$to))
  expect_equal(probe("rows", "selected"), brush$rows)
  page("tap", ".simplexproj-fold")
  wait_until("probes.fold('w') === 1")
  before <- probe("corners")
  page("swipe", page_point(c(300, 200)), page_point(c(360, 200)))
  expect_gt(max(abs(probe("corners") - before)), 50)
})

test_that("the keyboard does all that the pointer does", {
  skip_without_browser()
  images <- layer_pixels(browser_plot())
  open_page(widget_of(browser_plot()))
  press <- function(...) for (key in c(...)) page("keyboard.press", key)
  press("Tab", "ArrowRight", "ArrowRight")
  expect_lit(images_of(images, 2))
  press("Space", "ArrowLeft", "ArrowLeft", "Space", "Enter", "Tab")
  expect_equal(probe("rows", "selected"), c(2, 6))
  expect_lit(images_of(images, 6))
  press("Shift+Tab", "f")
  before <- probe("corners")
  press("Shift+ArrowRight")
  expect_gt(max(abs(probe("corners") - before)), 10)
  press("Escape")
  expect_unlit()
  expect_length(probe("rows", "selected"), 0)
})

test_that("the widget follows a narrow page, and is sharp on a dense screen", {
  skip_without_browser()
  at <- images_of(layer_pixels(browser_plot()), 4)
  open_page(widget_of(browser_plot()), deviceScaleFactor = 2)
  canvas <- "document.querySelector('.simplexproj-picture').width"
  expect_equal(page("evaluate", canvas), 2 * widget_px[[1]])
  page("setViewportSize", list(width = 400, height = 700))
  wait_until(paste(canvas, "<= 800"))
  frame <- probe("frame")
  expect_equal(page("evaluate", canvas), 2 * frame$width)
  expect_equal(frame$width / frame$height, widget_px[[1]] / widget_px[[2]])
  point_at(at[3, ])
  expect_lit(at)
  expect_true(all(is_red("picture", at)))
  expect_lte(probe("tooltipBox")$right, frame$right)
})

test_that("a phone scrolls over the widget, which leaves no gap", {
  skip_without_browser()
  below <- htmltools::div(id = "below", style = "height: 2000px")
  phone <- htmltools::tags$meta(
    name = "viewport", content = "width=device-width"
  )
  open_page(
    list(htmltools::tags$head(phone), widget_of(browser_plot()), below),
    hasTouch = TRUE, isMobile = TRUE, viewport = list(width = 380, height = 700)
  )
  top <- page("evaluate", "below.getBoundingClientRect().top")
  expect_lt(top - probe("frame")$bottom, 2)
  expect_match(page("textContent", ".simplexproj-note"), "pinch")
  page("swipe", c(190, 250), c(190, 60))
  wait_until("scrollY > 50")
  expect_length(probe("rows", "selected"), 0)
})

test_that("the figure shows without the script, and in print", {
  skip_without_browser()
  skip_if_not(nzchar(Sys.which("pdftoppm")))
  red_pixels <- function(file) {
    pixels <- png::readPNG(file)
    sum(pixels[, , 1] > 0.9 & pixels[, , 2] < 0.2)
  }
  withr::local_dir(withr::local_tempdir())
  # There are 24 discs, each about ten pixels across.
  open_page(widget_of(browser_plot()), javaScriptEnabled = FALSE)
  page("screenshot", list(path = file.path(getwd(), "plain.png")))
  expect_gt(red_pixels("plain.png"), 24 * 50)
  open_page(widget_of(browser_plot()))
  printed <- function() {
    page("pdf", list(path = file.path(getwd(), "page.pdf")))
    system2("pdftoppm", "-png -r 96 -singlefile page.pdf page")
    red_pixels("page.png")
  }
  expect_gt(printed(), 24 * 50)
  for (key in c("ArrowRight", "Space")) {
    page("press", ".simplexproj-overlay", key)
  }
  expect_equal(printed() / 4, 80, tolerance = 0.5)
})

test_that("keys that the widget uses go no further", {
  skip_without_browser()
  open_page(widget_of(browser_plot()))
  page(
    "evaluate",
    "window.keys = []; addEventListener('keydown', (e) => keys.push(e.key))"
  )
  for (key in c("ArrowRight", "Space", "q")) {
    page("press", ".simplexproj-overlay", key)
  }
  expect_equal(page("evaluate", "keys"), "q")
})

test_that("a dark figure's text is legible, and it stands where it is told", {
  skip_without_browser()
  dark <- theme(
    plot.background = element_blank(), text = element_text(colour = "white")
  )
  widget <- widget_of(browser_plot() + dark)
  widget$x$align <- "right"
  open_page(widget)
  look <- "getComputedStyle(document.querySelector('.simplexproj-fold'))"
  expect_equal(page("evaluate", paste0(look, ".color")), "rgb(255, 255, 255)")
  expect_lt(max(probe("pixels", "picture", rbind(c(2, 2), 3))[, 1:3]), 50)
  expect_gt(probe("frame")$right, 1380)
})
