// Triangular bins on a face. With N steps per edge there are N^2: row c1 of the
// cumulative counts starts at bin c1^2 and alternates between the two
// directions of triangle.
#include "composition.h"
#include "entry.h"
#include "grid.h"
#include "unpack.h"

enum { COUNT, VALUE_WEIGHT, VALUE_SUM, N_TOTALS };

typedef struct {
  int steps;
  const double *weight; // or NULL
  const double *value;  // or NULL
} binning;

static void add_rows(const binning *b, const composition *face, R_xlen_t start,
                     R_xlen_t end, double *total) {
  const R_xlen_t n_bins = (R_xlen_t)b->steps * b->steps;
  for (R_xlen_t i = start; i < end; i++) {
    double z[3];
    if (!close_face(face, i, z, 1)) {
      continue;
    }
    const face_cell cell = face_cell_at(z, b->steps);
    double *bin =
        total + (cell.c1 * cell.c1 + 2 * cell.c0 + (cell.f0 > cell.f1));
    const double weight = b->weight ? b->weight[i] : 1;
    bin[COUNT * n_bins] += weight;
    if (b->value && !isnan(b->value[i]) && weight > 0) {
      bin[VALUE_WEIGHT * n_bins] += weight;
      bin[VALUE_SUM * n_bins] += weight * b->value[i];
    }
  }
}

// For each face, a matrix with a row per bin: its weight, the weight of its
// rows that have a value, and their weighted sum.
SEXP ffi_bin(SEXP comp, SEXP faces, SEXP depth, SEXP weights, SEXP values,
             SEXP threads) {
  const composition x = unpack_composition(comp);
  const composition *face = composition_faces(&x, faces);
  const int n_faces = Rf_length(faces);
  const binning b = {1 << unpack_int(depth, 0, 10),
                     unpack_optional_reals(weights, x.n),
                     unpack_optional_reals(values, x.n)};
  const int n_threads = unpack_int(threads, 1, INT_MAX);
  const R_xlen_t n_bins = (R_xlen_t)b.steps * b.steps;

  SEXP out = PROTECT(Rf_allocVector(VECSXP, n_faces));
  double **total = scratch(n_faces, sizeof(double *));
  for (int f = 0; f < n_faces; f++) {
    total[f] = list_alloc_matrix(out, f, n_bins, N_TOTALS);
    memset(total[f], 0, (size_t)n_bins * N_TOTALS * sizeof(double));
  }
  for (R_xlen_t start = 0; start < x.n; start += BLOCK_ROWS) {
    OMP(omp parallel for num_threads(n_threads) if (x.n > 10000))
    for (int f = 0; f < n_faces; f++) {
      add_rows(&b, &face[f], start, block_end(start, BLOCK_ROWS, x.n),
               total[f]);
    }
    R_CheckUserInterrupt();
  }
  (void)n_threads;
  UNPROTECT(1);
  return out;
}
