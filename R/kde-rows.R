# What a sample's rows are evidence of.

# Clusters and bandwidths are found on about this many distinct rows.
pilot_rows <- 2000

# A lattice shows nothing finer than its step, so each of its distinct rows is
# evidence for no more than this many.
lattice_evidence <- 20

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

# A repeat adds weight, not evidence, so rows count as their effective number.
# A cap on the weights keeps one large atom from making that a handful. All rows
# have `growth` times the `evidence` of these.
with_evidence <- function(rows) {
  weights <- rows$weights
  cap <- weight_cap(weights, sqrt(length(weights)))
  plain <- weights <= cap
  squares <- sum(weights[plain]^2)
  rows$evidence <- pmin(weights, cap) * sum(weights[plain]) / squares
  rows$growth <- squares / sum((weights * rows$own)[plain])
  rows
}

# On a coarse lattice, repeats are evidence. There, most of the weight of the
# commonest rows has another row one step away. NULL elsewhere. Distances are
# whole steps, so they are cut halfway between one and two.
coarse_evidence <- function(rows, total, n_commonest = 200) {
  weights <- rows$weights
  if (total == 0 || rows$growth > 1 || max(weights) <= 1) {
    return(NULL)
  }
  common <- utils::head(order(-weights, rows$hash), n_commonest)
  gaps <- as.matrix(stats::dist(as.matrix(rows$x[common]), "maximum"))
  if (weighted_mean(rowSums(gaps * total < 1.5) > 1, weights[common]) > 0.5) {
    most <- min(lattice_evidence * length(weights), pilot_rows)
    weights * min(most / sum(weights), 1)
  }
}
