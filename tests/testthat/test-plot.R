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
  expect_setequal(text$label[text$name == "ratios"], paste0(
    c("20", "22,000", "3.3", "1,100", "6", "6,600"), "\u00d7"
  ))
  expect_equal(
    text$label[text$name == "shares"][order(panel_of(
      autoplot(composition(evidence, log = TRUE))
    )$net$corners$part)],
    c("74%", "3.7%", "<0.1%", "22%", "22%", "22%")
  )
})

test_that("a comparison states any Bayes factor, and shows who leads", {
  factors <- c("1.1" = 1.1, "30" = 30, "10^6" = 1e6, "10^100" = 1e100)
  for (name in names(factors)) {
    logs <- c(a = log(factors[[name]]), b = 0, c = 0, d = 0)
    plot <- autoplot(composition(logs, log = TRUE))
    shares <- face_shares(layer_data(plot), plot)[1, ]
    expect_gte(shares[[1]] / shares[[2]], 0.999 * min(factors[[name]]^0.3, 1e6))
    expect_true(paste0(name, "\u00d7") %in% drawn_words(plot, "^ratios$"))
  }
})

test_that("a few comparisons get their own labels, zeros and all", {
  x <- composition(rbind(c(a = 1, b = 0, c = 3), c(2, 2, 4), NA))
  plot <- suppressWarnings(autoplot(x, na.rm = TRUE))
  expect_equal(
    sort(drawn_words(plot, "^ratios$")),
    paste0(c(1, 2, 2, 3, "infinity", "infinity"), "\u00d7")
  )
  expect_equal(layer_data(autoplot(x[1], color = "red"), 2)$colour[[1]], "red")
})

test_that("long names cost a comparison none of its ratios", {
  x <- c(30, 15, 6.2, 49)
  names(x) <- c(
    "complaints", "complaints + learning", strrep("long ", 6), "other"
  )
  expect_length(text_named(autoplot(composition(x)), "ratios", 4), 6)
})
