test_that("the default figure suits the object", {
  withr::local_seed(1)
  geom_of <- function(x, ...) autoplot(x, ...)$layers[[1]]$geom
  expect_s3_class(geom_of(composition(1:4)), "GeomPoint")
  expect_s3_class(
    geom_of(composition(draw_dirichlet(5000, 1:4))), "GeomSimplexprojCloud"
  )
  expect_s3_class(geom_of(simplex_dirichlet(1:4)), "GeomSimplexprojHeat")
  expect_equal(layer_data(autoplot(composition(1:3), size = 4))$size, 4)
})

test_that("two parts are drawn on a line", {
  curve <- layer_data(autoplot(simplex_dirichlet(c(2, 5))))
  expect_equal(curve$y, dbeta(curve$x, 2, 5))
  bars <- layer_data(autoplot(composition(c(0, 1, 1), c(1, 0, 0))))
  expect_equal(bars$count[c(1, 25)], c(1, 2))
})

test_that("plot() draws and returns the figure", {
  withr::local_pdf(NULL)
  expect_invisible(plot(simplex_dirichlet(1:3)))
  expect_length(grid::grid.ls(print = FALSE)$name, 1)
})

test_that("a comparison prints its probabilities and Bayes factors", {
  evidence <- c(M1 = -100, M2 = -103, M3 = -110, M4 = -101.2)
  text <- drawn_text(autoplot(composition(evidence, log = TRUE)), 4)
  # exp(3) = 20.1, exp(10) = 22026, exp(1.2) = 3.32, exp(7) = 1097,
  # exp(1.8) = 6.05 and exp(8.8) = 6634.
  expect_setequal(text$label[text$name == "ratios"], c(
    "M1:M2 = 20:1", "M1:M3 = 2.2e4:1", "M1:M4 = 3.3:1", "M2:M3 = 1100:1",
    "M2:M4 = 1:6", "M3:M4 = 1:6600"
  ))
  expect_equal(
    text$label[text$name == "shares"][order(panel_of(
      autoplot(composition(evidence, log = TRUE))
    )$net$corners$part)],
    c("74%", "3.7%", "0.0034%", "22%", "22%", "22%")
  )
})

test_that("a comparison is off the border for any Bayes factor", {
  factors <- c("1.1" = 1.1, "30" = 30, "1e6" = 1e6, "1e100" = 1e100)
  for (name in names(factors)) {
    logs <- c(a = log(factors[[name]]), b = 0, c = 0, d = 0)
    plot <- autoplot(composition(logs, log = TRUE))
    expect_gt(min(face_shares(layer_data(plot), letters[1:4])), 0.06)
    expect_true(paste0("a:b = ", name, ":1") %in% text_named(plot, "ratios"))
  }
})

test_that("a few comparisons get their own labels, zeros and all", {
  x <- composition(rbind(c(a = 1, b = 0, c = 3), c(2, 2, 4), NA))
  plot <- suppressWarnings(autoplot(x, na.rm = TRUE))
  expect_setequal(text_named(plot, "ratios"), c(
    "a:b = 1:0", "a:c = 1:3", "b:c = 0:1", "a:b = 1:1", "a:c = 1:2", "b:c = 1:2"
  ))
  expect_equal(layer_data(autoplot(x[1], color = "red"), 2)$colour[[1]], "red")
})

test_that("long names cost a comparison none of its ratios", {
  x <- c(30, 15, 6.2, 49)
  names(x) <- c(
    "complaints", "complaints + learning", strrep("long ", 6), "other"
  )
  expect_length(text_named(autoplot(composition(x)), "ratios", 4), 6)
})

test_that("a ratio between long names says whom it favours", {
  logs <- c(-9, -6, 0, -2)
  names(logs) <- paste(c("Null", "Main", "Full", "Random"), "effects model")
  ratios <- text_named(autoplot(composition(logs, log = TRUE)), "ratios", 4)
  expect_true(all(c("400:1 for Full", "20:1 for Main") %in% ratios))
})
