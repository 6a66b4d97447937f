alpha <- c(a = 2, b = 5, c = 3, d = 4)
dist <- simplex_dirichlet(alpha)

test_that("every edge has its Beta marginal, inner ones too", {
  data <- layer_data(ggplot() + geom_simplexproj_edge(dist = dist))
  parts <- do.call(rbind, strsplit(as.character(data$edge), ":"))
  expect_equal(
    data$density, dbeta(data$share, alpha[parts[, 1]], alpha[parts[, 2]])
  )
  feet <- as.matrix(
    simplex_locate(data$base_x, data$base_y, names(alpha), data$face)[-1]
  )
  expect_equal(
    feet[cbind(seq_len(nrow(data)), match(parts[, 1], names(alpha)))],
    data$share
  )
  count <- function(edges) {
    layer <- geom_simplexproj_edge(dist = dist, edges = edges)
    length(unique(layer_data(ggplot() + layer)$group))
  }
  expect_equal(
    vapply(c("all", "outer", "inner"), count, 0),
    c(all = 9, outer = 6, inner = 3)
  )
})

test_that("curves point outward, on one scale for all layers", {
  plot <- ggplot() +
    geom_simplexproj_edge(dist = simplex_dirichlet(c(1, 1, 1)), height = 0.3) +
    geom_simplexproj_edge(dist = simplex_dirichlet(c(2, 2, 2)), height = 0.3)
  base_of <- function(layer) subset(layer_data(plot, layer), edge == "x1:x2")
  expect_equal(range(base_of(1)$y), c(-0.2, -0.2))
  curve <- base_of(2)
  is_end <- abs(curve$share - 0.5) > 0.485
  expect_equal(curve$y[!is_end], -0.2 * dbeta(curve$share[!is_end], 2, 2))
  # The ends are level, at the height of the last node before them.
  expect_equal(range(curve$y[is_end]), rep(max(curve$y[!is_end]), 2))
})

test_that("a curve stands square on its edge, and is closed at both ends", {
  plot <- ggplot() + geom_simplexproj_edge(dist = dist)
  for (curve in split(layer_data(plot), ~group)) {
    along <- c(diff(curve$base_x)[[1]], diff(curve$base_y)[[1]])
    rise <- cbind(curve$x - curve$base_x, curve$y - curve$base_y)
    expect_lt(max(abs(rise %*% along)) / sqrt(sum(along^2)), 1e-6)
  }
  plot <- ggplot() + geom_simplexproj_edge(dist = simplex_dirichlet(c(1, 1, 1)))
  line <- drawn_grobs(plot, "^edge-curves$")[[1]]
  is_end <- !duplicated(line$id) | !duplicated(line$id, fromLast = TRUE)
  range <- panel_of(plot)$x.range
  x <- range[[1]] + as.numeric(line$x)[is_end] * diff(range)
  expect_equal(sort(x), c(0, 0, 0.5, 0.5, 1, 1), tolerance = 1e-3)
})

test_that("strips have a scale of their own beside the faces'", {
  plot <- ggplot() + geom_simplexproj_density(dist = dist, depth = 3) +
    geom_simplexproj_edge(dist = dist, style = "strip")
  built <- ggplot_build(plot)
  limit <- function(name) built$plot$scales$get_scales(name)$get_limits()[[2]]
  # The highest peak on an edge is dbeta(0.2, 2, 5) = 2.46.
  expect_equal(limit("colour"), 2.5)
  expect_gt(limit("fill"), 9)
  expect_equal(built$plot$labels$colour, "edge density")

  strip <- subset(built$data[[2]], edge == "c:d" & y > h & x < 0.5)
  at <- strip[which.min(abs(strip$share - 0.4)), ]
  shown <- pixel_at(render(plot), at$x, h + 0.02)
  expect_lt(max(abs(shown - col2rgb(at$colour) / 255)), 0.03)
})

test_that("scaled is the density over its maximum in the group and panel", {
  rows <- data.frame(g = c("p", "q", "p"), panel = c(1, 1, 2))
  rows$dist <- lapply(c(1, 2, 3), function(a) simplex_dirichlet(rep(a, 3)))
  data <- layer_data(
    ggplot(rows, aes(dist = dist, colour = g)) + geom_simplexproj_edge() +
      facet_wrap(~panel)
  )
  a <- ifelse(data$PANEL == 2, 3, match(data$colour, unique(data$colour)))
  expect_equal(data$scaled, dbeta(data$share, a, a) / dbeta(0.5, a, a))
})

test_that("flat curves of different edges do not cross on a whole net", {
  turn <- function(a, b, x, y) {
    (b$x - a$x) * outer(-a$y, y, "+") - (b$y - a$y) * outer(-a$x, x, "+")
  }
  crossings <- function(n_parts, ...) {
    flat <- simplex_dirichlet(rep(1, n_parts))
    data <- layer_data(
      ggplot() + geom_simplexproj_edge(dist = flat, depth = 3) +
        coord_simplexproj(...)
    )
    from <- which(diff(data$group) == 0)
    a <- data[from, ]
    b <- data[from + 1, ]
    parted <- turn(a, b, a$x, a$y) * turn(a, b, b$x, b$y) < -1e-18
    sum(parted & t(parted) & outer(a$group, a$group, "!="))
  }
  for (gap in c(0, 0.05, 0.15, 0.3)) {
    expect_equal(crossings(4, gap = gap), 0)
    expect_equal(crossings(6, gap = gap), 0)
  }
})

test_that("inherited groups give the strips' legend its title", {
  plot <- plot_of(diag(3)[rep(1:3, 2), ] + 1:6, g = "a") + aes(colour = g) +
    geom_simplexproj_edge(style = "strip", depth = 3)
  expect_equal(ggplot_build(plot)$plot$labels$colour, "g", ignore_attr = TRUE)
})

test_that("a hairline marks the mode on the edge", {
  plot <- ggplot() + geom_simplexproj_edge(dist = simplex_dirichlet(c(7, 3, 3)))
  peaks <- drawn_grobs(plot, "^edge-peaks$")[[1]]
  range <- panel_of(plot)$x.range
  feet <- range[[1]] + as.numeric(peaks$x1) * diff(range)
  # The modes of Beta(7, 3) and Beta(3, 3) are 3 / 4 and 1 / 2.
  expect_equal(sort(feet), c(1 / 8, 1 / 4, 3 / 4), tolerance = 0.02)
})
