// A density on the simplex, as something that turns points into log densities.
#ifndef SIMPLEXPROJ_DIST_H
#define SIMPLEXPROJ_DIST_H

#include "common.h"

// Points row by row, both as proportions and as their logs. The logs stay exact
// where the proportions underflow.
typedef struct {
  R_xlen_t n;
  double *x;
  double *log_x;
} points;

typedef struct density density;

// What all the densities in one call from R share.
typedef struct job {
  // Reads a distribution that R has prepared, of any family.
  density (*unpack)(SEXP spec, struct job *shared);
  SEXP report;     // an R function of the work done so far
  double done;     // points evaluated by densities that are not integrals
  double pending;  // evaluations since the last report
  double n_missed; // integrals that missed their tolerance
  double worst;    // the largest relative error among those
} job;

struct density {
  int n_parts;
  // `at` has at most batch_rows(n_parts) rows.
  void (*evaluate)(const density *self, const points *at, double *out);
  const void *data;
  // Below this log density, values have lost their digits to underflow.
  double log_floor;
  job *job;
};

// The most points that a density is given at once, which bounds the memory that
// a batch takes.
static inline R_xlen_t batch_rows(int n_parts) {
  return max_int(1, min_int(1 << 14, (1 << 20) / n_parts));
}

points points_alloc(R_xlen_t n, int n_parts);

job job_make(SEXP report);

// Writes the log densities at `at`, frees the scratch memory that this took,
// and keeps R responsive.
void density_evaluate(const density *d, const points *at, double *out);

// Sets elements `i` and `i + 1` of `out` to the job's `n_missed` and `worst`.
void job_store(const job *shared, SEXP out, int i);

// One for each family: fills in `evaluate` and `data`.
void dirichlet_unpack(SEXP spec, density *self);
void logistic_normal_unpack(SEXP spec, density *self);
void mixture_unpack(SEXP spec, density *self);
void function_unpack(SEXP spec, density *self);
void table_unpack(SEXP spec, density *self);
void logratio_grid_unpack(SEXP spec, density *self);
void folded_unpack(SEXP spec, density *self);
void rescaled_unpack(SEXP spec, density *self);
void marginal_unpack(SEXP spec, density *self);

// Coordinate k of a point's whitened log-ratios. Those are its log-ratios
// against the last part, less `mean`, times the lower triangular matrix
// `whiten`.
static inline double whitened(const double *log_x, int dim, const double *mean,
                              const double *whiten, int k) {
  double sum = 0;
  for (int j = 0; j <= k; j++) {
    sum += whiten[k + (R_xlen_t)j * dim] * (log_x[j] - log_x[dim] - mean[j]);
  }
  return sum;
}

// The log of the product of the parts: the Jacobian of the log-ratios.
static inline double log_product(const double *log_x, int n_parts) {
  double sum = 0;
  for (int k = 0; k < n_parts; k++) {
    sum += log_x[k];
  }
  return sum;
}

#endif
