# CRAN allows two cores, and the tests run in two processes.
if (!identical(Sys.getenv("NOT_CRAN"), "true")) {
  Sys.setenv(OMP_THREAD_LIMIT = 1)
}

library(testthat)
library(simplexproj)

test_check("simplexproj")
