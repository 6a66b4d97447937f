piled <- function() {
  withr::local_seed(1)
  x <- matrix(rgamma(12000, 2), ncol = 3)
  x[1:2400, 1] <- 0
  x[2401:2800, 2] <- 0
  x
}

test_that("a bar holds the mass of the stretch where the curve stops", {
  dist <- simplex_dirichlet(c(a = 0.3, b = 0.5, c = 3))
  for (cap in list(NULL, 2)) {
    data <- layer_data(ggplot() + geom_simplexproj_edge(dist = dist, cap = cap))
    data <- data[data$edge == "a:b", ]
    ends <- range(data$share[data$end_mass == 0])
    expect_equal(
      data$end_mass[c(1, nrow(data))],
      abs(pbeta(ends, 0.3, 0.5) - 0:1), tolerance = 0.01
    )
    # No flat top is left on the curve.
    shown <- data[data$end_mass == 0, ]
    expect_equal(shown$density, exp(shown$log_density), tolerance = 1e-3)
  }
  whole <- ggplot() + geom_simplexproj_edge(dist = dist, cap = Inf)
  expect_equal(max(layer_data(whole)$end_mass), 0)
})

test_that("piles of 60% and 10% can be read, on curves and on strips", {
  for (style in c("curve", "strip")) {
    plot <- plot_of(piled()) + geom_simplexproj_edge(style = style)
    bars <- bars_of(layer_data(plot))
    bars <- bars[bars$edge == "x1:x2", ]
    expect_equal(bars$end_mass, c(0.6, 0.1), tolerance = 0.02)
    size <- bars$bar_y - bars$bar_yend
    expect_equal(size[[1]] / size[[2]], 6, tolerance = 0.05)
    expect_setequal(pile_notes(plot)$text, paste(
      c("60%", "10%"), "without", c("x1", "x2")
    ))
  }
})

test_that("a finite peak near an end is not cut", {
  withr::local_seed(1)
  x <- matrix(rgamma(12000, c(3, 3, 200)), ncol = 3, byrow = TRUE)
  data <- layer_data(plot_of(x) + geom_simplexproj_edge())
  expect_equal(max(data$end_mass), 0)
  expect_equal(max(data$density), dbeta(2 / 201, 3, 200), tolerance = 0.1)
})

test_that("each panel writes its own masses, in the group's colour", {
  rows <- data.frame(g = c("red", "blue", "green"))
  rows$dist <- lapply(c(0.2, 0.5, 2), function(a) simplex_dirichlet(c(a, 3, 3)))
  plot <- ggplot(rows, aes(dist = dist, colour = g)) + geom_simplexproj_edge() +
    scale_colour_identity() + facet_wrap(~g)
  built <- ggplot_build(plot)
  withr::local_pdf(NULL)
  for (again in 1:2) {
    ggplot_gtable(built)
    colours <- lapply(built$layout$panel_params, function(panel) {
      panel$desks[[1]]$notes$colour
    })
    expect_equal(colours, list(rep("blue", 2), NULL, rep("red", 2)))
  }
})

test_that("text is asked to keep clear of every curve and bar", {
  built <- ggplot_build(plot_of(piled()) + geom_simplexproj_edge())
  clear <- built$layout$panel_params[[1]]$rim
  line <- built$data[[1]][built$data[[1]]$end_mass == 0, ]
  bars <- bars_of(built$data[[1]])
  away <- pmax(
    abs(outer(c(line$x, bars$bar_xend), clear[, 1], "-")),
    abs(outer(c(line$y, bars$bar_yend), clear[, 2], "-"))
  )
  expect_lte(max(apply(away, 1, min)), outline_step / 2 + 1e-9)
})

test_that("a pole's label states a ratio, and has the mass beyond it", {
  dist <- simplex_dirichlet(c(a = 0.3, b = 2, c = 4))
  mass <- signif(100 * pbeta(0.01, 0.3, c(4, 2)), 2)
  expect_equal(
    pile_notes(ggplot() + geom_simplexproj_edge(dist = dist))$text,
    paste0(mass, "% with a:", c("c", "b"), " < 1:99")
  )
})

test_that("zeros of counts are labelled only where they stand out", {
  withr::local_seed(1)
  x <- t(rmultinom(400, 12, c(a = 5, b = 3, c = 1, d = 1)))
  expect_null(pile_notes(plot_of(x) + geom_simplexproj_edge(na.rm = TRUE)))
  x <- t(rmultinom(400, 12, c(a = 3, b = 3, c = 3)))
  x[1:200, "a"] <- 0
  expect_setequal(
    pile_notes(plot_of(x) + geom_simplexproj_edge(na.rm = TRUE))$text,
    paste0(round(100 * mean(x[, "a"] == 0)), "% without a")
  )
})

test_that("a zoom keeps only the labels of the ends that it shows", {
  plot <- plot_of(piled()) + geom_simplexproj_edge() +
    coord_simplexproj(limits = c(x2 = 0.1))
  expect_setequal(pile_notes(plot)$text, "60% without x1")
})

test_that("a curve stands on a tint of its colour, unless it has a fill", {
  fill_of <- function(...) {
    plot <- ggplot() +
      geom_simplexproj_edge(dist = simplex_dirichlet(2:4), colour = "red", ...)
    unique(drawn_grobs(plot, "^edge-areas$")[[1]]$gp$fill)
  }
  expect_equal(fill_of(), scales::alpha("red", area_tint))
  expect_equal(c(col2rgb(fill_of(fill = "blue"), TRUE)), c(0, 0, 255, 255))
  expect_equal(grDevices::col2rgb(fill_of(fill = NA), TRUE)[[4]], 0)
})

test_that("the line does not dive at the end of an edge", {
  # Beta(1.05, 3) is zero at the end, and within 3% of its peak 1% further.
  dist <- simplex_dirichlet(c(a = 1.05, b = 3, c = 3))
  data <- layer_data(ggplot() + geom_simplexproj_edge(dist = dist))
  line <- data[data$edge == "a:b" & !data$hook & data$share < 0.05, ]
  expect_gt(min(line$density), 0.9 * dbeta(0.01, 1.05, 3))
})

test_that("bars take the fill when that shows the groups", {
  rows <- data.frame(g = c("red", "blue"))
  rows$dist <- lapply(c(0.2, 0.5), function(a) simplex_dirichlet(c(a, 3, 3)))
  plot <- ggplot(rows, aes(dist = dist, fill = g)) + geom_simplexproj_edge() +
    scale_fill_identity()
  expect_setequal(drawn_grobs(plot, "^end-bars$")[[1]]$gp$fill, rows$g)
  expect_setequal(pile_notes(plot)$colour, rows$g)
})

test_that("a pile's label moves in from the edge of the panel", {
  withr::local_seed(1)
  x <- draw_dirichlet(500, c(a = 3, b = 3, c = 3))
  x[1:150, "c"] <- 0
  plot <- plot_of(x) + geom_simplexproj_edge() +
    coord_simplexproj(limits = list(c = c(0, 0.5)))
  expect_equal(text_named(plot, "pile-masses", 4), rep("30% without c", 2))
})

test_that("the same words have the same number on every edge", {
  withr::local_seed(1)
  x <- draw_dirichlet(500, c(a = 3, b = 3, c = 3))
  x[1:250, "c"] <- x[151:250, "b"] <- 0
  notes <- pile_notes(plot_of(x) + geom_simplexproj_edge(na.rm = TRUE))
  expect_equal(
    sort(notes$text), rep(c("20% without b", "50% without c"), c(1, 2))
  )
})

test_that("a pile of nearly all rows does not flatten the other curves", {
  withr::local_seed(1)
  x <- draw_dirichlet(400, c(a = 3, b = 3, c = 3))
  for (n_zeros in c(180, 190, 199)) {
    x[seq_len(n_zeros), "c"] <- 0
    plot <- plot_of(x, team = gl(2, 200)) +
      geom_simplexproj_edge(aes(colour = team))
    # The tallest true curve is that of Beta(3, 3).
    expect_lt(max(layer_data(plot)$density), 2 * dbeta(0.5, 3, 3))
  }
})
