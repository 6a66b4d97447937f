corners_of <- function(net, part) {
  at <- unique(round(as.matrix(net[net$part == part, c("x", "y")]), 9))
  unname(at[order(at[, 1]), , drop = FALSE])
}

test_that("four parts give the paper's net, with any apex", {
  tips <- rbind(c(-0.5, h), c(0.5, -h), c(1.5, h))
  net <- simplex_net(c("a", "b", "c", "d"))
  expect_equal(levels(net$face), c("a:b:c", "a:b:d", "a:c:d", "b:c:d"))
  expect_equal(corners_of(net, "a"), rbind(c(0, 0)))
  expect_equal(corners_of(net, "b"), rbind(c(1, 0)))
  expect_equal(corners_of(net, "c"), rbind(c(0.5, h)))
  expect_equal(corners_of(net, "d"), tips)
  expect_equal(corners_of(simplex_net(4, apex = 2), "x2"), tips)
})

test_that("every layout has unit triangles that do not overlap", {
  nets <- c(
    lapply(3:12, simplex_net), lapply(3:7, simplex_net, layout = "triples"),
    list(simplex_net(4, "strip"), simplex_net(4, apex = 1, gap = 0.2))
  )
  for (net in nets) {
    faces <- split(net[c("x", "y")], net$face)
    expect_equal(range(vapply(faces, dist, numeric(3))), c(1, 1))
    centres <- t(vapply(faces, colMeans, numeric(2)))
    expect_gt(min(dist(centres), 1), 1 / sqrt(3) - 1e-9)
  }
  expect_equal(nlevels(simplex_net(7, "triples")$face), 35)
})

test_that("a strip joins each face to the next along their shared edge", {
  net <- simplex_net(letters[1:6])
  expect_equal(levels(net$face)[c(1, 5, 6)], c("a:b:c", "e:f:a", "f:a:b"))
  joined <- net[c("part", "x", "y")]
  expect_equal(
    joined[c(2, 3, 5, 6), ], joined[c(4, 5, 7, 8), ], ignore_attr = TRUE
  )
})

test_that("faces can be chosen and pulled apart", {
  net <- simplex_net(
    letters[1:4], faces = list(c("c", "a", "b"), c(1, 2, 4)), gap = 0.1
  )
  expect_equal(levels(net$face), c("a:b:c", "a:b:d"))
  expect_equal(net$y[net$part == "a"], c(0, -0.1))
  expect_equal(nrow(simplex_net(letters[1:4], faces = "b:c:d")), 3)
  expect_simplex_error(simplex_net(6, faces = c(1, 3, 5)), "parts", "triples")
})

test_that("too many parts get an error that shows the way out", {
  expect_simplex_error(simplex_net(13), "limit", "at most 12.*Select.*merge")
  expect_simplex_error(simplex_net(8, "triples"), "limit", "at most 7")
  expect_simplex_error(simplex_net(2), "parts", "three")
  expect_simplex_error(simplex_net(5, apex = 1), "value", "apex")
})

test_that("an automatic gap holds a ruler, if the panels have room for one", {
  plot <- plot_of(matrix(1:4, 12, 4, byrow = TRUE), g = 1:12) +
    geom_simplexproj()
  open <- plot + coord_simplexproj(gap = "auto")
  expect_equal(simplex_net(plot), simplex_net(4, gap = 0))
  expect_equal(simplex_net(open), simplex_net(4, gap = 0.15))
  expect_equal(simplex_net(4, gap = "auto"), simplex_net(4, gap = 0.15))
  many <- open + facet_wrap(~g)
  expect_equal(simplex_net(many), simplex_net(4, gap = 0.06))
  named <- coord_simplexproj(gap = "auto", parts = 4)
  expect_equal(simplex_net(plot + named + facet_wrap(~g)), simplex_net(many))
  for (figure in list(open, many)) {
    images <- subset(layer_data(figure), id == 1)
    found <- simplex_locate(images$x, images$y, figure)
    expect_equal(found$face, images$face)
    shares <- as.matrix(found[-1])
    own <- ifelse(is.na(shares), NA, col(shares))
    expect_equal(shares, own / rowSums(own, na.rm = TRUE))
  }
})

test_that("a gap is \"auto\" or a number from 0 to 1", {
  for (gap in list("wide", NA, NA_real_, -0.1, 2, c(0, 1), NULL, TRUE)) {
    expect_error(
      coord_simplexproj(gap = gap), "gap", class = "simplexproj_error"
    )
    expect_error(simplex_net(4, gap = gap), "gap", class = "simplexproj_error")
  }
})
