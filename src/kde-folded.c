// The density of x, from one of y = (x + shift) / (1 + sum(shift)).
//
// That one also has mass where a part of x is negative, down to -shift.
// Negating those parts folds it back in, so near the border the density is a
// sum over x and its reflections.
#include "dist.h"
#include "unpack.h"

// A point has 2^k - 1 reflections if k parts are within their shifts of zero.
// Beyond MAX_FOLDS such parts, the rest of the mass is lost.
enum { MAX_FOLDS = 6, MAX_PARTS = 50 };

typedef struct {
  density shifted;
  const double *log_shift;
  double log_total; // of one plus the shifts
} folded;

// Writes to `log_y` one reflection of the point x, shifted and closed. The bits
// of `signs`, lowest first, say which of the parts that are within their shift
// of zero are negated. Returns the log of the Jacobian, or NaN if there is no
// such reflection.
static double reflect_point(const folded *d, const double *log_x, int n_parts,
                            unsigned signs, double *log_y) {
  bool is_negated[MAX_PARTS];
  double total = 1; // of x, with those parts negated
  for (int k = 0; k < n_parts; k++) {
    is_negated[k] = false;
    if (log_x[k] < d->log_shift[k]) {
      is_negated[k] = (signs & 1U) != 0;
      signs >>= 1;
    }
    if (is_negated[k]) {
      total -= 2 * exp(log_x[k]);
    }
  }
  if (signs > 0 || total <= 0) {
    return NAN;
  }
  const double log_total = log(total);
  for (int k = 0; k < n_parts; k++) {
    const double part = log_x[k] - log_total;
    const double shift = d->log_shift[k];
    if (is_negated[k] && part >= shift) {
      return NAN;
    }
    if (shift == -INFINITY) {
      log_y[k] = part;
    } else if (is_negated[k]) {
      log_y[k] = shift + log(-expm1(part - shift));
    } else {
      log_y[k] = log_add(part, shift);
    }
    log_y[k] -= d->log_total;
  }
  return -n_parts * log_total - (n_parts - 1) * d->log_total;
}

// Writes the log density at each point: the sum, over the point and its
// reflections, of the density of the shifted data times the Jacobian.
static void evaluate(const density *self, const points *at, double *out) {
  const folded *d = self->data;
  const int n_parts = self->n_parts;
  // The kernels read only the logs.
  points reflected = points_alloc(at->n, n_parts);
  R_xlen_t *source_row = scratch(at->n, sizeof(R_xlen_t));
  double *log_jacobian = scratch(at->n, sizeof(double));
  double *value = scratch(at->n, sizeof(double));
  const unsigned n_patterns = 1U << min_int(n_parts, MAX_FOLDS);
  for (unsigned signs = 0; signs < n_patterns; signs++) {
    reflected.n = 0;
    for (R_xlen_t i = 0; i < at->n; i++) {
      source_row[reflected.n] = i;
      log_jacobian[reflected.n] =
          reflect_point(d, at->log_x + i * n_parts, n_parts, signs,
                        reflected.log_x + reflected.n * n_parts);
      if (!isnan(log_jacobian[reflected.n])) {
        reflected.n++;
      }
    }
    density_evaluate(&d->shifted, &reflected, value);
    for (R_xlen_t j = 0; j < reflected.n; j++) {
      const double term = value[j] + log_jacobian[j];
      double *sum = out + source_row[j];
      if (signs == 0) {
        *sum = term;
      } else if (term > -INFINITY) {
        *sum = log_add(*sum, term);
      }
    }
  }
}

// Makes `self` the density of data whose shifted values have the `dist` in
// `spec`, given the logs of the shifts.
void folded_unpack(SEXP spec, density *self) {
  folded *d = scratch(1, sizeof(folded));
  d->shifted = self->job->unpack(unpack_field(spec, "dist"), self->job);
  d->log_shift = unpack_reals(unpack_field(spec, "log_shift"), self->n_parts);
  unpack_check(d->shifted.n_parts == self->n_parts &&
               self->n_parts <= MAX_PARTS);
  d->log_total = 0;
  for (int k = 0; k < self->n_parts; k++) {
    d->log_total = log_add(d->log_total, d->log_shift[k]);
  }
  self->log_floor = d->shifted.log_floor;
  self->data = d;
  self->evaluate = evaluate;
}
