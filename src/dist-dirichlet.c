// A Dirichlet, or a mixture of them, such as one for each posterior draw.
#include "dist.h"
#include "unpack.h"

// BLOCK_COMPONENTS terms fit in the cache. R is asked for an interrupt after
// about BLOCK_TERMS.
enum { BLOCK_COMPONENTS = 512, BLOCK_TERMS = 1 << 24 };

typedef struct {
  R_xlen_t n;
  const double *power;        // alpha - 1, with a column for each part
  const double *log_constant; // with the component's weight
  int threads;
} dirichlets;

// The log of component c's weighted density at the point whose log shares are
// `log_x`. A zero part multiplies the density by 0, 1 or Inf as its alpha is
// above, at or below one. Inf times 0 counts as Inf, because the density is
// unbounded nearby.
static inline double component_at(const dirichlets *d, R_xlen_t c,
                                  const double *log_x, int n_parts) {
  double sum = 0;
  for (int k = 0; k < n_parts; k++) {
    const double power = d->power[c + k * d->n];
    if (log_x[k] == -INFINITY && power < 0) {
      return INFINITY;
    }
    sum += power == 0 ? 0 : power * log_x[k];
  }
  return d->log_constant[c] + sum;
}

// exp(x) to within 1e-14 for a finite x <= 0: the Taylor series of exp(x / 64),
// squared six times. It has no call and no branch, so that loops vectorise.
static inline double fast_exp(double x) {
  // max(x, NEGLIGIBLE) / 64
  const double r =
      (x - NEGLIGIBLE + fabs(x - NEGLIGIBLE) + 2 * NEGLIGIBLE) / 128;
  const double r2 = r * r;
  const double low = 1 + r + r2 * (1.0 / 2 + r * (1.0 / 6));
  const double high = 1.0 / 24 + r * (1.0 / 120) +
                      r2 * (1.0 / 720 + r * (1.0 / 5040) + r2 * (1.0 / 40320));
  double y = low + r2 * r2 * high;
  y *= y;
  y *= y;
  y *= y;
  y *= y;
  y *= y;
  return y * y;
}

// The log of the weighted sum of the densities of `size` components from
// `first` on, at one point. NaN if a term is not finite, as on the border.
static double block_at(const dirichlets *d, R_xlen_t first, int size,
                       const double *log_x, int n_parts) {
  double term[BLOCK_COMPONENTS];
  memcpy(term, d->log_constant + first, (size_t)size * sizeof(double));
  for (int k = 0; k < n_parts; k++) {
    const double *power = d->power + first + k * d->n;
    const double at = log_x[k];
    OMP(omp simd)
    for (int c = 0; c < size; c++) {
      term[c] += power[c] * at;
    }
  }
  double top = -INFINITY;
  for (int c = 0; c < size; c++) {
    top = max_real(top, term[c]);
  }
  double sum = 0;
  OMP(omp simd reduction(+ : sum))
  for (int c = 0; c < size; c++) {
    sum += fast_exp(term[c] - top);
  }
  return top + log(sum);
}

// The log density of the mixture at the point whose log shares are `log_x`.
// Components are summed in blocks, or one by one where a block gives NaN.
static double mixture_at(const dirichlets *d, const double *log_x,
                         int n_parts) {
  log_sum total = log_sum_empty();
  for (R_xlen_t first = 0; first < d->n; first += BLOCK_COMPONENTS) {
    const R_xlen_t end = block_end(first, BLOCK_COMPONENTS, d->n);
    const double block = block_at(d, first, (int)(end - first), log_x, n_parts);
    if (isnan(block)) {
      for (R_xlen_t c = first; c < end; c++) {
        log_sum_add(&total, component_at(d, c, log_x, n_parts));
      }
    } else {
      log_sum_add(&total, block);
    }
  }
  return log_sum_value(total);
}

// Writes the log density of the Dirichlet, or of the mixture, at each point. A
// mixture counts each component at each point as work done.
static void evaluate(const density *self, const points *at, double *out) {
  const dirichlets *d = self->data;
  const int n_parts = self->n_parts;
  if (d->n == 1) {
    for (R_xlen_t i = 0; i < at->n; i++) {
      out[i] = component_at(d, 0, at->log_x + i * n_parts, n_parts);
    }
    return;
  }
  const R_xlen_t size = 1 + BLOCK_TERMS / d->n;
  for (R_xlen_t start = 0; start < at->n; start += size) {
    const R_xlen_t end = block_end(start, size, at->n);
    PARALLEL_FOR(d->threads,
                 schedule(dynamic, 16) if ((end - start) * d->n > BLOCK_ROWS))
    for (R_xlen_t i = start; i < end; i++) {
      out[i] = mixture_at(d, at->log_x + i * n_parts, n_parts);
    }
    self->job->done += (double)(end - start) * (double)d->n;
    self->job->pending += (double)(end - start) * (double)d->n;
    R_CheckUserInterrupt();
  }
}

// Makes `self` the mixture of Dirichlets in `spec`, whose `alpha` has a column
// for each of the positive `weights`.
void dirichlet_unpack(SEXP spec, density *self) {
  SEXP weights = unpack_field(spec, "weights");
  const R_xlen_t n = Rf_xlength(weights);
  unpack_check(n >= 1);
  const double *weight = unpack_reals(weights, n);
  const double *alpha =
      unpack_reals(unpack_field(spec, "alpha"), n * self->n_parts);
  double *power = scratch(n * self->n_parts, sizeof(double));
  double *log_constant = scratch(n, sizeof(double));
  for (R_xlen_t c = 0; c < n; c++) {
    const double *own = alpha + c * self->n_parts;
    double total = 0;
    log_constant[c] = log(weight[c]);
    for (int k = 0; k < self->n_parts; k++) {
      power[c + k * n] = own[k] - 1;
      total += own[k];
      log_constant[c] -= lgamma(own[k]);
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
