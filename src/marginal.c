// A numeric marginal: the kept parts are moved to the front, and the others are
// integrated out from the back, one nested integral each.
#include "marginal-ray.h"
#include "unpack.h"

typedef struct {
  density original;
  const int *position; // where each part is in the original
} reordered;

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

static peaks unpack_peaks(SEXP spec, int dim) {
  SEXP means = unpack_field(spec, "peak_means");
  const R_xlen_t n = Rf_xlength(means) / max_int(dim, 1);
  return (peaks){
      n, dim, unpack_reals(means, n * dim),
      unpack_reals(unpack_field(spec, "peak_whitens"), n * dim * dim)};
}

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
  const peaks known = unpack_peaks(spec, d.n_parts - 1);
  const int search_depth = unpack_int(unpack_field(spec, "search"), 0, 7);
  for (; d.n_parts > self->n_parts; position = in_place) {
    marginal *step = scratch(1, sizeof(marginal));
    *step = (marginal){d,
                       position,
                       unpack_real(unpack_field(spec, "tol")),
                       unpack_int(unpack_field(spec, "steps"), 3, 1000000),
                       known,
                       search_depth,
                       scratch_zeros(1, sizeof(zeros))};
    d.n_parts--;
    d.data = step;
    d.evaluate = paper ? marginal_by_paper : marginal_by_quadrature;
  }
  *self = d;
}
