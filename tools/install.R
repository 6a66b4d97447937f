# Installs the named packages from R's configured repositories, if they are
# missing. With --current, it installs their current versions into the first
# library whatever other libraries hold.

arguments <- commandArgs(trailingOnly = TRUE)
packages <- setdiff(arguments, "--current")

if (file.access(.libPaths()[[1]], 2) != 0) {
  dir.create(Sys.getenv("R_LIBS_USER"), showWarnings = FALSE, recursive = TRUE)
  .libPaths(c(Sys.getenv("R_LIBS_USER"), .libPaths()))
}
own <- .libPaths()[[1]]
libraries <- if ("--current" %in% arguments) own else .libPaths()
absent <- function() setdiff(packages, .packages(TRUE, libraries))

if (length(absent()) > 0 || "--current" %in% arguments) {
  if ("@CRAN@" %in% getOption("repos")) {
    chooseCRANmirror(ind = 1, local.only = TRUE)
  }
  outdated <- if ("--current" %in% arguments) rownames(old.packages(own))
  needed <- c(absent(), outdated)
  if (length(needed) > 0) {
    install.packages(needed, lib = own, Ncpus = 2, quiet = TRUE)
  }
}
if (length(absent()) > 0) {
  stop("Could not install ", toString(absent()), call. = FALSE)
}
