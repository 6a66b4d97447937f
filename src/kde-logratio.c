// A Gaussian kernel estimate in whitened log-ratios, for an edge or a face:
// linear binning on a square grid, then one convolution along each axis. An
// edge is a grid with a single row.
#include "composition.h"
#include "dist.h"
#include "entry.h"
#include "unpack.h"

enum { MAX_SIDE = 1024 };
static const double STEPS_PER_BANDWIDTH = 2.5;
static const double KERNEL_REACH = 4.5; // in bandwidths

typedef struct {
  int dim;
  const double *mean;
  const double *whiten;
  double origin[2];
  double step[2];
  int n[2];
  const double *value;
} logratio_grid;

// The four nodes around a point: `node`, the next one, and those `above` them.
typedef struct {
  R_xlen_t node, above;
  double a, b;
} square;

static inline square square_at(const logratio_grid *g, double s, double t) {
  const int i = (int)clamp(s, 0, g->n[0] - 2);
  const int j = (int)clamp(t, 0, max_int(g->n[1] - 2, 0));
  return (square){i + (R_xlen_t)j * g->n[0], g->dim == 2 ? g->n[0] : 0, s - i,
                  t - j};
}

static logratio_grid unpack_frame(SEXP frame) {
  SEXP mean = unpack_field(frame, "mean");
  const int dim = Rf_length(mean);
  unpack_check(dim == 1 || dim == 2);
  return (logratio_grid){.dim = dim,
                         .mean = unpack_reals(mean, dim),
                         .whiten = unpack_reals(unpack_field(frame, "whiten"),
                                                (R_xlen_t)dim * dim),
                         .step = {1, 1},
                         .n = {1, 1}};
}

// Rows are whitened a batch at a time, once to size the grid and once to bin
// them, so that memory does not grow with the sample.
typedef struct {
  composition x;
  int threads;
  double *w; // two coordinates for each row of the batch
} sample;

enum { BATCH_ROWS = 1 << 15 };

// Returns the number of rows in the batch that begins at `start`.
static R_xlen_t whiten_batch(const logratio_grid *g, const sample *s,
                             R_xlen_t start) {
  const R_xlen_t n = block_end(start, BATCH_ROWS, s->x.n) - start;
  R_CheckUserInterrupt();
  OMP(omp parallel for num_threads(s->threads) if (n > 10000))
  for (R_xlen_t i = 0; i < n; i++) {
    const double first = log_ratio(&s->x, start + i, 0, g->dim) - g->mean[0];
    s->w[2 * i] = g->whiten[0] * first;
    s->w[2 * i + 1] =
        g->dim == 1 ? 0
                    : g->whiten[1] * first +
                          g->whiten[3] *
                              (log_ratio(&s->x, start + i, 1, 2) - g->mean[1]);
  }
  return n;
}

// Sizes the grid to hold every row and the kernel around it.
static void cover_rows(logratio_grid *g, const sample *s, double bandwidth) {
  double low[2] = {INFINITY, INFINITY};
  double high[2] = {-INFINITY, -INFINITY};
  for (R_xlen_t start = 0; start < s->x.n; start += BATCH_ROWS) {
    const R_xlen_t n = whiten_batch(g, s, start);
    for (R_xlen_t i = 0; i < n; i++) {
      for (int k = 0; k < 2; k++) {
        low[k] = min_real(low[k], s->w[2 * i + k]);
        high[k] = max_real(high[k], s->w[2 * i + k]);
      }
    }
  }
  for (int k = 0; k < g->dim; k++) {
    const double span = high[k] - low[k] + 2 * KERNEL_REACH * bandwidth;
    unpack_check(isfinite(span) && span > 0);
    g->step[k] = max_real(bandwidth / STEPS_PER_BANDWIDTH, span / MAX_SIDE);
    g->origin[k] = low[k] - KERNEL_REACH * bandwidth - 2 * g->step[k];
    g->n[k] = (int)(span / g->step[k]) + 6;
  }
}

static void bin_rows(const logratio_grid *g, const sample *rows,
                     const double *weight, double *count) {
  const double per_unit[] = {1 / g->step[0], 1 / g->step[1]};
  for (R_xlen_t start = 0; start < rows->x.n; start += BATCH_ROWS) {
    const R_xlen_t n = whiten_batch(g, rows, start);
    for (R_xlen_t i = 0; i < n; i++) {
      const double *w = rows->w + 2 * i;
      const square s = square_at(g, (w[0] - g->origin[0]) * per_unit[0],
                                 (w[1] - g->origin[1]) * per_unit[1]);
      const double own = weight ? weight[start + i] : 1;
      count[s.node] += own * (1 - s.a) * (1 - s.b);
      count[s.node + 1] += own * s.a * (1 - s.b);
      count[s.node + s.above] += own * (1 - s.a) * s.b;
      count[s.node + s.above + 1] += own * s.a * s.b;
    }
  }
}

// Convolves along one axis. The grid's margin is empty, so nothing wraps from
// one row into the next.
static void convolve(double *value, R_xlen_t n, R_xlen_t stride, double sd) {
  // Binning and interpolation each add a variance of 1/6 step^2.
  const double variance = max_real(sd * sd - 1.0 / 3, 1e-3);
  const int reach = (int)(KERNEL_REACH * sd);
  double kernel[16];
  unpack_check(reach < 16);
  for (int k = 0; k <= reach; k++) {
    kernel[k] = exp(-0.5 * k * k / variance);
  }
  const R_xlen_t margin = reach * stride;
  double *source = scratch_zeros(n + 2 * margin, sizeof(double));
  memcpy(source + margin, value, (size_t)n * sizeof(double));
  for (int k = 1; k <= reach; k++) {
    const double *before = source + margin - k * stride;
    const double *after = source + margin + k * stride;
    OMP(omp simd)
    for (R_xlen_t i = 0; i < n; i++) {
      value[i] += kernel[k] * (before[i] + after[i]);
    }
  }
}

// The `values` of the density of the whitened log-ratios, on the grid with the
// given `origin` and `step`.
SEXP ffi_kde_logratio(SEXP comp, SEXP weights, SEXP frame, SEXP bandwidth,
                      SEXP threads) {
  logratio_grid g = unpack_frame(frame);
  const sample rows = {unpack_composition(comp),
                       unpack_int(threads, 1, INT_MAX),
                       scratch(BATCH_ROWS, 2 * sizeof(double))};
  const double sd = unpack_real(bandwidth);
  unpack_check(sd > 0 && rows.x.n_parts == g.dim + 1);
  cover_rows(&g, &rows, sd);

  const char *names[] = {"values", "origin", "step", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  const R_xlen_t n_nodes = (R_xlen_t)g.n[0] * g.n[1];
  double *value = list_alloc_matrix(out, 0, g.n[0], g.n[1]);
  memcpy(REAL(list_alloc(out, 1, REALSXP, 2)), g.origin, sizeof(g.origin));
  memcpy(REAL(list_alloc(out, 2, REALSXP, 2)), g.step, sizeof(g.step));
  memset(value, 0, (size_t)n_nodes * sizeof(double));
  bin_rows(&g, &rows, unpack_optional_reals(weights, rows.x.n), value);
  for (int k = 0; k < g.dim; k++) {
    convolve(value, n_nodes, k == 0 ? 1 : g.n[0], sd / g.step[k]);
  }
  double total = 0;
  for (R_xlen_t k = 0; k < n_nodes; k++) {
    total += value[k];
  }
  const double to_density = 1 / (total * g.step[0] * g.step[1]);
  for (R_xlen_t k = 0; k < n_nodes; k++) {
    value[k] *= to_density;
  }
  UNPROTECT(1);
  return out;
}

static void evaluate(const density *self, const points *at, double *out) {
  const logratio_grid *g = self->data;
  const double log_scale = log(g->whiten[0] * (g->dim == 2 ? g->whiten[3] : 1));
  for (R_xlen_t i = 0; i < at->n; i++) {
    const double *log_x = at->log_x + i * self->n_parts;
    double position[2] = {0, 0};
    bool inside = true;
    for (int k = 0; k < g->dim; k++) {
      position[k] =
          (whitened(log_x, g->dim, g->mean, g->whiten, k) - g->origin[k]) /
          g->step[k];
      inside &= position[k] >= 0 && position[k] <= g->n[k] - 1;
    }
    out[i] = -INFINITY;
    if (inside) {
      const square s = square_at(g, position[0], position[1]);
      const double *v = g->value + s.node;
      const double value =
          (1 - s.b) * ((1 - s.a) * v[0] + s.a * v[1]) +
          s.b * ((1 - s.a) * v[s.above] + s.a * v[s.above + 1]);
      out[i] = log(value) + log_scale - log_product(log_x, self->n_parts);
    }
  }
}

void logratio_grid_unpack(SEXP spec, density *self) {
  logratio_grid *g = scratch(1, sizeof(logratio_grid));
  *g = unpack_frame(spec);
  SEXP values = unpack_field(spec, "values");
  unpack_check(g->dim == self->n_parts - 1 && Rf_isMatrix(values) &&
               Rf_nrows(values) >= 2 && Rf_ncols(values) >= g->dim);
  g->n[0] = Rf_nrows(values);
  g->n[1] = Rf_ncols(values);
  g->value = unpack_reals(values, ANY_LENGTH);
  memcpy(g->origin, unpack_reals(unpack_field(spec, "origin"), 2),
         sizeof(g->origin));
  memcpy(g->step, unpack_reals(unpack_field(spec, "step"), 2), sizeof(g->step));
  self->log_floor = 0;
  self->data = g;
  self->evaluate = evaluate;
}
