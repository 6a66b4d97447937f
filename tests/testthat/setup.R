# A progress bar shows after some time, and no test may depend on time.
withr::local_options(
  cli.progress_show_after = Inf, .local_envir = teardown_env()
)
