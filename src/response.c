// A local linear mean of a response on a face.
//
// Rows are gathered in cells that keep all the moments of a least-squares fit,
// so a linear response comes back exactly. Wider kernels add about half a row
// each, which settles the fit where the narrow one finds too little.
#include "entry.h"
#include "unpack.h"

enum { N_LEVELS = 3, MAX_SIDE = 400 };
static const double REACH = 4;        // in bandwidths
static const double LEVEL_FACTOR = 3; // between the bandwidths of two levels

enum { W, X, Y, XX, XY, YY, Z, ZX, ZY, ROWS, N_MOMENTS };

typedef struct {
  double sum[N_MOMENTS];
} moments;

// Brings shares into bandwidths, and the response to between -1 and 1.
typedef struct {
  const double *mean, *whiten; // of the first two shares
  double middle, unit;
} frame;

typedef struct {
  R_xlen_t n;
  const double *share;  // a column for each part
  const double *value;  // or NULL
  const double *weight; // or NULL
} rows;

static inline double coordinate(const frame *f, const rows *r, R_xlen_t i,
                                int axis) {
  return f->whiten[axis] * (r->share[i] - f->mean[0]) +
         f->whiten[axis + 2] * (r->share[i + r->n] - f->mean[1]);
}

typedef struct {
  double bandwidth, step;
  double low[2];
  int n[2];
  moments *cell;
} cell_grid;

static void add_moments(moments *to, const moments *from, double weight) {
  for (int m = 0; m < N_MOMENTS; m++) {
    to->sum[m] += weight * from->sum[m];
  }
}

static cell_grid grid_alloc(const double *low, const double *high,
                            double bandwidth) {
  const double side = max_real(high[0] - low[0], high[1] - low[1]);
  cell_grid g = {bandwidth,
                 max_real(0.7 * bandwidth, side / MAX_SIDE),
                 {low[0], low[1]},
                 {0, 0},
                 NULL};
  g.bandwidth = max_real(g.bandwidth, g.step);
  for (int a = 0; a < 2; a++) {
    g.n[a] = 1 + (int)clamp((high[a] - low[a]) / g.step, 0, MAX_SIDE);
  }
  g.cell = scratch_zeros((R_xlen_t)g.n[0] * g.n[1], sizeof(moments));
  return g;
}

static inline int cell_index(const cell_grid *g, int a, double at) {
  return (int)clamp((at - g->low[a]) / g->step, 0, g->n[a] - 1);
}

static moments *cell_at(const cell_grid *g, double x, double y) {
  return g->cell + cell_index(g, 0, x) +
         (R_xlen_t)cell_index(g, 1, y) * g->n[0];
}

// Fills each level, and returns the moments of all rows.
static moments gather(const frame *f, const rows *r, cell_grid *level) {
  double low[] = {INFINITY, INFINITY};
  double high[] = {-INFINITY, -INFINITY};
  for (R_xlen_t i = 0; i < r->n; i++) {
    for (int a = 0; a < 2; a++) {
      low[a] = min_real(low[a], coordinate(f, r, i, a));
      high[a] = max_real(high[a], coordinate(f, r, i, a));
    }
  }
  for (int l = 0; l < N_LEVELS; l++) {
    level[l] = grid_alloc(low, high, pow(LEVEL_FACTOR, l));
  }
  for (R_xlen_t i = 0; i < r->n; i++) {
    const double w = r->weight ? r->weight[i] : 1;
    const double x = coordinate(f, r, i, 0);
    const double y = coordinate(f, r, i, 1);
    const double z = (r->value[i] - f->middle) / f->unit;
    const moments own = {
        {1, x, y, x * x, x * y, y * y, z, z * x, z * y, 1 / w}};
    add_moments(cell_at(level, x, y), &own, w);
  }
  moments all = {{0}};
  for (R_xlen_t k = 0; k < (R_xlen_t)level->n[0] * level->n[1]; k++) {
    const moments *cell = level->cell + k;
    const double *s = cell->sum;
    for (int l = 1; s[W] > 0 && l < N_LEVELS; l++) {
      add_moments(cell_at(level + l, s[X] / s[W], s[Y] / s[W]), cell, 1);
    }
    add_moments(&all, cell, 1);
  }
  return all;
}

// The moments around (x, y). *support is the sum of the kernel over the
// occupied cells.
static moments near(const cell_grid *g, double x, double y, double *support) {
  const double reach = REACH * g->bandwidth;
  moments total = {{0}};
  *support = 0;
  for (int j = cell_index(g, 1, y - reach); j <= cell_index(g, 1, y + reach);
       j++) {
    for (int i = cell_index(g, 0, x - reach); i <= cell_index(g, 0, x + reach);
         i++) {
      const moments *cell = g->cell + i + (R_xlen_t)j * g->n[0];
      const double *s = cell->sum;
      if (s[W] > 0) {
        const double dx = s[X] / s[W] - x;
        const double dy = s[Y] / s[W] - y;
        double kernel = max_real(1 - (dx * dx + dy * dy) / (reach * reach), 0);
        kernel *= kernel;
        kernel *= kernel;
        kernel *= kernel;
        *support += kernel;
        add_moments(&total, cell, kernel);
      }
    }
  }
  return total;
}

// The least-squares plane at (x, y). It is level across rows that lie on a
// line.
static double plane_at(const moments *m, double x, double y) {
  double s[N_MOMENTS];
  for (int k = 0; k < N_MOMENTS; k++) {
    s[k] = m->sum[k] / m->sum[W];
  }
  const double xx = s[XX] - s[X] * s[X];
  const double xy = s[XY] - s[X] * s[Y];
  const double yy = s[YY] - s[Y] * s[Y];
  const double zx = s[ZX] - s[Z] * s[X];
  const double zy = s[ZY] - s[Z] * s[Y];
  const double det = xx * yy - xy * xy;
  if (!(det > 1e-9 * (xx + yy) * (xx + yy))) {
    return s[Z] + (zx * (x - s[X]) + zy * (y - s[Y])) / max_real(xx + yy, 1e-9);
  }
  return s[Z] +
         ((yy * zx - xy * zy) * (x - s[X]) + (xx * zy - xy * zx) * (y - s[Y])) /
             det;
}

static double fit_at(const cell_grid *level, const moments *all, double x,
                     double y, double *support) {
  moments total = near(level, x, y, support);
  // Among many rows, the wider kernels would change next to nothing.
  const double need = clamp(2 - *support / 2, 0, 1);
  for (int l = 1; need > 0 && l < N_LEVELS; l++) {
    double unused = 0;
    const moments wide = near(level + l, x, y, &unused);
    add_moments(&total, &wide,
                need * min_real(0.5 / wide.sum[ROWS], pow(0.03, l)));
  }
  add_moments(&total, all, 1e-4 / all->sum[ROWS]);
  return plane_at(&total, x, y);
}

// The least value in each of the three columns of `images`.
SEXP ffi_least_shares(SEXP images) {
  const R_xlen_t n = Rf_xlength(images) / 3;
  const double *share = unpack_reals(images, 3 * n);
  SEXP out = Rf_allocVector(REALSXP, 3);
  for (int k = 0; k < 3; k++) {
    double least = INFINITY;
    for (R_xlen_t i = 0; i < n; i++) {
      least = min_real(least, share[i + k * n]);
    }
    REAL(out)[k] = least;
  }
  return out;
}

// The `value` and the `support` at `nodes`. These and the rows' `images` are
// matrices of three shares. Weights are positive.
SEXP ffi_response(SEXP images, SEXP values, SEXP weights, SEXP nodes,
                  SEXP units, SEXP threads) {
  const R_xlen_t n = Rf_xlength(values);
  const R_xlen_t n_nodes = Rf_xlength(nodes) / 3;
  const rows r = {n, unpack_reals(images, 3 * n), unpack_reals(values, n),
                  unpack_optional_reals(weights, n)};
  const rows at = {n_nodes, unpack_reals(nodes, 3 * n_nodes), NULL, NULL};
  const frame f = {unpack_reals(unpack_field(units, "mean"), 2),
                   unpack_reals(unpack_field(units, "whiten"), 4),
                   unpack_real(unpack_field(units, "middle")),
                   unpack_real(unpack_field(units, "unit"))};
  const int n_threads = unpack_int(threads, 1, INT_MAX);
  unpack_check(n >= 1);
  cell_grid level[N_LEVELS];
  const moments all = gather(&f, &r, level);

  const char *names[] = {"value", "support", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  double *value = REAL(list_alloc(out, 0, REALSXP, n_nodes));
  double *support = REAL(list_alloc(out, 1, REALSXP, n_nodes));
  OMP(omp parallel for num_threads(n_threads) schedule(dynamic, 64) if (n > 500))
  for (R_xlen_t k = 0; k < n_nodes; k++) {
    value[k] =
        f.middle + f.unit * fit_at(level, &all, coordinate(&f, &at, k, 0),
                                   coordinate(&f, &at, k, 1), support + k);
  }
  (void)n_threads;
  UNPROTECT(1);
  return out;
}
