// A log density on a face or an edge, held on a rectilinear mesh in
//
//   u = log(x1 / x2)  and  v = log(x3 / (x1 + x2)),
//
// and interpolated between the nodes. In these coordinates a pole is a gentle
// tail, and dx = x1 x2 x3 du dv. An edge has the single v = -Inf, and dx = x1
// x2 du.
#ifndef SIMPLEXPROJ_MESH_H
#define SIMPLEXPROJ_MESH_H

#include "common.h"

typedef struct {
  int n[2];              // nodes along u and v
  const double *axis[2]; // increasing
  const double *value;   // u varies fastest
} mesh;

// Stands in for a log density of -Inf or Inf, which cannot be interpolated.
static const double LOG_LIMIT = 1e9;

mesh unpack_mesh(SEXP x);

static inline bool mesh_is_face(const mesh *m) {
  return m->n[1] > 1;
}

// The two shares whose log-ratio is w, and their logs.
typedef struct {
  double p, q, log_p, log_q;
} logistic;

// The shares p and q = 1 - p for which log(p / q) is w, and their logs.
static inline logistic logistic_at(double w) {
  const double log_p = log_logistic(w);
  const double log_q = log_logistic(-w);
  return (logistic){exp(log_p), exp(log_q), log_p, log_q};
}

// The log of the Jacobian x1 x2 x3 is the sum of a term in u, this one, and a
// term in v.
static inline double log_jacobian_u(double u) {
  return log_logistic(u) + log_logistic(-u);
}

// The term in v of the log Jacobian. An edge, where v is -Inf, has none.
static inline double log_jacobian_v(double v) {
  return v == -INFINITY ? 0 : log_logistic(v) + 2 * log_logistic(-v);
}

// A cell's values are bilinear between its corners, plus a parabola along each
// axis that follows the curvature of its neighbours.
typedef struct {
  double corner[2][2]; // by v, then u
  double bulge[2];
} mesh_cell;

// The cell that starts at node (i, j).
mesh_cell mesh_cell_at(const mesh *m, int i, int j);

double mesh_log_mass(const mesh *m);

// The value at the fractions (a, b) of a cell.
static inline double cell_value(const mesh_cell *c, double a, double b) {
  const double low = (1 - a) * c->corner[0][0] + a * c->corner[0][1];
  const double high = (1 - a) * c->corner[1][0] + a * c->corner[1][1];
  return (1 - b) * low + b * high + a * (1 - a) * c->bulge[0] +
         b * (1 - b) * c->bulge[1];
}

#endif
