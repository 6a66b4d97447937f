#include "raster-sheet.h"

// A piece spans at most this much of a log-ratio, up to MAX_TAIL_PIECES in a
// cell, since its mass is taken at its middle.
static const double PIECE_SPAN = 0.5;
enum { MAX_TAIL_PIECES = 8, MAX_PIECES = 2 * RASTER_MAX_SIDE };

static double side_length(const sheet *s) {
  return hypot(s->x[1] - s->x[0], s->y[1] - s->y[0]);
}

// Into how many pieces an interval is cut, if its whole axis has `pixels`.
static int count_pieces(const double *at, double pixels) {
  const double length =
      pixels * (1 / (1 + exp(-at[1])) - 1 / (1 + exp(-at[0])));
  const double tail = min_real((at[1] - at[0]) / PIECE_SPAN, MAX_TAIL_PIECES);
  return (int)clamp(ceil(max_real(length, tail)), 1, MAX_PIECES);
}

static station station_at(const double *at, int a, int piece, int n_pieces) {
  const double fraction = (piece + 0.5) / n_pieces;
  const double width = at[1] - at[0];
  const logistic w = logistic_at(at[0] + fraction * width);
  return (station){fraction, w.p,
                   width / n_pieces * w.p * w.q * (a == 0 ? 1 : w.q)};
}

sheet sheet_alloc(mesh values, const double *corner, double unit,
                  const canvas *c) {
  sheet s = {.values = values, .unit = unit, .box = triangle_box(corner, 1, c)};
  memcpy(s.x, corner, sizeof(s.x));
  memcpy(s.y, corner + 3, sizeof(s.y));
  s.box = (pixel_box){s.box.left - 1, s.box.top - 1, s.box.right + 1,
                      s.box.bottom + 1};
  s.pixel = scratch_zeros((R_xlen_t)(s.box.right - s.box.left) *
                              (s.box.bottom - s.box.top),
                          sizeof(tally));
  R_xlen_t n_stations = 0;
  for (int i = 0; i < values.n[0] - 1; i++) {
    n_stations += count_pieces(values.axis[0] + i, side_length(&s));
  }
  s.stations = scratch(n_stations, sizeof(station));
  s.first = scratch(values.n[0], sizeof(int));
  return s;
}

static void place_stations(const sheet *s, double pixels) {
  int count = 0;
  for (int i = 0; i < s->values.n[0] - 1; i++) {
    const double *at = s->values.axis[0] + i;
    const int n = count_pieces(at, pixels);
    s->first[i] = count;
    for (int piece = 0; piece < n; piece++) {
      s->stations[count++] = station_at(at, 0, piece, n);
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
    const double mass = value > -600 ? exp(min_real(value, 600)) * area : 0;
    deposit(s, x + at->share * dx, y + at->share * dy, mass, area);
  }
}

void sheet_fill(const sheet *s) {
  const mesh *m = &s->values;
  const double side = side_length(s);
  double placed_for = INFINITY;
  for (int j = 0; j < m->n[1] - 1; j++) {
    const double *v = m->axis[1] + j;
    // Rows get shorter towards the third corner, and need fewer pieces.
    const double length = max_real(side / (1 + exp(v[0])), min_real(side, 8));
    if (length < 0.85 * placed_for) {
      place_stations(s, length);
      placed_for = length;
    }
    const int n_rows = count_pieces(v, 0.87 * side);
    for (int start = 0; start < n_rows; start += 16) {
      station row[16];
      const int n = min_int(n_rows - start, 16);
      for (int r = 0; r < n; r++) {
        row[r] = station_at(v, 1, start + r, n_rows);
      }
      for (int i = 0; i < m->n[0] - 1; i++) {
        const mesh_cell cell = mesh_cell_at(m, i, j);
        for (int r = 0; r < n; r++) {
          fill_row(s, &cell, i, row + r);
        }
      }
    }
  }
}

double sheet_read(const sheet *s, const double *z) {
  const double x = clamp(z[0] * s->x[0] + z[1] * s->x[1] + z[2] * s->x[2] - 0.5,
                         s->box.left, s->box.right);
  const double y = clamp(z[0] * s->y[0] + z[1] * s->y[1] + z[2] * s->y[2] - 0.5,
                         s->box.top, s->box.bottom);
  const double a = x - floor(x);
  const double b = y - floor(y);
  tally sum = {0, 0};
  for (int k = 0; k < 4; k++) {
    const tally *t =
        sheet_pixel(s, (int)floor(x) + k % 2, (int)floor(y) + k / 2);
    const double weight = (k % 2 ? a : 1 - a) * (k / 2 ? b : 1 - b);
    sum.mass += weight * t->mass;
    sum.area += weight * t->area;
  }
  return tally_mean(&sum);
}
