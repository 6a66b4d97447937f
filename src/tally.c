// Counts the rows that lie on each side and in each corner of the simplex.
#include "composition.h"
#include "entry.h"
#include "unpack.h"

// Where a row can lie, for each part: near the side without it or exactly on
// that side, and near its corner or exactly in it.
enum { NEAR_SIDE, ON_SIDE, NEAR_CORNER, IN_CORNER, N_PLACES };

// Adds the `weight` of row i to `count`, unless the row is missing. That has
// N_PLACES numbers for each part, and then the total. Near means within
// `limit`. `amount` is space for the row.
static void count_row(const composition *x, R_xlen_t i, double weight,
                      double limit, double *amount, double *count) {
  const bool is_log = x->is_log[i];
  const double zero = is_log ? -INFINITY : 0;
  double top = zero;
  int n_present = 0;
  for (int k = 0; k < x->n_parts; k++) {
    top = max_real(x->part[k][i], top);
    n_present += x->part[k][i] > zero;
  }
  if (n_present == 0) {
    return;
  }
  double total = 0;
  for (int k = 0; k < x->n_parts; k++) {
    const double part = x->part[k][i];
    amount[k] = is_log ? exp(part - top - LOG_OFFSET) : part / top;
    total += amount[k];
  }
  for (int k = 0; k < x->n_parts; k++, count += N_PLACES) {
    const bool is_present = x->part[k][i] > zero;
    count[NEAR_SIDE] += weight * (amount[k] < limit * total);
    count[ON_SIDE] += weight * !is_present;
    count[NEAR_CORNER] += weight * (total - amount[k] < limit * total);
    count[IN_CORNER] += weight * (is_present && n_present == 1);
  }
  *count += weight;
}

// A matrix of the shares of the rows, with a row for each of the places above
// and a column for each part.
SEXP ffi_border_shares(SEXP comp, SEXP weights, SEXP limit, SEXP threads) {
  const composition x = unpack_composition(comp);
  const double *weight = unpack_optional_reals(weights, x.n);
  const double near = unpack_real(limit);
  // Sums of weights would depend on how the rows are split among threads.
  const int n_threads = weight ? 1 : unpack_int(threads, 1, INT_MAX);
  // Each thread has its own counts and space for a row, with enough between
  // them to keep the next thread's off the same line of the cache.
  enum { SPACING = 16 };
  const R_xlen_t n_counts = (R_xlen_t)N_PLACES * x.n_parts;
  const R_xlen_t size = n_counts + SPACING;
  double *counts = scratch_zeros(size * n_threads, sizeof(double));
  double *amounts = scratch(size * n_threads, sizeof(double));
  PARALLEL_FOR(n_threads, if (x.n > THREAD_ROWS))
  for (int t = 0; t < n_threads; t++) {
    for (R_xlen_t i = x.n * t / n_threads; i < x.n * (t + 1) / n_threads; i++) {
      count_row(&x, i, weight ? weight[i] : 1, near, amounts + t * size,
                counts + t * size);
    }
  }
  for (R_xlen_t j = size; j < size * n_threads; j++) {
    counts[j % size] += counts[j];
  }
  SEXP out = Rf_allocMatrix(REALSXP, N_PLACES, x.n_parts);
  for (R_xlen_t j = 0; j < n_counts; j++) {
    REAL(out)[j] = counts[j] / max_real(counts[n_counts], DBL_MIN);
  }
  return out;
}
