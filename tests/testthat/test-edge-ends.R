skip_on_cran()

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
    expect_equal(sort(drawn_bar_numbers(plot)), rep(c("10%", "60%"), each = 2))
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
  numbers <- drawn_grobs(plot, "^bar-shares$")
  expect_equal(
    lapply(numbers, function(text) text$gp$col),
    list(rep("blue", 2), rep("red", 2))
  )
})

test_that("ticks stand beyond every curve, and a number at its bar", {
  plot <- plot_of(piled()) + geom_simplexproj_edge()
  marks <- page_marks(plot, 5, 5)
  on_page <- page_map(marks, panel_of(plot)$net$border)
  data <- layer_data(plot)
  bars <- bars_of(data)
  lowest <- on_page(0, min(data$y[data$end_mass == 0], bars$bar_yend))$y
  ticks <- marks$text[marks$text$name == "ticks", ]
  expect_equal(sum(apply(ticks$y, 1, max) < lowest), nrow(ticks) / 3)
  numbers <- marks$text[marks$text$name == "bar-shares", ]
  expect_equal(nrow(numbers), nrow(bars))
  feet <- on_page(bars$bar_x, bars$bar_y)
  away <- outer(rowMeans(numbers$x), feet$x, "-")^2 +
    outer(rowMeans(numbers$y), feet$y, "-")^2
  expect_equal(numbers$label, percent(bars$pile_mass[max.col(-away)]))
  expect_equal(text_faults(marks$text, 5, 5), character())
})

test_that("a pole's number is the mass of the stretch where the curve stops", {
  for (a in c(0.05, 0.3)) {
    dist <- simplex_dirichlet(c(a = a, b = 2, c = 4))
    plot <- ggplot() + geom_simplexproj_edge(dist = dist)
    shown <- subset(layer_data(plot), end_mass == 0)
    start <- tapply(shown$share, shown$edge, min)[c("a:b", "a:c")]
    expect_gte(min(start), 0.03)
    numbers <- sort(as.numeric(sub("%", "", drawn_bar_numbers(plot))))
    # The curve starts at the next node of its mesh.
    expect_true(all(numbers >= round(100 * pbeta(0.03, a, c(2, 4)))))
    expect_true(all(numbers <= round(100 * pbeta(start, a, c(2, 4)))))
  }
})

test_that("a bar counts the weighted rows of its panel, as they are drawn", {
  withr::local_seed(1)
  x <- draw_dirichlet(600, c(a = 3, b = 3, c = 3))
  x[1:170, "a"] <- 0
  x[171:230, "a"] <- 1e-9
  x[151:170, "b"] <- 0
  g <- rep(1:2, 300)
  w <- sample(5, 600, replace = TRUE) + 4 * (g == 1 & x[, "a"] == 0)
  plot <- plot_of(rbind(x, NA), g = c(g, 1), w = c(w, 500)) +
    geom_simplexproj_edge(aes(weight = w), na.rm = TRUE) + facet_wrap(~g)
  for (power in c(1, 0.5)) {
    counted <- outer(1:2, c("b", "c"), Vectorize(function(panel, other) {
      is_near <- x[, "a"]^power / (x[, "a"]^power + x[, other]^power) < 0.03
      weighted.mean(is_near[g == panel] %in% TRUE, w[g == panel])
    }))
    numbers <- drawn_bar_numbers(plot + coord_simplexproj(power = power), 12)
    expect_equal(setdiff(percent(counted), numbers), character())
  }
})

test_that("zeros of counts are labelled only where they stand out", {
  withr::local_seed(1)
  x <- t(rmultinom(400, 12, c(a = 5, b = 3, c = 1, d = 1)))
  edges <- geom_simplexproj_edge(na.rm = TRUE)
  expect_length(drawn_bar_numbers(plot_of(x) + edges), 0)
  x <- t(rmultinom(400, 12, c(a = 3, b = 3, c = 3)))
  x[1:200, "a"] <- 0
  expect_setequal(
    drawn_bar_numbers(plot_of(x) + edges),
    percent(colMeans(x[, "a"] == 0 & x[, c("b", "c")] > 0))
  )
})

test_that("a zoom keeps only the labels of the ends that it shows", {
  plot <- plot_of(piled()) + geom_simplexproj_edge() +
    coord_simplexproj(limits = c(x2 = 0.1))
  expect_setequal(drawn_bar_numbers(plot), "60%")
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
  curve <- data[data$edge == "a:b", ]
  expect_gt(min(-curve$y[curve$share < 0.05]), 0.9 * max(-curve$y))
})

test_that("bars take the fill when that shows the groups", {
  rows <- data.frame(g = c("red", "blue"))
  rows$dist <- lapply(c(0.2, 0.5), function(a) simplex_dirichlet(c(a, 3, 3)))
  plot <- ggplot(rows, aes(dist = dist, fill = g)) + geom_simplexproj_edge() +
    scale_fill_identity()
  expect_setequal(drawn_grobs(plot, "^end-bars$")[[1]]$gp$fill, rows$g)
  expect_setequal(drawn_grobs(plot, "^bar-shares$")[[1]]$gp$col, rows$g)
})

test_that("a bar at the edge of a cropped panel keeps its number", {
  withr::local_seed(1)
  x <- draw_dirichlet(500, c(a = 3, b = 3, c = 3))
  x[1:150, "c"] <- 0
  plot <- plot_of(x) + geom_simplexproj_edge() +
    coord_simplexproj(limits = list(c = c(0, 0.5)))
  expect_equal(text_named(plot, "bar-shares", 4), rep("30%", 2))
})

test_that("rows that are not on an edge count in the whole, not in its bars", {
  withr::local_seed(1)
  x <- draw_dirichlet(500, c(a = 20, b = 20, c = 20))
  x[1:250, "c"] <- x[151:250, "b"] <- 0
  # Of the 250 rows without c, 100 have no b either, and are not on that edge.
  expect_equal(
    sort(drawn_bar_numbers(plot_of(x) + geom_simplexproj_edge(na.rm = TRUE))),
    c("20%", "30%", "50%")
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
