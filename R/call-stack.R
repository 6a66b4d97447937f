# Everything that searches the call stack, with the reason for each. The layers
# of this package hand over their data and their Geom, so most of this serves
# other packages' layers, dplyr and base R. test-call-stack.R checks what it
# assumes of them.

# Where the function that calls this was itself called from. Returns a list of
# `frames`, the environments of its callers from the nearest up to the first
# data mask, and that `mask` if there is one. Inside with(), the list also has
# `with`, the environment that with() made, and the `data` that it was made
# from; the mask is then a copy of `with`. This needs a search because R tells a
# function nothing of the data mask that it is called in.
calling_scope <- function() {
  frames <- list()
  repeat {
    # The first is two up: the caller of the function that called this one.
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

# Whether `env` is one of rlang's data masks, which all have these two bindings.
is_data_mask <- function(env) {
  all(env_has(env, c("~", ".env")))
}

# The list or data frame from which a running eval() made `env`, as it does for
# with(). NULL if `env` was made in another way.
with_data <- function(env) {
  i <- match(TRUE, vapply(sys.frames(), identical, logical(1), env), 0)
  is_from_eval <- i > 1 && identical(sys.function(i - 1), eval)
  if (!is_from_eval) {
    return(NULL)
  }
  data <- sys.frame(i - 1)$envir
  if (is.list(data)) data else NULL
}

# Calls `accept()` on the data of each running eval_tidy(), innermost first, and
# returns the first result that is not NULL. A data mask does not keep the order
# of its columns, but the data that it was made from does.
find_masked_data <- function(accept) {
  for (i in rev(seq_len(sys.nframe()))) {
    has_evaluated_data <- identical(sys.function(i), eval_tidy) &&
      !env_binding_are_lazy(sys.frame(i), "data")
    if (has_evaluated_data) {
      data <- accept(sys.frame(i)$data)
      if (!is.null(data)) {
        return(data)
      }
    }
  }
  NULL
}

# The environment of the innermost running method of a ggplot2 layer, from this
# package or another. NULL if none is running.
layer_frame <- function() {
  is_layer <- function(frame) {
    inherits(get0("self", frame, inherits = FALSE), "Layer")
  }
  Find(is_layer, sys.frames(), right = TRUE)
}

# Finds the Geom of the layer that ggplot2 is computing, by searching the call
# stack. ggplot2 does not tell a Stat its Geom. Our own layers pass it on, but a
# layer such as `geom_path(stat = "simplexproj")` does not.
calling_geom <- function() {
  layer_frame()$self$geom %||% stop_not_building("layer")
}

# Finds the Layout of the plot that ggplot2 is building, by searching the call
# stack from the innermost call. ggplot2 does not tell a coord its layout, and
# the plot may have no layer of this package to pass it on.
calling_layout <- function() {
  for (frame in rev(sys.frames())) {
    for (name in c("self", "layout")) {
      # Skip unevaluated arguments, since reading one would run its code.
      is_set <- env_has(frame, name) && !env_binding_are_lazy(frame, name)
      if (is_set && inherits(frame[[name]], "Layout")) {
        return(frame[[name]])
      }
    }
  }
  stop_not_building("plot")
}

# Stops because a search of the call stack did not find the `thing`, "layer" or
# "plot", that ggplot2 is building. Going on would draw a wrong figure.
stop_not_building <- function(thing) {
  stop_simplex(
    "type",
    c(
      "Can't find the {thing} that ggplot2 is building.",
      i = "This version of simplexproj may not work with this one of ggplot2."
    ),
    call = NULL
  )
}

# Evaluates `signal`, code that gives a warning or a message, and muffles it if
# the running method of a layer has already given the same text. ggplot2
# evaluates a mapping more than once, so it would repeat. The texts are kept in
# `the$evaluation`, which this package's layers set, or else in the method's
# frame.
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

# setdiff() or intersect() is among this many innermost calls when it reaches
# is_in_set_operation() through as.vector() and its method.
set_operation_depth <- 5

# Whether base R's setdiff() or intersect() is among the nearest callers. They
# are not generic, so a method for as.vector() has no other way to tell.
is_in_set_operation <- function() {
  innermost <- utils::tail(seq_len(sys.nframe()), set_operation_depth)
  callers <- lapply(innermost, sys.function)
  is_set_operation <- function(f) {
    identical(f, base::setdiff) || identical(f, base::intersect)
  }
  any(vapply(callers, is_set_operation, logical(1)))
}
