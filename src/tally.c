// Counts the rows that lie on each side and in each corner of the simplex.
#include "composition.h"
#include "entry.h"
#include "unpack.h"

// Where a row can lie, for each part: near the side without it or exactly on
// that side, and near its corner or exactly in it.
enum { NEAR_SIDE, ON_SIDE, NEAR_CORNER, IN_CORNER, N_PLACES };

// Adds row i to `count`, which has N_PLACES numbers for each part, unless the
// row is missing. Near means within `limit`. `amount` is room for the row.
static void count_row(const composition *x, R_xlen_t i, double limit,
                      double *amount, R_xlen_t *count) {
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
    count[NEAR_SIDE] += amount[k] < limit * total;
    count[ON_SIDE] += !is_present;
    count[NEAR_CORNER] += total - amount[k] < limit * total;
    count[IN_CORNER] += is_present && n_present == 1;
  }
}

// A matrix of the numbers of rows, with a row for each of the places above and
// a column for each part.
SEXP ffi_count_border(SEXP comp, SEXP limit, SEXP threads) {
  const composition x = unpack_composition(comp);
  const double near = unpack_real(limit);
  const int n_threads = unpack_int(threads, 1, INT_MAX);
  // Each thread has its own counts and room for a row, with enough between them
  // to keep the next thread's off the same line of the cache.
  enum { SPACING = 16 };
  const R_xlen_t n_counts = (R_xlen_t)N_PLACES * x.n_parts;
  const R_xlen_t size = n_counts + SPACING;
  R_xlen_t *counts = scratch_zeros(size * n_threads, sizeof(R_xlen_t));
  double *amounts = scratch(size * n_threads, sizeof(double));
  PARALLEL_FOR(n_threads, if (x.n > THREAD_ROWS))
  for (int t = 0; t < n_threads; t++) {
    for (R_xlen_t i = x.n * t / n_threads; i < x.n * (t + 1) / n_threads; i++) {
      count_row(&x, i, near, amounts + t * size, counts + t * size);
    }
  }
  SEXP out = Rf_allocMatrix(REALSXP, N_PLACES, x.n_parts);
  for (R_xlen_t j = 0; j < n_counts; j++) {
    REAL(out)[j] = 0;
    for (int t = 0; t < n_threads; t++) {
      REAL(out)[j] += (double)counts[t * size + j];
    }
  }
  return out;
}
