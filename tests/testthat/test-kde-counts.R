skip_on_cran()

probs <- c(0.5, 0.8, 0.95)

draw_counts <- function(totals, alpha = c(8, 6, 12)) {
  shares <- draw_dirichlet(length(totals), alpha)
  t(vapply(
    seq_along(totals), function(i) c(rmultinom(1, totals[[i]], shares[i, ])),
    numeric(length(alpha))
  ))
}

# The total variation distance between two estimates, from draws of the first.
moved_mass <- function(before, after) {
  at <- simplex_sample(before, 2000)
  mean(pmax(1 - simplex_density(after, at) / simplex_density(before, at), 0))
}

held_mass <- function(dist, fresh) {
  colMeans(outer(simplex_density(dist, fresh), simplex_hdr(dist, probs), ">="))
}

test_that("rounded shares of counts have the estimate of the counts", {
  withr::local_seed(1)
  for (total in c(6, 12)) {
    x <- draw_counts(rep(total, 1000), c(a = 8, b = 6, c = 12))
    dist <- simplex_kde(x)
    shares <- x / total
    written <- list(round(100 * shares, 1), round(shares, 2), signif(shares, 7))
    for (rows in written) {
      expect_lt(moved_mass(dist, simplex_kde(rows)), 0.001)
    }
  }
})

test_that("the faces of rounded shares are those of the counts", {
  withr::local_seed(2)
  x <- draw_counts(rep(12, 1000), c(8, 6, 12, 5))
  for (keep in list(1:3, 2:3)) {
    face <- function(x) suppressWarnings(simplex_marginal(simplex_kde(x), keep))
    expect_lt(moved_mass(face(x), face(round(x / 12, 3))), 0.02)
  }
})

test_that("smooth rows are not taken for counts, however tight or few", {
  withr::local_seed(3)
  for (alpha in list(c(2, 5), c(2, 5, 3), rep(1e5, 3), c(5, 0.1, 0.1))) {
    for (n in c(5, 30, 300)) {
      x <- draw_dirichlet(n, alpha)
      for (rows in list(x, round(x, 3), round(x, 2))) {
        rows <- distinct_rows(list(x = composition(rows)))
        expect_identical(restore_counts(rows), rows)
      }
    }
  }
})

test_that("smooth rows of next to no weight do not unmake a lattice", {
  withr::local_seed(1)
  x <- draw_counts(rep(10, 500), c(6, 3, 4))
  more <- rbind(x, draw_dirichlet(100, c(3, 3, 3)))
  weights <- rep(c(1, 1e-9), c(500, 100))
  expect_lt(moved_mass(simplex_kde(x), simplex_kde(more, NULL, weights)), 0.05)
})

test_that("one row with a large total moves next to no mass", {
  withr::local_seed(4)
  x <- draw_counts(rep(10, 1000))
  for (row in list(c(311, 223, 466), colSums(x))) {
    expect_lt(moved_mass(simplex_kde(x), simplex_kde(rbind(x, row))), 0.01)
  }
})

test_that("whole weights do not pass for independent rows", {
  withr::local_seed(5)
  # Weighting by the total favours large totals, so fresh rows do too.
  fresh <- draw_counts(sample(3:30, 2000, TRUE, prob = 3:30))
  held <- replicate(20, {
    x <- draw_counts(sample(3:30, 50, TRUE))
    held_mass(simplex_kde(x, weights = rowSums(x)), fresh)
  })
  expect_lt(max(abs(rowMeans(held) - probs)), 0.07)

  x <- draw_counts(sample(3:30, 50, TRUE))
  tripled <- simplex_kde(x[rep(1:50, 3), ])
  expect_lt(moved_mass(simplex_kde(x), tripled), 0.001)
  nudged <- simplex_kde(x, weights = c(2.001, rep(2, 49)))
  expect_lt(moved_mass(simplex_kde(x, weights = rep(2, 50)), nudged), 0.01)
})

test_that("repeats that chance explains still show two modes of counts", {
  withr::local_seed(6)
  x <- t(rmultinom(3000, 10, c(7, 2, 1)))
  x[1:1500, ] <- x[1:1500, c(2, 1, 3)]
  along <- simplex_density(simplex_kde(x), cbind(c(7, 4.5, 2), c(2, 4.5, 7), 1))
  expect_lt(along[[2]], 0.7 * min(along[-2]))
})

test_that("regions of rows on a curve hold at least their mass", {
  withr::local_seed(7)
  curve <- function(t) cbind(t^2, 2 * t * (1 - t), (1 - t)^2)
  dist <- simplex_kde(curve(runif(3000, 0.05, 0.95)))
  held <- held_mass(dist, curve(seq(0.05, 0.95, 0.001)))
  expect_true(all(held >= probs))
  expect_gt(held[[3]], 0.99)
})

test_that("a trifling change moves at most 5% of the mass", {
  withr::local_seed(8)
  samples <- c(
    lapply(list(c(8, 6, 12), c(2, 5, 3), c(3, 5)), draw_dirichlet, n = 500),
    lapply(c(5, 7, 12, 30, 61, 100), function(t) draw_counts(rep(t, 500))),
    list(
      draw_counts(sample(5:100, 500, TRUE)), draw_counts(rep(14, 500), c(3, 5)),
      rbind(draw_dirichlet(250, c(60, 20, 20)), draw_dirichlet(250, 2:4 * 10))
    )
  )
  for (x in samples) {
    shares <- proportions(x, 1)
    typical <- function(total) round(total * colMeans(shares))
    changed <- list(
      simplex_kde(round(shares, 3)),
      simplex_kde(rbind(x, typical(9))), simplex_kde(rbind(x, typical(1013))),
      simplex_kde(x, weights = c(1.001, rep(1, 499)))
    )
    moved <- vapply(changed, moved_mass, numeric(1), before = simplex_kde(x))
    expect_lt(max(moved), 0.05)
  }
})
