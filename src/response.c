// A local linear mean of values in a plane, whose unit is the bandwidth.
//
// To smooth, the points are shared out among the knots of a triangular grid,
// which keep the moments of a least-squares fit. That is continuous in the
// points, and the grid has the symmetries of a face, so neither rounding nor
// the order of the parts matters. To interpolate, each point is its own knot,
// and the kernel has a pole.
#include "response.h"
#include "entry.h"
#include "unpack.h"

static const double REACH = 4;  // of the kernel, which is near a normal one
static const double STEP = 0.7; // of the grid; it widens the kernel by 3%
static const double HEIGHT = 0.86602540378443865; // of a triangle of side one
static const double MAX_RADIUS = 200;             // bounds the grid's memory
// Slopes are held back as if by one more row, a bandwidth away and level. Exact
// values need only enough of that to settle the slope across a line of them.
static const double SMOOTH_RIDGE = 1;
static const double EXACT_RIDGE = 0.01;
static const double POLE = 1e-20; // keeps the kernel finite on a knot
enum { THREAD_POINTS = 500 };     // fewer are done before a thread starts

// Weighted sums about some origin; and the sum of the squared weights and the
// number of points, which have no origin.
typedef struct {
  double w, x, y, xx, xy, yy, z, zx, zy, ww, count;
} moments;

typedef struct {
  R_xlen_t n;
  const double *x, *y;
  const moments *own; // about the knot itself
} knots;

// Points as three columns of shares. `map` has a column of values at the three
// corners for each of X, Y and the PLANE that the values are taken from.
typedef struct {
  R_xlen_t n;
  const double *share, *map;
} points;

enum { X, Y, PLANE };

static points unpack_points(SEXP shares, SEXP map, int n_columns) {
  const R_xlen_t n = Rf_xlength(shares) / 3;
  return (points){n, unpack_reals(shares, 3 * n),
                  unpack_reals(map, (R_xlen_t)3 * n_columns)};
}

static inline double mapped(const points *p, R_xlen_t i, R_xlen_t column) {
  const double *corner = p->map + 3 * column;
  return corner[0] * p->share[i] + corner[1] * p->share[i + p->n] +
         corner[2] * p->share[i + 2 * p->n];
}

static double radius_of(const points *p) {
  double squares = 0;
  for (R_xlen_t i = 0; i < p->n; i++) {
    const double x = mapped(p, i, X);
    const double y = mapped(p, i, Y);
    squares = max_real(squares, x * x + y * y);
  }
  return sqrt(squares);
}

// The greatest distance from the origin of the points with these `shares`.
SEXP ffi_response_radius(SEXP shares, SEXP map) {
  const points rows = unpack_points(shares, map, 2);
  return Rf_ScalarReal(radius_of(&rows));
}

// Adds `from`, whose origin lies at (dx, dy) from that of `to`.
static inline void add_moments(moments *to, const moments *from, double weight,
                               double dx, double dy) {
  const double x = from->x + dx * from->w;
  const double y = from->y + dy * from->w;
  to->w += weight * from->w;
  to->x += weight * x;
  to->y += weight * y;
  to->xx += weight * (from->xx + dx * (from->x + x));
  to->xy += weight * (from->xy + dx * from->y + dy * x);
  to->yy += weight * (from->yy + dy * (from->y + y));
  to->z += weight * from->z;
  to->zx += weight * (from->zx + dx * from->z);
  to->zy += weight * (from->zy + dy * from->z);
}

static knots own_knots(const points *rows, const double *z) {
  double *x = scratch(rows->n, sizeof(double));
  double *y = scratch(rows->n, sizeof(double));
  moments *own = scratch(rows->n, sizeof(moments));
  for (R_xlen_t i = 0; i < rows->n; i++) {
    x[i] = mapped(rows, i, X);
    y[i] = mapped(rows, i, Y);
    own[i] = (moments){.w = 1, .z = z[i] - mapped(rows, i, PLANE), .count = 1};
  }
  return (knots){rows->n, x, y, own};
}

// Knot (i, j) lies at STEP * (i + j / 2, j * HEIGHT), counted from the middle.
typedef struct {
  int half, side;
  double *x, *y;
  moments *own;
} knot_grid;

static knot_grid empty_grid(double radius) {
  unpack_check(radius <= MAX_RADIUS);
  const int half = 2 + (int)(radius / (STEP * HEIGHT));
  const int side = 2 * half + 1;
  const R_xlen_t size = (R_xlen_t)side * side;
  const knot_grid g = {half, side, scratch(size, sizeof(double)),
                       scratch(size, sizeof(double)),
                       scratch_zeros(size, sizeof(moments))};
  for (int k = 0; k < size; k++) {
    const int j = k / side - half;
    g.x[k] = STEP * (k % side - half + 0.5 * j);
    g.y[k] = STEP * HEIGHT * j;
  }
  return g;
}

// Shares the moments about (x, y) out among the three knots around it.
static inline void share_out(const knot_grid *g, const moments *from, double x,
                             double y) {
  const int side = g->side;
  const double row = y * (1 / (STEP * HEIGHT));
  const double u = clamp(x * (1 / STEP) - row / 2 + g->half, 0, side - 2);
  const double v = clamp(row + g->half, 0, side - 2);
  const int base = (int)u + (int)v * side;
  const double a = u - (int)u;
  const double b = v - (int)v;
  const int corner[] = {base + 1, base + side, base + (a + b > 1) * (side + 1)};
  const double share[] = {min_real(a, 1 - b), min_real(b, 1 - a),
                          fabs(1 - a - b)};
  for (int c = 0; c < 3; c++) {
    const int k = corner[c];
    add_moments(g->own + k, from, share[c], x - g->x[k], y - g->y[k]);
    g->own[k].ww += share[c] * from->ww;
    g->own[k].count += share[c] * from->count;
  }
}

// The knots that hold anything, moved to the front of the grid's own arrays.
static knots used_knots(const knot_grid *g) {
  R_xlen_t used = 0;
  for (int k = 0; k < g->side * g->side; k++) {
    if (g->own[k].count > 0) {
      g->x[used] = g->x[k];
      g->y[used] = g->y[k];
      g->own[used++] = g->own[k];
    }
  }
  return (knots){used, g->x, g->y, g->own};
}

static knots grid_knots(const points *rows, const double *z, const double *w) {
  const knot_grid g = empty_grid(radius_of(rows));
  for (R_xlen_t p = 0; p < rows->n; p++) {
    const double left = z[p] - mapped(rows, p, PLANE);
    const moments point = {
        .w = w[p], .z = w[p] * left, .ww = w[p] * w[p], .count = 1};
    share_out(&g, &point, mapped(rows, p, X), mapped(rows, p, Y));
  }
  return used_knots(&g);
}

// The knots for a bandwidth `ratio` times that of the `fine` ones.
static knots wider_knots(const knots *fine, double ratio) {
  const double s = 1 / ratio;
  double squares = 0;
  for (R_xlen_t k = 0; k < fine->n; k++) {
    squares =
        max_real(squares, fine->x[k] * fine->x[k] + fine->y[k] * fine->y[k]);
  }
  const knot_grid g = empty_grid(s * sqrt(squares));
  for (R_xlen_t k = 0; k < fine->n; k++) {
    moments m = fine->own[k];
    m.x *= s;
    m.y *= s;
    m.zx *= s;
    m.zy *= s;
    m.xx *= s * s;
    m.xy *= s * s;
    m.yy *= s * s;
    share_out(&g, &m, s * fine->x[k], s * fine->y[k]);
  }
  return used_knots(&g);
}

// The moments about (x, y) under the kernel.
static moments moments_at(const knots *all, const buckets *b, bool exact,
                          double x, double y) {
  const nearby near = buckets_near(b, x, y);
  moments total = {0};
  for (int k = 0; k < near.n; k++) {
    for (R_xlen_t i = near.first[k]; i >= 0; i = b->next[i]) {
      const double dx = all->x[i] - x;
      const double dy = all->y[i] - y;
      const double squares = dx * dx + dy * dy;
      const double left = 1 - squares / (REACH * REACH);
      if (left > 0) {
        const double taper = left * left;
        const double bell = (taper * taper) * (taper * taper);
        add_moments(&total, all->own + i,
                    exact ? taper / (squares + POLE) : bell, dx, dy);
        total.count += bell * all->own[i].count;
      }
    }
  }
  return total;
}

// A least-squares plane: its `height` at the origin and its slopes; and the
// mean (x, y) of its points, with the inverse of their sums of squares.
typedef struct {
  double height, slope_x, slope_y, x, y, inverse_xx, inverse_xy, inverse_yy;
} local_plane;

static inline local_plane fit_plane(const moments *m, double ridge) {
  if (!(m->w > 0)) {
    return (local_plane){0};
  }
  local_plane p = {.x = m->x / m->w, .y = m->y / m->w};
  const double xx = m->xx - p.x * m->x + ridge;
  const double xy = m->xy - p.x * m->y;
  const double yy = m->yy - p.y * m->y + ridge;
  const double zx = m->zx - p.x * m->z;
  const double zy = m->zy - p.y * m->z;
  const double determinant = xx * yy - xy * xy;
  p.inverse_xx = yy / determinant;
  p.inverse_xy = -xy / determinant;
  p.inverse_yy = xx / determinant;
  p.slope_x = p.inverse_xx * zx + p.inverse_xy * zy;
  p.slope_y = p.inverse_xy * zx + p.inverse_yy * zy;
  p.height = m->z / m->w - p.slope_x * p.x - p.slope_y * p.y;
  return p;
}

// How much the plane takes off the weighted sum of squares of the points `m`.
static double explained_squares(const local_plane *p, const moments *m) {
  const double a = p->height;
  const double b = p->slope_x;
  const double c = p->slope_y;
  const double products = a * m->z + b * m->zx + c * m->zy;
  const double squares = a * a * m->w + b * b * m->xx + c * c * m->yy +
                         2 * (a * b * m->x + a * c * m->y + b * c * m->xy);
  return 2 * products - squares;
}

// The weighted sum of the leverages of a knot's `own` points in the plane that
// is fitted there, to points of this `total` weight.
static double leverage_sum(const local_plane *p, const moments *own,
                           double total) {
  if (!(own->w > 0)) {
    return 0;
  }
  moments m = {0};
  add_moments(&m, own, 1, -p->x, -p->y);
  const double distance =
      p->inverse_xx * m.xx + 2 * p->inverse_xy * m.xy + p->inverse_yy * m.yy;
  // Part of each point lies at other knots, where the kernel is lower.
  const double kernel = exp(-(own->xx + own->yy) / own->w);
  return kernel * own->ww * (1 / total + distance / own->w);
}

// What generalised cross-validation needs, for `count` bandwidths that start at
// one and grow by `ratio`: the weighted means of the squared residuals, as
// `error`, and of the `leverage`. The points are binned once, and each is
// predicted by the planes at its knots. The `weights` average one.
SEXP ffi_response_errors(SEXP shares, SEXP values, SEXP weights, SEXP map,
                         SEXP ratio, SEXP count, SEXP threads) {
  const points rows = unpack_points(shares, map, 3);
  const double *z = unpack_reals(values, rows.n);
  const double *w = unpack_reals(weights, rows.n);
  const double growth = unpack_real(ratio);
  const int n_widths = unpack_int(count, 1, INT_MAX);
  const int n_threads = unpack_int(threads, 1, INT_MAX);
  unpack_check(growth > 1);
  double squares = 0;
  for (R_xlen_t i = 0; i < rows.n; i++) {
    const double left = z[i] - mapped(&rows, i, PLANE);
    squares += w[i] * left * left;
  }

  const char *names[] = {"error", "leverage", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  double *error = REAL(list_alloc(out, 0, REALSXP, n_widths));
  double *leverage = REAL(list_alloc(out, 1, REALSXP, n_widths));
  knots all = grid_knots(&rows, z, w);
  for (int h = 0; h < n_widths; h++) {
    const buckets b = fill_buckets(all.x, all.y, all.n, REACH);
    double *explained = scratch(all.n, sizeof(double));
    double *leverages = scratch(all.n, sizeof(double));
    PARALLEL_FOR(n_threads, schedule(dynamic, 64) if (all.n > THREAD_POINTS))
    for (R_xlen_t k = 0; k < all.n; k++) {
      const moments m = moments_at(&all, &b, false, all.x[k], all.y[k]);
      const local_plane p = fit_plane(&m, SMOOTH_RIDGE);
      explained[k] = explained_squares(&p, all.own + k);
      leverages[k] = leverage_sum(&p, all.own + k, m.w);
    }
    // Summed in order, so that the number of threads changes nothing.
    error[h] = squares / (double)rows.n;
    leverage[h] = 0;
    for (R_xlen_t k = 0; k < all.n; k++) {
      error[h] -= explained[k] / (double)rows.n;
      leverage[h] += leverages[k] / (double)rows.n;
    }
    all = wider_knots(&all, growth);
  }
  UNPROTECT(1);
  return out;
}

// The `value` at `nodes`, and their `support`: the sum of the kernel over the
// points with these `shares`. The `weights` average one; without them the
// values are interpolated.
SEXP ffi_response(SEXP shares, SEXP values, SEXP weights, SEXP nodes, SEXP map,
                  SEXP threads) {
  const points rows = unpack_points(shares, map, 3);
  const points at = unpack_points(nodes, map, 3);
  const double *z = unpack_reals(values, rows.n);
  const double *w = unpack_optional_reals(weights, rows.n);
  const int n_threads = unpack_int(threads, 1, INT_MAX);
  const knots all = w ? grid_knots(&rows, z, w) : own_knots(&rows, z);
  const buckets b = fill_buckets(all.x, all.y, all.n, REACH);

  const char *names[] = {"value", "support", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  double *value = REAL(list_alloc(out, 0, REALSXP, at.n));
  double *support = REAL(list_alloc(out, 1, REALSXP, at.n));
  PARALLEL_FOR(n_threads, schedule(dynamic, 64) if (rows.n > THREAD_POINTS))
  for (R_xlen_t k = 0; k < at.n; k++) {
    const moments m =
        moments_at(&all, &b, !w, mapped(&at, k, X), mapped(&at, k, Y));
    value[k] = mapped(&at, k, PLANE) +
               fit_plane(&m, w ? SMOOTH_RIDGE : EXACT_RIDGE).height;
    support[k] = m.count;
  }
  UNPROTECT(1);
  return out;
}
