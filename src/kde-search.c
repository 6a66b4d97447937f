// Finds a sample's clusters: a variational Gaussian mixture (Bishop 2006,
// section 10.2) that grows by splitting one cluster at a time.
//
// A point enters through its features, the sufficient statistics of a normal:
// one, its coordinates, and their products in pairs. A cluster is the weighted
// sum of its points' features. Its score for a point, the log of its
// unnormalised responsibility, is linear in that point's features. The bound is
// the variational lower bound on the log evidence.
#include "entry.h"
#include "unpack.h"

#include <R_ext/Lapack.h>
#include <Rmath.h>

// Each of the largest clusters is split in two ways. Each such candidate gets a
// short run of updates, and the best a long one.
enum { MAX_CLUSTERS = 10, N_LARGEST = 3, SHORT_RUN = 6, LONG_RUN = 60 };
enum { EDGE_FEATURES = 3, FACE_FEATURES = 6 }; // of one or two coordinates
enum { NO_SPLIT = -1 };
// A cluster with less than this share of one row is dropped.
static const double LEAST_SIZE = 0.05;
// Updates end when the bound moves by less than this for each point.
static const double BOUND_TOLERANCE = 1e-4;
// A search ends when its bound is this far below the best.
static const double MAX_BOUND_DROP = 6;
// A cluster whose score is this far below the best has no responsibility.
static const double SCORE_REACH = 7;

typedef struct {
  int n_points, dim, size; // `size` features for each point
  const double *feature, *weight, *shape;
  double share, prior; // the prior's share of `shape`, and its log constant
  double *matrix;      // workspace, dim by dim
  double *
      split_rule; // coefficients of the features: positive for points that move
} problem;

typedef struct {
  int n;
  double bound, *sum, *score; // cluster by cluster
} mixture;

// The dot product of two vectors of length `n`.
static inline double dot(const double *a, const double *b, int n) {
  // The usual lengths are written out, since most of the time goes here.
  if (n == EDGE_FEATURES) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }
  if (n == FACE_FEATURES) {
    return (a[0] * b[0] + a[1] * b[1]) + (a[2] * b[2] + a[3] * b[3]) +
           (a[4] * b[4] + a[5] * b[5]);
  }
  double sum = 0;
  for (int j = 0; j < n; j++) {
    sum += a[j] * b[j];
  }
  return sum;
}

// Adds `weight` times the vector `from` to `to`, which have the length `n`.
static inline void add_scaled(double *to, const double *from, double weight,
                              int n) {
  if (n == EDGE_FEATURES) {
    to[0] += weight * from[0];
    to[1] += weight * from[1];
    to[2] += weight * from[2];
    return;
  }
  OMP(omp simd)
  for (int j = 0; j < n; j++) {
    to[j] += weight * from[j];
  }
}

// A weighted sum of logs. Successive values of equal weight are multiplied into
// `product`, since one log of that is far quicker than a log of each.
typedef struct {
  double sum, weight, product;
} sum_of_logs;

static inline double logs_value(const sum_of_logs *logs) {
  return logs->sum + logs->weight * log(logs->product);
}

// Adds `weight` times the log of x, which is from 1 to MAX_CLUSTERS.
static inline void logs_add(sum_of_logs *logs, double x, double weight) {
  if (weight != logs->weight || logs->product > DBL_MAX / (2 * MAX_CLUSTERS)) {
    *logs = (sum_of_logs){logs_value(logs), weight, 1};
  }
  logs->product *= x;
}

// Writes to p->matrix the scale matrix of a cluster's normal-inverse-Wishart
// posterior, given the `sum` of its points' features (count, coordinates,
// products). Coordinates are centred on the prior's mean, so the prior adds to
// their count only.
static void write_scale(const problem *p, const double *sum) {
  for (int a = 0, pair = 1 + p->dim; a < p->dim; a++) {
    for (int b = 0; b <= a; b++) {
      p->matrix[a + b * p->dim] = p->matrix[b + a * p->dim] =
          2 * p->share * p->shape[a + b * p->dim] + sum[pair++] -
          sum[1 + a] * sum[1 + b] / (p->share / 2 + sum[0]);
    }
  }
}

// Inverts p->matrix in place by Gauss-Jordan elimination, and returns the log
// determinant that it had. The prior makes each pivot positive, and a lower
// limit keeps rounding from undoing that.
static double invert_scale(const problem *p) {
  const ptrdiff_t dim = p->dim;
  double log_determinant = 0;
  for (ptrdiff_t k = 0; k < dim; k++) {
    double *row = p->matrix + k * dim;
    const double least = DBL_EPSILON * p->share * p->shape[k + k * dim];
    const double pivot = max_real(row[k], least);
    log_determinant += log(pivot);
    row[k] = 1;
    for (int b = 0; b < dim; b++) {
      row[b] /= pivot;
    }
    for (ptrdiff_t a = 0; a < dim; a++) {
      if (a == k) {
        continue;
      }
      double *other = p->matrix + a * dim;
      const double multiplier = other[k];
      other[k] = 0;
      for (int b = 0; b < dim; b++) {
        other[b] -= multiplier * row[b];
      }
    }
  }
  return log_determinant;
}

// Writes to `score` the coefficients that turn a point's features into the log
// of this cluster's unnormalised responsibility for it (Bishop 2006, equation
// 10.46). `sum` is the sum of its points' features. Returns the log of the
// normalising constant of the cluster's posterior.
static double score_cluster(const problem *p, const double *sum,
                            double *score) {
  const int dim = p->dim;
  const double precision = p->share / 2 + sum[0];
  const double degrees_of_freedom = dim + 1 + sum[0];
  write_scale(p, sum);
  const double log_determinant = invert_scale(p);
  double constant =
      -(dim * log(precision) + degrees_of_freedom * log_determinant) / 2;
  score[0] = digamma(1 + sum[0]) - (log_determinant + dim / precision) / 2;
  for (int a = 0, pair = 1 + dim; a < dim; a++) {
    score[1 + a] = 0;
    for (int b = 0; b < dim; b++) {
      const double inverse = degrees_of_freedom * p->matrix[a + b * dim];
      score[1 + a] += inverse * sum[1 + b] / precision;
      if (b <= a) {
        score[pair++] = b < a ? -inverse : -inverse / 2;
      }
    }
    score[0] += digamma((degrees_of_freedom - a) / 2) / 2;
    score[0] -= score[1 + a] * sum[1 + a] / precision / 2;
    constant += lgamma((degrees_of_freedom - a) / 2);
  }
  return constant + lgamma(1 + sum[0]);
}

// The variational M step: drops clusters that are nearly empty, and computes
// the others' scores from their sums. Returns the lower bound on the log
// evidence, without the entropy of the responsibilities. The points count as at
// least one row, so some cluster is always kept.
static double update_clusters(const problem *p, mixture *m) {
  const int n_given = m->n;
  const ptrdiff_t size = p->size;
  double bound = 0;
  double total = 0;
  m->n = 0;
  for (int k = 0; k < n_given; k++) {
    if (m->sum[k * size] > LEAST_SIZE) {
      const double *sum = memmove(m->sum + m->n * size, m->sum + k * size,
                                  (size_t)size * sizeof(double));
      bound += score_cluster(p, sum, m->score + m->n * size) - p->prior;
      m->n++;
      total += sum[0];
    }
  }
  // The weights' flat Dirichlet prior, and the ways to label the clusters.
  return bound + lgamma(m->n) - lgamma(m->n + total) + lgamma(m->n + 1);
}

// The variational E step: writes to `sums` each cluster's sum of features,
// weighted by its responsibilities, and returns the entropy of those. Unless
// `split` is NO_SPLIT, that cluster's share of a point goes to a new last
// cluster if p->split_rule is positive for the point.
static double assign_points(const problem *p, const mixture *m, int split,
                            double *sums) {
  const ptrdiff_t size = p->size;
  // The entropy is the first of these less the second.
  sum_of_logs log_totals = {0, 0, 1};
  double mean_logs = 0;
  memset(sums, 0, (size_t)(MAX_CLUSTERS * size) * sizeof(double));
  for (int i = 0; i < p->n_points; i++) {
    const double *feature = p->feature + i * size;
    double odds[MAX_CLUSTERS];
    double top = -INFINITY;
    for (int k = 0; k < m->n; k++) {
      odds[k] = dot(feature, m->score + k * size, p->size);
      top = max_real(top, odds[k]);
    }
    double total = 0;
    double mean_log = 0;
    for (int k = 0; k < m->n; k++) {
      const double gap = odds[k] - top;
      if (gap < -SCORE_REACH) {
        odds[k] = 0;
      } else if (gap < 0) {
        odds[k] = exp(gap);
      } else {
        odds[k] = 1;
      }
      total += odds[k];
      mean_log += odds[k] * gap;
    }
    const double unit = p->weight[i] / total;
    if (total > 1) {
      logs_add(&log_totals, total, p->weight[i]);
      mean_logs += unit * mean_log;
    }
    const bool moves =
        split != NO_SPLIT && dot(feature, p->split_rule, p->size) > 0;
    for (int k = 0; k < m->n; k++) {
      if (odds[k] > 0) {
        const int cluster = moves && k == split ? m->n : k;
        add_scaled(sums + cluster * size, feature, odds[k] * unit, p->size);
      }
    }
  }
  return logs_value(&log_totals) - mean_logs;
}

// Alternates the variational E and M steps on `m`, `n_updates` times or until
// its lower bound on the log evidence stops moving.
static void run_updates(const problem *p, mixture *m, int n_updates) {
  m->bound = update_clusters(p, m);
  for (int i = 0; i < n_updates; i++) {
    const double before = m->bound;
    m->bound = assign_points(p, m, NO_SPLIT, m->sum);
    m->bound += update_clusters(p, m);
    R_CheckUserInterrupt();
    if (fabs(m->bound - before) < BOUND_TOLERANCE * p->n_points) {
      break;
    }
  }
}

// A mixture of `n` empty clusters, with room for MAX_CLUSTERS.
static mixture new_mixture(const problem *p, int n) {
  const R_xlen_t length = (R_xlen_t)MAX_CLUSTERS * p->size;
  return (mixture){n, -INFINITY, scratch_zeros(length, sizeof(double)),
                   scratch_zeros(length, sizeof(double))};
}

// A copy of `m` with cluster k split in two, after a few updates. It is split
// through its mean across its long axis, or else into its core and its tail:
// the points that score above and below its average.
static mixture split_cluster(const problem *p, const mixture *m, int k,
                             bool across_long_axis) {
  const double *sum = m->sum + (ptrdiff_t)k * p->size;
  const size_t bytes = (size_t)p->size * sizeof(double);
  if (across_long_axis) {
    const int n_work = 3 * p->dim;
    int failed = 0;
    write_scale(p, sum);
    F77_CALL(dsyev)
    ("V", "U", &p->dim, p->matrix, &p->dim, p->split_rule,
     scratch(n_work, sizeof(double)), &n_work, &failed FCONE FCONE);
    memset(p->split_rule, 0, bytes);
    memcpy(p->split_rule + 1, p->matrix + (ptrdiff_t)(p->dim - 1) * p->dim,
           (size_t)p->dim * sizeof(double));
  } else {
    memcpy(p->split_rule, m->score + (ptrdiff_t)k * p->size, bytes);
  }
  p->split_rule[0] -= dot(p->split_rule, sum, p->size) / sum[0];
  mixture candidate = new_mixture(p, m->n + 1);
  assign_points(p, m, k, candidate.sum);
  run_updates(p, &candidate, SHORT_RUN);
  return candidate;
}

// The best mixture found by splitting one of the largest clusters of `m`. If
// every split loses a cluster again, the result has no more clusters than `m`.
static mixture add_cluster(const problem *p, const mixture *m) {
  mixture best = new_mixture(p, 0);
  for (ptrdiff_t k = 0; k < m->n && m->n < MAX_CLUSTERS; k++) {
    int n_larger = 0;
    for (ptrdiff_t j = 0; j < m->n; j++) {
      if (m->sum[j * p->size] > m->sum[k * p->size]) {
        n_larger++;
      }
    }
    if (n_larger >= N_LARGEST) {
      continue;
    }
    for (int way = 0; way < 2; way++) {
      const bool across_long_axis = way == 0;
      const mixture candidate = split_cluster(p, m, (int)k, across_long_axis);
      if (candidate.n > m->n && candidate.bound > best.bound) {
        best = candidate;
      }
    }
  }
  if (best.n > 0) {
    run_updates(p, &best, LONG_RUN);
  }
  return best;
}

// Fits Gaussian mixtures of one, two, ... clusters under each prior in turn. A
// prior expects a cluster's covariance to be `shape` times one of `shares`.
// Returns a list of fits, each with its clusters' `sums` and `scores` (a column
// each), its lower `bound` on the log evidence, and its `share`. Both loops
// stop once the bound is well below the best, so the list ends in NULLs.
SEXP ffi_kde_search(SEXP features, SEXP weights, SEXP shape, SEXP shares) {
  const int dim = Rf_nrows(shape);
  problem p = {Rf_length(weights), dim, .size = (dim + 1) * (dim + 2) / 2};
  p.feature = unpack_reals(features, (R_xlen_t)p.n_points * p.size);
  p.weight = unpack_reals(weights, p.n_points);
  p.shape = unpack_reals(shape, (R_xlen_t)dim * dim);
  p.matrix = scratch(Rf_xlength(shape), sizeof(double));
  p.split_rule = scratch(p.size, sizeof(double));
  const char *names[] = {"sums", "scores", "bound", "share", ""};
  SEXP fits =
      PROTECT(Rf_allocVector(VECSXP, MAX_CLUSTERS * Rf_xlength(shares)));
  double best_of_all = -INFINITY;
  for (int s = 0, n_fits = 0; s < Rf_length(shares); s++) {
    p.share = unpack_reals(shares, ANY_LENGTH)[s];
    mixture m = new_mixture(&p, 1);
    p.prior = score_cluster(&p, m.sum, m.score); // of a cluster without points
    assign_points(&p, &m, NO_SPLIT, m.sum);
    m.bound = update_clusters(&p, &m);
    double best = m.bound;
    for (int n = 1; m.n == n && m.bound >= best - MAX_BOUND_DROP; n++) {
      SEXP fit = SET_VECTOR_ELT(fits, n_fits++, Rf_mkNamed(VECSXP, names));
      const size_t bytes = (size_t)n * (size_t)p.size * sizeof(double);
      memcpy(list_alloc_matrix(fit, 0, p.size, n), m.sum, bytes);
      memcpy(list_alloc_matrix(fit, 1, p.size, n), m.score, bytes);
      SET_VECTOR_ELT(fit, 2, Rf_ScalarReal(m.bound));
      SET_VECTOR_ELT(fit, 3, Rf_ScalarReal(p.share));
      best = max_real(best, m.bound);
      m = add_cluster(&p, &m);
    }
    best_of_all = max_real(best_of_all, best);
    if (best < best_of_all - MAX_BOUND_DROP) {
      break;
    }
  }
  UNPROTECT(1);
  return fits;
}
