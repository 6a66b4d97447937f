skip_on_cran()

skip_if_not_installed("htmlwidgets")
skip_if_not_installed("jsonlite")

pmp <- example_pmp()
pmp$secret <- "not for the page"
points <- ggplot(pmp, aes(comp = composition(M1, M2, M3, M4), colour = truth)) +
  geom_simplexproj()

unpack <- function(text, what, size) {
  bytes <- jsonlite::base64_dec(text)
  readBin(bytes, what, length(bytes), size, endian = "little")
}

report <- function(lines, format) {
  skip_if_not_installed("rmarkdown")
  skip_if_not(rmarkdown::pandoc_available())
  folder <- withr::local_tempdir(.local_envir = parent.frame())
  source <- file.path(folder, "report.Rmd")
  writeLines(c("---", "title: Report", "---", "```{r}", lines, "```"), source)
  rmarkdown::render(source, format, quiet = TRUE)
}

test_that("the page gets the rows, and only the chosen columns", {
  widget <- simplex_widget(points, tooltip = c(truth, "log_ml_M1"))
  expect_equal(
    exp(
      matrix(unpack(widget$x$rows$logs, "double", 8), ncol = 4, byrow = TRUE)
    ),
    unname(proportions(as.matrix(pmp[paste0("M", 1:4)]), 1)),
    tolerance = 1e-6
  )
  fields <- widget$x$rows$fields
  expect_equal(unclass(fields[[1]]$values), pmp$truth)
  expect_equal(as.double(fields[[2]]$values), pmp$log_ml_M1, tolerance = 1e-5)
  page <- as.character(htmltools::as.tags(widget))
  expect_false(grepl("not for the page|log_ml_M2", page))
})

test_that("layers of the same rows count once, and others' rows follow", {
  plot <- points + geom_path(stat = "simplexproj") +
    geom_simplexproj_cloud(data = pmp[1:3, ], faces = "nearest")
  payload <- simplex_widget(plot)$x
  expect_equal(unpack(payload$rows$number, "integer", 4), c(1:200, 1:3))
  rows <- unpack(payload$images$row, "integer", 4) + 1
  expect_equal(tabulate(rows), rep(c(4, 1), c(200, 3)))
})

test_that("shared data bring their keys and their group", {
  skip_if_not_installed("crosstalk")
  rows <- transform(pmp, name = paste0("run", 200:1))
  shared <- crosstalk::SharedData$new(rows, ~name, group = "runs")
  payload <- simplex_widget(
    ggplot(shared, aes(comp = composition(M1, M2, M3))) + geom_simplexproj()
  )$x
  expect_equal(payload$group, "runs")
  expect_equal(unclass(payload$rows$keys), rows$name)
})

test_that("there is a text alternative", {
  expect_match(simplex_widget(points)$x$alt, "M1, M2, M3, M4, with 200 rows")
  expect_equal(simplex_widget(points + labs(alt = "Mine"))$x$alt, "Mine")
})

test_that("the text alternative may be a function of the plot", {
  skip_if_not_installed("ggplot2", "4.0.0")
  plot <- ggplot(pmp, points$mapping) +
    geom_simplexproj_cloud() +
    labs(alt = function(plot) paste("Layers:", length(plot$layers)))
  expect_equal(simplex_widget(plot)$x$alt, "Layers: 1")
  expect_equal(simplex_widget(plot, alt = "Mine")$x$alt, "Mine")
})

test_that("Shiny gets the picture of a widget, and of a promise of one", {
  skip_if_not_installed("shiny")
  skip_if_not_installed("promises")
  widget <- simplex_widget(points)
  server <- function(input, output, session) {
    output$now <- render_simplex_widget(widget)
    output$later <- render_simplex_widget(promises::promise_resolve(widget))
  }
  expect_no_warning(shiny::testServer(server, {
    expect_match(jsonlite::fromJSON(output$now)$x$picture, "^data:image/")
    expect_identical(output$later, output$now)
  }))
})

test_that("what cannot be a widget is refused by name", {
  scatter <- ggplot(pmp, aes(M1, M2)) + geom_point()
  expect_simplex_error(
    simplex_widget(scatter), "value", "`plot` must have a net"
  )
  expect_simplex_error(simplex_widget(pmp), "type", "`plot`")
  expect_simplex_error(simplex_widget(points, nope), "value", "`tooltip`.*nope")
  expect_simplex_error(
    simplex_widget(points, key = c(M1, M2)), "value", "`key`"
  )
  shares <- autoplot(composition(pmp[paste0("M", 1:4)]), type = "shares")
  expect_simplex_error(simplex_widget(shares), "value", "only a chart")
  many <- plot_of(matrix(1, 2e5 + 1, 3)) + geom_simplexproj_cloud()
  expect_simplex_error(simplex_widget(many), "limit", "geom_simplexproj_bin")
})

test_that("a report grows by less than 400 kB", {
  skip_if_not_installed("crosstalk")
  empty <- file.size(report("1", "html_document"))
  shared <- c(
    "rows <- crosstalk::SharedData$new(pmp)",
    "simplex_widget(ggplot(rows, points$mapping) + geom_simplexproj(), truth)"
  )
  for (lines in list("simplex_widget(points, truth)", shared)) {
    page <- report(lines, "html_document")
    expect_true(any(grepl("simplexproj.Widget", readLines(page), fixed = TRUE)))
    expect_lt(file.size(page) - empty, 4e5)
  }
})

test_that("Word and LaTeX get the figure itself", {
  word <- report("simplex_widget(points)", "word_document")
  expect_match(utils::unzip(word, list = TRUE)$Name, "media/.*png", all = FALSE)
  latex <- report("simplex_widget(points)", "latex_document")
  expect_match(readLines(latex), "includegraphics.*pdf", all = FALSE)
})

test_that("Markdown gets the figure itself, with its alt text", {
  skip_if_not_installed("knitr")
  withr::local_dir(withr::local_tempdir())
  chunk <- c("```{r}", "simplex_widget(points, alt = 'A <net>')", "```")
  text <- knitr::knit(text = chunk, quiet = TRUE)
  expect_match(text, 'alt="A &lt;net&gt;"', fixed = TRUE)
  expect_true(file.exists(sub('.*src="([^"]+)".*', "\\1", text)))
})

test_that("a chunk's size, fig.alt and fig.align are followed", {
  options <- "#| fig.alt = 'Mine', fig.align = 'right', fig.height = 4"
  page <- report(c(options, "simplex_widget(points)"), "html_document")
  still <- grep("<img[^>]*simplexproj-still", readLines(page), value = TRUE)
  expect_match(still, 'alt="Mine"[^>]*data-align="right"')
  # The picture has the chunk's height, and the buttons add to that.
  expect_match(still, 'height="384"')
  expect_match(readLines(page), "height:420px", all = FALSE)
})

test_that("facets may be expressions, and a patchwork is refused", {
  faceted <- simplex_widget(points + facet_wrap(~ rep(1:2, 100)))
  expect_length(faceted$x$panels, 2)
  skip_if_not_installed("patchwork")
  both <- patchwork::wrap_plots(points, points)
  expect_simplex_error(simplex_widget(both), "type", "single ggplot")
})

test_that("the key of shared data is no part", {
  skip_if_not_installed("crosstalk")
  shared <- crosstalk::SharedData$new(pmp[paste0("M", 1:3)])
  plot <- ggplot(shared, aes(comp = composition(everything()))) +
    geom_simplexproj()
  expect_equal(simplex_widget(plot)$x$parts, paste0("M", 1:3))
})

test_that("light text without a background gets dark paper", {
  dark <- theme(
    plot.background = element_blank(), text = element_text(colour = "white")
  )
  colours <- simplex_widget(points + dark)$x[c("paper", "ink")]
  expect_lt(mean(col2rgb(colours$paper)), 50)
  expect_equal(colours$ink, "#FFFFFF")
})

test_that("the backdrop has the text of the picture, in the same places", {
  skip_if_not_installed("svglite")
  text_in <- function(uri) {
    svg <- rawToChar(jsonlite::base64_dec(sub(".*base64,", "", uri)))
    grep("<text", strsplit(svg, "\n")[[1]], value = TRUE)
  }
  withr::local_seed(1)
  plot <- plot_of(draw_dirichlet(300, rep(1, 4))) + geom_simplexproj()
  widget <- simplex_widget(plot)
  text <- text_in(static_image_uri(widget))
  expect_equal(sum(grepl(">1<", text)), 6)
  expect_equal(text_in(widget$x$backdrop), text)
})
