skip_on_cran()

net_panel <- function(..., parts = 3) {
  panel_of(ggplot() + coord_simplexproj(..., parts = parts))
}

# The data's own logs, up to a constant, at points on the lone triangle.
own_logs <- function(at, centre = c(1, 1, 1), power = 1) {
  top <- at[, 2] / h
  z <- cbind(1 - at[, 1] - top / 2, at[, 1] - top / 2, top)
  unname(sweep(log(pmax(z, 0)) / power, 2, log(centre), "+"))
}

tick_places <- function(panel) {
  sides <- panel$lines$sides[panel$ticks$side, ]
  text <- label_text(panel$ticks$label)
  cbind(sides, along_side(sides, panel$ticks$along), text = text)
}

drawn_ticks <- function(plot, inches = 7) {
  drawn_words(plot, "^ticks$", inches)
}

test_that("a Bayes factor of 100 lies on the ray of the nearer tick 100", {
  plot <- plot_of(c(a = 100, b = 1, c = 7)) + geom_simplexproj()
  for (power in c(1, 0.6, 0.2, 0.06)) {
    viewed <- plot + coord_simplexproj(grid = "odds", power = power)
    ticks <- tick_places(panel_of(viewed))
    tick <- ticks[ticks$text == "100\u00d7" & ticks$y == 0 & ticks$x < 0.5, ]
    point <- layer_data(viewed)
    expect_equal((point$x - 0.5) / (h - point$y), (tick$x - 0.5) / h)
  }
})

test_that("ratio ticks tell the truth under any view", {
  log_of <- function(text) {
    text <- sub("^10\\^", "1\u00b710^", gsub("[,\u00d7]", "", text))
    vapply(strsplit(text, "\u00b710^", fixed = TRUE), function(x) {
      log(as.numeric(x[[1]])) + log(10) * sum(as.numeric(x[-1]))
    }, numeric(1))
  }
  for (centre in list(c(1, 1, 1), c(1, 40, 1.2), c(1e-7, 3, 1))) {
    for (power in c(1e-6, 0.002, 0.3, 2, 50, 1000)) {
      ticks <- tick_places(net_panel(centre = centre, power = power))
      expect_gte(min(table(ticks$edge)), 3)
      logs <- own_logs(cbind(ticks$x, ticks$y), centre, power)
      part <- function(part) logs[cbind(seq_len(nrow(logs)), part)]
      expect_equal(log_of(ticks$text), abs(part(ticks$to) - part(ticks$from)))
    }
  }
})

test_that("breaks above one are ratios, with or without a view", {
  for (parts in 3:4) {
    plot <- ggplot() + coord_simplexproj(breaks = c(1, 10, 100), parts = parts)
    ticks <- ticks_of(plot, 18)
    expect_setequal(ticks$written, c(1, 10, 100))
    marks <- panel_of(plot)$ticks$along
    expect_setequal(round(1 / marks - 1, 9), c(1, 10, 0.1, 100, 0.01))
  }
})

test_that("ratios have a title only if the user gives titles or tick labels", {
  titles <- function(...) {
    coord <- coord_simplexproj(parts = letters[1:3], grid = "odds", ...)
    drawn_words(ggplot() + coord, "^side-title$")
  }
  expect_length(titles(), 0)
  expect_setequal(titles(titles = toupper), c("A vs B", "A vs C", "B vs C"))
  expect_setequal(titles(tick_labels = c), c("a vs b", "a vs c", "b vs c"))
})

test_that("all copies of an edge have the same rays", {
  panel <- net_panel(centre = c(1, 5, 30, 2), power = 3, parts = 4)
  marks <- panel$lines$marks
  sides <- panel$net$sides[marks$side, ]
  along <- ifelse(sides$from < sides$to, marks$along, 1 - marks$along)
  for (rows in split(seq_along(along), sides$edge)) {
    copies <- split(along[rows], marks$side[rows])
    expect_equal(copies[[1]], copies[[2]])
  }
})

test_that("lines of constant share follow the view", {
  centre <- c(1, 4, 2)
  panel <- net_panel(
    grid = "percent", breaks = 0.3, centre = centre, power = 0.5
  )
  for (s in 1:3) {
    x <- exp(own_logs(stats::na.omit(panel$lines$major[[s]]), centre, 0.5))
    share <- x[, panel$net$sides$to[[s]]] / rowSums(x)
    expect_gt(length(share), 50)
    expect_equal(range(share), c(0.3, 0.3))
  }
})

test_that("arcs start where their share lies in the view", {
  panel <- net_panel(
    grid = "ratio", breaks = 0.1, power = 0.5, arcs = TRUE, parts = 4
  )
  start <- panel$arcs[[1]][1, ]
  found <- unlist(simplex_locate(start[[1]], start[[2]], 4)[-1])
  expect_equal(max(found, na.rm = TRUE), 0.75)
})

test_that("clockwise ticks make the soil-texture triangle", {
  ticks <- tick_places(net_panel(
    clockwise = TRUE, breaks = 0.1, parts = c("sand", "silt", "clay")
  ))
  ticks <- ticks[order(ticks$to), ]
  expect_equal(ticks$x, c(0.9, 0.55, 0.05))
  expect_equal(ticks$y, c(0, 0.9, 0.1) * h)
})

test_that("minor lines have no ticks, and ticks take a formatter", {
  plot <- ggplot() + coord_simplexproj(
    breaks = 0.5, minor_breaks = 1:3 / 4, tick_labels = c, parts = 3
  ) + theme(simplexproj.minor = element_line(colour = "red"))
  expect_equal(drawn_ticks(plot), rep("0.5", 3))
  expect_equal(sum(grid_lines(plot)$colour == "red"), 9)
  plot <- ggplot() + coord_simplexproj(
    grid = "odds", breaks = 4, parts = 3,
    tick_labels = function(x) paste0("{x}^", x)
  )
  expect_setequal(drawn_ticks(plot), c("{x}^4", "{x}^0.25"))
})

test_that("crowded ticks are thinned, whatever was drawn before", {
  plot <- ggplot() + coord_simplexproj(breaks = 1:99 / 100, parts = 3)
  counts <- lengths(lapply(c(1.5, 5, 16, 5), drawn_ticks, plot = plot))
  expect_true(all(diff(c(2, counts[1:3], 298)) > 0))
  expect_equal(counts[[4]], counts[[2]])
})

test_that("a small panel keeps only the rays of ties", {
  plot <- ggplot() + coord_simplexproj(parts = 4)
  # Each of the twelve sides has 1:1, and 3:1 and 10:1 in both directions.
  expect_equal(nrow(grid_lines(plot, 12)), 12 * 5)
  expect_equal(nrow(grid_lines(plot, 1.5)), 12)
})

test_that("the grid's arguments are checked", {
  expect_simplex_error(net_panel(grid = "odds", breaks = 0), "value", "ratios")
  expect_simplex_error(net_panel(minor_breaks = 3), "value", "minor_breaks")
  expect_simplex_error(net_panel(clockwise = "yes"), "type", "clockwise")
  expect_simplex_error(net_panel(tick_labels = "a"), "type", "tick_labels")
  expect_simplex_error(net_panel(tick_labels = max), "function", "tick_labels")
})

test_that("the top tenth takes a 1% grid, labelled every 2%", {
  plot <- ggplot() + coord_simplexproj(
    limits = c(c = 0.9), breaks = 0:50 / 50, minor_breaks = 0:100 / 100,
    parts = c("a", "b", "c")
  )
  panel <- panel_of(plot)
  expect_equal(panel$ticks$along, rep(0:5 / 5, 3))
  expect_length(panel$lines$minor, 33)
  expect_setequal(drawn_ticks(plot), paste0(c(0:5, 45:50) * 2, "%"))
})

test_that("ticks under a zoom and a view lie at their own values", {
  for (grid in c("percent", "odds")) {
    panel <- net_panel(
      grid = grid, limits = c(a = 0.2, c = 0.1), power = 0.5, rotate = 40,
      parts = c("a", "b", "c")
    )
    ticks <- tick_places(panel)
    corners <- rbind(panel$net$x, panel$net$y, 1)
    x <- t(solve(corners, rbind(ticks$x, ticks$y, 1)))^2
    part <- function(part) x[cbind(seq_len(nrow(x)), part)]
    expected <- switch(grid,
      percent = part(ticks$to) / rowSums(x),
      odds = log(part(ticks$to) / part(ticks$from))
    )
    expect_gte(nrow(ticks), 9)
    expect_equal(panel$ticks$value, expected, tolerance = 1e-5)
  }
})

test_that("ticks at the corners come last, and never crowd out the others", {
  for (rotate in c(0, 25)) {
    coord <- coord_simplexproj(
      parts = 3, breaks = 0:10 / 10, rotate = rotate,
      limits = list(x1 = c(0, 0.6))
    )
    text <- page_marks(ggplot() + coord, 6, 6)$text
    expect_equal(text_faults(text, 6, 6), character())
    expect_gt(min(text$size), 7)
    expect_true("30%" %in% text$label)
  }
  coord <- coord_simplexproj(parts = 3, breaks = 0:1)
  expect_length(drawn_ticks(ggplot() + coord), 6)
  expect_length(drawn_words(ggplot() + coord, "^corner-labels$", 1), 3)
})
