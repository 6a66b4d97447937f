// A local linear mean of values in a plane, whose unit is the bandwidth.
//
// To smooth, the points are shared out among the knots of a triangular grid,
// which keep the moments of a least-squares fit. That is continuous in the
// points, and the grid has the symmetries of a face, so neither rounding nor
// the order of the parts matters. To interpolate, each point is its own knot,
// and the kernel has a pole.
//
// A local linear mean flattens peaks, in proportion to the kernel's area. So a
// smoothed value is twice that mean less the one with twice the area, which
// cancels this bias. For a normal kernel, that is Tukey's "twicing".
#include "response.h"
#include "entry.h"
#include "unpack.h"

static const double REACH = 4;  // of the kernel, which is near a normal one
static const double STEP = 0.7; // of the grid; it widens the kernel by 3%
static const double HEIGHT = 0.86602540378443865; // of a triangle of side one
static const double MAX_RADIUS = 200;             // bounds the grid's memory
// Ridge penalties on the slopes. One acts like another row that is a bandwidth
// away and has the same value; bandwidths are tried with that. Interpolation
// needs only enough to fix the slope across points that lie on a line.
static const double TRIAL_RIDGE = 1;
static const double EXACT_RIDGE = 0.01;
static const double WIDER = 1.4142135623730951; // doubles the kernel's area
static const double POLE_OFFSET = 1e-20; // keeps the kernel finite on a knot
enum { THREAD_POINTS = 500 }; // fewer are done before a thread starts

// Weighted sums of 1, of the position (x, y) from some origin, of the value z
// and of their products; and in `ww` the sum of the squared weights.
typedef struct {
  double w, x, y, xx, xy, yy, z, zx, zy, ww;
} moments;

// Points as three columns of shares. `map` has three linear functions of them,
// each as a column of its values at the corners: the coordinates X and Y, and a
// linear TREND that is subtracted from the values before they are smoothed.
typedef struct {
  R_xlen_t n;
  const double *share, *map;
} points;

enum { X, Y, TREND };

static points unpack_points(SEXP shares, SEXP map, int n_columns) {
  const R_xlen_t n = Rf_xlength(shares) / 3;
  return (points){n, unpack_reals(shares, 3 * n),
                  unpack_reals(map, (R_xlen_t)3 * n_columns)};
}

// The coordinate X or Y of point i, or the TREND there, as `column` says.
static inline double mapped(const points *p, R_xlen_t i, R_xlen_t column) {
  const double *corner = p->map + 3 * column;
  return corner[0] * p->share[i] + corner[1] * p->share[i + p->n] +
         corner[2] * p->share[i + 2 * p->n];
}

// The greatest distance of a point from the origin, in bandwidths.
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

// The moments of one point at (x, y), with the value z and the weight w.
static inline moments point_moments(double x, double y, double z, double w) {
  return (moments){w,         w * x, w * y,     w * x * x, w * x * y,
                   w * y * y, w * z, w * z * x, w * z * y, w * w};
}

// Adds `weight` times the moments `from` to `to`, which have the same origin.
static inline void add_moments(moments *to, const moments *from,
                               double weight) {
  to->w += weight * from->w;
  to->x += weight * from->x;
  to->y += weight * from->y;
  to->xx += weight * from->xx;
  to->xy += weight * from->xy;
  to->yy += weight * from->yy;
  to->z += weight * from->z;
  to->zx += weight * from->zx;
  to->zy += weight * from->zy;
  to->ww += weight * from->ww;
}

// The same moments, with their origin moved to (x, y).
static inline moments about(const moments *m, double x, double y) {
  moments moved = *m;
  moved.x -= x * m->w;
  moved.y -= y * m->w;
  moved.xx -= x * (m->x + moved.x);
  moved.xy -= x * m->y + y * moved.x;
  moved.yy -= y * (m->y + moved.y);
  moved.zx -= x * m->z;
  moved.zy -= y * m->z;
  return moved;
}

// The biweight (1 - d^2 / REACH^2)^2 at the squared distance `squares`, which
// must be within REACH.
static inline double biweight(double squares) {
  const double left = 1 - squares / (REACH * REACH);
  return left * left;
}

// The smoothing kernel, from the biweight() at the same distance. That to the
// fourth power is close to a normal density, but ends at REACH.
static inline double smoothing_kernel(double weight) {
  return (weight * weight) * (weight * weight);
}

// Knot (i, j) lies at STEP * (i + j / 2, j * HEIGHT), counted from the middle.
typedef struct {
  int half, width; // knots on either side of the middle, and in all
  double *x, *y;
  moments *own; // of each knot's points, all about the middle of the grid
} knot_grid;

// A triangular grid of knots, with zero moments, that covers all points within
// `radius` bandwidths of the origin.
static knot_grid empty_grid(double radius) {
  unpack_check(radius <= MAX_RADIUS);
  const int half = 2 + (int)(radius / (STEP * HEIGHT));
  const int width = 2 * half + 1;
  const R_xlen_t size = (R_xlen_t)width * width;
  const knot_grid g = {half, width, scratch(size, sizeof(double)),
                       scratch(size, sizeof(double)),
                       scratch_zeros(size, sizeof(moments))};
  for (int k = 0; k < size; k++) {
    const int j = k / width - half;
    g.x[k] = STEP * (k % width - half + 0.5 * j);
    g.y[k] = STEP * HEIGHT * j;
  }
  return g;
}

// The three knots around a point, and the share of it that each gets.
typedef struct {
  int knot[3];
  double share[3];
} grid_cell;

// The three knots of the grid's triangle around (x, y), and the point's
// barycentric weights on them.
static inline grid_cell cell_at(const knot_grid *g, double x, double y) {
  const int width = g->width;
  const double row = y * (1 / (STEP * HEIGHT));
  const double u = clamp(x * (1 / STEP) - row / 2 + g->half, 0, width - 2);
  const double v = clamp(row + g->half, 0, width - 2);
  const int base = (int)u + (int)v * width;
  const double a = u - (int)u;
  const double b = v - (int)v;
  // The diagonal a + b = 1 splits the rhombus at `base` into two triangles.
  const int third = a + b > 1 ? base + width + 1 : base;
  return (grid_cell){{base + 1, base + width, third},
                     {min_real(a, 1 - b), min_real(b, 1 - a), fabs(1 - a - b)}};
}

// Shares the moments of points at (x, y) out among the knots around them.
static inline void share_out(const knot_grid *g, const moments *from, double x,
                             double y) {
  const grid_cell cell = cell_at(g, x, y);
  for (int c = 0; c < 3; c++) {
    add_moments(g->own + cell.knot[c], from, cell.share[c]);
  }
}

// A grid whose knots hold the moments of the `rows`, with the weights w and the
// values z less their linear trend.
static knot_grid binned(const points *rows, const double *z, const double *w) {
  const knot_grid g = empty_grid(radius_of(rows));
  for (R_xlen_t p = 0; p < rows->n; p++) {
    const double x = mapped(rows, p, X);
    const double y = mapped(rows, p, Y);
    const double residual = z[p] - mapped(rows, p, TREND);
    const moments point = point_moments(x, y, residual, w[p]);
    share_out(&g, &point, x, y);
  }
  return g;
}

// The same moments, in units of the WIDER bandwidth.
static inline moments in_wider_units(moments m) {
  m.x /= WIDER;
  m.y /= WIDER;
  m.zx /= WIDER;
  m.zy /= WIDER;
  m.xx /= WIDER * WIDER;
  m.xy /= WIDER * WIDER;
  m.yy /= WIDER * WIDER;
  return m;
}

// The moments of the `fine` grid, binned again on a grid for the WIDER
// bandwidth, and in its units.
static knot_grid widened(const knot_grid *fine) {
  const int size = fine->width * fine->width;
  double squares = 0;
  for (int k = 0; k < size; k++) {
    if (fine->own[k].w > 0) {
      squares =
          max_real(squares, fine->x[k] * fine->x[k] + fine->y[k] * fine->y[k]);
    }
  }
  const knot_grid g = empty_grid(sqrt(squares) / WIDER);
  for (int k = 0; k < size; k++) {
    if (fine->own[k].w > 0) {
      const moments m = in_wider_units(fine->own[k]);
      share_out(&g, &m, fine->x[k] / WIDER, fine->y[k] / WIDER);
    }
  }
  return g;
}

// The whole numbers from `first` to just before `end`.
typedef struct {
  int first, end;
} span;

// The indices along a side of the grid within `reach` of the index `at`.
static inline span indices_near(const knot_grid *g, double at, double reach) {
  return (span){(int)clamp(at - reach + 1, 0, g->width),
                (int)clamp(at + reach + 1, 0, g->width)};
}

// The rows of the grid that the kernel reaches from the height y.
static inline span grid_rows_near(const knot_grid *g, double y) {
  return indices_near(g, y / (STEP * HEIGHT) + g->half,
                      REACH / (STEP * HEIGHT));
}

// The knots in row `j` that the kernel at (x, y) reaches.
static inline span knots_near(const knot_grid *g, int j, double x, double y) {
  const int start = j * g->width;
  const double dy = g->y[start] - y;
  const double chord = sqrt(max_real(REACH * REACH - dy * dy, 0));
  const span along =
      indices_near(g, (x - g->x[start]) * (1 / STEP), chord * (1 / STEP));
  return (span){start + along.first, start + along.end};
}

// The kernel at (x, y), for a knot k that it reaches.
static inline double knot_kernel(const knot_grid *g, int k, double x,
                                 double y) {
  const double dx = g->x[k] - x;
  const double dy = g->y[k] - y;
  return smoothing_kernel(biweight(dx * dx + dy * dy));
}

// A least-squares plane: its `height` at the origin and its slopes; and the
// mean (x, y) of its points, with the inverse of their sums of squares;
// and their total `weight`.
typedef struct {
  double height, slope_x, slope_y, weight, x, y, inverse_xx, inverse_xy,
      inverse_yy;
} local_plane;

// The weighted least-squares plane through the points with the moments `m`,
// with the penalty `ridge` on its slopes. It is all zero if they have no
// weight.
static inline local_plane fit_plane(const moments *m, double ridge) {
  if (!(m->w > 0)) {
    return (local_plane){0};
  }
  local_plane p = {.weight = m->w, .x = m->x / m->w, .y = m->y / m->w};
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

// The plane through the binned points under the kernel at (x, y), with the
// penalty `ridge` on its slopes.
static local_plane smooth_plane(const knot_grid *g, double x, double y,
                                double ridge) {
  moments total = {0};
  const span rows = grid_rows_near(g, y);
  for (int j = rows.first; j < rows.end; j++) {
    const span near = knots_near(g, j, x, y);
    for (int k = near.first; k < near.end; k++) {
      add_moments(&total, g->own + k, knot_kernel(g, k, x, y));
    }
  }
  total = about(&total, x, y);
  return fit_plane(&total, ridge);
}

// How much the fit lowers the weighted sum of squares of the points with the
// moments `m`. The fit is twice the `narrow` plane less the `wide` one, whose
// slopes are in units of the WIDER bandwidth.
static double explained_squares(const local_plane *narrow,
                                const local_plane *wide, const moments *m) {
  const double a = 2 * narrow->height - wide->height;
  const double b = 2 * narrow->slope_x - wide->slope_x / WIDER;
  const double c = 2 * narrow->slope_y - wide->slope_y / WIDER;
  const double products = a * m->z + b * m->zx + c * m->zy;
  const double squares = a * a * m->w + b * b * m->xx + c * c * m->yy +
                         2 * (a * b * m->x + a * c * m->y + b * c * m->xy);
  return 2 * products - squares;
}

// The weighted sum of the leverages of a knot's points in the plane that is
// fitted there. `own` has their moments about the knot.
static double leverage_sum(const local_plane *p, const moments *own) {
  if (!(p->weight > 0)) {
    return 0;
  }
  const moments m = about(own, p->x, p->y);
  const double distance =
      p->inverse_xx * m.xx + 2 * p->inverse_xy * m.xy + p->inverse_yy * m.yy;
  // Part of each point lies at other knots, where the kernel is lower.
  const double kernel = exp(-(own->xx + own->yy) / own->w);
  return kernel * own->ww * (1 / p->weight + distance / own->w);
}

// What generalised cross-validation needs, for `count` bandwidths that start at
// one and are each WIDER than the last: the weighted means of the squared
// residuals, as `error`, and of the `leverage`. The points are binned once, and
// each is predicted by the planes at its knots. The `weights` average one.
SEXP ffi_response_errors(SEXP shares, SEXP values, SEXP weights, SEXP map,
                         SEXP count, SEXP threads) {
  const points rows = unpack_points(shares, map, 3);
  const double *z = unpack_reals(values, rows.n);
  const double *w = unpack_reals(weights, rows.n);
  const int n_widths = unpack_int(count, 1, INT_MAX);
  const int n_threads = unpack_int(threads, 1, INT_MAX);
  double squares = 0;
  for (R_xlen_t i = 0; i < rows.n; i++) {
    const double residual = z[i] - mapped(&rows, i, TREND);
    squares += w[i] * residual * residual;
  }

  const char *names[] = {"error", "leverage", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  double *error = REAL(list_alloc(out, 0, REALSXP, n_widths));
  double *leverage = REAL(list_alloc(out, 1, REALSXP, n_widths));
  knot_grid g = binned(&rows, z, w);
  for (int h = 0; h < n_widths; h++) {
    const knot_grid wider = widened(&g);
    const int size = g.width * g.width;
    double *explained = scratch_zeros(size, sizeof(double));
    double *leverages = scratch_zeros(size, sizeof(double));
    PARALLEL_FOR(n_threads, schedule(dynamic, 64) if (size > THREAD_POINTS))
    for (int k = 0; k < size; k++) {
      if (g.own[k].w > 0) {
        const local_plane narrow =
            smooth_plane(&g, g.x[k], g.y[k], TRIAL_RIDGE);
        const local_plane wide =
            smooth_plane(&wider, g.x[k] / WIDER, g.y[k] / WIDER, TRIAL_RIDGE);
        const moments own = about(g.own + k, g.x[k], g.y[k]);
        const moments own_wider = in_wider_units(own);
        explained[k] = explained_squares(&narrow, &wide, &own);
        leverages[k] =
            2 * leverage_sum(&narrow, &own) - leverage_sum(&wide, &own_wider);
      }
    }
    // Summed in order, so that the number of threads changes nothing.
    error[h] = squares / (double)rows.n;
    leverage[h] = 0;
    for (int k = 0; k < size; k++) {
      error[h] -= explained[k] / (double)rows.n;
      leverage[h] += leverages[k] / (double)rows.n;
    }
    g = wider;
  }
  UNPROTECT(1);
  return out;
}

// The smoothed value at `nodes`, from the points with these `shares`. The
// `weights` average one, and `penalty` is the ridge penalty on local slopes.
SEXP ffi_response_smooth(SEXP shares, SEXP values, SEXP weights, SEXP nodes,
                         SEXP map, SEXP penalty, SEXP threads) {
  const points rows = unpack_points(shares, map, 3);
  const points at = unpack_points(nodes, map, 3);
  const double ridge = unpack_real(penalty);
  const int n_threads = unpack_int(threads, 1, INT_MAX);
  const knot_grid g = binned(&rows, unpack_reals(values, rows.n),
                             unpack_reals(weights, rows.n));
  const knot_grid wider = widened(&g);

  SEXP out = PROTECT(Rf_allocVector(REALSXP, at.n));
  double *value = REAL(out);
  PARALLEL_FOR(n_threads, schedule(dynamic, 64) if (rows.n > THREAD_POINTS))
  for (R_xlen_t k = 0; k < at.n; k++) {
    const double x = mapped(&at, k, X);
    const double y = mapped(&at, k, Y);
    value[k] = mapped(&at, k, TREND) +
               2 * smooth_plane(&g, x, y, ridge).height -
               smooth_plane(&wider, x / WIDER, y / WIDER, ridge).height;
  }
  UNPROTECT(1);
  return out;
}

// The support at `nodes`: the sum of the kernel over the binned points with
// these `shares`.
SEXP ffi_response_support(SEXP shares, SEXP nodes, SEXP map, SEXP threads) {
  const points rows = unpack_points(shares, map, 3);
  const points at = unpack_points(nodes, map, 3);
  const int n_threads = unpack_int(threads, 1, INT_MAX);
  const knot_grid g = empty_grid(radius_of(&rows));
  double *count = scratch_zeros((R_xlen_t)g.width * g.width, sizeof(double));
  for (R_xlen_t p = 0; p < rows.n; p++) {
    const grid_cell cell =
        cell_at(&g, mapped(&rows, p, X), mapped(&rows, p, Y));
    for (int c = 0; c < 3; c++) {
      count[cell.knot[c]] += cell.share[c];
    }
  }

  SEXP out = PROTECT(Rf_allocVector(REALSXP, at.n));
  double *support = REAL(out);
  PARALLEL_FOR(n_threads, schedule(dynamic, 64) if (rows.n > THREAD_POINTS))
  for (R_xlen_t i = 0; i < at.n; i++) {
    const double x = mapped(&at, i, X);
    const double y = mapped(&at, i, Y);
    double total = 0;
    const span grid_rows = grid_rows_near(&g, y);
    for (int j = grid_rows.first; j < grid_rows.end; j++) {
      const span near = knots_near(&g, j, x, y);
      for (int k = near.first; k < near.end; k++) {
        total += knot_kernel(&g, k, x, y) * count[k];
      }
    }
    support[i] = total;
  }
  UNPROTECT(1);
  return out;
}

// The interpolated `value` at `nodes`, and their `support`: the sum of the
// kernel over the points with these `shares`.
SEXP ffi_response_interpolate(SEXP shares, SEXP values, SEXP nodes, SEXP map,
                              SEXP threads) {
  const points rows = unpack_points(shares, map, 3);
  const points at = unpack_points(nodes, map, 3);
  const double *z = unpack_reals(values, rows.n);
  const int n_threads = unpack_int(threads, 1, INT_MAX);
  double *x = scratch(rows.n, sizeof(double));
  double *y = scratch(rows.n, sizeof(double));
  for (R_xlen_t i = 0; i < rows.n; i++) {
    x[i] = mapped(&rows, i, X);
    y[i] = mapped(&rows, i, Y);
  }
  const buckets b = fill_buckets(x, y, rows.n, REACH);

  const char *names[] = {"value", "support", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  double *value = REAL(list_alloc(out, 0, REALSXP, at.n));
  double *support = REAL(list_alloc(out, 1, REALSXP, at.n));
  PARALLEL_FOR(n_threads, schedule(dynamic, 64) if (rows.n > THREAD_POINTS))
  for (R_xlen_t k = 0; k < at.n; k++) {
    const double node_x = mapped(&at, k, X);
    const double node_y = mapped(&at, k, Y);
    const nearby near = buckets_near(&b, node_x, node_y);
    moments total = {0};
    support[k] = 0;
    for (int j = 0; j < near.n; j++) {
      for (R_xlen_t i = near.first[j]; i >= 0; i = b.next[i]) {
        const double dx = x[i] - node_x;
        const double dy = y[i] - node_y;
        const double squares = dx * dx + dy * dy;
        const double weight = biweight(min_real(squares, REACH * REACH));
        const double residual = z[i] - mapped(&rows, i, TREND);
        const moments point = point_moments(dx, dy, residual, 1);
        add_moments(&total, &point, weight / (squares + POLE_OFFSET));
        support[k] += smoothing_kernel(weight);
      }
    }
    value[k] = mapped(&at, k, TREND) + fit_plane(&total, EXACT_RIDGE).height;
  }
  UNPROTECT(1);
  return out;
}
