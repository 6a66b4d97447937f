line_plot <- function(..., parts = paste0("M", 1:4), coord = list()) {
  ggplot() + geom_simplexproj_line(...) +
    rlang::exec(coord_simplexproj, parts = parts, !!!coord)
}

line_shares <- function(plot) {
  data <- layer_data(plot)
  cbind(simplex_locate(data$x, data$y, plot, data$face), value = data$value)
}

test_that("lines keep the data's own share and ratio in any view", {
  views <- list(
    list(), list(power = 0.5, centre = 1:4, rotate = 30),
    list(power = 2, layout = "triples")
  )
  for (coord in views) {
    at <- line_shares(line_plot(share = c(M2 = 0.9), coord = coord))
    expect_equal(at$M2, rep(0.9, nrow(at)), tolerance = 1e-5)
    expect_length(unique(at$face), 3)
    rays <- list(M3 = c(3, 10, 100), M1 = 1)
    at <- line_shares(line_plot(ratio = rays, coord = coord))
    feet <- at[at$M3 > 0.1, ]
    expect_equal(feet$M3 / feet$M1, rep(c(3, 10, 100), each = 2))
  }
})

test_that("a bent line keeps its share between its points too", {
  plot <- line_plot(
    share = c(a = 0.6), parts = letters[1:3], coord = list(power = 0.2)
  )
  data <- layer_data(plot)
  between <- function(x) (x[-1] + x[-length(x)]) / 2
  at <- simplex_locate(between(data$x), between(data$y), plot)
  expect_lt(max(abs(at$a - 0.6)), 1e-3)
})

test_that("all forms of ratio agree", {
  expected <- layer_data(line_plot(ratio = list(M1 = c(3, 10), M2 = 1)))
  forms <- list(
    list(c(M1 = 3, M2 = 1), c(M1 = 10, M2 = 1)), cbind(M1 = c(3, 10), M2 = 1),
    data.frame(M1 = c(3, 10), M2 = 1, M3 = NA)
  )
  for (ratio in forms) {
    expect_equal(layer_data(line_plot(ratio = ratio)), expected)
  }
  every <- layer_data(line_plot(ratio = c(1, 3), share = 0.5))
  expect_length(unique(every$group), 4 * (3 + 6 + 3))
})

test_that("short lines and rays along the border are labelled", {
  written <- function(...) {
    grobs <- drawn_grobs(line_plot(..., parts = letters[1:3]), "line-labels")
    unlist(lapply(grobs, `[[`, "label"))
  }
  expect_equal(
    written(ratio = list(a = c(3, 10, 100), b = 1)),
    paste0("a vs b = ", c(3, 10, 100), ":1")
  )
  expect_equal(written(share = c(a = 0.5, a = 0.94)), c("a = 50%", "94%"))
  expect_equal(written(share = c(a = 0.5), labels = "{half}"), "{half}")
  expect_null(written(share = c(a = 0.5), labels = FALSE))
})

test_that("bad lines are refused, and absent ones reported", {
  bad <- list(
    list(), list(share = c(a = 90)), list(share = c(a = 0.1, 0.2)),
    list(ratio = c(a = 1)), list(ratio = c(a = 0, b = 1)), list(ratio = "a"),
    list(ratio = list(a = 1:2, b = 1:3)), list(ratio = list()),
    list(ratio = 3, labels = c("a", "b"))
  )
  for (args in bad) {
    expect_error(
      do.call(geom_simplexproj_line, args), class = "simplexproj_error"
    )
  }
  expect_error(layer_data(line_plot(share = c(M9 = 0.5))), "M9")
  expect_warning(
    layer_data(line_plot(ratio = c(a = 2, d = 1), parts = letters[1:6])),
    class = "simplexproj_warning_removed"
  )
})

test_that("labels are rounded, but stay apart and keep what was typed", {
  said <- function(...) levels(layer_data(line_plot(...))$line)
  expect_equal(said(share = c(M1 = 1 / 3)), "M1 = 33%")
  expect_equal(said(share = c(1 / 3, 0.33)), c("33.3%", "33%"))
  expect_equal(said(share = c(0.975, 1 - 1 / 3000)), c("97.5%", "99.97%"))
  expect_equal(said(share = 1e-20 / 3), "3.3e-19%")
  expect_equal(said(ratio = c(sqrt(10), exp(-7))), c("3.16:1", "1,097:1"))
  expect_equal(said(ratio = 1 + 1 / 3000), "1.0003:1")
  expect_equal(said(ratio = c(M1 = 2 / 3, M2 = 1)), "M1:M2 = 0.667:1")
  expect_length(said(ratio = list(M1 = pi + 0:2 * 1e-7, M2 = 1)), 3)
})
