#include "dist.h"
#include "unpack.h"

static const double LOG_SQRT_TWO_PI = 0.91893853320467274178;

typedef struct {
  const double *mean;
  const double *whiten;
  double log_constant;
} logistic_normal;

static void evaluate(const density *self, const points *at, double *out) {
  const logistic_normal *d = self->data;
  const int dim = self->n_parts - 1;
  for (R_xlen_t i = 0; i < at->n; i++) {
    const double *log_x = at->log_x + i * self->n_parts;
    double squares = 0;
    for (int k = 0; k < dim; k++) {
      const double y = whitened(log_x, dim, d->mean, d->whiten, k);
      squares += y * y;
    }
    // The Gaussian tail outweighs the Jacobian on the boundary.
    out[i] = isfinite(squares) ? d->log_constant - squares / 2 -
                                     log_product(log_x, self->n_parts)
                               : -INFINITY;
  }
}

void logistic_normal_unpack(SEXP spec, density *self) {
  const R_xlen_t dim = self->n_parts - 1;
  logistic_normal *d = scratch(1, sizeof(logistic_normal));
  d->mean = unpack_reals(unpack_field(spec, "mean"), dim);
  d->whiten = unpack_reals(unpack_field(spec, "whiten"), dim * dim);
  d->log_constant = 0;
  for (R_xlen_t k = 0; k < dim; k++) {
    d->log_constant += log(d->whiten[k + k * dim]) - LOG_SQRT_TWO_PI;
  }
  self->data = d;
  self->evaluate = evaluate;
}
