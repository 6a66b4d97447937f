skip_on_cran()

test_that("the drawn regions hold their mass", {
  withr::local_seed(1)
  alphas <- list(c(2, 5, 3), rep(0.5, 3), c(1, 4, 0.6), c(2, 5, 3) * 1e4)
  for (alpha in alphas) {
    z <- draw_dirichlet(2e4, alpha)
    masses <- function(style) {
      dist <- simplex_dirichlet(alpha)
      data <- layer_data(
        ggplot() + geom_simplexproj_hdr(dist = dist, style = style)
      )
      vapply(split(data, data$probs), function(rings) {
        mean(is_inside(z[, 2] + z[, 3] / 2, h * z[, 3], rings))
      }, numeric(1))
    }
    expect_lt(max(abs(masses("lines") - c(0.95, 0.8, 0.5))), 0.01)
    expect_lt(max(abs(cumsum(rev(masses("bands"))) - c(0.5, 0.8, 0.95))), 0.01)
  }
})

test_that("regions stay on their face, and the legend is in percent", {
  dist <- simplex_dirichlet(c(0.5, 1, 3, 2))
  data <- layer_data(
    ggplot() + geom_simplexproj_hdr(dist = dist, probs = c(0.5, 0.975))
  )
  expect_equal(levels(data$probs), c("97.5%", "50%"))
  expect_false(anyNA(simplex_locate(data$x, data$y, 4, data$face)$face))
})

test_that("bands take their group's colour", {
  plot <- ggplot() + scale_colour_manual(values = "red")
  centre <- function(...) {
    dist <- simplex_dirichlet(c(5, 5, 5))
    layer <- geom_simplexproj_hdr(
      aes(colour = "a"), dist = dist, alpha = 1, ...
    )
    pixel_at(render(plot + layer), 0.5, h / 3)
  }
  expect_equal(centre(), c(1, 0, 0))
  expect_equal(centre(fill = "blue"), c(0, 0, 1))
  expect_equal(centre(fill = NA), c(1, 1, 1))
})

test_that("a flat density gets a message", {
  plot <- ggplot() + geom_simplexproj_hdr(dist = simplex_dirichlet(rep(1, 4)))
  expect_message(data <- layer_data(plot), class = "simplexproj_message_flat")
  expect_equal(nrow(data), 0)
})

test_that("regions too thin to see are drawn all the same", {
  ink <- function(dist, ...) {
    picture <- render(ggplot() + geom_simplexproj_hdr(dist = dist, ...))
    sum(picture$pixels[, 1] < 0.7) * picture$step^2
  }
  vague <- simplex_logistic_normal(c(0, 0), 900 * diag(2))
  for (style in c("bands", "lines")) {
    expect_gt(ink(vague, style = style), 0.01)
    expect_gt(ink(simplex_dirichlet(c(2, 5, 3) * 1e8), style = style), 1e-4)
  }
})

test_that("the regions of a sample hold fresh rows, those on the border too", {
  withr::local_seed(2)
  draw <- function(n) {
    x <- draw_dirichlet(n, c(4, 4, 4))
    x[runif(n) < 0.3, 3] <- 0
    x / rowSums(x)
  }
  rings <- layer_data(
    plot_of(draw(2000)) + geom_simplexproj_hdr(style = "lines")
  )
  z <- draw(1e4)
  held <- vapply(split(rings, rings$probs), function(rings) {
    mean(is_inside(z[, 2] + z[, 3] / 2, h * z[, 3] + 1e-12, rings))
  }, numeric(1))
  expect_lt(max(abs(held - c(0.95, 0.8, 0.5))), 0.04)
})

test_that("regions hold their mass on the coarse mesh of many panels", {
  withr::local_seed(1)
  for (alpha in list(c(2, 5, 3), rep(0.5, 3), c(200, 3, 300))) {
    plot <- plot_of(draw_dirichlet(2000, alpha), panel = factor(1, 1:31)) +
      geom_simplexproj_hdr(style = "lines") + facet_wrap(~panel, drop = FALSE)
    data <- layer_data(plot)
    z <- draw_dirichlet(2e4, alpha)
    masses <- vapply(split(data, data$probs), function(rings) {
      mean(is_inside(z[, 2] + z[, 3] / 2, h * z[, 3], rings))
    }, numeric(1))
    expect_lt(max(abs(masses - c(0.95, 0.8, 0.5))), 0.05)
  }
})

compare_four <- function(...) {
  groups <- data.frame(name = letters[1:4])
  groups$dist <- lapply(1:4, function(k) simplex_dirichlet(c(5 + k, 7, 7)))
  ggplot(groups, aes(dist = .data$dist, colour = .data$name)) +
    geom_simplexproj_hdr(..., depth = 4)
}

four_groups <- function(..., probs = c(0.5, 0.8, 0.95)) {
  compare_four(..., probs = probs)
}

# The graphical parameters of the outlines, which are drawn last.
outline_styles <- function(plot) {
  grobs <- layer_grob(plot)[[1]]$children
  expect_s3_class(grobs[[length(grobs)]], "polyline")
  grobs[[length(grobs)]]$gp
}

test_that("each region has one outline, on top, in a style of its own", {
  for (style in c("bands", "lines")) {
    gp <- outline_styles(four_groups(style = style))
    expect_length(gp$lty, 4 * 3)
    expect_equal(as.vector(table(gp$lty, gp$lwd)), rep(1, 4 * 3))
    expect_true(all(diff(log(gp$lwd[1:3])) > log(1.5)))
  }
  alpha <- sort(unique(layer_data(four_groups())$alpha))
  expect_gt(min(diff(alpha)), 0.1)
  expect_lt(max(alpha), 0.4)
})

test_that("the user's line types, widths and colours are kept", {
  gp <- outline_styles(four_groups(linetype = 1, linewidth = 1))
  expect_equal(unique(gp$lty), 1)
  expect_equal(unique(gp$lwd), .pt)
  gp <- outline_styles(four_groups(aes(linetype = after_stat(probs))))
  expect_equal(gp$lty, rep(scales::linetype_pal()(3), 4))
  gp <- outline_styles(four_groups(aes(fill = after_stat(probs))))
  expect_equal(rle(gp$lty)$lengths, rep(3, 4))
  gp <- outline_styles(four_groups(aes(fill = name), colour = NA))
  expect_true(all(is.na(gp$col)))
})

test_that("the legends show the outlines, and say what the levels are", {
  plot <- four_groups() + labs(colour = "Team")
  texts <- function(plot) {
    unlist(lapply(drawn_grobs(plot, "GRID.text"), `[[`, "label"))
  }
  expect_true("Mass inside" %in% texts(plot))
  expect_true("Own" %in% texts(plot + labs(alpha = "Own")))
  merged <- texts(four_groups(aes(linetype = after_stat(probs))))
  expect_equal(sum(merged == "95%"), 1)
  plot <- four_groups()
  keys <- lapply(drawn_grobs(plot, "GRID.segments"), `[[`, "gp")
  for (name in c("lty", "lwd")) {
    in_keys <- unlist(lapply(keys, `[[`, name))
    expect_true(all(outline_styles(plot)[[name]] %in% in_keys))
  }
})

test_that("a region too thin to see has the shade of its level", {
  speck <- simplex_dirichlet(c(5, 5, 5) * 1e8)
  # On white, black of opacity `a` leaves `1 - a`.
  shade <- function(probs, alpha) {
    plot <- ggplot() + scale_alpha_manual(values = alpha) +
      geom_simplexproj_hdr(
        dist = speck, probs = probs, fill = "black", colour = NA
      )
    1 - pixel_at(render(plot), 0.5, h / 3)[[1]]
  }
  expect_equal(shade(0.95, 0.2), 0.2, tolerance = 0.05)
  expect_equal(shade(c(0.95, 0.8, 0.5), 1:3 / 5), 0.6, tolerance = 0.05)
})

test_that("the masses in the legend are rounded", {
  data <- layer_data(four_groups(probs = c(1, 2) / 3))
  expect_equal(levels(data$probs), c("67%", "33%"))
})

test_that("several groups get one region each, with the mass that it states", {
  withr::local_seed(1)
  z <- draw_dirichlet(2e4, c(6, 7, 7))
  for (plot in list(compare_four(), compare_four(style = "lines"))) {
    expect_length(outline_styles(plot)$lty, 4)
    data <- layer_data(plot)
    expect_equal(levels(data$probs), "80%")
    first <- data[data$group == 1, ]
    held <- mean(is_inside(z[, 2] + z[, 3] / 2, h * z[, 3], first))
    expect_equal(held, 0.8, tolerance = 0.02)
  }
  opacity <- function(...) unique(layer_data(compare_four(...))$alpha)
  expect_equal(opacity(), 0.1)
  expect_equal(opacity(fill = "red"), 0.4)
  expect_equal(opacity(style = "bands"), 0.4)
  expect_equal(opacity(probs = 0.8), 0.4)
})

test_that("groups keep all regions in their own panels, or if mapped", {
  for (plot in list(
    compare_four() + facet_wrap(~name),
    compare_four(aes(linetype = after_stat(probs)))
  )) {
    expect_equal(levels(layer_data(plot)$probs), c("95%", "80%", "50%"))
  }
})

test_that("the thin regions of several groups are not as faint as fills", {
  groups <- data.frame(name = c("a", "b"))
  groups$dist <- lapply(list(c(5, 5, 5), 1:3), function(alpha) {
    simplex_dirichlet(alpha * 1e8)
  })
  plot <- ggplot(groups, aes(dist = dist, group = name)) +
    geom_simplexproj_hdr(colour = NA)
  # Grey of 0.2 on white leaves 0.84 at the fill's opacity of 0.2.
  expect_lt(pixel_at(render(plot), 0.5, h / 3)[[1]], 0.6)
})

test_that("a layer of one group keeps its shades beside one of several", {
  plot <- compare_four() + geom_simplexproj_hdr(dist = simplex_dirichlet(3:5))
  data <- layer_data(plot, 2)
  expect_true(all(diff(tapply(data$alpha, data$probs, max)) > 0.1))
})
