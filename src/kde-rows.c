// Which rows of a sample are equal. Only their ratios count, so it does not
// matter how a row was written.
#include "composition.h"
#include "entry.h"
#include "unpack.h"

// Ratios are equal if they agree in 24 of a double's 52 binary digits. One that
// would underflow is compared by its log.
enum { IGNORED_BITS = 28, LEAST_LOG = -600 };

// The last step of the SplitMix64 generator: each bit depends on all of x.
static inline uint64_t scramble(uint64_t x) {
  x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9U;
  x = (x ^ (x >> 27)) * 0x94d049bb133111ebU;
  return x ^ (x >> 31);
}

// Returns a hash of row i, and writes one of its parts in any order to `luck`.
static inline uint64_t hash_row(const composition *x, R_xlen_t i,
                                double *luck) {
  double top = -INFINITY;
  for (int k = 0; k < x->n_parts; k++) {
    top = max_real(top, x->part[k][i]);
  }
  uint64_t in_order = 0;
  uint64_t in_any_order = 0;
  for (int k = 0; k < x->n_parts; k++) {
    double ratio =
        x->is_log[i] ? exp(x->part[k][i] - top) : x->part[k][i] / top;
    if (ratio < exp(LEAST_LOG)) {
      ratio = log_part(x, i, k) - (x->is_log[i] ? top : log(top));
    }
    uint64_t bits = 0;
    memcpy(&bits, &ratio, sizeof(bits));
    bits = scramble((bits + (1U << (IGNORED_BITS - 1))) >> IGNORED_BITS);
    in_order = 3 * in_order + bits;
    in_any_order += bits;
  }
  *luck = ((double)(int64_t)(in_any_order >> 12) + 0.5) * 0x1p-52;
  return in_order;
}

// Moves each weight to the first row with the same hash. A slot of the table
// has a row's number plus one, and in its spare bits some of the hash.
static void merge_weights(const uint64_t *hash, R_xlen_t n, double *weight) {
  const uint32_t mask = (uint32_t)(exp2(ceil(log2(2 * (double)n + 1))) - 1);
  uint32_t *slot = scratch_zeros((R_xlen_t)mask + 1, sizeof(uint32_t));
  for (R_xlen_t i = 0; i < n; i++) {
    PREFETCH(slot + (hash[block_end(i, PREFETCH_ROWS, n - 1)] & mask));
    const uint32_t tag = (uint32_t)(hash[i] >> 32) & ~mask;
    uint32_t at = (uint32_t)hash[i] & mask;
    while (slot[at] > 0 && ((slot[at] & ~mask) != tag ||
                            hash[(slot[at] & mask) - 1] != hash[i])) {
      at = (at + 1) & mask;
    }
    if (slot[at] > 0) {
      weight[(slot[at] & mask) - 1] += weight[i];
      weight[i] = 0;
    } else {
      slot[at] = tag | (uint32_t)(i + 1);
    }
  }
}

// The merged `weights`, and each row's `luck`: a number in (0, 1) that looks
// random.
SEXP ffi_kde_distinct(SEXP comp, SEXP weights, SEXP threads) {
  const composition x = unpack_composition(comp);
  const double *given = unpack_optional_reals(weights, x.n);
  const int n_threads = unpack_int(threads, 1, INT_MAX);
  unpack_check(x.n < INT_MAX);
  const char *names[] = {"weights", "luck", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  double *weight = REAL(list_alloc(out, 0, REALSXP, x.n));
  double *luck = REAL(list_alloc(out, 1, REALSXP, x.n));
  uint64_t *hash = scratch(x.n, sizeof(uint64_t));
  OMP(omp parallel for num_threads(n_threads) if (x.n > BLOCK_ROWS))
  for (R_xlen_t i = 0; i < x.n; i++) {
    hash[i] = hash_row(&x, i, luck + i);
    weight[i] = given ? given[i] : 1;
  }
  (void)n_threads;
  merge_weights(hash, x.n, weight);
  UNPROTECT(1);
  return out;
}
