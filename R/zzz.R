.onLoad <- function(libname, pkgname) {
  the$process <- if (!is_forked()) Sys.getpid()
  register_net_elements()
  register_shared_data()
}
