#include "raster.h"
#include "unpack.h"

SEXP canvas_alloc(SEXP size, canvas *out) {
  const int *side = unpack_ints(size, 2);
  unpack_check(min_int(side[0], side[1]) >= 1 &&
               max_int(side[0], side[1]) <= RASTER_MAX_SIDE);
  SEXP raster = Rf_allocMatrix(INTSXP, side[1], side[0]);
  *out = (canvas){side[0], side[1], (uint32_t *)INTEGER(raster)};
  memset(out->pixel, 0, (size_t)side[0] * (size_t)side[1] * sizeof(uint32_t));
  return raster;
}

// The first pixel column (or row) that a triangle touches, when widened by
// `margin` pixels. `at` has the x (or y) of its three corners. The result is
// clamped from 0 to `limit`, the width (or height) of the canvas.
static int first_pixel(const double *at, double margin, int limit) {
  const double least = min_real(at[0], min_real(at[1], at[2]));
  return (int)clamp(floor(least - margin), 0, limit);
}

// One past the last column (or row) that the widened triangle touches, so that
// a loop can run from first_pixel() to just before it. The arguments and the
// clamping are the same.
static int end_pixel(const double *at, double margin, int limit) {
  const double most = max_real(at[0], max_real(at[1], at[2]));
  return (int)clamp(floor(most + 1 + margin), 0, limit);
}

pixel_box triangle_box(const double *corner, double margin, const canvas *c) {
  pixel_box box = {first_pixel(corner, margin, c->width),
                   first_pixel(corner + 3, margin, c->height),
                   end_pixel(corner, margin, c->width),
                   end_pixel(corner + 3, margin, c->height)};
  box.right = max_int(box.left, box.right);
  box.bottom = max_int(box.top, box.bottom);
  return box;
}
