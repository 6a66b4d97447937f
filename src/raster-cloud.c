// Projects and blends millions of points.
//
// Points are blended from the last row to the first, each beneath those already
// there. The picture is the same as painting in order, but a point under pixels
// that have become opaque can be skipped, which in a dense cloud is nearly all.
// Each face has a buffer of its own, so the result is the same on any number of
// threads.
#include "composition.h"
#include "entry.h"
#include "raster-stamp.h"
#include "raster.h"
#include "unpack.h"
#include "view.h"

// A pixel that lets less than this through cannot change any more.
static const float OPAQUE_BELOW = 1.0F / 512;
static const double SLACK = 1e-14; // the rounding error of a share
enum { FIRST_ROWS = 1 << 13 };     // before the first search for hidden pixels

// How a point is drawn.
typedef struct {
  const stamp *shape; // NULL if the point is not drawn
  float tint[4];      // red, green, blue, and -1, as paint lowers transparency
  float alpha;
} style;

typedef struct {
  const style *styles;
  const int *style_of;  // per row, from one; NULL if there is a single style
  const int *face_of;   // per row, from one; NULL to draw on every face
  const stamp *largest; // of the styles' shapes
  const style *shared;  // a style with the colour of all, or NULL
  const double *window; // the least shares that are drawn, then the greatest
  // `faint` multiplies a point's opacity on a face that lacks its row's largest
  // part. To test that, `whole` has the rows with all parts, and `on_face` with
  // each face's parts, both before any view.
  float faint;
  const composition *whole, *on_face;
} cloud;

// The pixels of one face, with a margin for the largest point.
typedef struct {
  const composition *face;
  double x[3], y[3]; // corners, within the buffer
  int left, top, width, height;
  // 4 for premultiplied red, green and blue, and the transparency; or 1, for
  // the transparency alone, if all points have one colour.
  int channels;
  float *pixel;
  // For each pixel, a bit for each phase (see `stamp`): whether a point that is
  // centred there would be invisible.
  uint16_t *hidden;
  int *run; // workspace of find_hidden()
} face_buffer;

static inline R_xlen_t buffer_area(const face_buffer *s) {
  return (R_xlen_t)s->width * s->height;
}

// The transparency of pixel k, which is its last channel.
static inline float *transparency_at(const face_buffer *s, R_xlen_t k) {
  return s->pixel + (k + 1) * s->channels - 1;
}

// The buffer for a face whose `corner` has three x and then three y on the
// canvas. add_pixels() gives it its pixels.
static face_buffer buffer_make(const cloud *points, const composition *face,
                               const double *corner, const canvas *c) {
  const pixel_box box = triangle_box(corner, 1, c);
  const int reach = points->largest->reach;
  face_buffer s = {.face = face,
                   .left = box.left - reach,
                   .top = box.top - reach,
                   .width = box.right - box.left + 2 * reach,
                   .height = box.bottom - box.top + 2 * reach,
                   .channels = points->shared ? 1 : 4};
  for (int k = 0; k < 3; k++) {
    s.x[k] = corner[k] - s.left;
    s.y[k] = corner[3 + k] - s.top;
  }
  s.hidden = scratch_zeros(buffer_area(&s), sizeof(uint16_t));
  s.run = scratch(s.width, sizeof(int));
  return s;
}

// Gives each buffer its pixels, all transparent. They come from one allocation,
// which is quicker than one for each.
static void add_pixels(face_buffer *buffers, int n_faces) {
  R_xlen_t total = 0;
  for (const face_buffer *s = buffers; s < buffers + n_faces; s++) {
    total += buffer_area(s) * s->channels;
  }
  float *next = scratch_zeros(total, sizeof(float));
  for (face_buffer *s = buffers; s < buffers + n_faces; s++) {
    s->pixel = next;
    next += buffer_area(s) * s->channels;
    for (R_xlen_t k = 0; k < buffer_area(s); k++) {
      *transparency_at(s, k) = 1;
    }
  }
}

// Sets s->hidden at the centre of every opaque square of 2 * reach + 1 pixels,
// where no point could show. `across` counts the opaque pixels that end at x in
// this row, and s->run[x] the successive rows in which those were enough.
static void find_hidden(const face_buffer *s, int reach) {
  const int width = 2 * reach + 1;
  memset(s->run, 0, (size_t)s->width * sizeof(int));
  for (int y = 0; y < s->height; y++) {
    const R_xlen_t row = (R_xlen_t)y * s->width;
    for (int x = 0, across = 0; x < s->width; x++) {
      across = *transparency_at(s, row + x) < OPAQUE_BELOW ? across + 1 : 0;
      s->run[x] = across >= width ? s->run[x] + 1 : 0;
      if (s->run[x] >= width) {
        s->hidden[x - reach + (R_xlen_t)(y - reach) * s->width] = UINT16_MAX;
      }
    }
  }
}

// Whether `shape`, centred in the pixel `centre` with this `phase`, would cover
// only pixels that are already opaque.
static bool is_covered(const face_buffer *s, const stamp *shape,
                       R_xlen_t centre, int phase) {
  const int reach = shape->reach;
  const float *cover =
      shape->sum + (R_xlen_t)phase * shape->width * shape->width;
  for (R_xlen_t y = -reach; y <= reach; y++) {
    for (int x = -reach; x <= reach; x++, cover++) {
      if (*cover > 0 &&
          *transparency_at(s, centre + x + y * s->width) >= OPAQUE_BELOW) {
        return false;
      }
    }
  }
  return true;
}

// Keeps values from becoming subnormal, which is slow.
static const float TINY = 1e-20F;

// Blends one row of a point, n pixels long, into pixels that hold only their
// transparency. `sum` and `product` are that row of its shape; see `stamp`.
static inline void blend_shared(float *transparency, int n, float alpha,
                                const float *sum, const float *product) {
  OMP(omp simd)
  for (int k = 0; k < n; k++) {
    transparency[k] =
        transparency[k] * (1 - alpha * (sum[k] - alpha * product[k])) + TINY;
  }
}

// Blends one row of a point beneath n pixels of four channels: premultiplied
// red, green and blue, and transparency. `sum` and `product` are that row of
// its shape; see `stamp`.
static inline void blend_coloured(float *pixel, int n, const style *point_style,
                                  const float *sum, const float *product) {
  const float alpha = point_style->alpha;
  float tint[4];
  memcpy(tint, point_style->tint, sizeof(tint));
  for (int k = 0; k < n; k++, pixel += 4) {
    const float gain = alpha * (sum[k] - alpha * product[k]) * pixel[3];
    OMP(omp simd)
    for (int c = 0; c < 4; c++) {
      pixel[c] = pixel[c] + gain * tint[c] + TINY;
    }
  }
}

// Blends a point centred at (x, y) beneath what the buffer holds. The `phase`
// picks the copy of its shape that was made for this position within a pixel.
static void blend_point(const face_buffer *s, const style *point_style,
                        double x, double y) {
  const stamp *shape = point_style->shape;
  const int width = shape->width;
  const int phase = stamp_phase(shape, x, y);
  for (int row = 0; row < width; row++) {
    const R_xlen_t from = ((R_xlen_t)phase * width + row) * width;
    const R_xlen_t to = (int)x - shape->reach +
                        (R_xlen_t)((int)y - shape->reach + row) * s->width;
    if (s->channels == 1) {
      blend_shared(s->pixel + to, width, point_style->alpha, shape->sum + from,
                   shape->product + from);
    } else {
      blend_coloured(s->pixel + 4 * to, width, point_style, shape->sum + from,
                     shape->product + from);
    }
  }
}

// Whether the shares z lie within `window`: three lower bounds, then three
// upper ones. SLACK keeps rounding from pushing a point on the border outside.
static inline bool in_window(const double *z, const double *window) {
  bool inside = true;
  for (int k = 0; k < 3; k++) {
    inside &= z[k] + SLACK >= window[k] && z[k] - SLACK <= window[3 + k];
  }
  return inside;
}

// Where a row lies in a buffer, and in which pixel: -1 if it is not drawn
// there.
typedef struct {
  double x, y;
  R_xlen_t pixel;
} position;

// The position of row i's image in the buffer. Its `pixel` is -1 if the row has
// no image there, or one outside the window or the buffer.
static inline position find_position(const cloud *points, const face_buffer *s,
                                     R_xlen_t i) {
  const int reach = points->largest->reach;
  double z[3];
  if (close_face(s->face, i, z, 1) && in_window(z, points->window)) {
    const double x = z[0] * s->x[0] + z[1] * s->x[1] + z[2] * s->x[2];
    const double y = z[0] * s->y[0] + z[1] * s->y[1] + z[2] * s->y[2];
    if (x >= reach && x < s->width - reach && y >= reach &&
        y < s->height - reach) {
      return (position){x, y, (int)x + (R_xlen_t)(int)y * s->width};
    }
  }
  return (position){.pixel = -1};
}

// Whether a point `at` this position would be invisible. find_hidden() settles
// that within a dense cloud. A pile on the border has no opaque square around
// it, so there the point's own shape is tried, and the answer kept.
static inline bool is_hidden(const cloud *points, const face_buffer *s,
                             position at) {
  uint16_t *hidden = s->hidden + at.pixel;
  if (*hidden == UINT16_MAX) {
    return true;
  }
  const int phase = stamp_phase(points->largest, at.x, at.y);
  const uint16_t bit = (uint16_t)(1U << phase);
  if (!(*hidden & bit) && is_covered(s, points->largest, at.pixel, phase)) {
    *hidden |= bit;
  }
  return *hidden & bit;
}

static inline double largest_part(const composition *x, R_xlen_t i) {
  double largest = -INFINITY;
  for (int k = 0; k < x->n_parts; k++) {
    largest = max_real(largest, x->part[k][i]);
  }
  return largest;
}

// Blends the rows from end - 1 down to start into the buffer of `face`. Row 0
// of s->face is row `first` of the data. Positions are found a batch at a time,
// so that the processor can overlap that work.
static void blend_rows(const cloud *points, const face_buffer *s, int face,
                       R_xlen_t first, R_xlen_t start, R_xlen_t end) {
  enum { BATCH = 512 };
  position at[BATCH];
  for (R_xlen_t last = end - 1; last >= start; last -= BATCH) {
    const int n = (int)block_end(0, BATCH, last + 1 - start);
    for (int j = 0; j < n; j++) {
      if (points->face_of && points->face_of[last - j] != face + 1) {
        at[j] = (position){.pixel = -1};
      } else {
        at[j] = find_position(points, s, last - j - first);
      }
    }
    for (int j = 0; j < n; j++) {
      if (at[j].pixel < 0 || is_hidden(points, s, at[j])) {
        continue;
      }
      const int which = points->style_of ? points->style_of[last - j] - 1 : 0;
      style own = points->styles[which];
      if (points->faint < 1 && largest_part(&points->on_face[face], last - j) <
                                   largest_part(points->whole, last - j)) {
        own.alpha *= points->faint;
      }
      if (own.shape) {
        blend_point(s, &own, at[j].x, at[j].y);
      }
    }
  }
}

// Composites a finished buffer over the canvas, with the "over" operator.
static void composite_buffer(const cloud *points, const face_buffer *s,
                             const canvas *c) {
  const int right = min_int(s->left + s->width, c->width);
  for (int y = max_int(s->top, 0); y < min_int(s->top + s->height, c->height);
       y++) {
    for (int x = max_int(s->left, 0); x < right; x++) {
      const R_xlen_t k = x - s->left + (R_xlen_t)(y - s->top) * s->width;
      const float transparency = *transparency_at(s, k);
      const float own = 1 - transparency;
      if (own < OPAQUE_BELOW) {
        continue;
      }
      uint32_t *pixel = &c->pixel[x + (R_xlen_t)y * c->width];
      const float behind = channel(*pixel, 3) / 255 * transparency;
      float rgba[4] = {0, 0, 0, 255 * (own + behind)};
      for (int j = 0; j < 3; j++) {
        if (points->shared) {
          rgba[j] = points->shared->tint[j];
        } else {
          rgba[j] = (s->pixel[4 * k + j] + channel(*pixel, j) * behind) /
                    (own + behind);
        }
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

// The rows to draw, from the fields `comp` and `view` of the list `rows`. Under
// a view, `drawn` points to room for one block of transformed rows.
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

// Blends all rows into the faces' buffers, in blocks from the last row to the
// first. Between blocks it finds the pixels that have become opaque. Blocks
// start small and double, since a dense cloud turns opaque early.
static void blend_all_rows(const cloud *points, const face_buffer *buffers,
                           int n_faces, source *rows, int threads) {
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
        find_hidden(&buffers[f], points->largest->reach);
      }
      blend_rows(points, &buffers[f], f, rows->block.first, start, end);
    }
    R_CheckUserInterrupt();
    end = start;
    if (size < BLOCK_ROWS) {
      size *= 2;
    }
  }
}

// A cloud of n rows with its styles filled in. `styles` has the radius and
// outline of each stamp (the shape of a point), and for each style its stamp
// (NA if it is not drawn) and its four channels. `style_of` has each row's
// style, or is NULL.
static cloud unpack_styles(SEXP styles, SEXP style_of, R_xlen_t n) {
  SEXP radius = unpack_field(styles, "radius");
  const R_xlen_t n_stamps = Rf_xlength(radius);
  const double *outline =
      unpack_reals(unpack_field(styles, "outline"), n_stamps);
  stamp *shape = scratch(n_stamps, sizeof(stamp));
  unpack_check(n_stamps >= 1);
  cloud points = {.largest = shape};
  for (R_xlen_t k = 0; k < n_stamps; k++) {
    shape[k] = stamp_make(unpack_reals(radius, n_stamps)[k], outline[k]);
    if (shape[k].radius > points.largest->radius) {
      points.largest = &shape[k];
    }
  }

  SEXP stamp_of = unpack_field(styles, "stamp");
  const R_xlen_t n_styles = Rf_xlength(stamp_of);
  const int *rgba = unpack_ints(unpack_field(styles, "rgba"), 4 * n_styles);
  unpack_check(n_styles >= 1);
  style *all_styles = scratch(n_styles, sizeof(style));
  points.styles = points.shared = all_styles;
  for (R_xlen_t k = 0; k < n_styles; k++) {
    const int which = unpack_ints(stamp_of, n_styles)[k];
    const int *own = rgba + 4 * k;
    const bool is_drawn = which >= 1 && which <= n_stamps;
    all_styles[k] = (style){is_drawn ? &shape[which - 1] : NULL,
                            {(float)own[0], (float)own[1], (float)own[2], -1},
                            (float)own[3] / 255};
    if (memcmp(own, rgba, 3 * sizeof(int)) != 0) {
      points.shared = NULL;
    }
  }

  if (!Rf_isNull(style_of)) {
    points.style_of = unpack_ints(style_of, n);
    for (R_xlen_t i = 0; i < n; i++) {
      unpack_check(points.style_of[i] >= 1 && points.style_of[i] <= n_styles);
    }
  }
  return points;
}

// The pixels of a cloud of points, on a canvas whose width and height are
// `size`. `faces` lists the parts of each face, and `corners` has its three x
// and three y in pixels. See unpack_source() for `rows`, and unpack_styles()
// for `styles`.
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
  points.faint = (float)unpack_real(unpack_field(rows, "faint"));
  points.whole = &x;
  points.on_face = composition_faces(&x, faces);

  canvas c;
  SEXP out = PROTECT(canvas_alloc(size, &c));
  face_buffer *buffers = scratch(n_faces, sizeof(face_buffer));
  for (R_xlen_t f = 0; f < n_faces; f++) {
    buffers[f] = buffer_make(&points, &face[f], corner + 6 * f, &c);
  }
  add_pixels(buffers, n_faces);
  blend_all_rows(&points, buffers, n_faces, &from,
                 unpack_int(threads, 1, INT_MAX));
  for (int f = 0; f < n_faces; f++) {
    composite_buffer(&points, &buffers[f], &c);
  }
  UNPROTECT(1);
  return out;
}
