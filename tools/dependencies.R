# Prints the packages that DESCRIPTION imports, suggests or needs for CI, less
# R's own.

fields <- read.dcf("DESCRIPTION", c("Imports", "Suggests", "Config/Needs/ci"))
names <- trimws(sub("[(].*", "", unlist(strsplit(fields, ","))))
cat(setdiff(names, rownames(installed.packages(priority = "base"))))
