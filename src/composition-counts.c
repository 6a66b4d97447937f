// The whole numbers behind a row's ratios, as of counts or rounded values.
#include "entry.h"
#include "unpack.h"

// Totals up to this take in five decimals. A share that is no fraction comes as
// close as this to one of them about once in 14 times.
static const double MAX_TOTAL = 1.5e5;
static const double FRACTION_ERROR = 1e-11;

// The denominator of x, from its continued fraction, or Inf if above `most`.
static double denominator(double x, double most) {
  double before = 0;
  double rest = x;
  for (double q = 1; q <= most && x > 0;) {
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
