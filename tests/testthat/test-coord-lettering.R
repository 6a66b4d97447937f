# Two convex shapes are apart if the normal of some side separates them.
are_apart <- function(a, b) {
  normals <- rbind(diff(a[1:3, ]), diff(b[1:3, ]))[, 2:1] %*% diag(c(1, -1))
  any(apply(normals, 1, function(normal) {
    max(a %*% normal) <= min(b %*% normal) ||
      max(b %*% normal) <= min(a %*% normal)
  }))
}

overlapping <- function(text) {
  near <- function(at) outer(apply(at, 1, min), apply(at, 1, max), "<")
  pairs <- near(text$x) & t(near(text$x)) & near(text$y) & t(near(text$y))
  pairs <- which(pairs & upper.tri(pairs), arr.ind = TRUE)
  corners <- function(k) cbind(text$x[k, ], text$y[k, ])
  hits <- Map(function(i, j) {
    if (!are_apart(corners(i), corners(j))) text$label[c(i, j)]
  }, pairs[, 1], pairs[, 2])
  unlist(hits)
}

test_that("the search for overlaps finds one, and only that", {
  grob <- grid::textGrob(
    c("first", "second", "third"), c(20, 30, 50), c(20, 22, 22),
    rot = 60, default.units = "pt", gp = grid::gpar(fontsize = 14)
  )
  grob$x[2] <- grid::unit(26, "pt")
  withr::local_pdf(NULL)
  expect_equal(overlapping(text_corners(grob, c(99, 99))), c("first", "second"))
})

test_that("no text is under 5 points, on other text or cut off", {
  withr::local_seed(1)
  for (n_parts in c(3, 4, 6)) {
    x <- draw_dirichlet(150, c(1.2, 0.1, 0.3, 0.5, 1, 1)[1:n_parts])
    colnames(x) <- c("Null", "Slopes", "c", "Intercepts", "e", "f")[1:n_parts]
    plot <- plot_of(round(10 * x), z = x[, 1])
    layers <- list(
      points = geom_simplexproj(),
      view = list(geom_simplexproj(), coord_simplexproj(power = 0.1)),
      percent = list(geom_simplexproj(), coord_simplexproj(grid = "percent")),
      link = geom_simplexproj_link(rows = 1:2, labels = TRUE, na.rm = TRUE),
      density = geom_simplexproj_density(),
      regions = geom_simplexproj_hdr(),
      edges = geom_simplexproj_edge(),
      counts = geom_simplexproj_count(),
      bins = geom_simplexproj_bin(),
      lines = list(
        geom_simplexproj(), geom_simplexproj_line(share = c(Null = 1 / 3))
      ),
      contours = geom_simplexproj_contour(aes(z = z), labels = TRUE)
    )
    for (name in names(layers)) {
      drawn <- suppressWarnings(suppressMessages(
        drawn_text(plot + layers[[name]], c(2, 4, 7))
      ))
      for (text in split(drawn, drawn$inches)) {
        case <- paste(name, n_parts, text$inches[[1]])
        expect_gte(min(text$size), 5, label = case)
        expect_lte(max(abs(c(text$x, text$y) - 0.5)), 0.5, label = case)
        expect_null(overlapping(text), label = case)
        n_labels <- sum(startsWith(text$name, "label-"))
        expect_equal(n_labels, c(3, 6, 0, 8)[[n_parts - 2]], label = case)
      }
    }
  }
})

test_that("every pair of four parts has its scale once, in any view", {
  plot <- plot_of(c(a = 1, b = 2, c = 3, d = 4)) + geom_simplexproj()
  pairs <- apply(utils::combn(letters[1:4], 2), 2, paste, collapse = " : ")
  for (power in c(1, 0.2)) {
    text <- drawn_text(plot + coord_simplexproj(power = power), 5)
    expect_equal(sort(text$label[text$name == "side-title"]), pairs)
    expect_equal(sum(text$label == "1:1"), 6)
    expect_gte(sum(text$name == "ticks"), 18)
  }
})

test_that("ticks on a face hide no point", {
  withr::local_seed(1)
  plot <- plot_of(draw_dirichlet(3000, rep(1, 4))) +
    geom_simplexproj(colour = "red", size = 4)
  red <- function(tick) {
    pixels <- render(plot, theme = theme(simplexproj.tick = tick))$pixels
    pixels[, 1] == 1 & pixels[, 2] == 0
  }
  # The remark in the corner is no tick, and the rows do not reach it.
  expect_equal(
    sum(red(element_text(colour = "blue")) != red(element_blank())), 0
  )
})

test_that("a small panel says less, not smaller", {
  plot <- plot_of(c(a = 1, b = 2, c = 3, d = 4)) + geom_simplexproj()
  text <- drawn_text(plot, c(1.2, 2, 5))
  expect_true(all(diff(table(text$inches)) > 0))
  expect_gte(min(text$size), 6)
})

test_that("a corner's label stands clear of a large dot", {
  x <- rbind(matrix(c(9, 0, 0), 99, 3, byrow = TRUE), 3)
  plot <- plot_of(x) + geom_simplexproj_count() + scale_size_area(max_size = 8)
  text <- drawn_text(plot, 4)
  label <- text[text$name == "label-1", ]
  expect_equal(nrow(label), 1)
  panel <- panel_of(plot)
  unit <- 4 * 72.27 / diff(panel$x.range)
  x <- panel$x.range[[1]] + label$x * diff(panel$x.range)
  y <- panel$y.range[[1]] + label$y * diff(panel$y.range)
  # A dot's radius is three eighths of its font size.
  expect_gt(unit * min(sqrt(x^2 + y^2)), 0.375 * 8 * .pt)
})
