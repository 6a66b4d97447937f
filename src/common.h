// What every file needs: R's API, scratch memory and OpenMP where it exists.
#ifndef SIMPLEXPROJ_COMMON_H
#define SIMPLEXPROJ_COMMON_H

#define R_NO_REMAP
#define STRICT_R_HEADERS
#define USE_FC_LEN_T

#include <float.h>
#include <limits.h>
#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <R.h>
#include <Rinternals.h>

#ifdef _OPENMP
#define OMP(directive) _Pragma(#directive)
#define PARALLEL_FOR(n, clauses) OMP(omp parallel for num_threads(n) clauses)
#else
#define OMP(directive)
#define PARALLEL_FOR(n, clauses) (void)(n);
#endif

// Asking for memory this many rows before it is needed hides the wait.
enum { PREFETCH_ROWS = 16 };
#ifdef __GNUC__
#define PREFETCH(address) __builtin_prefetch(address)
#else
#define PREFETCH(address)
#endif

// Loops over rows poll for an interrupt, and start threads, once per block.
// Up to THREAD_ROWS rows take less time than starting a thread does.
enum { BLOCK_ROWS = 1 << 18, THREAD_ROWS = 10000 };

// A term of exp(NEGLIGIBLE) times a sum is lost in that sum's rounding, and
// exp(DEEPEST) is near to underflow.
enum { NEGLIGIBLE = -45, DEEPEST = -600 };

// Memory that R frees when the .Call ends, also on an error or an interrupt.
void *scratch(R_xlen_t n, size_t size);

// As scratch(), but filled with zeros.
static inline void *scratch_zeros(R_xlen_t n, size_t size) {
  return memset(scratch(n, size), 0, n > 0 ? (size_t)n * size : 1);
}

// New scratch memory for `n` elements, which starts with a copy of the first
// `used` elements of `old`.
static inline void *scratch_grow(const void *old, R_xlen_t used, R_xlen_t n,
                                 size_t size) {
  void *grown = scratch(n, size);
  return used > 0 ? memcpy(grown, old, (size_t)used * size) : grown;
}

// min(start + size, n), without overflow: where a block of `size` rows ends.
static inline R_xlen_t block_end(R_xlen_t start, R_xlen_t size, R_xlen_t n) {
  return n - start > size ? start + size : n;
}

static inline int min_int(int a, int b) {
  return a < b ? a : b;
}

static inline int max_int(int a, int b) {
  return a > b ? a : b;
}

// Unlike fmin() and fmax(), these compile to one instruction.
static inline double min_real(double a, double b) {
  return a < b ? a : b;
}

static inline double max_real(double a, double b) {
  return a > b ? a : b;
}

// x, limited to [low, high]. NaN gives `low`, so the result is always safe to
// turn into an index.
static inline double clamp(double x, double low, double high) {
  return min_real(max_real(x, low), high);
}

// A hash of x, each bit of which depends on all of x's. It is the last step of
// the SplitMix64 generator.
static inline uint64_t scramble(uint64_t x) {
  x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9U;
  x = (x ^ (x >> 27)) * 0x94d049bb133111ebU;
  return x ^ (x >> 31);
}

// For each of fewer than INT_MAX rows, the first that has the same hash.
const int *first_equal(const uint64_t *hash, R_xlen_t n);

// log(1 / (1 + exp(-w))), accurate in both tails.
static inline double log_logistic(double w) {
  return min_real(w, 0) - log1p(exp(-fabs(w)));
}

// log(exp(a) + exp(b)), of which one may be -Inf.
static inline double log_add(double a, double b) {
  return max_real(a, b) + log1p(exp(-fabs(a - b)));
}

// A sum of exponentials, kept as exp(shift) * sum so that it cannot overflow.
typedef struct {
  double shift;
  double sum;
} log_sum;

static inline log_sum log_sum_empty(void) {
  return (log_sum){-INFINITY, 0};
}

// Adds exp(term) to the sum. NaN and negligible terms add nothing.
static inline void log_sum_add(log_sum *total, double term) {
  const double gap = term - total->shift;
  if (gap > 0) {
    total->sum = total->sum * exp(-gap) + 1;
    total->shift = term;
  } else if (gap > NEGLIGIBLE) {
    total->sum += exp(gap);
  }
}

// The log of the sum.
static inline double log_sum_value(log_sum total) {
  return total.shift + log(total.sum);
}

#endif
