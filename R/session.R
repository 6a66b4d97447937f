# What the package keeps while it is loaded.

the <- new.env(parent = emptyenv())

# OpenMP's threads do not survive a fork, as in parallel::mclapply().
n_threads <- function() {
  threads <- getOption("simplexproj.threads", 2L)
  check_whole(threads, 1, 1024, arg = "simplexproj.threads", call = NULL)
  if (identical(Sys.getpid(), the$process)) as.integer(threads) else 1L
}

# Whether this process is a fork, whose parent may have run threads for another
# package. That hangs GNU's OpenMP, as on Linux, where the ninth field of a
# process's status has the flag 64 for "forked, and has not started a program".
is_forked <- function() {
  status <- "/proc/self/stat"
  if (file.access(status, 4) != 0) {
    return(FALSE)
  }
  # The second field is the program's name in brackets, and may have spaces.
  line <- paste(readLines(status, warn = FALSE), collapse = " ")
  flags <- strsplit(sub(".*\\) ", "", line, useBytes = TRUE), " ")[[1]][7]
  isTRUE(as.double(flags) %/% 64 %% 2 == 1)
}

# Facets ask the same question in a row, so the last answer in each `slot` is
# kept. `value` is only evaluated for a new `key`.
remember <- local({
  last <- list()
  function(slot, key, value) {
    if (!identical(last[[slot]]$key, key)) {
      last[[slot]] <<- list(key = key, value = value)
    }
    last[[slot]]$value
  }
})
