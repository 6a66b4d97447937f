// Barycentric interpolation between values on the subdivision grid.
#include "dist.h"
#include "grid.h"
#include "unpack.h"

typedef struct {
  grid nodes;
  const double *value;
} table;

// Writes, for each point, the log of the value interpolated linearly between
// the corners of its grid cell.
static void evaluate(const density *self, const points *at, double *out) {
  const table *d = self->data;
  R_xlen_t *node = scratch(self->n_parts, sizeof(R_xlen_t));
  double *weight = scratch(self->n_parts, sizeof(double));
  for (R_xlen_t i = 0; i < at->n; i++) {
    grid_cell(&d->nodes, at->x + i * self->n_parts, node, weight);
    double sum = 0;
    for (int k = 0; k < self->n_parts; k++) {
      sum += weight[k] * d->value[node[k]];
    }
    out[i] = log(sum);
  }
}

// Makes `self` the density whose `values` in `spec` are given at the nodes of
// the grid of that `depth`.
void table_unpack(SEXP spec, density *self) {
  table *d = scratch(1, sizeof(table));
  d->nodes = grid_make(self->n_parts, unpack_int(unpack_field(spec, "depth"), 0,
                                                 GRID_MAX_DEPTH));
  d->value = unpack_reals(unpack_field(spec, "values"), d->nodes.n_nodes);
  // Near-empty cells cannot be integrated to a relative error, nor need to be.
  self->log_floor = 0;
  self->data = d;
  self->evaluate = evaluate;
}
