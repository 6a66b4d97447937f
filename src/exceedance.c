// The probability that each part is the largest.
#include "composition.h"
#include "entry.h"
#include "unpack.h"

#include <Rmath.h>

// Parts this close, in logs, differ only by rounding.
static const double TIE = 1e-12;

// Adds the `weight` of row i to its largest part, or splits it among those that
// tie. The parts' totals are `stride` apart.
static inline void add_largest(const composition *x, R_xlen_t i, double weight,
                               double *total, R_xlen_t stride) {
  double top = -INFINITY;
  for (int k = 0; k < x->n_parts; k++) {
    top = max_real(x->part[k][i], top);
  }
  const double least = x->is_log[i] ? top - TIE : top * (1 - TIE);
  int n_tied = 0;
  for (int k = 0; k < x->n_parts; k++) {
    n_tied += x->part[k][i] >= least;
  }
  const double each = n_tied > 1 ? weight / n_tied : weight;
  for (int k = 0; k < x->n_parts; k++) {
    total[k * stride] += each * (x->part[k][i] >= least);
  }
}

// A matrix of groups by parts: the weight of the rows in which each part is the
// largest. The rows are in order of their groups, which have these `sizes`.
SEXP ffi_exceedance_rows(SEXP comp, SEXP weights, SEXP sizes) {
  const composition x = unpack_composition(comp);
  const double *weight = unpack_optional_reals(weights, x.n);
  const int n_groups = Rf_length(sizes);
  const int *size = unpack_ints(sizes, n_groups);
  SEXP out = PROTECT(Rf_allocMatrix(REALSXP, n_groups, x.n_parts));
  double *total = memset(REAL(out), 0, (size_t)XLENGTH(out) * sizeof(double));
  R_xlen_t i = 0;
  for (int g = 0; g < n_groups; g++) {
    unpack_check(size[g] <= x.n - i);
    for (const R_xlen_t end = i + size[g]; i < end; i++) {
      add_largest(&x, i, weight ? weight[i] : 1, total + g, n_groups);
    }
  }
  UNPROTECT(1);
  return out;
}

// Half of the ten-point Gauss-Legendre rule on (-1, 1).
static const double NODE[] = {0.14887433898163121, 0.43339539412924719,
                              0.67940956829902441, 0.86506336668898451,
                              0.97390652851717172};
static const double WEIGHT[] = {0.29552422471475287, 0.26926671930999636,
                                0.21908636251598204, 0.14945134915058059,
                                0.06667134430868814};

// Below exp(LOG_X_MIN), a gamma distribution function is x^alpha / alpha!.
static const double LOG_X_MIN = -36;
static const double TAIL = 1e-14; // the mass left out at each end
// The width of one Gauss-Legendre rule, in standard deviations of the maximum.
static const double INTERVAL_WIDTH = 1.5;
enum { MAX_INTERVALS = 10000 }; // far more than any valid alpha needs

// Adds to total[k] `weight` times the density, at t = log(x), of the event that
// gamma variable k is x and the largest: its own density times the distribution
// functions of the others. `log_below` is workspace.
static void add_node(const double *alpha, int n_parts, double t, double weight,
                     double *log_below, double *total) {
  const double x = exp(t);
  double log_all = 0;
  for (int k = 0; k < n_parts; k++) {
    log_below[k] = pgamma(x, alpha[k], 1, true, true);
    log_all += log_below[k];
  }
  if (log_all > NEGLIGIBLE) {
    for (int k = 0; k < n_parts; k++) {
      total[k] += weight * exp(dgamma(x, alpha[k], 1, true) + t + log_all -
                               log_below[k]);
    }
  }
}

// Adds to total[k] `weight` times the probability that part k of a Dirichlet is
// the largest. The parts are independent gamma variables, closed, so that is an
// integral over the log of the largest: in closed form below LOG_X_MIN, and by
// Gauss-Legendre rules above. The variable with the largest alpha sets the
// range and the step, since the maximum lies within its range and no integrand
// is much narrower than its density.
static void add_dirichlet(const double *alpha, int n_parts, double weight,
                          double *workspace, double *total) {
  double largest = 0;
  double sum = 0;
  double log_factorials = 0;
  for (int k = 0; k < n_parts; k++) {
    largest = max_real(largest, alpha[k]);
    sum += alpha[k];
    log_factorials += lgamma1p(alpha[k]);
  }
  const double low =
      max_real(log(qgamma(TAIL, largest, 1, true, false)), LOG_X_MIN);
  const double high =
      log(qgamma(TAIL / n_parts, max_real(largest, 1), 1, false, false));
  for (int k = 0; k < n_parts; k++) {
    total[k] += weight * alpha[k] / sum * exp(sum * LOG_X_MIN - log_factorials);
  }
  const int n_intervals = (int)clamp(
      ceil((high - low) * sqrt(max_real(largest, 2) * log(n_parts + 1)) /
           INTERVAL_WIDTH),
      1, MAX_INTERVALS);
  const double half = (high - low) / n_intervals / 2;
  for (int interval = 0; interval < n_intervals; interval++) {
    for (int m = 0; m < 10; m++) {
      const double offset = m % 2 == 0 ? -NODE[m / 2] : NODE[m / 2];
      const double at = 2 * interval + 1 + offset;
      add_node(alpha, n_parts, low + at * half, weight * half * WEIGHT[m / 2],
               workspace, total);
    }
  }
}

// The probability that each part is the largest, under a mixture of Dirichlets
// with a column of `alphas` for each of the `weights`.
SEXP ffi_exceedance_dirichlet(SEXP alphas, SEXP weights) {
  unpack_check(Rf_isMatrix(alphas));
  const int n_parts = Rf_nrows(alphas);
  const R_xlen_t n = Rf_ncols(alphas);
  const double *alpha = unpack_reals(alphas, n * n_parts);
  const double *weight = unpack_reals(weights, n);
  SEXP out = PROTECT(Rf_allocVector(REALSXP, n_parts));
  double *total = memset(REAL(out), 0, (size_t)n_parts * sizeof(double));
  double *workspace = scratch(n_parts, sizeof(double));
  for (R_xlen_t c = 0; c < n; c++) {
    add_dirichlet(alpha + c * n_parts, n_parts, weight[c], workspace, total);
    R_CheckUserInterrupt();
  }
  UNPROTECT(1);
  return out;
}
