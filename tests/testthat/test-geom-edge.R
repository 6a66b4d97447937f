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
  expect_equal(base_of(2)$y, -0.2 * dbeta(base_of(2)$share, 2, 2))
})

test_that("strips have a scale of their own beside the faces'", {
  plot <- ggplot() + geom_simplexproj_density(dist = dist, depth = 3) +
    geom_simplexproj_edge(dist = dist, style = "strip")
  built <- ggplot_build(plot)
  limit <- function(name) built$plot$scales$get_scales(name)$get_limits()[[2]]
  expect_equal(limit("colour"), dbeta(0.2, 2, 5), tolerance = 1e-3)
  expect_gt(limit("fill"), 9)
  expect_equal(built$plot$labels$colour, "edge density")

  strip <- subset(built$data[[2]], edge == "c:d" & y > h & x < 0.5)
  at <- strip[which.min(abs(strip$share - 0.4)), ]
  shown <- pixel_at(render(plot), at$x, h + 0.02)
  expect_lt(max(abs(shown - col2rgb(at$colour) / 255)), 0.03)
})
