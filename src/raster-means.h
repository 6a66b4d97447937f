// The mean of a mesh's density over each pixel of a face.
//
// The cells of the mesh are cut into pieces no larger than a pixel, and each
// piece shares its mass and its area among the four pixels around it. So no
// mass is missed, however thin the ridge or the pile that holds it.
#ifndef SIMPLEXPROJ_RASTER_MEANS_H
#define SIMPLEXPROJ_RASTER_MEANS_H

#include "mesh.h"
#include "raster.h"

// What a pixel has received from the pieces around it.
typedef struct {
  double mass, area;
} pixel_sums;

// A piece of an interval between two nodes on an axis of the mesh.
typedef struct {
  double fraction; // how far along the interval its middle is
  double share;    // the logistic function of its middle
  double size;     // its length times the Jacobian
} axis_piece;

typedef struct {
  mesh values;
  double unit;             // the log density that counts as one
  double x[3], y[3];       // the corners of the face, in pixels
  double window_corner[6]; // three x and then three y
  double span[2][2];       // the range of each axis that can reach the window
  double widest;           // the greatest length of a row there, in pixels
  bool zoomed;
  pixel_box box; // of the pixels held, one more each way than the canvas needs
  pixel_sums *pixel;
  axis_piece *pieces; // workspace: the pieces of the u axis
  int *first;         // for each interval of u, the index of its first piece
} pixel_means;

// Empty pixels for one face, for means_fill(). `corner` has three x and then
// three y. They cover only the triangle in which the shares are at least
// `window`. `unit` is the log density that counts as one.
pixel_means means_alloc(mesh values, const double *corner, const double *window,
                        double unit, const canvas *c);

// Adds the mass and the area of the mesh to the pixels. Calls nothing of R's,
// so that threads can share the faces.
void means_fill(const pixel_means *s);

// The sums of the pixel in column x and row y of the canvas, or of the nearest
// pixel that is held.
static inline const pixel_sums *sums_at_pixel(const pixel_means *s, int x,
                                              int y) {
  x = min_int(max_int(x, s->box.left), s->box.right - 1) - s->box.left;
  y = min_int(max_int(y, s->box.top), s->box.bottom - 1) - s->box.top;
  return s->pixel + x + (R_xlen_t)y * (s->box.right - s->box.left);
}

static inline double mean_density(const pixel_sums *t) {
  return t->area > 0 ? t->mass / t->area : 0;
}

// The mean density at (x, y) on the canvas. Mass and area are each interpolated
// bilinearly between the centres of the four pixels around it.
static inline double mean_at_point(const pixel_means *s, double x, double y) {
  const int width = s->box.right - s->box.left;
  x = clamp(x - 0.5 - s->box.left, 0, width - 1.001);
  y = clamp(y - 0.5 - s->box.top, 0, s->box.bottom - s->box.top - 1.001);
  const double a = x - (int)x;
  const double b = y - (int)y;
  const pixel_sums *upper = s->pixel + (int)x + (R_xlen_t)(int)y * width;
  const pixel_sums *lower = upper + width;
  const pixel_sums sum = {
      (1 - b) * ((1 - a) * upper[0].mass + a * upper[1].mass) +
          b * ((1 - a) * lower[0].mass + a * lower[1].mass),
      (1 - b) * ((1 - a) * upper[0].area + a * upper[1].area) +
          b * ((1 - a) * lower[0].area + a * lower[1].area)};
  return mean_density(&sum);
}

// The mean density at the point with the shares z of the window, as a multiple
// of exp(s->unit).
double mean_at_shares(const pixel_means *s, const double *z);

#endif
