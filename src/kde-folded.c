// The density of x, from one of y = (x + shift) / (1 + sum(shift)).
//
// That one also has mass where a part of x is negative, down to -shift. Turning
// those signs folds it back in, so near the border the density is a sum over x
// and its mirror images.
#include "dist.h"
#include "unpack.h"

// A point has 2^k - 1 images if k parts are within their shifts of zero. Beyond
// this many parts, the rest of the mass is lost.
enum { MAX_FOLDS = 6, MAX_PARTS = 50 };

typedef struct {
  density shifted;
  const double *log_shift;
  double log_total; // of one plus the shifts
} folded;

// Writes the logs of y for the image whose bits say which of the parts near
// zero are negative. Returns the log of the Jacobian, or NaN if there is no
// such y.
static double mirror_image(const folded *d, const double *log_x, int n_parts,
                           unsigned image, double *log_y) {
  bool turned[MAX_PARTS];
  double total = 1; // of x, with those signs turned
  for (int k = 0; k < n_parts; k++) {
    const bool is_near = log_x[k] < d->log_shift[k];
    turned[k] = is_near && (image & 1U);
    image >>= is_near;
    total -= turned[k] ? 2 * exp(log_x[k]) : 0;
  }
  if (image > 0 || total <= 0) {
    return NAN;
  }
  const double log_total = log(total);
  for (int k = 0; k < n_parts; k++) {
    const double part = log_x[k] - log_total;
    const double shift = d->log_shift[k];
    if (turned[k] && part >= shift) {
      return NAN;
    }
    log_y[k] = shift == -INFINITY ? part
               : turned[k]        ? shift + log(-expm1(part - shift))
                                  : log_add(part, shift);
    log_y[k] -= d->log_total;
  }
  return -n_parts * log_total - (n_parts - 1) * d->log_total;
}

static void evaluate(const density *self, const points *at, double *out) {
  const folded *d = self->data;
  const int n_parts = self->n_parts;
  // The kernels read only the logs.
  points images = points_alloc(at->n, n_parts);
  R_xlen_t *owner = scratch(at->n, sizeof(R_xlen_t));
  double *jacobian = scratch(at->n, sizeof(double));
  double *value = scratch(at->n, sizeof(double));
  for (unsigned image = 0; image >> min_int(n_parts, MAX_FOLDS) == 0; image++) {
    images.n = 0;
    for (R_xlen_t i = 0; i < at->n; i++) {
      owner[images.n] = i;
      jacobian[images.n] =
          mirror_image(d, at->log_x + i * n_parts, n_parts, image,
                       images.log_x + images.n * n_parts);
      images.n += !isnan(jacobian[images.n]);
    }
    density_evaluate(&d->shifted, &images, value);
    for (R_xlen_t j = 0; j < images.n; j++) {
      const double term = value[j] + jacobian[j];
      double *sum = out + owner[j];
      *sum = image == 0 ? term : term > -INFINITY ? log_add(*sum, term) : *sum;
    }
  }
}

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
