# Checks the map of the code in CONTRIBUTING.md, for the package in the folder
# that the argument names: every file is in one row, calls only files in its own
# row or above, and is in no circle of calls.

root <- c(commandArgs(trailingOnly = TRUE), ".")[[1]]

# A row for each pattern of the map: its `step`, and the `glob` for its files.
read_map <- function() {
  lines <- readLines(file.path(root, "CONTRIBUTING.md"))
  lines <- lines[-seq_len(grep("| Step |", lines, fixed = TRUE) + 1)]
  rows <- strsplit(
    lines[cumsum(!startsWith(lines, "|")) == 0], "|", fixed = TRUE
  )
  do.call(rbind, lapply(seq_along(rows), function(step) {
    names <- regmatches(
      rows[[step]], gregexpr("[a-z][a-z0-9*-]*(?=`)", rows[[step]], perl = TRUE)
    )
    data.frame(step, glob = c(
      paste0("R/", names[[3]], recycle0 = TRUE), paste0(
        "src/", names[4][[1]], recycle0 = TRUE
      )
    ))
  }))
}

# What a file `defines` for others, and the names that it `uses`.
scan_r <- function(file) {
  code <- as.list(parse(file, keep.source = FALSE))
  is_definition <- vapply(code, function(x) is.call(x) && x[[1]] == "<-", TRUE)
  uses <- lapply(code, function(x) {
    codetools::findGlobals(eval(call("function", NULL, x)))
  })
  list(
    defines = vapply(code[is_definition], function(x) as.character(x[[2]]), ""),
    uses = unique(unlist(uses))
  )
}

# A header counts with the file of its name, and a declaration is no use.
scan_c <- function(file) {
  text <- paste(sub("//.*", "", readLines(file)), collapse = "\n")
  find <- function(pattern) {
    regmatches(text, gregexpr(pattern, text, perl = TRUE))[[1]]
  }
  head <- "(?m)^%s[a-zA-Z_][\\w *]*[ *\n]\\K\\w+(?=\\([^;{}]*\\)%s)"
  is_shared <- endsWith(file, ".h")
  own <- find(sprintf(head, "", "( \\{|;)"))
  list(
    defines = find(sprintf(head, if (is_shared) "" else "(?!static)", " \\{")),
    uses = setdiff(find("(?<![.>\\w])[a-z_]\\w+"), own)
  )
}

# A row for each file that uses another, with one of the names that it uses.
find_calls <- function(scans) {
  defined <- utils::stack(lapply(scans, function(scan) c(scan$defines, "")))
  calls <- do.call(rbind, lapply(seq_along(scans), function(k) {
    file <- names(scans)[[k]]
    found <- defined[defined$values %in% scans[[k]]$uses, ]
    same_language <- dirname(as.character(found$ind)) == dirname(file)
    found <- found[same_language | startsWith(found$values, "ffi_"), ]
    data.frame(
      from = rep(file, nrow(found)), to = as.character(found$ind),
      name = found$values
    )
  }))
  calls[calls$from != calls$to & !duplicated(calls[1:2]), ]
}

# The calls from which further calls lead back to the caller.
in_circles <- function(calls) {
  reaches <- table(factor(calls$from, units), factor(calls$to, units)) > 0
  for (step in 1:8) {
    reaches <- reaches | reaches %*% reaches > 0
  }
  calls[reaches[cbind(calls$to, calls$from)], ]
}

files <- c(
  file.path("R", list.files(file.path(root, "R"), "[.]R$")),
  file.path("src", list.files(file.path(root, "src"), "[.][ch]$"))
)
scans <- lapply(file.path(root, files), function(file) {
  if (endsWith(file, ".R")) scan_r(file) else scan_c(file)
})
names(scans) <- tools::file_path_sans_ext(files)
units <- unique(names(scans))

map <- read_map()
matches <- vapply(
  utils::glob2rx(map$glob), grepl, logical(length(units)), units
)
# The longest pattern wins, so that a row can claim one file of a family.
step <- map$step[max.col(
  sweep(matches, 2, nchar(sub("*", "", map$glob, fixed = TRUE)), "*"), "first"
)]
names(step) <- units

calls <- find_calls(scans)
say <- function(calls, what) {
  paste(calls$from, "uses", calls$name, "of", calls$to, what, recycle0 = TRUE)
}
# R would silently keep the last of two definitions.
in_r <- unlist(lapply(scans[endsWith(files, ".R")], `[[`, "defines"))
problems <- c(
  paste(in_r[duplicated(in_r)], "is defined twice", recycle0 = TRUE),
  paste(units[rowSums(matches) == 0], "is not on the map", recycle0 = TRUE),
  paste(map$glob[colSums(matches) == 0], "matches no file", recycle0 = TRUE),
  say(calls[step[calls$from] < step[calls$to], ], "from a later row"),
  say(in_circles(calls), "in a circle")
)
writeLines(problems)
quit(status = length(problems) > 0)
