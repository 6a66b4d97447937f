times <- function(...) paste0(c(...), "\u00d7")

test_that("one row is ranked, with the leader's ratios in one format", {
  x <- composition(c(b = 250, d = 0, a = 750, c = 0.01, e = 1e-7, f = 100))
  expect_equal(as.list(composition_table(x)), list(
    Part = c("a", "b", "f", "c", "e", "d"),
    Share = c("68%", "23%", "9.1%", "<0.1%", "<0.1%", "0"),
    `Ratio, largest vs this` =
      c("largest", times("3.0", "7.5", "75,000", "7.5\u00b710^9"), "")
  ))
})

test_that("the words say what the numbers are known to be", {
  fits <- list(lm(mpg ~ wt, mtcars), lm(mpg ~ hp, mtcars))
  headings <- function(...) names(composition_table(...))
  bic <- BIC(fits[[1]], fits[[2]])
  expect_equal(
    headings(composition(bic)),
    c("Model", "Posterior probability", "Bayes factor, best vs this")
  )
  expect_match(headings(composition(bic, prior = 1:2))[[3]], "^Posterior odds")
  aic <- composition(AIC(fits[[1]], fits[[2]]))
  expect_equal(
    headings(aic, headings = c(share = "Weight"))[1:2], c("Part", "Weight")
  )
})

test_that("a table has every part and group, and true numbers", {
  withr::local_seed(1)
  x <- draw_dirichlet(300, stats::setNames(20 / 1:20, letters[1:20]))
  size <- rep(1:15, 20)
  table <- composition_table(x, by = size, level = 0.8)
  expect_named(
    table, c("size", "n", "Part", "Share", "80% of rows", "Largest in")
  )
  expect_equal(nrow(unique(table[c("size", "Part")])), 15 * 20)
  expect_equal(unique(table$n), "20")
  true <- function(summary) {
    mapply(
      function(group, part) summary(x[size == group, ])[[part]], table$size,
      table$Part
    )
  }
  bound <- function(p) function(x) apply(x, 2, quantile, p)
  expect_true(all(says_share(table$Share, true(colMeans))))
  expect_true(all(says_share(sub(" .*", "", table[[5]]), true(bound(0.1)))))
  expect_true(all(says_share(sub(".* ", "", table[[5]]), true(bound(0.9)))))
  expect_true(all(says_share(table[[6]], true(leads_of))))
})

test_that("a table has the chart's order and text", {
  withr::local_seed(1)
  for (form in c("one", "few", "many", "distribution")) {
    x <- chart_case(form, 8, FALSE)$args[[1]]
    table <- suppressWarnings(composition_table(x))
    text <- page_marks(autoplot(x, na.rm = TRUE), 7, 5)$text
    drawn <- function(name) chart_text(text, name)$label
    expect_equal(table[[1]], drawn("chart-left"))
    expect_equal(table[[2]], drawn("chart-numbers"))
    expect_equal(
      setdiff(table[[ncol(table)]], ""), unique(drawn("chart-right"))
    )
  }
})

test_that("a distribution is never certain, and a few rows are counted", {
  table <- composition_table(simplex_dirichlet(c(a = 1e5, b = 1)))
  expect_equal(table[["Chance of leading"]], c(">99%", "<0.1%"))
  table <- composition_table(rbind(c(a = 1, b = 1), 2:1, 2:1, 2:1))
  expect_equal(table[["Largest in"]], c("3.5 of 4", "0.5 of 4"))
})

test_that("`labels` renames the parts, as in the figure", {
  x <- c(a = 1, b = 3, c = 2)
  parts <- function(labels) composition_table(x, labels = labels)$Part
  expect_equal(parts(c(a = "null")), c("b", "c", "null"))
  expect_equal(parts(toupper), c("B", "C", "A"))
  expect_simplex_error(parts(c(z = "null")), "parts", "labels")
})

test_that("an exponent is raised in Markdown", {
  skip_if_not_installed("knitr")
  x <- composition(c(a = 0, b = -95), log = 10)
  expect_match(composition_table(x)[2, 3], "10\\^95[^^]")
  withr::local_options(knitr.in.progress = TRUE)
  knitr::opts_knit$set(rmarkdown.pandoc.to = "html")
  withr::defer(knitr::opts_knit$set(rmarkdown.pandoc.to = NULL))
  expect_match(composition_table(x)[2, 3], "10^95^", fixed = TRUE)
})

test_that("a report with all forms renders to HTML, Word and PDF", {
  skip_on_cran()
  skip_if_not_installed("rmarkdown")
  skip_if_not(rmarkdown::pandoc_available(), "no pandoc")
  skip_if_not(all(nzchar(Sys.which(c("pdflatex", "pdftotext")))), "no LaTeX")
  names <- c("x_1 + x_2", "50% & more", "a|b", "a<b", "<b>_c_ *d* $e$")
  report <- withr::local_tempdir()
  file.copy(test_path("fixtures", "report.Rmd"), report)
  for (format in c("html", "word", "pdf")) {
    file <- rmarkdown::render(
      file.path(report, "report.Rmd"), paste0(format, "_document"),
      params = list(names = names), envir = new.env(), quiet = TRUE
    )
    text <- file.path(report, "text")
    if (format == "pdf") {
      system2("pdftotext", c("-layout", shQuote(c(file, text))))
    } else {
      rmarkdown::pandoc_convert(
        file, "plain", output = text, options = "--columns=200"
      )
    }
    lines <- readLines(text, warn = FALSE)
    # Each name starts a line of the first table, and follows the group in the
    # three of the second.
    for (name in names) {
      found <- grep(name, lines, fixed = TRUE, value = TRUE)
      expect_gte(
        sum(grepl("%.*(\u00d7|largest)", found)), 4, label = paste(format, name)
      )
    }
  }
})
