# Rounded values and counts. Each stands for the values around it, and a zero
# for those too small to record.

# For each part, the step to which its values were rounded, or zero.
rounding_units <- function(x) {
  columns <- unname(unclass(x)[seq_len(count_parts(x))])
  if (any(vctrs::field(x, "is_log"))) {
    return(numeric(length(columns)))
  }
  units <- vapply(columns, rounding_unit, numeric(1))
  known <- units[!is.na(units)]
  has_zero <- vapply(columns, min, numeric(1)) == 0
  ifelse(is.na(units), has_zero * min(known, if (length(known) == 0) 0), units)
}

# The step is among the gaps between the commonest values: the one of which most
# values are multiples. Not all need be, since rescaling rounded rows to sum to
# one moves some. NA if the values are too few to tell.
rounding_unit <- function(values) {
  values <- values[values > 0]
  if (length(values) > 1 && !anyDuplicated(values)) {
    return(0)
  }
  counts <- vctrs::vec_count(signif(values, 10), sort = "key")
  if (nrow(counts) < 2) {
    return(NA_real_)
  }
  if (sum(counts$count[counts$count > 1]) < length(values) / 2) {
    return(0)
  }
  common <- counts$key[utils::head(order(-counts$count), 8)]
  gaps <- abs(outer(common, c(0, common), "-"))
  # A finer step than this would be lost in any kernel.
  gaps <- sort(unique(signif(gaps[gaps > diff(range(common)) / 100], 8)), TRUE)
  multiples <- outer(counts$key, gaps, "/")
  fits <- colSums(counts$count * (abs(multiples - round(multiples)) < 1e-3))
  best <- which.max(fits >= 0.9 * max(fits))
  if (fits[[best]] > length(values) / 2) gaps[[best]] else 0
}

# Copies of each row, spread over its cell, to make at least `size` rows.
unround <- function(sample, units, size) {
  if (all(units == 0)) {
    return(sample)
  }
  copies <- as.integer(min(max(ceiling(size / length(sample$x)), 1), 256))
  columns <- .Call(ffi_unround, sample$x, units, copies)
  fields <- c(columns, list(logical(length(columns[[1]]))))
  list(
    x = new_composition(fields, parts_of(sample$x)),
    weights = rep(sample$weights, each = copies)
  )
}

# For each part, the share that `units` of it typically are of a row. A
# view stretches that by about as much as it does the logs of the mean shares.
unit_shares <- function(x, units, view) {
  if (all(units == 0)) {
    return(units)
  }
  total <- Reduce(`+`, unclass(x)[seq_along(units)])
  means <- function(x) pmax(colMeans(as.matrix(x)), 1e-12)
  stretch <- means(rescale(x, view)) / means(x) * (view$power %||% 1)
  pmin(unname(units / stats::median(total) * stretch), 1)
}
