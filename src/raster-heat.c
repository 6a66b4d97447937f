// Paints meshes as heat maps. The density is averaged over every pixel and only
// then coloured, so each pixel has a colour of the scale.
#include "entry.h"
#include "raster-means.h"
#include "unpack.h"

// A peak too narrow to see is marked with a dot, if it holds at least this
// share of the face's mass.
static const double DOT_MASS = 0.004;
// A peak is narrow if it falls to this share of its height at the perimeter of
// a square around it, which is at least DOT_REACH pixels away.
static const double DOT_FALL = 0.01;
enum { DOT_REACH = 3 };

typedef struct {
  double x, y, value;
} dot;

// One face of a heat map. Values are densities, as multiples of the density
// that has the last colour.
typedef struct {
  pixel_means means;
  pixel_means support; // the face is blank where this is below one; optional
  double shrink;       // from the canvas to `means`, which may be coarser
  double window_corner[6]; // the corners of the window on the canvas
  const double *window;    // three lower bounds, then three upper ones
  double top[3];           // the upper bounds, as shares of the window
  double plane[3][3];      // part k at (x, y) is plane[k] . (x, y, 1)
  double height[3];        // pixels from corner k to the opposite edge
  // Colours at evenly spaced log densities, `per_log` to a unit.
  const int *colour;
  int n_colours;
  double per_log;
  bool piled;         // whether the border has piles
  const double *peak; // columns of three shares and the log density
  R_xlen_t n_peaks;
  dot *dots;
  int n_dots;
  double mark_size; // the radius of a dot and the width of a pile, in pixels
} heat_face;

// Sets f->plane, f->height and f->top from the window and its corners.
static void set_geometry(heat_face *f) {
  const double *cx = f->window_corner;
  const double *cy = cx + 3;
  for (int k = 0; k < 3; k++) {
    const int a = (k + 1) % 3;
    const int b = (k + 2) % 3;
    const double nx = cy[a] - cy[b];
    const double ny = cx[b] - cx[a];
    const double area = nx * (cx[k] - cx[a]) + ny * (cy[k] - cy[a]);
    f->plane[k][0] = nx / area;
    f->plane[k][1] = ny / area;
    f->plane[k][2] = -(nx * cx[a] + ny * cy[a]) / area;
    f->height[k] = fabs(area) / hypot(nx, ny);
    if (f->window[3 + k] == 1) {
      f->top[k] = INFINITY;
    } else {
      f->top[k] = (f->window[3 + k] - f->window[k]) /
                  (1 - f->window[0] - f->window[1] - f->window[2]);
    }
  }
}

// A face from the list that paint_heat() in R/raster-heat.R makes, with room
// for its means and dots. The means are over squares `block_size` pixels wide.
static heat_face unpack_face(SEXP x, double mark_size, const canvas *c) {
  SEXP colours = unpack_field(x, "colours");
  SEXP peaks = unpack_field(x, "peaks");
  const double *range = unpack_reals(unpack_field(x, "range"), 2);
  const mesh values = unpack_mesh(unpack_field(x, "mesh"));
  heat_face f = {.window = unpack_reals(unpack_field(x, "window"), 6),
                 .colour = unpack_ints(colours, ANY_LENGTH),
                 .n_colours = Rf_length(colours) / 4,
                 .piled = unpack_flag(unpack_field(x, "piled")),
                 .peak = unpack_reals(peaks, ANY_LENGTH),
                 .n_peaks = Rf_xlength(peaks) / 4,
                 .mark_size = mark_size};
  unpack_check(values.value && mesh_is_face(&values) && f.n_colours >= 1);
  const int block_size = unpack_int(unpack_field(x, "block_size"), 1, 16);
  const canvas coarse = {(c->width + block_size - 1) / block_size,
                         (c->height + block_size - 1) / block_size, NULL};
  f.shrink = 1.0 / block_size;
  double corner[6];
  for (int k = 0; k < 6; k++) {
    corner[k] = unpack_reals(unpack_field(x, "corners"), 6)[k] * f.shrink;
  }
  f.means = means_alloc(values, corner, f.window, range[1], &coarse);
  for (int k = 0; k < 6; k++) {
    f.window_corner[k] = f.means.window_corner[k] * block_size;
  }
  SEXP support = unpack_field(x, "support");
  if (!Rf_isNull(support)) {
    const mesh own = unpack_mesh(support);
    unpack_check(own.value && mesh_is_face(&own));
    f.support = means_alloc(own, corner, f.window, 0, &coarse);
  }
  f.per_log = (f.n_colours - 1) / (range[1] - range[0]);
  f.dots = scratch(f.n_peaks, sizeof(dot));
  set_geometry(&f);
  return f;
}

// Whether the peak at (x, y) needs a dot: the square of pixels around it holds
// enough mass, and next to none on its perimeter. A ridge, however thin,
// crosses that perimeter, and so gets no dot.
static bool is_narrow_peak(const heat_face *f, double x, double y) {
  const int reach = (int)max_real(f->mark_size, DOT_REACH);
  double centre = 0;
  double perimeter = 0;
  double mass = 0;
  for (int dy = -reach; dy <= reach; dy++) {
    for (int dx = -reach; dx <= reach; dx++) {
      const pixel_sums *t = sums_at_pixel(&f->means, (int)x + dx, (int)y + dy);
      if (abs(dx) == reach || abs(dy) == reach) {
        perimeter = max_real(perimeter, t->mass);
      } else {
        centre = max_real(centre, t->mass);
      }
      mass += t->mass;
    }
  }
  return perimeter < DOT_FALL * centre &&
         log(mass) + f->means.unit > log(DOT_MASS);
}

// Writes to f->dots the peaks that are in view and too narrow to see. There are
// none if the means are coarser than the canvas, as that is only so for low
// densities.
static void find_dots(heat_face *f) {
  const pixel_means *s = &f->means;
  if (f->shrink != 1) {
    return;
  }
  for (R_xlen_t p = 0; p < f->n_peaks; p++) {
    dot peak = {0, 0, exp(min_real(f->peak[p + 3 * f->n_peaks] - s->unit, 0))};
    for (int k = 0; k < 3; k++) {
      peak.x += f->peak[p + k * f->n_peaks] * s->x[k];
      peak.y += f->peak[p + k * f->n_peaks] * s->y[k];
    }
    if (peak.x >= s->box.left && peak.x < s->box.right &&
        peak.y >= s->box.top && peak.y < s->box.bottom &&
        is_narrow_peak(f, peak.x, peak.y)) {
      f->dots[f->n_dots++] = peak;
    }
  }
}

// The mean of `s` at pixel (x, y) of the canvas, which is interpolated if `s`
// is coarser than the canvas.
static inline double read_pixel(const heat_face *f, const pixel_means *s, int x,
                                int y) {
  return f->shrink == 1
             ? mean_density(sums_at_pixel(s, x, y))
             : mean_at_point(s, (x + 0.5) * f->shrink, (y + 0.5) * f->shrink);
}

// Reads the mean of `s` at the shares z, after moving z to at least half a
// pixel inside every side. If bit k of `onto` is set, z is put exactly half a
// pixel inside the side opposite corner k.
static double read_inside(const heat_face *f, const pixel_means *s,
                          const double *z, int onto) {
  double moved[3];
  double least = 0;
  double spare = 0;
  for (int k = 0; k < 3; k++) {
    if (onto & (1 << k)) {
      moved[k] = 0;
    } else {
      moved[k] = max_real(z[k] - 0.5 / f->height[k], 0);
    }
    least += 0.5 / f->height[k];
    spare += moved[k];
  }
  for (int k = 0; k < 3; k++) {
    moved[k] = 0.5 / f->height[k] + moved[k] * (1 - least) / spare;
  }
  return mean_at_shares(s, moved);
}

// A pixel's `value`, raised towards `level` in proportion to how much of the
// pixel a band covers. The band ends `beyond` pixels past the pixel's centre.
static double overlay(double value, double level, double beyond) {
  return value + max_real(level - value, 0) * clamp(beyond + 0.5, 0, 1);
}

// How far a pile spreads from a side or a corner, as multiples of `mark_size`.
static const double SIDE_MOST = 1.3, CORNER_LEAST = 2, CORNER_MOST = 4;
// The pixels that the face's outline hides.
static const double OUTLINE = 0.75;

// The `value` of the pixel at the shares z, raised if a pile on a side or in a
// corner spreads over it. A pile would hide under the outline, so it spreads
// inwards: by about half of `mark_size`, or further if it has the mass to fill
// that with the last colour.
static double spread_piles(const heat_face *f, const double *z, double value) {
  const double mark = f->mark_size;
  for (int k = 0; k < 3; k++) {
    const double from_side = z[k] * f->height[k];
    if (from_side < SIDE_MOST * mark + 0.5 && f->window[k] == 0) {
      const double level = read_inside(f, &f->means, z, 1 << k);
      const double width = clamp(level, mark / 2 + OUTLINE, SIDE_MOST * mark);
      value = overlay(value, min_real(level, 1), width - from_side);
    }
    const double from_corner = (1 - z[k]) * f->height[k];
    if (from_corner < CORNER_MOST * mark + 0.5 && z[k] > 0.5 &&
        f->window[(k + 1) % 3] + f->window[(k + 2) % 3] == 0) {
      const int both_sides = (1 << ((k + 1) % 3)) | (1 << ((k + 2) % 3));
      const double level = read_inside(f, &f->means, z, both_sides);
      const double size =
          clamp(sqrt(2 * level), CORNER_LEAST * mark, CORNER_MOST * mark);
      value = overlay(value, min_real(level, 1), size - from_corner);
    }
  }
  return value;
}

// The value to colour pixel (x, y) by: the mean density, raised by any pile or
// dot that covers it. The pixel has the shares z, and is `inside` the border by
// so many pixels.
static double pixel_value(const heat_face *f, int x, int y, const double *z,
                          double inside) {
  double value = inside >= 0.5 ? read_pixel(f, &f->means, x, y)
                               : read_inside(f, &f->means, z, 0);
  if (f->piled && inside < 2 * f->mark_size + 1) {
    value = spread_piles(f, z, value);
  }
  for (int k = 0; k < f->n_dots; k++) {
    const dot *d = f->dots + k;
    if (fabs(y + 0.5 - d->y) < f->mark_size + 0.5) {
      const double distance = hypot(x + 0.5 - d->x, y + 0.5 - d->y);
      value = max_real(value,
                       d->value * clamp(f->mark_size + 0.5 - distance, 0, 1));
    }
  }
  return value;
}

// A pixel with support above WELL_IN or below WELL_OUT is over a pixel away
// from the contour at one, so it needs no antialiasing.
static const double WELL_IN = 3, WELL_OUT = 0.2;

// The share of pixel (x, y) in which the support, a measure of how much data is
// near, is at least one. The rest stays blank. It is estimated from the
// support's value and slope. The pixel has the shares z, and is `inside` the
// border by so many pixels.
static double supported_share(const heat_face *f, int x, int y, const double *z,
                              double inside) {
  const pixel_means *s = &f->support;
  if (!s->pixel) {
    return 1;
  }
  if (inside < 1.5) {
    return read_inside(f, s, z, 0) >= 1 ? 1 : 0;
  }
  const double own = read_pixel(f, s, x, y);
  if (own > WELL_IN) {
    return 1;
  }
  if (own < WELL_OUT) {
    return 0;
  }
  const double slope =
      hypot(read_pixel(f, s, x + 1, y) - own, read_pixel(f, s, x, y + 1) - own);
  return clamp(0.5 + (own - 1) / max_real(slope, DBL_EPSILON), 0, 1);
}

// Mixes `colour` into a pixel, of which the face covers the share `cover`.
// `covered` is what other faces have covered so far, out of 255. Faces that
// meet share a pixel in proportion to their cover, so that no line shows
// between them.
static void paint_pixel(uint32_t *pixel, uint8_t *covered, const int *colour,
                        double cover) {
  if (*covered == 0 && cover == 1) {
    *pixel = (uint32_t)colour[0] | (uint32_t)colour[1] << 8 |
             (uint32_t)colour[2] << 16 | (uint32_t)colour[3] << 24;
    *covered = 255;
    return;
  }
  const float before = (float)*covered / 255;
  const float total = before + (float)cover;
  float rgba[4];
  for (int k = 0; k < 3; k++) {
    rgba[k] =
        (channel(*pixel, k) * before + (float)(colour[k] * cover)) / total;
  }
  rgba[3] = (channel(*pixel, 3) + (float)(colour[3] * cover)) /
            (total > 1 ? total : 1);
  *pixel = pack_pixel(rgba);
  *covered = (uint8_t)(255 * min_real(total, 1));
}

// Paints row y of the canvas with a face, widened by `bleed` pixels. `covered`
// has how much of each pixel is painted so far, out of 255.
static void paint_row(const heat_face *f, int y, double bleed, const canvas *c,
                      uint8_t *covered) {
  const pixel_box box = triangle_box(f->window_corner, 2 * bleed + 1, c);
  if (y < box.top || y >= box.bottom) {
    return;
  }
  // Narrow the columns to those between the sides that cross this row.
  double first = box.left;
  double end = box.right;
  for (int k = 0; k < 3; k++) {
    const double *plane = f->plane[k];
    const double crossing =
        -(plane[1] * (y + 0.5) + plane[2] + (bleed + 1) / f->height[k]) /
        plane[0];
    if (plane[0] > 0) {
      first = clamp(crossing - 1, first, box.right);
    } else if (plane[0] < 0) {
      end = clamp(crossing + 1, box.left, end);
    }
  }
  for (int x = (int)first; x < (int)end; x++) {
    double z[3];
    double inside = INFINITY;
    double below_top = INFINITY;
    for (int k = 0; k < 3; k++) {
      const double *plane = f->plane[k];
      z[k] = plane[0] * (x + 0.5) + plane[1] * (y + 0.5) + plane[2];
      inside = min_real(inside, z[k] * f->height[k]);
      below_top = min_real(below_top, (f->top[k] - z[k]) * f->height[k]);
    }
    double cover = min_real(min_real(inside, below_top) + bleed + 0.5, 1);
    if (cover > 0) {
      cover *= supported_share(f, x, y, z, inside);
    }
    if (cover > 0) {
      const double last = f->n_colours - 1;
      const double level =
          last + 0.5 + f->per_log * log(pixel_value(f, x, y, z, inside));
      const R_xlen_t k = x + (R_xlen_t)y * c->width;
      paint_pixel(&c->pixel[k], &covered[k],
                  f->colour + 4 * (R_xlen_t)clamp(level, 0, last), cover);
    }
  }
}

// The pixels of a heat map of `faces`, a list from paint_heat() in
// R/raster-heat.R. In pixels, `size` is the width and height, `bleed` how far
// the paint runs over the border, and `mark_size` the radius of the dot on a
// narrow peak.
SEXP ffi_raster_heat(SEXP faces, SEXP size, SEXP bleed, SEXP mark_size,
                     SEXP threads) {
  canvas c;
  SEXP out = PROTECT(canvas_alloc(size, &c));
  const R_xlen_t n_faces = unpack_list_length(faces);
  const double margin = unpack_real(bleed);
  const int n_threads = unpack_int(threads, 1, INT_MAX);
  uint8_t *covered = scratch_zeros((R_xlen_t)c.width * c.height, 1);
  heat_face *face = scratch(n_faces, sizeof(heat_face));
  for (R_xlen_t f = 0; f < n_faces; f++) {
    face[f] = unpack_face(VECTOR_ELT(faces, f), unpack_real(mark_size), &c);
  }
  PARALLEL_FOR(n_threads, schedule(dynamic))
  for (R_xlen_t f = 0; f < n_faces; f++) {
    means_fill(&face[f].means);
    if (face[f].support.pixel) {
      means_fill(&face[f].support);
    }
    find_dots(&face[f]);
  }
  R_CheckUserInterrupt();
  PARALLEL_FOR(n_threads, schedule(dynamic, 16))
  for (int y = 0; y < c.height; y++) {
    for (R_xlen_t f = 0; f < n_faces; f++) {
      paint_row(&face[f], y, margin, &c, covered);
    }
  }
  UNPROTECT(1);
  return out;
}
