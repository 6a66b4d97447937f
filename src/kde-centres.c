// From rows to the centres of the automatic estimate's kernels, and back.
#include "composition.h"
#include "entry.h"
#include "kde-folded.h"
#include "unpack.h"

enum { BATCH_ROWS = 1 << 15 };

static void soft_logs(const composition *x, R_xlen_t i, const double *knee,
                      double *t) {
  const bool seen =
      x->n_parts == 3 ? close_face(x, i, t, 1) : close_row(x, i, t, 1);
  for (int k = 0; k < x->n_parts; k++) {
    double slope = 0;
    t[k] = seen ? soft_log(t[k], knee[k], &slope) : 0;
  }
}

// The soft logs of each row, in a column.
SEXP ffi_soft_logs(SEXP comp, SEXP knees) {
  const composition x = unpack_composition(comp);
  const double *knee = unpack_reals(knees, x.n_parts);
  unpack_check(x.n <= INT_MAX);
  SEXP out = PROTECT(Rf_allocMatrix(REALSXP, x.n_parts, (int)x.n));
  for (R_xlen_t i = 0; i < x.n; i++) {
    soft_logs(&x, i, knee, REAL(out) + i * x.n_parts);
  }
  UNPROTECT(1);
  return out;
}

typedef struct {
  uint64_t key;
  double weight; // zero while the slot is free
  double sum[2];
} cell;

// A hash table of the occupied cells.
typedef struct {
  cell *slot;
  int bits;
  R_xlen_t used;
} cell_table;

static cell *find_cell(const cell_table *table, uint64_t key) {
  const uint64_t mask = ((uint64_t)1 << table->bits) - 1;
  uint64_t at = key * 0x9E3779B97F4A7C15U >> (64 - table->bits);
  while (table->slot[at].weight > 0 && table->slot[at].key != key) {
    at = (at + 1) & mask;
  }
  return table->slot + at;
}

static void add_to_cell(cell_table *table, const cell *row) {
  const R_xlen_t size = (R_xlen_t)1 << table->bits;
  if (2 * table->used > size) {
    const cell *old = table->slot;
    table->slot = scratch_zeros(2 * size, sizeof(cell));
    table->bits++;
    for (R_xlen_t k = 0; k < size; k++) {
      if (old[k].weight > 0) {
        *find_cell(table, old[k].key) = old[k];
      }
    }
  }
  cell *own = find_cell(table, row->key);
  table->used += own->weight == 0;
  *own = (cell){row->key,
                own->weight + row->weight,
                {own->sum[0] + row->sum[0], own->sum[1] + row->sum[1]}};
}

// Cells are half a kernel's standard deviation wide.
static uint64_t cell_index(double w) {
  return (uint64_t)clamp(2 * w + 0x1p31, 0, 0x1p32 - 1);
}

// Merges the rows of a face or an edge that share a cell into their centre of
// mass. Gives the `centres` as soft logs, a column each, and their `weights`.
SEXP ffi_kde_centres(SEXP comp, SEXP weights, SEXP frame, SEXP threads) {
  const composition x = unpack_composition(comp);
  const R_xlen_t dim = x.n_parts - 1;
  unpack_check(dim == 1 || dim == 2);
  const double *weight = unpack_optional_reals(weights, x.n);
  const double *knee = unpack_reals(unpack_field(frame, "knee"), x.n_parts);
  const double *mean = unpack_reals(unpack_field(frame, "mean"), dim);
  const double *whiten = unpack_reals(unpack_field(frame, "whiten"), dim * dim);
  const int n_threads = unpack_int(threads, 1, INT_MAX);

  cell_table table = {scratch_zeros(1 << 10, sizeof(cell)), 10, 0};
  cell *row = scratch(BATCH_ROWS, sizeof(cell));
  for (R_xlen_t start = 0; start < x.n; start += BATCH_ROWS) {
    const R_xlen_t n = block_end(start, BATCH_ROWS, x.n) - start;
    OMP(omp parallel for num_threads(n_threads) if (n > 10000))
    for (R_xlen_t i = 0; i < n; i++) {
      double t[3] = {0, 0, 0};
      soft_logs(&x, start + i, knee, t);
      const double own = weight ? weight[start + i] : 1;
      const double a = t[0] - t[dim] - mean[0];
      const double b = dim == 2 ? t[1] - t[2] - mean[1] : 0;
      const double across = dim == 2 ? whiten[1] * a + whiten[3] * b : 0;
      row[i] = (cell){cell_index(across) << 32 | cell_index(whiten[0] * a),
                      own,
                      {own * a, own * b}};
    }
    for (R_xlen_t i = 0; i < n; i++) {
      if (row[i].weight > 0) {
        add_to_cell(&table, &row[i]);
      }
    }
    R_CheckUserInterrupt();
  }
  (void)n_threads;

  const char *names[] = {"centres", "weights", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  unpack_check(table.used <= INT_MAX);
  double *centre = list_alloc_matrix(out, 0, x.n_parts, (int)table.used);
  double *total = REAL(list_alloc(out, 1, REALSXP, table.used));
  for (R_xlen_t k = 0; k < (R_xlen_t)1 << table.bits; k++) {
    const cell *own = table.slot + k;
    if (own->weight > 0) {
      for (int a = 0; a <= dim; a++) {
        *centre++ = a < dim ? mean[a] + own->sum[a] / own->weight : 0;
      }
      *total++ = own->weight;
    }
  }
  UNPROTECT(1);
  return out;
}

// The parts, folded to be positive, of each column of soft logs that are known
// up to a shift. The sum of the positive parts is convex in the shift, so
// Newton's method descends to the one at which that sum is one.
SEXP ffi_soft_exps(SEXP logs, SEXP knees) {
  const int n_parts = Rf_length(knees);
  const double *knee = unpack_reals(knees, n_parts);
  unpack_check(Rf_isMatrix(logs) && Rf_nrows(logs) == n_parts);
  const R_xlen_t n = Rf_ncols(logs);
  const double *t = unpack_reals(logs, n * n_parts);
  SEXP out = PROTECT(Rf_allocMatrix(REALSXP, (int)n, n_parts));
  for (R_xlen_t i = 0; i < n; i++, t += n_parts) {
    double shift = INFINITY;
    for (int k = 0; k < n_parts; k++) {
      shift = min_real(shift, asinh(1 / knee[k]) - t[k]);
    }
    for (int step = 0; step < 100; step++) {
      double excess = -1;
      double slope = 0;
      for (int k = 0; k < n_parts; k++) {
        const double part = knee[k] * sinh(t[k] + shift);
        REAL(out)[i + k * n] = min_real(fabs(part), 1e300);
        excess += max_real(part, 0);
        slope += part > 0 ? hypot(part, knee[k]) : 0;
      }
      if (!(excess > 1e-13)) {
        break;
      }
      shift -= excess / slope;
    }
  }
  UNPROTECT(1);
  return out;
}
