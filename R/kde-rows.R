# A sample's distinct rows, and how many independent ones they count as.

# The pilot is the subsample on which clusters and bandwidths are found. It has
# about this many distinct rows.
pilot_rows <- 2000

# A face or an edge has kernels on about this many distinct rows at most. More
# would make no visible difference.
kernel_rows <- 5e4

# Repeats of counts add no detail finer than one count. So on average, a
# distinct row of counts is worth at most this many independent rows.
lattice_size <- 20

# The sample with equal rows merged: `x`, the sums of their `weights`, and for
# each row a `hash` of its ratios in (0, 1). Rows of no weight are dropped.
distinct_rows <- function(sample) {
  found <- .Call(ffi_kde_distinct, sample$x, sample$weights, n_threads())
  rows <- c(sample["x"], found)
  if (min(rows$weights) > 0) rows else take_rows(rows, rows$weights > 0)
}

take_rows <- function(rows, taken) {
  c(slice_sample(rows, taken), list(hash = rows$hash[taken]))
}

# Subsamples about `size` of the distinct `rows`, to make a kernel estimate
# cheaper. A row is kept with probability `min(weight / cap, 1)`, and its weight
# is then raised to at least `cap`, so that the subsample stands for all rows.
# The original weights are kept as `unthinned`. Each row's `hash`, from 0 to 1,
# serves as its random number, so the order of the rows does not matter.
thin_rows <- function(rows, size) {
  cap <- if (length(rows$x) > size) weight_cap(rows$weights, size) else 0
  rows$weights <- rows[["unthinned"]] %||% rows$weights
  taken <- which(rows$hash * cap < rows$weights)
  if (length(taken) < length(rows$hash)) {
    rows <- take_rows(rows, taken)
  }
  rows$unthinned <- rows$weights
  rows$weights <- pmax(rows$unthinned, cap)
  rows
}

# Works out how many independent rows each of `rows`, from thin_rows(), counts
# as. Adds that as `size`, and as `growth` the factor by which the sample's
# total size was larger before thinning.
#
# A size is a weight divided by the dispersion, the weight that is worth one
# independent row. That is measured on the rows flagged as `typical`, from how
# far their weights are from those `expected` by chance (zero unless the rows
# are counts). So a sampler's repeats add weight, but no size. Weights are
# capped, or one very heavy row would make the sample count as a handful.
with_size <- function(rows, expected = 0, typical = TRUE) {
  weights <- rows$weights
  cap <- weight_cap(weights, sqrt(length(weights)))
  uncapped <- weights <= cap
  rows$growth <- sum(weights[uncapped]^2) /
    sum((weights * rows$unthinned)[uncapped])
  dispersion <- function(x, used) sum(x[used]^2) / sum(weights[used])
  by_chance <- dispersion(weights - expected, uncapped & typical)
  capped <- pmin(weights, cap)
  least <- sum(capped) / min(lattice_size * length(weights), pilot_rows)
  most <- dispersion(weights, uncapped)
  rows$size <- capped / min(max(by_chance, least), most, na.rm = TRUE)
  rows
}
