# Which columns of a table are parts.

# What samplers keep beside the parameters. Stan reserves names that end in two
# underscores.
is_bookkeeping <- function(names) {
  known <- c(
    ".chain", ".iteration", ".draw", ".log_weight", "deviance", "lprior"
  )
  names %in% known | grepl("[[:alnum:]]__$", names, useBytes = TRUE)
}
