// The updates of a variational Gaussian mixture (Bishop 2006, section 10.2).
//
// A point enters through its features: one, its coordinates, and their products
// in pairs. A cluster is then the weighted sum of its points' features, and its
// score for a point is a weighted sum of that point's.
#include "entry.h"
#include "unpack.h"

#include <R_ext/Lapack.h>
#include <Rmath.h>

// A cluster with less than this share of one row is dropped.
static const double LEAST_SIZE = 0.05;

// Updates end when the bound moves by less than this for each point.
static const double SETTLED = 1e-4;

typedef struct {
  R_xlen_t n_points, size; // `size` features for each point
  int dim, n;              // `n` clusters
  const double *feature, *evidence;
  const double *shape;    // the sample's covariance, made half round
  double share;           // a cluster's expected share of that
  double least_log_claim; // below the best one's, a cluster has no claim
  double *sum, *score;    // cluster by cluster
  double *inverse;        // room for one cluster's inverse scale
} mixture;

// Inverts the upper triangle of a positive definite matrix in place, and
// returns its log determinant, or NaN if rounding has left it none.
static double invert(double *m, int dim) {
  int failed = 0;
  F77_CALL(dpotrf)("U", &dim, m, &dim, &failed FCONE);
  double log_determinant = failed ? NAN : 0;
  for (int k = 0; k < dim; k++) {
    log_determinant += 2 * log(m[k + k * dim]);
  }
  F77_CALL(dpotri)("U", &dim, m, &dim, &failed FCONE);
  return log_determinant;
}

// Writes a cluster's score, and returns the log of its posterior's constant.
static double score_cluster(const mixture *m, const double *sum,
                            double *score) {
  const int dim = m->dim;
  const double precision = m->share / 2 + sum[0];
  const double freedom = dim + 1 + sum[0];
  for (int a = 0, pair = 1 + dim; a < dim; a++) {
    for (int b = 0; b <= a; b++) {
      m->inverse[b + a * dim] = 2 * m->share * m->shape[a + b * dim] +
                                sum[pair++] -
                                sum[1 + a] * sum[1 + b] / precision;
    }
  }
  const double log_determinant = invert(m->inverse, dim);
  double constant = -(dim * log(precision) + freedom * log_determinant) / 2;
  score[0] = digamma(1 + sum[0]) - (log_determinant + dim / precision) / 2;
  for (int a = 0, pair = 1 + dim; a < dim; a++) {
    score[1 + a] = 0;
    for (int b = 0; b < dim; b++) {
      const double inverse =
          freedom * m->inverse[min_int(a, b) + max_int(a, b) * dim];
      score[1 + a] += inverse * sum[1 + b] / precision;
      if (b <= a) {
        score[pair++] = b < a ? -inverse : -inverse / 2;
      }
    }
    score[0] += digamma((freedom - a) / 2) / 2;
    score[0] -= score[1 + a] * sum[1 + a] / precision / 2;
    constant += lgammafn((freedom - a) / 2);
  }
  return constant + lgammafn(1 + sum[0]);
}

// The scores, from the sums. Returns the bound without the claims' entropy.
static double update_clusters(mixture *m, double prior) {
  const int n_given = m->n;
  double bound = 0;
  double total = 0;
  m->n = 0;
  for (int k = 0; k < n_given; k++) {
    if (m->sum[k * m->size] > LEAST_SIZE) {
      const double *sum = memmove(m->sum + m->n * m->size, m->sum + k * m->size,
                                  (size_t)m->size * sizeof(double));
      bound += score_cluster(m, sum, m->score + m->n++ * m->size) - prior;
      total += sum[0];
    }
  }
  // The weights' flat Dirichlet prior, and the ways to label the clusters.
  return bound + lgammafn(m->n) - lgammafn(m->n + total) + lgammafn(m->n + 1);
}

// The sums, from the scores. Returns the entropy of the clusters' claims.
static double assign_points(const mixture *m, double *claim) {
  double entropy = 0;
  memset(m->sum, 0, (size_t)(m->n * m->size) * sizeof(double));
  for (R_xlen_t i = 0; i < m->n_points; i++) {
    const double *feature = m->feature + i * m->size;
    double top = -INFINITY;
    for (int k = 0; k < m->n; k++) {
      double score = 0;
      for (R_xlen_t j = 0; j < m->size; j++) {
        score += feature[j] * m->score[j + k * m->size];
      }
      claim[k] = score;
      top = max_real(top, score);
    }
    double total = 0;
    double mean_log = 0;
    for (int k = 0; k < m->n; k++) {
      const double gap = claim[k] - top;
      claim[k] = gap < m->least_log_claim ? 0 : gap < 0 ? exp(gap) : 1;
      total += claim[k];
      mean_log += claim[k] * gap;
    }
    entropy += total > 1 ? m->evidence[i] * (log(total) - mean_log / total) : 0;
    for (int k = 0; k < m->n; k++) {
      const double weight = m->evidence[i] * claim[k] / total;
      for (R_xlen_t j = 0; weight > 0 && j < m->size; j++) {
        m->sum[j + k * m->size] += weight * feature[j];
      }
    }
  }
  return entropy;
}

// The clusters' `sums` and `scores`, a column each, and the evidence `bound`,
// after up to `n_updates` from the given sums.
SEXP ffi_kde_settle(SEXP problem, SEXP sums, SEXP n_updates) {
  SEXP evidence = unpack_field(problem, "evidence");
  SEXP shape = unpack_field(problem, "shape");
  mixture m = {.n_points = Rf_xlength(evidence),
               .dim = Rf_nrows(shape),
               .n = Rf_ncols(sums)};
  m.size = (R_xlen_t)(m.dim + 1) * (m.dim + 2) / 2;
  m.feature =
      unpack_reals(unpack_field(problem, "features"), m.n_points * m.size);
  m.evidence = unpack_reals(evidence, m.n_points);
  m.shape = unpack_reals(shape, (R_xlen_t)m.dim * m.dim);
  m.share = unpack_real(unpack_field(problem, "share"));
  m.least_log_claim = log(unpack_real(unpack_field(problem, "least_claim")));
  const R_xlen_t length = m.n * m.size;
  m.sum =
      scratch_grow(unpack_reals(sums, length), length, length, sizeof(double));
  m.score = scratch(length, sizeof(double));
  m.inverse = scratch(Rf_xlength(shape), sizeof(double));
  double *claim = scratch(m.n, sizeof(double));
  // The prior is the posterior of a cluster without points.
  const double prior =
      score_cluster(&m, scratch_zeros(m.size, sizeof(double)), m.score);
  double bound = update_clusters(&m, prior);
  for (int i = unpack_int(n_updates, 1, INT_MAX); i > 0; i--) {
    const double before = bound;
    bound = assign_points(&m, claim);
    bound += update_clusters(&m, prior);
    R_CheckUserInterrupt();
    if (!(fabs(bound - before) >= SETTLED * (double)m.n_points)) {
      break;
    }
  }
  const char *names[] = {"sums", "scores", "bound", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  const size_t bytes = (size_t)(m.n * m.size) * sizeof(double);
  memcpy(list_alloc_matrix(out, 0, m.size, m.n), m.sum, bytes);
  memcpy(list_alloc_matrix(out, 1, m.size, m.n), m.score, bytes);
  SET_VECTOR_ELT(out, 2, Rf_ScalarReal(bound));
  UNPROTECT(1);
  return out;
}
