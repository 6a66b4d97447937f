skip_on_cran()

chart_forms <- c(
  "one", "priors", "few", "many", "distribution", "groups", "truth", "along",
  "panels"
)

page_sizes <- list(
  list("both", 7, 4.2), list("shares", 3.4, 2.8), list("both", 3.4, 5.2),
  list("shares", 7, 4.2)
)

test_that("every form has true and legible numbers", {
  withr::local_seed(1)
  cases <- expand.grid(
    size = seq_along(page_sizes), is_long = c(FALSE, TRUE),
    n = c(2, 3, 4, 8, 200), form = chart_forms, stringsAsFactors = FALSE
  )
  # A third of them, which has each size for each form and number of parts.
  if (Sys.getenv("SIMPLEXPROJ_ALL_CHARTS") != "true") {
    cases <- cases[seq(1, nrow(cases), by = 3), ]
  }
  for (case in vctrs::vec_chop(cases)) {
    job <- chart_case(case$form, case$n, case$is_long)
    faults <- withCallingHandlers(
      do.call(chart_faults, c(list(job), page_sizes[[case$size]])),
      # Three nets in a column's width have no room for all their ratios.
      simplexproj_warning_removed = function(cnd) {
        if (case$form == "priors") invokeRestart("muffleWarning")
      }
    )
    expect_equal(faults, character(), label = toString(case))
  }
})

test_that("the search for wrong numbers finds planted ones", {
  withr::local_seed(1)
  for (form in setdiff(chart_forms, "panels")) {
    case <- chart_case(form, 4, is_long = FALSE)
    plot <- do.call(autoplot, c(case$args, type = "shares"))
    text <- page_marks(plot, 7, 4.2)$text
    is_number <- grepl("^chart-(numbers|ends)", text$name) &
      grepl("[0-9]%$", text$label)
    k <- which(is_number)[[1]]
    text$label[[k]] <- sub("[0-9.<>]+%$", "1.1%", text$label[[k]])
    expect_length(number_faults(text, case), 1)
  }
})

test_that("the marks stand at their numbers", {
  withr::local_seed(1)
  x <- draw_dirichlet(60, c(a = 1, b = 5, c = 3))
  marks <- function(x, k, ...) {
    layer_data(autoplot(composition(x), type = "shares", ...), k)
  }
  ranked <- unname(x[, c(2, 3, 1)])
  bound <- function(p) apply(ranked, 2, quantile, p, names = FALSE)
  expect_equal(marks(x[1, ], 1)$xmax, sort(unname(x[1, ]), decreasing = TRUE))
  expect_equal(marks(x, 1, level = 0.8)$xmin, bound(0.1))
  expect_equal(marks(x, 2)$xmax, bound(0.75))
  expect_equal(marks(x, 3)$x, colMeans(ranked))
  expect_equal(marks(x[1:20, ], 1)$x, c(ranked[1:20, ]))
  step <- rep(c(30, 10, 20), 20)
  means <- c(rowsum(x, step)) / 20
  expect_equal(marks(x, 2, along = step)$y, means)
  expect_equal(marks(x, 2, along = step)$x, rep(c(10, 20, 30), 3))
  expect_equal(
    marks(x, 1, along = step)$ymax[[1]], quantile(x[step == 10, 1], 0.975)[[1]]
  )
  alpha <- c(5, 3)
  dist <- autoplot(simplex_dirichlet(alpha), type = "shares")
  expect_equal(layer_data(dist, 2)$xmin, qbeta(0.25, alpha, rev(alpha)))
})

test_that("a sequence may be of dates, and a group has a panel", {
  x <- composition(a = 1:6, b = 6:1)
  days <- as.Date("2024-01-01") + 100 * (0:2)
  plot <- autoplot(x, along = rep(days, 2), by = rep(c("u", "t"), each = 3))
  lines <- layer_data(plot)
  expect_equal(lines$y[lines$PANEL == 1 & lines$group == 1], 4:6 / 7)
  expect_match(drawn_words(plot, "^chart-bottom$"), "^[A-Z]")
  expect_equal(drawn_words(plot, "^chart-heading$"), c("t", "u"))
})

test_that("weights count in both halves", {
  x <- composition(a = c(8, 1, 1, 1), b = c(1, 8, 1, 2), c = c(1, 1, 8, 7))
  plot <- autoplot(x, weights = c(0.6, 0.3, 0.1, 0))
  expect_equal(drawn_words(plot, "^chart-right$"), c("60%", "30%", "10%"))
  expect_equal(layer_data(plot)$alpha, c(6, 3, 1) / 6)
})

test_that("every heading can be reworded, and stays text", {
  x <- composition(cbind(a = 1:6, b = 6:1, c = 2))
  headings <- c(
    part = "{p}", share = "%s", ratio = "r^2", leads = "l", by = "b_1",
    along = "t"
  )
  written <- function(x, ...) {
    plot <- autoplot(x, type = "shares", headings = headings, ...)
    drawn_words(plot, "^chart-(heading|title)$")
  }
  expect_setequal(written(x[1]), c("{p}", "%s", "r^2"))
  expect_setequal(written(x), c("{p}", "l", "%s (circle: mean; ticks: all 6)"))
  expect_setequal(
    written(x, by = rep(1:2, 3)), c("b_1", "l (3 per group)", "{p}")
  )
  expect_setequal(written(x, along = 1:6), c("t", "%s"))
  study <- list(size = 1:6)
  expect_equal(autoplot(x, along = study$size)$labels$x, "size")
})

test_that("there is one ink, unless parts have colours or lines", {
  x <- composition(cbind(a = 1:6, b = 6:1, c = 2))
  is_grey <- function(colours) all(apply(col2rgb(colours), 2, var) == 0)
  for (plot in list(
    autoplot(x[1], type = "shares"), autoplot(x, type = "shares"),
    autoplot(x, by = rep(1:2, 3), type = "shares")
  )) {
    data <- ggplot_build(plot)$data
    expect_true(is_grey(unlist(lapply(data, function(x) c(x$fill, x$colour)))))
  }
  colours <- c(a = "red", b = "blue", c = "orange")
  plot <- autoplot(x[1], colours = colours)
  bars <- drawn_grobs(plot, "^geom_rect")[[1]]
  expect_equal(
    col2rgb(bars$gp$fill), unname(col2rgb(colours[c(2, 3, 1)])),
    ignore_attr = TRUE
  )
  expect_equal(
    drawn_grobs(plot, "^corner-labels$")[[1]]$gp$col, unname(colours)
  )
  lines <- layer_data(autoplot(x, along = 1:6, colours = colours))
  expect_equal(unique(lines$colour), unname(colours))
})

test_that("a group has one colour in the matrix, its points and its corner", {
  x <- composition(cbind(a = 1:6, b = 6:1, c = 2))
  plot <- autoplot(x, by = rep(c("c", "a", "b"), 2))
  names <- drawn_grobs(plot, "^chart-left$")[[1]]
  expect_equal(names$label, c("a", "b", "c"))
  expect_equal(layer_data(plot)$colour, names$gp$col[c(3, 1, 2, 3, 1, 2)])
  expect_equal(drawn_grobs(plot, "^corner-labels$")[[1]]$gp$col, names$gp$col)
})

test_that("of too many groups or lines, the leading are kept and counted", {
  withr::local_seed(1)
  x <- composition(
    draw_dirichlet(100, stats::setNames(3^(1:10), letters[1:10]))
  )
  by <- c(1:20, rep(20, 80))
  expect_warning(plot <- autoplot(x, by = by, type = "shares"), "12 of the 20")
  expect_equal(drawn_words(plot, "^chart-left$"), as.character(c(1:11, 20)))
  expect_match(plot$labels$caption, "12 of 20 groups")
  plot <- autoplot(x, along = 1:100)
  expect_setequal(
    substring(drawn_words(plot, "^chart-ends$"), 1, 1), letters[3:10]
  )
  expect_match(plot$labels$caption, "leading 8 of 10")
})

test_that("a figure that is too small for its text says so", {
  plot <- autoplot(composition(1:12), type = "shares")
  expect_warning(page_marks(plot, 3, 1), class = "simplexproj_warning_size")
})
