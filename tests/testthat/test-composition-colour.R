test_that("a pure part has its own colour, and a missing row none", {
  own <- grDevices::rgb(t(grDevices::col2rgb(colours())), maxColorValue = 255)
  expect_identical(composition_colour(diag(length(own)), colours()), own)
  x <- composition(a = c(2, 0, NA), b = c(0, 0, 1), c = c(0, 5, 1))
  expect_identical(
    composition_color(x, c(c = "blue", a = "red", b = "gold")),
    c("#FF0000", "#0000FF", NA)
  )
  expect_identical(composition_colour(x[0]), character())
})

test_that("a blend is even in perceived lightness", {
  # Oklab's lightness of a grey is the cube root of its luminance.
  grey <- grDevices::grey(1.055 * (0.5^3)^(1 / 2.4) - 0.055)
  expect_equal(
    composition_colour(c(1, 1, 2), c("black", "black", "white")), grey
  )
})

test_that("the key's pixel at a composition is that row's colour", {
  key <- ggplot() +
    geom_simplexproj_surface(fun = composition_colour, parts = 3)
  x <- rbind(c(0.8, 0.1, 0.1), c(0.2, 0.5, 0.3), c(0.15, 0.1, 0.75))
  for (centre in list(NULL, c(2, 1, 1))) {
    coord <- coord_simplexproj(centre = centre)
    picture <- render(key + coord)
    at <- layer_data(plot_of(x) + geom_simplexproj() + coord)
    found <- 255 * mapply(pixel_at, list(picture), at$x, at$y)
    expect_lt(max(abs(found - grDevices::col2rgb(composition_colour(x)))), 3)
  }
  withr::local_pdf(NULL)
  table <- ggplotGrob(key)
  boxes <- table$grobs[grep("guide-box", table$layout$name)]
  expect_true(all(vapply(boxes, inherits, logical(1), "zeroGrob")))
})

test_that("bad colours are errors that name them", {
  x <- composition(a = 1, b = 2, c = 3)
  refuses <- function(colours, text, kind) {
    expect_error(
      composition_colour(x, colours), paste0("`colours`.*", text),
      class = paste0("simplexproj_error_", kind)
    )
  }
  refuses(1:3, "c\\(1, 2, 3\\)", "type")
  refuses("red", "red", "value")
  refuses(c("red", "blue", "{nope}"), "nope", "value")
  refuses(c("red", "blue", NA), "NA", "value")
  refuses(c(a = "red", b = "blue", e = "gold"), "\"e\"", "parts")
  expect_error(composition_colour(1:9), "9 parts", class = "simplexproj_error")
})

test_that("through a view, a row has the colour of its mapped shares", {
  x <- rbind(c(a = 90, b = 6, c = 4), c(88, 5, 7), c(1, 0, 0), NA)
  mapped <- sweep(x, 2, c(18, 1, 1), "/")^3
  expect_identical(
    composition_colour(x, centre = c(c = 1, b = 1, a = 18), power = 3),
    composition_colour(mapped)
  )
  expect_identical(
    composition_color(x, center = c(18, 1, 1), power = 3),
    composition_colour(mapped)
  )
  expect_simplex_error(composition_colour(x, power = -1), "value", "power.*-1")
  expect_simplex_error(composition_colour(x, centre = 0:2), "value", "centre")
})

test_that("an automatic view parts crowded rows, and its key is theirs", {
  withr::local_seed(1)
  x <- draw_dirichlet(100, c(a = 4000, b = 600, c = 400))
  spread <- function(colours) max(apply(grDevices::col2rgb(colours), 1, sd))
  colours <- composition_colour(x, centre = "auto", power = "auto")
  expect_gt(spread(colours), 10 * spread(composition_colour(x)))
  view <- attr(colours, "view")
  expect_equal(view$centre, c(a = 0.8, b = 0.12, c = 0.08), tolerance = 0.01)

  key <- function(x) composition_colour(x, NULL, view$centre, view$power)
  plot <- plot_of(x) + do.call(coord_simplexproj, view)
  picture <- render(plot + geom_simplexproj_surface(fun = key))
  at <- layer_data(plot + geom_simplexproj())
  found <- 255 * mapply(pixel_at, list(picture), at$x, at$y)
  expect_lt(median(abs(found - grDevices::col2rgb(colours))), 2)

  own <- function(x) composition_colour(x, centre = "auto")
  expect_simplex_error(
    layer_data(plot + geom_simplexproj_surface(fun = own)), "value", "auto"
  )
})
