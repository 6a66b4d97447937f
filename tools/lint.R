# Lints all R code. In `R/` and the vignettes, unused and undefined variables
# are left to R CMD check, because lintr does not see those that cli's templates
# use.

r_files <- function(folders, pattern = "[.]R(md)?$") {
  list.files(folders, pattern, full.names = TRUE, recursive = TRUE)
}
lint_files <- function(files, ...) {
  unlist(lapply(files, lintr::lint, ...), recursive = FALSE)
}

scripts <- r_files(c("tests", "bench", "data-raw", "tools"))
lints <- lint_files(c(r_files(c("R", "vignettes")), scripts))

# lintr knows an S3 method by its generic only if they share a file.
registered <- parseNamespaceFile(basename(getwd()), dirname(getwd()))$S3methods
methods <- paste(registered[, 1], registered[, 2], sep = ".")
is_method_name <- function(lint) {
  lint$linter == "object_name_linter" &&
    sub(" <-.*", "", lint$line) %in% methods
}
lints <- Filter(Negate(is_method_name), lints)

# Tests and scripts see the package, ggplot2, testthat and their own helpers.
.libPaths(c(tempdir(), .libPaths()))
install.packages(
  ".", tempdir(),
  repos = NULL, type = "source", quiet = TRUE,
  INSTALL_opts = c("--preclean", "--clean", "--no-byte-compile", "--no-docs")
)
library(simplexproj)
library(ggplot2)
library(testthat)
helpers <- c(
  r_files("tests", "^helper.*[.]R$"),
  r_files("bench", "^(charts|measure|peers)[.]R$")
)
for (helper in helpers) source(helper)
lints <- c(lints, lint_files(scripts, lintr::object_usage_linter()))

for (lint in lints) print(lint)
quit(status = length(lints) > 0)
