# Variants of ggplot2's objects.

# A ggproto object that inherits from `parent`, with the fields in `...`.
# ggproto() looks its parent up by name whenever it is used; here that name is
# an argument, which is never bound to anything else.
subclass <- function(parent, ...) {
  force(parent)
  ggproto(NULL, parent, ...)
}

# `geom` with some of its defaults replaced.
restyle <- function(geom, ...) {
  defaults <- geom$default_aes
  changes <- list(...)
  for (name in names(changes)) {
    defaults[[name]] <- changes[[name]]
  }
  subclass(geom, default_aes = defaults)
}
