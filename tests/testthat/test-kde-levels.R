skip_on_cran()

probs <- c(0.5, 0.8, 0.95)

# The share of the rows `fresh` in each region of an estimate.
held_by <- function(dist, fresh, levels = simplex_hdr(dist, probs)) {
  density <- simplex_density(dist, fresh)
  vapply(levels, function(level) mean(density >= level), numeric(1))
}

# A mixture of Dirichlets in equal parts, with its own sampler and formula.
population <- function(...) {
  alphas <- list(...)
  list(
    draw = function(n) {
      do.call(rbind, lapply(alphas, draw_dirichlet, n = n / length(alphas)))
    },
    density = function(x) {
      rowMeans(vapply(alphas, dirichlet_formula, numeric(nrow(x)), x = x))
    }
  )
}

region_area <- function(x, p) {
  layer <- geom_simplexproj_hdr(probs = p, style = "lines")
  rings <- layer_data(plot_of(x) + layer)
  share_inside(rings)
}

test_that("regions of 2,000 rows hold their mass, and are not much too large", {
  withr::local_seed(1)
  populations <- list(
    tight = population(c(2, 5, 3) * 2e4), wide = population(c(2, 5, 3)),
    edge = population(c(300, 300, 6)), poles = population(rep(0.5, 3)),
    modes = population(c(200, 50, 50), c(50, 200, 90)),
    unlike_modes = population(c(8, 2, 2), c(200, 800, 400))
  )
  recordings <- list(
    plain = identity, rounded = function(x) round(x, 3),
    zeros = function(x) replace(x, sample(length(x), nrow(x) / 200), 0)
  )
  for (name in names(populations)) {
    truth <- populations[[name]]
    fresh <- truth$draw(2e4)
    # The area of a region is the mean of 1 / density over the rows in it.
    density <- truth$density(fresh)
    area <- function(inside) colMeans(inside / density)
    true_areas <- area(outer(density, quantile(density, 1 - probs), ">="))
    for (record in recordings) {
      dist <- simplex_kde(record(truth$draw(2000)))
      levels <- simplex_hdr(dist, probs)
      held <- held_by(dist, record(fresh), levels)
      expect_lt(max(abs(held - probs)), 0.05, label = name)
      expect_lt(
        max(abs(held_by(dist, fresh, levels) - probs)), 0.05, label = name
      )
    }
    for (record in recordings) {
      rings <- layer_data(
        plot_of(
          record(truth$draw(2000))
        ) + geom_simplexproj_hdr(style = "lines")
      )
      areas <- rev(vapply(split(rings, rings$probs), share_inside, 0)) / 2
      expect_lt(max(areas / true_areas), 1.5, label = name)
      expect_gt(min(areas / true_areas), 0.7, label = name)
    }
  }
})

test_that("one zero changes little", {
  withr::local_seed(2)
  x <- draw_dirichlet(4000, c(2, 5, 3) * 2e4)
  x[1, 1] <- 0
  fresh <- draw_dirichlet(2e4, c(2, 5, 3) * 2e4)
  expect_lt(max(abs(held_by(simplex_kde(x), fresh) - probs)), 0.025)

  for (alpha in list(c(300, 300, 6), c(2, 5, 3), c(200, 500, 300))) {
    for (repeats in 1:3) {
      x <- draw_dirichlet(10, alpha)
      expect_lt(region_area(replace(x, 21, 0), 0.95) / region_area(x, 0.95), 3)
    }
  }
})

test_that("regions on a lattice hold the nearest mass that exists", {
  withr::local_seed(3)
  draws <- list(
    function(n) round(draw_dirichlet(n, c(2000, 5, 3)), 3),
    function(n) t(rmultinom(n, 10, c(0.2, 0.5, 0.3)))
  )
  for (draw in draws) {
    fresh <- draw(4e4)
    masses <- sort(vctrs::vec_count(as.data.frame(fresh))$count, TRUE) / 4e4
    # Half the mass of the point that each region ends at.
    slack <- masses[findInterval(probs, cumsum(masses)) + 1] / 2
    held <- held_by(simplex_kde(draw(4000)), fresh)
    expect_true(all(abs(held - probs) < slack + 0.025))
  }
})

test_that("the joint estimate of four parts is calibrated too", {
  withr::local_seed(4)
  draw <- function(n) replace(draw_dirichlet(n, c(2, 5, 1, 4)), 1:(n / 50), 0)
  held <- held_by(simplex_kde(draw(3000)), draw(1e4))
  expect_lt(max(abs(held - probs)), 0.03)
})

test_that("a repeat adds weight, not evidence", {
  withr::local_seed(5)
  fresh <- draw_dirichlet(5000, 3:5)
  metropolis <- function(n) {
    x <- matrix(0, n, 2)
    log_p <- function(y) sum(c(y, 0) * 3:5) - 12 * log(1 + sum(exp(y)))
    for (i in 2:n) {
      y <- x[i - 1, ] + rnorm(2, sd = 1.3)
      moves <- log(runif(1)) < log_p(y) - log_p(x[i - 1, ])
      x[i, ] <- if (moves) y else x[i - 1, ]
    }
    exp(cbind(x, 0))
  }
  repeated <- function(n) {
    draw_dirichlet(n / 4, 3:5)[rep(1:(n / 4), 1 + rgeom(n / 4, 0.25)), ]
  }
  for (draw in list(repeated, metropolis)) {
    held <- rowMeans(replicate(8, held_by(simplex_kde(draw(800)), fresh)))
    expect_lt(max(abs(held - probs)), 0.04)
  }
})

test_that("one large atom leaves the other rows their evidence", {
  withr::local_seed(6)
  x <- population(c(200, 50, 50), c(50, 200, 90))$draw(200)
  dist <- simplex_kde(rbind(x, c(1, 1, pi)), weights = c(rep(1, 200), 200))
  peak <- rbind(c(4, 1, 1) / 6)
  truth <- dirichlet_formula(peak, c(200, 50, 50)) / 4
  expect_gt(simplex_density(dist, peak), 0.7 * truth)
})

test_that("regions of 20 to 40 rows are under twice their true area", {
  withr::local_seed(7)
  ridge <- diag(0.005, 2) + tcrossprod(1:2)
  populations <- list(
    population(c(180, 60, 60), c(60, 180, 60)),
    list(
      draw = function(n) {
        ratios <- matrix(rnorm(2 * n), n) %*% chol(ridge)
        proportions(exp(cbind(0, ratios)), 1)
      },
      density = function(x) logistic_normal_formula(x, c(0, 0), ridge)
    )
  )
  for (truth in populations) {
    density <- truth$density(truth$draw(2e4))
    true_area <- 2 * mean((density >= quantile(density, 0.2)) / density)
    for (n in c(20, 40)) {
      areas <- replicate(5, region_area(truth$draw(n), 0.8))
      expect_lt(mean(areas) / true_area, 2)
    }
  }
})

test_that("tabulated counts have the regions of the rows themselves", {
  withr::local_seed(8)
  rows <- as.data.frame(t(rmultinom(3000, 4, c(0.8, 0.1, 0.1))))
  table <- vctrs::vec_count(rows)
  expect_equal(
    simplex_hdr(simplex_kde(table$key, weights = table$count)),
    simplex_hdr(simplex_kde(rows))
  )
})

test_that("joint regions of ten parts hold their mass", {
  withr::local_seed(1)
  dist <- simplex_kde(draw_dirichlet(1000, rep(3, 10)))
  fresh <- simplex_density(dist, draw_dirichlet(1000, rep(3, 10)))
  expect_lt(abs(mean(fresh >= simplex_hdr(dist, 0.8)) - 0.8), 0.06)
})
