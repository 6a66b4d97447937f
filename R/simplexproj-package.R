#' @section Options:
#' `options(simplexproj.threads = 2)` sets how many threads the C code may use
#' where R was built with OpenMP. Results do not depend on it. Forked processes
#' use one.
#'
#' @section Conditions:
#' Every error has the class `simplexproj_error` and one of these:
#'
#' * `simplexproj_error_type`: an argument is the wrong kind of object.
#' * `simplexproj_error_value`: an argument has a value that makes no sense.
#' * `simplexproj_error_parts`: parts are unknown, repeated, too few, or differ
#'   between two objects.
#' * `simplexproj_error_limit`: the job is past a size limit.
#' * `simplexproj_error_function`: a function that you gave misbehaved.
#' * `simplexproj_error_sample`: a sample has no density to estimate.
#' * `simplexproj_error_match`: faces come from no common set of points.
#'
#' Warnings have the class `simplexproj_warning`, and messages
#' `simplexproj_message`.
#'
#' @keywords internal
#' @import rlang
#' @importFrom ggplot2 aes after_stat ggproto ggproto_parent
#' @useDynLib simplexproj, .registration = TRUE
"_PACKAGE"

# Computed variables that default mappings name.
utils::globalVariables(c("count", "density", "part", "probs", "value"))

the <- new.env(parent = emptyenv())

# The version of the fields of compositions and distributions. Users store these
# objects, so a change to their fields needs a new version and a migration.
format_version <- 2L

.onLoad <- function(libname, pkgname) {
  the$process <- if (!is_forked()) Sys.getpid()
  register_net_elements()
  register_shared_data()
}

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
