piled <- function() {
  withr::local_seed(1)
  x <- matrix(rgamma(12000, 2), ncol = 3)
  x[1:2400, 1] <- 0
  x[2401:2800, 2] <- 0
  x
}

pile_labels <- function(plot, inches = 7) {
  grobs <- drawn_grobs(plot, "^pile-[0-9]+$", inches)
  data.frame(
    text = vapply(grobs, `[[`, "", "label"),
    colour = vapply(grobs, function(grob) grob$gp$col, "")
  )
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
    for (inches in c(3, 10)) {
      labels <- pile_labels(plot + theme(legend.position = "none"), inches)
      expect_equal(sort(labels$text), c("10%", "10%", "60%", "60%"))
    }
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
    colours <- lapply(built$layout$panel_params, function(p) p$piles$colour)
    expect_equal(colours, list(rep("blue", 2), character(), rep("red", 2)))
  }
  expect_setequal(pile_labels(plot, 10)$colour, c("red", "blue"))
})

test_that("no text meets a curve or other text", {
  pmp <- example_pmp()
  base <- plot_of(pmp[paste0("M", 1:4)], truth = factor(pmp$truth)) +
    geom_simplexproj_edge(aes(colour = truth), show.legend = FALSE)
  for (plot in list(base, base + coord_simplexproj(gap = 0.25))) {
    panel <- panel_of(plot)
    data <- layer_data(plot)
    data <- data[data$end_mass == 0, ]
    x <- x_to_npc(data$x, panel)
    y <- y_to_npc(data$y, panel)
    for (inches in c(3, 10)) {
      grobs <- drawn_grobs(plot, "^(pile|label)-[0-9]+$", inches)
      box <- vapply(grobs, `[[`, numeric(4), "box")
      expect_gt(ncol(box), 6)
      meets <- function(left, right, bottom, top) {
        outer(box[1, ], right, "<") & outer(box[2, ], left, ">") &
          outer(box[3, ], top, "<") & outer(box[4, ], bottom, ">")
      }
      expect_equal(sum(meets(x, x, y, y)), 0)
      overlaps <- meets(box[1, ], box[2, ], box[3, ], box[4, ])
      expect_equal(overlaps, diag(ncol(box)) == 1)
    }
  }
})

test_that("bars take the fill when that shows the groups", {
  rows <- data.frame(g = c("red", "blue"))
  rows$dist <- lapply(c(0.2, 0.5), function(a) simplex_dirichlet(c(a, 3, 3)))
  plot <- ggplot(rows, aes(dist = dist, fill = g)) + geom_simplexproj_edge() +
    scale_fill_identity()
  expect_setequal(drawn_grobs(plot, "^end-bars$")[[1]]$gp$fill, rows$g)
  expect_setequal(pile_labels(plot)$colour, rows$g)
})
