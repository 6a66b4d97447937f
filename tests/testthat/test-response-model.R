skip_on_cran()

runs <- withr::with_seed(1, {
  x <- as.data.frame(draw_dirichlet(200, c(a = 1, b = 1, c = 1, d = 1)))
  x$temp <- sample(c(190, 200, 210), 200, TRUE)
  x$oven <- factor(sample(c("old", "new"), 200, TRUE))
  x$y <- with(x, 3 * a - 2 * b + 4 * a * c + temp / 10 + rnorm(200, sd = 0.1))
  x$won <- rbinom(200, 1, plogis(4 * x$a - 4 * x$b))
  x
})

# Compares 20 random nodes of each face with predict().
expect_predicts <- function(fit, slice = NULL, total = 1, type = "response",
                            ...) {
  view <- coord_simplexproj(centre = 1:4, power = 0.6)
  for (coord in list(NULL, view)) {
    plot <- ggplot() + coord +
      geom_simplexproj_surface(fun = fit, slice = slice, ...)
    data <- layer_data(plot)
    expect_equal(nlevels(droplevels(data$face)), 4)
    faces <- split(seq_len(nrow(data)), data$face)
    data <- data[unlist(lapply(faces, sample, 20)), ]
    new <- simplex_locate(data$x, data$y, plot, data$face)[-1] * total
    new[is.na(new)] <- 0
    new[names(slice)] <- slice
    right <- if (is.function(fit)) fit(new) else predict(fit, new, type = type)
    expect_equal(data$value, as.vector(right))
  }
}

test_that("between the nodes, the picture shows the prediction", {
  withr::local_seed(1)
  fits <- list(
    lm(won ~ 0 + (a + b + c + d)^2, runs),
    glm(won ~ 0 + a + b + c + d, binomial, runs),
    nls(won ~ plogis(p * a + q * b + c + d), runs, list(p = 1, q = 1)),
    if (rlang::is_installed("mgcv")) mgcv::gam(won ~ s(a) + b + c, data = runs),
    if (rlang::is_installed("rpart")) rpart::rpart(won ~ a + b + c, runs),
    function(x) x[, "a"]^2 - x[, "d"]
  )
  greys <- scale_fill_gradientn(colours = grey(0:255 / 255), limits = c(-1, 2))
  for (fit in Filter(Negate(is.null), fits)) {
    for (power in c(1, 0.6)) {
      plot <- ggplot() + geom_simplexproj_surface(fun = fit) + greys +
        coord_simplexproj(parts = letters[1:4], power = power, grid = "none")
      picture <- render(plot, 300)
      net <- simplex_net(plot)
      some <- sample(length(picture$x), 2000)
      at <- simplex_locate(picture$x[some], picture$y[some], net)
      inner <- which(rowSums(at[-1]^power > 0.03, na.rm = TRUE) == 3)
      chosen <- some[unlist(lapply(split(inner, at$face[inner]), sample, 20))]
      type <- if (inherits(fit, "rpart")) "vector" else "response"
      right <- function(dx = 0, dy = 0) {
        x <- picture$x[chosen] + dx
        new <- simplex_locate(x, picture$y[chosen] + dy, net)[-1]
        new <- replace(new, is.na(new), 0)
        if (is.object(fit)) predict(fit, new, type = type) else fit(new)
      }
      # The picture may blur a tree's jumps by a pixel or two.
      near <- if (type == "vector") 2 * picture$step else 0
      around <- mapply(right, near * c(-1, 1, 0, 0), near * c(0, 0, -1, 1))
      clear <- rowSums(around != c(right())) == 0
      expect_gt(sum(clear), 50)
      error <- abs(3 * picture$pixels[chosen, 1] - 1 - right())
      expect_lt(max(error[clear]), 0.025)
    }
  }
})

test_that("a model's surface is its prediction of the response", {
  withr::local_seed(1)
  k <- 2
  expect_predicts(lm(y ~ poly(a, k) + I(sin(pi * b)) + c + offset(d), runs))
  expect_predicts(lm(y ~ 0 + ., runs[c(1:5, 7)]), list(temp = 200))
  expect_predicts(lm(y ~ a + b + c + d:oven - 1, runs), list(oven = "old"))
  expect_predicts(lm(y ~ 0 + a + b + c + d, runs, offset = temp), c(temp = 5))
  expect_predicts(glm(won ~ 0 + a + b + c + d, binomial, runs))
  expect_predicts(
    nls(y ~ p * a + q * b + r * (c + d)^k, runs, list(p = 1, q = 1, r = 1))
  )
  skip_if_not_installed("mgcv")
  expect_predicts(
    mgcv::gam(won ~ s(a, k = k + 2) + b + c:d, family = binomial, data = runs)
  )
  skip_if_not_installed("rpart")
  expect_predicts(rpart::rpart(won ~ a + b + c + d, runs), type = "vector")
  skip_if_not_installed("MASS")
  cement <- MASS::cement
  expect_predicts(lm(y ~ ., cement), total = mean(rowSums(cement[1:4])))
})

test_that("a model may leave parts out, and be fitted on percentages", {
  withr::local_seed(1)
  percent <- data.frame(100 * runs[1:4], y = runs$y)
  expect_predicts(loess(y ~ a + b, percent, surface = "direct"), total = 100)
})

test_that("a function's surface is its value, in a view too", {
  withr::local_seed(1)
  expect_predicts(function(x) x[, "a"]^2 - x[, "d"], parts = letters[1:4])
})

test_that("other predictors come from the slice or the panel, or are refused", {
  fit <- lm(y ~ 0 + a + b + c + d + temp, runs)
  corners <- range(coef(fit)[1:3])
  plot <- ggplot(runs, aes(comp = composition(a, b, c)))
  drawn <- function(...) plot + geom_simplexproj_surface(fun = fit, ...)
  data <- layer_data(drawn() + facet_wrap(~temp))
  expect_equal(
    as.vector(tapply(data$value, data$PANEL, max)),
    corners[[2]] + coef(fit)[["temp"]] * c(190, 200, 210)
  )
  sliced <- drawn(slice = list(temp = 200, d = 0.2))
  expect_equal(
    range(layer_data(sliced)$value),
    0.8 * corners + sum(coef(fit)[4:5] * c(0.2, 200))
  )
  expect_equal(
    drawn_grobs(sliced, "^slice-note$")[[1]]$label,
    "Slice at temp = 200, d = 20%"
  )
  whole <- ggplot() + geom_simplexproj_surface(fun = fit, slice = c(temp = 9))
  expect_equal(
    drawn_grobs(whole, "^slice-note$")[[1]]$label, "Slice at temp = 9"
  )
  heat <- function(x) x[, "a"] + x[, "temp"]
  heated <- plot + geom_simplexproj_surface(fun = heat, slice = c(temp = 200))
  expect_equal(range(layer_data(heated)$value), c(200, 201))

  expect_simplex_error(layer_data(drawn()), "value", "temp.*slice")
  refuses <- function(slice, ...) {
    expect_simplex_error(layer_data(drawn(slice = slice)), "value", ...)
  }
  refuses(list(temp = "hot"), "hot")
  refuses(list(temp = 1:2), "temp")
  refuses(list(temp = 200, d = 20), "share")
})

test_that("a model whose total can't be told is refused", {
  drawn <- function(fit) {
    layer_data(ggplot() + geom_simplexproj_surface(fun = fit))
  }
  amounts <- data.frame(runs[1:3] * seq_len(200), y = runs$y)
  expect_simplex_error(drawn(lm(y ~ ., amounts)), "parts", "function")
  copy <- runs
  plain <- lm(y ~ 0 + a + b + c + d, copy)
  roots <- lm(y ~ sqrt(a) + sqrt(b) + sqrt(c) + sqrt(d), copy)
  rm(copy)
  expect_equal(range(drawn(plain)$value), range(coef(plain)))
  expect_simplex_error(drawn(roots), "parts", "found")
})

test_that("data that have changed since the fit do not set its total", {
  drawn <- function(fit, ...) {
    layer_data(ggplot() + geom_simplexproj_surface(fun = fit, ...))$value
  }
  x <- 100 * proportions(as.matrix(runs[1:3]), 1)
  x <- data.frame(x, y = drop(x %*% 1:3) / 10)
  smooth <- lm(y ~ poly(a, b, degree = 2), x)
  plain <- lm(y ~ a + b, x)
  x$c[[5]] <- NA
  expect_equal(range(drawn(plain, parts = c("a", "b", "c"))), c(10, 30))
  x <- x[order(x$y), ]
  expect_equal(range(drawn(smooth, parts = c("a", "b", "c"))), c(10, 30))
  x[1:3] <- x[1:3] / 100
  expect_simplex_error(drawn(smooth), "parts", "changed")
})

test_that("a model without a formula is not given proportions in silence", {
  registerS3method("predict", "first_part", function(object, newdata, ...) {
    newdata[[1]]
  })
  fit <- structure(list(), class = "first_part")
  plot <- ggplot() + coord_simplexproj(parts = c("a", "b", "c"))
  expect_warning(
    layer_data(plot + geom_simplexproj_surface(fun = fit)),
    class = "simplexproj_warning_function"
  )
  named <- geom_simplexproj_surface(fun = fit, parts = c("a", "b", "c"))
  expect_equal(range(layer_data(plot + named)$value), 0:1)
})
