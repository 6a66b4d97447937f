expect_whole <- function(version) {
  stored <- readRDS(test_path("fixtures", paste0("format-", version, ".rds")))
  expect_equal(
    as.matrix(stored$composition, log = TRUE),
    rbind(log(c(a = 0.2, b = 0.5, c = 0.3)), c(0, -800, -801))
  )
  at <- rbind(c(0.2, 0.3, 0.5))
  value <- function(name) simplex_density(stored[[name]], at)
  expect_equal(value("dirichlet"), dirichlet_formula(at, c(2, 5, 3)))
  expect_equal(
    value("logistic_normal"), prod(dnorm(log(at[-2] / at[2]))) / prod(at)
  )
  expect_equal(value("mixture"), (value("dirichlet") + 3 * 6 * 0.2) / 4)
  expect_equal(value("table"), 6 * 0.2)
  expect_equal(simplex_density(stored$marginal, c(0.4, 0.6)), dbeta(0.4, 3, 2))
  # An estimate gives what it gave when it was stored. But an automatic one is
  # made anew from its rows if it is of version 2, or of four parts, where only
  # the rows are stored.
  at_ramp <- function(dist) simplex_density(dist, seq_along(dist$parts))
  expected <- stored$kde_values
  rows <- rbind(c(2, 5, 3), c(4, 1, 2), c(1, 1, 6), c(3, 3, 1), c(2, 6, 5))
  if (version >= 2) {
    expected[[3]] <- at_ramp(simplex_kde(cbind(rows, 5:1), 1, weights = 1:5))
  }
  if (version == 2) {
    expected[[4]] <- at_ramp(simplex_kde(rbind(rows, 0:2)))
  }
  expect_equal(lapply(stored$kde, at_ramp), expected)
  for (dist in stored$kde) {
    expect_output(print(dist), "Kernel density estimate")
    expect_true(all(simplex_hdr(dist) > 0))
    expect_length(simplex_sample(dist, 3), 3)
    plot <- ggplot() + geom_simplexproj_hdr(dist = dist, depth = 4)
    expect_gt(nrow(suppressWarnings(layer_data(plot))), 0)
  }
}

test_that("objects of every format version open whole", {
  for (version in seq_len(format_version)) expect_whole(version)
})

test_that("a later format is refused", {
  dist <- simplex_dirichlet(1:3)
  dist$version <- format_version + 1L
  expect_simplex_error(
    simplex_density(dist, 1:3), "value", "Update simplexproj"
  )
})
