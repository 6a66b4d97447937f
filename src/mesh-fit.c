// Fits a mesh to a density: intervals are split where they hold much mass or
// interpolate badly, and the ends move out until the tails are empty. This is
// what finds peaks far narrower than the starting cells.
#include "dist.h"
#include "entry.h"
#include "mesh.h"
#include "unpack.h"

enum { MAX_ROUNDS = 40 };
// An axis grows by TAIL_GROWTH at an end that has more than TAIL_MASS, as far
// as MAX_LOGIT.
static const double TAIL_MASS = 1e-4;
static const double TAIL_GROWTH = 1.3;
static const double MAX_LOGIT = 1e5;
// The intervals beside a line of nodes are split, down to MIN_WIDTH, if its
// mass is above MAX_LINE_MASS / steps or its error above MAX_LINE_ERROR /
// steps^2.
static const double MIN_WIDTH = 1e-9;
static const double MAX_LINE_MASS = 4;
static const double MAX_LINE_ERROR = 2;

// For each node of axis `a` (0 is u, 1 is v), the two shares that its logit
// stands for.
static const logistic *axis_logistics(const mesh *m, int a) {
  logistic *out = scratch(m->n[a], sizeof(logistic));
  for (int i = 0; i < m->n[a]; i++) {
    out[i] = logistic_at(m->axis[a][i]);
  }
  return out;
}

// Writes the log density at each node of the mesh whose `value` is NaN.
static void evaluate_new_nodes(const density *d, const mesh *m, double *value) {
  const R_xlen_t n = (R_xlen_t)m->n[0] * m->n[1];
  const R_xlen_t size = block_end(0, batch_rows(3), n);
  points batch = points_alloc(size, d->n_parts);
  R_xlen_t *node = scratch(size, sizeof(R_xlen_t));
  double *result = scratch(size, sizeof(double));
  const logistic *along = axis_logistics(m, 0);
  const logistic *across = axis_logistics(m, 1);
  for (R_xlen_t next = 0; next < n;) {
    for (batch.n = 0; next < n && batch.n < size; next++) {
      if (!isnan(value[next])) {
        continue;
      }
      const logistic *u = along + next % m->n[0];
      const logistic *v = across + next / m->n[0];
      const double x[] = {u->p * v->q, u->q * v->q, v->p};
      const double log_x[] = {u->log_p + v->log_q, u->log_q + v->log_q,
                              v->log_p};
      for (int k = 0; k < d->n_parts && k < 3; k++) {
        batch.x[batch.n * d->n_parts + k] = x[k];
        batch.log_x[batch.n * d->n_parts + k] = log_x[k];
      }
      node[batch.n++] = next;
    }
    density_evaluate(d, &batch, result);
    for (R_xlen_t r = 0; r < batch.n; r++) {
      value[node[r]] = clamp(result[r], -LOG_LIMIT, LOG_LIMIT);
    }
  }
}

// The logs of the trapezoid rule's weights along axis `a`, times the Jacobian.
// An edge's v axis has one node, of weight one.
static const double *axis_weights(const mesh *m, int a) {
  const double *at = m->axis[a];
  const int n = m->n[a];
  double *weight = scratch_zeros(n, sizeof(double));
  if (n == 1) {
    return weight;
  }
  for (int i = 0; i < n; i++) {
    weight[i] = log((at[min_int(i + 1, n - 1)] - at[max_int(i - 1, 0)]) / 2) +
                (a == 0 ? log_jacobian_u(at[i]) : log_jacobian_v(at[i]));
  }
  return weight;
}

// The log density at node `k`, which is at position `i` on axis `a`; or, if it
// is higher than both neighbours on that axis, the top of the parabola through
// the three. A ridge that passes between nodes would otherwise seem to hold too
// little mass. No parabola goes through a density of zero.
static double parabola_top(const mesh *m, int a, int i, R_xlen_t k) {
  const double *value = m->value + k;
  const R_xlen_t step = a == 0 ? 1 : m->n[0];
  if (i == 0 || i == m->n[a] - 1 || *value <= value[-step] ||
      *value <= value[step] ||
      min_real(value[-step], value[step]) <= -LOG_LIMIT) {
    return *value;
  }
  const double *at = m->axis[a] + i;
  const double rise = (*value - value[-step]) / (at[0] - at[-1]);
  const double fall = (*value - value[step]) / (at[1] - at[0]);
  const double curvature = (rise + fall) / (at[1] - at[-1]);
  const double slope = rise - curvature * (at[0] - at[-1]);
  return *value + slope * slope / (4 * curvature);
}

// Writes each node's share of the mesh's total mass, by the trapezoid rule. A
// node on a ridge counts with the ridge's estimated top.
static void node_masses(const mesh *m, double *mass) {
  const double *weight_u = axis_weights(m, 0);
  const double *weight_v = axis_weights(m, 1);
  const R_xlen_t n = (R_xlen_t)m->n[0] * m->n[1];
  log_sum total = log_sum_empty();
  double top = -INFINITY;
  for (R_xlen_t k = 0; k < n; k++) {
    top = max_real(top, m->value[k]);
  }
  for (int j = 0; j < m->n[1]; j++) {
    for (int i = 0; i < m->n[0]; i++) {
      const R_xlen_t k = i + (R_xlen_t)j * m->n[0];
      const double value =
          max_real(parabola_top(m, 0, i, k), parabola_top(m, 1, j, k));
      mass[k] = min_real(value, top) + weight_u[i] + weight_v[j];
      log_sum_add(&total, mass[k]);
    }
  }
  const double log_total = log_sum_value(total);
  for (R_xlen_t k = 0; k < n; k++) {
    mass[k] = mass[k] > log_total + NEGLIGIBLE ? exp(mass[k] - log_total) : 0;
  }
}

typedef struct {
  double mass;
  double error; // mass times the error of interpolating across this line
} line;

// The mass of the nodes at position `i` on axis `a`, and the mass-weighted
// error of interpolating their log densities from the lines before and after.
static line measure_line(const mesh *m, const double *mass, int a, int i) {
  const R_xlen_t along = a == 0 ? 1 : m->n[0];
  const R_xlen_t across = a == 0 ? m->n[0] : 1;
  const double *at = m->axis[a] + i;
  const bool inner = i > 0 && i < m->n[a] - 1;
  const double share = inner ? (at[0] - at[-1]) / (at[1] - at[-1]) : 0;
  line sum = {0, 0};
  for (int j = 0; j < m->n[1 - a]; j++) {
    const R_xlen_t k = i * along + j * across;
    sum.mass += mass[k];
    if (inner) {
      const double interpolated =
          (1 - share) * m->value[k - along] + share * m->value[k + along];
      sum.error += mass[k] * min_real(fabs(m->value[k] - interpolated), 1);
    }
  }
  return sum;
}

typedef struct {
  int steps;     // of the starting mesh, which sets the tolerances
  int max_nodes; // past which an axis is not refined
} mesh_limits;

// Whether an end of axis `a`, at position `i`, has enough mass to move
// outwards. Its mass is in proportion to the last interval, which may be tiny,
// so it is scaled to the interval that growth adds.
static bool end_must_grow(const mesh *m, const double *mass, int a, int i) {
  const double *at = m->axis[a];
  const double last = fabs(at[i] - at[i == 0 ? 1 : i - 1]);
  const double added = fabs(at[i]) * (TAIL_GROWTH - 1);
  return measure_line(m, mass, a, i).mass * added > TAIL_MASS * last &&
         fabs(at[i]) < MAX_LOGIT;
}

// Writes a finer version of axis `a` to `axis`, and returns its number of
// nodes. It gains midpoints where there is much mass or error, and a node
// beyond each end that has mass. For each node, `origin` gets its old index, or
// -1 if new.
static int refine_axis(const mesh *m, const double *mass, int a,
                       mesh_limits limits, double *axis, int *origin) {
  const int steps = limits.steps;
  const int n = m->n[a];
  const double *at = m->axis[a];
  const bool has_room = n > 1 && n < limits.max_nodes;
  bool *needs_split = scratch_zeros(n, sizeof(bool));
  if (has_room) {
    for (int i = 0; i < n; i++) {
      const line sum = measure_line(m, mass, a, i);
      needs_split[i] = sum.mass > MAX_LINE_MASS / steps ||
                       sum.error > MAX_LINE_ERROR / steps / steps;
    }
  }
  int count = 0;
  if (has_room && end_must_grow(m, mass, a, 0)) {
    origin[count] = -1;
    axis[count++] = at[0] * TAIL_GROWTH;
  }
  for (int i = 0; i < n; i++) {
    origin[count] = i;
    axis[count++] = at[i];
    if (i < n - 1 && (needs_split[i] || needs_split[i + 1]) &&
        at[i + 1] - at[i] > MIN_WIDTH) {
      origin[count] = -1;
      axis[count++] = (at[i] + at[i + 1]) / 2;
    }
  }
  if (has_room && end_must_grow(m, mass, a, n - 1)) {
    origin[count] = -1;
    axis[count++] = at[n - 1] * TAIL_GROWTH;
  }
  return count;
}

// Replaces the mesh by a finer one; returns false if it is fine enough.
static bool refine_mesh(const density *d, mesh *m, const double *mass,
                        mesh_limits limits) {
  mesh fine = *m;
  int *origin[2];
  for (int a = 0; a < 2; a++) {
    double *axis = scratch(2 * m->n[a] + 1, sizeof(double));
    origin[a] = scratch(2 * m->n[a] + 1, sizeof(int));
    fine.n[a] = refine_axis(m, mass, a, limits, axis, origin[a]);
    fine.axis[a] = axis;
  }
  if (fine.n[0] == m->n[0] && fine.n[1] == m->n[1]) {
    return false;
  }
  const R_xlen_t n = (R_xlen_t)fine.n[0] * fine.n[1];
  double *value = scratch(n, sizeof(double));
  for (R_xlen_t k = 0; k < n; k++) {
    const int i = origin[0][k % fine.n[0]];
    const int j = origin[1][k / fine.n[0]];
    value[k] = i < 0 || j < 0 ? NAN : m->value[i + (R_xlen_t)j * m->n[0]];
  }
  evaluate_new_nodes(d, &fine, value);
  fine.value = value;
  *m = fine;
  return true;
}

// Evaluates the density on the mesh and refines that until it is fine enough.
// Returns the log of its total mass.
static double fit_mesh(const density *d, mesh *m, mesh_limits limits) {
  const R_xlen_t n = (R_xlen_t)m->n[0] * m->n[1];
  double *value = scratch(n, sizeof(double));
  for (R_xlen_t k = 0; k < n; k++) {
    value[k] = NAN;
  }
  evaluate_new_nodes(d, m, value);
  m->value = value;
  for (int pass = 0;; pass++) {
    double *mass = scratch((R_xlen_t)m->n[0] * m->n[1], sizeof(double));
    node_masses(m, mass);
    if (pass == MAX_ROUNDS || !refine_mesh(d, m, mass, limits)) {
      return mesh_log_mass(m);
    }
  }
}

// A mesh fitted to the density `spec`, from the axes of `start`: its `u`, `v`,
// `log_density` and `log_mass`, and what job_store() says of inexact integrals.
SEXP ffi_mesh(SEXP spec, SEXP start, SEXP steps, SEXP max_nodes, SEXP report) {
  job shared = job_make(report);
  const density d = shared.unpack(spec, &shared);
  mesh m = unpack_mesh(start);
  unpack_check(d.n_parts == (mesh_is_face(&m) ? 3 : 2));
  const mesh_limits limits = {unpack_int(steps, 2, 1024),
                              unpack_int(max_nodes, 2, 4096)};
  const double log_mass = fit_mesh(&d, &m, limits);

  const char *names[] = {"u",     "v", "log_density", "log_mass", "n_missed",
                         "worst", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  for (int a = 0; a < 2; a++) {
    memcpy(REAL(list_alloc(out, a, REALSXP, m.n[a])), m.axis[a],
           (size_t)m.n[a] * sizeof(double));
  }
  memcpy(list_alloc_matrix(out, 2, m.n[0], m.n[1]), m.value,
         (size_t)m.n[0] * (size_t)m.n[1] * sizeof(double));
  SET_VECTOR_ELT(out, 3, Rf_ScalarReal(log_mass));
  job_store(&shared, out, 4);
  UNPROTECT(1);
  return out;
}
