// Which rows of a sample are equal. Only their ratios count, so it does not
// matter how a row was written.
#include "composition.h"
#include "entry.h"
#include "unpack.h"

// Ratios are equal if they agree in 24 of a double's 52 binary digits. One that
// would underflow is compared by its log.
enum { IGNORED_BITS = 28 };

// Returns a hash of the ratios of row i's parts to its largest. Also writes to
// `uniform` a second hash, as a number in (0, 1), which does not depend on the
// order of the parts.
static inline uint64_t hash_row(const composition *x, R_xlen_t i,
                                double *uniform) {
  double top = -INFINITY;
  for (int k = 0; k < x->n_parts; k++) {
    top = max_real(top, x->part[k][i]);
  }
  uint64_t in_order = 0;
  uint64_t in_any_order = 0;
  for (int k = 0; k < x->n_parts; k++) {
    double ratio =
        x->is_log[i] ? exp(x->part[k][i] - top) : x->part[k][i] / top;
    if (ratio < exp(DEEPEST)) {
      ratio = log_part(x, i, k) - (x->is_log[i] ? top : log(top));
    }
    uint64_t bits = 0;
    memcpy(&bits, &ratio, sizeof(bits));
    bits = scramble((bits + (1U << (IGNORED_BITS - 1))) >> IGNORED_BITS);
    in_order = 3 * in_order + bits;
    in_any_order += bits;
  }
  *uniform = ((double)(int64_t)(in_any_order >> 12) + 0.5) * 0x1p-52;
  return in_order;
}

// Merges equal rows. In `weights`, the first of them has their total weight and
// the others zero. `hash` has a number in (0, 1) for each row, which looks
// random but depends only on its ratios.
SEXP ffi_kde_distinct(SEXP comp, SEXP weights, SEXP threads) {
  const composition x = unpack_composition(comp);
  const double *given = unpack_optional_reals(weights, x.n);
  const int n_threads = unpack_int(threads, 1, INT_MAX);
  unpack_check(x.n < INT_MAX);
  const char *names[] = {"weights", "hash", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  double *weight = REAL(list_alloc(out, 0, REALSXP, x.n));
  double *uniform = REAL(list_alloc(out, 1, REALSXP, x.n));
  uint64_t *hash = scratch(x.n, sizeof(uint64_t));
  PARALLEL_FOR(n_threads, if (x.n > BLOCK_ROWS))
  for (R_xlen_t i = 0; i < x.n; i++) {
    hash[i] = hash_row(&x, i, uniform + i);
  }
  const int *first = first_equal(hash, x.n);
  for (R_xlen_t i = 0; i < x.n; i++) {
    weight[i] = 0;
    weight[first[i]] += given ? given[i] : 1;
  }
  UNPROTECT(1);
  return out;
}
