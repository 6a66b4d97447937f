#include "mesh.h"
#include "unpack.h"

// A cell's bulge is the c of a term c t (1 - t) that is added to linear
// interpolation. A large one is a feature between the nodes. It is trusted only
// if all the corners agree on it, as they do across a Gaussian ridge.
static const double MAX_BULGE = 2;
static const double MAX_AGREED_BULGE = 100;
static const double AGREEMENT = 0.1; // how much their curvatures may differ

// Reads a list with the axes `u` and `v` and, once it is fitted, `log_density`.
mesh unpack_mesh(SEXP x) {
  SEXP u = unpack_field(x, "u");
  SEXP v = unpack_field(x, "v");
  const mesh m = {{Rf_length(u), Rf_length(v)},
                  {unpack_reals(u, ANY_LENGTH), unpack_reals(v, ANY_LENGTH)},
                  unpack_optional_reals(unpack_field(x, "log_density"),
                                        Rf_xlength(u) * Rf_xlength(v))};
  unpack_check(m.n[0] >= 2 && m.n[1] >= 1);
  return m;
}

// Minus the leading coefficient of the parabola through *value and its
// neighbours `stride` before and after, or zero if one stands for an infinite
// log density. `at` points to the node's coordinate on that axis.
static double curvature(const double *value, R_xlen_t stride,
                        const double *at) {
  const double before = value[-stride];
  const double after = value[stride];
  if (fabs(before) + fabs(*value) + fabs(after) >= LOG_LIMIT) {
    return 0;
  }
  return ((*value - before) / (at[0] - at[-1]) -
          (after - *value) / (at[1] - at[0])) /
         (at[1] - at[-1]);
}

// The c of the term c t (1 - t) that is added to linear interpolation along
// axis `a`, in the cell at position `i` whose first value is *corner. It comes
// from the harmonic mean of the curvatures at the four corners, and is zero
// unless they agree in sign, so that a kink beside the cell causes no
// overshoot.
static double bulge(const mesh *m, int a, int i, const double *corner) {
  if (i < 1 || i > m->n[a] - 3) {
    return 0;
  }
  const R_xlen_t along = a == 0 ? 1 : m->n[0];
  R_xlen_t across = 1;
  if (a == 0) {
    across = mesh_is_face(m) ? m->n[0] : 0;
  }
  const double *at = m->axis[a] + i;
  double first = 0;
  double reciprocals = 0;
  bool agreed = true;
  for (int k = 0; k < 4; k++) {
    const double own =
        curvature(corner + k % 2 * along + k / 2 * across, along, at + k % 2);
    if (k == 0) {
      first = own;
    }
    if (!(own * first > 0)) {
      return 0;
    }
    reciprocals += 1 / own;
    agreed &= fabs(own - first) < AGREEMENT * fabs(first);
  }
  const double width = at[1] - at[0];
  return clamp(4 / reciprocals * width * width, -MAX_BULGE,
               agreed ? MAX_AGREED_BULGE : MAX_BULGE);
}

// The corner values and parabolic terms of the cell that starts at node (i, j),
// for cell_value(). An edge's cell has its two values twice.
mesh_cell mesh_cell_at(const mesh *m, int i, int j) {
  const double *low = m->value + i + (R_xlen_t)j * m->n[0];
  const double *high = mesh_is_face(m) ? low + m->n[0] : low;
  return (mesh_cell){{{low[0], low[1]}, {high[0], high[1]}},
                     {bulge(m, 0, i, low), bulge(m, 1, j, low)}};
}
