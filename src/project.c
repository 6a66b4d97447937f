// Projection onto subsets of parts. Rows go in chunks that stay in the cache
// while every subset reads them.
#include "composition.h"
#include "entry.h"
#include "unpack.h"

enum { CHUNK_ROWS = 1024 };

// Writes the shares of the rows from `start` to before `end` to the matrix
// `out`, for three parts that are not in logs. It has no branches, so that it
// vectorises. Returns false if a row was missing, all zero or overflowed; the
// caller must then redo the rows.
static bool project_plain_face(const composition *x, R_xlen_t start,
                               R_xlen_t end, double *out) {
  const double *a = x->part[0];
  const double *b = x->part[1];
  const double *c = x->part[2];
  const R_xlen_t n = x->n;
  double total = 0;
  OMP(omp simd reduction(+ : total))
  for (R_xlen_t i = start; i < end; i++) {
    const double sum = a[i] + b[i] + c[i];
    const double first = a[i] / sum;
    out[i] = first;
    out[i + n] = b[i] / sum;
    out[i + 2 * n] = c[i] / sum;
    // Not finite if the row is missing, is all zero or has overflowed.
    total += first + sum;
  }
  return isfinite(total);
}

// Writes the shares of the rows from `start` to before `end`, or their logs, to
// the matrix `out`. A row that is missing or all zero gets NA.
static void project_rows(const composition *x, R_xlen_t start, R_xlen_t end,
                         bool in_logs, double *out) {
  for (R_xlen_t i = start; i < end; i++) {
    const bool has_image = in_logs ? close_row_log(x, i, out + i, x->n)
                                   : close_row(x, i, out + i, x->n);
    if (!has_image) {
      for (int k = 0; k < x->n_parts; k++) {
        out[i + k * x->n] = NA_REAL;
      }
    }
  }
}

// Writes the shares of up to CHUNK_ROWS rows from `start` on, for each subset
// of parts, to that subset's matrix in `out`. Faces take the fast way if they
// can.
static void project_chunk(const composition *subset, double *const *out,
                          R_xlen_t n_subsets, R_xlen_t start, bool in_logs) {
  const R_xlen_t end = block_end(start, CHUNK_ROWS, subset->n);
  int any_log = in_logs;
  OMP(omp simd reduction(| : any_log))
  for (R_xlen_t i = start; i < end; i++) {
    any_log |= subset->is_log[i];
  }
  for (R_xlen_t s = 0; s < n_subsets; s++) {
    bool done = false;
    if (!any_log && subset[s].n_parts == 3) {
      done = project_plain_face(&subset[s], start, end, out[s]);
    }
    if (!done) {
      project_rows(&subset[s], start, end, in_logs, out[s]);
    }
  }
}

// For each subset of parts in the list `onto`, a matrix of the rows' shares
// among those parts, or of their logs.
SEXP ffi_project(SEXP comp, SEXP onto, SEXP in_logs, SEXP threads) {
  const composition x = unpack_composition(comp);
  const R_xlen_t n_subsets = unpack_list_length(onto);
  const bool logs = unpack_flag(in_logs);
  const int n_threads = unpack_int(threads, 1, INT_MAX);
  SEXP out = PROTECT(Rf_allocVector(VECSXP, n_subsets));
  composition *subset = scratch(n_subsets, sizeof(composition));
  double **image = scratch(n_subsets, sizeof(double *));
  for (R_xlen_t s = 0; s < n_subsets; s++) {
    subset[s] = composition_select(&x, VECTOR_ELT(onto, s));
    image[s] = list_alloc_matrix(out, s, x.n, subset[s].n_parts);
  }
  for (R_xlen_t block = 0; n_subsets > 0 && block < x.n; block += BLOCK_ROWS) {
    const R_xlen_t end = block_end(block, BLOCK_ROWS, x.n);
    PARALLEL_FOR(n_threads, if (end - block > THREAD_ROWS))
    for (R_xlen_t start = block; start < end; start += CHUNK_ROWS) {
      project_chunk(subset, image, n_subsets, start, logs);
    }
    R_CheckUserInterrupt();
  }
  UNPROTECT(1);
  return out;
}
