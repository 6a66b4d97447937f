# Lints all R code. `.lintr` leaves unused and undefined variables to R CMD
# check, because lintr does not see those that cli's templates use.

folders <- c("R", "tests", "bench", "data-raw", "tools", "vignettes")
files <- list.files(folders, "[.]R(md)?$", full.names = TRUE, recursive = TRUE)
lints <- unlist(lapply(files, lintr::lint), recursive = FALSE)

# lintr knows an S3 method by its generic only if they share a file.
registered <- parseNamespaceFile(basename(getwd()), dirname(getwd()))$S3methods
methods <- paste(registered[, 1], registered[, 2], sep = ".")
is_method_name <- function(lint) {
  lint$linter == "object_name_linter" &&
    sub(" <-.*", "", lint$line) %in% methods
}
lints <- Filter(Negate(is_method_name), lints)

for (lint in lints) print(lint)
quit(status = length(lints) > 0)
