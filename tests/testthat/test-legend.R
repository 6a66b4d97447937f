skip_on_cran()

legend_of <- function(plot, aesthetic = "fill") {
  scale <- ggplot_build(plot)$plot$scales$get_scales(aesthetic)
  shown <- !is.na(scale$get_breaks())
  label_text(as.list(scale$get_labels()))[shown]
}

dirichlet_map <- function(alpha, ...) {
  ggplot() + geom_simplexproj_density(dist = simplex_dirichlet(alpha), ...)
}

test_that("a density's legend ends at the round number above its peak", {
  # The peak is 5! / 27 = 4.44.
  expect_equal(legend_of(dirichlet_map(c(2, 2, 2))), as.character(0:5))
  # On each edge the density is 6 x (1 - x), with a peak of 1.5.
  strip <- ggplot() + geom_simplexproj_edge(
    dist = simplex_dirichlet(c(2, 2, 2)), style = "strip"
  )
  expect_equal(legend_of(strip, "colour"), c("0", "0.5", "1", "1.5"))
})

test_that("compressed scales have round breaks", {
  beside_broad <- function(narrow) {
    both <- data.frame(size = c(3, narrow))
    both$dist <- lapply(both$size, function(a) simplex_dirichlet(rep(a, 3)))
    ggplot(both, aes(dist = dist)) + geom_simplexproj_density() +
      facet_wrap(~size)
  }
  # The peak of Dirichlet(a, a, a) is near 2.48 a.
  expect_equal(legend_of(beside_broad(40)), c("0", "5", "20", "50", "100"))
  expect_match(toString(legend_of(beside_broad(1000))), "^0, (10*, )+2,500$")
})

test_that("a cut density stops at the level that its legend states", {
  for (alpha in list(rep(0.3, 3), c(0.5, 2, 3), c(0.1, 0.2, 50))) {
    plot <- dirichlet_map(alpha)
    last <- utils::tail(legend_of(plot), 1)
    expect_match(last, "^(1[.,]?5|2[.,]?5|[1-68])[0,]*\\+$")
    stated <- as.numeric(gsub("[,+]", "", last))
    data <- layer_data(plot)
    expect_equal(data$density, pmin(exp(data$log_density), stated))
  }
  given <- dirichlet_map(rep(0.3, 3), cap = 2000)
  expect_equal(utils::tail(legend_of(given), 1), "2,000+")
})

test_that("counts are whole unless weights are not, and are written out", {
  one_row <- function(weight, layer, shares = c(5, 2, 1.3)) {
    plot_of(rbind(shares), w = weight) + layer(aes(weight = .data$w))
  }
  bins <- function(...) geom_simplexproj_bin(..., depth = 1, drop = FALSE)
  expect_equal(legend_of(one_row(2, bins)), c("0", "1", "2"))
  # Two bins share this row.
  expect_equal(legend_of(one_row(1, bins, c(2, 1, 1))), c("0", "1"))
  expect_equal(legend_of(one_row(1.4, bins)), c("0", "0.5", "1", "1.5"))
  expect_equal(
    legend_of(one_row(1.4e6, bins)), c("0", "500,000", "10^6", "1.5\u00b710^6")
  )
  dots <- function(weight) {
    legend_of(one_row(weight, geom_simplexproj_count), "size")
  }
  expect_equal(dots(2), c("1", "2"))
  expect_equal(dots(1.4), c("0.5", "1", "1.5"))
  expect_equal(dots(140000), c("1", "50,000", "100,000", "150,000"))
})

test_that("a surface's legend has round ends on both sides", {
  plot <- ggplot() +
    geom_simplexproj_surface(fun = function(x) 27000 * x[, 1] - 8000, parts = 3)
  expect_equal(legend_of(plot), c("-10,000", "0", "10,000", "20,000"))
})

test_that("the top label of a colour bar stays clear of the title", {
  plot <- dirichlet_map(rep(0.3, 3), cap = 2000) + labs(fill = "gypsy")
  withr::local_pdf(NULL)
  print(plot)
  grid::grid.force()
  # The height of a string's anchor on the page, in points.
  height_of <- function(string) {
    paths <- grid::grid.grep(
      "text", grep = TRUE, global = TRUE, viewports = TRUE
    )
    for (path in paths) {
      grob <- grid::grid.get(path)
      found <- match(string, as.character(grob$label))
      if (!is.na(found)) {
        depth <- grid::downViewport(attr(path, "vpPath"))
        on.exit(grid::upViewport(depth))
        at <- grid::deviceLoc(grob$x[1], grob$y[found], valueOnly = TRUE)
        return(72.27 * at$y)
      }
    }
  }
  # Both are centred, and their fonts are 11 and 8.8 points high.
  expect_gt(height_of("gypsy") - height_of("2,000+"), (11 + 8.8) / 2 + 3)
})
