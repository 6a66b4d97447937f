// A Gaussian kernel estimate in whitened log-ratios, for an edge or a face:
// linear binning on a square grid, then one convolution along each axis. An
// edge is a grid with a single row.
#include "dist.h"
#include "entry.h"
#include "unpack.h"

enum { MAX_AXIS_STEPS = 1024 };
// Nodes per standard deviation of the kernel. A curve shows kinks more than a
// colour does, and costs less.
enum { EDGE_STEPS = 10, FACE_STEPS = 3 };
// The kernel ends at this many standard deviations, where it is 4e-5 of its
// top.
static const double KERNEL_REACH = 4.5;
static const double LEAST_VARIANCE = 1e-3; // in steps: a kernel of one node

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
  double a, b; // the point's fractions of a step along the two axes
} square;

// The grid cell around the position (s, t), which is in steps from the origin.
static inline square square_at(const logratio_grid *g, double s, double t) {
  const int i = (int)clamp(s, 0, g->n[0] - 2);
  const int j = (int)clamp(t, 0, max_int(g->n[1] - 2, 0));
  return (square){i + (R_xlen_t)j * g->n[0], g->dim == 2 ? g->n[0] : 0, s - i,
                  t - j};
}

// A grid of one node, with the `mean` and the matrix `whiten` from `spec`.
static logratio_grid unpack_whitening(SEXP spec) {
  SEXP mean = unpack_field(spec, "mean");
  const int dim = Rf_length(mean);
  unpack_check(dim == 1 || dim == 2);
  return (logratio_grid){
      .dim = dim,
      .mean = unpack_reals(mean, dim),
      .whiten = unpack_reals(unpack_field(spec, "whiten"), (R_xlen_t)dim * dim),
      .step = {1, 1},
      .n = {1, 1}};
}

typedef struct {
  R_xlen_t n;
  const double *y, *weight; // column by column
  double shrink;
} sample;

// Writes the two whitened log-ratios of row i to `w`, after shrinking the row
// towards the mean. On an edge the second is zero.
static inline void whiten_point(const logratio_grid *g, const sample *s,
                                R_xlen_t i, double *w) {
  const double first = s->shrink * (s->y[i] - g->mean[0]);
  w[0] = g->whiten[0] * first;
  if (g->dim == 1) {
    w[1] = 0;
  } else {
    w[1] = g->whiten[1] * first +
           g->whiten[3] * s->shrink * (s->y[i + s->n] - g->mean[1]);
  }
}

// Sizes the grid to hold every point and the kernel around it.
static void cover_points(logratio_grid *g, const sample *s) {
  double low[2] = {INFINITY, INFINITY};
  double high[2] = {-INFINITY, -INFINITY};
  for (R_xlen_t i = 0; i < s->n; i++) {
    double w[2];
    whiten_point(g, s, i, w);
    if (s->weight[i] > 0) {
      for (int k = 0; k < 2; k++) {
        low[k] = min_real(low[k], w[k]);
        high[k] = max_real(high[k], w[k]);
      }
    }
  }
  for (int k = 0; k < g->dim; k++) {
    const double span = high[k] - low[k] + 2 * KERNEL_REACH;
    unpack_check(isfinite(span) && span > 0);
    g->step[k] = max_real(1.0 / (g->dim == 1 ? EDGE_STEPS : FACE_STEPS),
                          span / MAX_AXIS_STEPS);
    g->origin[k] = low[k] - KERNEL_REACH - 2 * g->step[k];
    g->n[k] = (int)(span / g->step[k]) + 6;
  }
}

// Adds each row's weight to `count`, shared bilinearly between the four nodes
// around it.
static void bin_points(const logratio_grid *g, const sample *rows,
                       double *count) {
  for (R_xlen_t i = 0; i < rows->n; i++) {
    const double own = rows->weight[i];
    if (own > 0) {
      double w[2];
      whiten_point(g, rows, i, w);
      const square s = square_at(g, (w[0] - g->origin[0]) / g->step[0],
                                 (w[1] - g->origin[1]) / g->step[1]);
      count[s.node] += own * (1 - s.a) * (1 - s.b);
      count[s.node + 1] += own * s.a * (1 - s.b);
      count[s.node + s.above] += own * (1 - s.a) * s.b;
      count[s.node + s.above + 1] += own * s.a * s.b;
    }
  }
}

// Convolves the `n` values, in place, with an unnormalised Gaussian of `sd`
// steps, along the axis whose nodes are `stride` apart. The grid's margin is
// empty, so nothing wraps from one row into the next.
static void convolve(double *value, R_xlen_t n, R_xlen_t stride, double sd) {
  // Binning and interpolation each add a variance of 1/6 step^2.
  const double variance = max_real(sd * sd - 1.0 / 3, LEAST_VARIANCE);
  const int reach = (int)(KERNEL_REACH * sd);
  const R_xlen_t margin = reach * stride;
  double *source = scratch_zeros(n + 2 * margin, sizeof(double));
  memcpy(source + margin, value, (size_t)n * sizeof(double));
  for (int k = 1; k <= reach; k++) {
    const double kernel = exp(-0.5 * k * k / variance);
    const double *before = source + margin - k * stride;
    const double *after = source + margin + k * stride;
    OMP(omp simd)
    for (R_xlen_t i = 0; i < n; i++) {
      value[i] += kernel * (before[i] + after[i]);
    }
  }
}

// The `values` of the density of the whitened log-ratios, on the grid with the
// given `origin` and `step`.
SEXP ffi_kde_logratio(SEXP ratios, SEXP kernel) {
  logratio_grid g = unpack_whitening(kernel);
  const R_xlen_t n = Rf_xlength(ratios) / g.dim;
  const sample rows = {n, unpack_reals(ratios, n * g.dim),
                       unpack_reals(unpack_field(kernel, "weights"), n),
                       unpack_real(unpack_field(kernel, "shrink"))};
  cover_points(&g, &rows);

  const char *names[] = {"values", "origin", "step", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  const R_xlen_t n_nodes = (R_xlen_t)g.n[0] * g.n[1];
  double *value = list_alloc_matrix(out, 0, g.n[0], g.n[1]);
  memcpy(REAL(list_alloc(out, 1, REALSXP, 2)), g.origin, sizeof(g.origin));
  memcpy(REAL(list_alloc(out, 2, REALSXP, 2)), g.step, sizeof(g.step));
  memset(value, 0, (size_t)n_nodes * sizeof(double));
  bin_points(&g, &rows, value);
  for (int k = 0; k < g.dim; k++) {
    convolve(value, n_nodes, k == 0 ? 1 : g.n[0], 1 / g.step[k]);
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

// Writes the log density at each point: the grid's value at its whitened
// log-ratios, interpolated bilinearly, times the Jacobian. Off the grid the
// density is zero.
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

// Makes `self` the density that ffi_kde_logratio() put on a grid.
void logratio_grid_unpack(SEXP spec, density *self) {
  logratio_grid *g = scratch(1, sizeof(logratio_grid));
  *g = unpack_whitening(spec);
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
