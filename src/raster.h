// Pixels as R's native rasters hold them: row by row from the top, with red in
// the lowest byte and alpha in the highest, not premultiplied.
#ifndef SIMPLEXPROJ_RASTER_H
#define SIMPLEXPROJ_RASTER_H

#include "common.h"

enum { RASTER_MAX_SIDE = 8192 };

typedef struct {
  int width, height;
  uint32_t *pixel;
} canvas;

// The pixels from (left, top) up to, but without, (right, bottom).
typedef struct {
  int left, top, right, bottom;
} pixel_box;

// Allocates a transparent raster, which the caller protects.
SEXP canvas_alloc(SEXP size, canvas *out);

// The pixels of the canvas in a triangle's bounding box, widened by `margin`
// pixels. `corner` has three x and then three y.
pixel_box triangle_box(const double *corner, double margin, const canvas *c);

// Channel k of a pixel (red, green, blue, alpha), from 0 to 255.
static inline float channel(uint32_t pixel, int k) {
  return (float)((pixel >> (8 * k)) & 255U);
}

// The pixel with these four channels, each from 0 to 255.
static inline uint32_t pack_pixel(const float *rgba) {
  uint32_t pixel = 0;
  for (int k = 0; k < 4; k++) {
    pixel |= (uint32_t)clamp(rgba[k] + 0.5F, 0, 255) << (8 * k);
  }
  return pixel;
}

#endif
