tip <- rbind(c(a = 0.8, b = 0.2, c = 0), c(0.8, 0, 0.2), c(1, 0, 0))

test_that("a row inside a polygon stays inside under a view", {
  along <- 1:19 / 20
  rows <- function(a) cbind(a, b = (1 - a) * along, c = (1 - a) * (1 - along))
  for (power in c(0.4, 2)) {
    coord <- coord_simplexproj(power = power, centre = c(5, 1, 2))
    at <- layer_data(plot_of(rbind(rows(0.81), rows(0.79))) +
                       geom_simplexproj() + coord)
    for (layer in list(
      geom_polygon(stat = "simplexproj"), annotate_simplexproj("polygon", tip)
    )) {
      ring <- layer_data(plot_of(tip) + layer + coord)
      ring <- ring[c(seq_len(nrow(ring)), 1), ]
      expect_equal(is_inside(at$x, at$y, ring), rep(c(TRUE, FALSE), each = 19))
      expect_equal(sum(!ring$between), 4)
    }
  }
})

test_that("a path follows the data's line through ratios of 1e300", {
  ends <- rbind(c(0, -700, -300), c(-700, 0, -300))
  plot <- plot_of(composition(ends, log = TRUE)) +
    geom_path(stat = "simplexproj") + coord_simplexproj(power = 0.004)
  path <- layer_data(plot)
  logs <- log(face_shares(path, 3)) / 0.004
  # All along that line, the third part is exp(-300) of the other two.
  rest <- pmax(logs[, 1], logs[, 2]) + log1p(exp(-abs(logs[, 1] - logs[, 2])))
  expect_equal(logs[, 3] - rest, rep(-300, nrow(path)))
  expect_lte(max(sqrt(diff(path$x)^2 + diff(path$y)^2)), 0.1)
  expect_false(is.unsorted(logs[, 2] - logs[, 1]))
})

test_that("segments are drawn bent", {
  coord <- coord_simplexproj(power = 0.4)
  middle <- layer_data(plot_of(c(8, 1, 1)) + geom_simplexproj() + coord)
  start <- plot_of(tip[1, ], end = composition(tip[2, ]))
  for (layer in list(
    geom_simplexproj_segment(aes(comp_end = .data$end), linewidth = 1),
    annotate_simplexproj(
      "segment", tip[1, ], comp_end = tip[2, ], linewidth = 1
    )
  )) {
    picture <- render(start + layer + coord)
    expect_equal(pixel_at(picture, middle$x, middle$y), c(0, 0, 0))
  }
})
