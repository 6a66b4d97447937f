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
  expect_simplex_error(
    as_composition(
      posterior::example_draws("multi_normal"), variable = "Sigma"
    ),
    "parts"
  )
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
