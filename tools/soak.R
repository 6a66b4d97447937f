# Puts seeded random samples through the installed package, and reports each
# that ends in an error without one of its classes, gives a number that is not
# finite, or takes very long.
#
#   Rscript tools/soak.R estimates 1 50000
#   Rscript tools/soak.R figures 1 2000
#
# The numbers are the first seed and the last.

library(ggplot2)
library(simplexproj)
source("tests/testthat/helper-soak.R")

# In CPU seconds: some fifty times what the usual case takes.
too_long <- c(estimates = 3, figures = 15)

arguments <- commandArgs(trailingOnly = TRUE)
kind <- match.arg(arguments[1], names(too_long))
run <- if (kind == "estimates") soak_estimate else soak_figure
seeds <- seq(as.integer(arguments[2]), as.integer(arguments[3]))

outcomes <- vapply(seeds, function(seed) {
  result <- run(seed)
  if (result$seconds > too_long[[kind]]) {
    result$outcome <- paste("took", round(result$seconds), "seconds")
  }
  if (result$outcome %in% c("passed", "refused")) {
    return(result$outcome)
  }
  cat("Seed ", seed, " (", result$name, "): ", result$outcome, "\n", sep = "")
  "failed"
}, character(1))

counts <- table(factor(outcomes, c("passed", "refused", "failed")))
cat(toString(paste(counts, names(counts))), "\n")
quit(status = counts[["failed"]] > 0)
