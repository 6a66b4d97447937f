// Projection onto subsets of parts.
#include "composition.h"
#include "entry.h"
#include "unpack.h"

static void project(const composition *x, bool in_logs, int threads,
                    double *out) {
  const R_xlen_t n = x->n;
  const double missing = NA_REAL;
  for (R_xlen_t start = 0; start < n; start += BLOCK_ROWS) {
    const R_xlen_t end = block_end(start, BLOCK_ROWS, n);
    OMP(omp parallel for num_threads(threads) if (end - start > 10000))
    for (R_xlen_t i = start; i < end; i++) {
      const bool has_image = in_logs           ? close_row_log(x, i, out + i, n)
                             : x->n_parts == 3 ? close_face(x, i, out + i, n)
                                               : close_row(x, i, out + i, n);
      for (int k = 0; !has_image && k < x->n_parts; k++) {
        out[i + k * n] = missing;
      }
    }
    R_CheckUserInterrupt();
  }
  (void)threads;
}

SEXP ffi_project(SEXP comp, SEXP onto, SEXP in_logs, SEXP threads) {
  const composition x = unpack_composition(comp);
  const R_xlen_t n_subsets = unpack_list_length(onto);
  SEXP out = PROTECT(Rf_allocVector(VECSXP, n_subsets));
  for (R_xlen_t s = 0; s < n_subsets; s++) {
    const composition view = composition_select(&x, VECTOR_ELT(onto, s));
    project(&view, unpack_flag(in_logs), unpack_int(threads, 1, INT_MAX),
            list_alloc_matrix(out, s, x.n, view.n_parts));
  }
  UNPROTECT(1);
  return out;
}
