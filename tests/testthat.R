library(testthat)
library(simplexproj)

test_check("simplexproj")
