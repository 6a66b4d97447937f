#include "raster-means.h"

// A piece's mass is taken from the density at its middle, so it should span at
// most PIECE_SPAN in log-ratio. No more than MAX_TAIL_PIECES are cut from an
// interval for that reason alone.
static const double PIECE_SPAN = 0.5;
enum { MAX_TAIL_PIECES = 8, MAX_PIECES = 2 * RASTER_MAX_SIDE };
enum { MARGIN = 5 };       // pixels around the window that marks may read
enum { SHORTEST_ROW = 8 }; // in pixels; shorter ones would save nothing
enum { ROW_BATCH = 16 };   // rows that share the work on a cell
// The u axis is cut anew once rows have shrunk to this share of their length.
static const double RECUT_RATIO = 0.85;
static const double HEIGHT = 0.87; // of a face with sides of one, rounded up

// The length of the face's sides, in pixels.
static double side_length(const pixel_means *s) {
  return hypot(s->x[1] - s->x[0], s->y[1] - s->y[0]);
}

// The part of an interval of the mesh that can reach the window.
typedef struct {
  double start, width;
  double offset, extent; // the same, as fractions of the interval
  int n_pieces;
} axis_interval;

// The part of interval i of the mesh's axis a (0 for u, 1 for v) that can reach
// the window, and how many pieces it needs if the whole axis is `pixels` long.
// It has no pieces if it is out of view.
static axis_interval visible_interval(const pixel_means *s, int a, int i,
                                      double pixels) {
  const double *at = s->values.axis[a] + i;
  const double start = max_real(at[0], s->span[a][0]);
  const double end = min_real(at[1], s->span[a][1]);
  if (!(start < end)) {
    return (axis_interval){.n_pieces = 0};
  }
  const double width = end - start;
  double length = pixels * (1 / (1 + exp(-end)) - 1 / (1 + exp(-start)));
  if (s->zoomed) {
    // In a tail the pieces differ in length on the face. A zoom would show the
    // gaps between the longer ones, so it gets more pieces.
    length *= 1 + min_real(width, MAX_TAIL_PIECES);
  }
  const double tail = min_real(width / PIECE_SPAN, MAX_TAIL_PIECES);
  return (axis_interval){
      start, width, (start - at[0]) / (at[1] - at[0]), width / (at[1] - at[0]),
      (int)clamp(ceil(max_real(length, tail)), 1, MAX_PIECES)};
}

// The piece with the number `piece` among the equal pieces of `t`, an interval
// on axis a (0 for u, 1 for v). The Jacobian is p q along u, and p q^2 along v.
static axis_piece piece_at(const axis_interval *t, int a, int piece) {
  const double fraction = (piece + 0.5) / t->n_pieces;
  const logistic w = logistic_at(t->start + fraction * t->width);
  double size = t->width / t->n_pieces * w.p * w.q;
  if (a == 1) {
    size *= w.q;
  }
  return (axis_piece){t->offset + fraction * t->extent, w.p, size};
}

// Sets the fields of `s` that depend on the `window`, the lower bounds of the
// three shares: its corners, the range of each axis that can reach it, and its
// widest row. The axes are u = log(z[0] / z[1]) and v = log(z[2] / (z[0] +
// z[1])).
static void set_window(pixel_means *s, const double *window) {
  const double size = 1 - window[0] - window[1] - window[2];
  double low[3]; // with a margin of some pixels
  for (int k = 0; k < 3; k++) {
    s->window_corner[k] = size * s->x[k];
    s->window_corner[3 + k] = size * s->y[k];
    for (int j = 0; j < 3; j++) {
      s->window_corner[k] += window[j] * s->x[j];
      s->window_corner[3 + k] += window[j] * s->y[j];
    }
    low[k] = max_real(window[k] - MARGIN / side_length(s), 0);
  }
  const double spare = 1 - low[0] - low[1] - low[2];
  s->span[0][0] = log(low[0]) - log(low[1] + spare);
  s->span[0][1] = log(low[0] + spare) - log(low[1]);
  s->span[1][0] = log(low[2]) - log(1 - low[2]);
  s->span[1][1] = log(low[2] + spare) - log(low[0] + low[1]);
  s->widest = side_length(s) * (1 - low[2]);
  s->zoomed = size < 1;
}

pixel_means means_alloc(mesh values, const double *corner, const double *window,
                        double unit, const canvas *c) {
  pixel_means s = {.values = values, .unit = unit};
  memcpy(s.x, corner, sizeof(s.x));
  memcpy(s.y, corner + 3, sizeof(s.y));
  set_window(&s, window);
  s.box = triangle_box(s.window_corner, 1, c);
  s.box = (pixel_box){s.box.left - 1, s.box.top - 1, s.box.right + 1,
                      s.box.bottom + 1};
  s.pixel = scratch_zeros((R_xlen_t)(s.box.right - s.box.left) *
                              (s.box.bottom - s.box.top),
                          sizeof(pixel_sums));
  R_xlen_t n_pieces = 0;
  for (int i = 0; i < values.n[0] - 1; i++) {
    n_pieces += visible_interval(&s, 0, i, s.widest).n_pieces;
  }
  s.pieces = scratch(n_pieces, sizeof(axis_piece));
  s.first = scratch(values.n[0], sizeof(int));
  return s;
}

// Cuts the u axis into pieces for a row that is `pixels` long. Writes them to
// s->pieces, and the index of the first piece of each interval to s->first.
static void cut_u_axis(const pixel_means *s, double pixels) {
  int count = 0;
  for (int i = 0; i < s->values.n[0] - 1; i++) {
    const axis_interval t = visible_interval(s, 0, i, pixels);
    s->first[i] = count;
    for (int piece = 0; piece < t.n_pieces; piece++) {
      s->pieces[count++] = piece_at(&t, 0, piece);
    }
  }
  s->first[s->values.n[0] - 1] = count;
}

// Shares `mass` and `area` among the four pixels around (x, y), with bilinear
// weights. (x, y) counts from the centre of the first pixel that is held.
static inline void deposit(const pixel_means *s, double x, double y,
                           double mass, double area) {
  const int width = s->box.right - s->box.left;
  if (!(x >= 0 && x < width - 1 && y >= 0 &&
        y < s->box.bottom - s->box.top - 1)) {
    return;
  }
  const double a = x - (int)x;
  const double b = y - (int)y;
  pixel_sums *upper = s->pixel + (int)x + (R_xlen_t)(int)y * width;
  pixel_sums *const pixel[] = {upper, upper + 1, upper + width,
                               upper + width + 1};
  const double weight[] = {(1 - a) * (1 - b), a * (1 - b), (1 - a) * b, a * b};
  for (int k = 0; k < 4; k++) {
    pixel[k]->mass += weight[k] * mass;
    pixel[k]->area += weight[k] * area;
  }
}

// Adds to the pixels the mass and the area of one row of pieces of a mesh's
// `cell`. The cell is in interval i of u, and `row` is a piece of v.
static void fill_row(const pixel_means *s, const mesh_cell *cell, int i,
                     const axis_piece *row) {
  const double base = 1 - row->share;
  const double x = base * s->x[1] + row->share * s->x[2] - s->box.left - 0.5;
  const double y = base * s->y[1] + row->share * s->y[2] - s->box.top - 0.5;
  const double dx = base * (s->x[0] - s->x[1]);
  const double dy = base * (s->y[0] - s->y[1]);
  for (int k = s->first[i]; k < s->first[i + 1]; k++) {
    const axis_piece *at = s->pieces + k;
    const double value =
        cell_value(cell, at->fraction, row->fraction) - s->unit;
    const double area = at->size * row->size;
    const double mass =
        value > DEEPEST ? exp(min_real(value, -DEEPEST)) * area : 0;
    deposit(s, x + at->share * dx, y + at->share * dy, mass, area);
  }
}

void means_fill(const pixel_means *s) {
  const mesh *m = &s->values;
  const double side = side_length(s);
  double cut_for = INFINITY; // the length of row that the pieces of u suit
  for (int j = 0; j < m->n[1] - 1; j++) {
    const axis_interval v = visible_interval(s, 1, j, HEIGHT * side);
    const int n_rows = v.n_pieces;
    // Rows get shorter towards the third corner, and need fewer pieces.
    const double length =
        min_real(max_real(side / (1 + exp(v.start)), SHORTEST_ROW), s->widest);
    if (n_rows > 0 && length < RECUT_RATIO * cut_for) {
      cut_u_axis(s, length);
      cut_for = length;
    }
    for (int start = 0; start < n_rows; start += ROW_BATCH) {
      axis_piece row[ROW_BATCH];
      const int n = min_int(n_rows - start, ROW_BATCH);
      for (int r = 0; r < n; r++) {
        row[r] = piece_at(&v, 1, start + r);
      }
      for (int i = 0; i < m->n[0] - 1; i++) {
        if (s->first[i] == s->first[i + 1]) {
          continue;
        }
        const mesh_cell cell = mesh_cell_at(m, i, j);
        for (int r = 0; r < n; r++) {
          fill_row(s, &cell, i, row + r);
        }
      }
    }
  }
}

double mean_at_shares(const pixel_means *s, const double *z) {
  const double *at = s->window_corner;
  return mean_at_point(s, z[0] * at[0] + z[1] * at[1] + z[2] * at[2],
                       z[0] * at[3] + z[1] * at[4] + z[2] * at[5]);
}
