skip_on_cran()

models <- function() {
  plot_of(example_pmp()[paste0("M", 1:4)]) + geom_simplexproj()
}

test_that("the search for overlaps finds one, and only that", {
  grob <- grid::textGrob(
    c("first", "second", "third"), c(20, 26, 50), c(20, 22, 22),
    rot = 60, default.units = "pt", gp = grid::gpar(fontsize = 14)
  )
  text <- page_marks(grob, 2, 2)$text
  expect_equal(overlapping(text), c("first", "second"))
  expect_true("off the page: third" %in% text_faults(text, 0.5, 2))
})

test_that("any frame is fixed, legible and true, at any size", {
  for (seed in 1:20) {
    withr::local_seed(seed)
    figure <- random_figure()
    expect_equal(
      frame_faults(figure, random_sizes()), character(), label = figure$label
    )
  }
})

test_that("the search for faults finds dropped, wrong and moving ticks", {
  faults <- function(...) {
    extra <- list(...)
    plot <- function(x) plot_of(x) + geom_simplexproj() + extra
    figure <- list(plot = plot, n_parts = 4, n_panels = 1)
    withr::local_seed(1)
    toString(frame_faults(figure, rbind(c(4, 4), c(5, 5))))
  }
  expect_equal(faults(), "")
  expect_match(faults(theme(simplexproj.tick = element_blank())), "an inch")
  doubled <- function(x) paste0(2 * pmax(x, 1 / x), "\u00d7")
  expect_match(faults(coord_simplexproj(tick_labels = doubled)), "tick 6")
  expect_match(faults(coord_simplexproj(power = "auto")), "other rows")
})

test_that("a ternary plot has its three axes at every width", {
  plot <- ggplot(iris, aes(comp = composition(iris[1:3]), colour = Species)) +
    geom_simplexproj()
  for (width in c(3.5, 4, 4.5, 5)) {
    marks <- page_marks(plot, width, 3)
    ticks <- read_ticks(marks, simplex_net(plot), panel_of(plot)$net$border)
    expect_gte(min(tabulate(ticks$side, 3)), 3)
    expect_equal(ticks$written, ticks$true, tolerance = 1e-3)
    titles <- marks$text$label[marks$text$name == "side-title"]
    expect_setequal(titles, names(iris)[1:3])
    expect_equal(sum(marks$segments$name == "side-title-arrows"), 3)
  }
})

test_that("panels have one frame, and a pile's tally has a strip of its own", {
  pmp <- example_pmp()
  piled <- pmp
  piled[piled$truth == "M2", c("M1", "M3", "M4")] <- 1e-9
  for (rows in list(pmp, piled)) {
    plot <- ggplot(rows, aes(comp = composition(M1:M4))) + geom_simplexproj()
    marks <- page_marks(plot + facet_wrap(~truth), 7, 7)
    frames <- lapply(1:4, panel_frame, marks = marks)
    expect_equal(frames, rep(frames[1], 4))
    expect_equal(sum(frames[[1]]$name == "ticks"), 18)
  }
  tally <- marks$text[marks$text$name == "tally", ]
  expect_match(tally$label, "have M2 > 99%", all = FALSE)
  frame <- frame_text(marks)
  for (panel in tally$panel) {
    expect_lt(
      max(tally$y[tally$panel == panel, ]), min(frame$y[frame$panel == panel, ])
    )
  }
})

test_that("the kind of marks on the faces does not move the frame", {
  withr::local_seed(1)
  plot <- plot_of(draw_dirichlet(60, rep(4, 4)), z = rnorm(60))
  layers <- list(
    geom_simplexproj(size = 6), geom_simplexproj_cloud(),
    geom_simplexproj_density(depth = 3), geom_simplexproj_hull(),
    geom_simplexproj_bin(), geom_path(stat = "simplexproj")
  )
  frames <- lapply(layers, function(layer) {
    plot <- plot + layer + theme(legend.position = "none")
    frame_text(page_marks(plot, 4, 4))
  })
  expect_equal(frames, rep(frames[1], length(frames)))
  linked <- lapply(1:2, function(row) {
    link <- geom_simplexproj_link(rows = row, labels = TRUE)
    frame_text(page_marks(plot + link, 4, 4))
  })
  expect_equal(linked[[1]], linked[[2]])
})

test_that("names of models leave ticks on all six edges of an open net", {
  plot <- plot_of(cbind(
    x1 = c(0.11, 0.12, 0.16, 0.31), x2 = 1e-4,
    "x1 + x2" = c(0.89, 0.88, 0.84, 0.69), "Intercept only" = 3e-5
  ))
  plot <- autoplot(plot$data$comp)
  edges <- panel_of(plot)$net$border$edge
  for (size in list(c(6.5, 4.6), c(3.4, 4.2))) {
    ticks <- ticks_of(plot, size[[1]], size[[2]])
    expect_gte(min(tabulate(edges[ticks$side], 6)), 3)
    expect_equal(ticks$written, ticks$true, tolerance = 1e-3)
  }
})

test_that("an edge reads the same from both ends, also in a gutter", {
  for (power in c(1, 0.3, 0.05)) {
    plot <- ggplot() + coord_simplexproj(parts = 4, power = power, gap = "auto")
    for (inches in c(3, 4.5, 8)) {
      ticks <- ticks_of(plot, inches)
      expect_equal(mean(ticks$inner), 1 / 3)
      expect_equal(log(ticks$written), log(ticks$true), tolerance = 1e-3)
      counts <- table(ticks$label)
      expect_equal(as.vector(counts), ifelse(names(counts) == "1", 9, 18))
      expect_gte(length(counts), 2)
    }
  }
})

test_that("a closed net's inner edges have marks without words", {
  marks <- page_marks(models(), 8, 8)
  ticks <- ticks_of(models(), 8)
  expect_equal(nrow(ticks), 6 * 5)
  expect_false(any(ticks$inner))
  expect_equal(sum(marks$segments$name == "tick-marks"), 12 * 5)
})

test_that("things give way in one order as the figure shrinks", {
  names <- c("complaints + learning", "b", "raises + privileges", "the rest")
  plot <- ggplot() + coord_simplexproj(parts = names)
  steps <- vapply(8 * 0.92^(0:23), function(inches) {
    text <- drawn_text(plot, inches)
    labels <- text[text$name == "corner-labels", ]
    n_ticks <- sum(text$name == "ticks") / 6
    if (n_ticks == 0) {
      "none"
    } else if (labels$size[[1]] < 9.9) {
      paste("smaller", n_ticks)
    } else if (any(grepl("\n", labels$label))) {
      paste("wrapped", n_ticks)
    } else {
      paste("whole", n_ticks)
    }
  }, character(1))
  expect_equal(
    rle(steps)$values, c("whole 5", "whole 3", "wrapped 3", "smaller 3", "none")
  )
})

test_that("numbers of layers lie on no other text, on any net", {
  withr::local_seed(1)
  shapes <- c(Null = 1.2, Slopes = 0.1, c = 0.3, Intercepts = 0.5, e = 1, f = 1)
  layers <- list(
    geom_simplexproj_density(depth = 3), geom_simplexproj_edge(aes(colour = g)),
    geom_simplexproj_edge(style = "strip"),
    geom_simplexproj_link(aes(colour = g), rows = 1:2, labels = TRUE),
    geom_simplexproj_contour(aes(z = z)), geom_simplexproj_line(ratio = 3)
  )
  coords <- list(
    list(), list(gap = "auto"), list(rotate = 40, power = 0.3),
    list(grid = "percent"), list(layout = "triples")
  )
  for (k in seq_len(2 * length(layers))) {
    n_parts <- c(3, 4, 6, 4)[[k %% 4 + 1]]
    x <- round(10 * draw_dirichlet(150, shapes[seq_len(n_parts)]))
    x[1:2, ] <- x[1:2, ] + 1
    plot <- plot_of(x, z = x[, 1], g = gl(2, 1, 150)) +
      layers[[(k + 1) %/% 2]] +
      do.call(coord_simplexproj, coords[[k %% 5 + 1]])
    withr::local_pdf(NULL)
    table <- suppressWarnings(suppressMessages(ggplotGrob(plot)))
    for (inches in c(4, 8)) {
      text <- page_marks(table, inches, inches)$text
      expect_equal(text_faults(text, inches, inches), character(), label = k)
    }
    is_number <- !grepl("^(corner-labels|ticks|side|GRID)", text$name)
    expect_true(any(is_number), label = k)
  }
})

test_that("each kind of text has a theme element that removes it", {
  withr::local_seed(1)
  x <- draw_dirichlet(200, c(a = 3, b = 3, c = 3))
  x[1:100, "a"] <- 0
  plots <- list(
    plot_of(x) + geom_simplexproj_density(depth = 3),
    plot_of(x) + geom_simplexproj_edge(depth = 3),
    plot_of(x[200, ]) + geom_simplexproj_link(labels = TRUE)
  )
  kinds <- function(theme = NULL) {
    names <- lapply(plots, function(plot) drawn_text(plot + theme)$name)
    unique(unlist(names))
  }
  removes <- list(
    label = c("corner-labels", "shares"), tick = c("ticks", "side-title"),
    title = "side-title", ratio = "ratios",
    note = c("tally", "bar-shares", "bar-note")
  )
  all_kinds <- kinds()
  expect_setequal(all_kinds, unlist(removes))
  for (name in names(removes)) {
    blank <- set_names(list(element_blank()), paste0("simplexproj.", name))
    left <- kinds(do.call(theme, blank))
    expect_setequal(setdiff(all_kinds, left), removes[[name]])
  }
})

test_that("a default net writes nothing but its labels and ticks", {
  text <- drawn_text(plot_of(1:4) + geom_simplexproj())
  expect_setequal(text$name, c("corner-labels", "ticks"))
})
