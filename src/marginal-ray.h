// Integrating out the last part, along the rays from a face to its vertex.
// A ray's foot is the point where it meets the face.
#ifndef SIMPLEXPROJ_MARGINAL_RAY_H
#define SIMPLEXPROJ_MARGINAL_RAY_H

#include "dist.h"

// Normal approximations to modes, in the log-ratios against the first kept
// part. Each has a mean and a lower triangular matrix that whitens.
typedef struct {
  R_xlen_t n;
  int dim;
  const double *mean, *whiten;
} peaks;

// What earlier rays showed about where the density is zero. A ray that finds no
// mass is searched again at a finer step, unless one of these explains it.
typedef struct {
  bool underflows;       // the density falls gradually until it underflows
  bool has_positive_ray; // so zeros on the border are only a limit
} zero_pattern;

// One integral, which takes the last part out of the density `whole`.

typedef struct {
  density whole;
  const int *position; // in the whole: of the kept parts, then the dropped one
  double tol;
  int steps;
  peaks known_peaks;
  int search_depth; // halvings of the step on a ray that may have missed mass
  zero_pattern *zeros;
} marginal;

// A position t along a ray. Neither t nor 1 - t is computed from the other, so
// both ends keep their digits.
typedef struct {
  double t, rest;
  double log_t, log_rest;
} ray_position;

// Gathers points on rays, so that the density is evaluated in large batches.
typedef struct {
  const marginal *integral;
  const points *feet;
  R_xlen_t capacity;
  points batch;
  double *value;
  double **target;
} ray_queue;

ray_queue ray_queue_make(const marginal *integral, const points *feet);

void ray_queue_flush(ray_queue *queue);

// Asks for the log density at (1 - t) z + t e, where z is foot `i`. It is added
// to *target by the time ray_queue_flush() returns.
static inline void ray_queue_push(ray_queue *queue, R_xlen_t i,
                                  const ray_position *at, double *target) {
  const int n_kept = queue->integral->whole.n_parts - 1;
  const int *position = queue->integral->position;
  const R_xlen_t r = queue->batch.n++;
  double *x = queue->batch.x + r * (n_kept + 1);
  double *log_x = queue->batch.log_x + r * (n_kept + 1);
  for (int k = 0; k < n_kept; k++) {
    x[position[k]] = at->rest * queue->feet->x[i * n_kept + k];
    log_x[position[k]] = at->log_rest + queue->feet->log_x[i * n_kept + k];
  }
  x[position[n_kept]] = at->t;
  log_x[position[n_kept]] = at->log_t;
  queue->target[r] = target;
  if (queue->batch.n == queue->capacity) {
    ray_queue_flush(queue);
  }
}

void marginal_by_quadrature(const density *self, const points *at, double *out);
void marginal_by_paper(const density *self, const points *at, double *out);

#endif
