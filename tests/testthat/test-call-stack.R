# What R/call-stack.R assumes of other packages. A failure here names the
# assumption that a new release of theirs has broken.

rows <- data.frame(b = 1:2, a = 3:4, c = 5:6)

test_that("ggplot2 runs a Stat from a method of its layer", {
  found <- NULL
  stat <- ggproto(NULL, StatIdentity, compute_layer = function(data, ...) {
    found <<- calling_geom()
    data
  })
  layer_data(ggplot(rows, aes(a, b)) + geom_path(stat = stat))
  expect_s3_class(found, "GeomPath")
})

test_that("ggplot2 evaluates a mapping with eval_tidy(), in a data mask", {
  found <- NULL
  look <- function(x) {
    found <<- list(data = find_masked_data(identity), scope = calling_scope())
    x
  }
  layer_data(ggplot(rows, aes(look(a), b)) + geom_point())
  expect_equal(names(found$data)[1:3], c("b", "a", "c"))
  expect_true(is_data_mask(found$scope$mask))
})

test_that("with() evaluates its code with eval()", {
  scope <- function() calling_scope()
  expect_equal(with(rows, scope())$data, rows)
})

test_that("set operations call as.vector() directly", {
  x <- composition(rows)
  expect_equal(setdiff(x, x[1]), x[2])
  expect_equal(intersect(x, x[2]), x[2])

  # What an as.vector() method is told while `operation` runs.
  answers_in <- function(operation) {
    answers <- logical()
    method <- function(x, mode) {
      answers <<- c(answers, is_in_set_operation())
      unclass(x)
    }
    rlang::local_bindings(as.vector.probe = method, .env = globalenv())
    operation(structure(1:2, class = "probe"), 2:3)
    unique(answers)
  }
  expect_identical(answers_in(base::setdiff), TRUE)
  expect_identical(answers_in(base::intersect), TRUE)
  expect_identical(answers_in(function(x, y) as.vector(x)), FALSE)
})

test_that("our own layers need no search for their data or their Geom", {
  refuse <- function(...) stop("The call stack was searched.")
  originals <- list(
    find_masked_data = find_masked_data, layer_frame = layer_frame
  )
  withr::defer(Map(
    utils::assignInNamespace, names(originals), originals, "simplexproj"
  ))
  lapply(names(originals), utils::assignInNamespace, refuse, "simplexproj")
  plot <- ggplot(rows, aes(comp = composition(b:c))) +
    stat_simplexproj(geom = "path")
  expect_equal(levels(layer_data(plot)$face), "b:a:c")
  # Another package's layer does need the search, so the refusal is in force.
  foreign <- ggplot(rows, aes(comp = composition(b:c))) +
    geom_path(stat = "simplexproj")
  expect_error(layer_data(foreign), "The call stack was searched")
})

test_that("a search that finds nothing is an error", {
  expect_simplex_error(calling_layout(), "type", "plot")
  expect_simplex_error(calling_geom(), "type", "layer")
})

test_that("a coord finds its layout without any layer of this package", {
  plot <- ggplot() + annotate("segment", x = 0, y = 0, xend = 1, yend = 0) +
    coord_simplexproj(parts = 3)
  lines <- page_marks(plot, 4, 3)$segments
  base <- lines[lines$name == "outline" & lines$y0 == lines$y1, -1]
  annotation <- lines[startsWith(lines$name, "GRID"), -1]
  expect_equal(annotation, base, ignore_attr = TRUE)
})
