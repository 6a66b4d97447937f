#include "view.h"
#include "composition.h"
#include "entry.h"

// Writes row i, and returns whether it had to stay in logs.
static bool map_row(const view *v, const composition *x, R_xlen_t i,
                    double *const *out) {
  double top = -INFINITY;
  for (int k = 0; k < x->n_parts; k++) {
    out[k][i] = log_part(x, i, k) - v->log_centre[k];
    top = max_real(out[k][i], top);
  }
  if (top == -INFINITY) {
    return true;
  }
  bool in_logs = false;
  for (int k = 0; k < x->n_parts; k++) {
    if (out[k][i] > -INFINITY) {
      out[k][i] = max_real(v->power * (out[k][i] - top), -DBL_MAX);
      in_logs |= out[k][i] < DEEPEST;
    }
  }
  for (int k = 0; !in_logs && k < x->n_parts; k++) {
    out[k][i] = out[k][i] == 0 ? 1 : exp(out[k][i]);
  }
  return in_logs;
}

// The fields of the composition in the view.
SEXP ffi_view(SEXP comp, SEXP map, SEXP threads) {
  const composition x = unpack_composition(comp);
  const view v = unpack_view(map, x.n_parts);
  const int n_threads = unpack_int(threads, 1, INT_MAX);
  SEXP out = PROTECT(Rf_allocVector(VECSXP, x.n_parts + 1));
  double **part = scratch(x.n_parts, sizeof(double *));
  for (int k = 0; k < x.n_parts; k++) {
    part[k] = REAL(list_alloc(out, k, REALSXP, x.n));
  }
  int *is_log = LOGICAL(list_alloc(out, x.n_parts, LGLSXP, x.n));
  for (R_xlen_t start = 0; start < x.n; start += BLOCK_ROWS) {
    const R_xlen_t end = block_end(start, BLOCK_ROWS, x.n);
    OMP(omp parallel for num_threads(n_threads) if (end - start > 10000))
    for (R_xlen_t i = start; i < end; i++) {
      is_log[i] = map_row(&v, &x, i, part);
    }
    R_CheckUserInterrupt();
  }
  (void)n_threads;
  UNPROTECT(1);
  return out;
}
