# A weighted sample to estimate from: a list of the composition `x` and its
# `weights` (NULL if equal), in which every row has an image and some weight.

# The sample of the rows `x` with the user's `weights`, checked. Rows that are
# missing or have no weight are dropped. Weights that are not counts are scaled
# to a maximum of one.
new_sample <- function(x, weights, call = caller_env()) {
  if (!is.null(weights)) {
    check_weights(weights, length(x), "row", call = call)
    weights <- as.double(weights)
    weights <- if (is_counts(weights)) weights else weights / max(weights)
  }
  sample <- drop_imageless(list(x = x, weights = weights))
  if (!is.null(weights) && min(weights) == 0) {
    sample <- slice_sample(sample, sample$weights > 0)
  }
  sample
}

slice_sample <- function(sample, rows) {
  list(x = slice_rows(sample$x, rows), weights = sample$weights[rows])
}

view_sample <- function(sample, view) {
  list(x = rescale(sample$x, view), weights = sample$weights)
}

# The sample on the parts at the positions `keep`, without the rows that are
# zero in all of them. `seen` is the share of the weight that remains.
project_sample <- function(sample, keep, quiet = FALSE) {
  weight <- function(sample) sum(sample$weights %||% length(sample$x))
  out <- list(x = select_parts(sample$x, keep), weights = sample$weights)
  out <- drop_imageless(out, quiet)
  c(out, seen = weight(out) / weight(sample))
}

# Drops the rows of a `sample` that cannot be placed in the simplex, because
# they are missing or zero in every part. Warns of them unless `quiet`. A sample
# is a list of a composition `x` and its `weights`.
drop_imageless <- function(sample, quiet = FALSE) {
  parts <- attr(sample$x, "parts")
  # `hidden` counts the rows that are zero in all of the listed parts.
  unseen <- count_unseen(sample$x, list(seq_along(parts)))
  n <- unseen$missing + unseen$hidden
  if (n == 0) {
    return(sample)
  }
  if (!quiet) {
    warn_removed(
      sample$x,
      "Removed {n} row{?s} that {?is/are} missing or zero in all of
       {.val {parts}}."
    )
  }
  slice_sample(sample, !is.na(as.matrix(sample$x)[, 1]))
}

# This many rows usually show that every part varies, which saves a pass over
# all of them.
spread_check_rows <- 20

# Signals an error if the sample has fewer than two different rows, and a
# warning if the share of some part never varies.
check_spread <- function(sample, call = caller_env()) {
  n <- length(sample$x)
  parts <- attr(sample$x, "parts")
  if (n < 2) {
    stop_simplex(
      "sample",
      "Can't estimate a density on {.val {parts}} from {n} row{?s}.",
      call = call
    )
  }
  some_rows <- slice_rows(sample$x, spread_rows(n, spread_check_rows))
  constant <- constant_parts(some_rows)
  if (any(constant)) {
    constant <- constant_parts(sample$x)
  }
  if (all(constant)) {
    stop_simplex(
      "sample",
      "Can't estimate a density on {.val {parts}} from {n} identical rows.",
      call = call
    )
  }
  if (any(constant)) {
    warn_simplex("constant", c(
      "{.val {parts[constant]}} {?is/are} constant in this sample.",
      i = "Any spread that the estimate shows there is not in the data."
    ))
  }
}

# For each part, whether its share is the same in all rows, up to rounding.
constant_parts <- function(x) {
  logs <- as.matrix(x, log = TRUE)
  vapply(seq_len(ncol(logs)), function(k) {
    low <- min(logs[, k])
    high <- max(logs[, k])
    low == high || high - low <= rounding_noise * min(abs(low), abs(high))
  }, logical(1))
}

# Signals an error if a row of `x` has a zero. `what` names the method that
# needs positive parts. Layers pass the `kind` "sample", an error that drops one
# group and lets the others be drawn.
stop_if_zeros <- function(x, what, advice = "Leave such rows out.",
                          call = caller_env(), kind = "value") {
  n <- count_unseen(x)$zero
  if (n == 0) {
    return(invisible())
  }
  zero <- as.matrix(x, log = TRUE) == -Inf
  part <- which.max(colSums(zero, na.rm = TRUE) > 0)
  stop_simplex(
    kind,
    c(
      "{what} needs positive parts, but {n} row{?s} {?has/have} a zero.",
      x = "{.val {attr(x, 'parts')[[part]]}} is zero in row
           {which.max(zero[, part])} of the {length(x)}.",
      i = "{advice}",
      i = "{.fn composition_replace_zeros} gives each zero a small share.",
      i = "If the zeros are probabilities that underflowed, give their logs:
           {.code composition(..., log = TRUE)}."
    ),
    call = call
  )
}

# The log-ratios against the last part, with their `mean` and `covariance`.
log_ratios <- function(sample) {
  values <- .Call(ffi_log_ratios, sample$x, n_threads())
  c(list(values = values), .Call(ffi_moments, values, sample$weights))
}

# The weighted mean of a vector, or of each column of a matrix. `x` may be
# logical; adding zero makes it double.
weighted_mean <- function(x, weights) {
  .Call(ffi_moments, cbind(x + 0), weights)$mean
}
