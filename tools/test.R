# Tests the installed package, and ends with a count of the tests.

message("ggplot2 ", packageVersion("ggplot2"))
results <- as.data.frame(testthat::test_dir(
  "tests/testthat",
  filter = c(commandArgs(trailingOnly = TRUE), "")[[1]],
  package = "simplexproj", load_package = "installed",
  reporter = testthat::SummaryReporter$new(show_praise = FALSE),
  stop_on_failure = FALSE
))

failed <- results$failed > 0 | results$error | results$warning > 0
cat(
  sum(!failed & !results$skipped),
  " passed, ",
  sum(failed),
  " failed\n",
  sep = ""
)
quit(status = any(failed))
