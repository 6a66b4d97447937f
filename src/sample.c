// Summaries of a sample for fitting distributions and choosing bandwidths.
#include "composition.h"
#include "entry.h"
#include "unpack.h"

// The log-ratios against the last part, one column each.
SEXP ffi_log_ratios(SEXP comp, SEXP threads) {
  const composition x = unpack_composition(comp);
  const int dim = x.n_parts - 1;
  const int n_threads = unpack_int(threads, 1, INT_MAX);
  unpack_check(x.n <= INT_MAX);
  SEXP out = PROTECT(Rf_allocMatrix(REALSXP, (int)x.n, dim));
  double *y = REAL(out);
  PARALLEL_FOR(n_threads, if (x.n > THREAD_ROWS))
  for (R_xlen_t i = 0; i < x.n; i++) {
    for (int k = 0; k < dim; k++) {
      y[i + k * x.n] = log_ratio(&x, i, k, dim);
    }
  }
  UNPROTECT(1);
  return out;
}

typedef struct {
  R_xlen_t n;
  int dim;
  const double *y;      // column by column
  const double *weight; // or NULL
} sample;

// Reads a matrix with a row for each point, and the rows' weights or NULL.
static sample unpack_sample(SEXP y, SEXP weights) {
  unpack_check(Rf_isMatrix(y));
  return (sample){Rf_nrows(y), Rf_ncols(y), unpack_reals(y, ANY_LENGTH),
                  unpack_optional_reals(weights, Rf_nrows(y))};
}

static inline double weight_of(const sample *s, R_xlen_t i) {
  return s->weight ? s->weight[i] : 1;
}

// The weighted mean and covariance (divided by the total weight) of the columns
// of a matrix.
SEXP ffi_moments(SEXP y, SEXP weights) {
  const sample s = unpack_sample(y, weights);
  const char *names[] = {"mean", "covariance", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  double *mean = REAL(list_alloc(out, 0, REALSXP, s.dim));
  double *covariance = list_alloc_matrix(out, 1, s.dim, s.dim);
  for (R_xlen_t j = 0; j < s.dim; j++) {
    const double *a = s.y + j * s.n;
    double total = 0;
    double sum = 0;
    for (R_xlen_t i = 0; i < s.n; i++) {
      total += weight_of(&s, i);
      sum += weight_of(&s, i) * a[i];
    }
    mean[j] = sum / total;
    for (R_xlen_t k = 0; k <= j; k++) {
      const double *b = s.y + k * s.n;
      sum = 0;
      for (R_xlen_t i = 0; i < s.n; i++) {
        sum += weight_of(&s, i) * (a[i] - mean[j]) * (b[i] - mean[k]);
      }
      covariance[j + k * s.dim] = covariance[k + j * s.dim] = sum / total;
    }
    R_CheckUserInterrupt();
  }
  UNPROTECT(1);
  return out;
}

// A histogram of the distances between rows of `y`. The weight of each ordered
// pair, a row with itself included, is shared linearly between the distances 0,
// step, 2 step, ... Pairs beyond the last bin are left out.
SEXP ffi_pair_distances(SEXP y, SEXP weights, SEXP step, SEXP n_bins) {
  const sample s = unpack_sample(y, weights);
  const int n = unpack_int(n_bins, 2, INT_MAX);
  const double per_unit = 1 / unpack_real(step);
  SEXP out = PROTECT(Rf_allocVector(REALSXP, n));
  double *bin = memset(REAL(out), 0, (size_t)n * sizeof(double));
  for (R_xlen_t i = 0; i < s.n; i++) {
    bin[0] += weight_of(&s, i) * weight_of(&s, i);
    for (R_xlen_t j = 0; j < i; j++) {
      double squares = 0;
      for (int k = 0; k < s.dim; k++) {
        const double gap = s.y[i + k * s.n] - s.y[j + k * s.n];
        squares += gap * gap;
      }
      const double at = sqrt(squares) * per_unit;
      if (at >= 0 && at < n - 1) {
        const double weight = 2 * weight_of(&s, i) * weight_of(&s, j);
        bin[(int)at] += weight * ((int)at + 1 - at);
        bin[(int)at + 1] += weight * (at - (int)at);
      }
    }
  }
  UNPROTECT(1);
  return out;
}
