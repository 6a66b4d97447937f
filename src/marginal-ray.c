#include "marginal-ray.h"

enum { RAY_POINTS = 1024 }; // more than most rays ask for at a time

// An empty queue for points on the rays that start at `feet`.
ray_queue ray_queue_make(const marginal *integral, const points *feet) {
  const density *whole = &integral->whole;
  const R_xlen_t capacity =
      block_end(0, batch_rows(whole->n_parts), RAY_POINTS * feet->n);
  ray_queue queue = {.integral = integral,
                     .feet = feet,
                     .capacity = capacity,
                     .batch = points_alloc(capacity, whole->n_parts),
                     .value = scratch(capacity, sizeof(double)),
                     .target = scratch(capacity, sizeof(double *))};
  queue.batch.n = 0;
  return queue;
}

// Evaluates the log density at the queued points, adds each value to its
// target, and empties the queue.
void ray_queue_flush(ray_queue *queue) {
  density_evaluate(&queue->integral->whole, &queue->batch, queue->value);
  for (R_xlen_t r = 0; r < queue->batch.n; r++) {
    *queue->target[r] += queue->value[r];
  }
  queue->batch.n = 0;
}
