// The antialiased shape of a point, worked out once for each size.
#ifndef SIMPLEXPROJ_RASTER_STAMP_H
#define SIMPLEXPROJ_RASTER_STAMP_H

#include "common.h"

enum { STAMP_MAX_RADIUS = 256 };

// ggplot2's point is a disc with an outline on top. If they cover the shares d
// and o of a pixel, and have the opacity a, together they hide a (d + o) - a^2
// d o of what is behind.
typedef struct {
  double radius;    // with the outline
  int reach;        // pixels covered on each side of the pixel with the centre
  int width;        // 2 * reach + 1
  int phases;       // positions of the centre within its pixel, along each axis
  const float *sum; // d + o, one square for each position
  const float *product; // d o
} stamp;

// The shape of a point with this `radius` and width of `outline`, in pixels.
stamp stamp_make(double radius, double outline);

// Which of the shape's precomputed squares to use for a point centred at (x,
// y), by the centre's position within its pixel. The index is below 16.
static inline int stamp_phase(const stamp *shape, double x, double y) {
  return (int)((x - (int)x) * shape->phases) +
         (int)((y - (int)y) * shape->phases) * shape->phases;
}

#endif
