// Finds a sample's clusters: a variational Gaussian mixture (Bishop 2006,
// section 10.2) that grows by splitting one cluster at a time.
//
// A point enters through its features: one, its coordinates, and their products
// in pairs. A cluster is then the weighted sum of its points' features, and its
// score for a point is a weighted sum of that point's.
#include "entry.h"
#include "unpack.h"

#include <R_ext/Lapack.h>
#include <Rmath.h>

// Each of the largest clusters is split in two ways. Each such candidate gets a
// short run of updates, and the best a long one.
enum { MAX_CLUSTERS = 10, N_LARGEST = 3, SHORT_RUN = 6, LONG_RUN = 60 };
enum { FACE_FEATURES = 6 };
// A cluster with less than this share of one row is dropped.
static const double LEAST_SIZE = 0.05;
// Updates end when the bound moves by less than this for each point.
static const double SETTLED = 1e-4;
// A search ends when its bound is this far below the best.
static const double HOPELESS = 6;
// A cluster whose score is this far below the best has no responsibility.
static const double SCORE_REACH = 7;

typedef struct {
  int n_points, dim, size; // `size` features for each point
  const double *feature, *weight, *shape;
  double share, prior;  // the prior's share of `shape`, and its log constant
  double *matrix, *cut; // room for a square matrix, and for `size` numbers
} problem;

typedef struct {
  int n;
  double bound, *sum, *score; // cluster by cluster
} mixture;

static inline double dot(const double *a, const double *b, int n) {
  if (n == FACE_FEATURES) { // written out, since most of the time goes here
    return (a[0] * b[0] + a[1] * b[1]) + (a[2] * b[2] + a[3] * b[3]) +
           (a[4] * b[4] + a[5] * b[5]);
  }
  double sum = 0;
  for (int j = 0; j < n; j++) {
    sum += a[j] * b[j];
  }
  return sum;
}

// The scale matrix of a cluster's posterior. Features are about the prior's
// mean, so the prior adds to their count only.
static void write_scale(const problem *p, const double *sum) {
  for (int a = 0, pair = 1 + p->dim; a < p->dim; a++) {
    for (int b = 0; b <= a; b++) {
      p->matrix[a + b * p->dim] = p->matrix[b + a * p->dim] =
          2 * p->share * p->shape[a + b * p->dim] + sum[pair++] -
          sum[1 + a] * sum[1 + b] / (p->share / 2 + sum[0]);
    }
  }
}

// Inverts the scale by Gauss-Jordan steps, and returns its log determinant. The
// prior makes each pivot positive, and rounding is not allowed to undo that.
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
      double *other = p->matrix + a * dim;
      const double factor = other[k];
      for (int b = 0; a != k && b < dim; b++) {
        other[b] = (b == k ? 0 : other[b]) - factor * row[b];
      }
    }
  }
  return log_determinant;
}

// Writes a cluster's score, and returns the log of its posterior's constant.
static double score_cluster(const problem *p, const double *sum,
                            double *score) {
  const int dim = p->dim;
  const double precision = p->share / 2 + sum[0];
  const double freedom = dim + 1 + sum[0];
  write_scale(p, sum);
  const double log_determinant = invert_scale(p);
  double constant = -(dim * log(precision) + freedom * log_determinant) / 2;
  score[0] = digamma(1 + sum[0]) - (log_determinant + dim / precision) / 2;
  for (int a = 0, pair = 1 + dim; a < dim; a++) {
    score[1 + a] = 0;
    for (int b = 0; b < dim; b++) {
      const double inverse = freedom * p->matrix[a + b * dim];
      score[1 + a] += inverse * sum[1 + b] / precision;
      if (b <= a) {
        score[pair++] = b < a ? -inverse : -inverse / 2;
      }
    }
    score[0] += digamma((freedom - a) / 2) / 2;
    score[0] -= score[1 + a] * sum[1 + a] / precision / 2;
    constant += lgamma((freedom - a) / 2);
  }
  return constant + lgamma(1 + sum[0]);
}

// The scores, from the sums. Returns the bound without the entropy. The points
// count as at least one row, so some cluster is always kept.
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
      bound += score_cluster(p, sum, m->score + m->n++ * size) - p->prior;
      total += sum[0];
    }
  }
  // The weights' flat Dirichlet prior, and the ways to label the clusters.
  return bound + lgamma(m->n) - lgamma(m->n + total) + lgamma(m->n + 1);
}

// Shares the points among the clusters of `m`, writes their sums, and returns
// the entropy of the responsibilities. A point of the cluster `split` goes to
// a further one if it is beyond the cut.
static double assign_points(const problem *p, const mixture *m, int split,
                            double *sums) {
  const ptrdiff_t size = p->size;
  double entropy = 0;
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
      odds[k] = gap < -SCORE_REACH ? 0 : gap < 0 ? exp(gap) : 1;
      total += odds[k];
      mean_log += odds[k] * gap;
    }
    entropy += total > 1 ? p->weight[i] * (log(total) - mean_log / total) : 0;
    const double unit = p->weight[i] / total;
    const bool moves = split >= 0 && dot(feature, p->cut, p->size) > 0;
    for (int k = 0; k < m->n; k++) {
      if (odds[k] > 0) {
        const double weight = odds[k] * unit;
        double *sum = sums + (moves && k == split ? m->n : k) * size;
        OMP(omp simd)
        for (int j = 0; j < size; j++) {
          sum[j] += weight * feature[j];
        }
      }
    }
  }
  return entropy;
}

static void settle(const problem *p, mixture *m, int n_updates) {
  m->bound = update_clusters(p, m);
  for (int i = 0; i < n_updates; i++) {
    const double before = m->bound;
    m->bound = assign_points(p, m, -1, m->sum);
    m->bound += update_clusters(p, m);
    R_CheckUserInterrupt();
    if (fabs(m->bound - before) < SETTLED * p->n_points) {
      break;
    }
  }
}

static mixture new_mixture(const problem *p, int n) {
  const R_xlen_t length = (R_xlen_t)MAX_CLUSTERS * p->size;
  return (mixture){n, -INFINITY, scratch_zeros(length, sizeof(double)),
                   scratch_zeros(length, sizeof(double))};
}

// Cuts cluster k at its mean: across its long axis, or else into core and tail.
static mixture split_cluster(const problem *p, const mixture *m, int k,
                             bool across) {
  const double *sum = m->sum + (ptrdiff_t)k * p->size;
  const size_t bytes = (size_t)p->size * sizeof(double);
  if (across) {
    const int n_work = 3 * p->dim;
    int failed = 0;
    write_scale(p, sum);
    F77_CALL(dsyev)
    ("V", "U", &p->dim, p->matrix, &p->dim, p->cut,
     scratch(n_work, sizeof(double)), &n_work, &failed FCONE FCONE);
    memset(p->cut, 0, bytes);
    memcpy(p->cut + 1, p->matrix + (ptrdiff_t)(p->dim - 1) * p->dim,
           (size_t)p->dim * sizeof(double));
  } else {
    memcpy(p->cut, m->score + (ptrdiff_t)k * p->size, bytes);
  }
  p->cut[0] -= dot(p->cut, sum, p->size) / sum[0];
  mixture candidate = new_mixture(p, m->n + 1);
  assign_points(p, m, k, candidate.sum);
  settle(p, &candidate, SHORT_RUN);
  return candidate;
}

// The best mixture with one more cluster; if none survives, one with no more.
static mixture add_cluster(const problem *p, const mixture *m) {
  mixture best = new_mixture(p, 0);
  for (ptrdiff_t k = 0; k < m->n && m->n < MAX_CLUSTERS; k++) {
    int n_larger = 0;
    for (ptrdiff_t j = 0; j < m->n; j++) {
      n_larger += m->sum[j * p->size] > m->sum[k * p->size];
    }
    for (int way = 0; way < 2 && n_larger < N_LARGEST; way++) {
      const mixture candidate = split_cluster(p, m, (int)k, way == 0);
      if (candidate.n > m->n && candidate.bound > best.bound) {
        best = candidate;
      }
    }
  }
  if (best.n > 0) {
    settle(p, &best, LONG_RUN);
  }
  return best;
}

// Every fit on the way from one cluster to more, for each of the prior's
// `shares` in turn: its clusters' `sums` and `scores`, a column each, its
// `bound` and its `share`. The list ends in NULLs.
SEXP ffi_kde_search(SEXP features, SEXP weights, SEXP shape, SEXP shares) {
  const int dim = Rf_nrows(shape);
  problem p = {Rf_length(weights), dim, .size = (dim + 1) * (dim + 2) / 2};
  p.feature = unpack_reals(features, (R_xlen_t)p.n_points * p.size);
  p.weight = unpack_reals(weights, p.n_points);
  p.shape = unpack_reals(shape, (R_xlen_t)dim * dim);
  p.matrix = scratch(Rf_xlength(shape), sizeof(double));
  p.cut = scratch(p.size, sizeof(double));
  const char *names[] = {"sums", "scores", "bound", "share", ""};
  SEXP fits =
      PROTECT(Rf_allocVector(VECSXP, MAX_CLUSTERS * Rf_xlength(shares)));
  double best_of_all = -INFINITY;
  for (int s = 0, n_fits = 0; s < Rf_length(shares); s++) {
    p.share = unpack_reals(shares, ANY_LENGTH)[s];
    mixture m = new_mixture(&p, 1);
    p.prior = score_cluster(&p, m.sum, m.score); // of a cluster without points
    assign_points(&p, &m, -1, m.sum);
    m.bound = update_clusters(&p, &m);
    double best = m.bound;
    for (int n = 1; m.n == n && m.bound >= best - HOPELESS; n++) {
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
    if (best < best_of_all - HOPELESS) {
      break;
    }
  }
  UNPROTECT(1);
  return fits;
}
