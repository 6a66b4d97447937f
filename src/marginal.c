// A numeric marginal: the kept parts are moved to the front, and the others are
// integrated out from the back, one nested integral each.
#include "marginal-ray.h"
#include "unpack.h"

// Limits that only a damaged object exceeds.
enum { MAX_SEARCH_DEPTH = 7, MAX_STEPS = 1000000 };

typedef struct {
  density original;
  const int *position; // where each part is in the original
} reordered;

// Writes the log density of a marginal that keeps every part, in another order.
static void evaluate_reordered(const density *self, const points *at,
                               double *out) {
  const reordered *d = self->data;
  const points moved = points_alloc(at->n, self->n_parts);
  for (R_xlen_t row = 0; row < at->n * self->n_parts; row += self->n_parts) {
    for (int k = 0; k < self->n_parts; k++) {
      moved.x[row + d->position[k]] = at->x[row + k];
      moved.log_x[row + d->position[k]] = at->log_x[row + k];
    }
  }
  density_evaluate(&d->original, &moved, out);
}

// The normal approximations to the density's modes, in `dim` log-ratios.
static peaks unpack_peaks(SEXP spec, int dim) {
  SEXP means = unpack_field(spec, "peak_means");
  const R_xlen_t n = Rf_xlength(means) / max_int(dim, 1);
  return (peaks){
      n, dim, unpack_reals(means, n * dim),
      unpack_reals(unpack_field(spec, "peak_whitens"), n * dim * dim)};
}

// Makes `self` the marginal of the distribution in `spec`, by wrapping that in
// one integral for each dropped part. Only the innermost integral reorders
// parts.
void marginal_unpack(SEXP spec, density *self) {
  density d = self->job->unpack(unpack_field(spec, "dist"), self->job);
  SEXP order = unpack_field(spec, "order");
  unpack_check(Rf_length(order) == d.n_parts && d.n_parts >= self->n_parts);
  const int *position = unpack_positions(order, d.n_parts);
  if (d.n_parts == self->n_parts) {
    reordered *front = scratch(1, sizeof(reordered));
    *front = (reordered){d, position};
    d.data = front;
    d.evaluate = evaluate_reordered;
  }

  int *in_place = scratch(d.n_parts, sizeof(int));
  for (int k = 0; k < d.n_parts; k++) {
    in_place[k] = k;
  }
  const bool paper = unpack_flag(unpack_field(spec, "paper"));
  const peaks known_peaks = unpack_peaks(spec, d.n_parts - 1);
  const int search_depth =
      unpack_int(unpack_field(spec, "search"), 0, MAX_SEARCH_DEPTH);
  while (d.n_parts > self->n_parts) {
    marginal *integral = scratch(1, sizeof(marginal));
    *integral = (marginal){
        .whole = d,
        .position = position,
        .tol = unpack_real(unpack_field(spec, "tol")),
        .steps = unpack_int(unpack_field(spec, "steps"), 3, MAX_STEPS),
        .known_peaks = known_peaks,
        .search_depth = search_depth,
        .zeros = scratch_zeros(1, sizeof(zero_pattern))};
    position = in_place;
    d.n_parts--;
    d.data = integral;
    d.evaluate = paper ? marginal_by_paper : marginal_by_quadrature;
  }
  *self = d;
}
