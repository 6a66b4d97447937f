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

// Weighted sums about some origin, and the unweighted number of points.
typedef struct {
  double w, x, y, xx, xy, yy, z, zx, zy, count;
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
static knots grid_knots(const points *rows, const double *z, const double *w) {
  const double radius = radius_of(rows);
  unpack_check(radius <= MAX_RADIUS);
  const int half = 2 + (int)(radius / (STEP * HEIGHT));
  const int side = 2 * half + 1;
  const R_xlen_t size = (R_xlen_t)side * side;
  moments *own = scratch_zeros(size, sizeof(moments));
  double *knot_x = scratch(size, sizeof(double));
  double *knot_y = scratch(size, sizeof(double));
  for (int k = 0; k < size; k++) {
    const int j = k / side - half;
    knot_x[k] = STEP * (k % side - half + 0.5 * j);
    knot_y[k] = STEP * HEIGHT * j;
  }
  for (R_xlen_t p = 0; p < rows->n; p++) {
    const double x = mapped(rows, p, X);
    const double y = mapped(rows, p, Y);
    const double left = z[p] - mapped(rows, p, PLANE);
    const double row = y * (1 / (STEP * HEIGHT));
    const double u = clamp(x * (1 / STEP) - row / 2 + half, 0, side - 2);
    const double v = clamp(row + half, 0, side - 2);
    const int base = (int)u + (int)v * side;
    const double a = u - (int)u;
    const double b = v - (int)v;
    const int corner[] = {base + 1, base + side,
                          base + (a + b > 1) * (side + 1)};
    const double share[] = {min_real(a, 1 - b), min_real(b, 1 - a),
                            fabs(1 - a - b)};
    const moments point = {.w = w[p], .z = w[p] * left};
    for (int c = 0; c < 3; c++) {
      const int k = corner[c];
      add_moments(own + k, &point, share[c], x - knot_x[k], y - knot_y[k]);
      own[k].count += share[c];
    }
  }
  R_xlen_t used = 0;
  for (R_xlen_t k = 0; k < size; k++) {
    if (own[k].count > 0) {
      knot_x[used] = knot_x[k];
      knot_y[used] = knot_y[k];
      own[used++] = own[k];
    }
  }
  return (knots){used, knot_x, knot_y, own};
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

// The height of the fitted plane at the origin of `m`.
static double plane_height(const moments *m, double ridge) {
  if (!(m->w > 0)) {
    return 0;
  }
  const double x = m->x / m->w;
  const double y = m->y / m->w;
  const double xx = m->xx - x * m->x + ridge;
  const double xy = m->xy - x * m->y;
  const double yy = m->yy - y * m->y + ridge;
  const double zx = m->zx - x * m->z;
  const double zy = m->zy - y * m->z;
  return m->z / m->w - ((yy * zx - xy * zy) * x + (xx * zy - xy * zx) * y) /
                           (xx * yy - xy * xy);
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
               plane_height(&m, w ? SMOOTH_RIDGE : EXACT_RIDGE);
    support[k] = m.count;
  }
  UNPROTECT(1);
  return out;
}
