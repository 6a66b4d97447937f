# Recognises rows that are counts, also where their shares were rounded.

# The rounding errors to try: the largest for two to five decimals, with a
# margin for ties. Each is also doubled, since a face whose parts hold half of a
# row doubles their shares, and so their errors.
rounding_errors <- 0.00505 * c(outer(2:1, 10^-(0:3)))

# Whether rows are rounded counts is tested on this many distinct rows, of which
# this share may be outliers. Counts must be this many times as likely as
# continuous data.
tested_rows <- 100
outlier_share <- 0.05
least_likelihood_ratio <- 1000

# The largest total sought behind rounded shares. Above it, the gaps between
# counts are too small to see.
max_rounded_total <- 500

# Rows with a common divisor show too small a total and an outlier too large a
# one, so the typical total is the mean of these upper quantiles.
total_quantiles <- seq(0.05, 0.25, 0.01)

# Decides by a vote whether the rows are counts. Returns their typical total, or
# zero if they are not. `totals` has each distinct row's least total, or zero if
# it is not counts. Votes are square roots of weights, so that neither one heavy
# row nor one stray row decides. A row with a single positive part has a total
# of one in any data, so it does not vote.
typical_total <- function(totals, weights) {
  votes <- sqrt(weights)
  if (sum(votes[totals == 0]) >= max(sum(votes[totals > 1]), tiny)) {
    return(0)
  }
  whole <- totals > 0
  mean(upper_quantile(totals[whole], votes[whole], total_quantiles))
}

# The distinct `rows`, with rounded shares replaced by the counts behind them.
# They are unchanged unless, for one of the `rounding_errors`, counts are far
# likelier than continuous data.
restore_counts <- function(rows) {
  tested <- thin_rows(rows, tested_rows)
  logs <- as.matrix(tested$x, log = TRUE)
  apparent_total <- typical_total(least_totals(logs), tested$weights)
  errors <- if (apparent_total == 0) {
    min(rounding_errors)
  } else {
    rounding_errors[rounding_errors >= 0.5 / apparent_total]
  }
  fits <- lapply(errors, read_as_counts, shares = exp(logs))
  log_ratios <- vapply(fits, `[[`, numeric(1), "log_ratio")
  if (!any(log_ratios > log(least_likelihood_ratio))) {
    return(rows)
  }
  best <- fits[[which.max(log_ratios)]]
  logs <- as.matrix(rows$x, log = TRUE)
  likeliest <- order(-(best$times + 1) / seq_along(best$times)^2)
  totals <- .Call(ffi_near_totals, exp(logs), likeliest, best$error)
  logs[totals > 0, ] <- log(round(exp(logs) * totals))[totals > 0, ]
  rows$x <- composition(logs, log = TRUE)
  thin_rows(distinct_rows(rows), kernel_rows)
}

# Tests whether the rows of `shares` are counts whose shares were rounded by up
# to `error`. Returns the `log_ratio` of that likelihood to the one of
# continuous data, how many `times` each total from one up was found, and the
# `error`.
read_as_counts <- function(error, shares) {
  candidates <- seq_len(min(max_rounded_total, 0.25 / error))
  totals <- .Call(ffi_near_totals, shares, candidates, error)
  # Equal counts round to equal shares. Distinct rows can have the same counts
  # only on a face, one row for each multiple of the total; if there are more,
  # they are outliers. Of rows with the same counts, only the first is tested.
  counts <- matrix_columns(round(shares * totals))
  first <- vctrs::vec_duplicate_id(vctrs::new_data_frame(counts))
  is_outlier <- totals == 0 | tabulate(first)[first] * totals > max(totals)
  totals[is_outlier | first < seq_along(totals)] <- 0
  found <- totals > 0
  times <- tabulate(totals, length(candidates))
  # The mean of a total's frequency among the other rows and a uniform prior.
  prior <- ((times[totals] - 1) / length(totals) + 1 / length(candidates)) / 2
  # The chance that a continuous row is as near to counts with that total.
  chance <- (2 * error * totals[found])^(rowSums(shares > 0)[found] - 1)
  ratios <- c(prior / chance, numeric(sum(is_outlier)))
  list(
    log_ratio = sum(log(outlier_share + (1 - outlier_share) * ratios)),
    times = times, error = error
  )
}

# The total at which to read each row, or zero if it is not counts. Shares do
# not tell 1:1:0 from 4:4:0, so this is the multiple of the row's `least` total
# that is nearest to the `typical` one.
row_totals <- function(least, typical) {
  least * pmax(round(typical / pmax(least, 1)), 1)
}

# Works out how many independent observations each distinct row of count data is
# worth to a kernel estimate, and returns `rows` with that added as `size`.
# `rows` is a list of a composition `x` and the `weights` of its rows, in which
# repeats are summed. `usual_total` is the total count that a row tends to have.
#
# Counts repeat by chance, and such repeats are independent, unlike those of a
# stuck sampler. So each row's weight is compared with the mean weight of its
# neighbours, the rows one count away. The further the weights are from that,
# the less each repeat is worth.
#
# Shares do not show a row's total, so 1:1:0, 2:2:0 and 4:4:0 were merged into
# one row. Such a row is heavier than its neighbours for that reason alone, and
# is left out of the comparison.
with_lattice_size <- function(rows, usual_total) {
  logs <- as.matrix(rows$x, log = TRUE)
  # Recover the counts. `least` is the smallest total that makes a row's shares
  # whole numbers, and `totals` its multiple nearest to `usual_total`. Both are
  # zero for a row that is not counts.
  least <- least_totals(logs)
  totals <- row_totals(least, usual_total)
  counts <- round(exp(logs) * totals)
  # To look up neighbours, give each row a numeric code: the mean of square
  # roots of primes, weighted by its counts and rounded to 10 decimals. Only
  # rows with equal ratios share a code. A move takes one count from one part to
  # another.
  roots <- prime_roots(ncol(counts))
  code <- function(move) round((drop(counts %*% roots) + move) / totals * 1e10)
  moves <- outer(roots, roots, "-")
  moves <- rep(moves[moves != 0], each = nrow(counts))
  near <- matrix(rows$weights[match(code(moves), code(0))], nrow(counts))
  n_near <- rowSums(counts > 0) * (ncol(counts) - 1)
  expected <- ifelse(totals > 0, rowSums(near, na.rm = TRUE) / n_near, 0)
  with_size(rows, expected, typical = totals == least)
}
