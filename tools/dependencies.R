# Prints the packages that DESCRIPTION imports or suggests, less R's own.

fields <- read.dcf("DESCRIPTION", c("Imports", "Suggests"))
names <- trimws(sub("[(].*", "", unlist(strsplit(fields, ","))))
cat(setdiff(names, rownames(installed.packages(priority = "base"))))
