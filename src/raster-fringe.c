// PDF keeps a picture's colours apart from its opacity, and viewers resample
// each on its own. The colour of transparent pixels then seeps into their
// neighbours, so it must be the colour of those neighbours.
#include "entry.h"
#include "raster.h"
#include "unpack.h"

// Gives pixel `to` the colour of its neighbour `from`, without opacity, if that
// colour comes from a nearer visible pixel. `distance` has the steps from each
// pixel to the source of its colour.
static inline void pass_colour(uint32_t *pixel, uint16_t *distance,
                               R_xlen_t from, R_xlen_t to) {
  if (distance[from] + 1 < distance[to]) {
    distance[to] = (uint16_t)(distance[from] + 1);
    pixel[to] = pixel[from] & 0xFFFFFFU;
  }
}

// A copy of `pixels` in which each transparent one has the colour of the
// nearest that is not, in steps along rows and columns.
SEXP ffi_raster_fringe(SEXP pixels, SEXP size) {
  canvas c;
  SEXP out = PROTECT(canvas_alloc(size, &c));
  const R_xlen_t n = (R_xlen_t)c.width * c.height;
  memcpy(c.pixel, unpack_ints(pixels, n), (size_t)n * sizeof(uint32_t));
  uint16_t *distance = scratch(n, sizeof(uint16_t));
  for (R_xlen_t k = 0; k < n; k++) {
    const bool is_visible = (c.pixel[k] >> 24) != 0;
    distance[k] = is_visible ? 0 : UINT16_MAX;
  }
  for (R_xlen_t start = 0; start < n; start += c.width) {
    for (R_xlen_t k = start + 1; k < start + c.width; k++) {
      pass_colour(c.pixel, distance, k - 1, k);
    }
    for (R_xlen_t k = start + c.width - 1; k > start; k--) {
      pass_colour(c.pixel, distance, k, k - 1);
    }
  }
  for (R_xlen_t k = c.width; k < n; k++) {
    pass_colour(c.pixel, distance, k - c.width, k);
  }
  for (R_xlen_t k = n - 1; k >= c.width; k--) {
    pass_colour(c.pixel, distance, k, k - c.width);
  }
  UNPROTECT(1);
  return out;
}
