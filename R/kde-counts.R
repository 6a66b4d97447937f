# Recognises rows that are counts, also where their shares were rounded.

# The errors of shares written with two to five decimals, with a margin for
# ties; and twice those, for a face that has half of the row.
writing_errors <- 0.00505 * c(outer(2:1, 10^-(0:3)))

# A reading as counts is judged on this many distinct rows, of which this share
# may be strays. It must be this many times as likely as smooth rows.
judged_rows <- 100
stray_share <- 0.05
least_likelihood_ratio <- 1000

# Larger totals are not sought: their step hardly shows.
max_rounded_total <- 500

# Rows with a common divisor show too small a total and a stray row too large a
# one, so the typical total is the mean of these upper quantiles.
total_quantiles <- seq(0.05, 0.25, 0.01)

# Zero unless most distinct rows have one of the `totals`. The root of the
# weights keeps both a heavy corner and a single row from deciding.
typical_total <- function(totals, weights) {
  whole <- totals > 0
  if (mean(whole) <= 0.5) {
    return(0)
  }
  mean(upper_quantile(totals[whole], sqrt(weights[whole]), total_quantiles))
}

# Puts back the counts behind rounded shares, if there are any.
restore_counts <- function(rows) {
  judged <- thin_rows(rows, judged_rows)
  logs <- as.matrix(judged$x, log = TRUE)
  written <- typical_total(least_totals(logs), judged$weights)
  errors <- writing_errors[writing_errors >= 0.5 / written]
  if (written == 0) {
    errors <- min(writing_errors)
  }
  readings <- lapply(errors, read_as_counts, shares = exp(logs))
  log_ratios <- vapply(readings, `[[`, numeric(1), "log_ratio")
  if (!any(log_ratios > log(least_likelihood_ratio))) {
    return(rows)
  }
  best <- readings[[which.max(log_ratios)]]
  logs <- as.matrix(rows$x, log = TRUE)
  totals <- .Call(ffi_near_totals, exp(logs), best$candidates, best$error)
  logs[totals > 0, ] <- log(round(exp(logs) * totals))[totals > 0, ]
  rows$x <- composition(logs, log = TRUE)
  thin_rows(distinct_rows(rows), kernel_rows)
}

# The log likelihood ratio of counts written with this `error` against smooth
# rows, and the `candidates` for a row's total, the likeliest first.
read_as_counts <- function(error, shares) {
  candidates <- seq_len(min(max_rounded_total, 0.25 / error))
  totals <- .Call(ffi_near_totals, shares, candidates, error)
  # Equal counts are written alike. So distinct rows share them only on a face,
  # one for each multiple, and are strays beyond that. Only the first is judged.
  first <- vctrs::vec_duplicate_id(round(shares * totals))
  is_stray <- totals == 0 | tabulate(first)[first] * totals > max(totals)
  totals[is_stray | first < seq_along(totals)] <- 0
  found <- totals > 0
  times <- tabulate(totals, length(candidates))
  # A total's probability is half that among the other rows, and half even.
  prior <- ((times[totals] - 1) / length(totals) + 1 / length(candidates)) / 2
  # The chance that a smooth row is as near to counts with that total.
  chance <- (2 * error * totals[found])^(rowSums(shares > 0)[found] - 1)
  ratios <- c(prior / chance, numeric(sum(is_stray)))
  list(
    log_ratio = sum(log(stray_share + (1 - stray_share) * ratios)),
    candidates = order(-(times + 1) / candidates^2), error = error
  )
}

# Each row's total, or zero. Shares do not tell 1:1:0 from 4:4:0, so it is the
# multiple of the `least` that is nearest to the `typical` one.
row_totals <- function(least, typical) {
  least * pmax(round(typical / pmax(least, 1)), 1)
}

# On a lattice, chance gives a row about the mean weight of the points one count
# away. A row with a small total also has the weight of its multiples.
with_lattice_size <- function(rows, typical) {
  logs <- as.matrix(rows$x, log = TRUE)
  least <- least_totals(logs)
  totals <- row_totals(least, typical)
  counts <- round(exp(logs) * totals)
  # Only rows with equal ratios have equal means of these roots.
  roots <- prime_roots(ncol(counts))
  key <- function(move) round((drop(counts %*% roots) + move) / totals * 1e10)
  moves <- outer(roots, roots, "-")
  moves <- rep(moves[moves != 0], each = nrow(counts))
  near <- matrix(rows$weights[match(key(moves), key(0))], nrow(counts))
  n_near <- rowSums(counts > 0) * (ncol(counts) - 1)
  expected <- ifelse(totals > 0, rowSums(near, na.rm = TRUE) / n_near, 0)
  with_size(rows, expected, typical = totals == least)
}
