// Integrating out the last part, along the rays from a face to its vertex.
#ifndef SIMPLEXPROJ_MARGINAL_H
#define SIMPLEXPROJ_MARGINAL_H

#include "density.h"

typedef struct {
  density whole;
  double tol;
  int steps;
} marginal;

// A position t along a ray. Neither t nor 1 - t is computed from the other, so
// both ends keep their digits.
typedef struct {
  double t, rest;
  double log_t, log_rest;
} ray_position;

// Gathers points on rays into full batches for the whole density.
typedef struct {
  const density *whole;
  const points *feet;
  R_xlen_t capacity;
  points batch;
  double *value;
  double **target;
} ray_queue;

ray_queue ray_queue_make(const density *whole, const points *feet);

// Asks for the log density at (1 - t) z + t e, where z is foot `i`. It is added
// to *target by the time ray_queue_flush() returns.
void ray_queue_push(ray_queue *queue, R_xlen_t i, const ray_position *at,
                    double *target);
void ray_queue_flush(ray_queue *queue);

void marginal_by_quadrature(const density *self, const points *at, double *out);
void marginal_by_paper(const density *self, const points *at, double *out);

#endif
