# Variants of ggplot2's objects.

# ggproto() looks its parent up by name whenever it is used, so that name must
# never be bound to anything else.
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
