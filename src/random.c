// Random draws, from R's generator.
#include "entry.h"
#include "unpack.h"

#include <R_ext/Random.h>
#include <Rmath.h>

// The log of a random gamma variable. One with a small shape is drawn as one
// with the shape plus one, times U^(1 / shape), which cannot underflow in logs.
static double log_gamma_draw(double shape) {
  return shape >= 1 ? log(rgamma(shape, 1))
                    : log(rgamma(shape + 1, 1)) - exp_rand() / shape;
}

// The logs of the parts of `n` Dirichlet draws, a row each, on any scale.
SEXP ffi_random_dirichlet(SEXP alphas, SEXP n) {
  const int n_parts = Rf_length(alphas);
  const double *alpha = unpack_reals(alphas, n_parts);
  const R_xlen_t n_rows = unpack_int(n, 0, INT_MAX);
  SEXP out = PROTECT(Rf_allocMatrix(REALSXP, (int)n_rows, n_parts));
  double *logs = REAL(out);
  for (R_xlen_t start = 0; start < n_rows; start += BLOCK_ROWS) {
    GetRNGstate();
    for (R_xlen_t i = start; i < block_end(start, BLOCK_ROWS, n_rows); i++) {
      for (int k = 0; k < n_parts; k++) {
        logs[i + k * n_rows] = log_gamma_draw(alpha[k]);
      }
    }
    PutRNGstate();
    R_CheckUserInterrupt();
  }
  UNPROTECT(1);
  return out;
}
