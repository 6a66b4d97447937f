skip_on_cran()

points <- plot_of(c(a = 1, b = 2, c = 3, d = 4)) + geom_simplexproj()

test_that("every corner has a label, which can be replaced or removed", {
  labelled <- function(labels) drawn_labels(points + coord_simplexproj(labels))
  expect_equal(drawn_labels(points), c("a", "b", "c", "d", "d", "d"))
  expect_equal(labelled(c(d = "z")), c("a", "b", "c", "z", "z", "z"))
  expect_equal(labelled(toupper), c("A", "B", "C", "D", "D", "D"))
  expect_length(labelled(NULL), 0)
  math <- points + coord_simplexproj(expression(alpha, beta, p[1], p[2]))
  expect_type(drawn_grobs(math, "^corner-labels$")[[1]]$label, "expression")
  expect_simplex_error(labelled(c("x", "y")), "value", "4 labels")
})

test_that("part names stay text", {
  names <- c("{a} b", "50%s", "x:y", "alpha[1]")
  plot <- plot_of(stats::setNames(1:4, names)) + geom_simplexproj()
  expect_setequal(drawn_labels(plot), names)
  names <- c("caf\u00e9", "\u6a21\u578b", "c")
  plot <- plot_of(stats::setNames(1:3, names)) + geom_simplexproj()
  expect_equal(unlist(panel_of(plot)$part_labels), names)
})

test_that("long labels stay apart in the figure, and whole if it is large", {
  names <- c(
    "Hierarchical linear model", "Model_with_varying_slopes",
    "Gaussianprocessregression", strrep("W", 25)
  )
  squeeze <- function(text) gsub("\\s", "", text)
  for (n_parts in 3:4) {
    x <- matrix(1, 4, n_parts, dimnames = list(NULL, names[1:n_parts]))
    plot <- plot_of(x, panel = 1:4) + geom_simplexproj()
    for (facet in list(NULL, facet_wrap(~panel))) {
      for (inches in c(3, 10)) {
        text <- page_marks(plot + facet, inches, inches)$text
        expect_equal(text_faults(text, inches, inches), character())
        labels <- squeeze(text$label[text$name == "corner-labels"])
        expect_length(labels, max(text$panel, na.rm = TRUE) * (3 * n_parts - 6))
        expect_setequal(substr(labels, 1, 1), substr(colnames(x), 1, 1))
        if (inches == 10) {
          expect_setequal(labels, squeeze(colnames(x)))
        }
      }
    }
  }
})

test_that("points on the border are not clipped", {
  expect_equal(points$coordinates$clip, "off")
  panel <- panel_of(points + coord_simplexproj(labels = NULL))
  expect_true(all(abs(panel$x.range - 0.5) > 1, abs(panel$y.range) > h))
})

test_that("grid lines hold a ratio or a share constant", {
  ends <- function(grid) {
    lines <- grid_lines(
      ggplot() + coord_simplexproj(grid = grid, breaks = 0.2, parts = 3)
    )
    lapply(0:1, function(end) {
      x <- lines[[paste0("x", end)]]
      y <- lines[[paste0("y", end)]]
      unname(as.matrix(simplex_locate(x, y, 3)[-1]))
    })
  }
  starts <- rbind(c(0.8, 0.2, 0), c(0, 0.8, 0.2), c(0.2, 0, 0.8))
  expect_equal(ends("ratio"), list(starts, diag(3)[c(3, 1, 2), ]))
  expect_equal(
    ends("percent"),
    list(starts, rbind(c(0, 0.2, 0.8), c(0.8, 0, 0.2), c(0.2, 0.8, 0)))
  )
})

test_that("the percent grid has ticks on the outer sides, and bare rays none", {
  ticks <- function(grid) {
    text_named(points + coord_simplexproj(grid = grid), "ticks")
  }
  expect_equal(sort(ticks("percent")), rep(paste0(1:4 * 20, "%"), each = 6))
  expect_length(ticks("ratio"), 0)
})

test_that("arcs join equal points on the two copies of an edge", {
  for (n_parts in 4:6) {
    coord <- coord_simplexproj(arcs = TRUE, breaks = 0.3, parts = n_parts)
    panel <- panel_of(ggplot() + coord)
    expect_length(panel$arcs, if (n_parts == 4) 3 else 1)
    for (arc in panel$arcs) {
      found <- simplex_locate(arc[, 1], arc[, 2], n_parts)
      expect_equal(which(!is.na(found$face)), c(1, nrow(arc)))
      ends <- replace(
        found, is.na(found) & col(found) > 1, 0
      )[c(1, nrow(arc)), -1]
      expect_equal(unlist(ends[1, ]), unlist(ends[2, ]))
      expect_true(all(arc[, 2] < panel$y.range[[2]]))
    }
  }
})

test_that("the look follows the theme", {
  panel <- panel_of(points)
  fill <- function(theme) c(col2rgb(faces_grob(panel, theme)$gp$fill))
  expect_equal(fill(theme_dark()), c(col2rgb("grey50")))
  red <- theme(simplexproj.face = element_rect(fill = "red"))
  expect_equal(fill(theme_grey() + red), c(255, 0, 0))
  for (theme in list(theme_bw(), theme_minimal(), theme_void(), theme_dark())) {
    expect_silent(
      labels <- drawn_labels(points + theme + labs(title = "Title"))
    )
    expect_length(labels, 6)
  }
  blank <- theme(simplexproj.label = element_blank())
  expect_length(drawn_labels(points + blank), 0)
})

test_that("labels in a font far too large for the panel are still drawn", {
  plot <- plot_of(c(alphaalpha = 1, betabetabeta = 2, gammagamma = 3)) +
    geom_simplexproj() + theme_grey(100) + theme(plot.margin = margin())
  expect_length(drawn_words(plot, "^corner-labels$", 1.5), 3)
})

# What a figure writes under its panels.
x_titles <- function(plot, inches = 7) {
  withr::local_pdf(NULL, width = inches, height = inches)
  table <- ggplotGrob(plot)
  titles <- table$grobs[startsWith(table$layout$name, "xlab")]
  labels <- lapply(titles, function(title) title$children[[1]]$label)
  as.character(unlist(labels))
}

test_that("a view is named once, at any size and with any facets", {
  plot <- plot_of(diag(4) + 1, g = 1:4, k = 1:2) + geom_simplexproj()
  viewed <- plot + coord_simplexproj(power = 0.5)
  for (facet in list(NULL, facet_wrap(~g), facet_grid(k ~ g))) {
    for (inches in c(1.5, 9)) {
      words <- drawn_words(viewed + facet, "text|note", inches)
      expect_equal(
        grep("ratios", words, value = TRUE), "Large ratios are compressed"
      )
    }
  }
  said <- function(...) x_titles(plot + coord_simplexproj(...))
  expect_equal(said(power = 2, grid = "none"), "Small ratios are stretched")
  expect_equal(said(centre = 1:4), "Positions are centred")
  expect_equal(
    said(centre = 1:4, power = 1 / 3),
    "Positions are centred, and large ratios are compressed"
  )
  expect_length(said(), 0)
})

test_that("labs() rewords or removes the name of a view, and no layer does", {
  words <- "Large ratios are compressed"
  coord <- coord_simplexproj(power = 0.5, parts = letters[1:4])
  spot <- data.frame(across = 0.5, up = 0.5)
  plots <- list(
    points, ggplot(), points + annotate("text", 0.5, 0.5, label = "here"),
    ggplot() + annotate("point", 0.5, 0.5),
    plot_of(c(a = 1, b = 2, c = 3, d = 4)) + geom_point(stat = "simplexproj"),
    points + geom_point(aes(across + 0, up), spot, inherit.aes = FALSE)
  )
  for (plot in plots) {
    expect_equal(x_titles(plot + coord), words)
    expect_equal(x_titles(plot + coord + labs(x = "Mine")), "Mine")
    expect_equal(x_titles(plot + coord + labs(x = quote(p^2))), "p^2")
    expect_length(x_titles(plot + coord + labs(x = NULL)), 0)
    expect_equal(x_titles(plot + labs(x = "Mine") + coord), "Mine")
    expect_length(x_titles(plot + labs(x = NULL) + coord), 0)
    expect_length(
      x_titles(plot + coord + theme(axis.title.x = element_blank())), 0
    )
  }
})

test_that("a view's words go with the axis title, as the help says", {
  viewed <- points + coord_simplexproj(power = 0.5) + theme_void()
  expect_length(x_titles(viewed), 0)
  expect_equal(
    x_titles(viewed + theme(axis.title.x = element_text())),
    "Large ratios are compressed"
  )
})

test_that("the range by which Shiny reads a click has the margins", {
  withr::local_pdf(NULL)
  built <- ggplot_build(points + theme(plot.margin = margin()))
  aspect <- built$layout$coord$aspect(built$layout$panel_params[[1]])
  table <- ggplot_gtable(built)
  panel <- table$grobs[[which(table$layout$name == "panel")]]
  marks <- page_marks(panel, 4, 4 * aspect, grDevices::pdf)
  ranges <- summarise_layout(built)
  corners <- page_map(marks, panel_of(points)$net$border)(
    c(ranges$xmin, ranges$xmax), c(ranges$ymin, ranges$ymax)
  )
  expect_equal(unname(unlist(corners)), 72.27 * c(0, 4, 0, 4 * aspect))
})
