#include "density.h"
#include "unpack.h"

typedef struct {
  const double *alpha;
  double log_constant;
} dirichlet;

// A zero part is a factor of 0, 1 or Inf as its alpha is above, at or below
// one. A pole outweighs a zero, because the density is unbounded nearby.
static double on_boundary(const dirichlet *d, const double *log_x,
                          int n_parts) {
  double sum = d->log_constant;
  for (int k = 0; k < n_parts; k++) {
    if (log_x[k] == -INFINITY && d->alpha[k] < 1) {
      return INFINITY;
    }
    sum += d->alpha[k] == 1 ? 0 : (d->alpha[k] - 1) * log_x[k];
  }
  return sum;
}

static void evaluate(const density *self, const points *at, double *out) {
  const dirichlet *d = self->data;
  for (R_xlen_t i = 0; i < at->n; i++) {
    const double *log_x = at->log_x + i * self->n_parts;
    double sum = d->log_constant;
    for (int k = 0; k < self->n_parts; k++) {
      sum += (d->alpha[k] - 1) * log_x[k];
    }
    out[i] = isnan(sum) ? on_boundary(d, log_x, self->n_parts) : sum;
  }
}

void dirichlet_unpack(SEXP spec, density *self) {
  dirichlet *d = scratch(1, sizeof(dirichlet));
  d->alpha = unpack_reals(unpack_field(spec, "alpha"), self->n_parts);
  double total = 0;
  d->log_constant = 0;
  for (int k = 0; k < self->n_parts; k++) {
    total += d->alpha[k];
    d->log_constant -= lgamma(d->alpha[k]);
  }
  d->log_constant += lgamma(total);
  self->data = d;
  self->evaluate = evaluate;
}
