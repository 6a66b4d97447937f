// A numeric marginal: the kept parts are moved to the front, and the others are
// integrated out from the back, one nested integral each.
#include "marginal.h"
#include "unpack.h"

ray_queue ray_queue_make(const density *whole, const points *feet) {
  const R_xlen_t capacity =
      block_end(0, batch_rows(whole->n_parts), 1024 * feet->n);
  ray_queue queue = {.whole = whole,
                     .feet = feet,
                     .capacity = capacity,
                     .batch = points_alloc(capacity, whole->n_parts),
                     .value = scratch(capacity, sizeof(double)),
                     .target = scratch(capacity, sizeof(double *))};
  queue.batch.n = 0;
  return queue;
}

void ray_queue_flush(ray_queue *queue) {
  density_evaluate(queue->whole, &queue->batch, queue->value);
  for (R_xlen_t r = 0; r < queue->batch.n; r++) {
    *queue->target[r] += queue->value[r];
  }
  queue->batch.n = 0;
}

void ray_queue_push(ray_queue *queue, R_xlen_t i, const ray_position *at,
                    double *target) {
  const int n_kept = queue->whole->n_parts - 1;
  const R_xlen_t r = queue->batch.n++;
  double *x = queue->batch.x + r * (n_kept + 1);
  double *log_x = queue->batch.log_x + r * (n_kept + 1);
  for (int k = 0; k < n_kept; k++) {
    x[k] = at->rest * queue->feet->x[i * n_kept + k];
    log_x[k] = at->log_rest + queue->feet->log_x[i * n_kept + k];
  }
  x[n_kept] = at->t;
  log_x[n_kept] = at->log_t;
  queue->target[r] = target;
  if (queue->batch.n == queue->capacity) {
    ray_queue_flush(queue);
  }
}

typedef struct {
  density original;
  const int *position; // where each part is in the original
} reordered;

static void evaluate_reordered(const density *self, const points *at,
                               double *out) {
  const reordered *d = self->data;
  const points moved = points_alloc(at->n, self->n_parts);
  for (R_xlen_t row = 0; row < at->n * self->n_parts; row += self->n_parts) {
    for (int k = 0; k < self->n_parts; k++) {
      moved.x[row + d->position[k]] = at->x[row + k];
      moved.log_x[row + d->position[k]] = at->log_x[row + k];
    }
  }
  density_evaluate(&d->original, &moved, out);
}

void marginal_unpack(SEXP spec, density *self) {
  density d = density_unpack(unpack_field(spec, "dist"), self->job);
  SEXP order = unpack_field(spec, "order");
  unpack_check(Rf_length(order) == d.n_parts && d.n_parts >= self->n_parts);
  reordered *front = scratch(1, sizeof(reordered));
  *front = (reordered){d, unpack_positions(order, d.n_parts)};
  d.data = front;
  d.evaluate = evaluate_reordered;

  const bool paper = unpack_flag(unpack_field(spec, "paper"));
  while (d.n_parts > self->n_parts) {
    marginal *step = scratch(1, sizeof(marginal));
    *step = (marginal){d, unpack_real(unpack_field(spec, "tol")),
                       unpack_int(unpack_field(spec, "steps"), 3, 1000000)};
    d.n_parts--;
    d.data = step;
    d.evaluate = paper ? marginal_by_paper : marginal_by_quadrature;
  }
  *self = d;
}
