// A density that R computes, a matrix of points at a time.
#include "dist.h"
#include "unpack.h"

// Users' functions only see positive parts. A zero becomes small enough to give
// the limit on the boundary, yet large enough that several poles multiply
// without overflow.
static const double ZERO_PART = 1e-100;
static const double SMALLEST_PART = 1e-300;
// A smaller density may be a product in which something has underflowed.
static const double LEAST_VALUE = 1e-200;

typedef struct {
  SEXP callback;
  SEXP dimnames;
  bool is_log;
  double log_mass;
} r_function;

// Writes the normalised log density at each point, from one call of the user's
// R function with a matrix of strictly positive shares.
static void evaluate(const density *self, const points *at, double *out) {
  const r_function *d = self->data;
  SEXP matrix = PROTECT(Rf_allocMatrix(REALSXP, (int)at->n, self->n_parts));
  Rf_setAttrib(matrix, R_DimNamesSymbol, d->dimnames);
  double *x = REAL(matrix);
  for (int k = 0; k < self->n_parts; k++) {
    for (R_xlen_t i = 0; i < at->n; i++) {
      const R_xlen_t from = i * self->n_parts + k;
      const bool is_zero = at->x[from] == 0 && at->log_x[from] == -INFINITY;
      x[i + k * at->n] =
          is_zero ? ZERO_PART : max_real(at->x[from], SMALLEST_PART);
    }
  }
  SEXP call = PROTECT(Rf_lang2(d->callback, matrix));
  SEXP result = PROTECT(Rf_eval(call, R_BaseEnv));
  const double *value = unpack_reals(result, at->n);
  for (R_xlen_t i = 0; i < at->n; i++) {
    out[i] = (d->is_log ? value[i] : log(value[i])) - d->log_mass;
  }
  UNPROTECT(3);
}

// Makes `self` the density that the R function `callback` in `spec` computes.
void function_unpack(SEXP spec, density *self) {
  r_function *d = scratch(1, sizeof(r_function));
  d->callback = unpack_field(spec, "callback");
  d->dimnames = unpack_field(spec, "dimnames");
  d->is_log = unpack_flag(unpack_field(spec, "log"));
  d->log_mass = unpack_real(unpack_field(spec, "log_mass"));
  unpack_check(Rf_isFunction(d->callback));
  self->log_floor = d->is_log ? -INFINITY : log(LEAST_VALUE) - d->log_mass;
  self->data = d;
  self->evaluate = evaluate;
}
