test_that("the search for overlaps finds one, and only that", {
  grob <- grid::textGrob(
    c("first", "second", "third"), c(20, 30, 50), c(20, 22, 22),
    rot = 60, default.units = "pt", gp = grid::gpar(fontsize = 14)
  )
  grob$x[2] <- grid::unit(26, "pt")
  withr::local_pdf(NULL)
  expect_equal(overlapping(text_corners(grob, c(99, 99))), c("first", "second"))
})

# The number of pixels that have both text and data, when the first panel is so
# many `inches` wide. The labels of lines count as data.
shared_pixels <- function(panel, aspect, inches, dpi = 144) {
  capture <- ragg::agg_capture(
    inches, inches * aspect, "in", background = "transparent", res = dpi
  )
  on.exit(grDevices::dev.off())
  # Layers draw in native units, which without a viewport are the device's.
  new_page <- function() {
    grid::grid.newpage()
    grid::pushViewport(grid::viewport())
  }
  opacity <- function(grob) {
    new_page()
    grid::grid.draw(grob)
    # Black at half opacity has the bits of a missing integer.
    alpha <- bitwShiftR(c(capture(native = TRUE)), 24)
    replace(alpha, is.na(alpha), 128) / 255
  }
  new_page()
  text <- grid::makeContent(grid::getGrob(panel, "lettering"))
  text <- grid::removeGrob(text, "line-labels", global = TRUE, warn = FALSE)
  text <- opacity(text$children) > 0.4
  data <- grid::removeGrob(grid::removeGrob(panel, "net"), "net-front")
  data <- opacity(data) > 0.1
  stopifnot(any(text), any(data))
  sum(text & data)
}

text_on_data <- function(plot, inches) {
  withr::local_pdf(NULL)
  panel <- first_panel(plot)
  vapply(inches / max(1, panel$aspect), function(width) {
    shared_pixels(panel$grob, panel$aspect, width)
  }, numeric(1))
}

awkward_data <- function() {
  withr::local_seed(1)
  shapes <- c(1.2, 0.1, 0.3, 0.5, 1, 1)
  names(shapes) <- c("Null", "Slopes", "c", "Intercepts", "e", "f")
  piles <- function(n) round(10 * draw_dirichlet(150, shapes[1:n]))
  list(
    models = composition(example_pmp()[paste0("M", 1:4)]),
    decisive = composition(matrix(rnorm(400, sd = 30), 100), log = TRUE),
    counts = composition(t(rmultinom(150, 12, c(a = 5, b = 3, c = 1, d = 1)))),
    clusters = composition(rbind(
      draw_dirichlet(20, c(180, 60, 60)), draw_dirichlet(20, c(60, 180, 5))
    )),
    piles_3 = composition(piles(3)), piles_4 = composition(piles(4)),
    piles_6 = composition(piles(6))
  )
}

test_that("the search for text on data finds some", {
  skip_if_not_installed("ragg")
  plot <- plot_of(simplex_grid(4, 3) + 0.1) + geom_simplexproj(size = 3)
  expect_equal(text_on_data(plot, 5), 0)
  # A coord that is shown none of the layers writes over them.
  built <- ggplot_build(plot)
  built$layout$panel_params[[1]]$fixed_grobs <- list()
  expect_gt(text_on_data(built, 5), 100)
})

test_that("no text is on data or other text, under 5 points or cut off", {
  skip_if_not_installed("ragg")
  data <- awkward_data()
  layers <- list(
    points = geom_simplexproj(),
    counts = geom_simplexproj_count(),
    cloud = geom_simplexproj_cloud(size = 2),
    density = geom_simplexproj_density(depth = 4),
    regions = geom_simplexproj_hdr(depth = 4),
    curves = geom_simplexproj_edge(),
    strips = geom_simplexproj_edge(style = "strip"),
    bins = geom_simplexproj_bin(),
    surface = geom_simplexproj_surface(aes(z = z)),
    link = geom_simplexproj_link(rows = 1:2, labels = TRUE),
    path = geom_path(stat = "simplexproj"),
    hull = geom_simplexproj_hull(),
    contours = geom_simplexproj_contour(aes(z = z), labels = TRUE),
    lines = list(geom_simplexproj(), geom_simplexproj_line(share = 1 / 3))
  )
  coords <- list(
    closed = list(), open = list(gap = "auto"), view = list(power = 0.3),
    turned = list(rotate = 40), percent = list(grid = "percent")
  )
  # Each layer meets two kinds of data in two coords, and a crop.
  pick <- function(choices, k) names(choices)[k %% length(choices) + 1]
  k <- seq_len(2 * length(layers))
  cases <- data.frame(
    layer = rep(names(layers), each = 2), data = pick(data, k),
    coord = pick(coords, k)
  )
  coords$crop <- list(limits = list(Null = c(0.1, 0.8)))
  cases <- rbind(
    cases, data.frame(layer = names(layers), data = "piles_3", coord = "crop")
  )
  for (case in split(cases, seq_len(nrow(cases)))) {
    x <- data[[case$data]]
    plot <- plot_of(x, z = as.matrix(x)[, 1]) + layers[[case$layer]] +
      do.call(coord_simplexproj, coords[[case$coord]])
    built <- suppressWarnings(suppressMessages(ggplot_build(plot)))
    n_corners <- c(3, 6, NA, 8)[[ncol(as.matrix(x)) - 2]]
    drawn <- drawn_text(built, c(2, 6))
    for (text in split(drawn, drawn$inches)) {
      label <- paste(toString(case), text$inches[[1]])
      expect_gte(min(text$size), 5, label = label)
      expect_lte(max(abs(c(text$x, text$y) - 0.5)), 0.5, label = label)
      expect_null(overlapping(text), label = label)
      n_labels <- sum(startsWith(text$name, "label-"))
      expect_equal(n_labels, n_corners, label = label)
    }
    expect_equal(sum(text_on_data(built, c(2, 6))), 0, label = toString(case))
  }
})

test_that("a link in a small panel leaves each corner its label", {
  for (x in awkward_data()[c("piles_4", "piles_6")]) {
    plot <- plot_of(x[1:2]) + geom_simplexproj_link(labels = TRUE, na.rm = TRUE)
    n_labels <- sum(startsWith(drawn_text(plot, 2)$name, "label-"))
    expect_equal(n_labels, ncol(as.matrix(x)) + 2)
  }
})

test_that("every pair of four parts has its scale once, in any view", {
  plot <- plot_of(c(a = 1, b = 2, c = 3, d = 4)) + geom_simplexproj()
  # Inner rulers have no title.
  pairs <- paste(c("a", "b", "c"), "vs d")
  for (power in c(1, 0.2)) {
    text <- drawn_text(plot + coord_simplexproj(power = power), 5)
    expect_equal(sort(text$label[text$name == "side-title"]), pairs)
    expect_equal(sum(text$label == "1:1"), 6)
    expect_gte(sum(text$name == "ticks"), 18)
  }
})

test_that("ticks on a face hide no point", {
  withr::local_seed(1)
  plot <- plot_of(draw_dirichlet(3000, rep(1, 4))) +
    geom_simplexproj(colour = "red", size = 4)
  red <- function(tick) {
    pixels <- render(plot, theme = theme(simplexproj.tick = tick))$pixels
    pixels[, 1] == 1 & pixels[, 2] == 0
  }
  expect_equal(
    sum(red(element_text(colour = "blue")) != red(element_blank())), 0
  )
})

test_that("a small panel says less, not smaller", {
  plot <- plot_of(c(a = 1, b = 2, c = 3, d = 4)) + geom_simplexproj()
  text <- drawn_text(plot, c(1.2, 2.5, 5))
  expect_true(all(diff(table(text$inches)) > 0))
  expect_gte(min(text$size), 6)
})

test_that("a corner's label stands clear of a large dot", {
  x <- rbind(matrix(c(9, 0, 0), 99, 3, byrow = TRUE), 3)
  plot <- plot_of(x) + geom_simplexproj_count() + scale_size_area(max_size = 8)
  text <- drawn_text(plot, 4)
  label <- text[text$name == "label-1", ]
  expect_equal(nrow(label), 1)
  panel <- panel_of(plot)
  unit <- 4 * 72.27 / diff(panel$x.range)
  x <- panel$x.range[[1]] + label$x * diff(panel$x.range)
  y <- panel$y.range[[1]] + label$y * diff(panel$y.range)
  # A dot's radius is three eighths of its font size.
  expect_gt(unit * min(sqrt(x^2 + y^2)), 0.375 * 8 * .pt)
})

test_that("an inner ruler keeps its marks, and has all of its words or none", {
  withr::local_seed(1)
  plot <- plot_of(draw_dirichlet(3000, rep(1, 4))) + geom_simplexproj()
  ticks <- c("1:10", "1:3", "1:1", "3:1", "10:1")
  expect_equal(sort(drawn_words(plot, "^ticks$", 12)), sort(rep(ticks, 3)))
  expect_length(drawn_grobs(plot, "^tick-marks$", 12)[[1]]$x0, 6 * 5)
  open <- plot + coord_simplexproj(gap = "auto")
  expect_equal(sort(drawn_words(open, "^ticks$", 12)), sort(rep(ticks, 6)))
})

test_that("ticks are symmetric, and alike on all edges, at any size", {
  for (power in c(1, 0.3, 0.05)) {
    plot <- ggplot() + coord_simplexproj(parts = 4, power = power, gap = "auto")
    for (inches in c(3, 4.5, 8)) {
      ticks <- drawn_words(plot, "^ticks$", inches)
      expect_setequal(sub("(.*):(.*)", "\\2:\\1", ticks), ticks)
      expect_equal(unique(c(table(ticks))), 6)
      expect_no_match(ticks, "e")
    }
  }
})

test_that("labels of neighbouring corners do not read as one", {
  x <- c(null = 1, x1 = 1, x2 = 1, "x1 + x2" = 1)
  plot <- plot_of(rbind(x, x), g = 1:2) + geom_simplexproj() + facet_wrap(~g)
  drawn <- drawn_text(plot, c(1.2, 1.5, 2))
  drawn <- drawn[startsWith(drawn$name, "label-"), ]
  for (text in split(drawn, drawn$inches)) {
    # Half a font size is about two spaces.
    reach <- text$size / 4 / (72.27 * text$inches)
    text$x <- text$x + reach %o% c(-1, 1, 1, -1)
    expect_equal(nrow(text), 6)
    expect_null(overlapping(text))
  }
})

test_that("each kind of text has a theme element that removes it", {
  withr::local_seed(1)
  x <- draw_dirichlet(200, c(a = 3, b = 3, c = 3))
  x[1:100, "a"] <- 0
  piled <- plot_of(x) + geom_simplexproj_density(depth = 3) +
    geom_simplexproj_edge(depth = 3)
  linked <- plot_of(x[200, ]) + geom_simplexproj_link(labels = TRUE)
  kinds <- function(theme = NULL) {
    names <- c(drawn_text(piled + theme)$name, drawn_text(linked + theme)$name)
    unique(sub("-[0-9]+$", "", names))
  }
  removes <- list(
    label = c("label", "shares"), tick = c("ticks", "side-title"),
    title = "side-title", ratio = "ratios",
    note = c("tally", "bar-shares", "bar-note")
  )
  all_kinds <- kinds()
  expect_setequal(all_kinds, unlist(removes))
  for (name in names(removes)) {
    blank <- set_names(list(element_blank()), paste0("simplexproj.", name))
    left <- kinds(do.call(theme, blank))
    expect_setequal(setdiff(all_kinds, left), removes[[name]])
  }
})

test_that("a default net writes nothing but its labels and rulers", {
  text <- drawn_text(plot_of(1:4) + geom_simplexproj())
  expect_setequal(text$name, c(paste0("label-", 1:6), "ticks", "side-title"))
})
