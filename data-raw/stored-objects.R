# Stores one object of each kind as a test fixture. Run it from the root of the
# repository when the format version changes, and keep the older files: they are
# what users have on disk.

library(simplexproj)

alpha <- c(a = 2, b = 5, c = 3)
dirichlet <- simplex_dirichlet(alpha)
linear <- simplex_function(
  eval(quote(function(x, k) k * x[, 1]), baseenv()), 3,
  k = 1, normalise = TRUE, near = c(8, 1, 1)
)
sample <- rbind(alpha, c(4, 1, 2), c(1, 1, 6), c(3, 3, 1), c(2, 6, 5))

objects <- list(
  composition = c(
    composition(alpha), composition(c(0, -800, -801), log = TRUE)
  ),
  dirichlet = dirichlet,
  logistic_normal = simplex_logistic_normal(c(0, 0), diag(2), ref = 2),
  mixture = simplex_mixture(list(dirichlet, linear), c(1, 3)),
  marginal = simplex_marginal(dirichlet, c("c", "a"), "quadrature"),
  random_effects = simplex_random_effects(diag(3)[c(1, 1, 1, 2), ]),
  table = simplex_tabulate(linear, 1),
  kde = list(
    simplex_kde(sample, 1, method = "logratio"),
    simplex_kde(sample, 1, method = "boundary"),
    simplex_kde(cbind(sample, d = 5:1), 1, weights = 1:5),
    simplex_kde(rbind(sample, 0:2))
  )
)
objects$kde_values <- lapply(objects$kde, function(dist) {
  simplex_density(dist, seq_along(dist$parts))
})

file <- paste0("tests/testthat/fixtures/format-", dirichlet$version, ".rds")
saveRDS(objects, file, compress = "xz")
