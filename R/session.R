# What the package keeps while it is loaded.

the <- new.env(parent = emptyenv())

# Returns how many threads the C code may use: the option `simplexproj.threads`,
# or 2. A forked process, as in parallel::mclapply(), gets 1, since OpenMP's
# threads do not survive a fork. It is recognised by an id that differs from
# `the$process`, which is set on loading.
n_threads <- function() {
  threads <- getOption("simplexproj.threads")
  if (is.null(threads)) {
    threads <- 2L
  } else {
    check_whole(threads, 1, 1024, arg = "simplexproj.threads", call = NULL)
  }
  if (identical(Sys.getpid(), the$process)) as.integer(threads) else 1L
}

# Whether this process is a fork; FALSE where Linux's /proc is not there to
# tell. If the parent has run threads, even for another package, GNU's OpenMP
# hangs in the fork. The ninth field of a process's status holds flags, of which
# 64 means "forked, and has not started a program".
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
