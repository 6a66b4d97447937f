# Snapshots only notice change; the other tests say what is right. Look at a
# changed figure with testthat::snapshot_review() before accepting it.

example_figures <- function() {
  pmp <- example_pmp()
  pmp <- pmp[seq(1, 200, by = 4), ]
  models <- ggplot(pmp, aes(comp = composition(pmp[paste0("M", 1:4)])))
  flowers <- ggplot(iris, aes(comp = composition(iris[1:3]))) +
    aes(colour = .data$Species)
  dist <- simplex_dirichlet(c(a = 2, b = 5, c = 3, d = 0.8))
  plane <- function(x) x[, "a"] - 2 * x[, "b"] * x[, "d"]
  list(
    points = models + geom_simplexproj(aes(colour = .data$truth)),
    view = models + geom_simplexproj() + coord_simplexproj(power = "auto"),
    counts = models + geom_simplexproj_largest() + geom_simplexproj_count(),
    piles = models + geom_simplexproj_density(),
    regions = ggplot() + geom_simplexproj_hdr(dist = dist),
    edges = ggplot() + geom_simplexproj_edge(dist = dist),
    zoom = flowers + geom_simplexproj_hull() + geom_simplexproj_interval() +
      coord_simplexproj(limits = "auto"),
    facets = flowers + geom_simplexproj_bin() + facet_wrap(~Species),
    lines = plot_of(c(a = 1, b = 2, c = 3)) + geom_simplexproj() +
      geom_simplexproj_line(ratio = list(a = c(3, 10), b = 1)) +
      geom_simplexproj_line(share = c(c = 0.6)) +
      coord_simplexproj(power = 0.5, rotate = 180),
    slice = ggplot() + geom_simplexproj_contour(
      fun = plane, parts = letters[1:4], slice = c(d = 0.2)
    ),
    links = plot_of(c(a = 8, b = 3, c = 5, d = 4)) + geom_simplexproj_link() +
      geom_simplexproj(),
    comparison = autoplot(composition(c(a = 80, b = 3, c = 0.5, d = 14))),
    strip = plot_of(proportions(WorldPhones[, 1:6], 1)) + geom_simplexproj()
  )
}

test_that("whole figures look as they did", {
  # Each series of ggplot2 writes its own SVG.
  recorded <- c("3.4", "4.0")
  series <- format(packageVersion("ggplot2")[, 1:2])
  figures <- example_figures()
  for (file in outer(names(figures), chartr(".", "-", recorded), paste)) {
    announce_snapshot_file(name = paste0(chartr(" ", "-", file), ".svg"))
  }
  skip_on_cran()
  skip_on_os(c("mac", "windows"))
  for (package in c("jsonlite", "png", "vdiffr")) skip_if_not_installed(package)
  skip_if_not(series %in% recorded, "no snapshots for this ggplot2")
  # ggplot2 caches font metrics by size and device name, which vdiffr shares
  # with svglite. No other test has this size.
  theme <- theme_grey(base_size = 10.7)
  for (name in names(figures)) {
    file <- withr::local_tempfile(fileext = ".svg")
    vdiffr::write_svg(figures[[name]] + theme, file, name)
    name <- paste0(name, "-", chartr(".", "-", series), ".svg")
    expect_snapshot_file(file, name, compare = same_figure)
  }
})

test_that("snapshots overlook rounding, and nothing else", {
  for (package in c("jsonlite", "png")) skip_if_not_installed(package)
  old <- withr::local_tempfile()
  writeLines("<text x='1.00' fill='#000010'>0.25</text>", old)
  same <- function(x, fill, label) {
    new <- withr::local_tempfile()
    writeLines(sprintf("<text x='%s' fill='%s'>%s</text>", x, fill, label), new)
    same_figure(old, new)
  }
  expect_true(same("1.01", "#000011", "0.25"))
  expect_false(same("1.02", "#000010", "0.25"))
  expect_false(same("1.00", "#000012", "0.25"))
  expect_false(same("1.00", "#000010", "0.26"))
})

test_that("the main messages read as they did", {
  say <- function(code) {
    cnd <- rlang::catch_cnd(code, c("error", "warning", "message"))
    if (!startsWith(class(cnd)[[1]], "simplexproj")) {
      cnd <- cnd$parent # ggplot2 has wrapped it
    }
    writeLines(c(class(cnd)[[1]], conditionMessage(cnd)))
  }
  draw <- function(x, layer) say(ggplot_build(plot_of(x) + layer))
  expect_snapshot({
    say(composition(a = 1, b = -2, c = 3))
    say(composition(iris))
    say(composition(a = 0, b = 0, c = 0))
    say(simplex_dirichlet(c(1, 0, 2)))
    say(simplex_marginal(simplex_dirichlet(c(a = 1, b = 2, c = 3)), "z"))
    say(simplex_grid(12, depth = 10))
    say(coord_simplexproj(power = -1))
    say(geom_simplexproj_surface(slice = c(d = 0.2)))
    draw(c(a = 1, b = 0, c = 0, d = 0), geom_simplexproj())
    draw(c(a = 1, b = 2, c = 3), geom_simplexproj_hdr())
    draw(c(a = 1, b = 2, c = 3), geom_simplexproj_surface())
    draw(1:13, geom_simplexproj())
  })
})
