skip_on_cran()

slopes <- c(a = 2, b = -1, c = 0.5, d = -1.5)
shares <- withr::with_seed(1, {
  as.matrix(draw_dirichlet(80, c(a = 8, b = 6, c = 12, d = 4)))
})
runs <- data.frame(shares, y = drop(log(shares) %*% slopes))
centre <- proportions(exp(colMeans(log(shares))))
ratios <- lm(y ~ log(a / d) + log(b / d) + log(c / d), runs)

# The log-contrast at `x`, whose missing part has its share in `held`.
contrast_at <- function(x, held) {
  absent <- is.na(x) * rep(held, each = nrow(x))
  x <- replace(x, is.na(x), 0) * (1 - rowSums(absent)) + absent
  drop(log(x) %*% slopes)
}

expect_contrast <- function(fit, held = centre, link = identity, ...) {
  plot <- ggplot() + geom_simplexproj_surface(fun = fit, ...)
  expect_silent(data <- layer_data(plot))
  expect_equal(nlevels(droplevels(data$face)), 4)
  at <- simplex_locate(data$x, data$y, plot, data$face)[names(slopes)]
  right <- unname(contrast_at(as.matrix(at), held))
  expect_equal(link(data$value), right, tolerance = 1e-6)
}

test_that("a model of logs holds absent parts at their centre", {
  expect_contrast(ratios)
  expect_contrast(ratios, replace(centre, "d", 0.3), slice = c(d = 0.3))
  expect_contrast(lm(runs$y ~ log(100 * shares)))
  expect_contrast(
    glm(exp(y / 9) ~ log(a) + log(b) + log(c) + log(d), quasipoisson, runs),
    link = function(x) 9 * log(x)
  )
  skip_if_not_installed("compositions")
  expect_contrast(lm(y ~ compositions::ilr(cbind(a, b, c, d)), runs))
  closed <- compositions::acomp(shares)
  expect_contrast(lm(y ~ compositions::ilr(closed), runs))
  frame <- runs[1:4]
  expect_contrast(lm(runs$y ~ compositions::ilr(frame)))
})

test_that("only a model of ratios may be fitted on amounts of any total", {
  amounts <- data.frame(shares * seq_len(80), y = runs$y)
  expect_contrast(lm(y ~ log(a / d) + log(b / d) + log(c / d), amounts))
  fit <- lm(y ~ log(a) + log(b) + log(c / d), amounts)
  expect_simplex_error(
    layer_data(ggplot() + geom_simplexproj_surface(fun = fit)), "parts", "sum"
  )
})

test_that("the figure says which parts are held at their centre", {
  note <- function(fit, parts = names(slopes)) {
    plot <- ggplot() + geom_simplexproj_surface(fun = fit) +
      coord_simplexproj(parts = parts)
    lines <- lapply(drawn_grobs(plot, "^slice-note$"), `[[`, "label")
    gsub("\n", " ", paste(unlist(lines), collapse = " "))
  }
  held <- sprintf("%s = %.0f%%", names(centre), 100 * centre)
  said <- "Absent parts are held at their centre:"
  expect_equal(note(ratios), paste(said, toString(held)))
  expect_equal(note(ratios, c("a", "b", "c")), paste(said, held[[4]]))
  expect_equal(note(lm(y ~ log(a) + b + c, runs)), paste(said, held[[1]]))
  expect_equal(note(lm(y ~ log(a + 0.01) + sqrt(b) + c, runs)), "")
})

test_that("colours and contours span the values at the fitted rows", {
  ends <- range(vapply(1:4, function(absent) {
    x <- shares
    x[, absent] <- NA
    range(contrast_at(x / rowSums(x, na.rm = TRUE), centre))
  }, numeric(2)))
  built <- ggplot_build(
    ggplot() + geom_simplexproj_surface(fun = ratios) +
      geom_simplexproj_contour(fun = ratios)
  )
  limits <- built$plot$scales$get_scales("fill")$get_limits()
  expect_true(limits[[1]] <= ends[[1]] && limits[[2]] >= ends[[2]])
  expect_lt(diff(limits), 2 * diff(ends))
  expect_gt(diff(range(built$data[[1]]$value)), 3 * diff(ends))
  levels <- built$data[[2]]$value
  expect_true(all(levels > ends[[1]] & levels < ends[[2]]))
})

test_that("a slice where a model of logs has no value is refused", {
  drawn <- function(slice) {
    layer_data(
      ggplot() + coord_simplexproj(parts = c("a", "b", "c")) +
        geom_simplexproj_surface(fun = ratios, slice = slice)
    )
  }
  expect_simplex_error(drawn(c(d = 0)), "value", "slice\\$d.*above 0")
})
