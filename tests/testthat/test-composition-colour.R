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
