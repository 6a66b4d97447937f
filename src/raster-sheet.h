// The mean of a mesh's density over each pixel of a face.
//
// The cells of the mesh are cut into pieces no larger than a pixel, and each
// piece shares its mass and its area among the four pixels around it. So no
// mass is missed, however thin the ridge or the pile that holds it.
#ifndef SIMPLEXPROJ_RASTER_SHEET_H
#define SIMPLEXPROJ_RASTER_SHEET_H

#include "mesh.h"
#include "raster.h"

typedef struct {
  double mass, area;
} tally;

// A place on an axis of the mesh, and the stretch of it that this stands for.
typedef struct {
  double fraction; // of its interval
  double share;    // the logistic function there
  double size;     // with the Jacobian
} station;

typedef struct {
  mesh values;
  double unit; // the log density that counts as one
  double x[3], y[3];
  double shown[6];   // the corners of the window, three x and then three y
  double span[2][2]; // the stretch of each axis that can reach the window
  double widest;     // the greatest length of a row there, in pixels
  bool zoomed;
  pixel_box box; // of the pixels held, one more each way than the canvas needs
  tally *pixel;
  station *stations; // workspace, with `first` for each interval of u
  int *first;
} sheet;

// `corner` has three x and then three y. Only the triangle in which the shares
// are at least `window` is filled.
sheet sheet_alloc(mesh values, const double *corner, const double *window,
                  double unit, const canvas *c);

// Calls nothing of R's, so that threads can share the faces.
void sheet_fill(const sheet *s);

// The pixel in column x and row y of the canvas, or the nearest that is held.
static inline const tally *sheet_pixel(const sheet *s, int x, int y) {
  x = min_int(max_int(x, s->box.left), s->box.right - 1) - s->box.left;
  y = min_int(max_int(y, s->box.top), s->box.bottom - 1) - s->box.top;
  return s->pixel + x + (R_xlen_t)y * (s->box.right - s->box.left);
}

static inline double tally_mean(const tally *t) {
  return t->area > 0 ? t->mass / t->area : 0;
}

// The mean density at (x, y), between the centres of the pixels around it.
static inline double sheet_between(const sheet *s, double x, double y) {
  const int width = s->box.right - s->box.left;
  x = clamp(x - 0.5 - s->box.left, 0, width - 1.001);
  y = clamp(y - 0.5 - s->box.top, 0, s->box.bottom - s->box.top - 1.001);
  const double a = x - (int)x;
  const double b = y - (int)y;
  const tally *upper = s->pixel + (int)x + (R_xlen_t)(int)y * width;
  const tally *lower = upper + width;
  const tally sum = {(1 - b) * ((1 - a) * upper[0].mass + a * upper[1].mass) +
                         b * ((1 - a) * lower[0].mass + a * lower[1].mass),
                     (1 - b) * ((1 - a) * upper[0].area + a * upper[1].area) +
                         b * ((1 - a) * lower[0].area + a * lower[1].area)};
  return tally_mean(&sum);
}

// The mean density around the proportions z of the window, in units.
double sheet_read(const sheet *s, const double *z);

#endif
