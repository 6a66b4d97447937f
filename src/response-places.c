// The distinct images of rows on a face, called places, and how they are
// spaced.
#include "entry.h"
#include "response.h"
#include "unpack.h"

// Shares are told apart to about 1e-10, far above their rounding errors. With a
// power of two, no simple fraction lies halfway between two rounded values.
static const double STEPS_PER_UNIT = 0x1p33;

// A hash of the rounded shares in row i of a matrix with n rows and three
// columns. It is never zero, which marks the rows that are left out.
static inline uint64_t hash_row(const double *share, R_xlen_t n, R_xlen_t i) {
  uint64_t hash = 0;
  for (int k = 0; k < 3; k++) {
    const double rounded = clamp(share[i + k * n], 0, 1) * STEPS_PER_UNIT + 0.5;
    hash = scramble(hash + (uint64_t)(int64_t)rounded + 1);
  }
  return hash == 0 ? 1 : hash;
}

// Merges the rows that have the same image. `images` is a matrix of three
// columns. Returns the `shares` of each distinct image, the total `weight` and
// the mean `value` of its rows, and the `least` of each share. Rows without an
// image, a finite value or a positive weight are left out.
SEXP ffi_response_places(SEXP images, SEXP values, SEXP weights) {
  const R_xlen_t n = Rf_xlength(values);
  unpack_check(n < INT_MAX);
  const double *share = unpack_reals(images, 3 * n);
  const double *z = unpack_reals(values, n);
  const double *w = unpack_optional_reals(weights, n);
  uint64_t *hash = scratch(n, sizeof(uint64_t));
  for (R_xlen_t i = 0; i < n; i++) {
    const bool counts = !isnan(share[i]) && isfinite(z[i]) && (!w || w[i] > 0);
    hash[i] = counts ? hash_row(share, n, i) : 0;
  }
  // The first row at a place holds its weight and its mean.
  const int *first = first_equal(hash, n);
  double *total = scratch_zeros(n, sizeof(double));
  double *mean = scratch_zeros(n, sizeof(double));
  R_xlen_t n_places = 0;
  for (R_xlen_t i = 0; i < n; i++) {
    if (hash[i] != 0) {
      const double own = w ? w[i] : 1;
      if (first[i] == i) {
        n_places++;
      }
      total[first[i]] += own;
      const double fraction = own / total[first[i]];
      mean[first[i]] += fraction * z[i] - fraction * mean[first[i]];
    }
  }
  const char *names[] = {"shares", "value", "weight", "least", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  double *place = list_alloc_matrix(out, 0, n_places, 3);
  double *value = REAL(list_alloc(out, 1, REALSXP, n_places));
  double *weight = REAL(list_alloc(out, 2, REALSXP, n_places));
  double *least = REAL(list_alloc(out, 3, REALSXP, 3));
  least[0] = least[1] = least[2] = 1;
  for (R_xlen_t i = 0, p = 0; i < n; i++) {
    if (total[i] > 0) {
      for (int k = 0; k < 3; k++) {
        place[p + k * n_places] = share[i + k * n];
        least[k] = min_real(least[k], share[i + k * n]);
      }
      value[p] = mean[i];
      weight[p++] = total[i];
    }
  }
  UNPROTECT(1);
  return out;
}

// The column (axis 0) or row (axis 1) of the bucket at the coordinate `at`.
static inline int bucket_index(const buckets *b, int axis, double at) {
  return (int)clamp((at - b->low[axis]) / b->width, 0, b->side - 1);
}

buckets fill_buckets(const double *x, const double *y, R_xlen_t n,
                     double reach) {
  buckets b = {.low = {INFINITY, INFINITY}, .side = 1 + (int)sqrt((double)n)};
  double high[] = {-INFINITY, -INFINITY};
  for (R_xlen_t i = 0; i < n; i++) {
    b.low[0] = min_real(b.low[0], x[i]);
    b.low[1] = min_real(b.low[1], y[i]);
    high[0] = max_real(high[0], x[i]);
    high[1] = max_real(high[1], y[i]);
  }
  const double extent = max_real(high[0] - b.low[0], high[1] - b.low[1]);
  b.width = max_real(reach, extent / b.side);
  const R_xlen_t size = (R_xlen_t)b.side * b.side;
  R_xlen_t *first = scratch(size, sizeof(R_xlen_t));
  R_xlen_t *next = scratch(n, sizeof(R_xlen_t));
  for (R_xlen_t k = 0; k < size; k++) {
    first[k] = -1;
  }
  for (R_xlen_t i = 0; i < n; i++) {
    const R_xlen_t k = bucket_index(&b, 0, x[i]) +
                       (R_xlen_t)b.side * bucket_index(&b, 1, y[i]);
    next[i] = first[k];
    first[k] = i;
  }
  b.first = first;
  b.next = next;
  return b;
}

nearby buckets_near(const buckets *b, double x, double y) {
  const int column = bucket_index(b, 0, x);
  const int row = bucket_index(b, 1, y);
  nearby out = {.n = 0};
  for (int j = max_int(row - 1, 0); j < min_int(row + 2, b->side); j++) {
    for (int i = max_int(column - 1, 0); i < min_int(column + 2, b->side);
         i++) {
      out.first[out.n++] = b->first[i + (R_xlen_t)j * b->side];
    }
  }
  return out;
}

// The squared distance between points i and j. It is infinite if they are the
// same, so that no point is its own nearest neighbour.
static inline double squared_distance(const double *x, const double *y,
                                      R_xlen_t i, R_xlen_t j) {
  return i == j ? INFINITY
                : (x[i] - x[j]) * (x[i] - x[j]) + (y[i] - y[j]) * (y[i] - y[j]);
}

// The greatest distance from one of the `points`, a matrix of two columns, to
// its nearest neighbour; or NA if that is over `ratio` times the least.
SEXP ffi_response_spacing(SEXP points, SEXP ratio) {
  const R_xlen_t n = Rf_xlength(points) / 2;
  const double *x = unpack_reals(points, 2 * n);
  const double *y = x + n;
  const double limit = unpack_real(ratio) * unpack_real(ratio);
  double least = INFINITY;
  for (R_xlen_t j = 0; j < n; j++) {
    least = min_real(least, squared_distance(x, y, 0, j));
  }
  double most = least;
  const buckets b = fill_buckets(x, y, n, sqrt(limit * least));
  for (R_xlen_t i = 1; i < n && most <= limit * least; i++) {
    const nearby near = buckets_near(&b, x[i], y[i]);
    double own = INFINITY;
    for (int k = 0; k < near.n; k++) {
      for (R_xlen_t j = near.first[k]; j >= 0; j = b.next[j]) {
        own = min_real(own, squared_distance(x, y, i, j));
      }
    }
    least = min_real(least, own);
    most = max_real(most, own);
  }
  return Rf_ScalarReal(most <= limit * least ? sqrt(most) : NA_REAL);
}
