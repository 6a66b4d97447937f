skip_on_cran()

runs <- withr::with_seed(1, {
  x <- as.data.frame(draw_dirichlet(120, c(a = 2, b = 2, c = 2)))
  x$temp <- rep(c(100, 200, 300), 40)
  x$batch <- factor(rep(1:4, each = 30))
  x$y <- 10 * x$a + x$temp / 10
  x$count <- rpois(120, exp(1 + 2 * x$a))
  x$kind <- factor(x$a + rnorm(120, sd = 0.1) > 0.35)
  x
})

surface_values <- function(fit, ...) {
  layer_data(ggplot() + geom_simplexproj_surface(fun = fit, ...))$value
}

# A linear predictor in `a` and `b` is most extreme at the corners.
corner_range <- function(beta) range(beta[[1]] + c(0, beta[[2]], beta[[3]]))

test_that("a model with a link is drawn on the response's scale, or refused", {
  skip_if_not_installed("MASS")
  skip_if_not_installed("nlme")
  fit <- MASS::glmmPQL(count ~ a + b, ~ 1 | batch, poisson, runs, verbose = 0)
  expect_equal(
    range(surface_values(fit, slice = list(batch = "2"))),
    exp(corner_range(coef(fit)["2", ]))
  )
  skip_if_not_installed("survival")
  fit <- survival::coxph(survival::Surv(y) ~ a + b, runs)
  expect_simplex_error(surface_values(fit), "value", "coxph.*scale")
})

test_that("a prediction that depends on the other rows is refused", {
  refuses <- function(fit) {
    expect_simplex_error(
      geom_simplexproj_surface(fun = fit), "value", "other rows"
    )
  }
  refuses(lm(y ~ a + b + I(temp - mean(temp)), runs))
  refuses(lm(y ~ a + I(scale(b)^2), runs))
  refuses(lm(y ~ b + I(a > median(a)), runs))
  refuses(glm(count ~ b + I(a / max(a)), poisson, runs))
  refuses(lm(y ~ a + b + as.numeric(factor(temp)), runs))
  lost <- runs
  fit <- lm(y ~ a + b + I(temp - mean(temp)), lost)
  rm(lost)
  refuses(fit)
  # R stores the mean and the spread of a term that is only scale().
  fit <- lm(y ~ a + b + scale(temp), runs)
  expect_equal(range(surface_values(fit, slice = c(temp = 300))), c(30, 40))
  skip_if_not_installed("MASS")
  refuses(MASS::lda(kind ~ I(a - mean(a)) + b, runs))
})

test_that("a model that keeps no rows is refused once its data change", {
  skip_if_not_installed("MASS")
  x <- data.frame(100 * runs[1:3], runs[c("kind", "y")])
  fits <- list(
    MASS::lda(kind ~ a + b, x), MASS::qda(kind ~ a + b, x, subset = y > 15),
    lm(y ~ a + b, x, model = FALSE)
  )
  x <- x[order(x$a), ]
  expect_equal(nlevels(droplevels(surface_values(fits[[1]]))), 2)
  expect_equal(nlevels(droplevels(surface_values(fits[[2]]))), 2)
  x[1:3] <- x[1:3] / 100
  for (fit in fits) {
    expect_simplex_error(surface_values(fit), "parts", "changed")
  }
})

test_that("the columns of a matrix are parts", {
  named <- 100 * as.matrix(runs[1:3])
  bare <- unname(named)
  temp <- runs$temp
  y <- drop(named %*% c(1, 5, 2)) / 100
  expect_equal(range(surface_values(lm(y ~ 0 + bare))), c(1, 5))
  fit <- lm(I(y + temp) ~ 0 + named + temp)
  named <- named / 100
  plot <- ggplot(runs, aes(comp = composition(c, a, b))) +
    geom_simplexproj_surface(fun = fit, slice = c(temp = 10))
  data <- layer_data(plot)
  at <- simplex_locate(data$x, data$y, plot, data$face)
  expect_equal(data$value, 10 + at$a + 5 * at$b + 2 * at$c)
  twice <- lm(y ~ 0 + named + a:b, runs)
  expect_simplex_error(surface_values(twice), "parts", "columns of \"named\"")
})
