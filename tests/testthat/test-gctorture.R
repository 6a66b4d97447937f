# Records the arguments of every .Call that small jobs make, and repeats each
# call while R collects garbage at every allocation.

# Makes the package's functions use `recorder` in place of .Call.
local_call_recorder <- function(recorder, frame = parent.frame()) {
  namespace <- asNamespace("simplexproj")
  originals <- Filter(
    function(f) is.function(f) && ".Call" %in% all.names(body(f)),
    as.list(namespace)
  )
  replace_all <- function(functions) {
    for (name in names(functions)) {
      utils::assignInNamespace(name, functions[[name]], "simplexproj")
    }
  }
  withr::defer(replace_all(originals), frame)
  replace_all(lapply(originals, function(f) {
    body(f) <- do.call(substitute, list(body(f), list(.Call = recorder)))
    f
  }))
}

# Compiling a callback would take minutes at a collection for each allocation.
under_torture <- function(call) {
  level <- compiler::enableJIT(0)
  on.exit({
    gctorture(FALSE)
    compiler::enableJIT(level)
  })
  gctorture(TRUE)
  do.call(.Call, call)
}

test_that("every C entry point gives the same under gctorture()", {
  skip_on_cran()
  withr::local_seed(1)
  withr::local_pdf(NULL, width = 2, height = 2)
  recorded <- list()
  recorder <- function(routine, ...) {
    key <- paste(routine$name, if (routine$name == "ffi_density") ..1$family)
    recorded[[key]] <<- list(routine, ...)
    .Call(routine, ...)
  }
  local_call_recorder(recorder)

  x <- draw_dirichlet(6, rep(2, 3))
  weighed <- as_composition(rbind(x, NA), prior = 1:3)
  simplex_match(simplex_project(cbind(x, 1)))
  for (dist in list(
    simplex_dirichlet(1:3), simplex_logistic_normal(1:2, diag(2)),
    simplex_function(function(x) x[, 1], 3), simplex_kde(x),
    simplex_tabulate(simplex_dirichlet(1:3), 1), simplex_kde(
      diag(3), method = "boundary"
    ),
    simplex_kde(x, method = "logratio"),
    simplex_kde(t(rmultinom(20, 4, 1:3))),
    simplex_mixture(list(simplex_dirichlet(1:3))),
    simplex_marginal(simplex_function(function(x) x[, 1], 4), 1:3)
  )) {
    simplex_density(dist, x[1:2, ])
  }
  print(
    plot_of(x) + geom_simplexproj_density(depth = 2) +
      geom_simplexproj_hdr(depth = 2) +
      geom_simplexproj_bin(depth = 1) + geom_simplexproj_surface(aes(z = 1:6)) +
      geom_simplexproj_cloud(faces = "nearest")
  )
  # A design is interpolated.
  design <- plot_of(simplex_grid(3, 1), z = 1:6)
  layer_data(design + geom_simplexproj_surface(aes(z = z)))
  point_tally(composition(diag(3)[rep(1, 10), ]), view = NULL)
  simplex_hdr(simplex_dirichlet(1:2))
  simplex_density(
    simplex_rescale(simplex_dirichlet(1:3), 3:1), simplex_rescale(x, 3:1)
  )
  simplex_exceedance(simplex_sample(simplex_dirichlet(1:3), 2))
  simplex_exceedance(simplex_dirichlet(1:3))
  simplex_shares(x, by = rep(1:2, 3), weights = 1:6)
  # This one makes its own .Call, so it must be the namespace's new copy.
  asNamespace("simplexproj")$simplex_random_effects(x)
  as_composition(weighed, prior = 3:1)

  expect_setequal(
    sub(" .*", "", names(recorded)),
    names(getDLLRegisteredRoutines("simplexproj")$.Call)
  )
  for (call in recorded) {
    set.seed(1)
    expected <- do.call(.Call, call)
    set.seed(1)
    expect_identical(under_torture(call), expected, label = call[[1]]$name)
  }
})
