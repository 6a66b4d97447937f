# Fills the folder that the first argument names with links to the packages that
# simplexproj and testthat cannot do without.

folder <- commandArgs(trailingOnly = TRUE)[[1]]
installed <- installed.packages()
installed <- installed[!duplicated(rownames(installed)), ]
imports <- strsplit(read.dcf("DESCRIPTION", "Imports"), ",")[[1]]
needed <- c(trimws(sub("[(].*", "", imports)), "testthat")
needed <- c(needed, unlist(tools::package_dependencies(
  needed, installed, recursive = TRUE
)))
dir.create(folder)
# Those in R's own library are found anyway.
paths <- find.package(unique(needed))
paths <- paths[normalizePath(dirname(paths)) != normalizePath(.Library)]
stopifnot(file.symlink(paths, folder))
