test_that("decisive rows get a mesh with all their mass, and no more nodes", {
  withr::local_seed(1)
  for (n in c(10, 10, 10, 33, 33)) {
    logs <- matrix(rnorm(3 * n), n)
    meshes <- lapply(c(3, 30, 300), function(sd) {
      fit_mesh(simplex_kde(composition(sd * logs, log = TRUE)), 6)
    })
    nodes <- vapply(meshes, function(mesh) length(mesh$log_density), 1)
    expect_lt(max(nodes), 2 * nodes[[1]])
    for (mesh in meshes) expect_lt(abs(mesh$log_mass), 0.005)
  }
})

test_that("an axis grows past two landmarks that nearly coincide at its end", {
  dist <- simplex_logistic_normal(50, 400)
  marks <- cbind(0, c(50, 50 + 1e-6))
  expect_lt(abs(fit_mesh_once(dist, 6, marks, NULL)$log_mass), 0.005)
})
