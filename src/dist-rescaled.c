// A density carried into a view.
#include "dist.h"
#include "view.h"

// The log share that stands in for a zero, far below where shares underflow.
enum { LOG_ZERO_PART = 4 * DEEPEST };

typedef struct {
  density original;
  view map;
} rescaled;

// Writes the log density at each point y of the view. With x the point that the
// view takes to y, and K parts, the density is p(x) prod(x) / (prod(y) power^(K
// - 1)). On the border that is a limit, so a very small part stands in for a
// zero.
static void evaluate(const density *self, const points *at, double *out) {
  const rescaled *d = self->data;
  const int n_parts = self->n_parts;
  const points x = points_alloc(at->n, n_parts);
  double *log_jacobian = scratch(at->n, sizeof(double));
  for (R_xlen_t i = 0; i < at->n; i++) {
    const double *log_y = at->log_x + i * n_parts;
    double *log_x = x.log_x + i * n_parts;
    log_sum total = log_sum_empty();
    log_jacobian[i] = (1 - n_parts) * log(d->map.power);
    for (int k = 0; k < n_parts; k++) {
      const double own = log_y[k] > -INFINITY ? log_y[k] : LOG_ZERO_PART;
      log_x[k] = own / d->map.power + d->map.log_centre[k];
      log_sum_add(&total, log_x[k]);
      log_jacobian[i] -= own;
    }
    for (int k = 0; k < n_parts; k++) {
      log_x[k] = log_x[k] - total.shift - log(total.sum);
      x.x[i * n_parts + k] = exp(log_x[k]);
      log_jacobian[i] += log_x[k];
    }
  }
  density_evaluate(&d->original, &x, out);
  for (R_xlen_t i = 0; i < at->n; i++) {
    out[i] += log_jacobian[i];
  }
}

// Makes `self` the density of the `dist` in `spec`, as seen in its `view`.
void rescaled_unpack(SEXP spec, density *self) {
  rescaled *d = scratch(1, sizeof(rescaled));
  d->original = self->job->unpack(unpack_field(spec, "dist"), self->job);
  d->map = unpack_view(unpack_field(spec, "view"), self->n_parts);
  unpack_check(d->original.n_parts == self->n_parts);
  self->log_floor = d->original.log_floor;
  self->data = d;
  self->evaluate = evaluate;
}
