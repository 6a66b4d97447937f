// Random-effects model selection: the variational iteration of Stephan et al.
// (2009), and the free energy of its result.
#include "composition.h"
#include "entry.h"
#include "unpack.h"

#include <Rmath.h>

// The iteration has converged when no model's count moves by more than this
// share of the rows. That is a hundred times the rounding error of their sums.
static const double COUNT_NOISE = 1e-12;

typedef struct {
  composition x;
  double *evidence;  // each row, closed, one after the other
  double *log_prior; // per model: digamma(alpha), less the largest such value
  double *prior;     // exp(log_prior)
  double *term;      // workspace for one row
} iteration;

// Updates the weight that each model has before a participant's evidence is
// seen: exp(E[log frequency]) under the current Dirichlet, `alpha + count`.
// Only ratios matter, so the largest is scaled to one, against underflow.
static void set_prior(const iteration *job, const double *alpha,
                      const double *count) {
  double top = -INFINITY;
  for (int k = 0; k < job->x.n_parts; k++) {
    job->log_prior[k] = digamma(alpha[k] + count[k]);
    top = max_real(top, job->log_prior[k]);
  }
  for (int k = 0; k < job->x.n_parts; k++) {
    job->log_prior[k] -= top;
    job->prior[k] = exp(job->log_prior[k]);
  }
}

// Writes to `job->term` each model's evidence times its prior weight for row i,
// which is that participant's unnormalised posterior. Returns the total as
// exp(shift) * sum, where `sum` is that of the terms as written. The shift is
// 0, unless the products are near underflow and must be worked out in logs.
static log_sum weigh_row(const iteration *job, R_xlen_t i) {
  const int n_parts = job->x.n_parts;
  const double *evidence = job->evidence + i * n_parts;
  double sum = 0;
  for (int k = 0; k < n_parts; k++) {
    job->term[k] = evidence[k] * job->prior[k];
    sum += job->term[k];
  }
  if (sum > exp(DEEPEST)) {
    return (log_sum){0, sum};
  }
  close_row_log(&job->x, i, job->term, 1);
  log_sum total = log_sum_empty();
  for (int k = 0; k < n_parts; k++) {
    log_sum_add(&total, job->term[k] + job->log_prior[k]);
  }
  for (int k = 0; k < n_parts; k++) {
    job->term[k] = exp(job->term[k] + job->log_prior[k] - total.shift);
  }
  return total;
}

// Sums each model's posterior probability over the rows, into `count`. That is
// the expected number of participants whose data the model generated.
static void count_rows(const iteration *job, double *count) {
  memset(count, 0, (size_t)job->x.n_parts * sizeof(double));
  for (R_xlen_t i = 0; i < job->x.n; i++) {
    const double scale = 1 / weigh_row(job, i).sum;
    for (int k = 0; k < job->x.n_parts; k++) {
      count[k] += job->term[k] * scale;
    }
  }
}

// Returns the variational free energy, a lower bound on the log evidence of the
// random-effects model, for rows scaled to sum to one. `alpha` is the prior,
// and `count` must be from count_rows() with the job's current weights. With g
// a row's posterior and l its log evidences, it is the sum of g * (l - log(g)),
// plus log B(alpha + count) - log B(alpha), for the multivariate beta function
// B.
static double free_energy(const iteration *job, const double *alpha,
                          const double *count) {
  double energy = 0;
  // A row's log total is its sum of g * (l + log_prior - log(g)). The second
  // loop takes the log_prior terms out again.
  for (R_xlen_t i = 0; i < job->x.n; i++) {
    energy += log_sum_value(weigh_row(job, i));
  }
  double alpha_sum = 0;
  for (int k = 0; k < job->x.n_parts; k++) {
    energy += lgammafn(alpha[k] + count[k]) - lgammafn(alpha[k]) -
              count[k] * job->log_prior[k];
    alpha_sum += alpha[k];
  }
  return energy -
         (lgammafn(alpha_sum + (double)job->x.n) - lgammafn(alpha_sum));
}

// Fits random-effects model selection by variational Bayes. `comp` has each
// participant's model evidences in a row, none missing, and `alphas` is the
// Dirichlet prior. It updates the participants' posteriors and the Dirichlet in
// turn. Returns the `counts` that the posterior adds to `alphas`, the
// `free_energy`, and whether it `converged` within `max_steps`.
SEXP ffi_random_effects(SEXP comp, SEXP alphas, SEXP max_steps) {
  const composition x = unpack_composition(comp);
  const double *alpha = unpack_reals(alphas, x.n_parts);
  const int n_steps = unpack_int(max_steps, 1, INT_MAX);
  // At the start all models are equally likely, whatever `alpha` is. Else one
  // with a tiny alpha would stay at zero, even if it won every row.
  const iteration job = {x, scratch(x.n * x.n_parts, sizeof(double)),
                         scratch_zeros(x.n_parts, sizeof(double)),
                         scratch(x.n_parts, sizeof(double)),
                         scratch(x.n_parts, sizeof(double))};
  for (int k = 0; k < x.n_parts; k++) {
    job.prior[k] = 1;
  }
  for (R_xlen_t i = 0; i < x.n; i++) {
    unpack_check(close_row(&x, i, job.evidence + i * x.n_parts, 1));
  }
  const char *names[] = {"counts", "free_energy", "converged", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  double *count = REAL(list_alloc(out, 0, REALSXP, x.n_parts));
  double *last = scratch(x.n_parts, sizeof(double));
  count_rows(&job, count);
  bool converged = false;
  for (int step = 0; step < n_steps && !converged; step++) {
    memcpy(last, count, (size_t)x.n_parts * sizeof(double));
    set_prior(&job, alpha, last);
    count_rows(&job, count);
    converged = true;
    for (int k = 0; k < x.n_parts; k++) {
      converged &= fabs(count[k] - last[k]) <= COUNT_NOISE * (double)x.n;
    }
    R_CheckUserInterrupt();
  }
  SET_VECTOR_ELT(out, 1, Rf_ScalarReal(free_energy(&job, alpha, count)));
  SET_VECTOR_ELT(out, 2, Rf_ScalarLogical(converged));
  UNPROTECT(1);
  return out;
}
