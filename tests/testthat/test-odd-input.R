skip_on_cran()

# Every export, with odd values for its arguments, gives a result or one of the
# package's own errors.

odd_values <- list(
  NULL, NA, NA_real_, NA_character_, NaN, Inf, -Inf, 0, -1, 1, 2L, 0.5, 1e308,
  5e-324, 1e6, TRUE, "", "a", "{x} %s", letters[1:3], c("a", "a"), character(),
  numeric(), 1:3, c(0, 0, 0), c(1, NA, 2), c(1e308, 1e308, 1e-308),
  c(a = 1, 2, a = 3), factor(1:3), Sys.Date(), 1i, as.raw(1:3), list(),
  list(NULL), list(1, "a"), list(1:3, 1:3), matrix(1), matrix(0, 0, 3),
  matrix(0, 3, 0), matrix(NA, 2, 3), matrix("a", 2, 2), diag(3),
  array(1, rep(2, 3)),
  data.frame(), data.frame(a = 1:2, b = I(list(1, 2))), iris[1:3, ], table(1:3),
  sum, function(...) NULL, quote(a), quote(a + b), expression(a), ~a,
  emptyenv(), composition(1:3), composition(matrix(0, 0, 4)),
  simplex_dirichlet(1:2), simplex_dirichlet(c(1e-10, 1e10, 1, 1))
)

valid_calls <- function() {
  x <- draw_dirichlet(12, c(a = 2, b = 2, c = 2, d = 2))
  dist <- simplex_dirichlet(1:3)
  faces <- list(faces = simplex_project(x))
  long <- data.frame(i = 1, p = c("a", "b"), v = 1)
  calls <- list(
    as_composition = list(x = x), composition = list(x),
    composition_frame = list(x = HairEyeColor),
    composition_colour = list(x = x), composition_color = list(x = x),
    composition_lump = list(x = x, keep = 2), composition_rank = list(x = x),
    composition_replace_zeros = list(x = diag(3), share = 0.01),
    composition_from_long = list(
      data = long, id = "i", part = "p", value = "v"
    ),
    simplex_compatible = faces, simplex_match = faces,
    simplex_reconstruct = faces,
    simplex_density = list(dist = dist, at = 1:3),
    simplex_dirichlet = list(alpha = 1:3), simplex_fit = list(x = x),
    simplex_function = list(fun = function(x) x[, 1] * 6, parts = 3),
    simplex_grid = list(n_parts = 3, depth = 1),
    simplex_hdr = list(dist = dist),
    simplex_kde = list(x = x[, 1:3]), simplex_locate = list(x = 0.5, y = 0.5),
    simplex_logistic_normal = list(mu = 1:2, sigma = diag(2)),
    simplex_marginal = list(dist = dist, keep = 1:2, method = "quadrature"),
    simplex_mixture = list(components = list(dist, dist)),
    simplex_net = list(parts = 4), simplex_project = list(x = x),
    simplex_rescale = list(x = x, centre = "auto", power = "auto"),
    simplex_sample = list(dist = dist, n = 2),
    simplex_exceedance = list(x = x), simplex_shares = list(x = x),
    composition_table = list(x = x), simplex_random_effects = list(x = x),
    simplex_widget = list(plot = plot_of(x) + geom_simplexproj()),
    simplex_widget_output = list(output_id = "net"),
    render_simplex_widget = list(expr = quote(x)),
    annotate_simplexproj = list(geom = "point", comp = c(a = 1, b = 2, c = 3)),
    simplex_tabulate = list(dist = dist, depth = 1)
  )
  drawing <- grep(
    "^(geom|stat|coord)_", getNamespaceExports("simplexproj"), value = TRUE
  )
  calls[sort(drawing)] <- list(list())
  calls
}

# Uses a result the way a user would.
use_result <- function(result, base) {
  if (inherits(result, "ggproto")) {
    ggplot_build(base + result)
  } else if (inherits(result, "simplexproj_distribution")) {
    simplex_density(result, rep(1, length(result$parts)))
  }
  format(result)
}

is_own_error <- function(cnd) {
  inherits(cnd, "simplexproj_error") ||
    (!is.null(cnd$parent) && is_own_error(cnd$parent))
}

test_that("the list of calls has every exported function", {
  expect_setequal(
    c(names(valid_calls()), "StatSimplexproj"),
    getNamespaceExports("simplexproj")
  )
})

# What a function returns, by the start of its name.
result_classes <- c(
  "^(geom|stat|annotate)_" = "Layer", "^coord_" = "Coord",
  "^(as_)?composition(_from_long|_replace_zeros)?$" = "simplexproj_composition",
  "^simplex_(reconstruct|sample)$" = "simplexproj_composition",
  "^simplex_(dirichlet|fit|function|kde|logistic|marginal|mixture|rand|tab)" =
    "simplexproj_distribution",
  "^(composition_(frame|rank|table)|simplex_(locate|net|shares))$" =
    "data.frame",
  "^composition_colou?r$" = "character", "^simplex_compatible$" = "logical",
  "^simplex_(density|exceedance|hdr)$" = "numeric", "^simplex_grid$" = "matrix",
  "^simplex_(match|project)$" = "list", "^simplex_widget$" = "htmlwidget",
  "^simplex_widget_output$" = "shiny.tag.list", "^render_" = "function",
  "^(simplex_rescale|composition_lump)$" =
    "simplexproj_composition simplexproj_distribution"
)

# Calls the function `name`. Returns "result" if it gives what its help
# promises, "refused" for an error of the package's own, and else what is wrong.
outcome_of <- function(name, args, base) {
  is_own <- vapply(names(result_classes), grepl, logical(1), name)
  classes <- strsplit(result_classes[is_own], " ")[[1]]
  tryCatch(
    suppressMessages(suppressWarnings({
      result <- do.call(name, args, quote = TRUE)
      use_result(result, base)
      if (inherits(result, classes)) "result" else class(result)[[1]]
    })),
    error = function(cnd) {
      if (is_own_error(cnd)) "refused" else conditionMessage(cnd)
    }
  )
}

test_that("a function is refused as a number, a flag or a table", {
  calls <- valid_calls()
  base <- plot_of(c(a = 1, b = 2, c = 3)) + geom_simplexproj()
  # These take one, or pass their argument to ggplot2.
  may_take <- c(
    "...", "labels", "titles", "colours", "colors", "tick_labels", "fun",
    "expr", "data", "geom", "position", "show.legend", "inherit.aes"
  )
  for (name in grep("widget", names(calls), value = TRUE, invert = TRUE)) {
    for (argument in setdiff(names(formals(name)), may_take)) {
      args <- replace(calls[[name]], argument, list(sum))
      expect_equal(
        outcome_of(name, args, base), "refused", label = paste(name, argument)
      )
    }
  }
})

test_that("odd input gives what the help promises, or a classed error", {
  withr::local_seed(1)
  calls <- valid_calls()
  base <- plot_of(draw_dirichlet(12, c(a = 2, b = 2, c = 2))) +
    geom_simplexproj()
  # ggplot2 checks these itself.
  passed_on <- c("...", "geom", "position", "show.legend", "inherit.aes")
  n_tries <- as.integer(Sys.getenv("SIMPLEXPROJ_ODD_TRIES", "10"))

  if (!rlang::is_installed(c("htmlwidgets", "jsonlite", "shiny"))) {
    calls <- calls[!grepl("widget", names(calls))]
  }

  for (name in names(calls)) {
    is_layer <- grepl("^(geom|stat)_", name)
    arguments <- setdiff(
      names(formals(name)), c(passed_on, if (is_layer) "data")
    )
    arguments <- c(as.list(arguments), if (name == "composition") 1)
    surprises <- character()
    if (!is_layer) {
      outcome <- outcome_of(name, calls[[name]], base)
      expect_equal(outcome, "result", label = name)
    }
    for (try in seq_len(n_tries)) {
      args <- calls[[name]]
      chosen <- sample(length(odd_values), min(sample(2, 1), length(arguments)))
      targets <- sample(arguments, length(chosen))
      for (k in seq_along(chosen)) {
        args[targets[[k]]] <- odd_values[chosen[[k]]]
      }
      outcome <- outcome_of(name, args, base)
      if (!outcome %in% c("result", "refused")) {
        what <- paste(
          unlist(targets), "=", vapply(odd_values[chosen], describe, "")
        )
        surprises <- c(surprises, paste(toString(what), outcome))
      }
    }
    expect_equal(surprises, character(), label = name)
  }
})

test_that("a damaged object is an error rather than a crash", {
  dist <- simplex_tabulate(simplex_dirichlet(1:3), 2)
  dist$values <- 1
  expect_error(simplex_density(dist, 1:3), "damaged")
  x <- unclass(composition(1:2, 1:2, 3:4))
  x$p2 <- 1
  class(x) <- class(composition(1:3))
  expect_error(simplex_project(x), "damaged")
})
