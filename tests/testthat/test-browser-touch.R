swipe <- function(from, to) page("swipe", page_point(from), page_point(to))

# Drags a finger sideways round a point of the picture.
swipe_round <- function(at) swipe(at - c(16, 8), at + c(16, 8))

test_that("a finger pins, selects and turns", {
  skip_without_browser()
  images <- layer_pixels(browser_plot())
  open_page(widget_of(browser_plot()), hasTouch = TRUE)
  point_at(images_of(images, 3)[1, ] + c(0, 10), "touchscreen.tap")
  expect_lit(images_of(images, 3))
  brush <- brush_about(images, c(1, 6))
  swipe(brush$from, brush$to)
  expect_equal(probe("rows", "selected"), brush$rows)
  page("tap", ".simplexproj-fold")
  wait_until("probes.fold('w') === 1")
  before <- probe("corners")
  swipe(c(300, 200), c(360, 200))
  expect_gt(max(abs(probe("corners") - before)), 50)
})

test_that("a finger adds to the selection until it is cleared", {
  skip_without_browser()
  images <- layer_pixels(browser_plot())
  open_phone(widget_of(browser_plot()))
  for (row in 2:3) swipe_round(images_of(images, row)[1, ])
  expect_equal(probe("rows", "selected"), 2:3)
  page("tap", ".simplexproj-clear")
  swipe_round(images_of(images, 1)[1, ])
  expect_equal(probe("rows", "selected"), 1)
})

test_that("two fingers zoom and pan, and one still selects", {
  skip_without_browser()
  images <- layer_pixels(browser_plot())
  open_phone(widget_of(browser_plot()))
  centre <- images_of(images, 6)[1, ]
  finger <- function(x, y = 0) page_point(centre + c(x, y))
  page("swipe", finger(-30), finger(-60), finger(30), finger(60))
  expect_equal(probe("state", "zoom")$scale, 2, tolerance = 0.01)
  expect_length(probe("rows", "selected"), 0)
  swipe_round(centre)
  expect_equal(probe("rows", "selected"), 6)

  page("swipe", finger(-60), finger(-60, -50), finger(60), finger(60, -50))
  expect_equal(probe("rows", "selected"), 6)
  at <- centre + 2 * (images_of(images, 2)[1, ] - centre) - c(0, 50)
  # Under zoom the page does not scroll, so a drag may start downwards.
  swipe(at - c(8, 16), at + c(8, 16))
  expect_equal(probe("rows", "selected"), c(2, 6))
})

test_that("on a phone, nothing covers the picture or the page below it", {
  skip_without_browser()
  plot <- browser_plot(crosstalk::SharedData$new(browser_rows()))
  images <- layer_pixels(plot)
  open_phone(widget_of(plot, tooltip = name), htmltools::p(id = "below", "End"))
  frame <- probe("frame")
  below <- function() page("evaluate", "below.getBoundingClientRect().top")
  expect_apart <- function(names) {
    boxes <- lapply(c("overlay", names), function(name) probe("box", name))
    boxes <- do.call(rbind, lapply(boxes, as.data.frame))
    expect_true(all(boxes$height > 0))
    expect_equal(count_overlaps(boxes, boxes), nrow(boxes))
    expect_lte(max(boxes$right), 390)
    expect_lte(max(boxes$bottom), below())
    expect_equal(probe("frame"), frame)
  }
  expect_apart(c("note", "controls"))
  swipe_round(images_of(images, 2)[1, ])
  for (row in 1:6) {
    point_at(images_of(images, row)[1, ], "touchscreen.tap")
    expect_equal(tooltip_of()[["name"]], paste0("r", row))
    expect_apart(c("note", "controls", "tooltip"))
  }
  press("+")
  expect_apart(c("note", "controls", "tooltip"))
  # The page does not jump when the tooltip goes.
  press("0")
  before <- below()
  page("tap", ".simplexproj-clear")
  expect_length(probe("tooltip"), 0)
  expect_equal(below(), before)
})

test_that("a phone scrolls over the widget, which leaves no gap", {
  skip_without_browser()
  below <- htmltools::div(id = "below", style = "height: 2000px")
  open_phone(widget_of(browser_plot()), below)
  top <- page("evaluate", "below.getBoundingClientRect().top")
  expect_lt(top - probe("box", "controls")$bottom, 2)
  expect_match(note(), "pinch")
  page("swipe", c(190, 250), c(190, 60))
  wait_until("scrollY > 50")
  expect_length(probe("rows", "selected"), 0)
})
