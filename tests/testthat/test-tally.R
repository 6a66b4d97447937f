skip_on_cran()

# Checks each line of a tally against the rows of `x`, whose columns have the
# names that the figure uses.
expect_true_tally <- function(lines, x, weights = rep(1, nrow(x))) {
  is_counted <- stats::complete.cases(x)
  x <- proportions(x[is_counted, ], 1)
  weights <- weights[is_counted]
  heading <- paste("Of", format(sum(weights), big.mark = ","), "rows:")
  if (any(weights != round(weights))) {
    heading <- "Of the weight:"
  }
  expect_equal(lines[[1]], heading)
  expect_true(length(lines) %in% 2:4)
  for (line in lines[-1]) {
    claim <- sub("^\\S+ \\S+ ", "", line)
    share <- x[, gsub("^(all|no) | [<>] [0-9]+%$", "", claim)]
    holds <- if (startsWith(claim, "all ")) {
      share == 1
    } else if (startsWith(claim, "no ")) {
      share == 0
    } else if (endsWith(claim, " > 99%")) {
      share > 0.99
    } else if (endsWith(claim, " < 1%")) {
      share < 0.01
    }
    expect_equal(sub(" .*", "", line), percent(weighted.mean(holds, weights)))
  }
}

heat <- function(...) geom_simplexproj_density(..., depth = 4, na.rm = TRUE)

# Counts with piles of zeros.
zero_heavy <- function(n, n_parts) {
  withr::local_seed(1)
  shapes <- set_names(rep_len(c(0.9, 0.1, 0.3), n_parts), letters[1:n_parts])
  round(20 * draw_dirichlet(n, shapes))
}

test_that("a tally is true of whole rows, on any net and in any view", {
  samples <- list(
    as.matrix(example_pmp()[paste0("M", 1:4)]), zero_heavy(300, 3),
    zero_heavy(300, 4), zero_heavy(300, 6)
  )
  for (x in samples) {
    plot <- plot_of(x) + heat()
    expect_true_tally(drawn_tally(plot), x)
    viewed <- plot + coord_simplexproj(power = 0.7, centre = seq_len(ncol(x)))
    expect_true_tally(drawn_tally(viewed), x)
  }
})

test_that("a tally follows weights, facets and missing rows", {
  x <- zero_heavy(400, 4)
  x[1:30, ] <- NA
  g <- 1 + (seq_len(400) %% 3 == 0)
  for (w in list(rep(1, 400), 1 + 3 * (x[, "a"] %in% 0:9), 1:400 / 7)) {
    plot <- plot_of(x, g = g, w = w) + heat(aes(weight = w)) + facet_wrap(~g)
    tallies <- drawn_grobs(plot, "^tally$", 16)
    expect_length(tallies, 2)
    for (k in 1:2) {
      lines <- tally_pieces(tallies[[k]]$label)
      expect_true_tally(lines, x[g == k, ], w[g == k])
    }
  }
})

test_that("a tally calls the parts what the corners do", {
  x <- zero_heavy(300, 3)
  plot <- plot_of(x) + heat()
  colnames(x) <- c("one {x}", "two", "50%s")
  renamed <- plot + coord_simplexproj(labels = colnames(x))
  expect_true_tally(drawn_tally(renamed), x)
  colnames(x) <- c("alpha", "beta", "M[3]")
  math <- plot + coord_simplexproj(labels = expression(alpha, beta, M[3]))
  expect_true_tally(drawn_tally(math), x)
  is_math <- function(grob) is.expression(grob$label)
  expect_true(any(vapply(drawn_grobs(math, "^tally$"), is_math, logical(1))))
})

test_that("a Dirichlet's tally has its Beta marginals", {
  dist <- simplex_dirichlet(c(a = 0.1, b = 0.3, c = 2, d = 3))
  expect_equal(drawn_tally(ggplot() + heat(dist = dist)), c(
    "Of the mass:",
    paste(percent(pbeta(0.01, 0.1, 5.3)), "has a < 1%"),
    paste(percent(pbeta(0.01, 0.3, 5.1)), "has b < 1%")
  ))
})

test_that("two layers share one tally", {
  plot <- plot_of(zero_heavy(300, 4)) + heat()
  twice <- plot + heat(adjust = 2) + geom_simplexproj_edge(na.rm = TRUE)
  expect_equal(drawn_tally(twice), drawn_tally(plot))
  small <- drawn_words(twice, "^tally$", 2.5)
  expect_gt(length(small), 0)
  expect_equal(anyDuplicated(small), 0)
})

test_that("every panel keeps its labels and the first line of its tally", {
  withr::local_seed(1)
  layouts <- list(
    c(parts = 4, rows = 3, columns = 4), c(4, 5, 8), c(3, 5, 8), c(6, 1, 1),
    c(12, 1, 1), c(6, 3, 4), c(12, 2, 2)
  )
  for (layout in layouts) {
    x <- draw_dirichlet(20, rep(9, layout[[1]]))
    x[1:12, 2] <- 0
    cells <- expand.grid(i = 1:20, r = 1:layout[[2]], k = 1:layout[[3]])
    plot <- plot_of(x[cells$i, ], cells) + facet_grid(r ~ k) +
      heat()
    words <- drawn_words(plot, "^(tally|corner-labels)$")
    n_panels <- prod(layout[-1])
    case <- toString(layout)
    expect_equal(sum(grepl("60% have no x2", words)), n_panels, label = case)
    expect_gte(sum(words == "x3"), n_panels, label = case)
  }
})

test_that("a tally takes the place of no tick", {
  plot <- plot_of(zero_heavy(300, 3)) + heat()
  for (inches in c(3, 6)) {
    text <- drawn_text(plot, inches)
    expect_true("tally" %in% text$name)
    expect_equal(
      sort(text$label[text$name == "ticks"]),
      rep(paste0(1:4 * 20, "%"), each = 3)
    )
  }
})

test_that("a panel whose rows are all in a corner says so", {
  withr::local_seed(1)
  logs <- matrix(rnorm(400), 100, dimnames = list(NULL, letters[1:4]))
  logs[, "b"] <- logs[, "b"] + 30
  expect_equal(
    drawn_tally(plot_of(exp(logs)) + heat()),
    c("Of 100 rows:", "100% have b > 99%")
  )
})

test_that("points that pile up in a corner get a tally, and others none", {
  withr::local_seed(1)
  x <- draw_dirichlet(200, c(a = 3, b = 3, c = 3))
  expect_length(text_named(plot_of(x) + geom_simplexproj(), "tally"), 0)
  x[1:90, c("b", "c")] <- 0
  for (layer in list(geom_simplexproj(), geom_simplexproj_cloud())) {
    expect_equal(
      text_named(plot_of(x) + layer, "tally"), "Of 200 rows: 45% are all a"
    )
  }
})

test_that("a tally of many points counts them all", {
  withr::local_seed(1)
  logs <- matrix(rnorm(12e4, sd = 8), ncol = 4)
  logs[runif(3e4) < 0.5, 2] <- -Inf
  logs[1:3000, 2:4] <- -Inf
  shares <- proportions(exp(logs), 1)
  x <- composition(rbind(logs, NA), log = TRUE)
  kinds <- expand.grid(
    part = 1:4, is_corner = c(FALSE, TRUE), is_exact = c(FALSE, TRUE)
  )
  expected <- c(
    colSums(shares < 0.01), colSums(shares > 0.99), colSums(logs == -Inf),
    colSums(logs > -Inf & rowSums(logs > -Inf) == 1)
  )
  tally <- point_tally(x, NULL)
  stated <- vctrs::vec_match(tally$statements[names(kinds)], kinds)
  expect_equal(tally$whole, 3e4)
  expect_equal(tally$statements$share, expected[stated] / 3e4)
  found <- border_shares(x, NULL)
  expect_equal(c(found$near, found$exact), expected / 3e4)
})
