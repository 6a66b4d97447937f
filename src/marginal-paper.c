// The paper's Algorithm 1: equidistant points, weighted by the ray's length.
#include "marginal-ray.h"

// The distance from z to the opposite vertex, on a simplex with unit edges.
static double ray_length(const double *z, int n_kept) {
  double squares = 1;
  for (int k = 0; k < n_kept; k++) {
    squares += z[k] * z[k];
  }
  return sqrt(squares / 2);
}

// Writes the log marginal density at each point of `at`: the sum of the density
// at equidistant points on its ray, times the distance between them.
void marginal_by_paper(const density *self, const points *at, double *out) {
  const marginal *d = self->data;
  // Of the points m = 1, ..., steps, the first and the last count as zero.
  const int n_inner = d->steps - 2;
  ray_position *position = scratch(n_inner, sizeof(ray_position));
  for (int m = 0; m < n_inner; m++) {
    const double t = (double)(m + 2) / d->steps;
    const double rest = (double)(n_inner - m) / d->steps;
    position[m] = (ray_position){t, rest, log(t), log(rest)};
  }

  ray_queue queue = ray_queue_make(d, at);
  const R_xlen_t group = block_end(0, 1 + BLOCK_ROWS / n_inner, at->n);
  double *term = scratch(group * n_inner, sizeof(double));
  for (R_xlen_t start = 0; start < at->n; start += group) {
    const R_xlen_t n_terms = (block_end(start, group, at->n) - start) * n_inner;
    for (R_xlen_t j = 0; j < n_terms; j++) {
      term[j] = 0;
      ray_queue_push(&queue, start + j / n_inner, &position[j % n_inner],
                     &term[j]);
    }
    ray_queue_flush(&queue);
    for (R_xlen_t i = start; i < block_end(start, group, at->n); i++) {
      const double *ray_term = term + (i - start) * n_inner;
      log_sum total = log_sum_empty();
      for (int m = 0; m < n_inner; m++) {
        log_sum_add(&total, ray_term[m]);
      }
      const double length =
          ray_length(at->x + i * self->n_parts, self->n_parts);
      out[i] = log_sum_value(total) + log(length / d->steps);
    }
  }
}
