test_that("a tooltip shows the evidence in one notation, with its ratios", {
  skip_without_browser()
  rows <- data.frame(a = 0, b = -40, c = c(-90, -1e6), n = 1234567)
  plot <- ggplot(rows, aes(comp = composition(a, b, c, log = TRUE))) +
    geom_simplexproj() + coord_simplexproj(labels = c(a = "Null"), power = 0.01)
  open_page(widget_of(plot, tooltip = n))
  page("press", ".simplexproj-overlay", "ArrowRight")
  # exp(-40) = 4.25e-18, exp(-90) = 8.19e-40 and exp(50) = 5.18e21.
  expect_equal(probe("tooltip"), rbind(
    c("n", "1234567", ""), c("Null", ">99.9%", ""),
    c("b", "<0.1%", "Null is 2.4\u00b710\u00b9\u2077\u00d7 this"),
    c("c", "<0.1%", "Null is 1.2\u00b710\u00b3\u2079\u00d7 this")
  ))
  expect_setequal(probe("lit")$rays$text, c(
    "Null is 2.4\u00b710\u00b9\u2077\u00d7 b",
    "Null is 1.2\u00b710\u00b3\u2079\u00d7 c",
    "b is 5.2\u00b710\u00b2\u00b9\u00d7 c"
  ))
  # A million over log(10) is 434294.4819.
  page("keyboard.press", "ArrowRight")
  expect_equal(
    probe("tooltip")[4, 3],
    "Null is 3\u00b710\u2074\u00b3\u2074\u00b2\u2079\u2074\u00d7 this"
  )
})

test_that("a tooltip's factors are written out below a million", {
  skip_without_browser()
  x <- 1 / c(a = 52, b = 1, c = 12345, d = 999999, e = 1.004, f = Inf)
  open_page(widget_of(plot_of(rbind(x)) + geom_simplexproj()))
  page("press", ".simplexproj-overlay", "ArrowRight")
  # The sum is 2.01533.
  expect_equal(probe("tooltip")[-1, ], rbind(
    c("a", "0.954%", "b is 52\u00d7 this"), c("b", "49.6%", ""),
    c("c", "<0.1%", "b is 12,000\u00d7 this"),
    c("d", "<0.1%", "b is 10\u2076\u00d7 this"),
    c("e", "49.4%", "b is 1.004\u00d7 this"), c("f", "0%", "")
  ))
})

test_that("a tooltip lists the leading dozen of many parts", {
  skip_without_browser()
  open_page(widget_of(browser_plot()))
  # A net has at most twelve parts, so the page is given a row of sixteen.
  page("evaluate", "{
    const sizes = [0, 0, ...Array.from({ length: 14 }, (_, i) => i + 1)];
    const parts = [...'abcdefghijklmnop'];
    const { ofRow } = simplexproj.tooltip;
    simplexproj.tooltip.ofRow = (model, hit) => {
      const { logsOf } = simplexproj.shares;
      simplexproj.shares.logsOf = () => sizes.map((x) => Math.log(x / 105));
      const payload = { ...model.payload, parts };
      const lines = ofRow({ __proto__: model, payload }, hit);
      simplexproj.shares.logsOf = logsOf;
      return lines;
    };
    true;
  }")
  page("press", ".simplexproj-overlay", "ArrowRight")
  lines <- probe("tooltip")[-1, ]
  expect_equal(lines[, 1], c(letters[16:5], "4 more"))
  # Of a sum of 105, the leader has 14 and the rest have 3.
  expect_equal(lines[c(1, 13), 2], c("13.3%", "2.86%"))
})

test_that("ratios and the tooltip cover no name, lit point or each other", {
  skip_without_browser()
  # Near each corner, and near an edge.
  rows <- rbind(diag(60, 4) + c(1, 2, 3, 4, 2, 3, 4, 1), c(50, 40, 1, 1))
  colnames(rows) <- c("Null model", "Linear", "Quadratic", "Full")
  plots <- list(
    plot_of(rows) + geom_simplexproj(),
    plot_of(rows) + geom_simplexproj() + coord_simplexproj(gap = "auto"),
    plot_of(rows[, 1:3]) + geom_simplexproj(),
    autoplot(composition(rows[1, ])),
    autoplot(composition(c(a = 29, b = 40, c = 27, d = 4)))
  )
  for (plot in plots) {
    text <- text_pixels(plot)
    text <- text[text$name %in% c("corner-labels", "ratios"), ]
    expect_gte(nrow(text), 3)
    open_page(widget_of(plot))
    origin <- page_point(c(0, 0))
    press("Tab")
    for (row in seq_len(nrow(plot$data))) {
      press("ArrowRight")
      lit <- probe("lit")
      ratios <- lit$ratios$box
      marks <- with(lit$marks, data.frame(
        left = x - 6, top = y - 6, right = x + 6, bottom = y + 6
      ))
      tooltip <- Map(`-`, probe("box", "tooltip")[names(marks)], origin)
      expect_gte(nrow(ratios), nrow(marks) - 1)
      expect_equal(count_overlaps(ratios, ratios), nrow(ratios))
      kept <- rbind(text[names(marks)], marks)
      expect_equal(count_overlaps(ratios, kept), 0)
      expect_equal(count_overlaps(tooltip, rbind(kept, ratios)), 0)
    }
  }
})

test_that("clicks go through equal rows", {
  skip_without_browser()
  plot <- browser_plot(browser_rows()[c(1, 2, 1, 1), ])
  at <- images_of(layer_pixels(plot), 1)[1, ]
  open_page(widget_of(plot))
  seen <- vapply(1:3, function(k) {
    point_at(at, "mouse.click")
    expect_equal(tooltip_of()[["3 rows here"]], paste(k, "of 3"))
    tooltip_of()[["row"]]
  }, "")
  expect_setequal(seen, c("1", "3", "4"))
})

test_that("a brush takes what it covers, Shift adds, and a note counts", {
  skip_without_browser()
  images <- layer_pixels(browser_plot())
  open_page(widget_of(browser_plot()))
  expect_match(note(), "drag to select")
  # From the first face to an image on the second.
  to <- images_of(images, 4)[2, ] + 6
  from <- images_of(images, 1)[1, ] - c(30, 6)
  drag(from, to)
  covered <- with(images, (px - from[1]) * (px - to[1]) < 0 &
                    (py - from[2]) * (py - to[2]) < 0)
  expect_gt(length(unique(images$face[covered])), 1)
  rows <- sort(unique(images$id[covered]))
  expect_equal(probe("rows", "selected"), rows)
  expect_false(2 %in% rows)
  page("keyboard.down", "Shift")
  drag(images_of(images, 2)[1, ] - 6, images_of(images, 2)[1, ] + 6)
  page("keyboard.up", "Shift")
  expect_equal(probe("rows", "selected"), sort(c(rows, 2)))
  expect_equal(note(), paste(length(rows) + 1, "of 6 selected"))
})

test_that("a legend's key selects its group", {
  skip_without_browser()
  plot <- ggplot(browser_rows(), four_parts) +
    geom_simplexproj(aes(colour = side, shape = a > 22)) +
    guides(colour = guide_legend(order = 1), shape = guide_legend(order = 2))
  open_page(widget_of(plot))
  keys <- probe("legend")
  keys <- keys[order(keys$top), ]
  groups <- list(c(1, 3, 5), c(2, 4, 6), 2:4, c(1, 5, 6))
  for (k in 1:4) {
    point_at(c(keys$left[[k]], keys$top[[k]]) + 8, "mouse.click")
    expect_equal(probe("rows", "selected"), groups[[k]])
  }
})

test_that("points keep their look when the script draws them", {
  skip_without_browser()
  rows <- expand.grid(a = 1:6, b = 1:5)[1:26, ]
  rows <- transform(rows, a = 0.09 * a, b = 0.08 * b, shape = 0:25)
  shared <- crosstalk::SharedData$new(rows, group = "g")
  plot <- ggplot(shared, aes(comp = composition(a, b, c = 1 - a - b))) +
    geom_simplexproj(
      aes(shape = shape), colour = "blue", fill = "red", alpha = 0.6, size = 5
    ) +
    scale_shape_identity()
  open_page(widget_of(plot), deviceScaleFactor = 2)
  centres <- images_of(layer_pixels(plot), 1:26)
  near <- as.matrix(expand.grid(-5:5, -5:5)) * 2
  at <- centres[rep(1:26, each = nrow(near)), ] + near[rep(1:121, 26), ]
  from_r <- probe("pixels", "picture", at)
  page("evaluate", "void (window.handle = new crosstalk.FilterHandle('g'))")
  page("evaluate", "handle.set([])")
  blank <- probe("pixels", "picture", at)
  page("evaluate", "handle.set([...Array(27).keys()])")
  by_shape <- function(x) rowsum(rowSums(abs(x)), rep(1:26, each = nrow(near)))
  error <- by_shape(probe("pixels", "picture", at) - from_r)
  expect_lt(max(error / by_shape(blank - from_r)), 0.2)
})

test_that("a zoom keeps points at their size, and picks them", {
  skip_without_browser()
  images <- layer_pixels(browser_plot())
  open_page(widget_of(browser_plot()), hasTouch = TRUE)
  centre <- round(images_of(images, 5)[1, ])
  point_at(centre)
  page("mouse.wheel", 0, -200)
  expect_equal(probe("state", "zoom")$scale, 1)
  page("keyboard.down", "Control")
  page("mouse.wheel", 0, -200)
  page("keyboard.up", "Control")
  wait_until("probes.state('w', 'zoom').scale > 1")
  scale <- probe("state", "zoom")$scale
  at <- centre + scale * (images_of(images, 6)[1, ] - centre)
  expect_equal(
    is_red("picture", rbind(at, at + c(3, 0), at + c(8, 0))),
    c(TRUE, TRUE, FALSE)
  )
  point_at(at)
  expect_equal(tooltip_of()[["row"]], "6")
  page("press", ".simplexproj-overlay", "Shift+ArrowLeft")
  drag(at + c(39, -6), at + c(51, 6))
  expect_equal(probe("rows", "selected"), 6)
  page("click", ".simplexproj-reset")
  expect_true(all(is_red("picture", images_of(images, 6))))

  page("press", ".simplexproj-overlay", "+")
  expect_equal(probe("state", "zoom")$scale, 1.5)
  page("keyboard.press", "0")
  middle <- page_point(centre)
  apart <- function(pixels) middle + c(pixels, 0)
  page("swipe", apart(-30), apart(-90), apart(30), apart(90))
  expect_equal(probe("state", "zoom")$scale, 3, tolerance = 0.01)
})

test_that("a cropped face has no rows or shares beyond its bounds", {
  skip_without_browser()
  plot <- ggplot(browser_rows(), aes(comp = composition(a, b, c))) +
    geom_simplexproj() + coord_simplexproj(limits = list(a = c(0, 0.5)))
  images <- layer_pixels(plot)
  open_page(widget_of(plot))
  point_at(images_of(images, 6) + c(14, 0))
  expect_named(tooltip_of(), c("a", "b", "c"))
  point_at(images_of(images, 1))
  expect_length(probe("tooltip"), 0)
})
