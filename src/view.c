#include "view.h"
#include "entry.h"

// Rows that pass through each step together, one part at a time.
enum { CHUNK = 256 };

// Writes `n` rows from `start` on to `out`, as closure((x / centre)^power) but
// on any scale. A row stays in logs if it is missing or all zero, or if a part
// would come near to underflow.
static void map_chunk(const view *v, const composition *x, R_xlen_t start,
                      int n, const view_buffer *out) {
  const R_xlen_t place = start - out->first;
  double top[CHUNK];
  double least[CHUNK]; // of the parts that are not zero
  for (int i = 0; i < n; i++) {
    top[i] = -INFINITY;
    least[i] = 0;
  }
  for (int k = 0; k < x->n_parts; k++) {
    double *value = out->part[k] + place;
    for (int i = 0; i < n; i++) {
      value[i] = log_part(x, start + i, k) - v->log_centre[k];
      top[i] = max_real(value[i], top[i]);
    }
  }
  for (int k = 0; k < x->n_parts; k++) {
    double *value = out->part[k] + place;
    for (int i = 0; i < n; i++) {
      if (value[i] > -INFINITY) {
        value[i] = max_real(v->power * (value[i] - top[i]), -DBL_MAX);
        least[i] = min_real(value[i], least[i]);
      }
    }
  }
  int *is_log = out->is_log + place;
  for (int i = 0; i < n; i++) {
    is_log[i] = top[i] == -INFINITY || least[i] < DEEPEST;
  }
  for (int k = 0; k < x->n_parts; k++) {
    double *value = out->part[k] + place;
    for (int i = 0; i < n; i++) {
      if (!is_log[i]) {
        value[i] = exp(value[i] - LOG_OFFSET);
      }
    }
  }
}

// Writes the rows from `start` to before `end` to `out`, as the view maps them.
void view_rows(const view *v, const composition *x, R_xlen_t start,
               R_xlen_t end, const view_buffer *out, int threads) {
  PARALLEL_FOR(threads, if (end - start > THREAD_ROWS))
  for (R_xlen_t i = start; i < end; i += CHUNK) {
    map_chunk(v, x, i, (int)(block_end(i, CHUNK, end) - i), out);
  }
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
