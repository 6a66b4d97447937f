// A log density on a face or an edge, held on a rectilinear mesh in
//
//   u = log(x1 / x2)  and  v = log(x3 / (x1 + x2)),
//
// and bilinear between the nodes. In these coordinates a pole is a gentle tail,
// and dx = x1 x2 x3 du dv. An edge has the single v = -Inf, and dx = x1 x2 du.
#ifndef SIMPLEXPROJ_MESH_H
#define SIMPLEXPROJ_MESH_H

#include "common.h"

typedef struct {
  int n[2];              // nodes along u and v
  const double *axis[2]; // increasing
  const double *value;   // u varies fastest
} mesh;

mesh unpack_mesh(SEXP x);

static inline bool mesh_is_face(const mesh *m) {
  return m->n[1] > 1;
}

// The two factors of the log Jacobian.
static inline double log_jacobian_u(double u) {
  return log_logistic(u) + log_logistic(-u);
}

static inline double log_jacobian_v(double v) {
  return v == -INFINITY ? 0 : log_logistic(v) + 2 * log_logistic(-v);
}

// The value at the fractions (a, b) of the cell that starts at node (i, j).
static inline double mesh_value(const mesh *m, int i, int j, double a,
                                double b) {
  const double *low = m->value + i + (R_xlen_t)j * m->n[0];
  const double *high = mesh_is_face(m) ? low + m->n[0] : low;
  return (1 - b) * (low[0] + a * (low[1] - low[0])) +
         b * (high[0] + a * (high[1] - high[0]));
}

#endif
