test_that("images are where the net puts them", {
  data <- layer_data(
    plot_of(c(a = 1, b = 2, c = 3, d = 4)) + geom_simplexproj()
  )
  expect_equal(as.character(data$face), c("a:b:c", "a:b:d", "a:c:d", "b:c:d"))
  expect_equal(data$x, c(3.5 / 6, 4 / 7, -0.5 / 8, 9.5 / 9))
  expect_equal(data$y, h * c(3 / 6, -4 / 7, 7 / 8, 7 / 9))
  expect_equal(data$share, c(6, 7, 8, 9) / 10)
})

test_that("log marginal likelihoods keep the face without the winner", {
  logs <- data.frame(a = 0, b = -800, c = -801, d = -802)
  plot <- ggplot(logs, aes(comp = composition(a, b, c, d, log = TRUE)))
  expect_silent(data <- layer_data(plot + geom_simplexproj()))
  expect_equal(
    round(face_shares(data, letters[1:4])[4, ], 3), c(0.665, 0.245, 0.090)
  )
})

test_that("unseen rows are counted in one warning", {
  plot <- plot_of(rbind(c(1, 0, 0, 0), NA, 1:4))
  warnings <- capture_warnings(data <- layer_data(plot + geom_simplexproj()))
  expect_match(warnings, "2 rows.*1 is missing.*1 has no image")
  expect_length(warnings, 1)
  expect_equal(tabulate(data$id), c(3, 0, 4))
  expect_silent(layer_data(plot + geom_simplexproj(na.rm = TRUE)))
})

test_that("the nearest face omits the smallest part", {
  x <- rbind(c(1, 2, 3, 4), c(4, 3, 1, 2), c(1, 1e-40, 1e-30, 1e-35))
  data <- layer_data(plot_of(x) + geom_simplexproj(faces = "nearest"))
  expect_equal(
    as.character(data$face[order(data$id)]),
    c("x2:x3:x4", "x1:x2:x4", "x1:x3:x4")
  )
})

test_that("`id` is the input row, also under facets", {
  plot <- plot_of(diag(3) + 1, panel = c("b", "a", "b")) + geom_simplexproj()
  data <- layer_data(plot + facet_wrap(~panel))
  expect_equal(as.integer(data$PANEL[order(data$id)]), c(2, 1, 2))
  data <- layer_data(plot + facet_grid(~panel, margins = TRUE))
  expect_equal(tabulate(data$id), c(2, 2, 2))
})

test_that("any geom can use the stat, and groups stay on their face", {
  plot <- plot_of(
    rbind(1:4, 4:1, c(1, 1, 5, 1), 2), line = c("p", "p", "q", "q")
  ) +
    geom_path(aes(group = line), stat = "simplexproj")
  data <- layer_data(plot)
  expect_equal(nrow(unique(data[c("group", "face")])), 8)
  expect_length(unique(data$group), 8)
  expect_length(drawn_labels(plot), 6)

  text <- plot_of(1:4) + stat_simplexproj(
    aes(label = after_stat(face)), geom = "text"
  )
  expect_equal(as.character(layer_data(text)$label[[4]]), "x2:x3:x4")
})

test_that("paths break where a row is not shown, and polygons do not", {
  pieces <- function(plot, face) {
    data <- layer_data(plot)
    data <- data[data$face == face, ]
    unname(split(data$id, data$group))
  }
  path <- function(...) geom_path(stat = "simplexproj", na.rm = TRUE, ...)
  corner <- plot_of(rbind(c(1, 7, 1, 1), c(1, 0, 0, 0), c(1, 1, 1, 7)))
  expect_equal(pieces(corner + path(), "x2:x3:x4"), list(1, 3))
  expect_equal(pieces(corner + path(), "x1:x2:x3"), list(1:3))

  gap <- plot_of(rbind(1:3, 3:1, NA, c(1, 3, 1), 1))
  expect_equal(pieces(gap + path(), "x1:x2:x3"), list(1:2, 4:5))
  own <- stat_simplexproj(geom = "path", na.rm = TRUE)
  expect_equal(pieces(gap + own, "x1:x2:x3"), list(1:2, 4:5))
  for (geom in list(geom_polygon, geom_point)) {
    whole <- gap + geom(stat = "simplexproj", na.rm = TRUE)
    expect_equal(pieces(whole, "x1:x2:x3"), list(c(1, 2, 4, 5)))
  }

  away <- plot_of(rbind(4:1, 5:2, 1:4, 6:3, 7:4)) + path(faces = "nearest")
  expect_equal(pieces(away, "x1:x2:x3"), list(1:2, 4:5))
})

test_that("rows of other groups and panels are no gap in a path", {
  plot <- plot_of(cbind(c(1:3, NA, 5:6), 1, 1), kind = c("p", "q")) +
    geom_path(stat = "simplexproj", na.rm = TRUE)
  for (parted in list(plot + aes(colour = kind), plot + facet_wrap(~kind))) {
    data <- layer_data(parted)
    runs <- split(data$id, data[c("PANEL", "group")], drop = TRUE)
    expect_setequal(unname(vapply(runs, toString, "")), c("1, 3, 5", "2", "6"))
  }
})

test_that("geoms that sort a sequence get a warning that names geom_path()", {
  plot <- plot_of(rbind(1:3, 3:1, c(1, 5, 1)))
  for (layer in list(
    geom_line(stat = "simplexproj"), geom_step(stat = "simplexproj"),
    stat_simplexproj(geom = "line")
  )) {
    expect_warning(
      layer_data(plot + layer), "geom_path",
      class = "simplexproj_warning_sorted"
    )
  }
  expect_no_warning(layer_data(plot + geom_path(stat = "simplexproj")))
})
