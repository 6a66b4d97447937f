// A logistic normal, or a sum of them that differ only in their centres, as the
// kernels of an estimate do. The centres are in whitened log-ratios.
#include "dist.h"
#include "unpack.h"

typedef struct {
  R_xlen_t n;
  int threads;
  const double *mean, *whiten;
  const double *centre; // kernel by kernel
  const double *log_weight;
} kernel_sum;

// Writes the log density at each point: that of a weighted sum of standard
// normals in the whitened log-ratios, times the Jacobian to the simplex.
static void evaluate(const density *self, const points *at, double *out) {
  const kernel_sum *d = self->data;
  const int dim = self->n_parts - 1;
  double log_constant = 0;
  for (R_xlen_t k = 0; k < dim; k++) {
    log_constant += log(d->whiten[k + k * dim]) - log(2 * M_PI) / 2;
  }
  double *whitened_ratios = scratch(at->n * dim, sizeof(double));
  PARALLEL_FOR(d->threads, if (at->n * d->n > BLOCK_ROWS))
  for (R_xlen_t i = 0; i < at->n; i++) {
    const double *log_x = at->log_x + i * self->n_parts;
    double *y = whitened_ratios + i * dim;
    for (int k = 0; k < dim; k++) {
      y[k] = whitened(log_x, dim, d->mean, d->whiten, k);
    }
    log_sum total = log_sum_empty();
    for (R_xlen_t j = 0; j < d->n; j++) {
      double squares = 0;
      for (int k = 0; k < dim; k++) {
        const double gap = y[k] - d->centre[k + j * dim];
        squares += gap * gap;
      }
      log_sum_add(&total, d->log_weight[j] - squares / 2);
    }
    // On the border the density is zero: the normal tail falls faster than the
    // Jacobian grows.
    out[i] = total.sum > 0 ? log_sum_value(total) + log_constant -
                                 log_product(log_x, self->n_parts)
                           : -INFINITY;
  }
}

// Makes `self` the weighted sum of logistic normals that `spec` describes.
void logistic_normal_unpack(SEXP spec, density *self) {
  const R_xlen_t dim = self->n_parts - 1;
  SEXP log_weights = unpack_field(spec, "log_weights");
  const R_xlen_t n = Rf_xlength(log_weights);
  kernel_sum *d = scratch(1, sizeof(kernel_sum));
  *d = (kernel_sum){n,
                    unpack_int(unpack_field(spec, "threads"), 1, INT_MAX),
                    unpack_reals(unpack_field(spec, "mean"), dim),
                    unpack_reals(unpack_field(spec, "whiten"), dim * dim),
                    unpack_reals(unpack_field(spec, "centres"), n * dim),
                    unpack_reals(log_weights, n)};
  self->data = d;
  self->evaluate = evaluate;
}
