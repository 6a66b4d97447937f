// How well a point fits one image on each of several faces.
#ifndef SIMPLEXPROJ_RECONSTRUCT_FIT_H
#define SIMPLEXPROJ_RECONSTRUCT_FIT_H

#include "common.h"

// Any subset of parts counts as a face here.
typedef struct {
  int size;
  const int *part;
  const double *values; // closed rows, column by column
} face_table;

typedef struct {
  R_xlen_t n;
  int n_parts;
  int n_faces;
  const face_table *face;
  double tol;
} face_set;

// How far a fitted share may be from the given one: `tol`, and a little
// for floating-point error.
static inline double allowance(const face_set *set, double given) {
  const double relative_error = 1e-9;
  return set->tol + relative_error * given + DBL_MIN;
}

typedef struct {
  const face_set *set;
  double *log_x;  // the point, on any scale
  double squares; // its sum of squared errors
  // Workspace, which each step uses in its own way. `matrix` and `ratio` have
  // n_parts rows and columns, and the others an element for each part.
  int *group, *link, *depth;
  double *matrix, *ratio, *vector, *trial, *image;
} point_fit;

// The errors of `log_x`: their largest, the sum of their squares, and whether
// each is within its allowance.
typedef struct {
  double largest;
  double squares;
  bool allowed;
} misfit;

// How far the images of the point `log_x` are from `row`, which has the given
// shares on each face.
misfit measure_misfit(const point_fit *fit, const double *log_x,
                      const double *const *row);

// Moves fit->log_x to the least-squares fit.
void polish_point(point_fit *fit, const double *const *row);

// A bound on how much any part's share differs among the points that fit the
// faces within `tol`. It leaves fit->log_x alone.
double widest_range(const point_fit *fit, const double *const *row);

#endif
