#include "raster-stamp.h"

enum { PHASES = 4 };        // positions of a centre across its pixel
enum { LARGE_RADIUS = 16 }; // in pixels; coarser positions do not show there

// The share of a pixel that a disc covers, from the distance between their
// centres. A disc smaller than a pixel fades rather than shrinks. Antialiasing
// would add pi / 12 to the area, so the radius is reduced to make up for it.
static double disc_cover(double radius, double distance) {
  const double reduced = sqrt(max_real(radius * radius, 0.25) - 1.0 / 12);
  const double cover = clamp(reduced + 0.5 - distance, 0, 1);
  const double fade = clamp(2 * radius, 0, 1);
  return cover * fade * fade;
}

// The shape of a point with this `radius` and width of `outline`, in pixels: a
// square of pixels for each of phases * phases positions of its centre within a
// pixel.
stamp stamp_make(double radius, double outline) {
  const double outer = clamp(radius + outline / 2, 0, STAMP_MAX_RADIUS);
  const int reach = (int)(max_real(outer, 0.5) + 1 - 0.5 / PHASES);
  const int width = 2 * reach + 1;
  const int phases = outer < LARGE_RADIUS ? PHASES : PHASES / 2;
  const R_xlen_t n = (R_xlen_t)phases * phases * width * width;
  float *sum = scratch(n, sizeof(float));
  float *product = scratch(n, sizeof(float));
  for (R_xlen_t k = 0; k < n; k++) {
    const R_xlen_t row = k / width;
    const R_xlen_t phase = row / width;
    const R_xlen_t phase_y = phase / phases;
    const double distance = hypot((double)(k % width - reach) + 0.5 -
                                      ((double)(phase % phases) + 0.5) / phases,
                                  (double)(row % width - reach) + 0.5 -
                                      ((double)phase_y + 0.5) / phases);
    const double disc = disc_cover(min_real(radius, outer), distance);
    const double ring =
        disc_cover(outer, distance) - disc_cover(outer - outline, distance);
    sum[k] = (float)(disc + ring);
    product[k] = (float)(disc * ring);
  }
  return (stamp){outer, reach, width, phases, sum, product};
}
