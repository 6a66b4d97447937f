skip_on_cran()

test_that("random samples give an estimate or one of our errors", {
  withr::local_preserve_seed()
  results <- do.call(rbind, c(
    lapply(c(1:100, soak_singular_seed), soak_estimate, most = 300),
    lapply(seq_along(soak_layers), soak_figure, most = 300)
  ))
  failed <- results[!results$outcome %in% c("passed", "refused"), ]
  expect_equal(paste(failed$seed, failed$name, failed$outcome), character())
  expect_gt(mean(results$outcome == "passed"), 0.8)
})

test_that("the soak tells our errors from others, also inside ggplot2", {
  outcome <- function(numbers) soak_judge(1, "planted", numbers)$outcome
  expect_equal(outcome(composition(-1, 2)), "refused")
  expect_equal(outcome(stop("planted")), "planted")
  expect_equal(outcome(c(1, NaN)), "a number is not finite")
  broken <- ggproto(NULL, Stat, compute_group = function(...) stop("planted"))
  plot <- ggplot(mtcars, aes(wt, mpg)) + geom_point(stat = broken)
  expect_equal(outcome(layer_data(plot)$x), "planted")
})
