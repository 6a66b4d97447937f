# Tests the installed package, and ends with a count of the tests.

message("ggplot2 ", packageVersion("ggplot2"))
results <- as.data.frame(testthat::test_dir(
  "tests/testthat",
  filter = c(commandArgs(trailingOnly = TRUE), "")[[1]],
  package = "simplexproj", load_package = "installed",
  reporter = testthat::SummaryReporter$new(
    show_praise = FALSE, max_reports = 40
  ),
  stop_on_failure = FALSE
))

# testthat's own summary misses an error that other expectations follow.
is_bad <- function(outcome) {
  inherits(outcome, paste0("expectation_", c("failure", "error", "warning")))
}
failed <- results$error |
  vapply(results$result, function(all) any(vapply(all, is_bad, TRUE)), TRUE)
# Where everything is installed, nothing has a reason to be skipped.
if (nzchar(Sys.getenv("SIMPLEXPROJ_NO_SKIPS"))) {
  failed <- failed | results$skipped
}
cat(
  sum(!failed & !results$skipped),
  " passed, ",
  sum(failed),
  " failed\n",
  sep = ""
)
quit(status = any(failed))
