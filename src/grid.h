// The subdivision of a simplex with `steps` steps per edge.
//
// A node is held as its cumulative counts c[0] <= ... <= c[d - 1] <= steps,
// where d = n_parts - 1. Its index is the sum over k of choose(c[k] + k, k +
// 1), which numbers the nodes without gaps.
#ifndef SIMPLEXPROJ_GRID_H
#define SIMPLEXPROJ_GRID_H

#include "common.h"

enum { GRID_MAX_DEPTH = 24 };

typedef struct {
  int dim;
  int steps;
  R_xlen_t n_nodes;
  const R_xlen_t *offset; // offset[k * (steps + 2) + c] = choose(c + k, k + 1)
  int *corner;            // workspace of grid_cell()
  int *order;
  double *fraction;
} grid;

grid grid_make(int n_parts, int depth);

// The n_parts nodes of the cell around x, and x's barycentric weights on them.
void grid_cell(const grid *g, const double *x, R_xlen_t *node, double *weight);

// A cell of the grid on a face. It lies in the unit square with the lower
// corner (c0, c1) in cumulative counts, at the offset (f0, f1) from that
// corner. The square's diagonal splits it in two triangles, told apart by f0 >
// f1.
typedef struct {
  int c0, c1;
  double f0, f1;
} face_cell;

// The grid cell that holds the shares `z` on a face, and their place in it.
static inline face_cell face_cell_at(const double *z, int steps) {
  const double s0 = clamp(z[0] * steps, 0, steps);
  const double s1 = clamp((z[0] + z[1]) * steps, s0, steps);
  const int c0 = min_int((int)s0, steps - 1);
  const int c1 = min_int((int)s1, steps - 1);
  return (face_cell){c0, c1, s0 - c0, s1 - c1};
}

#endif
