test_that("the keyboard does all that the pointer does", {
  skip_without_browser()
  images <- layer_pixels(browser_plot())
  open_page(widget_of(browser_plot()))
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

test_that("a zoom or a fold keeps the row that the arrows have reached", {
  skip_without_browser()
  at <- images_of(layer_pixels(browser_plot()), 2)[1, , drop = FALSE]
  open_page(widget_of(browser_plot()))
  press("Tab", "ArrowRight", "ArrowRight", rep("+", 8))
  expect_gt(probe("state", "zoom")$scale, 20)
  expect_lit(at)
  press("Shift+ArrowLeft", "-", "0", "f", "f", "ArrowRight")
  expect_equal(tooltip_of()[["row"]], "3")
})

test_that("Escape works on a button, and one that goes hands on the focus", {
  skip_without_browser()
  open_page(widget_of(browser_plot()))
  expect_focus <- function(name) {
    focused <- page("evaluate", "document.activeElement.className")
    expect_equal(focused, paste0("simplexproj-", name))
  }
  press("Tab", "ArrowRight", "Space", "Tab", "Tab", "Escape")
  expect_length(probe("rows", "selected"), 0)
  expect_focus("fold")
  for (key in c("Enter", "Escape")) {
    page("focus", ".simplexproj-overlay")
    press("ArrowRight", "Space", "Tab")
    expect_focus("clear")
    press(key)
    expect_length(probe("rows", "selected"), 0)
    expect_focus("overlay")
  }
  press("+", "Tab", "Space")
  expect_equal(probe("state", "zoom")$scale, 1)
  expect_focus("overlay")
})

test_that("the hint and the buttons are below the picture, in the widget", {
  skip_without_browser()
  # Shiny, a dashboard or a viewer may give it less height than it asks for.
  for (height in list(NULL, "300px", "auto")) {
    widget <- widget_of(browser_plot())
    widget$height <- height %||% widget$height
    open_page(widget)
    frame <- probe("frame")
    expect_equal(frame$height == widget_px[[2]], !identical(height, "300px"))
    press("Tab", "ArrowRight", "Space", "+")
    expect_equal(probe("frame"), frame)
    for (name in c("note", "controls")) {
      expect_gte(probe("box", name)$top, frame$bottom)
      expect_lte(probe("box", name)$bottom, probe("box", "host")$bottom)
    }
  }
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
  expect_lte(probe("box", "tooltip")$right, frame$right)
  page("setViewportSize", list(width = 900, height = 700))
  wait_until(paste(canvas, "> 800"))
  expect_equal(probe("frame")$width, widget_px[[1]])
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
