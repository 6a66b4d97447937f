#include "grid.h"
#include "entry.h"
#include "unpack.h"

// The grid with 2^depth steps on each edge of a simplex, with the table of
// binomial coefficients that numbers its nodes (see grid.h).
grid grid_make(int n_parts, int depth) {
  const int dim = n_parts - 1;
  const int steps = 1 << depth;
  double n_nodes = 1;
  for (int k = 1; k <= dim; k++) {
    n_nodes *= (double)(steps + k) / k;
  }
  unpack_check(dim >= 1 && n_nodes < INT_MAX);

  // Pascal's rule: each row is the running sum of the one before.
  const R_xlen_t width = steps + 2;
  R_xlen_t *offset = scratch_zeros(dim * width, sizeof(R_xlen_t));
  for (int k = 0; k < dim; k++) {
    R_xlen_t *row = offset + k * width;
    for (int c = 1; c < width; c++) {
      row[c] = row[c - 1] + (k == 0 ? 1 : row[c - width]);
    }
  }
  return (grid){.dim = dim,
                .steps = steps,
                .n_nodes = offset[dim * width - 1],
                .offset = offset,
                .corner = scratch(dim, sizeof(int)),
                .order = scratch(dim, sizeof(int)),
                .fraction = scratch(dim, sizeof(double))};
}

// Writes the indices of the nodes of the cell around the shares `x`, and x's
// barycentric weights on them. Cells follow Kuhn's triangulation in cumulative
// counts: from the lower corner of the unit cube around x, step along each axis
// in the order of falling fractions. Later axes win ties, which keeps the
// counts in order.
void grid_cell(const grid *g, const double *x, R_xlen_t *node, double *weight) {
  const R_xlen_t width = g->steps + 2;
  double position = 0;
  node[0] = 0;
  for (int k = 0; k < g->dim; k++) {
    position = clamp(position + x[k] * g->steps, position, g->steps);
    g->corner[k] = min_int((int)position, g->steps - 1);
    g->fraction[k] = position - g->corner[k];
    node[0] += g->offset[k * width + g->corner[k]];
    int rank = k;
    for (; rank > 0 && g->fraction[g->order[rank - 1]] <= g->fraction[k];
         rank--) {
      g->order[rank] = g->order[rank - 1];
    }
    g->order[rank] = k;
  }
  double previous = 1;
  for (int s = 0; s < g->dim; s++) {
    const int k = g->order[s];
    const R_xlen_t *offset = g->offset + k * width + g->corner[k];
    weight[s] = previous - g->fraction[k];
    node[s + 1] = node[s] + offset[1] - offset[0];
    previous = g->fraction[k];
  }
  weight[g->dim] = previous;
}

// Writes the shares of every node to the matrix `out`, a row each in the order
// of their indices. `count` runs through the cumulative counts like an
// odometer.
static void grid_nodes(const grid *g, double *out) {
  int *count = scratch_zeros(g->dim + 1, sizeof(int));
  count[g->dim] = g->steps;
  for (R_xlen_t i = 0; i < g->n_nodes; i++) {
    for (int k = 0; k <= g->dim; k++) {
      const int own = count[k] - (k > 0 ? count[k - 1] : 0);
      out[i + k * g->n_nodes] = (double)own / g->steps;
    }
    int k = 0;
    for (; k < g->dim - 1 && count[k] == count[k + 1]; k++) {
      count[k] = 0;
    }
    count[k]++;
  }
}

// A matrix of the shares at the nodes of the grid with 2^depth steps per edge.
SEXP ffi_grid(SEXP n_parts, SEXP depth) {
  const grid g = grid_make(unpack_int(n_parts, 2, INT_MAX),
                           unpack_int(depth, 0, GRID_MAX_DEPTH));
  SEXP out = PROTECT(Rf_allocMatrix(REALSXP, (int)g.n_nodes, g.dim + 1));
  grid_nodes(&g, REAL(out));
  UNPROTECT(1);
  return out;
}
