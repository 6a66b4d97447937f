skip_on_cran()

evidence_of <- function(...) composition(c(...), log = TRUE)

# A factor as a figure should write it, from its log.
written_factor <- function(log) {
  # A small lead shows its first digit.
  digits <- 2 + (log > 0) * sum(exp(log) < 1 + 10^-(1:5) - 1e-9)
  if (log < log(999999)) {
    number <- prettyNum(signif(exp(log), digits), ",", scientific = FALSE)
  } else {
    exponent <- floor(log / log(10) + 1e-9)
    mantissa <- signif(exp(log - exponent * log(10)), 2)
    number <- paste0(mantissa, "\u00b710^", exponent)
    number <- sub("^1\u00b7", "", number)
  }
  paste0(number, "\u00d7")
}

# The same for the sum of the shares of some `parts`.
written_share <- function(logs, parts) {
  share <- sum(exp(logs[parts] - max(logs))) / sum(exp(logs - max(logs)))
  if (all(logs[parts] == -Inf)) {
    "0"
  } else if (all(logs[-parts] == -Inf)) {
    "100%"
  } else if (share < 0.001) {
    "<0.1%"
  } else if (length(logs) == 2 && share > 0.9 && share <= 0.999) {
    paste0(100 - signif(100 * (1 - share), 2), "%")
  } else if (share >= 0.995) {
    ">99%"
  } else {
    paste0(signif(100 * share, 2), "%")
  }
}

# The corners of the net in the page's points, from the extent of its outline.
corners_on_page <- function(plot, marks) {
  net <- simplex_net(plot)
  outline <- marks$segments[marks$segments$name == "outline", ]
  unit <- diff(range(outline$x0, outline$x1)) / diff(range(net$x))
  middle <- function(...) mean(range(...))
  net$x <- middle(outline$x0, outline$x1) + unit * (net$x - middle(net$x))
  net$y <- middle(outline$y0, outline$y1) + unit * (net$y - middle(net$y))
  net
}

# The two corners of the edge that is nearest to a point.
nearest_edge <- function(net, at) {
  edges <- lapply(split(net, net$face), function(face) {
    utils::combn(nrow(face), 2, function(ends) face[ends, ], simplify = FALSE)
  })
  edges <- unlist(edges, recursive = FALSE)
  edges[[which.min(vapply(edges, function(edge) {
    way <- c(diff(edge$x), diff(edge$y))
    offset <- at - c(edge$x[[1]], edge$y[[1]])
    along <- min(max(sum(offset * way) / sum(way^2), 0), 1)
    sum((offset - along * way)^2)
  }, numeric(1)))]]
}

# What is wrong with the figure of the named `logs`, on a page of this size.
comparison_faults <- function(logs, type, width, height) {
  plot <- autoplot(composition(logs, log = TRUE), type = type, na.rm = TRUE)
  marks <- page_marks(plot, width, height)
  text <- marks$text
  net <- corners_on_page(plot, marks)
  shown <- unique(as.character(net$part))
  n_shown <- min(length(logs), 4)
  leading <- sort(logs, decreasing = TRUE)[seq_len(n_shown)]
  c(
    text_faults(text, width, height),
    if (!setequal(logs[shown], leading)) "not the leading parts",
    edge_faults(logs, net, marks),
    if (type == "net") corner_faults(logs, net, text)
  )
}

edge_faults <- function(logs, net, marks) {
  factors <- marks$text[marks$text$name == "ratios", ]
  leads <- utils::combn(logs[unique(as.character(net$part))], 2, diff)
  written <- vapply(seq_len(nrow(factors)), function(k) {
    edge <- nearest_edge(net, c(mean(factors$x[k, ]), mean(factors$y[k, ])))
    written_factor(abs(diff(logs[as.character(edge$part)])))
  }, character(1))
  arrows <- marks$segments[marks$segments$name == "ratios-arrows", ]
  points_right <- vapply(vctrs::vec_chop(arrows), function(arrow) {
    at <- c(arrow$x0 + arrow$x1, arrow$y0 + arrow$y1) / 2
    edge <- nearest_edge(net, at)
    way <- (arrow$x1 - arrow$x0) * diff(edge$x) +
      (arrow$y1 - arrow$y0) * diff(edge$y)
    sign(way) == sign(diff(logs[as.character(edge$part)]))
  }, logical(1))
  c(
    if (nrow(factors) != sum(is.finite(leads))) "a factor is missing",
    if (nrow(arrows) != sum(leads[is.finite(leads)] != 0)) "an arrow is lost",
    paste(factors$label, "for", written)[factors$label != written],
    if (!all(points_right)) "an arrow points the wrong way"
  )
}

corner_faults <- function(logs, net, text) {
  shares <- text[text$name == "shares", ]
  written <- vapply(seq_len(nrow(shares)), function(k) {
    away <- (net$x - mean(shares$x[k, ]))^2 + (net$y - mean(shares$y[k, ]))^2
    part <- as.character(net$part[[which.min(away)]])
    written_share(logs, match(part, names(logs)))
  }, character(1))
  labels <- text$label[text$name == "corner-labels"]
  n_corners <- c(2, 3, 6)[[min(length(logs), 4) - 1]]
  c(
    if (nrow(shares) != n_corners) "a share is missing",
    if (length(labels) != n_corners) "a label is missing",
    setdiff(labels, names(logs)),
    shares$label[shares$label != written]
  )
}

test_that("a comparison of any size has every number, true and legible", {
  withr::local_seed(1)
  # Close leads, a tie, a factor of 1.01, one of 1e300, and a zero.
  kinds <- list(
    usual = function(n) -stats::rexp(n, 1 / 5),
    awkward = function(n) -c(0, log(1.01), log(1.01), 300 * log(10) + 0:n)[1:n],
    zeros = function(n) c(0, -300 * log(10), rep(-Inf, n))[1:n]
  )
  for (n in c(2, 3, 4, 5, 8, 64, 1000)) {
    for (is_long in c(FALSE, TRUE)) {
      kind <- names(kinds)[(n + is_long + 0:1) %% 3 + 1]
      for (k in 1:2) {
        logs <- sample(kinds[[kind[[k]]]](n))
        names(logs) <- paste0("M", seq_len(n))
        if (is_long) {
          terms <- strrep(" + complaints + learning:raises", 2)
          names(logs) <- substring(paste0(names(logs), terms), 1, 60)
        }
        size <- list(c(3.4, 5.2), c(7, 5))[[k]]
        type <- if (is_long || n == 1000) "both" else "net"
        expect_equal(
          comparison_faults(logs, type, size[[1]], size[[2]]), character(),
          label = paste(n, kind[[k]], "parts at", size[[1]], "long:", is_long)
        )
      }
    }
  }
})

test_that("the search for faults finds planted ones", {
  logs <- c(a = 0, b = -2, c = -5, d = -1, e = -9)
  plot <- autoplot(composition(logs, log = TRUE), type = "net")
  marks <- page_marks(plot, 7, 5)
  net <- corners_on_page(plot, marks)
  expect_contains <- function(x, y) expect_true(all(y %in% x))
  reversed <- edge_faults(-logs, net, marks)
  expect_contains(reversed, "an arrow points the wrong way")
  expect_contains(edge_faults(2 * logs, net, marks), "7.4\u00d7 for 55\u00d7")
  expect_length(corner_faults(2 * logs, net, marks$text), 6)
})

test_that("a hopeless model does not hide the winner", {
  plot <- autoplot(evidence_of(null = -400, a = -104.6, b = -100, c = -103))
  dots <- layer_data(plot)
  corners <- simplex_net(plot)
  b <- corners[corners$face == "a:b:c" & corners$part == "b", ]
  dot <- dots[dots$face == "a:b:c", ]
  expect_lt(sqrt((dot$x - b$x)^2 + (dot$y - b$y)^2), 0.15)
})

test_that("new labels apply to every word, and keep the net and its view", {
  x <- evidence_of(a = 0, b = -3, c = -8, d = -1, e = -20)
  labels <- c(a = "first", e = "last")
  plots <- list(
    autoplot(x, labels = labels),
    autoplot(x) + coord_simplexproj(labels = labels)
  )
  for (plot in plots) {
    expect_equal(simplex_net(plot), simplex_net(autoplot(x)))
    expect_equal(
      drawn_words(plot, "^chart-left$"), c("first", "d", "b", "c", "last")
    )
  }
  expect_null(simplex_net(autoplot(x, power = 1))$power)
})

test_that("long names are letters on the net only while the chart has them", {
  logs <- c(0, -3, -8, -1, -20)
  names(logs) <- paste(letters[1:5], "has a rather long name")
  plot <- autoplot(composition(logs, log = TRUE))
  expect_setequal(drawn_labels(plot), LETTERS[1:4])
  expect_equal(
    drawn_words(plot, "^chart-left$", inches = 9)[c(2, 5)],
    c("d has a rather long name (B)", "e has a rather long name")
  )
  plot <- plot + theme(simplexproj.key = element_blank())
  expect_setequal(
    substring(drawn_labels(plot), 1, 5), paste(letters[1:4], "has")
  )
  expect_length(drawn_grobs(plot, "^chart-"), 0)
})

test_that("layers can be added to the net of the leading parts", {
  withr::local_seed(1)
  logs <- stats::setNames(rnorm(30), paste0("m", 1:30))
  other <- composition(stats::setNames(rep(1, 30), names(logs)))
  plot <- autoplot(composition(logs, log = TRUE)) +
    geom_simplexproj(data = data.frame(comp = other))
  net <- simplex_net(plot)
  middles <- as.vector(tapply(net$x, net$face, mean))
  expect_equal(layer_data(plot, 3)$x, middles)
  expect_error(
    layer_data(autoplot(composition(1:2)) + geom_simplexproj_density()),
    "three parts"
  )
})

test_that("a few rows get a named panel each, and every leader's ratios", {
  x <- composition(rbind(c(9, 5, 4, 3, 1, 0), c(5, 5, 5, 5, 1, 6), NA))
  plot <- autoplot(x, by = c("flat", "wide", "lost"), na.rm = TRUE)
  expect_equal(
    as.character(ggplot_build(plot)$layout$layout$group), c("flat", "wide")
  )
  expect_true(all(c("x1", "x6") %in% simplex_net(plot)$part))
  expect_length(drawn_words(plot, "^ratios$"), 9)
  # The second best of the first row, and of the second.
  expect_true(
    all(c("1.8\u00d7", "1.2\u00d7") %in% drawn_words(plot, "^chart-numbers$"))
  )
  expect_equal(layer_data(autoplot(x[1], color = "red"))$colour[[1]], "red")
})

test_that("a few rows get no view, so that no pair of many parts is visited", {
  withr::local_seed(1)
  x <- composition(matrix(rgamma(3e5, 2), 3))
  net <- simplex_net(autoplot(x))
  expect_null(net$power)
  expect_true(all(paste0("x", max.col(as.matrix(x))) %in% net$part))
})

test_that("an apex that is not on the net is said to be so", {
  plot <- autoplot(composition(c(a = 5, b = 4, c = 3, d = 2, e = 1)))
  expect_error(
    ggplot_build(plot + coord_simplexproj(apex = "e")),
    "not among the four shown"
  )
})

test_that("a zero is written as one, and has no ratio", {
  plot <- autoplot(composition(c(a = 0.7, b = 0.3, c = 0)))
  expect_equal(drawn_words(plot, "^chart-numbers$"), c("70%", "30%", "0"))
  ratios <- setdiff(drawn_words(plot, "^(chart-right|ratios)$"), "")
  expect_setequal(ratios, c("largest", "2.3\u00d7"))
})

test_that("a ratio or a dot that is lost gets a warning", {
  x <- composition(a = 20, b = 15, c = 65)
  expect_warning(
    ggplot_build(autoplot(x, limits = list(c = c(0, 0.5)))), "no dot"
  )
  eight <- autoplot(evidence_of(a = 0, b = -12, c = -30, d = -1))
  expect_match(
    capture_warnings(page_marks(eight + theme_grey(24), 1.6, 2.6)),
    "ratios on the net", all = FALSE
  )
})

test_that("an image is faint on a face that lacks its row's leader", {
  withr::local_seed(1)
  x <- draw_dirichlet(20, c(a = 1, b = 1, c = 1, d = 1))
  dots <- layer_data(autoplot(composition(x)))
  leader <- letters[max.col(x)][dots$id]
  has_leader <- mapply(grepl, leader, dots$face, USE.NAMES = FALSE)
  expect_equal(dots$alpha == 1, has_leader)
  expect_lt(max(dots$alpha[!has_leader]), 0.3)
  expect_true(all(is.na(layer_data(plot_of(x) + geom_simplexproj())$alpha)))
})

test_that("so is a cloud's", {
  x <- composition(rbind(
    c(a = 6, b = 2, c = 2, d = 2), matrix(c(1, 30, 5, 1), 4999, 4, byrow = TRUE)
  ))
  plot <- autoplot(
    x, type = "net", grid = "none", power = 1, size = 5, alpha = 0.5
  )
  places <- layer_data(plot_of(x[1]) + geom_simplexproj() + plot$coordinates)
  picture <- render(plot + labs(caption = NULL))
  ink <- 1 - mapply(
    function(x, y) pixel_at(picture, x, y)[[1]], places$x, places$y
  )
  is_faint <- places$face == "b:c:d"
  expect_lt(ink[is_faint], min(ink[!is_faint]) / 2)
  expect_gt(ink[is_faint], 0)
})

test_that("lines mark where the lead changes, also under a view", {
  x <- composition(cbind(a = 1:5, b = 5:1, c = 2))
  plot <- autoplot(x, type = "net", centre = c(1, 2, 4), power = 0.5)
  lines <- drawn_grobs(plot, "^lead-lines$")[[1]]
  panel <- panel_of(plot)
  place <- function(at, range) range[[1]] + as.numeric(at) * diff(range)
  ties <- rbind(1, c(0, 1, 1), 1, c(1, 0, 1), 1, c(1, 1, 0))
  colnames(ties) <- letters[1:3]
  expected <- layer_data(plot_of(ties) + geom_simplexproj() + plot$coordinates)
  expect_equal(place(lines$x, panel$x.range), expected$x)
  expect_equal(place(lines$y, panel$y.range), expected$y)
  expect_length(drawn_grobs(plot_of(x) + geom_simplexproj(), "^lead-lines$"), 0)
})

test_that("under upper limits, a part that is cut off keeps its share", {
  plot <- autoplot(composition(a = 20, b = 35, c = 45), type = "net") +
    coord_simplexproj(limits = list(c = c(0, 0.7)))
  expect_equal(drawn_labels(plot), c("a", "b", "c"))
  expect_equal(drawn_words(plot, "shares$"), c("20%", "35%", "45%"))
})

test_that("a comparison joins a patchwork", {
  skip_if_not_installed("patchwork")
  plots <- lapply(c(4, 8), function(n) autoplot(composition(seq_len(n))))
  both <- patchwork::wrap_plots(plots)
  expect_length(drawn_words(both, "^ratios$", inches = 10), 2 * 6)
})

test_that("a comparison is never stretched", {
  for (x in list(rbind(c(3, 0, 2), c(0, 4, 5)), rbind(1:3, c(1.1, 2, 3)))) {
    expect_null(panel_of(autoplot(composition(x)))$net$view)
  }
})

test_that("factors stay next to their edges, whatever else is shown", {
  x <- evidence_of(a = 0, b = -12, c = -30, d = -1)
  for (plot in list(autoplot(x), autoplot(x, type = "net", labels = NULL))) {
    marks <- page_marks(plot, 3.4, 4.2)
    net <- corners_on_page(plot, marks)
    factors <- marks$text[marks$text$name == "ratios", ]
    distances <- vapply(seq_len(nrow(factors)), function(k) {
      at <- c(mean(factors$x[k, ]), mean(factors$y[k, ]))
      edge <- nearest_edge(net, at)
      way <- c(diff(edge$x), diff(edge$y))
      offset <- at - c(edge$x[[1]], edge$y[[1]])
      abs(det(cbind(way, offset))) / sqrt(sum(way^2))
    }, numeric(1))
    expect_length(distances, 6)
    expect_lt(max(distances), 12)
  }
})

test_that("a widget numbers rows as they were given", {
  x <- composition(a = c(1, NA, 3:6), b = 6:1, c = rep(2, 6))
  plot <- autoplot(x, by = c(1, 1, NA, 2, 2, 1), na.rm = TRUE)
  source <- row_sources(plot)[[1]]
  net <- list(parts = parts_of(x))
  rows <- source_rows(source, ggplot_build(plot), net, NULL, NULL)
  expect_equal(rows$number, c(1, 4, 5, 6))
})
