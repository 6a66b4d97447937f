skip_on_cran()

# Every layer and every summary, times every law; see helper-laws.R. A subject
# says how to `read` it, and `within` what its mesh or its pixels allow when
# they change. Each exception has its reason, and is in ?simplexproj.

weighted <- aes(weight = .data$w)
response <- aes(z = .data$z, weight = .data$w)
# All layers share one plot, whose fill is continuous.
classes <- aes(z = .data$z > 1, weight = .data$w, fill = after_stat(x))
made_in_view <- c(view = "It is made from the rows as they are drawn.")
on_all_parts <- c(`one face` = "It is fitted once on all parts.")
joins_in_order <- c(`row order` = "It joins the rows in their order.")

subject <- function(layer, read, within = NULL, except = NULL,
                    weighted = FALSE) {
  list(
    layer = if (is.function(layer)) layer else function(case) layer,
    read = read, within = within, except = except, weighted = weighted
  )
}

summary_layer <- function(...) subject(..., weighted = TRUE)

# A layer's marks must be near the true ones at every probe.
line_error <- 0.008
mesh_error <- 0.04

layers <- list(
  geom_simplexproj = subject(geom_simplexproj(), read_marks()),
  geom_simplexproj_cloud = subject(
    geom_simplexproj_cloud(size = 0.1), read_ink, mesh_error,
    except = c(company = "It draws all groups as one picture.")
  ),
  geom_simplexproj_count = summary_layer(
    geom_simplexproj_count(weighted), read_marks(c("n", "prop")),
    except = made_in_view
  ),
  geom_simplexproj_bin = summary_layer(
    geom_simplexproj_bin(response), read_marks(c("count", "value")),
    except = made_in_view
  ),
  stat_simplexproj = subject(
    stat_simplexproj(geom = "polygon"), read_lines(closed = TRUE), line_error,
    except = joins_in_order
  ),
  `stat_simplexproj, in another geom` = subject(
    geom_path(stat = "simplexproj"), read_lines(), line_error,
    except = joins_in_order
  ),
  geom_simplexproj_segment = subject(
    geom_simplexproj_segment(aes(comp_end = .data$end)),
    function(data, corners) {
      ways <- data[["bend"]] %||% rep(list(cbind(0, 0)), nrow(data))
      read_lines()(vctrs::vec_rbind(!!!lapply(seq_along(ways), function(i) {
        vctrs::data_frame(
          x = c(data$x[[i]] + ways[[i]][, 1], data$xend[[i]]),
          y = c(data$y[[i]] + ways[[i]][, 2], data$yend[[i]]), group = i
        )
      })), corners)
    },
    line_error
  ),
  geom_simplexproj_link = subject(
    geom_simplexproj_link(arcs = FALSE), read_lines(), line_error
  ),
  annotate_simplexproj = subject(
    function(case) {
      corners <- cbind(a = c(8, 8, 1), b = c(2, 0, 1), c = c(0, 2, 5), d = 1)
      annotate_simplexproj("polygon", corners[, case$parts])
    },
    read_lines(closed = TRUE), line_error
  ),
  geom_simplexproj_line = subject(
    geom_simplexproj_line(share = c(a = 0.4), ratio = c(a = 3, c = 1)),
    read_lines(), line_error
  ),
  geom_simplexproj_largest = subject(
    geom_simplexproj_largest(aes(fill = 0)), read_marks()
  ),
  geom_simplexproj_hull = summary_layer(
    geom_simplexproj_hull(weighted), read_lines(closed = TRUE), line_error,
    except = made_in_view
  ),
  geom_simplexproj_centre = summary_layer(
    geom_simplexproj_centre(weighted, level = 0.9), function(data, corners) {
      c(
        read_marks()(data[!data$region, ], corners),
        read_lines()(data[data$region, ], corners)
      )
    },
    line_error
  ),
  geom_simplexproj_center = summary_layer(
    geom_simplexproj_center(weighted, type = "arithmetic"), read_marks(),
    except = on_all_parts
  ),
  geom_simplexproj_interval = summary_layer(
    geom_simplexproj_interval(weighted), read_marks()
  ),
  `geom_simplexproj_interval, arithmetic` = summary_layer(
    geom_simplexproj_interval(weighted, type = "arithmetic"), read_marks(),
    except = on_all_parts
  ),
  geom_simplexproj_smooth = summary_layer(
    geom_simplexproj_smooth(weighted, n = 5), read_marks(),
    except = on_all_parts
  ),
  `geom_simplexproj_smooth, along` = summary_layer(
    geom_simplexproj_smooth(aes(along = .data$z, weight = .data$w), n = 5),
    read_marks("along")
  ),
  geom_simplexproj_surface = summary_layer(
    geom_simplexproj_surface(response),
    read_field(function(mesh) mesh$value * mesh$support), mesh_error
  ),
  `geom_simplexproj_surface, of a function` = subject(
    geom_simplexproj_surface(fun = function(x) x[, "a"]^2 - x[, "c"]),
    read_field(function(mesh) mesh$value), mesh_error
  ),
  geom_simplexproj_contour = summary_layer(
    geom_simplexproj_contour(response, breaks = 1), read_lines(), mesh_error
  ),
  `geom_simplexproj_surface, of classes` = summary_layer(
    geom_simplexproj_surface(classes), read_lines(), mesh_error
  ),
  `geom_simplexproj_contour, of classes` = subject(
    geom_simplexproj_contour(fun = function(x) x[, "a"]^2 > x[, "c"]),
    read_lines(), line_error
  ),
  geom_simplexproj_density = summary_layer(
    geom_simplexproj_density(weighted, depth = 5),
    read_field(function(mesh) exp(mesh$log_density)), mesh_error,
    except = made_in_view
  ),
  geom_simplexproj_hdr = summary_layer(
    geom_simplexproj_hdr(weighted, probs = 0.8, style = "lines", depth = 5),
    read_lines(), mesh_error,
    except = made_in_view
  ),
  geom_simplexproj_edge = summary_layer(
    geom_simplexproj_edge(weighted), read_curves, mesh_error,
    except = made_in_view
  )
)

summarises <- function(summary, within = NULL, except = NULL, weighted = TRUE) {
  list(summary = summary, within = within, except = except, weighted = weighted)
}

by_name <- function(x) x[sort(names(x))]

density_at <- function(dist) {
  at <- c(a = 6, b = 3, c = 4, d = 5)[dist$parts]
  simplex_density(dist, at, log = TRUE)
}

summaries <- list(
  simplex_exceedance = summarises(function(x, w) {
    by_name(simplex_exceedance(x, w))
  }),
  simplex_shares = summarises(function(x, w) {
    shares <- simplex_shares(x, weights = w)
    c(by_name(stats::setNames(shares$mean, shares$part)), sum(shares$upper))
  }),
  simplex_fit = summarises(function(x, w) {
    families <- c("dirichlet", "logistic_normal")
    vapply(families, function(f) density_at(simplex_fit(x, f, w)), numeric(1))
  }),
  simplex_kde = summarises(function(x, w) {
    density_at(simplex_kde(x, weights = w))
  }),
  `simplex_kde, with the boundary kernel` = summarises(function(x, w) {
    density_at(simplex_kde(x, weights = w, method = "boundary"))
  }),
  `simplex_kde, with the log-ratio kernel` = summarises(function(x, w) {
    density_at(simplex_kde(x, weights = w, method = "logratio"))
  }),
  simplex_hdr = summarises(
    function(x, w) log(simplex_hdr(simplex_kde(x, weights = w), 0.8)),
    mesh_error
  ),
  composition_lump = summarises(weighted = FALSE, function(x, w) {
    colMeans(as.matrix(composition_lump(x, 2)), na.rm = TRUE)
  }),
  simplex_rescale = summarises(weighted = FALSE, function(x, w) {
    viewed <- simplex_rescale(x, "auto", "auto")
    by_name(colMeans(as.matrix(viewed), na.rm = TRUE))
  }),
  coord_simplexproj = summarises(function(x, w) {
    net <- simplex_net(
      plot_of(x, w = w) + geom_simplexproj_bin(weighted, depth = 0) +
        coord_simplexproj(centre = "auto", power = "auto")
    )
    c(net$power[[1]], by_name(tapply(net$log_centre, net$part, mean)))
  })
)

# Faces, groups and views are matters of a figure.
without_figure <- law_changes[!vapply(law_changes, `[[`, 0, "law") %in% 4:6]

cases <- Map(
  law_case, rep(c("smooth", "counts", "evidence"), 2), rep(3:4, each = 3)
)

test_that("every export obeys the laws, or neither draws nor summarises rows", {
  row_by_row <- c(
    "as_composition", "composition", "composition_frame",
    "composition_from_long", "composition_replace_zeros", "simplex_project",
    "simplex_reconstruct", "simplex_compatible", "simplex_match",
    "simplex_density", "simplex_locate", "composition_colour",
    "composition_color", "composition_rank"
  )
  # These have tests of their own: the table against simplex_shares(), and the
  # group's result for the scale and order of its rows.
  elsewhere <- c("composition_table", "simplex_random_effects")
  without_rows <- c(
    "simplex_dirichlet", "simplex_logistic_normal", "simplex_mixture",
    "simplex_function", "simplex_marginal", "simplex_tabulate",
    "simplex_sample", "simplex_grid", "simplex_net", "simplex_widget",
    "simplex_widget_output", "render_simplex_widget", "StatSimplexproj"
  )
  tested <- sub(",.*", "", c(names(layers), names(summaries)))
  expect_setequal(
    getNamespaceExports("simplexproj"),
    c(tested, row_by_row, elsewhere, without_rows)
  )
})

test_that("every layer obeys every law", {
  for (case in cases) {
    # Tracing classes is slow, and the same on each of four faces.
    spared <- grepl("of classes", names(layers)) & length(case$parts) == 4 &
      !startsWith(case$name, "smooth")
    expect_null(law_breaches(case, layers[!spared], read_layers))
  }
})

test_that("every summary obeys every law", {
  for (case in cases) {
    expect_null(law_breaches(case, summaries, read_summaries, without_figure))
  }
})

test_that("every subject gives something to judge", {
  found <- c(
    read_layers(cases[[1]], layers), read_summaries(cases[[1]], summaries)
  )
  expect_equal(names(which(lengths(found) == 0)), character())
})

test_that("a breach of each law is found", {
  centre <- function(..., type = "geometric") {
    summary_layer(geom_simplexproj_centre(aes(...), type = type), read_marks())
  }
  sorted_path <- stat_simplexproj(geom = ggproto(
    NULL, GeomPath, setup_data = function(data, params) data[order(data$x), ]
  ))
  planted <- list(
    centre(weight = abs(.data$a)),
    centre(weight = .data$w * seq_along(.data$w)),
    centre(weight = sqrt(.data$w)),
    centre(weight = .data$w, type = "arithmetic"),
    centre(weight = .data$w * (.data$z > mean(.data$z))),
    subject(sorted_path, read_lines(), line_error),
    subject(function(case) {
      # Prefers the caller's variables to the columns, where there are any.
      mapping <- case$map(case$parts, case$log)
      fixed <- try(rlang::eval_tidy(mapping$comp, list(b = 1)), silent = TRUE)
      if (!inherits(fixed, "try-error")) {
        mapping <- aes(comp = rep(fixed, length(.data$w)))
      }
      geom_simplexproj(mapping)
    }, read_marks())
  )
  for (law in 1:7) {
    changes <- Filter(function(x) x$law == law || isTRUE(x$exact), law_changes)
    found <- law_breaches(
      cases[[4]], list(planted = planted[[law]]), read_layers, changes
    )
    expect_match(toString(found), paste("law", law), info = law)
  }
})
