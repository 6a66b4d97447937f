# Installs the named packages from R's configured repositories, if they are
# missing.

packages <- commandArgs(trailingOnly = TRUE)
absent <- function() setdiff(packages, .packages(all.available = TRUE))

if (file.access(.libPaths()[[1]], 2) != 0) {
  dir.create(Sys.getenv("R_LIBS_USER"), showWarnings = FALSE, recursive = TRUE)
  .libPaths(c(Sys.getenv("R_LIBS_USER"), .libPaths()))
}
if (length(absent()) > 0) {
  if ("@CRAN@" %in% getOption("repos")) {
    chooseCRANmirror(ind = 1, local.only = TRUE)
  }
  install.packages(absent(), Ncpus = 2, quiet = TRUE)
}
if (length(absent()) > 0) {
  stop("Could not install ", toString(absent()), call. = FALSE)
}
