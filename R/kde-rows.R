# A sample's distinct rows, and how many independent ones they count as.

# Clusters and bandwidths are found on about this many distinct rows.
pilot_rows <- 2000

# Rows beyond this many would change a face by less than its colours show.
kernel_rows <- 5e4

# A lattice shows nothing finer than its step, so each of its distinct rows
# counts as no more than this many.
lattice_size <- 20

# Equal rows become one, with the sum of their weights and a `hash` in (0, 1).
distinct_rows <- function(sample) {
  found <- .Call(ffi_kde_distinct, sample$x, sample$weights, n_threads())
  rows <- c(sample["x"], found)
  if (min(rows$weights) > 0) rows else take_rows(rows, rows$weights > 0)
}

take_rows <- function(rows, taken) {
  c(slice_sample(rows, taken), list(hash = rows$hash[taken]))
}

# About `size` rows that stand for all. Each is taken with a chance in
# proportion to its weight, and by its own hash, so their order does not matter.
# They keep their `own` weights too.
thin_rows <- function(rows, size) {
  cap <- if (length(rows$x) > size) weight_cap(rows$weights, size) else 0
  rows$weights <- rows[["own"]] %||% rows$weights
  taken <- which(rows$hash * cap < rows$weights)
  rows <- take_rows(rows, taken)
  rows$own <- rows$weights
  rows$weights <- pmax(rows$own, cap)
  rows
}

# Each row's `size`: how many independent rows it counts as. That is its weight
# over the dispersion of the weights about those `expected` by chance, which is
# zero off a lattice. So the repeats of a sampler add weight, but no size. A cap
# keeps one large atom from making the rows a handful, and only `typical` rows
# show the dispersion. All rows have `growth` times the size of these.
with_size <- function(rows, expected = 0, typical = TRUE) {
  weights <- rows$weights
  cap <- weight_cap(weights, sqrt(length(weights)))
  plain <- weights <= cap
  rows$growth <- sum(weights[plain]^2) / sum((weights * rows$own)[plain])
  dispersion <- function(x, used) sum(x[used]^2) / sum(weights[used])
  by_chance <- dispersion(weights - expected, plain & typical)
  capped <- pmin(weights, cap)
  least <- sum(capped) / min(lattice_size * length(weights), pilot_rows)
  most <- dispersion(weights, plain)
  rows$size <- capped / min(max(by_chance, least), most, na.rm = TRUE)
  rows
}
