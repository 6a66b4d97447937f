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

// A proportion this close to a line between bins lies on it. Closing a row, or
// taking it out of logs, moves it by less.
static const double TIE = 1e-12;

// Adds `share` of row i's weight to a bin's count and, if the row has a value,
// to its totals for the mean. `bin` points into the first column of the matrix
// of totals.
static inline void add_to_bin(const binning *b, R_xlen_t i, double share,
                              double *bin) {
  const R_xlen_t n_bins = (R_xlen_t)b->steps * b->steps;
  const double weight = b->weight ? share * b->weight[i] : share;
  bin[COUNT * n_bins] += weight;
  if (b->value && !isnan(b->value[i]) && weight > 0) {
    bin[VALUE_WEIGHT * n_bins] += weight;
    bin[VALUE_SUM * n_bins] += weight * b->value[i];
  }
}

// Writes the indices of the bins that touch the shares `z`, up to six, and
// returns their number. A bin is known by the whole steps (i, j, k) below it in
// each part. They sum to steps - 1, or to steps - 2 for a triangle that points
// the other way. A share on a line between bins counts for both.
static int touching_bins(const double *z, int steps, int *bin) {
  int low[3];
  int high[3];
  for (int k = 0; k < 3; k++) {
    low[k] = (int)clamp((z[k] - TIE) * steps, 0, steps - 1);
    high[k] = (int)clamp((z[k] + TIE) * steps, 0, steps - 1);
  }
  int n = 0;
  for (int i = low[0]; i <= high[0]; i++) {
    for (int j = low[1]; j <= high[1]; j++) {
      for (int k = low[2]; k <= high[2]; k++) {
        const int c1 = steps - 1 - k;
        const int flipped = c1 - i - j;
        if (flipped == 0 || flipped == 1) {
          bin[n++] = c1 * c1 + 2 * i + flipped;
        }
      }
    }
  }
  return n;
}

// Adds the rows from `start` to before `end` to the totals of their bins on one
// face. A row on a line between bins is shared equally among them.
static void add_rows(const binning *b, const composition *face, R_xlen_t start,
                     R_xlen_t end, double *total) {
  const double max_offset = 0.5 - 2 * TIE * b->steps;
  for (R_xlen_t i = start; i < end; i++) {
    double z[3];
    if (!close_face(face, i, z, 1)) {
      continue;
    }
    const face_cell cell = face_cell_at(z, b->steps);
    // The lines between bins are where f0, f1 or their difference is 0 or 1.
    const bool is_off_the_lines =
        fabs(cell.f0 - 0.5) < max_offset && fabs(cell.f1 - 0.5) < max_offset &&
        fabs(fabs(cell.f0 - cell.f1) - 0.5) < max_offset;
    if (is_off_the_lines) {
      const int flipped = cell.f0 > cell.f1 ? 1 : 0;
      const int bin = cell.c1 * cell.c1 + 2 * cell.c0 + flipped;
      add_to_bin(b, i, 1, total + bin);
      continue;
    }
    int bin[8];
    const int n = touching_bins(z, b->steps, bin);
    for (int k = 0; k < n; k++) {
      add_to_bin(b, i, 1.0 / n, total + bin[k]);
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
    PARALLEL_FOR(n_threads, if (x.n > THREAD_ROWS))
    for (int f = 0; f < n_faces; f++) {
      add_rows(&b, &face[f], start, block_end(start, BLOCK_ROWS, x.n),
               total[f]);
    }
    R_CheckUserInterrupt();
  }
  UNPROTECT(1);
  return out;
}
