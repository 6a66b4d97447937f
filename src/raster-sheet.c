#include "raster-sheet.h"

// A piece spans at most this much of a log-ratio, up to MAX_TAIL_PIECES in a
// cell, since its mass is taken at its middle.
static const double PIECE_SPAN = 0.5;
enum { MAX_TAIL_PIECES = 8, MAX_PIECES = 2 * RASTER_MAX_SIDE };
enum { MARGIN = 5 };       // pixels around the window that marks may read
enum { SHORTEST_ROW = 8 }; // in pixels; shorter ones would save nothing
enum { ROW_BATCH = 16 };   // rows that share the work on a cell
static const double SHRINK = 0.85; // of a row, before it is cut anew
static const double HEIGHT = 0.87; // of a face with sides of one, rounded up

static double side_length(const sheet *s) {
  return hypot(s->x[1] - s->x[0], s->y[1] - s->y[0]);
}

// The part of an interval of the mesh that can reach the window.
typedef struct {
  double start, width;
  double offset, extent; // the same, as fractions of the interval
  int n_pieces;
} stretch;

// Interval i of axis a, cut into pieces as if the whole axis had `pixels`.
static stretch stretch_at(const sheet *s, int a, int i, double pixels) {
  const double *at = s->values.axis[a] + i;
  const double start = max_real(at[0], s->span[a][0]);
  const double end = min_real(at[1], s->span[a][1]);
  if (!(start < end)) {
    return (stretch){.n_pieces = 0};
  }
  const double width = end - start;
  // In a tail the pieces of an interval differ in length, which zoom shows.
  const double length = pixels * (1 / (1 + exp(-end)) - 1 / (1 + exp(-start))) *
                        (s->zoomed ? 1 + min_real(width, MAX_TAIL_PIECES) : 1);
  const double tail = min_real(width / PIECE_SPAN, MAX_TAIL_PIECES);
  return (stretch){start, width, (start - at[0]) / (at[1] - at[0]),
                   width / (at[1] - at[0]),
                   (int)clamp(ceil(max_real(length, tail)), 1, MAX_PIECES)};
}

static station station_at(const stretch *t, int a, int piece) {
  const double fraction = (piece + 0.5) / t->n_pieces;
  const logistic w = logistic_at(t->start + fraction * t->width);
  return (station){t->offset + fraction * t->extent, w.p,
                   t->width / t->n_pieces * w.p * w.q * (a == 0 ? 1 : w.q)};
}

// The axes are u = log(z[0] / z[1]) and v = log(z[2] / (z[0] + z[1])).
static void set_window(sheet *s, const double *window) {
  const double size = 1 - window[0] - window[1] - window[2];
  double low[3]; // with a margin of some pixels
  for (int k = 0; k < 3; k++) {
    s->shown[k] = size * s->x[k];
    s->shown[3 + k] = size * s->y[k];
    for (int j = 0; j < 3; j++) {
      s->shown[k] += window[j] * s->x[j];
      s->shown[3 + k] += window[j] * s->y[j];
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

sheet sheet_alloc(mesh values, const double *corner, const double *window,
                  double unit, const canvas *c) {
  sheet s = {.values = values, .unit = unit};
  memcpy(s.x, corner, sizeof(s.x));
  memcpy(s.y, corner + 3, sizeof(s.y));
  set_window(&s, window);
  s.box = triangle_box(s.shown, 1, c);
  s.box = (pixel_box){s.box.left - 1, s.box.top - 1, s.box.right + 1,
                      s.box.bottom + 1};
  s.pixel = scratch_zeros((R_xlen_t)(s.box.right - s.box.left) *
                              (s.box.bottom - s.box.top),
                          sizeof(tally));
  R_xlen_t n_stations = 0;
  for (int i = 0; i < values.n[0] - 1; i++) {
    n_stations += stretch_at(&s, 0, i, s.widest).n_pieces;
  }
  s.stations = scratch(n_stations, sizeof(station));
  s.first = scratch(values.n[0], sizeof(int));
  return s;
}

static void place_stations(const sheet *s, double pixels) {
  int count = 0;
  for (int i = 0; i < s->values.n[0] - 1; i++) {
    const stretch t = stretch_at(s, 0, i, pixels);
    s->first[i] = count;
    for (int piece = 0; piece < t.n_pieces; piece++) {
      s->stations[count++] = station_at(&t, 0, piece);
    }
  }
  s->first[s->values.n[0] - 1] = count;
}

// (x, y) counts from the centre of the sheet's first pixel.
static inline void deposit(const sheet *s, double x, double y, double mass,
                           double area) {
  const int width = s->box.right - s->box.left;
  if (!(x >= 0 && x < width - 1 && y >= 0 &&
        y < s->box.bottom - s->box.top - 1)) {
    return;
  }
  const double a = x - (int)x;
  const double b = y - (int)y;
  tally *upper = s->pixel + (int)x + (R_xlen_t)(int)y * width;
  tally *const pixel[] = {upper, upper + 1, upper + width, upper + width + 1};
  const double weight[] = {(1 - a) * (1 - b), a * (1 - b), (1 - a) * b, a * b};
  for (int k = 0; k < 4; k++) {
    pixel[k]->mass += weight[k] * mass;
    pixel[k]->area += weight[k] * area;
  }
}

// The pieces of cell i that lie in a `row` of constant v.
static void fill_row(const sheet *s, const mesh_cell *cell, int i,
                     const station *row) {
  const double base = 1 - row->share;
  const double x = base * s->x[1] + row->share * s->x[2] - s->box.left - 0.5;
  const double y = base * s->y[1] + row->share * s->y[2] - s->box.top - 0.5;
  const double dx = base * (s->x[0] - s->x[1]);
  const double dy = base * (s->y[0] - s->y[1]);
  for (int k = s->first[i]; k < s->first[i + 1]; k++) {
    const station *at = s->stations + k;
    const double value =
        cell_value(cell, at->fraction, row->fraction) - s->unit;
    const double area = at->size * row->size;
    const double mass =
        value > DEEPEST ? exp(min_real(value, -DEEPEST)) * area : 0;
    deposit(s, x + at->share * dx, y + at->share * dy, mass, area);
  }
}

void sheet_fill(const sheet *s) {
  const mesh *m = &s->values;
  const double side = side_length(s);
  double placed_for = INFINITY;
  for (int j = 0; j < m->n[1] - 1; j++) {
    const stretch v = stretch_at(s, 1, j, HEIGHT * side);
    const int n_rows = v.n_pieces;
    // Rows get shorter towards the third corner, and need fewer pieces.
    const double length =
        min_real(max_real(side / (1 + exp(v.start)), SHORTEST_ROW), s->widest);
    if (n_rows > 0 && length < SHRINK * placed_for) {
      place_stations(s, length);
      placed_for = length;
    }
    for (int start = 0; start < n_rows; start += ROW_BATCH) {
      station row[ROW_BATCH];
      const int n = min_int(n_rows - start, ROW_BATCH);
      for (int r = 0; r < n; r++) {
        row[r] = station_at(&v, 1, start + r);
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

double sheet_read(const sheet *s, const double *z) {
  const double *at = s->shown;
  return sheet_between(s, z[0] * at[0] + z[1] * at[1] + z[2] * at[2],
                       z[0] * at[3] + z[1] * at[4] + z[2] * at[5]);
}
