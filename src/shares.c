// The mean and the quantiles of each part's share, in each group of rows.
#include "composition.h"
#include "entry.h"
#include "unpack.h"

// Floyd and Rivest's bound: a longer range is first narrowed by a sample.
enum { SAMPLED_RANGE = 600 };

static inline void swap(double *a, R_xlen_t i, R_xlen_t j) {
  const double kept = a[i];
  a[i] = a[j];
  a[j] = kept;
}

// Reorders a[left] to a[right] so that a[k] is in its sorted place, with none
// greater before it and none less after it (Floyd and Rivest 1975).
// NOLINTNEXTLINE(misc-no-recursion): each level has about n^(2/3) values
static void select_nth(double *a, R_xlen_t left, R_xlen_t right, R_xlen_t k) {
  while (left < right) {
    if (right - left > SAMPLED_RANGE) {
      // The pivot is the value of the same rank in a stretch around k.
      const double n = (double)(right - left + 1);
      const double rank = (double)(k - left + 1);
      const double size = pow(n, 2.0 / 3) / 2;
      const double shift =
          copysign(sqrt(log(n) * size * (n - size) / n) / 2, rank - n / 2);
      const double from = (double)k - rank * size / n + shift;
      select_nth(a, (R_xlen_t)clamp(from, (double)left, (double)k),
                 (R_xlen_t)clamp(from + size, (double)k, (double)right), k);
    }
    const double pivot = a[k];
    R_xlen_t i = left;
    R_xlen_t j = right;
    while (i <= j) {
      while (a[i] < pivot) {
        i++;
      }
      while (a[j] > pivot) {
        j--;
      }
      if (i <= j) {
        swap(a, i++, j--);
      }
    }
    if (j < k) {
      left = i;
    }
    if (k < i) {
      right = j;
    }
  }
}

// The probabilities of the quantiles, which increase.
typedef struct {
  const double *at;
  int n;
} probabilities;

// Computes R's default (type 7) quantiles of the `n` values `a`, and writes
// them to out[0], out[stride], ... It reorders `a`, but only far enough to find
// the two values on either side of each quantile, which is quicker than
// sorting.
static void plain_quantiles(double *a, R_xlen_t n, probabilities p, double *out,
                            R_xlen_t stride) {
  R_xlen_t left = 0; // the values before this are no greater than the rest
  for (int q = 0; q < p.n; q++) {
    const double rank = (double)(n - 1) * p.at[q];
    const R_xlen_t below = (R_xlen_t)rank;
    const R_xlen_t above = below + 1 < n ? below + 1 : below;
    select_nth(a, left, n - 1, above);
    select_nth(a, left, above - 1, below);
    out[q * stride] = a[below] + (rank - (double)below) * (a[above] - a[below]);
    left = below;
  }
}

typedef struct {
  double value, count;
} counted;

static int by_value(const void *a, const void *b) {
  const double first = ((const counted *)a)->value;
  const double second = ((const counted *)b)->value;
  return (first > second) - (first < second);
}

// Computes weighted quantiles of the `n` values `a`, and writes them to out[0],
// out[stride], ... Picture the sorted values end to end, each as long as its
// `count`. A quantile is their mean over a window of length one that starts at
// p * (total - 1). For whole counts, that is R's default quantile of the
// repeated values. `sorted` is workspace for `n` values.
static void counted_quantiles(const double *a, const double *count, R_xlen_t n,
                              probabilities p, counted *sorted, double *out,
                              R_xlen_t stride) {
  double total = 0;
  for (R_xlen_t i = 0; i < n; i++) {
    sorted[i] = (counted){a[i], count[i]};
    total += count[i];
  }
  qsort(sorted, (size_t)n, sizeof(counted), by_value);
  for (int q = 0; q < p.n; q++) {
    const double start = max_real(total - 1, 0) * p.at[q];
    double sum = 0;
    double taken = 0;
    double passed = 0;
    for (R_xlen_t i = 0; i < n && taken < 1; i++) {
      passed += sorted[i].count;
      const double reached = i == n - 1 ? 1 : clamp(passed - start, 0, 1);
      sum += (reached - taken) * sorted[i].value;
      taken = reached;
    }
    out[q * stride] = sum;
  }
}

// Returns the mean of the `n` values `a`, weighted by `count` unless it is
// NULL.
static double mean_of(const double *a, const double *count, R_xlen_t n) {
  double sum = 0;
  double total = 0;
  for (R_xlen_t i = 0; i < n; i++) {
    sum += count ? count[i] * a[i] : a[i];
    total += count ? count[i] : 1;
  }
  return sum / total;
}

// Scales each row of `x` to sum to one, and returns a column-major matrix of
// rows by parts. Callers pass no missing rows; one would become zeros. A
// positive share that underflows becomes DBL_MIN, so that only a true zero is
// 0.
static double *close_rows(const composition *x, int n_threads) {
  double *share = scratch(x->n * x->n_parts, sizeof(double));
  PARALLEL_FOR(n_threads, if (x->n > THREAD_ROWS))
  for (R_xlen_t i = 0; i < x->n; i++) {
    const bool is_known = close_row(x, i, share + i, x->n);
    for (int k = 0; k < x->n_parts; k++) {
      double *own = share + i + k * x->n;
      if (!is_known) {
        *own = 0;
      } else if (*own == 0 && x->part[k][i] > (x->is_log[i] ? -INFINITY : 0)) {
        *own = DBL_MIN;
      }
    }
  }
  return share;
}

// Computes the mean of each part's share, and then its quantiles at the
// increasing `probs`, in each group of rows. Returns an array of groups by
// parts by those statistics. The groups are consecutive runs of rows, of these
// `sizes`. `counts` is NULL, or says how many rows each stands for.
SEXP ffi_shares(SEXP comp, SEXP sizes, SEXP counts, SEXP probs, SEXP threads) {
  const composition x = unpack_composition(comp);
  const int n_groups = Rf_length(sizes);
  const int *size = unpack_ints(sizes, n_groups);
  const double *count = unpack_optional_reals(counts, x.n);
  const probabilities p = {unpack_reals(probs, ANY_LENGTH), Rf_length(probs)};
  const int n_threads = min_int(unpack_int(threads, 1, INT_MAX), x.n_parts);
  R_xlen_t n_rows = 0;
  for (int g = 0; g < n_groups; g++) {
    unpack_check(size[g] > 0);
    n_rows += size[g];
  }
  unpack_check(n_rows == x.n);
  double *share = close_rows(&x, n_threads);
  counted *sorted = count ? scratch(x.n * n_threads, sizeof(counted)) : NULL;
  SEXP out = PROTECT(Rf_alloc3DArray(REALSXP, n_groups, x.n_parts, 1 + p.n));
  double *result = REAL(out);
  const R_xlen_t stride = (R_xlen_t)n_groups * x.n_parts;
  // Parts go in batches, one to a thread. Each thread has its own stretch of
  // `sorted`, and the user can interrupt between batches.
  for (int first = 0; first < x.n_parts; first += n_threads) {
    const int n_taken = min_int(n_threads, x.n_parts - first);
    PARALLEL_FOR(n_threads, if (x.n > THREAD_ROWS))
    for (int t = 0; t < n_taken; t++) {
      const R_xlen_t k = first + t;
      R_xlen_t start = 0;
      for (int g = 0; g < n_groups; start += size[g++]) {
        double *a = share + k * x.n + start;
        double *own = result + k * n_groups + g;
        *own = mean_of(a, count ? count + start : NULL, size[g]);
        if (count) {
          counted_quantiles(a, count + start, size[g], p, sorted + t * x.n,
                            own + stride, stride);
        } else {
          plain_quantiles(a, size[g], p, own + stride, stride);
        }
      }
    }
    R_CheckUserInterrupt();
  }
  UNPROTECT(1);
  return out;
}
