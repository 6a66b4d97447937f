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

static int pixel_bound(const double *at, double margin, int limit) {
  const double bound = margin < 0 ? min_real(at[0], min_real(at[1], at[2]))
                                  : max_real(at[0], max_real(at[1], at[2])) + 1;
  return (int)clamp(floor(bound + margin), 0, limit);
}

pixel_box triangle_box(const double *corner, double margin, const canvas *c) {
  pixel_box box = {pixel_bound(corner, -margin, c->width),
                   pixel_bound(corner + 3, -margin, c->height),
                   pixel_bound(corner, margin, c->width),
                   pixel_bound(corner + 3, margin, c->height)};
  box.right = max_int(box.left, box.right);
  box.bottom = max_int(box.top, box.bottom);
  return box;
}
