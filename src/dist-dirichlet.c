// A Dirichlet, or a mixture of them, such as one for each posterior draw.
#include "dist.h"
#include "unpack.h"

typedef struct {
  R_xlen_t n;
  const double *power;        // alpha - 1, for each component in turn
  const double *log_constant; // with the component's weight
  int threads;
} dirichlets;

// A zero part is a factor of 0, 1 or Inf as its alpha is above, at or below
// one. A pole outweighs a zero, because the density is unbounded nearby.
static double on_boundary(const double *power, const double *log_x,
                          int n_parts) {
  double sum = 0;
  for (int k = 0; k < n_parts; k++) {
    if (log_x[k] == -INFINITY && power[k] < 0) {
      return INFINITY;
    }
    sum += power[k] == 0 ? 0 : power[k] * log_x[k];
  }
  return sum;
}

static inline double component_at(const dirichlets *d, R_xlen_t c,
                                  const double *log_x, int n_parts) {
  const double *power = d->power + c * n_parts;
  double sum = 0;
  for (int k = 0; k < n_parts; k++) {
    sum += power[k] * log_x[k];
  }
  return d->log_constant[c] +
         (isnan(sum) ? on_boundary(power, log_x, n_parts) : sum);
}

static double mixture_at(const dirichlets *d, const double *log_x,
                         int n_parts) {
  log_sum total = log_sum_empty();
  for (R_xlen_t c = 0; c < d->n; c++) {
    // The literal lets the compiler unroll the sum for a face.
    log_sum_add(&total, n_parts == 3 ? component_at(d, c, log_x, 3)
                                     : component_at(d, c, log_x, n_parts));
  }
  return log_sum_value(total);
}

static void evaluate(const density *self, const points *at, double *out) {
  const dirichlets *d = self->data;
  const int n_parts = self->n_parts;
  for (R_xlen_t i = 0; d->n == 1 && i < at->n; i++) {
    out[i] = component_at(d, 0, at->log_x + i * n_parts, n_parts);
  }
  const R_xlen_t size = 1 + (1 << 24) / d->n; // of a block between interrupts
  for (R_xlen_t start = 0; d->n > 1 && start < at->n; start += size) {
    const R_xlen_t end = block_end(start, size, at->n);
    OMP(omp parallel for num_threads(d->threads) schedule(dynamic, 16) if (
        (end - start) * d->n > 100000))
    for (R_xlen_t i = start; i < end; i++) {
      out[i] = mixture_at(d, at->log_x + i * n_parts, n_parts);
    }
    self->job->done += (double)(end - start) * (double)d->n;
    self->job->pending += (double)(end - start) * (double)d->n;
    R_CheckUserInterrupt();
  }
}

// `alpha` has a column for each of the positive `weights`.
void dirichlet_unpack(SEXP spec, density *self) {
  SEXP weights = unpack_field(spec, "weights");
  const R_xlen_t n = Rf_xlength(weights);
  unpack_check(n >= 1);
  const double *weight = unpack_reals(weights, n);
  const double *alpha =
      unpack_reals(unpack_field(spec, "alpha"), n * self->n_parts);
  double *power = scratch(n * self->n_parts, sizeof(double));
  double *log_constant = scratch(n, sizeof(double));
  for (R_xlen_t c = 0, k = 0; c < n; c++) {
    double total = 0;
    log_constant[c] = log(weight[c]);
    for (; k < (c + 1) * self->n_parts; k++) {
      power[k] = alpha[k] - 1;
      total += alpha[k];
      log_constant[c] -= lgamma(alpha[k]);
    }
    log_constant[c] += lgamma(total);
  }
  dirichlets *d = scratch(1, sizeof(dirichlets));
  *d = (dirichlets){
      n, power, log_constant,
      n > 1 ? unpack_int(unpack_field(spec, "threads"), 1, INT_MAX) : 1};
  self->data = d;
  self->evaluate = evaluate;
}
