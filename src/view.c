#include "view.h"
#include "entry.h"

// Writes row `row` to place i, and returns whether it had to stay in logs.
static inline bool map_row(const view *v, const composition *x, R_xlen_t row,
                           double *const *out, R_xlen_t i) {
  double top = -INFINITY;
  for (int k = 0; k < x->n_parts; k++) {
    out[k][i] = log_part(x, row, k) - v->log_centre[k];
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

void view_rows(const view *v, const composition *x, R_xlen_t start,
               R_xlen_t end, const view_buffer *out, int threads) {
  OMP(omp parallel for num_threads(threads) if (end - start > 10000))
  for (R_xlen_t i = start; i < end; i++) {
    out->is_log[i - out->first] = map_row(v, x, i, out->part, i - out->first);
  }
  (void)threads;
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
  const view_buffer all = {part,
                           LOGICAL(list_alloc(out, x.n_parts, LGLSXP, x.n)), 0};
  for (R_xlen_t start = 0; start < x.n; start += BLOCK_ROWS) {
    view_rows(&v, &x, start, block_end(start, BLOCK_ROWS, x.n), &all,
              n_threads);
    R_CheckUserInterrupt();
  }
  UNPROTECT(1);
  return out;
}
