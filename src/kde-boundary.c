// A Gaussian kernel that is reflected at the border of a face or an edge.
//
// That kernel solves the heat equation with insulated walls, so the rows are
// binned on the subdivision grid and left to diffuse. No mass is lost, and the
// parts are treated alike. Nodes sit in a square array by their cumulative
// counts, inside a ring of mirror nodes. An edge is a single row of it.
#include "composition.h"
#include "entry.h"
#include "grid.h"
#include "unpack.h"

// The largest share of its value that a node passes to each neighbour in one
// time step.
static const double MAX_RATE = 0.125;

typedef struct {
  int steps;
  int first_row; // 0 for a face, `steps` for an edge
  R_xlen_t width;
} lattice;

// The index in the array of the node with the cumulative counts (c0, c1). The
// array has a margin of one node all round.
static inline R_xlen_t node_index(const lattice *g, int c0, int c1) {
  return c0 + 1 + (c1 - g->first_row + 1) * g->width;
}

// Adds each row's weight to `mass`, shared linearly between the nodes of its
// grid cell.
static void bin_rows(const lattice *g, const composition *x,
                     const double *weight, double *mass) {
  for (R_xlen_t i = 0; i < x->n; i++) {
    double z[3];
    const double own = weight ? weight[i] : 1;
    if (x->n_parts == 2 && close_row(x, i, z, 1)) {
      const face_cell cell = face_cell_at(z, g->steps);
      mass[node_index(g, cell.c0, g->steps)] += own * (1 - cell.f0);
      mass[node_index(g, cell.c0 + 1, g->steps)] += own * cell.f0;
    } else if (x->n_parts == 3 && close_face(x, i, z, 1)) {
      const face_cell cell = face_cell_at(z, g->steps);
      double *corner = mass + node_index(g, cell.c0, cell.c1);
      corner[0] += own * (1 - max_real(cell.f0, cell.f1));
      // The triangle's third node is the next along c0, or the next along c1.
      const R_xlen_t third = cell.f0 > cell.f1 ? 1 : g->width;
      corner[third] += own * fabs(cell.f0 - cell.f1);
      corner[g->width + 1] += own * min_real(cell.f0, cell.f1);
    }
  }
}

// Divides each node's share of the mass by the length or area it stands for.
static void mass_to_density(const lattice *g, double *value) {
  // By the number of parts that are zero; an edge's third part always is.
  static const double FACE_AREA[] = {1, 1.0 / 2, 1.0 / 6};
  static const double EDGE_LENGTH[] = {0, 1, 1.0 / 2};
  double total = 0;
  for (R_xlen_t k = 0; k <= node_index(g, g->steps, g->steps); k++) {
    total += value[k];
  }
  for (int c1 = g->first_row; c1 <= g->steps; c1++) {
    for (int c0 = 0; c0 <= c1; c0++) {
      const int n_zeros = min_int((c0 == 0) + (c0 == c1) + (c1 == g->steps), 2);
      const double size = g->first_row == 0 ? FACE_AREA[n_zeros] / g->steps
                                            : EDGE_LENGTH[n_zeros];
      value[node_index(g, c0, c1)] *= g->steps / (total * size);
    }
  }
}

// The node inside the face that mirrors the node (c0, c1) outside it.
static R_xlen_t mirror(const lattice *g, int c0, int c1) {
  int count[] = {c0, c1 - c0, g->steps - c1};
  for (int k = 0; count[0] < 0 || count[1] < 0 || count[2] < 0;
       k = (k + 1) % 3) {
    if (count[k] < 0) {
      count[(k + 1) % 3] += count[k];
      count[(k + 2) % 3] += count[k];
      count[k] = -count[k];
    }
  }
  return node_index(g, count[0], count[0] + count[1]);
}

// One time step of diffusion on a face, from `from` into `to`: each node passes
// the share `rate` of its value to each of its six neighbours. The margin of
// `from` is first filled with mirror values, so that no mass leaves.
static void step_face(const lattice *g, double *from, double *to, double rate) {
  const int n = g->steps;
  for (int c = -1; c <= n + 1; c++) {
    from[node_index(g, -1, c)] = from[mirror(g, -1, c)];
    from[node_index(g, c, n + 1)] = from[mirror(g, c, n + 1)];
    if (c >= 0) {
      from[node_index(g, c, c - 1)] = from[mirror(g, c, c - 1)];
    }
  }
  for (int c1 = 0; c1 <= n; c1++) {
    const double *row = from + node_index(g, 0, c1);
    const double *below = row - g->width;
    const double *above = row + g->width;
    double *next = to + node_index(g, 0, c1);
    OMP(omp simd)
    for (int c = 0; c <= c1; c++) {
      next[c] = (1 - 6 * rate) * row[c] +
                rate * (row[c - 1] + row[c + 1] + below[c - 1] + below[c] +
                        above[c] + above[c + 1]);
    }
  }
}

// One time step of diffusion on an edge, from `from` into `to`: each node
// passes the share `rate` of its value to both neighbours. Mirror values beyond
// the ends keep the mass in.
static void step_edge(const lattice *g, double *from, double *to, double rate) {
  double *row = from + node_index(g, 0, g->steps);
  double *next = to + node_index(g, 0, g->steps);
  row[-1] = row[1];
  row[g->steps + 1] = row[g->steps - 1];
  for (int c = 0; c <= g->steps; c++) {
    next[c] = (1 - 2 * rate) * row[c] + rate * (row[c - 1] + row[c + 1]);
  }
}

// The density at the nodes of simplex_grid(), for a kernel whose standard
// deviation is `bandwidth` edge lengths.
SEXP ffi_kde_boundary(SEXP comp, SEXP weights, SEXP depth, SEXP bandwidth) {
  const composition x = unpack_composition(comp);
  const bool is_face = x.n_parts == 3;
  const int steps = 1 << unpack_int(depth, 2, 10);
  const double sd = unpack_real(bandwidth) * steps;
  unpack_check(x.n_parts <= 3 && sd > 0 && sd <= 1024);
  const lattice g = {steps, is_face ? 0 : steps, steps + 3};
  const R_xlen_t size = node_index(&g, steps + 1, steps + 1) + 1;
  double *value = scratch_zeros(size, sizeof(double));
  double *next_value = scratch_zeros(size, sizeof(double));
  bin_rows(&g, &x, unpack_optional_reals(weights, x.n), value);
  mass_to_density(&g, value);

  // A step adds the variance n_parts * rate along any direction. Binning and
  // interpolation have added 1/4 on a face and 1/3 on an edge.
  const double total_rate =
      max_real(sd * sd - 1.0 / (x.n_parts + 1), 0) / x.n_parts;
  const int n_steps = (int)ceil(total_rate / MAX_RATE);
  for (int step = 0; step < n_steps; step++) {
    if (is_face) {
      step_face(&g, value, next_value, total_rate / n_steps);
    } else {
      step_edge(&g, value, next_value, total_rate / n_steps);
    }
    double *previous = value;
    value = next_value;
    next_value = previous;
  }

  SEXP out = PROTECT(Rf_allocVector(
      REALSXP, is_face ? (steps + 1) * (steps + 2) / 2 : steps + 1));
  double *node = REAL(out);
  for (int c1 = g.first_row; c1 <= steps; c1++) {
    for (int c0 = 0; c0 <= c1; c0++) {
      *node++ = value[node_index(&g, c0, c1)];
    }
  }
  UNPROTECT(1);
  return out;
}
