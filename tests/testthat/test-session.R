# These start a new R process, which needs the package to be installed.
in_new_process <- function(fun, ...) {
  skip_on_cran()
  skip_if_not_installed("callr")
  skip_if_not(
    dir.exists(system.file("Meta", package = "simplexproj")), "not installed"
  )
  callr::r(fun, list(...))
}

test_that("attaching masks nothing, prints nothing and changes no other plot", {
  result <- in_new_process(function() {
    library(ggplot2)
    draw <- function() {
      file <- tempfile()
      grDevices::postscript(file)
      print(ggplot(mtcars, aes(wt, mpg, colour = hp)) + geom_point())
      grDevices::dev.off()
      readLines(file)
    }
    before <- draw()
    said <- utils::capture.output(library(simplexproj), type = "message")
    list(
      said = said, same = identical(draw(), before),
      masked = conflicts(detail = TRUE)[["package:simplexproj"]]
    )
  })
  expect_equal(result, list(said = character(), same = TRUE, masked = NULL))
})

test_that("a saved plot draws in a new process", {
  file <- withr::local_tempfile(fileext = ".rds")
  expected <- in_new_process(file = file, function(file) {
    library(ggplot2)
    library(simplexproj)
    plot <- ggplot(iris, aes(comp = composition(iris[1:4]))) +
      geom_simplexproj_density() + geom_simplexproj_cloud() + geom_simplexproj()
    saveRDS(plot, file)
    layer_data(plot, 3)
  })
  found <- in_new_process(file = file, function(file) {
    plot <- readRDS(file)
    grDevices::pdf(NULL)
    print(plot)
    ggplot2::layer_data(plot, 3)
  })
  expect_equal(found, expected)
})

test_that("a report with points, a heat map and a cloud renders", {
  skip_on_cran()
  skip_if_not_installed("rmarkdown")
  skip_if_not(rmarkdown::pandoc_available())
  source <- withr::local_tempfile(fileext = ".Rmd", lines = c(
    "---", "title: Report", "---", "```{r}",
    "p <- ggplot(iris, aes(comp = composition(iris[1:4])))",
    "p + geom_simplexproj()", "p + geom_simplexproj_density()",
    "p + geom_simplexproj_cloud()", "```"
  ))
  html <- readLines(rmarkdown::render(source, "html_document", quiet = TRUE))
  # Some versions of pandoc write other attributes first.
  image <- "<img [^>]*src=\"data:image"
  expect_equal(sum(lengths(regmatches(html, gregexpr(image, html)))), 3)
})

test_that("the package works when first loaded in a fork of a threaded R", {
  skip_on_os(c("windows", "mac", "solaris"))
  skip_if_not_installed("data.table")
  total <- in_new_process(function() {
    data.table::setDTthreads(2)
    data.table::setorderv(data.table::data.table(a = stats::runif(1e6)), "a")
    job <- parallel::mcparallel({
      sum(as.matrix(simplexproj::composition(matrix(1, 1e5, 4))))
    })
    total <- parallel::mccollect(job, wait = FALSE, timeout = 60)
    if (is.null(total)) tools::pskill(job$pid, tools::SIGKILL)
    total[[1]]
  })
  expect_equal(total, 1e5)
})

test_that("nothing outlives a plot", {
  kept <- in_new_process(function() {
    library(ggplot2)
    library(simplexproj)
    draw <- function(n) {
      grDevices::pdf(NULL)
      rows <- data.frame(comp = composition(matrix(stats::runif(4 * n), n)))
      print(ggplot(rows, aes(comp = comp)) + geom_simplexproj())
      grDevices::dev.off()
      set_last_plot(NULL)
      sum(gc()[, 2])
    }
    draw(10)
    before <- draw(10)
    draw(5e4) - before
  })
  # The images alone take 3 MB.
  expect_lt(kept, 2)
})
