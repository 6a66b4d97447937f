#include "dist.h"
#include "unpack.h"

typedef struct {
  R_xlen_t n;
  const density *component;
  const double *weight;
} mixture;

// Writes the log of the weighted sum of the components' densities at each
// point. Until the end, `out` holds one component's values at a time.
static void evaluate(const density *self, const points *at, double *out) {
  const mixture *d = self->data;
  log_sum *total = scratch(at->n, sizeof(log_sum));
  for (R_xlen_t i = 0; i < at->n; i++) {
    total[i] = log_sum_empty();
  }
  for (R_xlen_t c = 0; c < d->n; c++) {
    if (d->weight[c] > 0) {
      const double log_weight = log(d->weight[c]);
      density_evaluate(&d->component[c], at, out);
      for (R_xlen_t i = 0; i < at->n; i++) {
        log_sum_add(&total[i], log_weight + out[i]);
      }
    }
  }
  for (R_xlen_t i = 0; i < at->n; i++) {
    out[i] = log_sum_value(total[i]);
  }
}

// Makes `self` the mixture of the `components` in `spec`, with its `weights`.
void mixture_unpack(SEXP spec, density *self) {
  SEXP components = unpack_field(spec, "components");
  const R_xlen_t n = unpack_list_length(components);
  density *component = scratch(n, sizeof(density));
  for (R_xlen_t c = 0; c < n; c++) {
    component[c] = self->job->unpack(VECTOR_ELT(components, c), self->job);
    unpack_check(component[c].n_parts == self->n_parts);
    self->log_floor = max_real(self->log_floor, component[c].log_floor);
  }
  mixture *d = scratch(1, sizeof(mixture));
  *d = (mixture){n, component, unpack_reals(unpack_field(spec, "weights"), n)};
  self->data = d;
  self->evaluate = evaluate;
}
