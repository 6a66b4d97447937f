test_that("hovering lights a row on every face, and a click pins it", {
  skip_without_browser()
  plot <- browser_plot()
  images <- layer_pixels(plot)
  open_page(widget_of(plot, tooltip = name))
  expect_true(all(is_red("picture", images_of(images, 1:6))))
  first <- images_of(images, 1)
  for (face in 1:4) {
    point_at(images_of(images, face)[face, ] + 2)
    expect_lit(images_of(images, face))
    expect_false(any(is_red("overlay", images_of(images, 5))))
  }
  point_at(first[1, ], "mouse.click")
  point_at(c(2, 2))
  expect_lit(first)
  expect_equal(
    tooltip_of(),
    c(name = "r1", a = "60.0%", b = "20.0%", c = "12.0%", d = "8.00%")
  )
  # The two rays to each of the three inner edges meet there.
  ends <- do.call(rbind, probe("lit")$rays$to)
  expect_equal(nrow(ends), 12)
  expect_equal(sum(dist(ends) < 0.01), 3)
  point_at(first[2, ], "mouse.click")
  point_at(c(2, 2))
  expect_unlit()
  expect_false(any(is_red("overlay", first)))
})

test_that("a drag on one face selects rows on all", {
  skip_without_browser()
  images <- layer_pixels(browser_plot())
  open_page(widget_of(browser_plot()))
  brush <- brush_about(images, c(1, 6))
  drag(brush$from, brush$to)
  expect_equal(probe("rows", "selected"), brush$rows)
  expect_equal(
    is_red("picture", images_of(images, 1:6)), images$id %in% brush$rows
  )
  page("click", ".simplexproj-clear")
  expect_true(all(is_red("picture", images_of(images, 1:6))))
})

test_that("a point on the border fades whole, and the names do not", {
  skip_without_browser()
  rows <- data.frame(a = c(1, 1), b = c(1, 1), c = c(1, 0))
  plot <- plot_of(rows) + geom_simplexproj(colour = "red", size = 5)
  images <- layer_pixels(plot)
  halves <- images_of(images, 2)[c(1, 1), ] + cbind(0, c(-4, 4))
  name <- text_pixels(plot)
  name <- name[name$name == "corner-labels", ][1, ]
  name <- cbind(seq(name$left, name$right, 0.5), (name$top + name$bottom) / 2)
  open_page(widget_of(plot))
  darkest <- function() min(probe("pixels", "picture", name)[, 1])
  before <- darkest()
  expect_true(all(is_red("picture", halves)))
  press("Tab", "ArrowRight", "Space")
  # Three tenths of the red are left on white paper.
  green <- probe("pixels", "picture", halves)[, 2]
  expect_equal(green, rep(0.7 * 255, 2), tolerance = 0.02)
  expect_lt(darkest(), before + 10)
})

test_that("rows light up on their points beside or below a chart of shares", {
  skip_without_browser()
  x <- composition(browser_rows()[1:4])
  figure <- function(...) autoplot(..., colour = "red", size = 3)
  plots <- list(
    figure(x[2]), figure(x), figure(x, by = browser_rows()$side),
    figure(x[1:2])
  )
  for (plot in plots) {
    for (height in c(480, 800)) {
      open_page(
        simplex_widget(plot, width = 640, height = height, elementId = "w")
      )
      point_at(probe("firstImage", min(2, nrow(plot$data))))
      expect_equal(tooltip_of()[["b"]], "55.0%")
      marks <- as.matrix(probe("lit")$marks[c("x", "y")])
      # The image on the face without the largest part is faint.
      expect_equal(sum(is_red("picture", marks)), 3)
    }
  }
})

test_that("rows are found in facets, views, zooms and larger nets", {
  skip_without_browser()
  rows <- cbind(browser_rows(), e = c(30, 9, 14, 50, 22, 5))
  points <- geom_simplexproj(colour = "red", size = 3)
  plots <- list(
    facets = browser_plot() + facet_wrap(~side) + labs(title = "Title"),
    view = browser_plot() + coord_simplexproj(centre = 4:1, power = 0.7),
    five = ggplot(rows, aes(comp = composition(a, b, c, d, e))) + points,
    zoom = ggplot(rows, aes(comp = composition(a, b, c))) + points +
      coord_simplexproj(limits = c(a = 0.3))
  )
  open_page(lapply(names(plots), function(id) widget_of(plots[[id]], id = id)))
  for (id in names(plots)) {
    page(
      "evaluate", sprintf("document.querySelector('#%s').scrollIntoView()", id)
    )
    images <- layer_pixels(plots[[id]])
    for (row in c(1, 6)) {
      at <- images_of(images, row)
      expect_true(all(is_red("picture", at, id)))
      point_at(at[1, ], id = id)
      expect_lit(at, id)
      expect_equal(tooltip_of(id)[["row"]], as.character(row))
    }
  }
  # The keys pass over rows 2 and 3, which are outside the zoom.
  point_at(images_of(images, 1), "mouse.click", "zoom")
  page("keyboard.press", "ArrowRight")
  expect_equal(tooltip_of("zoom")[["row"]], "4")
})

test_that("a heat map in a view reads out the data's own shares", {
  skip_without_browser()
  coord <- coord_simplexproj(centre = 4:1, power = 0.5)
  heat <- ggplot() + coord +
    geom_simplexproj_density(
      dist = simplex_dirichlet(c(a = 2, b = 3, c = 4, d = 5))
    )
  images <- layer_pixels(heat, layer_data(browser_plot() + coord))
  open_page(widget_of(heat))
  for (face in 1:4) {
    point_at(images_of(images, 2)[face, ])
    read <- tooltip_of()
    own <- unlist(browser_rows()[2, names(read)])
    expect_equal(
      as.numeric(sub("%", "", read)), unname(100 * own / sum(own)),
      tolerance = 0.01
    )
  }
})

test_that("the rows of a cloud light up", {
  skip_without_browser()
  cloud <- ggplot(browser_rows(), aes(comp = composition(a, b, c, d))) +
    geom_simplexproj_cloud(colour = "red")
  at <- images_of(layer_pixels(cloud, layer_data(browser_plot())), 3)
  open_page(widget_of(cloud))
  point_at(at[2, ])
  expect_lit(at)
})

test_that("two widgets on a page leave each other alone", {
  skip_without_browser()
  images <- layer_pixels(browser_plot())
  open_page(
    lapply(c("w", "v"), function(id) widget_of(browser_plot(), id = id))
  )
  point_at(images_of(images, 1)[1, ], "mouse.click")
  expect_unlit("v")
  point_at(images_of(images, 2)[1, ], id = "v")
  expect_lit(images_of(images, 1))
  expect_lit(images_of(images, 2), "v")
  page("click", "#v .simplexproj-fold")
  expect_equal(c(probe("fold"), probe("fold", id = "v")), 0:1)
})

test_that("markup in names and values is shown as text", {
  skip_without_browser()
  text <- "</script><b>&"
  rows <- stats::setNames(
    browser_rows()[1:4], c(text, "<!--", "&amp;", "\u03b8")
  )
  shares <- composition(rows)
  rows <- data.frame(note = rep(paste0(text, "<img src=x>"), 6))
  plot <- ggplot(rows, aes(comp = shares)) + geom_simplexproj()
  open_page(widget_of(plot, tooltip = note, alt = text))
  point_at(images_of(layer_pixels(plot), 1)[1, ])
  expect_named(tooltip_of(), c("note", text, "<!--", "&amp;", "\u03b8"))
  expect_equal(tooltip_of()[["note"]], rows$note[[1]])
  expect_equal(page("getAttribute", "#w img", "alt"), text)
  expect_equal(
    page("evaluate", "document.querySelectorAll('b, img').length"), 1
  )
})

test_that("missing rows, rows without an image and no rows are no trouble", {
  skip_without_browser()
  rows <- browser_rows()[1:3, ]
  rows[1, "a"] <- NA
  rows[2, 1:4] <- c(1, 0, 0, 0)
  plots <- list(
    w = browser_plot(rows, na.rm = TRUE), none = browser_plot(rows[0, ]),
    one = browser_plot(
      rows[3, ]
    ), bare = ggplot() + coord_simplexproj(parts = 4)
  )
  open_page(lapply(names(plots), function(id) widget_of(plots[[id]], id = id)))
  page("press", "#w .simplexproj-overlay", "ArrowRight")
  expect_lit(images_of(layer_pixels(plots$w), 2))
  expect_equal(unname(tooltip_of()), c("2", "100%", "0%", "0%", "0%"))
  for (id in names(plots)) {
    page("hover", sprintf("#%s .simplexproj-overlay", id))
    drag(c(300, 250), c(340, 290), id)
    for (key in c("ArrowLeft", "Enter", "Space", "f", "ArrowLeft", "Escape")) {
      page("keyboard.press", key)
    }
    expect_equal(probe("fold", id = id), 1)
  }
})

test_that("a comparison of two or of many models lights up", {
  skip_without_browser()
  for (n in c(2, 20)) {
    plot <- autoplot(composition(seq_len(n)), colour = "red")
    open_page(widget_of(plot))
    point_at(unlist(probe("firstImage", 1)))
    largest <- tooltip_of()[[paste0("x", n)]]
    expect_equal(largest, if (n == 2) "66.7%" else "9.52%")
  }
})
