skip_on_cran()

surface_of <- function(x, z, w = 1, coord = NULL, ...) {
  plot_of(x, z = z, w = w) + coord +
    geom_simplexproj_surface(aes(z = z, weight = w), na.rm = TRUE, ...)
}

values_of <- function(...) layer_data(surface_of(...))$value

# The fit itself at some shares, with NA where it is blank.
fitted_at <- function(at, x, z, w = NULL) {
  places <- .Call(ffi_response_places, unname(x / rowSums(x)), z, w)
  found <- fit_places(places, 1)$at(at)
  replace(found$value, found$support < least_support, NA)
}

design <- function(m, n_parts = 3) {
  counts <- as.matrix(expand.grid(rep(list(0:m), n_parts)))
  unname(counts[rowSums(counts) == m, ] / m)
}

test_that("a surface stays within the range of z, and near the rows", {
  withr::local_seed(1)
  t <- runif(100, 0.1, 0.7)
  line <- cbind(t, 0.8 - t, 0.2 + rnorm(100, sd = 0.002), deparse.level = 0)
  z <- rnorm(100)
  data <- layer_data(surface_of(line, z))
  expect_lt(max(abs(data$value)), max(abs(z)) / 1.5)
  expect_lt(max(abs(face_shares(data, 3)[, 3] - 0.2)), 0.05)

  x <- draw_dirichlet(300, c(2, 2, 2))
  wins <- x[, 1] > 0.4
  expect_equal(range(values_of(x, wins + 0)), 0:1)
  expect_equal(levels(expect_silent(values_of(x, wins))), c("FALSE", "TRUE"))
  sides <- plot_of(x, z = wins, side = c("l", "r"))
  n_groups <- function(...) {
    layer <- geom_simplexproj_surface(aes(z = z, ...), alpha = 0.5)
    data <- layer_data(sides + layer)
    length(unique(data$group[data$value == "TRUE"]))
  }
  expect_equal(n_groups(linetype = side), 2)
  expect_equal(n_groups(group = side), 2)
  expect_equal(n_groups(group = 1), 1)
})

test_that("a view, a zoom or a turn changes no value", {
  withr::local_seed(1)
  x <- draw_dirichlet(300, c(a = 9, b = 3, c = 1))
  for (coord in list(
    coord_simplexproj(centre = "auto", power = "auto"),
    coord_simplexproj(limits = c(a = 0.5), rotate = 30)
  )) {
    plot <- surface_of(x, 100 * x[, 1], coord = coord)
    data <- layer_data(plot)
    at <- face_shares(data, plot)
    ends <- range(x[, 1])
    expect_equal(data$value, 100 * pmin(pmax(at[, 1], ends[1]), ends[2]))
    z <- rnorm(300)
    data <- layer_data(surface_of(x, z, coord = coord))
    expect_equal(data$value, fitted_at(face_shares(data, plot), x, z))
  }
})

test_that("results on a lattice are interpolated", {
  withr::local_seed(1)
  fine <- design(20)
  for (x in list(
    design(1), design(2), design(7), round(design(6), 2),
    rbind(design(2), 1 / 3), fine[fine[, 1] >= 0.2 & fine[, 2] <= 0.5, ]
  )) {
    z <- rnorm(nrow(x))
    expect_equal(fitted_at(x / rowSums(x), x, z), z)
    expect_equal(fitted_at(x / rowSums(x), rbind(x, x), c(z, z + 2)), z + 1)
    expect_equal(range(values_of(x, z)), range(z))
  }
  grid <- simplex_grid(3, 3)
  spike <- replace(numeric(45), 20, 100)
  expect_equal(range(values_of(grid, spike)), c(0, 100))
  view <- coord_simplexproj(centre = 1:3, power = 0.7)
  expect_equal(range(values_of(grid, spike, coord = view)), c(0, 100))
  expect_lt(max(values_of(grid, spike, adjust = 1.1)), 50)
  four <- design(5, 4)
  spike <- 100 * (four[, 1] == 0.4 & four[, 2] == 0.4 & four[, 3] == 0.2)
  expect_equal(max(values_of(four, spike)), 100)

  rounded <- round(draw_dirichlet(300, c(3, 3, 3)), 2)
  expect_lt(sd(fitted_at(rounded / rowSums(rounded), rounded, rnorm(300))), 0.6)
})

test_that("a surface obeys the laws", {
  withr::local_seed(1)
  at <- draw_dirichlet(200, c(1, 1, 1))
  for (x in list(draw_dirichlet(2500, c(2, 3, 6)), design(6))) {
    n <- nrow(x)
    z <- rnorm(n)
    w <- sample(0:3, n, TRUE, c(0.02, 1, 1, 1)) + 0
    same <- function(a, b) expect_equal(a, b, tolerance = 1e-10)
    for (order in list(c(2, 1, 3), c(3, 1, 2))) {
      same(fitted_at(at[, order], x[, order], z, w), fitted_at(at, x, z, w))
    }
    mesh_of <- function(...) layer_data(surface_of(...))$mesh[[1]]
    mesh <- mesh_of(x, z, w)
    copies <- sample(rep(seq_len(n), w))
    same(mesh_of(x[copies, ], z[copies]), mesh)
    same(mesh_of(x * runif(n, 1, 9), z, w), mesh)
    same(mesh_of(composition(log(x) - 700, log = TRUE), z, w), mesh)
    same(mesh_of(rbind(x, NA, 1, 1:3), c(z, 9, NA, 9), c(w, 1, 1, 0)), mesh)
    face <- coord_simplexproj(faces = list(1:3))
    same(mesh_of(cbind(x, runif(n)), z, w, face), mesh)
    both <- surface_of(rbind(x, at), c(z, at[, 1]), c(w, 1:200)) +
      facet_wrap(vars(rep(1:2, !!c(n, 200))))
    same(layer_data(both)$mesh[[1]], mesh)
  }
})
