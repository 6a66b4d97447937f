// Projects and blends millions of points.
//
// Points are blended from the last row to the first, each beneath those already
// there. The picture is the same as painting in order, but a point under pixels
// that have become opaque can be skipped, which in a dense cloud is nearly all.
// Each face has a sheet of its own, so the result is the same on any number of
// threads.
#include "composition.h"
#include "entry.h"
#include "raster-stamp.h"
#include "raster.h"
#include "unpack.h"
#include "view.h"

// A pixel that lets less than this through cannot change any more.
static const float SOLID = 1.0F / 512;
static const double SLACK = 1e-14; // the rounding error of a share
enum { FIRST_ROWS = 1 << 13 };     // before the first look for hidden pixels

typedef struct {
  const stamp *shape; // NULL if the point is not drawn
  float tint[4];      // red, green, blue, and -1 for the light that it takes
  float alpha;
} style;

typedef struct {
  const style *styles;
  const int *style_of;  // per row, from one; NULL if there is a single style
  const int *face_of;   // per row, from one; NULL to draw on every face
  int reach;            // of the largest stamp
  const style *shared;  // a style with the colour of all, or NULL
  const double *window; // the least shares that are drawn, then the greatest
} cloud;

typedef struct {
  const composition *face;
  double x[3], y[3]; // corners, within the sheet
  int left, top, width, height;
  // A pixel has its premultiplied colour, unless all points share one, and then
  // how much it still lets through.
  int channels;
  float *pixel;
  uint8_t *hidden; // whether a point centred on this pixel would be invisible
  int *run;        // workspace of find_hidden()
} sheet;

static inline R_xlen_t sheet_area(const sheet *s) {
  return (R_xlen_t)s->width * s->height;
}

static inline float *clear_at(const sheet *s, R_xlen_t k) {
  return s->pixel + (k + 1) * s->channels - 1;
}

// A sheet that has no pixels yet.
static sheet sheet_make(const cloud *points, const composition *face,
                        const double *corner, const canvas *c) {
  const pixel_box box = triangle_box(corner, 1, c);
  sheet s = {.face = face,
             .left = box.left - points->reach,
             .top = box.top - points->reach,
             .width = box.right - box.left + 2 * points->reach,
             .height = box.bottom - box.top + 2 * points->reach,
             .channels = points->shared ? 1 : 4};
  for (int k = 0; k < 3; k++) {
    s.x[k] = corner[k] - s.left;
    s.y[k] = corner[3 + k] - s.top;
  }
  s.hidden = scratch_zeros(sheet_area(&s), 1);
  s.run = scratch(s.width, sizeof(int));
  return s;
}

// The pixels of all sheets are in one piece, which is quicker to come by.
static void add_pixels(sheet *sheets, int n_faces) {
  R_xlen_t total = 0;
  for (const sheet *s = sheets; s < sheets + n_faces; s++) {
    total += sheet_area(s) * s->channels;
  }
  float *next = scratch_zeros(total, sizeof(float));
  for (sheet *s = sheets; s < sheets + n_faces; s++) {
    s->pixel = next;
    next += sheet_area(s) * s->channels;
    for (R_xlen_t k = 0; k < sheet_area(s); k++) {
      *clear_at(s, k) = 1;
    }
  }
}

// Marks the centres of all opaque squares of side 2 * reach + 1.
static void find_hidden(const sheet *s, int reach) {
  const int side = 2 * reach + 1;
  memset(s->run, 0, (size_t)s->width * sizeof(int));
  for (int y = 0; y < s->height; y++) {
    const R_xlen_t row = (R_xlen_t)y * s->width;
    for (int x = 0, across = 0; x < s->width; x++) {
      across = *clear_at(s, row + x) < SOLID ? across + 1 : 0;
      s->run[x] = across >= side ? s->run[x] + 1 : 0;
      if (s->run[x] >= side) {
        s->hidden[x - reach + (R_xlen_t)(y - reach) * s->width] = 1;
      }
    }
  }
}

// Keeps values from becoming subnormal, which is slow.
static const float TINY = 1e-20F;

static inline void blend_shared(float *clear, int n, float alpha,
                                const float *sum, const float *product) {
  OMP(omp simd)
  for (int k = 0; k < n; k++) {
    clear[k] = clear[k] * (1 - alpha * (sum[k] - alpha * product[k])) + TINY;
  }
}

static inline void blend_coloured(float *pixel, int n, const style *look,
                                  const float *sum, const float *product) {
  const float alpha = look->alpha;
  float tint[4];
  memcpy(tint, look->tint, sizeof(tint));
  for (int k = 0; k < n; k++, pixel += 4) {
    const float gain = alpha * (sum[k] - alpha * product[k]) * pixel[3];
    OMP(omp simd)
    for (int c = 0; c < 4; c++) {
      pixel[c] = pixel[c] + gain * tint[c] + TINY;
    }
  }
}

static void blend_point(const sheet *s, const style *look, double x, double y) {
  const stamp *shape = look->shape;
  const int side = shape->side;
  const int phase = (int)((x - (int)x) * shape->phases) +
                    (int)((y - (int)y) * shape->phases) * shape->phases;
  for (int row = 0; row < side; row++) {
    const R_xlen_t from = ((R_xlen_t)phase * side + row) * side;
    const R_xlen_t to = (int)x - shape->reach +
                        (R_xlen_t)((int)y - shape->reach + row) * s->width;
    if (s->channels == 1) {
      blend_shared(s->pixel + to, side, look->alpha, shape->sum + from,
                   shape->product + from);
    } else {
      blend_coloured(s->pixel + 4 * to, side, look, shape->sum + from,
                     shape->product + from);
    }
  }
}

// Rounding must not push a point on the border outside.
static inline bool in_window(const double *z, const double *window) {
  bool inside = true;
  for (int k = 0; k < 3; k++) {
    inside &= z[k] + SLACK >= window[k] && z[k] - SLACK <= window[3 + k];
  }
  return inside;
}

// Where a row lies on a sheet, and in which pixel: -1 if it is not drawn there.
typedef struct {
  double x, y;
  R_xlen_t pixel;
} spot;

static inline spot find_spot(const cloud *points, const sheet *s, R_xlen_t i) {
  const int reach = points->reach;
  double z[3];
  if (close_face(s->face, i, z, 1) && in_window(z, points->window)) {
    const double x = z[0] * s->x[0] + z[1] * s->x[1] + z[2] * s->x[2];
    const double y = z[0] * s->y[0] + z[1] * s->y[1] + z[2] * s->y[2];
    if (x >= reach && x < s->width - reach && y >= reach &&
        y < s->height - reach) {
      return (spot){x, y, (int)x + (R_xlen_t)(int)y * s->width};
    }
  }
  return (spot){.pixel = -1};
}

// Blends the rows from end - 1 down to start. The sheet's face begins at
// `first`. Rows are placed in batches, so that none waits for the one before.
static void blend_rows(const cloud *points, const sheet *s, int face,
                       R_xlen_t first, R_xlen_t start, R_xlen_t end) {
  enum { BATCH = 512 };
  spot at[BATCH];
  for (R_xlen_t last = end - 1; last >= start; last -= BATCH) {
    const int n = (int)block_end(0, BATCH, last + 1 - start);
    for (int j = 0; j < n; j++) {
      at[j] = points->face_of && points->face_of[last - j] != face + 1
                  ? (spot){.pixel = -1}
                  : find_spot(points, s, last - j - first);
    }
    for (int j = 0; j < n; j++) {
      if (at[j].pixel < 0 || s->hidden[at[j].pixel]) {
        continue;
      }
      const int which = points->style_of ? points->style_of[last - j] - 1 : 0;
      if (points->styles[which].shape) {
        blend_point(s, &points->styles[which], at[j].x, at[j].y);
      }
    }
  }
}

// Lays a finished sheet over the canvas.
static void lay_sheet(const cloud *points, const sheet *s, const canvas *c) {
  const int right = min_int(s->left + s->width, c->width);
  for (int y = max_int(s->top, 0); y < min_int(s->top + s->height, c->height);
       y++) {
    for (int x = max_int(s->left, 0); x < right; x++) {
      const R_xlen_t k = x - s->left + (R_xlen_t)(y - s->top) * s->width;
      const float clear = *clear_at(s, k);
      const float own = 1 - clear;
      if (own < SOLID) {
        continue;
      }
      uint32_t *pixel = &c->pixel[x + (R_xlen_t)y * c->width];
      const float behind = channel(*pixel, 3) / 255 * clear;
      float rgba[4] = {0, 0, 0, 255 * (own + behind)};
      for (int j = 0; j < 3; j++) {
        rgba[j] = points->shared
                      ? points->shared->tint[j]
                      : (s->pixel[4 * k + j] + channel(*pixel, j) * behind) /
                            (own + behind);
      }
      *pixel = pack_pixel(rgba);
    }
  }
}

// The rows, and under a view the buffer through which they pass block by block.
typedef struct {
  composition given, drawn;
  view map;
  view_buffer block; // without parts if there is no view
} source;

static source unpack_source(SEXP rows) {
  const composition x = unpack_composition(unpack_field(rows, "comp"));
  source s = {.given = x, .drawn = x};
  SEXP map = unpack_field(rows, "view");
  if (!Rf_isNull(map)) {
    const R_xlen_t size = block_end(0, BLOCK_ROWS, x.n);
    s.map = unpack_view(map, x.n_parts);
    s.block.part = scratch(x.n_parts, sizeof(double *));
    s.block.is_log = scratch(size, sizeof(int));
    double *values = scratch(size * x.n_parts, sizeof(double));
    for (int k = 0; k < x.n_parts; k++) {
      s.block.part[k] = values + k * size;
    }
    s.drawn = (composition){size, x.n_parts, (const double **)s.block.part,
                            s.block.is_log};
  }
  return s;
}

static void draw(const cloud *points, const sheet *sheets, int n_faces,
                 source *rows, int threads) {
  const R_xlen_t n = rows->given.n;
  for (R_xlen_t end = n, size = FIRST_ROWS; end > 0;) {
    const R_xlen_t start = end > size ? end - size : 0;
    if (rows->block.part) {
      rows->block.first = start;
      view_rows(&rows->map, &rows->given, start, end, &rows->block, threads);
    }
    PARALLEL_FOR(threads, schedule(dynamic))
    for (int f = 0; f < n_faces; f++) {
      if (end < n) {
        find_hidden(&sheets[f], points->reach);
      }
      blend_rows(points, &sheets[f], f, rows->block.first, start, end);
    }
    R_CheckUserInterrupt();
    end = start;
    size = size < BLOCK_ROWS ? 2 * size : size;
  }
}

// `styles` has the radius and outline of each stamp, and for each style its
// stamp (NA if it is not drawn) and its four channels.
static cloud unpack_styles(SEXP styles, SEXP style_of, R_xlen_t n) {
  SEXP radius = unpack_field(styles, "radius");
  const R_xlen_t n_stamps = Rf_xlength(radius);
  const double *outline =
      unpack_reals(unpack_field(styles, "outline"), n_stamps);
  stamp *shape = scratch(n_stamps, sizeof(stamp));
  cloud points = {.reach = 0};
  for (R_xlen_t k = 0; k < n_stamps; k++) {
    shape[k] = stamp_make(unpack_reals(radius, n_stamps)[k], outline[k]);
    points.reach = max_int(points.reach, shape[k].reach);
  }

  SEXP stamp_of = unpack_field(styles, "stamp");
  const R_xlen_t n_styles = Rf_xlength(stamp_of);
  const int *rgba = unpack_ints(unpack_field(styles, "rgba"), 4 * n_styles);
  unpack_check(n_styles >= 1);
  style *look = scratch(n_styles, sizeof(style));
  points.styles = points.shared = look;
  for (R_xlen_t k = 0; k < n_styles; k++) {
    const int which = unpack_ints(stamp_of, n_styles)[k];
    const int *own = rgba + 4 * k;
    look[k] =
        (style){which >= 1 && which <= n_stamps ? &shape[which - 1] : NULL,
                {(float)own[0], (float)own[1], (float)own[2], -1},
                (float)own[3] / 255};
    if (memcmp(own, rgba, 3 * sizeof(int)) != 0) {
      points.shared = NULL;
    }
  }

  points.style_of = Rf_isNull(style_of) ? NULL : unpack_ints(style_of, n);
  for (R_xlen_t i = 0; points.style_of && i < n; i++) {
    unpack_check(points.style_of[i] >= 1 && points.style_of[i] <= n_styles);
  }
  return points;
}

SEXP ffi_raster_cloud(SEXP rows, SEXP faces, SEXP corners, SEXP styles,
                      SEXP size, SEXP threads) {
  source from = unpack_source(rows);
  const composition x = from.given;
  const composition *face = composition_faces(&from.drawn, faces);
  const int n_faces = Rf_length(faces);
  const double *corner = unpack_reals(corners, 6 * (R_xlen_t)n_faces);
  cloud points = unpack_styles(styles, unpack_field(rows, "style"), x.n);
  SEXP nearest = unpack_field(rows, "nearest");
  points.face_of = Rf_isNull(nearest) ? NULL : unpack_ints(nearest, x.n);
  points.window = unpack_reals(unpack_field(rows, "window"), 6);

  canvas c;
  SEXP out = PROTECT(canvas_alloc(size, &c));
  sheet *sheets = scratch(n_faces, sizeof(sheet));
  for (R_xlen_t f = 0; f < n_faces; f++) {
    sheets[f] = sheet_make(&points, &face[f], corner + 6 * f, &c);
  }
  add_pixels(sheets, n_faces);
  draw(&points, sheets, n_faces, &from, unpack_int(threads, 1, INT_MAX));
  for (int f = 0; f < n_faces; f++) {
    lay_sheet(&points, &sheets[f], &c);
  }
  UNPROTECT(1);
  return out;
}
