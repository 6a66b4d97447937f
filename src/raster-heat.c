// Paints meshes as heat maps. The density is interpolated at every pixel and
// only then coloured, so each pixel has a colour of the scale.
#include "entry.h"
#include "mesh.h"
#include "raster.h"
#include "unpack.h"

typedef struct {
  mesh values;
  const double *corner;
  double plane[3][3]; // part k at (x, y) is plane[k] . (x, y, 1)
  double height[3];   // pixels from corner k to the opposite edge
  // Colours at evenly spaced log densities from `low` to `high`.
  const int *colour;
  int n_colours;
  double low, high;
  // Peaks: columns of x, y and log density.
  const double *peak;
  R_xlen_t n_peaks;
} heat_face;

static heat_face unpack_face(SEXP x) {
  SEXP colours = unpack_field(x, "colours");
  SEXP peaks = unpack_field(x, "peaks");
  const double *range = unpack_reals(unpack_field(x, "range"), 2);
  heat_face f = {.values = unpack_mesh(unpack_field(x, "mesh")),
                 .corner = unpack_reals(unpack_field(x, "corners"), 6),
                 .colour = unpack_ints(colours, ANY_LENGTH),
                 .n_colours = Rf_length(colours) / 4,
                 .low = range[0],
                 .high = range[1],
                 .peak = unpack_reals(peaks, ANY_LENGTH),
                 .n_peaks = Rf_xlength(peaks) / 3};
  unpack_check(f.values.value && mesh_is_face(&f.values) && f.n_colours >= 1);
  const double *cx = f.corner;
  const double *cy = f.corner + 3;
  for (int k = 0; k < 3; k++) {
    const int a = (k + 1) % 3;
    const int b = (k + 2) % 3;
    const double nx = cy[a] - cy[b];
    const double ny = cx[b] - cx[a];
    const double area = nx * (cx[k] - cx[a]) + ny * (cy[k] - cy[a]);
    f.plane[k][0] = nx / area;
    f.plane[k][1] = ny / area;
    f.plane[k][2] = -(nx * cx[a] + ny * cy[a]) / area;
    f.height[k] = fabs(area) / hypot(nx, ny);
  }
  return f;
}

// Moves *cell to the interval of the axis that holds w, and returns how far
// along it w lies. Neighbouring pixels need a step or none.
static double seek(const double *axis, int n, double w, int *cell) {
  int i = *cell;
  while (i > 0 && w < axis[i]) {
    i--;
  }
  while (i < n - 2 && w > axis[i + 1]) {
    i++;
  }
  *cell = i;
  return clamp((w - axis[i]) / (axis[i + 1] - axis[i]), 0, 1);
}

// The share of the pixel that the face, widened by `bleed`, covers. Writes the
// log density there if that is positive.
static double sample_pixel(const heat_face *f, int x, int y, double bleed,
                           int *cell, double *value) {
  double z[3];
  double inside = INFINITY;
  for (int k = 0; k < 3; k++) {
    const double *plane = f->plane[k];
    z[k] = plane[0] * (x + 0.5) + plane[1] * (y + 0.5) + plane[2];
    inside = min_real(inside, z[k] * f->height[k]);
    // Staying half a pixel inside keeps a pole from flickering along its edge.
    z[k] = max_real(z[k], 0.5 / f->height[k]);
  }
  const double cover = clamp(inside + bleed + 0.5, 0, 1);
  if (cover > 0) {
    const mesh *m = &f->values;
    const double a = seek(m->axis[0], m->n[0], log(z[0] / z[1]), &cell[0]);
    const double b =
        seek(m->axis[1], m->n[1], log(z[2] / (z[0] + z[1])), &cell[1]);
    *value = mesh_value(m, cell[0], cell[1], a, b);
  }
  return cover;
}

// Raises the values in row y that lie within `radius` of a peak to that peak's,
// so that a peak narrower than a pixel shows as a dot.
static void raise_peaks(const heat_face *f, int y, double radius,
                        const pixel_box *box, double *value) {
  for (R_xlen_t p = 0; p < f->n_peaks; p++) {
    const double px = f->peak[p];
    const double dy = y + 0.5 - f->peak[p + f->n_peaks];
    const double top = min_real(f->peak[p + 2 * f->n_peaks], f->high);
    if (fabs(dy) > radius + 0.5) {
      continue;
    }
    const int last = (int)clamp(px + radius + 2, box->left, box->right);
    for (int x = (int)clamp(px - radius - 1, box->left, last); x < last; x++) {
      const double cover = clamp(radius + 0.5 - hypot(x + 0.5 - px, dy), 0, 1);
      value[x] = max_real(value[x], top + log(cover));
    }
  }
}

// Faces that meet share a pixel in proportion to their cover, which leaves no
// seam. `covered` is the cover so far, out of 255.
static void paint_pixel(uint32_t *pixel, uint8_t *covered, const int *colour,
                        double cover) {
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

static void paint_face(const heat_face *f, double bleed, double radius,
                       const canvas *c, uint8_t *covered) {
  const pixel_box box = triangle_box(f->corner, 2 * bleed + 1, c);
  double *value = scratch_zeros(c->width, sizeof(double));
  double *cover = scratch_zeros(c->width, sizeof(double));
  const double per_unit = (f->n_colours - 1) / (f->high - f->low);
  int cell[2] = {0, 0};
  for (int y = box.top; y < box.bottom; y++) {
    for (int x = box.left; x < box.right; x++) {
      cover[x] = sample_pixel(f, x, y, bleed, cell, &value[x]);
    }
    raise_peaks(f, y, radius, &box, value);
    for (int x = box.left; x < box.right; x++) {
      if (cover[x] > 0) {
        const R_xlen_t k = x + (R_xlen_t)y * c->width;
        const R_xlen_t level = (R_xlen_t)clamp(
            (value[x] - f->low) * per_unit + 0.5, 0, f->n_colours - 1);
        paint_pixel(&c->pixel[k], &covered[k], f->colour + 4 * level, cover[x]);
      }
    }
  }
}

SEXP ffi_raster_heat(SEXP faces, SEXP size, SEXP bleed, SEXP peak_radius) {
  canvas c;
  SEXP out = PROTECT(canvas_alloc(size, &c));
  uint8_t *covered = scratch_zeros((R_xlen_t)c.width * c.height, 1);
  for (R_xlen_t i = 0; i < unpack_list_length(faces); i++) {
    const heat_face f = unpack_face(VECTOR_ELT(faces, i));
    paint_face(&f, unpack_real(bleed), unpack_real(peak_radius), &c, covered);
    R_CheckUserInterrupt();
  }
  UNPROTECT(1);
  return out;
}
