# Everything that searches the call stack, with the reason for each. The layers
# of this package hand over their data and their Geom, so most of this serves
# other packages' layers, dplyr and base R. test-call-stack.R checks what it
# assumes of them.

# R tells a function nothing of the data mask that it is called in.
#
# The callers of a function, from the nearest up to the first that is a data
# mask: these `frames`, and that `mask` if there is one. For with(), the mask is
# a copy of the environment `with`, which it made of `data`.
calling_scope <- function() {
  frames <- list()
  repeat {
    env <- parent.frame(length(frames) + 2)
    if (identical(env, globalenv())) {
      return(list(frames = frames))
    }
    frames <- c(frames, env)
    if (is_data_mask(env)) {
      return(list(frames = frames, mask = env))
    }
    data <- with_data(env)
    if (!is.null(data)) {
      mask <- as_data_mask(as.list(env, all.names = TRUE))
      return(list(frames = frames, mask = mask, with = env, data = data))
    }
  }
}

is_data_mask <- function(env) {
  all(env_has(env, c("~", ".env")))
}

# The list of which eval() made `env`, or NULL.
with_data <- function(env) {
  i <- match(TRUE, vapply(sys.frames(), identical, logical(1), env), 0)
  if (i > 1 && identical(sys.function(i - 1), eval)) {
    data <- sys.frame(i - 1)$envir
    if (is.list(data)) data
  }
}

# The first data of a running eval_tidy() that `accept()` gives a value for. A
# data mask does not keep the order of its columns, but the call that made it
# does.
find_masked_data <- function(accept) {
  for (i in rev(seq_len(sys.nframe()))) {
    is_ready <- identical(sys.function(i), eval_tidy) &&
      !env_binding_are_lazy(sys.frame(i), "data")
    data <- if (is_ready) accept(sys.frame(i)$data)
    if (!is.null(data)) {
      return(data)
    }
  }
}

# The frame of the method of a layer that is running, ours or not; or NULL.
layer_frame <- function() {
  is_layer <- function(frame) {
    inherits(get0("self", frame, inherits = FALSE), "Layer")
  }
  Find(is_layer, sys.frames(), right = TRUE)
}

# A Stat is not told its Geom, and a layer such as
# `geom_path(stat = "simplexproj")` is not ours to change.
calling_geom <- function() {
  layer_frame()$self$geom
}

# A coord is not told its plot, which may have no layer of ours. This is the
# plot that is being built, or NULL.
calling_plot <- function() {
  is_building <- function(frame) {
    all(env_has(frame, c("plot", "layout", "layers"))) &&
      inherits(frame$layout, "Layout")
  }
  Find(is_building, sys.frames(), right = TRUE)$plot
}

# ggplot2 evaluates a mapping more than once. The run of the layer's method that
# does so remembers what has been said.
once_per_layer <- function(signal) {
  frame <- the$evaluation %||% layer_frame() %||% env()
  muffle_repeat <- function(cnd) {
    if (conditionMessage(cnd) %in% frame$.simplexproj_said) {
      cnd_muffle(cnd)
    }
    frame$.simplexproj_said <- c(frame$.simplexproj_said, conditionMessage(cnd))
  }
  withCallingHandlers(signal, warning = muffle_repeat, message = muffle_repeat)
}

# setdiff() and intersect() are not generic, and call as.vector() from at most
# this `depth`, methods and all.
is_in_set_operation <- function(depth = 5) {
  callers <- lapply(utils::tail(seq_len(sys.nframe()), depth), sys.function)
  is_set_operation <- function(f) {
    identical(f, base::setdiff) || identical(f, base::intersect)
  }
  any(vapply(callers, is_set_operation, logical(1)))
}
