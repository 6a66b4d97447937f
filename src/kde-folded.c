// The density of the automatic kernel estimate.
//
// Kernels reach beyond the border, where parts are negative. There the positive
// parts alone sum to one, and each such point is folded back onto the
// composition of its absolute values. So no mass is lost, and the density at x
// is a sum over the sets of parts whose sign is flipped.
#include "kde-folded.h"
#include "composition.h"
#include "dist.h"
#include "entry.h"
#include "unpack.h"

// Of more parts than this, only those nearest the border are flipped.
enum { MAX_FLIPPED = 6 };

typedef struct {
  int n_parts;
  const double *knee;
  const double *mean;
  const double *whiten;
  // No kernel reaches below lowest[k + j * n_parts] in soft log k less j.
  const double *lowest;
  kernel_set set;
  kernel_stack kernels;
  double log_scale;
  int threads;
} folded;

static void whiten_point(const folded *d, const double *t, double *w) {
  const int dim = d->n_parts - 1;
  for (int k = 0; k < max_int(dim, 3); k++) {
    w[k] = k < dim ? whitened(t, dim, d->mean, d->whiten, k) : 0;
  }
}

// Writes the soft logs of x with the `flips` (a bit for each part) negative,
// and returns the log of the Jacobian.
static double unfold(const folded *d, const double *x, uint64_t flips,
                     double *t) {
  double kept = 0;
  for (int k = 0; k < d->n_parts; k++) {
    kept += flips >> k & 1 ? 0 : x[k];
  }
  double slopes = 0;
  double product = 1;
  double log_product = 0;
  for (int k = 0; k < d->n_parts; k++) {
    double slope = 0;
    const bool flipped = flips >> k & 1;
    t[k] = soft_log(x[k] / kept, d->knee[k], &slope) * (flipped ? -1 : 1);
    slopes += flipped ? 0 : slope;
    product *= slope * kept;
    if (product < 1e-100) {
      log_product += log(product);
      product = 1;
    }
  }
  return log(slopes / product) - log_product;
}

// Flipping only moves a soft log further from zero, so those of x itself, `t`,
// tell if the kernels are out of reach.
static bool within_reach(const folded *d, const double *x, const double *t,
                         uint64_t flips) {
  int top = -1;
  for (int k = 0; k < d->n_parts; k++) {
    top = !(flips >> k & 1) && x[k] > (top < 0 ? 1e-100 : x[top]) ? k : top;
  }
  bool within = top >= 0;
  for (int k = 0; within && k < d->n_parts; k++) {
    within = !(flips >> k & 1) ||
             -t[k] - t[top] > d->lowest[k + (R_xlen_t)top * d->n_parts];
  }
  return within;
}

static uint64_t flippable_parts(const double *t, int n_parts) {
  uint64_t chosen = 0;
  for (int k = 0; k < n_parts; k++) {
    int rank = 0;
    for (int j = 0; n_parts > MAX_FLIPPED && j < n_parts; j++) {
      rank += t[j] < t[k] || (t[j] == t[k] && j < k);
    }
    chosen |= (uint64_t)(rank < MAX_FLIPPED) << k;
  }
  return chosen;
}

// The log density at x, without a kernel at x itself that has the weight
// `left_out` and so many `doublings`.
static double log_density_at(const folded *d, const double *x, double left_out,
                             double doublings) {
  double t[KDE_MAX_PARTS];
  double own[KDE_MAX_PARTS];
  const double log_jacobian = unfold(d, x, 0, t);
  whiten_point(d, t, own);
  double sum = kernel_stack_at(&d->kernels, own);
  if (left_out > 0) {
    sum -= left_out * widened_kernel_at(&d->kernels, doublings, 0);
  }

  const uint64_t all = flippable_parts(t, d->n_parts);
  for (uint64_t flips = all; flips != 0; flips = (flips - 1) & all) {
    if (!within_reach(d, x, t, flips)) {
      continue;
    }
    double mirrored[KDE_MAX_PARTS];
    double w[KDE_MAX_PARTS];
    const double log_mirrored = unfold(d, x, flips, mirrored);
    whiten_point(d, mirrored, w);
    double value = kernel_stack_at(&d->kernels, w);
    if (value > 0 && left_out > 0) {
      double squares = 0;
      for (int k = 0; k < d->n_parts - 1; k++) {
        squares += (w[k] - own[k]) * (w[k] - own[k]);
      }
      value -= left_out * widened_kernel_at(&d->kernels, doublings, squares);
    }
    sum += value > 0 ? value * exp(log_mirrored - log_jacobian) : 0;
  }
  return log(max_real(sum, 0) / (1 - left_out)) + log_jacobian + d->log_scale;
}

static void evaluate(const density *self, const points *at, double *out) {
  const folded *d = self->data;
  OMP(omp parallel for num_threads(d->threads) schedule(dynamic, 64) if (
      at->n * d->set.n > 100000))
  for (R_xlen_t i = 0; i < at->n; i++) {
    out[i] = log_density_at(d, at->x + i * d->n_parts, 0, 0);
  }
}

// The whitened coordinates of a matrix of soft logs, a column for each point.
static const double *whiten_all(const folded *d, SEXP logs, R_xlen_t n) {
  const double *t = unpack_reals(logs, n * d->n_parts);
  double *w = scratch(n * (d->n_parts - 1) + 3, sizeof(double));
  for (R_xlen_t i = 0; i < n; i++) {
    whiten_point(d, t + i * d->n_parts, w + i * (d->n_parts - 1));
  }
  return w;
}

static folded unpack_centres(SEXP spec) {
  const int n_parts = Rf_length(unpack_field(spec, "parts"));
  const R_xlen_t dim = n_parts - 1;
  SEXP weights = unpack_field(spec, "weights");
  const R_xlen_t n = Rf_xlength(weights);
  unpack_check(n_parts >= 2 && n_parts <= KDE_MAX_PARTS && n >= 1);
  folded d = {.n_parts = n_parts,
              .knee = unpack_reals(unpack_field(spec, "knee"), n_parts),
              .mean = unpack_reals(unpack_field(spec, "mean"), dim),
              .whiten = unpack_reals(unpack_field(spec, "whiten"), dim * dim),
              .threads = unpack_int(unpack_field(spec, "threads"), 1, INT_MAX)};
  d.set = (kernel_set){
      n, (int)dim, whiten_all(&d, unpack_field(spec, "centres"), n),
      unpack_reals(weights, n), unpack_real(unpack_field(spec, "power"))};
  unpack_check(d.set.power >= 1 && d.set.power <= 4096);
  return d;
}

static const double *unpack_doublings(SEXP x, R_xlen_t n) {
  const double *doublings = unpack_reals(x, n);
  for (R_xlen_t i = 0; i < n; i++) {
    unpack_check(doublings[i] >= 0 && doublings[i] <= MAX_DOUBLINGS);
  }
  return doublings;
}

static folded unpack_folded(SEXP spec) {
  folded d = unpack_centres(spec);
  const R_xlen_t n_parts = d.n_parts;
  const double *doublings =
      unpack_doublings(unpack_field(spec, "doublings"), d.set.n);
  d.kernels = kernel_stack_make(&d.set, doublings);
  d.log_scale = d.kernels.level->log_constant;
  for (R_xlen_t k = 0; k < n_parts - 1; k++) {
    d.log_scale += log(d.whiten[k * n_parts]);
  }

  // A kernel's standard deviation in the difference of each two soft logs.
  const double *sd = unpack_reals(unpack_field(spec, "sd"), n_parts * n_parts);
  const double *t = REAL_RO(unpack_field(spec, "centres"));
  double *lowest = scratch(n_parts * n_parts, sizeof(double));
  for (R_xlen_t i = 0; i < d.set.n; i++, t += n_parts) {
    const double reach =
        d.kernels.level->reach * (1 << (int)ceil(doublings[i]));
    for (R_xlen_t j = 0, pair = 0; j < n_parts; j++) {
      for (R_xlen_t k = 0; k < n_parts; k++, pair++) {
        const double own = t[k] - t[j] - reach * sd[pair];
        lowest[pair] = i == 0 ? own : min_real(lowest[pair], own);
      }
    }
  }
  d.lowest = lowest;
  return d;
}

// How often a kernel doubles its width at each column of soft `logs`.
SEXP ffi_kde_doublings(SEXP spec, SEXP logs) {
  const folded d = unpack_centres(spec);
  const R_xlen_t n = Rf_xlength(logs) / d.n_parts;
  SEXP out = PROTECT(Rf_allocVector(REALSXP, n));
  count_doublings(&d.set, whiten_all(&d, logs, n), n,
                  unpack_real(unpack_field(spec, "enough")), REAL(out));
  UNPROTECT(1);
  return out;
}

void folded_unpack(SEXP spec, density *self) {
  folded *d = scratch(1, sizeof(folded));
  *d = unpack_folded(spec);
  self->log_floor = 0;
  self->data = d;
  self->evaluate = evaluate;
}

// The log density at each row of the sample, estimated from the other rows.
// `shares` has each row's share of the weight.
SEXP ffi_kde_left_out(SEXP spec, SEXP comp, SEXP shares, SEXP doublings) {
  const folded d = unpack_folded(spec);
  const composition x = unpack_composition(comp);
  const double *share = unpack_reals(shares, x.n);
  const double *own = unpack_doublings(doublings, x.n);
  unpack_check(x.n_parts == d.n_parts);
  SEXP out = PROTECT(Rf_allocVector(REALSXP, x.n));
  double *value = REAL(out);
  OMP(omp parallel for num_threads(d.threads) if (x.n * d.set.n > 100000))
  for (R_xlen_t i = 0; i < x.n; i++) {
    double z[KDE_MAX_PARTS];
    value[i] = close_row(&x, i, z, 1)
                   ? log_density_at(&d, z, min_real(share[i], 0.999), own[i])
                   : -INFINITY;
  }
  UNPROTECT(1);
  return out;
}
