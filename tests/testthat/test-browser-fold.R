# Where each part is in space, after expecting that its three copies meet and
# that the edges are of one length.
expect_tetrahedron <- function(plot, id = "w") {
  corners <- probe("corners", id = id)
  part <- as.integer(simplex_net(plot)$part)
  vertices <- unname(rowsum(corners, part) / 3)
  expect_lt(max(abs(corners - vertices[part, ])), 0.05)
  edges <- dist(vertices)
  expect_gt(min(edges), 100)
  expect_lt(diff(range(edges)), 0.05)
  vertices
}

# A row's images on the faces opposite each vertex, and then the row itself.
in_tetrahedron <- function(row, vertices) {
  weights <- t(unlist(browser_rows()[row, 1:4]) * cbind(1 - diag(4), 1))
  (weights / rowSums(weights)) %*% vertices[, 1:2]
}

test_that("the tips meet, and no vertex hides behind an edge", {
  skip_without_browser()
  options <- list(
    plain = list(), gap = list(gap = 0.15), rotate = list(rotate = 40),
    apex = list(apex = "b"), strip = list(layout = "strip"),
    all = list(layout = "strip", gap = 0.1, rotate = 200)
  )
  plots <- lapply(options, function(given) {
    browser_plot() + do.call(coord_simplexproj, given)
  })
  open_page(lapply(names(plots), function(id) widget_of(plots[[id]], id = id)))
  for (id in names(plots)) {
    page("click", sprintf("#%s .simplexproj-fold", id))
    seen <- expect_tetrahedron(plots[[id]], id)[, 1:2]
    heights <- utils::combn(4, 3, function(k) {
      abs(det(cbind(seen[k, ], 1))) / max(dist(seen[k, ]))
    })
    expect_gt(min(heights), 0.1 * max(dist(seen)))
  }
})

test_that("rows are at their true places, also after a turn", {
  skip_without_browser()
  plot <- browser_plot()
  open_page(widget_of(plot))
  page("click", ".simplexproj-fold")
  before <- expect_tetrahedron(plot)
  drag(c(300, 200), c(360, 220))
  vertices <- expect_tetrahedron(plot)
  expect_gt(max(abs(vertices - before)), 50)
  expect_length(probe("rows", "selected"), 0)
  for (row in 1:5) {
    at <- in_tetrahedron(row, vertices)
    expect_true(is_red("picture", at[5, , drop = FALSE]))
    point_at(at[5, ])
    expect_lit(at)
    rays <- probe("lit")$rays
    from <- do.call(rbind, rays$from)
    part <- apply(from, 1, function(p) which.min(colSums((t(vertices) - p)^2)))
    expect_setequal(part, 1:4)
    expect_equal(do.call(rbind, rays$to), at[part, ], tolerance = 1e-4)

    box <- probe("box", "tooltip")
    along <- seq(0, 1, 0.02)
    line <- function(k) {
      outer(along, from[, k]) + outer(1 - along, at[part, k])
    }
    origin <- page_point(c(0, 0))
    x <- origin[[1]] + line(1)
    y <- origin[[2]] + line(2)
    expect_false(
      any(x > box$left & x < box$right & y > box$top & y < box$bottom)
    )
  }
  page("click", ".simplexproj-fold")
  expect_true(all(is_red("picture", images_of(layer_pixels(plot), 1:6))))
})

test_that("folding is gradual unless motion is to be reduced", {
  skip_without_browser()
  open_page(widget_of(browser_plot()), reducedMotion = "no-preference")
  probe("recordFolds")
  page("click", ".simplexproj-fold")
  wait_until("probes.fold('w') === 1")
  folds <- page("evaluate", "folds.splice(0)")
  expect_true(any(folds > 0 & folds < 1))
  expect_false(is.unsorted(folds))
  expect_tetrahedron(browser_plot())
  page("emulateMedia", list(reducedMotion = "reduce"))
  page("click", ".simplexproj-fold")
  expect_equal(unique(page("evaluate", "folds")), 0)
})

test_that("the folded faces show the rows that a filter keeps", {
  skip_without_browser()
  plot <- browser_plot(crosstalk::SharedData$new(browser_rows(), ~name, "g"))
  open_page(widget_of(plot))
  page("evaluate", "new crosstalk.FilterHandle('g').set(['r2'])")
  page("click", ".simplexproj-fold")
  vertices <- expect_tetrahedron(plot)
  redness <- function(row) {
    rgba <- probe("pixels", "picture", in_tetrahedron(row, vertices)[1:4, ])
    max(rgba[, 1] - rgba[, 2])
  }
  expect_gt(redness(2), 50)
  expect_lt(redness(3), 5)
})
