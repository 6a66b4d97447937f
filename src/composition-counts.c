// The whole numbers behind a row's ratios, as of counts or rounded values.
#include "entry.h"
#include "unpack.h"

// MAX_TOTAL is large enough for shares with five decimals. A share counts as a
// fraction if it is within a relative FRACTION_ERROR of one; an arbitrary share
// does so by chance about once in 14 times.
static const double MAX_TOTAL = 1.5e5;
static const double FRACTION_ERROR = 1e-11;

// The least q for which x * q is a whole number, up to rounding, or Inf if that
// is above `limit`. The candidates come from the continued fraction of x.
static double denominator(double x, double limit) {
  double before = 0;
  double rest = x;
  double q = 1;
  while (x > 0 && q <= limit) {
    if (fabs(x * q - round(x * q)) <= FRACTION_ERROR * x * q) {
      return q;
    }
    rest = 1 / (rest - floor(rest));
    const double next = floor(rest) * q + before;
    before = q;
    q = next;
  }
  return INFINITY;
}

// For each row of closed `logs`, the least total at which all of its parts are
// whole numbers, or zero.
SEXP ffi_least_totals(SEXP logs) {
  const R_xlen_t n = Rf_nrows(logs);
  const R_xlen_t size = Rf_xlength(logs);
  const double *value = unpack_reals(logs, size);
  SEXP out = Rf_allocVector(REALSXP, n);
  for (R_xlen_t i = 0; i < n; i++) {
    double total = 1;
    for (R_xlen_t k = i; k < size && total <= MAX_TOTAL; k += n) {
      if (value[k] > -INFINITY) {
        total *= denominator(exp(value[k]) * total, MAX_TOTAL / total);
      }
    }
    REAL(out)[i] = total <= MAX_TOTAL ? total : 0;
  }
  return out;
}

// Whether a row could be counts that sum to `total`, divided by it and then
// rounded by up to `error`. The row may have been closed since, so any multiple
// of it will do; `low` and `high` bound that multiple. Only a share of zero is
// a count of zero.
static bool is_near_counts(const double *share, R_xlen_t stride, int n_parts,
                           int total, double error) {
  double low = 0;
  double high = INFINITY;
  int sum = 0;
  for (int k = 0; k < n_parts && low <= high; k++) {
    const double x = share[k * stride] * total;
    if (x > 0) {
      const int count = max_int((int)(x + 0.5), 1);
      if (fabs(x - count) > n_parts * error * total) {
        return false; // too far off for any multiple
      }
      low = max_real(low, (count - error * total) / x);
      high = min_real(high, (count + error * total) / x);
      sum += count;
    }
  }
  return low <= high && sum == total;
}

// For each row of `shares`, the first of the `candidates` that could be the
// total of the counts behind it, if rounding moved each share by up to `error`.
// Zero if none could.
SEXP ffi_near_totals(SEXP shares, SEXP candidates, SEXP error) {
  const R_xlen_t n = Rf_nrows(shares);
  const int n_parts = Rf_ncols(shares);
  const int n_candidates = Rf_length(candidates);
  const double *share = unpack_reals(shares, n * n_parts);
  const int *total = unpack_ints(candidates, n_candidates);
  const double max_error = unpack_real(error);
  SEXP out = PROTECT(Rf_allocVector(REALSXP, n));
  for (R_xlen_t i = 0; i < n; i++) {
    int j = 0;
    while (j < n_candidates &&
           !is_near_counts(share + i, n, n_parts, total[j], max_error)) {
      j++;
    }
    REAL(out)[i] = j < n_candidates ? total[j] : 0;
    R_CheckUserInterrupt();
  }
  UNPROTECT(1);
  return out;
}
