to_png <- function(plot) {
  file <- tempfile(fileext = ".png")
  on.exit(unlink(file))
  ragg::agg_png(file, width = 1200, height = 1200, res = 150)
  print(plot)
  grDevices::dev.off()
}

script_path <- function() {
  sub("--file=", "", grep("^--file=", commandArgs(), value = TRUE))
}

job <- function(code) {
  code <- substitute(code)
  function() eval(code, globalenv())
}

# Runs `work` once. Peak memory is that of R's heap, which also holds all that
# the C code allocates, beyond what was in use before.
measure <- function(work) {
  before <- sum(gc(reset = TRUE)[, 2])
  start <- Sys.time()
  work()
  seconds <- as.double(Sys.time() - start, units = "secs")
  after <- gc()
  c(seconds = seconds, megabytes = sum(after[, ncol(after)]) - before)
}

# Should this process run the job? Without a pattern, each job gets a process of
# its own, since what earlier jobs leave on the heap changes the cost of
# allocation many times over.
is_chosen <- function(label) {
  pattern <- commandArgs(trailingOnly = TRUE)
  if (length(pattern) == 0) {
    rscript <- file.path(R.home("bin"), "Rscript")
    system2(rscript, shQuote(c(script_path(), label)))
  }
  length(pattern) > 0 && grepl(pattern[[1]], label)
}

# Medians of up to 9 runs that alternate between the two jobs, after a warm-up.
# Any `score` of each job's result is printed too.
compare <- function(label, ours, peer, faster = NULL, at_most = NULL,
                    score = NULL) {
  if (!is_chosen(label)) {
    return(invisible())
  }
  run_both <- function() c(measure(ours), measure(peer))
  warm_up <- run_both()
  n_runs <- max(1, min(9, floor(15 / (warm_up[[1]] + warm_up[[3]]))))
  result <- apply(replicate(n_runs, run_both()), 1, stats::median)
  ratio <- result[[1]] / result[[3]]
  verdict <- if (is.null(faster)) {
    sprintf("%6.2f times the time (at most %g)", ratio, at_most)
  } else {
    sprintf("%6.1f times faster (at least %g)", 1 / ratio, faster)
  }
  if (!is.null(score)) {
    scores <- sprintf("%.3f", c(score(ours()), score(peer())))
    verdict <- paste0(verdict, ", scores ", paste(scores, collapse = " | "))
  }
  cat(sprintf(
    "%-25s %6.3f s %5.0f MB | peer %7.3f s %5.0f MB | %s%s\n",
    label, result[[1]], result[[2]], result[[3]], result[[4]], verdict,
    if (ratio > c(at_most, 1 / faster)) " MISSED" else ""
  ))
}
