// Spreads rounded values over the values that they may stand for.
#include "composition.h"
#include "entry.h"
#include "unpack.h"

static int next_prime(int after) {
  for (int candidate = after + 1;; candidate++) {
    int divisor = 2;
    while (candidate % divisor != 0) {
      divisor++;
    }
    if (divisor == candidate) {
      return candidate;
    }
  }
}

// The quantile function of the triangular distribution on (-1, 1). Triangles on
// a lattice add up to the line through their tips, so no steps remain.
static double triangular(double p) {
  return p < 0.5 ? sqrt(2 * p) - 1 : 1 - sqrt(2 - 2 * p);
}

// The columns of `copies` of each row in turn, with each part moved by up to
// its unit and reflected at zero. Multiples of the roots of the primes stand in
// for random numbers.
SEXP ffi_unround(SEXP comp, SEXP units, SEXP copies) {
  const composition x = unpack_composition(comp);
  const double *unit = unpack_reals(units, x.n_parts);
  const int each = unpack_int(copies, 1, INT_MAX);
  SEXP out = PROTECT(Rf_allocVector(VECSXP, x.n_parts));
  for (int k = 0, prime = 2; k < x.n_parts; k++, prime = next_prime(prime)) {
    double *value = REAL(list_alloc(out, k, REALSXP, x.n * each));
    const double step = sqrt(prime) - floor(sqrt(prime));
    double p = 0.25;
    for (R_xlen_t i = 0; i < x.n; i++) {
      for (int copy = 0; copy < each; copy++) {
        p += step - (p + step >= 1);
        *value++ =
            min_real(fabs(x.part[k][i] + unit[k] * triangular(p)), DBL_MAX);
      }
    }
  }
  UNPROTECT(1);
  return out;
}
