test_that("every format of draws gives the chosen parameter alone", {
  skip_if_not_installed("posterior")
  withr::local_seed(1)
  theta <- draw_dirichlet(6, stats::setNames(1:3, paste0("theta[", 1:3, "]")))
  draws <- posterior::draws_df(theta2 = 1:6, .nchains = 2)
  draws[colnames(theta)] <- as.data.frame(theta)
  for (format in c("df", "array", "matrix", "list", "rvars")) {
    x <- getExportedValue("posterior", paste0("as_draws_", format))(draws)
    expect_equal(as.matrix(as_composition(x, variable = "theta")), theta)
  }
  alone <- posterior::subset_draws(draws, "theta")
  expect_equal(as.matrix(composition(alone)), theta)
  variable <- posterior::as_draws_rvars(draws)$theta
  expect_equal(unname(as.matrix(as_composition(variable))), unname(theta))

  expect_simplex_error(as_composition(draws), "parts", "variable.*theta2")
  expect_warning(as_composition(posterior::weight_draws(alone, 1:6)), "weights")
})

test_that("coda's chains give the chosen parameter, without the deviance", {
  skip_if_not_installed("coda")
  skip_if_not_installed("MCMCpack")
  withr::local_seed(1)
  fit <- function() MCMCpack::MCmultinomdirichlet(c(4, 9, 2), rep(1, 3), 20)
  one <- fit()
  expect_equal(as.matrix(as_composition(one)), as.matrix(one))

  theta <- paste0("theta[", 1:3, "]")
  chain <- function() {
    coda::mcmc(`colnames<-`(cbind(50, fit(), 2), c("deviance", theta, "sigma")))
  }
  chains <- coda::mcmc.list(chain(), chain())
  expected <- as.matrix(chains)[, theta]
  expect_equal(as.matrix(as_composition(chains, variable = "theta")), expected)
  expect_equal(as.matrix(composition(chains[, 1:4])), expected)
  expect_simplex_error(composition(chains), "parts", "theta.*sigma")
  expect_simplex_error(as_composition(chains[, 2]), "parts", "two parts")

  logs <- coda::mcmc(cbind(a = 0, deviance = 50, b = log(3)))
  expect_equal(
    as.matrix(composition(logs, log = TRUE)), cbind(a = 0.25, b = 0.75)
  )
})

test_that("draws of log evidence are taken as logs", {
  skip_if_not_installed("posterior")
  logs <- cbind(p = c(-900, -800), q = c(-900, -800) + log(3))
  for (x in list(posterior::as_draws_df(logs), posterior::rvar(logs))) {
    expect_equal(
      as.matrix(composition(x, log = TRUE))[2, ], c(p = 0.25, q = 0.75)
    )
    even <- composition(x, log = TRUE, prior = c(3, 1))
    expect_equal(as.matrix(even)[1, ], c(p = 0.5, q = 0.5))
    even <- as_composition(x, log = TRUE, prior = c(3, 1))
    expect_equal(as.matrix(even)[1, ], c(p = 0.5, q = 0.5))
  }
})

# Six draws of p[group, source], for 2 groups and 11 sources, in a sampler's
# columns. These are in alphabetical order, so p[1,10] comes before p[1,2].
grouped_draws <- function() {
  shares <- proportions(array(sqrt(1:132), c(6, 2, 11)), 1:2)
  columns <- matrix(shares, 6)
  colnames(columns) <- sprintf("p[%d,%d]", 1:2, rep(1:11, each = 2))
  list(
    shares = shares, rows = rbind(shares[, 1, ], shares[, 2, ]),
    columns = columns[, sort(colnames(columns))]
  )
}

test_that("a matrix of shares gives a composition for each draw and group", {
  skip_if_not_installed("coda")
  skip_if_not_installed("posterior")
  p <- grouped_draws()
  columns <- cbind(p$columns, sigma = 2, lp__ = -3)
  chains <- coda::mcmc.list(
    coda::mcmc(columns[1:3, ]), coda::mcmc(columns[4:6, ])
  )
  formats <- list(
    coda::mcmc(columns), chains, posterior::as_draws_df(chains),
    posterior::as_draws_array(chains), posterior::as_draws_matrix(chains),
    posterior::as_draws_list(chains), posterior::as_draws_rvars(chains)
  )
  colnames(p$rows) <- sprintf("p[,%d]", 1:11)
  for (x in formats) {
    expect_equal(as.matrix(as_composition(x, variable = "p")), p$rows)
    frame <- composition_frame(x, variable = "p")
    expect_named(frame, c("draw", "group", "comp"))
    expect_equal(frame$draw, factor(rep(1:6, 2)))
    expect_equal(frame$group, factor(rep(1:2, each = 6)))
    expect_equal(as.matrix(frame$comp), p$rows)
    expect_simplex_error(composition_frame(x), "parts", "variable.*sigma")
  }
  spaced <- coda::mcmc(log(p$columns))
  colnames(spaced) <- sub(",", ", ", colnames(spaced))
  expect_equal(as.matrix(composition(spaced, log = TRUE)), p$rows)
  expect_equal(as.matrix(composition_frame(spaced, log = TRUE)$comp), p$rows)

  two <- c("p[2,1]", "p[2,3]")
  expect_equal(
    as.matrix(as_composition(chains, variable = two)),
    proportions(columns[, two], 1)
  )
  expect_simplex_error(
    as_composition(chains, variable = c("p", "sigma")), "parts", "alone"
  )
  expect_simplex_error(composition(spaced[, -1]), "parts", "each element")
  expect_simplex_error(composition_frame(Titanic, variable = "p"), "value")
})

test_that("a matrix rvar keeps its labels, and can have its parts first", {
  skip_if_not_installed("posterior")
  p <- grouped_draws()
  x <- posterior::rvar(p$shares)
  expect_equal(unname(as.matrix(composition(x))), p$rows)
  dimnames(x) <- list(pack = c("south", "north"), prey = letters[11:1])
  colnames(p$rows) <- letters[11:1]
  frame <- composition_frame(x)
  expect_equal(levels(frame$pack), c("south", "north"))
  expect_equal(as.matrix(frame$comp), p$rows)
  named <- composition_frame(posterior::draws_rvars(p = x))
  expect_equal(named$group, frame$pack)
  expect_equal(as.matrix(named$comp), p$rows)

  for (read in c(composition, composition_frame)) {
    expect_warning(read(t(x)), "along = 2", class = "simplexproj_warning_along")
  }
  expect_silent(frame <- composition_frame(t(x), along = 2))
  expect_equal(as.matrix(frame$comp), p$rows)
  expect_named(
    composition_frame(posterior::rvar(array(1, c(5, 2, 2, 3)))),
    c("draw", "group1", "group2", "comp")
  )
})
