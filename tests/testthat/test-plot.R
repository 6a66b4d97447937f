test_that("the default figure suits the object", {
  withr::local_seed(1)
  geom_of <- function(x, ...) autoplot(x, ...)$layers[[1]]$geom
  expect_s3_class(geom_of(composition(1:4)), "GeomPoint")
  expect_s3_class(
    geom_of(composition(draw_dirichlet(5000, 1:4))), "GeomSimplexprojCloud"
  )
  dist <- simplex_dirichlet(1:4)
  expect_equal(levels(layer_data(autoplot(dist))$probs), c("95%", "80%", "50%"))
  expect_s3_class(geom_of(dist, cap = 0.9), "GeomSimplexprojHeat")
  expect_s3_class(
    geom_of(dist, aes(fill = after_stat(log_density))), "GeomSimplexprojHeat"
  )
  expect_equal(layer_data(autoplot(composition(1:3), size = 4))$size, 4)
})

test_that("two parts are drawn on a line", {
  curve <- layer_data(autoplot(simplex_dirichlet(c(2, 5))))
  expect_equal(curve$y, dbeta(curve$x, 2, 5))
  bars <- layer_data(autoplot(composition(c(0, 1, 1, 1), c(1, 0, 0, 0))))
  expect_equal(bars$count[c(1, 25)], c(1, 3))
})

test_that("two parts take new labels, and show percentages", {
  rows <- composition(null = 1:5, age = 5:1)
  for (x in list(rows, simplex_dirichlet(c(null = 2, age = 5)))) {
    plot <- autoplot(x, labels = c(null = "H0"))
    expect_equal(plot$labels$x, "Share of H0")
    expect_true("50%" %in% layer_scales(plot)$x$get_labels())
  }
})

test_that("plot() draws and returns the figure", {
  withr::local_pdf(NULL)
  expect_invisible(plot(simplex_dirichlet(1:3)))
  expect_length(grid::grid.ls(print = FALSE)$name, 1)
})

test_that("the default type is both, but for a sequence or two parts", {
  skip_on_cran()
  halves <- function(...) {
    names <- page_marks(autoplot(...), 7, 4)$text$name
    c("shares", "net")[c("chart-left", "corner-labels") %in% names]
  }
  x <- composition(cbind(a = 1:6, b = 6:1, c = 2))
  expect_equal(halves(x), c("shares", "net"))
  expect_equal(halves(x, type = "net"), "net")
  expect_equal(halves(x, along = 1:6), "shares")
  expect_equal(halves(x, along = 1:6, type = "both"), c("shares", "net"))
  expect_equal(halves(composition(1:6, 6:1), by = rep(1:2, 3)), "shares")
  expect_equal(halves(composition(1:2)), "net")
  expect_identical(
    class(autoplot(x, type = "shares")$coordinates), class(coord_cartesian())
  )
})

test_that("the chart is left of the net, or above it in an upright figure", {
  plot <- autoplot(composition(cbind(a = 1:6, b = 6:1, c = 2)))
  halves <- function(width, height) {
    text <- page_marks(plot, width, height)$text
    list(
      chart = text[startsWith(text$name, "chart"), ],
      net = text[!is.na(text$panel), ]
    )
  }
  with(halves(7, 4), expect_lt(max(chart$x), min(net$x)))
  with(halves(3.4, 5), expect_gt(min(chart$y), max(net$y)))
})

test_that("a figure takes titles, themes and layers, and stays the last plot", {
  skip_on_cran()
  x <- composition(cbind(a = 1:6, b = 6:1, c = 2))
  for (type in c("both", "shares")) {
    plot <- autoplot(x, type = type) + labs(title = "Mine", caption = "Own") +
      theme_bw(14, "serif") + theme(text = element_text(colour = "navy"))
    text <- page_marks(plot, 7, 5)$text
    expect_true(all(c("Mine", "Own") %in% text$label))
    expect_equal(text_faults(text, 7, 5), character())
    gp <- drawn_grobs(plot, "^chart-numbers$")[[1]]$gp
    expect_equal(c(gp$col[[1]], gp$fontfamily), c("navy", "serif"))
    expect_identical(last_plot(), plot)
  }
  centred <- autoplot(x) + geom_simplexproj_centre()
  expect_equal(layer_data(centred, 2)$x, layer_data(centred + labs(), 2)$x)
  marked <- autoplot(x, type = "shares") + labs(x = "Mine") +
    annotate("text", x = 0.3, y = 1, label = "Here")
  expect_true(all(c("Mine", "Here") %in% page_marks(marked, 7, 5)$text$label))
})

test_that("figures of each type fit their cells of a patchwork", {
  skip_if_not_installed("patchwork")
  withr::local_seed(1)
  x <- chart_case("one", 8, is_long = TRUE)$args[[1]]
  plots <- list(autoplot(x), autoplot(x, type = "shares"))
  grob <- patchwork::patchworkGrob(patchwork::wrap_plots(plots))
  text <- page_marks(grob, 7, 6)$text
  expect_equal(sum(text$name == "chart-left"), 16)
  expect_equal(text_faults(text, 7, 6), character())
})

test_that("removing the caption removes nothing else", {
  skip_on_cran()
  plot <- autoplot(composition(c(a = 9, b = 5, c = 3, d = 2, e = 1)))
  text <- function(plot) sort(page_marks(plot, 3.4, 4.2)$text$label)
  bare <- plot + labs(caption = NULL)
  expect_equal(
    setdiff(text(plot), text(bare)), drawn_words(plot, "^caption-text$", 3.4)
  )
  bars <- drawn_grobs(bare, "^geom_rect", inches = 3.4)[[1]]
  widths <- as.numeric(bars$width)
  expect_equal(widths / widths[[1]], c(9, 5, 3, 2, 1) / 9)
})

test_that("the caption fits in two lines, also in a larger font", {
  fit <- function(formula) lm(formula, mtcars)
  a <- fit(mpg ~ wt)
  b <- fit(mpg ~ hp)
  c <- fit(mpg ~ qsec)
  d <- fit(mpg ~ 1)
  plot <- autoplot(composition(BIC(a, b, c, d)))
  for (size in c(11, 18)) {
    text <- page_marks(plot + theme_bw(size), 3.4, 5.2)$text
    expect_equal(text_faults(text, 3.4, 5.2), character())
    expect_length(
      strsplit(text$label[text$name == "caption-text"], "\n")[[1]], 2
    )
  }
})

test_that("the caption says what the numbers are, and only what is drawn", {
  caption <- function(...) autoplot(...)$labels$caption
  fits <- list(lm(mpg ~ wt, mtcars), lm(mpg ~ hp, mtcars), lm(mpg ~ 1, mtcars))
  bic <- BIC(fits[[1]], fits[[2]], fits[[3]])
  expect_match(caption(composition(bic)), "Bayes factors.*Equal prior")
  expect_match(caption(composition(bic, prior = 1:3)), "posterior odds.*priors")
  aic <- AIC(fits[[1]], fits[[2]], fits[[3]])
  expect_no_match(caption(composition(aic)), "posterior|Bayes|prior")
  expect_match(caption(composition(1:3), type = "net"), "Corners")
  expect_no_match(caption(composition(1:3)), "Corners|Faint")
  expect_null(caption(composition(1:3), type = "shares"))
  rows <- composition(cbind(albite = 1:6, b = 6:1, c = 2, d = 3))
  example <- sub(".*ratios: (\\S+) near .*", "\\1", caption(rows))
  expect_true(example %in% drawn_words(autoplot(rows), "^ticks$"))
  expect_no_match(caption(rows, grid = "percent"), "near")
})

test_that("a figure with a chart has no tally", {
  x <- composition(
    cbind(a = rep(0:1, 20), b = rep(0:1, 20), c = 1:40 / 40, d = 0)
  )
  tally <- function(...) drawn_words(autoplot(x, ..., na.rm = TRUE), "^tally$")
  expect_gt(length(tally(type = "net")), 0)
  expect_length(tally(), 0)
})

test_that("a grid that the session's theme removes stays away", {
  old <- theme_set(theme_grey(14))
  withr::defer(theme_set(old))
  grid <- function() autoplot(composition(1:4))$theme$panel.grid
  expect_equal(grid()$colour, "grey90")
  theme_update(panel.grid = element_blank())
  expect_null(grid())
})
