skip_on_cran()

bounds <- list(a = c(0.1, 0.5), b = c(0.1, 0.7), c = c(0, 0.6))
cropped <- function(limits = bounds, ...) {
  coord_simplexproj(limits = limits, parts = c("a", "b", "c"), ...)
}

# The shares at the corners of the border, sorted.
border_shares <- function(coord) {
  plot <- ggplot() + coord
  border <- panel_of(plot)$net$border
  z <- as.matrix(simplex_locate(border$x0, border$y0, plot)[-1])
  unname(round(z[order(round(z[, 1], 9), z[, 2]), ], 9))
}

# The shares at the pixels, beyond the border too.
pixel_shares <- function(picture, plot) {
  net <- panel_of(plot)$net
  cbind(picture$x, picture$y, 1) %*% solve(cbind(c(net$x), c(net$y), 1))
}

test_that("the border is the polygon of the bounds", {
  hexagon <- rbind(
    c(1, 3, 6), c(1, 7, 2), c(3, 1, 6), c(3, 7, 0), c(5, 1, 4), c(5, 5, 0)
  )
  expect_equal(border_shares(cropped()), hexagon / 10)
  expect_equal(border_shares(cropped(rotate = 77)), hexagon / 10)
  expect_equal(
    border_shares(cropped(list(c = c(NA, 0.5)))),
    rbind(c(0, 1, 1), c(0, 2, 0), c(1, 0, 1), c(2, 0, 0)) / 2
  )
  halves <- rep_named(c("a", "b", "c"), list(c(0, 0.5)))
  expect_equal(border_shares(cropped(halves)), (1 - diag(3)) / 2)
  expect_equal(
    border_shares(cropped(list(a = c(0.2, 1)))),
    border_shares(cropped(c(a = 0.2)))
  )
})

test_that("the polygon fills the panel, and each side has true ticks", {
  plot <- ggplot() + cropped(list(a = c(0.2, 0.4), b = c(0.2, 0.4)))
  panel <- panel_of(plot)
  expect_gt(diff(range(panel$net$border$y0)) / diff(panel$y.range), 0.6)
  for (clockwise in c(FALSE, TRUE)) {
    for (power in c(1, 0.5)) {
      plot <- ggplot() + cropped(clockwise = clockwise, power = power)
      panel <- panel_of(plot)
      expect_setequal(panel$ticks$side, 1:6)
      sides <- panel$lines$sides[panel$ticks$side, ]
      z <- simplex_locate(along_side(sides, panel$ticks$along), net = plot)[-1]
      expect_equal(
        100 * as.matrix(z)[cbind(seq_len(nrow(z)), sides$to)],
        as.numeric(sub("%", "", label_text(panel$ticks$label))),
        tolerance = 1e-4
      )
    }
  }
  expect_setequal(
    drawn_labels(ggplot() + cropped()), c("a = 50%", "b = 70%", "c = 60%")
  )
  # A link's shares take the place of the bounds.
  linked <- plot_of(c(a = 3, b = 4, c = 3)) +
    geom_simplexproj_link(labels = TRUE)
  expect_equal(drawn_labels(linked + cropped()), c("a", "b", "c"))
  expect_equal(
    drawn_words(linked + cropped(), "^shares$"), c("30%", "40%", "30%")
  )
})

test_that("a point just inside a bound is drawn, and one just outside is not", {
  layers <- list(
    function(x) geom_simplexproj(),
    function(x) geom_simplexproj_cloud(size = 2),
    function(x) annotate_simplexproj("point", x)
  )
  for (layer in layers) {
    for (a in c(0.0999, 0.1001, 0.4999, 0.5001)) {
      x <- c(a = a, b = 0.4, c = 0.6 - a)
      picture <- render(plot_of(x) + layer(x) + cropped(grid = "none"), 200)
      expect_equal(min(picture$pixels) < 0.5, a > 0.1 && a < 0.5)
    }
  }
  plot <- ggplot() + cropped(list(c = c(0, 0.5)))
  found <- simplex_locate(c(0.5, 0.5), h * c(0.499, 0.501), simplex_net(plot))
  expect_equal(found$c, c(0.499, NA))
})

test_that("layers are cut at the upper bounds", {
  withr::local_seed(1)
  x <- draw_dirichlet(300, c(a = 2, b = 2, c = 2))
  colnames(x) <- names(bounds)
  layers <- list(
    geom_simplexproj_density(), geom_simplexproj_hdr(), geom_simplexproj_hull(),
    geom_simplexproj_bin(), geom_simplexproj_surface(aes(z = x[, 1])),
    geom_simplexproj_largest(), geom_path(stat = "simplexproj")
  )
  for (layer in layers) {
    plot <- plot_of(x) + layer + cropped(grid = "none", rotate = 20)
    picture <- render(plot, 300)
    z <- pixel_shares(picture, plot)[rowSums(picture$pixels) < 2.99, ]
    expect_equal(apply(z, 2, max), c(0.5, 0.7, 0.6), tolerance = 0.02)
  }
  edges <- layer_data(plot_of(x) + geom_simplexproj_edge() + cropped())
  halves <- cropped(rep_named(c("a", "b", "c"), list(c(0, 0.5))))
  for (style in c("curve", "strip")) {
    plot <- plot_of(x) + geom_simplexproj_edge(style = style) + halves
    expect_length(drawn_labels(plot), 3)
  }
  expect_equal(range(edges$share[edges$edge == "a:b"]), c(0.3, 0.5))
})

test_that("colour scales span what is in sight", {
  limits <- function(plot, aesthetic) {
    plot <- plot + cropped(list(a = c(0, 0.5)))
    ggplot_build(plot)$plot$scales$get_scales(aesthetic)$get_limits()
  }
  x <- cbind(a = c(0.1, 0.4, 0.8), b = 0.1, c = c(0.8, 0.5, 0.1))
  points <- plot_of(x) + geom_simplexproj(aes(colour = x[, 1]))
  expect_equal(limits(points, "colour"), c(0.1, 0.4))
  shade <- aes(colour = x[, 1])
  others <- list(
    geom_simplexproj_cloud(shade), geom_point(shade, stat = "simplexproj"),
    geom_simplexproj_segment(
      aes(colour = x[, 1], comp_end = composition(x + 0.01))
    )
  )
  for (layer in others) {
    expect_equal(limits(plot_of(x) + layer, "colour"), c(0.1, 0.4))
  }
  entering <- geom_simplexproj_segment(
    aes(colour = x[, 1], comp_end = composition(x[3:1, ]))
  )
  expect_equal(limits(plot_of(x) + entering, "colour"), c(0.1, 0.8))
  thirds <- function(x) {
    cut(x[, "a"], c(-1, 0.3, 0.7, 1), c("few", "some", "most"))
  }
  classes <- ggplot() + geom_simplexproj_surface(fun = thirds)
  expect_equal(limits(classes, "fill"), c("few", "some"))
  bins <- plot_of(x[c(1, 2, 2, 3, 3, 3), ] + 1:3 / 999) +
    geom_simplexproj_bin(depth = 3)
  expect_equal(limits(bins, "fill")[[2]], 2)
  surface <- ggplot() + geom_simplexproj_surface(fun = function(x) x[, "a"])
  expect_equal(limits(surface, "fill"), c(0, 0.5), tolerance = 0.01)
  # The density is 20 a^3, which is 2.5 at the bound.
  dist <- simplex_dirichlet(c(a = 4, b = 1, c = 1))
  heat <- ggplot() + geom_simplexproj_density(dist = dist)
  shown <- layer_data(heat + cropped(list(a = c(0, 0.5))))
  expect_equal(max(shown$density), 2.5, tolerance = 0.1)
  # The mesh reaches just past the bound, and the legend ends at a round number.
  expect_equal(limits(heat, "fill")[[2]], 3)
})

test_that("in a view, the border is the least polygon around the bounds", {
  z <- simplex_grid(3, 10)
  z <- z[z[, 1] >= 0.125 & z[, 1] <= 0.5 & z[, 2] <= 0.625, ]
  for (power in c(0.4, 1, 3)) {
    y <- sweep(z, 2, 3:1, "/")^power
    y <- y / rowSums(y)
    limits <- list(a = c(0.125, 0.5), b = c(0, 0.625))
    net <- simplex_net(ggplot() + cropped(limits, centre = 3:1, power = power))
    expect_equal(net$lower, unname(apply(y, 2, min)), tolerance = 1e-5)
    expect_equal(
      net$upper, unname(c(apply(y, 2, max)[1:2], 1)), tolerance = 1e-5
    )
  }
})

test_that("bounds that leave nothing are refused", {
  low <- rep_named(c("a", "b", "c"), list(c(0, 0.3)))
  expect_simplex_error(cropped(low), "value", "sum to more than 1")
  expect_simplex_error(
    cropped(list(a = c(0.5, 0.2))), "value", "above the lower"
  )
  expect_simplex_error(cropped(list(a = c(0, 2))), "value", "between 0 and 1")
  expect_simplex_error(cropped(list(a = 0.5)), "type", "limits")
  expect_simplex_error(cropped(list(q = c(0, 0.5))), "parts", "q")
})

test_that("titles and colours tie a part's text and lines together", {
  colours <- c(a = "red", c = "blue")
  plot <- ggplot() + theme(simplexproj.tick = element_text(colour = "grey30")) +
    cropped(NULL, titles = c(a = "First {x}"), colours = colours, breaks = 0.5)
  expect_equal(drawn_labels(plot), c("a", "b", "c"))
  titles <- drawn_grobs(plot, "^side-title$")
  expect_equal(
    sort(unlist(lapply(titles, function(x) paste(x$label, x$gp$col)))),
    sort(c("First {x} red", "b grey30", "c blue"))
  )
  expect_equal(
    drawn_grobs(plot, "^corner-labels$")[[1]]$gp$col, c("red", "black", "blue")
  )
  # The scales of b, c and a run along the base, the right and the left.
  expect_equal(
    drawn_grobs(plot, "^ticks$")[[1]]$gp$col, c("grey30", "blue", "red")
  )
  lines <- grid_lines(plot)
  expect_equal(lines$colour[lines$y0 == lines$y1], "blue")
  draw <- function(...) panel_of(ggplot() + cropped(NULL, ...))
  expect_simplex_error(draw(colours = c(a = "rde")), "value", "rde")
  expect_simplex_error(draw(colours = c(q = "red")), "parts", "q")
  expect_simplex_error(draw(titles = c("x", "y")), "value", "3 titles")
})

test_that("the border runs around any face of a net", {
  for (face in c("a:b:c", "a:b:d", "a:c:d")) {
    border <- panel_of(ggplot() + coord_simplexproj(
      parts = letters[1:4], faces = face, limits = list(a = c(0, 0.5))
    ))$net$border
    ahead <- c(2:4, 1)
    area <- sum(border$x0 * border$y0[ahead] - border$x0[ahead] * border$y0) / 2
    expect_equal(area, 3 / 4 * h / 2)
  }
})
